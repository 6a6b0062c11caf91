import { type Diagnostic, InputError, type Medium } from "@bigiron/plugin";
import type { Code } from "../codes.js";
import { decodeText, nameCharacter, plainText } from "../text.js";

const MOST_FAULTS = 20;

/** One line of a text medium, without its trailing blanks. */
export interface Line {
  readonly text: string;
  fault(column: number, message: string): void;
}

/** Visits each line, then throws InputError with the faults that were found, if any. */
export function readLines({ name, bytes }: Medium, visit: (line: Line) => void): void {
  const text = decodeText(name, bytes);
  const faults: Diagnostic[] = [];
  for (let from = 0, line = 1; from < text.length && faults.length < MOST_FAULTS; line++) {
    const end = text.indexOf("\n", from);
    const to = end < 0 ? text.length : end;
    visit({
      text: text.slice(from, to).trimEnd(),
      fault: (column, message) => void faults.push({ severity: "error", file: name, line, column, message }),
    });
    from = to + 1;
  }
  if (faults.length > 0) throw new InputError(faults);
}

/** A line's codes, a column each, with tab stops every eight columns. It ends at the line's first fault. */
export function encodeLine(line: Line, code: Code, medium: string, columns: number): number[] {
  const codes: number[] = [];
  const blank = code.encode(" ") ?? 0;
  let place = 0;
  for (const character of line.text) {
    place++;
    // The commercial keypunch has "@" on the key that punches 8-4, and SIMH writes that column so.
    const one =
      character === "\t"
        ? blank
        : (code.encode(character) ?? code.encode(character === "@" ? "'" : plainText(character)));
    if (one === undefined) {
      line.fault(place, `${medium} has no code for ${nameCharacter(character)}`);
      break;
    }
    if (codes.length >= columns) {
      const tabs = line.text.includes("\t") ? ", with tab stops every 8" : "";
      line.fault(place, `the line is longer than the ${columns} columns of ${medium}${tabs}`);
      break;
    }
    do codes.push(one);
    while (character === "\t" && codes.length % 8 !== 0 && codes.length < columns);
  }
  return codes;
}

/** The octal numbers, `digits` digits each, that follow a keyword such as "~raw". */
export function octalGroups(line: Line, keyword: string, digits: number, most: number): number[] {
  const text = line.text.slice(keyword.length);
  const wrong = text.search(/[^0-7]/);
  if (wrong >= 0) line.fault(keyword.length + wrong + 1, `${keyword} is followed by octal digits only`);
  else if (text.length > digits * most)
    line.fault(keyword.length + digits * most + 1, `${keyword} takes at most ${most} groups of ${digits} digits`);
  else if (text.length % digits !== 0)
    line.fault(line.text.length, `${keyword} takes groups of ${digits} digits, and the last group is short`);
  else
    return Array.from({ length: text.length / digits }, (_, index) =>
      Number.parseInt(text.slice(index * digits, (index + 1) * digits), 8),
    );
  return [];
}

export function octalText(values: ArrayLike<number>, digits: number): string {
  return Array.from(values, (value) => value.toString(8).padStart(digits, "0")).join("");
}

export function textBytes(lines: readonly string[]): Uint8Array {
  return new TextEncoder().encode(lines.length > 0 ? `${lines.join("\n")}\n` : "");
}
