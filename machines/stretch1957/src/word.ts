// The memo of July 1957 counts bits from 1 to 64. A word is kept as a high cell (bits 1-32) and a low cell (33-64).
import type { Configuration, Field } from "@bigiron/plugin";

export const WORD_BITS = 64;
export const WORDS = 32768;
export const ADDRESS_MASK = 0xfffff;

// Words 1-16 are the addressable registers (section I.A). Which is which is our choice.
export const AC = 1;
export const LOW = 2;
export const IND = 3;
export const SEL = 4;
export const IC = 5;
export const MR = 6;
export const REGISTER_NAMES: readonly string[] = ["ZERO", "AC", "LOW", "IND", "SEL", "IC", "MR"];
/** Index register n is word INDEX_BASE + n. */
export const INDEX_BASE = 16;
export const FAST = 33;
export const MAIN = 1024;

/** In a number's low cell. */
export const SIGN = 8;
export const TAGS = 7;

/** The two bits of a sign modifier. */
export const ABSOLUTE = 2;
export const NEGATIVE = 1;

/** A number's low cell, with its sign modified. */
export function modifySign(low: number, modifier: number): number {
  return (low & ~((modifier & ABSOLUTE) << 2)) ^ ((modifier & NEGATIVE) << 3);
}

export const uses1958 = (configuration: Configuration): boolean => configuration.floatingPoint === "march-1958";
export const uses1956 = (configuration: Configuration): boolean => configuration.indexWords === "november-1956";

/** Fields laid end to end. */
function layout(widths: Readonly<Record<string, number>>): readonly Field[] {
  let next = 0;
  return Object.entries(widths).map(([name, bits]): Field => {
    next += bits;
    return { name, from: next - bits, bits };
  });
}

/** The word whose fields have these values; others are zero. */
export function compose(fields: readonly Field[], values: Readonly<Record<string, bigint | number>>): bigint {
  return fields.reduce((word, { name, bits }) => (word << BigInt(bits)) | BigInt(values[name] ?? 0), 0n);
}

/** The memo gives the fields and OA's place. Their order is ours, as is SM, which takes two of its unused bits. */
export const INSTRUCTION = layout({
  OA: 20,
  unused: 1,
  OAD: 1,
  XD: 1,
  SAD: 1,
  OP: 8,
  X: 12,
  SA: 12,
  SAX: 2,
  SAUD: 2,
  BP: 2,
  SM: 2,
});
export const NUMBER = layout({
  PT4: 1,
  exponent: 10,
  "exponent sign": 1,
  mantissa: 48,
  sign: 1,
  PT3: 1,
  PT2: 1,
  PT1: 1,
});
export const NUMBER_1958 = layout({ exponent: 11, "exponent sign": 1, mantissa: 48, sign: 1, T: 1, U: 1, V: 1 });
export const INDEX_WORD = layout({ V: 20, sign: 1, C: 20, R: 20, unused: 3 });
// The 1956 memo gives each field a sign without placing it. We put it last, as the 1957 memo does.
export const COMPARING_WORD = layout({ type: 1, compare: 21, reset: 21, address: 21 });
export const COUNTING_WORD = layout({ type: 1, "count increment": 10, count: 11, reset: 21, address: 21 });
