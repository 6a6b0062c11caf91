import type { Configuration, Field, NumberSystem, Ratio } from "@bigiron/plugin";
import { getField, joinFloat, magnitude, ones, ratio, roundRatio, scaleRatio, splitFloat } from "@bigiron/word";
import { compose, INDEX_WORD, NUMBER, NUMBER_1958, uses1958, WORD_BITS } from "./word.js";

const SCALE = 1n << 48n;
const MNEMONICS = { add: "A", subtract: "S", multiply: "M", divide: "D" } as const;

function calculation(lines: readonly string[]): string {
  return [...lines, "A: BSS 1", "B: BSS 1", "RESULT: BSS 1", ""].join("\n");
}

/** Index arithmetic can only add and subtract. Magnitudes are multiplied and divided as floating-point numbers. */
function integerCalculation(operation: keyof typeof MNEMONICS): string {
  if (operation === "add" || operation === "subtract") {
    return calculation(["TS *+1,RESULT,A", `${operation === "add" ? "TI" : "TD"} *+1,RESULT,@B`, "HALT"]);
  }
  const float = (name: string): string[] => [`MLC ${name},,BITS`, "HAR 13", "RA TWENTY", "S TWENTY"];
  const applySign = (name: string): string[] => [
    `BVG *+4,${name},0`,
    "TS *+1,1,ZERO",
    "TD *+1,1,@RESULT",
    "SEA 0,1,RESULT",
  ];
  return calculation([
    ...float("B"),
    "ST X14",
    ...float("A"),
    `${MNEMONICS[operation]} X14`,
    "A TWENTY",
    "HAL 13",
    "MST RESULT,,BITS",
    ...["A", "B"].flatMap(applySign),
    "HALT",
    "BITS: INDEX 0xFFFFF",
    `TWENTY: FLOAT ${2 ** 20}`,
  ]);
}

function floating(id: string, name: string, fields: readonly Field[], exponentBits: number): NumberSystem {
  const limit = 2 ** exponentBits - 1;
  return {
    id,
    name,
    kind: "real",
    fields,
    least: scaleRatio(ratio(1n), 2n, -limit - 1),
    greatest: scaleRatio(ratio(ones(48)), 2n, limit - 48),
    encode(value: Ratio): bigint | null {
      const { negative, exponent, fraction } = splitFloat(value, 2n, SCALE);
      if (Math.abs(exponent) > limit) return null;
      return compose(fields, {
        exponent: Math.abs(exponent),
        "exponent sign": Number(exponent < 0),
        mantissa: fraction,
        sign: Number(negative),
      });
    },
    decode(word: bigint): Ratio {
      const size = Number(getField(word, WORD_BITS, 11 - exponentBits, exponentBits));
      const exponent = getField(word, WORD_BITS, 11, 1) ? -size : size;
      return joinFloat(
        { negative: (word & 8n) !== 0n, exponent, fraction: getField(word, WORD_BITS, 12, 48) },
        2n,
        SCALE,
      );
    },
    calculation: (operation: keyof typeof MNEMONICS): string =>
      calculation(["L A", `${MNEMONICS[operation]},S B,,RESULT`, "HALT"]),
  };
}

export const real1957: NumberSystem = floating("float", "Floating point, July 1957", NUMBER, 10);
export const real1958: NumberSystem = {
  ...floating("float1958", "Floating point, March 1958", NUMBER_1958, 11),
  configuration: { floatingPoint: "march-1958" },
};

export const realOf = (configuration: Configuration): NumberSystem => (uses1958(configuration) ? real1958 : real1957);

/** The design has no fixed point; its only integers are the values of index words. */
const integer: NumberSystem = {
  id: "integer",
  name: "Integer, the value of an index word",
  kind: "integer",
  fields: INDEX_WORD,
  least: ratio(1n),
  greatest: ratio(ones(20)),
  encode(value: Ratio): bigint | null {
    const whole = roundRatio(value);
    return magnitude(whole) > ones(20) ? null : compose(INDEX_WORD, { V: magnitude(whole), sign: Number(whole < 0n) });
  },
  decode: (word: bigint): Ratio => ratio(getField(word, WORD_BITS, 20, 1) ? -(word >> 44n) : word >> 44n),
  calculation: integerCalculation,
};

export const numbers: readonly NumberSystem[] = [real1957, integer, real1958];
