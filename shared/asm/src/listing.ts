import type { ProgramSymbol } from "@bigiron/plugin";

/** One line of a listing: each cell padded to its width, or set against the right if the width is negative. */
export function listingRow(widths: readonly number[], cells: readonly string[]): string {
  const padded = cells.map((cell, index) => {
    const width = widths[index] ?? 0;
    return width < 0 ? cell.padStart(-width) : cell.padEnd(width);
  });
  return padded.join("  ").trimEnd();
}

/** The symbols in alphabetical order under a heading, to end a listing. */
export function listSymbols(symbols: Readonly<Record<string, ProgramSymbol>>): string[] {
  const names = Object.keys(symbols).sort();
  const width = names.reduce((widest, name) => Math.max(widest, Math.min(name.length, 24)), 8);
  return names.length === 0
    ? []
    : ["", "SYMBOLS", ...names.map((name) => listingRow([width], [name, symbols[name].text]))];
}
