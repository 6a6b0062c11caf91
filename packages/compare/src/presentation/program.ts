import type { Table } from "@bigiron/report/table";
import type { ProgramComparison, ProgramEntry } from "../results.js";
import {
  duration,
  heading,
  listings,
  type MarkedLine,
  neverBuilt,
  type Piece,
  paragraph,
  problems,
  rounded,
  speedColumn,
  table,
} from "./blocks.js";

function speedOf({ entries, baseline }: ProgramComparison, { cost, problem }: ProgramEntry): number | null {
  const other = entries.find(({ machine }): boolean => machine === baseline)?.cost;
  return problem === null && cost?.microseconds && other ? other.microseconds / cost.microseconds : null;
}

function differing({ output }: ProgramEntry): number {
  return output.reduce((sum: number, { differs }): number => sum + differs.length, 0);
}

/** A line that all printed alike stands once. Any other is shown for each machine, with an empty line after. */
function interleave(entries: readonly ProgramEntry[]): MarkedLine[] {
  const printing = entries.filter(({ output, problem }): boolean => output.length > 0 || problem === null);
  const lines: MarkedLine[] = [];
  const gap: MarkedLine = { label: "", text: "", differs: [] };
  for (let at = 0; printing.some(({ output }): boolean => at < output.length); at++) {
    const own = printing.flatMap(({ machine, output }) => (output[at] ? [{ ...output[at], label: machine }] : []));
    const alike = own.length === printing.length && own.every(({ text }): boolean => text === own[0].text);
    lines.push(...(alike ? [{ ...own[0], label: "" }] : [...own, gap]));
  }
  return lines.at(-1) === gap ? lines.slice(0, -1) : lines;
}

function outputPieces({ entries, reference }: ProgramComparison): Piece[] {
  const lines = interleave(entries);
  if (lines.length === 0) return [];
  const note = lines.some(({ label }): boolean => label !== "")
    ? `Marks show where a machine differs from ${reference}. A line with no name was printed alike by all.`
    : "Every machine that printed anything printed this.";
  return [heading(2, "Output"), { kind: "output", lines }, paragraph(note)];
}

function codePieces({ entries, busiestLine, source }: ProgramComparison): Piece[] {
  const each = (text: (entry: ProgramEntry) => string | null, title?: string): Piece =>
    listings(
      entries.map((entry) => ({ machine: entry.machine, text: text(entry) })),
      title,
    );
  return [
    ...(busiestLine ? [heading(2, `Generated code for line ${busiestLine}, one of the busiest`)] : []),
    each(({ excerpt }) => excerpt.join("\n")),
    each(({ generated }) => generated, "All the generated code"),
    each(({ output }) => printed(output), "Each machine's own output"),
    { kind: "listings", title: "The source", items: [{ title: "", text: source }] },
  ];
}

function printed(output: ProgramEntry["output"]): string {
  return output.map(({ text }): string => `${text}\n`).join("");
}

export function programPieces(comparison: ProgramComparison): Piece[] {
  const { name, entries, baseline, warnings } = comparison;
  const finished = entries.filter(({ problem }): boolean => problem === null);
  const chart = (title: string, of: (entry: ProgramEntry) => number, show: (value: number) => string): Piece => {
    const points = finished.map((entry) => ({ machine: entry.machine, value: of(entry), text: show(of(entry)) }));
    const values = points.map(({ value }): number => value);
    return { kind: "chart", title, scale: Math.max(...values) > 30 * Math.min(...values) ? "log" : "linear", points };
  };
  const [time, speed] = [
    { title: "Time, ms", decimals: 2 },
    speedColumn(finished.map((entry) => speedOf(comparison, entry))),
  ];
  const rows = finished.map((entry) => {
    const { machine, cost, size, precision } = entry;
    return [
      ...[machine, cost && cost.microseconds / 1000, speedOf(comparison, entry), cost?.instructions ?? null],
      ...[size?.words ?? null, size?.codeBits ?? null, precision, differing(entry)],
    ];
  });
  const figures = [
    table(["Machine", time, speed, "Instructions", "Words", "Code bits", "Precision", "Differing"], rows),
    paragraph(
      `Speed is against ${baseline}. Precision is the most bits that a real has, and Differing counts the marked digits.`,
      "The compiler is bigiron's own, not a historical one. FORMAT conversion, reading and printing are done by the",
      "host and left out of the times, but for one halt instruction at each call on it.",
      ...neverBuilt(comparison.designStudies),
    ),
  ];
  return [
    heading(1, `Program: ${name}`),
    ...warnings.map((warning: string): Piece => paragraph(warning)),
    ...(rows.length ? figures : []),
    ...problems(entries.map(({ machine, problem }) => ({ who: machine, problem }))),
    chart("Time", ({ cost }) => cost?.microseconds ?? 0, duration),
    chart("Code bits", ({ size }) => size?.codeBits ?? 0, rounded),
    ...outputPieces(comparison),
    ...codePieces(comparison),
  ];
}

export function programRecords(comparison: ProgramComparison): Table {
  return {
    columns: [
      ...["machine", "instructions", "microseconds", "baseline", "speed", "words", "capacity", "codeBits", "precision"],
      ...["reference", "differing", "output", "problem"],
    ],
    rows: comparison.entries.map((entry) => {
      const { machine, cost, size, precision, output, problem } = entry;
      return [
        ...[machine, cost?.instructions ?? null, cost?.microseconds ?? null, comparison.baseline],
        ...[speedOf(comparison, entry), size?.words ?? null, size?.capacity ?? null, size?.codeBits ?? null, precision],
        ...[comparison.reference, differing(entry), printed(output), problem],
      ];
    }),
  };
}
