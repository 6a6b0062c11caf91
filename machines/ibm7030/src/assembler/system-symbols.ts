import { CHANNELS } from "../devices/channels.js";
import { indicatorNames } from "../instructions.js";
import { type Description, described } from "./description.js";
import { bitAddress, integer, type Value, WORD } from "./value.js";

export interface SystemSymbol {
  readonly value: Value;
  readonly description?: Description;
}

/** A symbol for a register or bit. */
export function registerSymbol(word: number, bit: number, length: number): SystemSymbol {
  return { value: bitAddress(word * WORD + bit), description: described("BU", length, length === 1 ? 1 : 8) };
}

/** STRAP-1 calls indicator 33 by the name that it had before it became ZM. */
export const namedIndicators: readonly (readonly [name: string, bit: number])[] = [
  ...indicatorNames.map((name, bit) => [name, bit] as const).filter(([name]) => name !== ""),
  ["XPFN", 33],
];

/** Word, bit and length, from the STRAP-1 manual, p. 15 and appendix A. */
const registers: Readonly<Record<string, readonly [number, number, number]>> = {
  Z: [0, 0, 64],
  IT: [1, 0, 19],
  TC: [1, 28, 36],
  IA: [2, 0, 18],
  UB: [3, 0, 18],
  LB: [3, 32, 18],
  BC: [3, 57, 1],
  MB: [4, 0, 64],
  CA: [5, 12, 7],
  CPU: [6, 0, 19],
  LZC: [7, 17, 7],
  AOC: [7, 44, 7],
  L: [8, 0, 64],
  R: [9, 0, 64],
  SB: [10, 0, 8],
  IND: [11, 0, 64],
  MASK: [12, 20, 28],
  RM: [13, 0, 64],
  FT: [14, 0, 64],
  TR: [15, 0, 64],
};

/** Each installation chose its own channel numbers. */
const channels: Readonly<Record<string, number>> = {
  RDR: CHANNELS.reader,
  PCH: CHANNELS.punch,
  PRT: CHANNELS.printer,
  CNSL: CHANNELS.console,
  DISK: CHANNELS.disk,
};

type Entry = readonly [string, SystemSymbol];

/** By name, with the $. Where two name one place, the usual one comes first. */
export const systemSymbols: ReadonlyMap<string, SystemSymbol> = new Map([
  ...Object.entries(registers).map(([name, place]): Entry => [`$${name}`, registerSymbol(...place)]),
  ...["$", "$X"].flatMap((prefix) =>
    Array.from({ length: 16 }, (_, number): Entry => [prefix + number, registerSymbol(16 + number, 0, 64)]),
  ),
  ...namedIndicators.map(([name, bit]): Entry => [`$${name}`, registerSymbol(11, bit, 1)]),
  ...Object.entries(channels).flatMap(([name, channel]) =>
    ["", "0"].map((suffix): Entry => [`$${name}${suffix}`, { value: integer(BigInt(channel)) }]),
  ),
  ...["$TC0", "$TC1"].map((name): Entry => [name, { value: integer(BigInt(CHANNELS.tapes)) }]),
]);
