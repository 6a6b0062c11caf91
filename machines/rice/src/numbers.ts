import { packedCharacters } from "@bigiron/io";
import type { CharacterCode, Field, NumberOperation, NumberSystem, Ratio } from "@bigiron/plugin";
import { fixedPoint, fromOnesComplement, joinFloat, ones, ratio, scaleRatio, splitFloat } from "@bigiron/word";
import { BLANK, PRINT_WHEEL, printerCode } from "./devices/codes.js";

const MANTISSA_BITS = 48;
const SCALE = 1n << 47n;

export const NUMBER_FIELDS: readonly Field[] = [
  { name: "exponent", from: 0, bits: 6 },
  { name: "sign", from: 6, bits: 1 },
  { name: "fraction", from: 7, bits: 47 },
];

/** The nearest normal number; null outside the range of exponents. */
export function encodeFloat(value: Ratio): bigint | null {
  const { negative, exponent, fraction } = splitFloat(value, 256n, SCALE);
  if (fraction === 0n) return 0n;
  if (Math.abs(exponent) > 31) return null;
  const field = BigInt(exponent > 0 ? exponent : exponent + 0o77);
  return (field << BigInt(MANTISSA_BITS)) | (negative ? ones(MANTISSA_BITS) - fraction : fraction);
}

function decodeFloat(word: bigint): Ratio {
  const field = word >> BigInt(MANTISSA_BITS);
  const exponent = field === 0n ? -32 : Number(fromOnesComplement(field, 6));
  return joinFloat({ negative: false, exponent, fraction: fromOnesComplement(word, MANTISSA_BITS) }, 256n, SCALE);
}

const WHOLE = fixedPoint(MANTISSA_BITS, 0, "ones-complement");
export const encodeInteger: NumberSystem["encode"] = WHOLE.encode;

/** Each operation is the SETU and OPN of one order on B; `result` is the register that then holds the answer. */
function calculation(
  orders: Readonly<Record<NumberOperation, string>>,
  product: string = "",
): NumberSystem["calculation"] {
  return (operation: NumberOperation): string =>
    [
      "\t\tAP1",
      "\t\tORG\t100",
      "\t\tCLA\tA",
      `\t\t${orders[operation]}\tB`,
      `\t${operation === "multiply" ? product : ""}\tSTO\tRESULT`,
      "\t\tHTR\tCC",
      ...["A", "B", "RESULT"].map((name: string): string => `${name}\t\tBSS\t1`),
      "\t\tEND\n",
    ].join("\n");
}

const FLOATING = {
  kind: "real",
  fields: NUMBER_FIELDS,
  least: scaleRatio(ratio(1n), 256n, -32),
  greatest: scaleRatio(ratio(SCALE - 1n, SCALE), 256n, 31),
  encode: encodeFloat,
  decode: decodeFloat,
} as const;

export const REAL: NumberSystem = {
  id: "float",
  name: "Floating point, base 256, rounded",
  ...FLOATING,
  calculation: calculation({ add: "FAD+10", subtract: "FSB+10", multiply: "FMP+10", divide: "FDV+2000" }),
};

export const INTEGER: NumberSystem = {
  id: "integer",
  name: "Ones' complement integer",
  kind: "integer",
  fields: NUMBER_FIELDS,
  ...WHOLE,
  calculation: calculation({ add: "ADD", subtract: "SUB", multiply: "MPY", divide: "IDV" }, "R"),
};

export const numbers: readonly NumberSystem[] = [
  REAL,
  INTEGER,
  {
    id: "unrounded",
    name: "Floating point, base 256, not rounded",
    ...FLOATING,
    calculation: calculation({ add: "FAD", subtract: "FSB", multiply: "FMP", divide: "FDV+2000" }),
  },
  {
    id: "fraction",
    name: "Ones' complement fraction",
    kind: "fraction",
    fields: NUMBER_FIELDS,
    ...fixedPoint(MANTISSA_BITS, 47, "ones-complement"),
    calculation: calculation({ add: "ADD", subtract: "SUB", multiply: "MPY", divide: "DIV+2000" }),
  },
];

/** Nine print-wheel positions to a word, as AP1's BCD packs them. */
export const characters: CharacterCode = packedCharacters(
  { encode: printerCode, decode: (code: number): string => (code === BLANK ? " " : PRINT_WHEEL[code]) },
  9,
  6,
);
