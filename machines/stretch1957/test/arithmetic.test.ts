// The arithmetic against plain bigint models.
import { bitLength, magnitude, ratio } from "@bigiron/word";
import fc from "fast-check";
import { expect, it } from "vitest";
import plugin from "../src/index.js";
import { floatWord, load, MARCH_1958 } from "./support.js";

const TOP = (1n << 48n) - 1n;
const mantissa = fc.oneof(
  fc.bigInt(1n << 47n, TOP),
  fc.bigInt(1n, TOP),
  fc.tuple(fc.bigInt(0n, 47n), fc.boolean()).map(([bit, full]) => (full ? TOP + 1n - (1n << bit) : 1n << bit)),
);
const number = fc.record({
  negative: fc.boolean(),
  exponent: fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -60, max: 60 })),
  size: mantissa,
});
const wordOf = ({ negative, exponent, size }) => floatWord(negative, exponent, size);
const signed = (negative, size) => (negative ? -size : size);

/** `value` × 2^`scale`, normalized and cut to `bits` bits. */
function normal(value, scale, bits) {
  const length = bitLength(value);
  return { negative: value < 0n, exponent: scale + length, size: (magnitude(value) << BigInt(bits)) >> BigInt(length) };
}

function sum(a, b, bits) {
  const exponent = Math.max(a.exponent, b.exponent);
  const aligned = (x) => signed(x.negative, (x.size << BigInt(bits - 48)) >> BigInt(exponent - x.exponent));
  return normal(aligned(a) + aligned(b), exponent - bits, bits);
}
const product = (a, b, bits) =>
  normal(signed(a.negative !== b.negative, a.size * b.size), a.exponent + b.exponent - 96, bits);
const quotient = (a, b, bits) =>
  normal(signed(a.negative !== b.negative, (a.size << 200n) / b.size), a.exponent - b.exponent - 200, bits);
const halves = (x) => [wordOf({ ...x, size: x.size >> 48n }), x.size & TOP];

function holds(name, configuration, check) {
  const rig = load(`${name} M|M: BSS 1`, configuration);
  const property = fc.property(number, number, (a, b) => {
    check(a, b, rig.set({ AC: wordOf(a), LOW: 0n, M: wordOf(b) }).run(1));
  });
  fc.assert(property, { numRuns: 1000 });
}
const mantissaIn = (after, name) => (after.word(name) >> 4n) & TOP;
const double = (after) => [after.word("AC"), mantissaIn(after, "LOW")];

it.each([
  ["A", {}, sum],
  ["M", {}, product],
  ["FADDD", MARCH_1958, sum],
  ["FMULD", MARCH_1958, product],
])("%s keeps 96 bits", (name, configuration, model) => {
  holds(name, configuration, (a, b, after) => {
    const wanted = model(a, b, 96);
    if (wanted.size === 0n) expect(mantissaIn(after, "AC")).toBe(0n);
    else expect(double(after)).toEqual(halves(wanted));
  });
});

it.each([
  ["FADD", sum],
  ["FMUL", product],
  ["FDIVD", quotient],
])("%s truncates to 48 bits", (name, model) => {
  holds(name, MARCH_1958, (a, b, after) => {
    const wanted = model(a, b, 48);
    if (wanted.size === 0n) expect(mantissaIn(after, "AC")).toBe(0n);
    else expect(after.word("AC")).toBe(wordOf(wanted));
  });
});

it("D truncates, and its remainder makes up the dividend", () => {
  holds("D", {}, (a, b, after) => {
    expect(after.word("AC")).toBe(wordOf(quotient(a, b, 48)));
    const [x, y, q, r] = [wordOf(a), wordOf(b), after.word("AC"), after.word("LOW")].map(plugin.numbers[0].decode);
    const under = q.denominator * y.denominator;
    expect(ratio(q.numerator * y.numerator * r.denominator + r.numerator * under, under * r.denominator)).toEqual(x);
  });
});

it("FDIV rounds", () => {
  holds("FDIV", MARCH_1958, (a, b, after) => {
    const longer = quotient(a, b, 49);
    expect(after.word("AC")).toBe(wordOf({ ...longer, size: (longer.size + 1n) >> 1n }));
  });
});

it("FROOT gives the greatest normal number whose square is not too large", () => {
  holds("FROOT", MARCH_1958, (a, _b, after) => {
    const [root, word] = [mantissaIn(after, "M"), after.word("M")];
    const exponent = signed((word >> 52n) & 1n, word >> 53n);
    const scaled = a.size << (BigInt(a.exponent) + 48n - 2n * exponent);
    expect([root >> 47n, root * root <= scaled, (root + 1n) ** 2n > scaled]).toEqual([1n, true, true]);
  });
});

it("calculates with index values", () => {
  const { calculation, encode, decode } = plugin.numbers[1];
  const models = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
  };
  const operand = fc.bigInt(-1000n, 1000n);
  for (const [operation, model] of Object.entries(models)) {
    const rig = load(calculation(operation));
    const property = fc.property(operand, operand.filter(Boolean), (a, b) => {
      const after = rig.set({ A: encode(ratio(a)), B: encode(ratio(b)), RESULT: 0n }).run();
      expect(decode(after.word("RESULT"))).toEqual(ratio(model(a, b)));
    });
    fc.assert(property);
  }
});
