// Reports for a terminal and in Markdown.
import { markdown, textTable } from "@bigiron/report";
import type { MarkedLine, Piece } from "../presentation/blocks.js";
import { layoutText, wrap } from "./layout.js";

const WIDTH = 100;

/** Lines with nothing in them that could drive a terminal. */
export function linesOf(text: string): string[] {
  const toStop = (run: string, at: number, runs: readonly string[]): string =>
    at === runs.length - 1 ? run : run.padEnd(run.length + 8 - (run.length % 8));
  const lines = text.trimEnd().split("\n");
  return lines.map((line: string): string => inert(line.split("\t").map(toStop).join("")));
}

function inert(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** The line cut into runs, of which the second, fourth and so on are the marked ones. */
export function runsOf({ text, differs }: MarkedLine): string[] {
  const marked = new Set(differs);
  const runs = [""];
  for (const [at, character] of inert(text)
    .padEnd((differs.at(-1) ?? -1) + 1)
    .split("")
    .entries()) {
    if (marked.has(at) !== (runs.length % 2 === 0)) runs.push("");
    runs[runs.length - 1] += character;
  }
  return runs;
}

export function labelWidth(lines: readonly MarkedLine[]): number {
  return lines.reduce((most: number, { label }): number => Math.max(most, label ? label.length + 2 : 0), 0);
}

function outputLines(lines: readonly MarkedLine[], colour: boolean): string[] {
  const width = labelWidth(lines);
  return lines.flatMap((line: MarkedLine): string[] => {
    const runs = runsOf(line);
    const shown = runs.map((run, at): string => (colour && at % 2 ? `\x1b[1;7;31m${run}\x1b[0m` : run));
    const carets = runs.map((run, at): string => (at % 2 ? "^" : " ").repeat(run.length));
    const rows = [inert(line.label).padEnd(width) + shown.join("")];
    if (!colour && runs.length > 1) rows.push(" ".repeat(width) + carets.join(""));
    return rows.map((row: string): string => row.trimEnd());
  });
}

function terminalPiece(piece: Piece, colour: boolean): string[] {
  const titled = (title: string, lines: readonly string[]): string =>
    [...(title ? [inert(title)] : []), ...lines.map((line: string): string => `  ${inert(line)}`.trimEnd())].join("\n");
  const heading = (text: string, rule: string): string =>
    colour ? `\x1b[1m${inert(text)}\x1b[0m` : `${inert(text)}\n${rule.repeat(Math.min(text.length, WIDTH))}`;
  switch (piece.kind) {
    case "heading":
      return [heading(piece.text, piece.level === 1 ? "=" : "-")];
    case "paragraph":
      return [wrap(inert(piece.text).trim().split(" "), WIDTH).join("\n")];
    case "table":
      return [textTable(piece.table)];
    case "output":
      return [outputLines(piece.lines, colour).join("\n")];
    case "listings":
      return [
        ...(piece.title ? [heading(piece.title, "-")] : []),
        ...piece.items.map(({ title, text }) => titled(title, linesOf(text))),
      ];
    case "layout":
      return [titled(piece.title, layoutText(piece.format))];
    case "chart":
      return [];
  }
}

function markdownPiece(piece: Piece): string[] {
  const plain = (text: string): string =>
    inert(text)
      .trim()
      .replace(/[\\|`*_<>[&~$#]|^[-+=]/g, "\\$&");
  const fenced = (title: string, lines: readonly string[]): string[] => {
    const body = lines.join("\n");
    const fence = "`".repeat((body.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3));
    return [...(title ? [plain(title)] : []), `${fence}text\n${body}\n${fence}`];
  };
  switch (piece.kind) {
    case "heading":
      return [`${"#".repeat(piece.level + 1)} ${plain(piece.text)}`];
    case "paragraph":
      return [plain(piece.text)];
    case "table":
      return [markdown(piece.table)];
    case "output":
      return fenced("", outputLines(piece.lines, false));
    case "listings":
      return [
        ...(piece.title ? [`#### ${plain(piece.title)}`] : []),
        ...piece.items.flatMap(({ title, text }) => fenced(title, linesOf(text))),
      ];
    case "layout":
      return fenced(piece.title, layoutText(piece.format).map(inert));
    case "chart":
      return [];
  }
}

export function terminalReport(pieces: readonly Piece[], colour: boolean): string {
  return `${pieces.flatMap((piece: Piece): string[] => terminalPiece(piece, colour)).join("\n\n")}\n`;
}

export function markdownReport(pieces: readonly Piece[]): string {
  return `${pieces.flatMap(markdownPiece).join("\n\n")}\n`;
}
