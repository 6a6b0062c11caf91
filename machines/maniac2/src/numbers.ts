import type { Field, NumberOperation, NumberSystem, Ratio } from "@bigiron/plugin";
import {
  fixedPoint,
  fromSignMagnitude,
  joinFloat,
  magnitude,
  ones,
  ratio,
  roundRatio,
  scaleRatio,
  splitFloat,
  toSignMagnitude,
} from "@bigiron/word";
import { exponentField, exponentOf } from "./word.js";

const BASE = 65536n;
const SCALE = 1n << 43n;

export const NUMBER_FIELDS: readonly Field[] = [
  { name: "exponent sign", from: 0, bits: 1 },
  { name: "exponent", from: 1, bits: 3 },
  { name: "sign", from: 4, bits: 1 },
  { name: "magnitude", from: 5, bits: 43 },
];

/** Zero takes the least exponent, as it does after an allowed spill, so that adding it to a small number loses nothing. */
export function floatWord(value: Ratio): bigint | null {
  const parts = splitFloat(value, BASE, SCALE);
  if (parts.exponent > 7) return null;
  const tiny = parts.exponent < -7 || parts.fraction === 0n;
  const fraction = tiny ? magnitude(roundRatio(scaleRatio(value, 2n, 155))) : parts.fraction;
  if (fraction === 0n && value.numerator !== 0n) return null;
  return (BigInt(exponentField(tiny ? -7 : parts.exponent)) << 24n) | (parts.negative ? SCALE : 0n) | fraction;
}

/** A fixed-point fraction, less than one in size. */
const FRACTION = fixedPoint(44, 43);
export const fractionWord: NumberSystem["encode"] = FRACTION.encode;

/** An integer scaled for address arithmetic: its units are in bit 19, where the B register orders read them. */
export function integerWord(value: bigint): bigint | null {
  return toSignMagnitude(value << 24n, 44);
}

function calculations(orders: Readonly<Record<NumberOperation, readonly string[]>>): NumberSystem["calculation"] {
  return (operation: NumberOperation): string =>
    [
      ...["m->U A", ...orders[operation], "StU RESULT", "Stop"].map((line: string): string => `        ${line}`),
      ...["A", "B", "RESULT"].map((name: string): string => `${name}: BSS 1`),
      "",
    ].join("\n");
}

/** Normalizing shifts R into U, and would take a zero's exponent down. */
const NORMALIZED = ["TZ done", "m->R =0", "Nm", "done:"];

export const numbers: readonly NumberSystem[] = [
  {
    id: "float",
    name: "Floating point, base 65536",
    kind: "real",
    fields: NUMBER_FIELDS,
    least: ratio(1n, 1n << 128n),
    greatest: ratio(ones(43) << 69n),
    encode: floatWord,
    decode: (word: bigint): Ratio =>
      joinFloat(
        { negative: (word & SCALE) !== 0n, exponent: exponentOf(Number(word >> 24n)), fraction: word & ones(43) },
        BASE,
        SCALE,
      ),
    calculation: calculations({
      add: ["F+ B", ...NORMALIZED],
      subtract: ["F- B", ...NORMALIZED],
      // A product that rounds up to one loses its carry; the unrounded product stands in for it.
      multiply: ["SWITCH ALLOW", "XN B", "StU RESULT", "Rnd", "TOv carry", "StU RESULT", "carry: m->U RESULT"],
      divide: ["SWITCH ALLOW", "m->R =0", "FDv B"],
    }),
  },
  {
    id: "integer",
    name: "Integer, scaled to the left address",
    kind: "integer",
    fields: [
      { name: "exponent", from: 0, bits: 4 },
      { name: "sign", from: 4, bits: 1 },
      { name: "magnitude", from: 5, bits: 19 },
      { name: "unused", from: 24, bits: 24 },
    ],
    least: ratio(1n),
    greatest: ratio(ones(19)),
    encode: (value: Ratio): bigint | null => integerWord(roundRatio(value)),
    decode: (word: bigint): Ratio => ratio(fromSignMagnitude(word >> 24n, 20)),
    calculation: calculations({
      add: ["+ B"],
      subtract: ["- B"],
      multiply: ["X B", "L 19"],
      divide: ["LR 19", "Dv B", "R 24", "L 24"],
    }),
  },
  {
    id: "fraction",
    name: "Fixed-point fraction",
    kind: "fraction",
    fields: NUMBER_FIELDS,
    ...FRACTION,
    calculation: calculations({ add: ["+ B"], subtract: ["- B"], multiply: ["XR B"], divide: ["m->R =0", "Dv B"] }),
  },
];
