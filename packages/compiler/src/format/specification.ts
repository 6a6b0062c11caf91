// Reads a FORMAT specification (709 FORTRAN manual, pages 37-41).
import { type Diagnostics, type Fragment, Scanner } from "@bigiron/asm";

export interface Field {
  readonly kind: "I" | "F" | "E" | "A";
  readonly width: number;
  readonly decimals: number;
  readonly count: number;
}

export type FormatItem =
  | Field
  | { readonly kind: "H"; readonly text: string }
  | { readonly kind: "X" | "P" | "("; readonly count: number }
  | { readonly kind: "/" | ")" };

/** In characters. The manual allows 120; the later library that IBM shipped with IBSYS, 132. */
export const LONGEST_RECORD = 132;
const LARGEST_COUNT = 32767;

/** Blanks mean nothing between the digits. */
function number(scanner: Scanner): number | undefined {
  const digits = scanner.take(/^[ \d]+/)?.text.replaceAll(" ", "");
  if (!digits) return undefined;
  if (Number(digits) > LARGEST_COUNT)
    scanner.source.fail(`a number in a FORMAT is at most ${LARGEST_COUNT}`, scanner.at - 1);
  return Number(digits);
}

function field(scanner: Scanner, kind: Field["kind"], count: number): Field {
  const start = scanner.at - 1;
  const width = number(scanner) ?? scanner.expected(`the width of the ${kind} field`);
  if (width < 1 || width > LONGEST_RECORD) scanner.source.fail(`a field is 1 to ${LONGEST_RECORD} columns wide`, start);
  if (kind === "I" || kind === "A") return { kind, width, decimals: 0, count };
  if (!scanner.take(".")) scanner.expected(`a point and the decimal places of the ${kind} field`);
  return { kind, width, decimals: (number(scanner) ?? 0) % 10, count };
}

/** The items in order, all parentheses among them. */
export function parseFormat(source: Fragment, diagnostics?: Diagnostics): FormatItem[] {
  const scanner = new Scanner(source);
  const items: FormatItem[] = [];
  const openCounts: number[] = [];
  if (!scanner.sees(/^ *\(/)) scanner.expected('"("');
  do {
    scanner.take(/^[ ,]+/);
    const start = scanner.at;
    const negative = scanner.take(/^[+-]/)?.text === "-";
    const count = number(scanner);
    const letter = scanner.take(/^./)?.text ?? scanner.expected('")" (are the Hollerith counts right?)');
    if (negative && letter !== "P") source.fail("only a scale factor may have a sign", start);
    if (count === 0 && letter !== "P") source.fail("a count in a FORMAT must be 1 or more", start);
    if (letter === "I" || letter === "F" || letter === "E" || letter === "A") {
      items.push(field(scanner, letter, count ?? 1));
    } else if (letter === "H") {
      const length = count ?? source.fail("a Hollerith field needs a count before the H", start);
      if (scanner.at + length > source.text.length) source.fail(`the ${length}H field runs past the statement`, start);
      items.push({ kind: "H", text: source.text.slice(scanner.at, scanner.at + length) });
      scanner.at += length;
    } else if (letter === "P") {
      if (count === undefined || count > 38) source.fail("a scale factor is a number from -38 to 38, then P", start);
      items.push({ kind: "P", count: negative ? 0 - count : count });
    } else if (letter === "X") items.push({ kind: "X", count: count ?? 1 });
    else if (letter === "(") {
      if (openCounts.some((outer) => outer > 1)) {
        diagnostics?.warning(source.place(start), "FORTRAN II repeats only the innermost of nested groups");
      }
      openCounts.push(count ?? 1);
      items.push({ kind: "(", count: count ?? 1 });
    } else if ((letter === "/" || letter === ")") && count === undefined) {
      if (letter === ")") openCounts.pop();
      items.push({ kind: letter });
    } else if ("OGDLT".includes(letter)) source.fail(`${letter} conversion is not supported`, start);
    else if (`'"*`.includes(letter)) source.fail("FORTRAN II has no quoted text; write it as in 5HHELLO", start);
    else source.expected("a field such as I6, F8.2, E12.4 or 5HHELLO", scanner.at - 1);
  } while (openCounts.length > 0);
  scanner.take(/^ +/);
  if (!scanner.done) scanner.expected("the end of the FORMAT (are the Hollerith counts right?)");
  return items;
}
