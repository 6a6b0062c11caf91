import { coreBcd, packedCharacters } from "@bigiron/io";
import type { CharacterCode, Field, NumberOperation, NumberSystem, Ratio } from "@bigiron/plugin";
import { fixedPoint, joinFloat, magnitude, ones, ratio, splitFloat } from "@bigiron/word";

export const SIGN = 1n << 35n;
export const PER_WORD = 6;
const SCALE = 1n << 27n;
const BIAS = 128;

/** A normalized word, with the fraction rounded to the nearest or cut short; null if the value is out of range. */
export function floatWord(value: Ratio, rounding: "nearest" | "down"): bigint | null {
  if (value.numerator === 0n) return 0n;
  let { negative, exponent, fraction } = splitFloat(value, 2n, SCALE);
  const held = joinFloat({ negative: false, exponent, fraction }, 2n, SCALE);
  if (rounding === "down" && held.numerator * value.denominator > magnitude(value.numerator) * held.denominator) {
    [exponent, fraction] = fraction === SCALE / 2n ? [exponent - 1, SCALE - 1n] : [exponent, fraction - 1n];
  }
  if (exponent < -BIAS || exponent >= BIAS) return null;
  return (negative ? SIGN : 0n) | (BigInt(exponent + BIAS) << 27n) | fraction;
}

function calculations(
  orders: Readonly<Record<NumberOperation, string>>,
  first: string = "NOP",
): NumberSystem["calculation"] {
  return (operation: NumberOperation): string =>
    [
      ...["ORG 64", first, ...orders[operation].split("; "), "HTR *"].map((order): string => `       ${order}`),
      ...["A", "B", "RESULT"].map((name): string => `${name.padEnd(7)}PZE`),
      "",
    ].join("\n");
}

const FIXED_FIELDS: readonly Field[] = [
  { name: "sign", from: 0, bits: 1 },
  { name: "magnitude", from: 1, bits: 35 },
];
const SUMS = { add: "CLA A; ADD B; STO RESULT", subtract: "CLA A; SUB B; STO RESULT" };

export const numbers: readonly NumberSystem[] = [
  {
    id: "float",
    name: "Floating point",
    kind: "real",
    fields: [
      { name: "sign", from: 0, bits: 1 },
      { name: "characteristic", from: 1, bits: 8 },
      { name: "fraction", from: 9, bits: 27 },
    ],
    least: ratio(1n, 1n << 129n),
    greatest: ratio(ones(27) << 100n),
    encode: (value: Ratio): bigint | null => floatWord(value, "nearest"),
    decode: (word: bigint): Ratio =>
      joinFloat(
        { negative: word >= SIGN, exponent: Number((word >> 27n) & 0o377n) - BIAS, fraction: word & ones(27) },
        2n,
        SCALE,
      ),
    // Without the floating trap, a characteristic that spills is kept modulo 256.
    calculation: calculations(
      {
        add: "CLA A; FAD B; STO RESULT",
        subtract: "CLA A; FSB B; STO RESULT",
        multiply: "LDQ A; FMP B; STO RESULT",
        divide: "CLA A; FDH B; STQ RESULT",
      },
      "LFTM",
    ),
  },
  {
    id: "integer",
    name: "Integer",
    kind: "integer",
    fields: FIXED_FIELDS,
    ...fixedPoint(36, 0),
    calculation: calculations({
      ...SUMS,
      multiply: "LDQ A; MPY B; STQ RESULT",
      divide: "CLA A; LRS 35; DVH B; STQ RESULT",
    }),
  },
  {
    id: "fraction",
    name: "Fixed-point fraction",
    kind: "fraction",
    fields: FIXED_FIELDS,
    ...fixedPoint(36, 35),
    calculation: calculations({
      ...SUMS,
      multiply: "LDQ A; MPR B; STO RESULT",
      divide: "CLA A; LDQ =0; DVH B; STQ RESULT",
    }),
  },
];

export const characters: CharacterCode = packedCharacters(coreBcd, PER_WORD, 6);
