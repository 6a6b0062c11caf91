// The data of each task, and its answers by exact arithmetic. `Task` in the contract defines them.
import type { Ratio, Task } from "@bigiron/plugin";
import { addRatios, multiplyRatios, ratio } from "@bigiron/word";
import { size } from "../exact.js";

export const TASKS: Readonly<Record<Task, string>> = {
  dot: "Dot product of two vectors of 100 reals",
  matrix: "Product of two 12 by 12 matrices",
  polynomial: "Polynomial of degree 10 at 50 points, by Horner's rule",
  sieve: "Primes below 1,000, by the sieve of Eratosthenes",
  sort: "Insertion sort of 100 integers",
  count: "Count of one letter in 720 characters",
};

export interface Answer {
  readonly value: Ratio;
  /** The sum of the sizes of its terms. Rounding errors grow with this, however much the terms cancel. */
  readonly scale: Ratio;
}

export interface Exercise {
  readonly kind: "real" | "integer";
  /** By symbol. */
  readonly data: Readonly<Record<string, readonly Ratio[] | string>>;
  readonly symbol: string;
  readonly answers: readonly Answer[];
  /** The most roundings between the data and an answer. */
  readonly roundings: number;
}

/** About as often as in English. */
const LETTERS = "EEEEEEEEEETTTTTTTAAAAAAOOOOOOIIIIIINNNNNSSSSSHHHHRRRRRDDDLLLCCUUMMWWFFGYPBVKJXQZ                  ";
const ZERO = ratio(0n);

function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_: unknown, index: number): T => make(index));
}

function sumOfProducts(xs: readonly Ratio[], ys: readonly Ratio[]): Answer {
  const terms = xs.map((x: Ratio, at: number): Ratio => multiplyRatios(x, ys[at]));
  return { value: terms.reduce(addRatios, ZERO), scale: terms.map(size).reduce(addRatios, ZERO) };
}

function integers(symbol: string, values: readonly number[], data: Exercise["data"]): Exercise {
  const answers = values.map((value: number): Answer => ({ value: ratio(BigInt(value)), scale: ratio(1n) }));
  return { kind: "integer", data, symbol, answers, roundings: 0 };
}

export function exercise(task: Task, seed: number): Exercise {
  // Knuth's 64-bit linear congruential generator.
  let state = BigInt(seed);
  const below = (bound: number): number => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number((state >> 24n) % BigInt(bound));
  };
  const reals = (length: number): Ratio[] =>
    times(length, () => ratio(BigInt((1 + below(99_999)) * (below(2) ? 1 : -1)), 10_000n));

  switch (task) {
    case "dot": {
      const [X, Y] = [reals(100), reals(100)];
      return { kind: "real", data: { X, Y }, symbol: "RESULT", answers: [sumOfProducts(X, Y)], roundings: 102 };
    }
    case "matrix": {
      const [A, B] = [reals(144), reals(144)];
      const row = (at: number): Ratio[] => A.slice(at - (at % 12)).slice(0, 12);
      const column = (at: number): Ratio[] => times(12, (k) => B[12 * k + (at % 12)]);
      const answers = times(144, (at) => sumOfProducts(row(at), column(at)));
      return { kind: "real", data: { A, B }, symbol: "C", answers, roundings: 14 };
    }
    case "polynomial": {
      const [COEF, X] = [reals(11), reals(50)];
      const powers = ({ numerator, denominator }: Ratio): Ratio[] =>
        times(11, (k) => ratio(numerator ** BigInt(10 - k), denominator ** BigInt(10 - k)));
      const answers = X.map((x: Ratio): Answer => sumOfProducts(COEF, powers(x)));
      return { kind: "real", data: { COEF, X }, symbol: "Y", answers, roundings: 31 };
    }
    case "sieve": {
      const isPrime = (n: number): boolean => times(n - 2, (k) => n % (k + 2)).every(Boolean);
      return integers("RESULT", [times(998, (k) => k + 2).filter(isPrime).length], {});
    }
    case "sort": {
      const values = times(100, () => below(30_001));
      const DATA = values.map((value: number): Ratio => ratio(BigInt(value)));
      return integers(
        "DATA",
        values.sort((a, b) => a - b),
        { DATA },
      );
    }
    case "count": {
      const TEXT = times(720, () => LETTERS[below(LETTERS.length)]).join("");
      return integers("RESULT", [TEXT.split("E").length - 1], { TEXT });
    }
  }
}
