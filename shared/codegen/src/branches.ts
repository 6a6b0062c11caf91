import type { Test } from "./steps.js";

/** A bit for each of: negative, minus zero, plus zero, positive. */
const TAKEN: Readonly<Record<Test | "always", number>> = {
  negative: 0b0001,
  minus: 0b0011,
  zero: 0b0110,
  plus: 0b1100,
  positive: 0b1000,
  nonzero: 0b1001,
  notPositive: 0b0111,
  notNegative: 0b1110,
  always: 0b1111,
};

/** A missing label is the place after the last jump. */
export interface Jump {
  readonly test: Test | "always";
  readonly label: string | undefined;
}

/** The fewest of a machine's jumps that send each sign to its label. */
export function planBranch(
  tests: readonly Test[],
  negative: string | undefined,
  zero: string | undefined,
  positive: string | undefined,
  bySign: boolean = false,
): Jump[] {
  const wanted = [negative, bySign ? negative : zero, zero, positive];
  const labelsOf = (cases: number): Set<string | undefined> => new Set(wanted.filter((_, at) => cases & (1 << at)));
  const search = (left: number, most: number): Jump[] | null => {
    if ([...labelsOf(left)].every((label) => label === undefined)) return [];
    if (most === 0) return null;
    for (const test of ["always", ...tests] as const) {
      const labels = [...labelsOf(left & TAKEN[test])];
      const rest = labels.length === 1 && search(left & ~TAKEN[test], most - 1);
      if (rest) return [{ test, label: labels[0] }, ...rest];
    }
    return null;
  };
  for (let most = 0; most <= 3; most++) {
    const plan = search(TAKEN.always, most);
    if (plan) return plan;
  }
  throw new Error(`the tests ${tests.join(", ")} cannot tell negative, zero and positive apart`);
}
