import { listingRow } from "@bigiron/asm";
import { ADDRESS, groupedOctal, octal } from "../word.js";
import type { Definition } from "./layout.js";

/** A row of the listing in AP1's five columns (AP1-AP2 Programming, III.3), with the source line as a sixth. */
export interface Row {
  readonly line?: number;
  readonly label?: string;
  readonly location?: number;
  readonly word?: bigint;
  readonly symbol?: string;
  readonly source?: string;
}

const PROGRAM_WIDTHS = [-5, 6, 5, 22, 6];
const SYMBOL_WIDTHS = [-4, 6, 4, 5, 4, 18];

/** An address field's bits for a value that may be negative. */
export function addressBits(value: number): number {
  return value < 0 ? ADDRESS + value : value;
}

function programRow({ line, label = "", location, word, symbol = "", source = "" }: Row): string {
  const place = location === undefined ? "" : octal(location);
  const bits = word === undefined ? "" : groupedOctal(word);
  return listingRow(PROGRAM_WIDTHS, [line?.toString(8) ?? "", label, place, bits, symbol, source]);
}

/** `unassigned` are the symbols that no label had, and that were given blank words. */
export function formatListing(
  rows: readonly Row[],
  symbols: ReadonlyMap<string, Definition>,
  unassigned: ReadonlySet<string>,
): string {
  const table = [...symbols].map(([name, { value, line, how }]: [string, Definition], index: number): string => {
    const state = unassigned.has(name) ? "2" : "0";
    const cells = [(index + 1).toString(8), name, "0", octal(addressBits(value)), state, octal(line).padEnd(18, "0")];
    return listingRow(SYMBOL_WIDTHS, [...cells, `${how}`]);
  });
  const heading = listingRow(SYMBOL_WIDTHS, ["NO.", "SYMBOL", "TYPE", "VALUE", "OPEN", "LINE", "HOW"]);
  const lines = [
    ...(table.length > 0 ? [heading, ...table, ""] : []),
    listingRow(PROGRAM_WIDTHS, ["LINE", "LOCN", "LOC.", "WORD", "ADDR", "SOURCE"]),
    ...rows.map(programRow),
  ];
  return `${lines.join("\n")}\n`;
}
