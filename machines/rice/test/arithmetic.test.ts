import { deepStrictEqual as deepEqual } from "node:assert";
import { addRatios, divideRatios, multiplyRatios, numberToRatio, ratioToNumber, subtractRatios } from "@bigiron/word";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { REAL } from "../src/numbers.js";
import * as reference from "./reference.js";
import { Bench, int, MANTISSA } from "./support.js";

const MOV = 0o4000n;
const EOV = 0o2000n;
const bench = new Bench();

// Runs of ones and zeros find the carries that evenly random bits miss.
const bits = fc.integer({ min: 0, max: 47 }).map(BigInt);
const even = fc.tuple(fc.nat(2 ** 24 - 1), fc.nat(2 ** 23 - 1), fc.noBias(fc.bigInt(0n, MANTISSA >> 1n)));
const size = fc.oneof(
  even.map(([, , whole]) => whole),
  even.map(([low, high]) => (BigInt(high) << 24n) | BigInt(low)),
  fc.tuple(even, bits).map(([[, , whole], shift]) => whole >> shift),
  fc.tuple(bits, bits).map(([a, b]) => ((1n << a) - 1n) ^ ((1n << b) - 1n)),
);
const mantissa = fc.tuple(size, fc.boolean()).map(([value, minus]) => (minus ? value ^ MANTISSA : value));
const withExponent = (exponent: fc.Arbitrary<number>) =>
  fc.tuple(exponent, mantissa).map(([e, m]) => (BigInt(e) << 48n) | m);
const anyWord = withExponent(fc.nat(63));
const floating = withExponent(fc.oneof(fc.constantFrom(1, 2, 3, 0o77, 0o76), fc.integer({ min: 1, max: 63 })));
const isZero = (word: bigint) => (word & MANTISSA) === 0n || (word & MANTISSA) === MANTISSA;

function operate(code: number, u: bigint, s: bigint, r: bigint, indicator = MOV, m = 0o200) {
  bench.set({ U: u, R: r, 200: s, IR: 0 });
  const stop = bench.obey((1n << 48n) | (BigInt(code) << 33n) | BigInt(m));
  return stop ? null : { u: bench.get("U"), r: bench.get("R"), overflow: (bench.get("IR") & indicator) !== 0n };
}

function check(...parts) {
  fc.assert(fc.property(...(parts as [fc.Arbitrary<unknown>, () => void])), { numRuns: 2500 });
}

describe("against the manual's steps in bigint", () => {
  it("adds and subtracts", () => {
    check(anyWord, anyWord, anyWord, (u, s, r) => {
      deepEqual(operate(0o10000, u, s, r), { ...reference.fixedAdd(u, s), r });
      deepEqual(operate(0o10100, u, s, r), { ...reference.fixedAdd(u, s ^ MANTISSA), r });
    });
  });

  it("multiplies", () => {
    check(anyWord, anyWord, anyWord, fc.boolean(), (u, s, r, round) => {
      const expected = { ...reference.fixedMultiply(u, s, r, round), overflow: false };
      deepEqual(operate(round ? 0o10210 : 0o10200, u, s, r), expected);
    });
  });

  it("divides, or stops", () => {
    check(anyWord, anyWord, anyWord, (u, s, r) => {
      const expected = reference.fixedDivide(u, s, r);
      deepEqual(operate(0o10300, u, s, r), expected && { ...expected, overflow: false });
    });
  });

  it("shifts mantissas", () => {
    check(anyWord, anyWord, fc.nat(127), fc.boolean(), (u, r, places, left) => {
      const expected = reference.doubleShift(u, r, places, left);
      deepEqual(operate(left ? 0o44010 : 0o44000, u, 0n, r, MOV, 0o200 + places), expected);
    });
  });

  it("shifts words in every pattern", () => {
    const digit = fc.constantFrom(0, 1, 2, 4, 5, 6);
    check(anyWord, anyWord, digit, digit, fc.nat(127), (u, r, uDigit, rDigit, places) => {
      const expected = reference.logicalShift(u, r, uDigit, rDigit, places);
      deepEqual(operate(0o45000 + 8 * uDigit + rDigit, u, 0n, r, EOV, 0o200 + places), expected);
    });
  });

  const options = fc.constantFrom(0, 0o10, 0o60, 0o70);

  it("adds and subtracts in floating point", () => {
    check(floating, anyWord, floating, options, (u, any, s, option) => {
      const steps = (a, b) => reference.floatingAdd(a, b, option < 0o60, (option & 0o10) !== 0);
      deepEqual(operate(0o10400 + option, u, s, any, EOV), steps(u, s));
      deepEqual(operate(0o10500 + option, any, s, u, EOV), steps(any, s ^ MANTISSA));
    });
  });

  it("multiplies in floating point", () => {
    check(floating, floating, options, (u, s, option) => {
      const [a, b] = [u, s].map((word) => Number(word >> 48n));
      fc.pre(!isZero(u) && (a > 31 || b > 31 || a + b <= 31));
      const expected = reference.floatingMultiply(u, s, option < 0o60, (option & 0o10) !== 0);
      deepEqual(operate(0o10600 + option, u, s, 0n, EOV), expected);
    });
  });

  it("divides in floating point, or stops", () => {
    check(floating, floating, size, (u, s, low) => {
      const r = (u >> 47n) & 1n ? low ^ MANTISSA : low;
      const expected = reference.floatingDivide(u, s, r);
      deepEqual(operate(0o10700, u, s, r, EOV), expected);
    });
  });
});

describe("against mathematics", () => {
  it("divides integers toward zero", () => {
    check(size, size, fc.boolean(), fc.boolean(), (a, b, minusA, minusB) => {
      fc.pre(b !== 0n && a % b !== 0n && a > b);
      const [x, y] = [minusA ? -a : a, minusB ? -b : b];
      expect(operate(0o13300, int(x), int(y), 0n)).toMatchObject({ u: int(x / y), r: int(x % y) });
    });
  });

  it("keeps floating results within a unit in the fortieth bit", () => {
    const value = fc.tuple(fc.integer({ min: 1, max: 1e9 }), fc.integer({ min: -20, max: 20 }), fc.constantFrom(1, -1));
    const number = value.map(([digits, power, sign]) => REAL.encode(numberToRatio(sign * digits * 3.7 ** power)));
    const operations = [
      [0o10410, addRatios],
      [0o10510, subtractRatios],
      [0o10610, multiplyRatios],
      [0o12700, divideRatios],
    ] as const;
    fc.assert(
      fc.property(number, number, (a, b) => {
        for (const [code, exactly] of operations) {
          const exact = ratioToNumber(exactly(REAL.decode(a), REAL.decode(b)));
          const held = ratioToNumber(REAL.decode(operate(code, a, b, 0n).u));
          expect(Math.abs(held - exact)).toBeLessThanOrEqual(Math.abs(exact) * 2 ** -39);
        }
      }),
      { numRuns: 200 },
    );
  });
});
