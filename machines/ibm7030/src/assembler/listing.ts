import { listingRow, listSymbols } from "@bigiron/asm";
import type { ProgramSymbol } from "@bigiron/plugin";
import { formatNumber, getField, magnitude, ones } from "@bigiron/word";
import type { Card } from "./cards.js";
import type { Piece, Settings } from "./context.js";
import { isDecimal, isSigned, type Mode } from "./description.js";
import { inBits, type Value } from "./value.js";

// The forms are those of the STRAP II manual, pp. 18-20.

export function octal(value: bigint, bits: number): string {
  return formatNumber(value, 8, bits);
}

/** A bit address as six octal digits, a point and two more. */
export function octalAddress(bits: bigint | number): string {
  const size = magnitude(BigInt(bits));
  return `${bits < 0 ? "-" : ""}${octal(size >> 6n, 18)}.${octal(size & 63n, 6)}`;
}

/** Each half-word as an octal bit address and two hexadecimal digits. */
export function octalHex(value: bigint, bits: number): string {
  const halves = Array.from({ length: bits / 32 }, (_, half) => getField(value, bits, 32 * half, 32));
  return halves.map((half) => `${octalAddress(half >> 8n)} ${formatNumber(half & 255n, 16, 8)}`).join(" ");
}

export function showFloating(word: bigint): string {
  const field = (from: number, bits: number): bigint => getField(word, 64, from, bits);
  const flags = [..."TUV"].map((flag, index) => (field(61 + index, 1) ? flag : "0")).join("");
  return `${octal(field(0, 11), 11)}${field(11, 1) ? "-" : "+"} ${octal(field(12, 48), 48)} ${field(60, 1) ? "-" : "+"}${flags}`;
}

export function showIndexWord(word: bigint): string {
  const field = (from: number, bits: number): bigint => getField(word, 64, from, bits);
  const value = octalAddress(field(0, 24)) + (field(24, 1) ? "-" : "+");
  return `${value} ${formatNumber(field(25, 3), 2, 3)} ${octal(field(28, 18), 18)} ${octal(field(46, 18), 18)}`;
}

/** Binary data in octal, and decimal data by its digits. */
export function showField(value: bigint, mode: Mode, length: number, byteSize: number): string {
  if (!isDecimal(mode)) return octal(value, length);
  const bytes = Array.from(
    { length: Math.ceil(length / byteSize) },
    (_, at) => (value >> BigInt(at * byteSize)) & ones(byteSize),
  );
  const sign = isSigned(mode) ? (((bytes.shift() ?? 0n) >> BigInt(Math.min(byteSize, 4) - 1)) & 1n ? "-" : "+") : "";
  return bytes.reduce((digits, byte) => (byte & 15n).toString(16).toUpperCase() + digits, sign);
}

/** A bit address in octal with its point, and an integer in octal with its sign. */
export function showValue(value: Value): string {
  const number = `${value.integer < 0n ? "-" : "+"}${octal(magnitude(value.integer), 24)}`;
  const index = value.index === undefined ? "" : `($${value.index & 15n})`;
  if (!value.pointed) return number + index;
  return octalAddress(inBits(value, 0)) + (value.integer === 0n ? "" : number) + index;
}

export interface ListingEntry {
  readonly card: Card;
  readonly mnemonic?: string;
  readonly printing: Settings["printing"];
  readonly location?: number;
  /** Of a symbol that names no space. */
  readonly value?: Value;
  readonly pieces: readonly Piece[];
}

const WIDTHS = [-5, 9, 28, 8];

function rows({ card, mnemonic, location, value, pieces }: ListingEntry, isFirstOfLine: boolean): string[] {
  const { line, sequence } = card.line;
  const shown = sequence && isFirstOfLine ? `${card.shown.padEnd(63)} ${sequence}` : card.shown;
  const source = [card.name?.text ?? "", shown.replaceAll("\t", " ")];
  const number = isFirstOfLine ? String(line) : "";
  if (pieces.length === 0) {
    const place = value?.pointed ? showValue(value) : location === undefined ? "" : octalAddress(location);
    const row = listingRow(WIDTHS, [number, place, value && !value.pointed ? showValue(value) : "", ...source]);
    return mnemonic === "SKIP" ? [row, "\f"] : [row];
  }
  let at = location ?? 0;
  return pieces.map(({ bits, shown: output }, index) => {
    at += bits;
    return listingRow(WIDTHS, [
      index === 0 ? number : "",
      octalAddress(at - bits),
      output,
      ...(index === 0 ? source : []),
    ]);
  });
}

export function makeListing(
  entries: readonly ListingEntry[],
  symbols: Readonly<Record<string, ProgramSymbol>>,
): string {
  const titles = entries.filter(({ mnemonic }) => mnemonic === "PRNID" || mnemonic === "PRINID");
  const lines = titles.map(({ card }) => card.shown.slice(card.shown.indexOf(",") + 1).trim());
  if (lines.length > 0) lines.push("");
  lines.push(listingRow(WIDTHS, ["LINE", "LOCATION", "BINARY OUTPUT", "NAME", "STATEMENT"]));
  for (const [index, entry] of entries.entries()) {
    if (entry.printing === "off") continue;
    lines.push(...rows(entry, entry.card.line !== entries[index - 1]?.card.line));
    if (entry.printing === "double") lines.push("");
  }
  return `${[...lines, ...listSymbols(symbols)].join("\n")}\n`;
}
