// Dual's arithmetic against exact fractions, and its functions against the host's.
import { addRatios, divideRatios, multiplyRatios, ratio, ratioToNumber, subtractRatios } from "@bigiron/word";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dual } from "../src/numbers.js";
import { fromDual, loaded, MINUS, toDual } from "./support.js";

type Ratio = ReturnType<typeof ratio>;

/** Applies one order to A, with Dual at the manual's addresses or packed from `library`. */
async function calculator(order: string, library = "DUAL") {
  const source = `R ADD * | TR DUAL | -R ADD A | ${order} | -STORE A | +TR *+1 | STOP | A: WORDS 1 | B: WORDS 1`;
  const computer = await (library === "DUAL" ? loaded(source, {}, library) : loaded(`${source} | INCLUDE ${library}`));
  return (a: bigint, b = 0n) => {
    computer.deposit("A", a);
    computer.deposit("B", b);
    computer.jump(0);
    expect(computer.advance(5000)?.message).toBe("STOP 0 at 6");
    expect(computer.examine("DUAL.EX") % 1024n, "stray bits below the exponent").toBe(0n);
    return computer.examine("A");
  };
}

function words(least: number, most: number) {
  const fraction = fc.oneof(
    fc.integer({ min: 26843546, max: 2 ** 28 - 1 }),
    fc.constantFrom(26843546, 2 ** 27, 2 ** 28 - 1),
  );
  return fc
    .tuple(fc.boolean(), fc.integer({ min: least + 50, max: most + 50 }), fraction)
    .map(([minus, exponent, part]) => (minus ? MINUS : 0n) | (BigInt(exponent) << 28n) | BigInt(part));
}

const lastBit = (word: bigint) => 10 ** (Number((word >> 28n) & 127n) - 50) / 2 ** 28;
const exact = (word: bigint) => dual.decode(word) as Ratio;
const size = (value: Ratio) => ratio(value.numerator < 0n ? -value.numerator : value.numerator, value.denominator);

describe("arithmetic", () => {
  it.each<[string, (a: Ratio, b: Ratio) => Ratio]>([
    ["ADD", addRatios],
    ["SUB", subtractRatios],
    ["ADD AB", (a, b) => addRatios(a, size(b))],
    ["SUB AB", (a, b) => subtractRatios(a, size(b))],
    ["MPY", multiplyRatios],
    ["DIV", divideRatios],
  ])("%s is normal, and right to 0.7 of the last bit", async (name, model) => {
    const apply = await calculator(`-${name} B`);
    const operand = fc.oneof(words(-1, 1), words(-20, 20));
    const property = fc.property(fc.oneof(operand, operand, operand, fc.constant(0n)), operand, (a, b) => {
      const result = apply(a, b);
      const error = Math.abs(ratioToNumber(subtractRatios(exact(result), model(exact(a), exact(b)))));
      // A sum is formed to 35 bits of its larger term, however much of it then cancels.
      const alignment = /ADD|SUB/.test(name) ? Math.max(lastBit(a), lastBit(b)) / 128 : 0;
      expect(error).toBeLessThanOrEqual(0.7 * lastBit(result) + alignment);
      expect(result === 0n || result % (1n << 28n) >= 26843545n).toBe(true);
    });
    fc.assert(property, { numRuns: 400 });
  });

  it("takes zero as an operand", async () => {
    const results = ["ADD", "SUB", "MPY"].map(async (name) => (await calculator(`-${name} B`))(toDual(-2.5e-30), 0n));
    expect((await Promise.all(results)).map(fromDual)).toEqual([
      fromDual(toDual(-2.5e-30)),
      fromDual(toDual(-2.5e-30)),
      0,
    ]);
  });
});

describe("functions, relocated and with only the parts that they need", () => {
  const positive = (least: number, most: number) => words(least, most).map((word) => word % MINUS);
  const logOfSize = (x: number) => Math.log(Math.abs(x));

  /** Beyond its last bit, the error allowed in proportion to the answer, and absolutely. */
  it.each<[string, string, (x: number) => number, fc.Arbitrary<bigint>, number, number]>([
    ["SQRT", "SQRT", Math.sqrt, positive(-49, 49), 0, 0],
    ["SIN", "SIN", Math.sin, words(-12, 0), 8e-9, 0],
    ["SIN", "SIN", Math.sin, words(0, 2), 0, 1e-8],
    ["SIN", "SIN", Math.sin, words(6, 6), 0, 6e-5],
    ["COS", "SIN", Math.cos, words(-12, 2), 0, 1e-8],
    ["EXP", "EXP", Math.exp, words(-14, 2), 2e-8, 0],
    ["LOG", "LOG", logOfSize, fc.oneof(words(-49, 49), words(-1, 2)), 0, 2e-9],
    ["ATAN", "ATAN", Math.atan, fc.oneof(words(-20, 20), words(0, 1)), 2e-8, 0],
    ["ATANH", "ATANH", Math.atanh, words(-8, 0), 0, 2e-9],
    ["SINH", "HYPERBOLIC", Math.sinh, words(-8, 2), 2e-8, 5e-9],
    ["COSH", "HYPERBOLIC", Math.cosh, words(-14, 2), 2e-8, 0],
    ["ABS", "ARITHMETIC", Math.abs, words(-49, 49), 0, 0],
    ["NEGABS", "ARITHMETIC", (x) => -Math.abs(x), words(-49, 49), 0, 0],
    ["NEGATE", "ARITHMETIC", (x) => -x, words(-49, 49), 0, 0],
  ])("%s from DUAL-%s", async (name, part, model, argument, relative, absolute) => {
    const apply = await calculator(`-STORE A DUAL.${name}`, `DUAL-${part}`);
    const property = fc.property(argument, (a) => {
      const [result, wanted] = [apply(a), model(fromDual(a))];
      expect(Math.abs(fromDual(result) - wanted)).toBeLessThanOrEqual(
        lastBit(result) + relative * Math.abs(wanted) + absolute,
      );
    });
    fc.assert(property, { numRuns: 300 });
  });

  it("are exact at zero", async () => {
    const names = ["SQRT", "SIN", "ATAN", "ATANH", "SINH", "COS", "EXP", "COSH"];
    const results = names.map(async (name) => (await calculator(`-STORE A DUAL.${name}`))(0n));
    expect(await Promise.all(results)).toEqual([0n, 0n, 0n, 0n, 0n, toDual(1), toDual(1), toDual(1)]);
  });
});
