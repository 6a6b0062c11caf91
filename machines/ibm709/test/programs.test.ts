import { createHost } from "@bigiron/host";
import { numberToRatio, ratio, ratioToNumber } from "@bigiron/word";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWorkloads } from "../../../test/support/workloads.js";
import { examples } from "../src/examples.js";
import plugin from "../src/index.js";
import { floatWord, numbers } from "../src/numbers.js";

const [real, integer, fraction] = numbers;
const range = (length, item) => Array.from({ length }, (_, at) => item(at));

async function run(source, { media = {}, data = {} } = {}) {
  const computer = await createHost().create("ibm709");
  const program = computer.assemble(source);
  computer.load(program);
  for (const [unit, text] of Object.entries(media)) computer.attach(unit, text as string);
  for (const [name, words] of Object.entries<bigint[]>(data)) {
    for (const [at, word] of words.entries())
      computer.machine.memory.write(program.symbols[name].location / 36 + at, word);
  }
  const lines = [];
  computer.onOutput(({ line }) => lines.push(line));
  expect((await computer.run({ limit: 2_000_000 })).stop.reason).toBe("halt");
  const read = (system, name, count = 1) =>
    computer.dump(name, count).map((word) => ratioToNumber(system.decode(word)));
  return { lines, read };
}

async function example(name, media?) {
  const found = examples.find((each) => each.name === name);
  return (await run(found.source, { media: media ?? found.media })).lines;
}

const row = (...values) => values.map((value) => String(value).padStart(12)).join("");

describe("examples", () => {
  it("factorials", async () => {
    const factorial = (n) => (n ? n * factorial(n - 1) : 1);
    expect((await example("factorials.sap")).slice(1)).toEqual(range(13, (at) => row(at + 1, factorial(at + 1))));
  });

  it("roots", async () => {
    expect((await example("roots.sap")).slice(1)).toEqual(
      range(10, (at) => row(at + 1, Math.round(Math.sqrt(at + 1) * 1e5))),
    );
  });

  it("cards, with every character in every column", async () => {
    const all = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ+-*/=(),.$' ".repeat(3);
    const cards = range(48, (at) => all.slice(at, at + 72).trimEnd());
    const letters = cards.join("").replace(/[^A-Z]/g, "").length;
    expect(await example("cards.sap", { reader: cards.join("\n") })).toEqual([
      ...cards,
      `${row(48)} CARDS${row(letters)} LETTERS`,
    ]);
  });

  it("tape", async () => {
    expect(await example("tape.sap")).toEqual([`SUM OF THE SQUARES${row((1000 * 1001 * 2001) / 6)}`]);
  });

  it("the print routines take long lines, blank lines, zero and negative numbers", async () => {
    const calls = [0, -5, -(2 ** 35 - 1)].map((value, at) => ` CLA =${value}\n TSX DECIML,4\n PZE T+${12 + 2 * at}\n`);
    const source = `${calls.join("")} TSX PRINT,4\n PZE\n TSX PRINT,4\n PZE T,,18\n HTR *\nT BCI 18,A\n INCLUDE PRINT\n`;
    expect((await run(source)).lines).toEqual(["", "A", row(0, -5, -34359738367)]);
  });
});

describeWorkloads(plugin, {
  // Small multiples of a quarter, so that the sums of products are exact.
  real: (at, seed) => (((at * at + seed) * 37) % 79) / 4 - 9.75,
  point: (at) => (at - 25) / 32,
  tolerance: (task) => (task === "polynomial" ? 5e-6 : 0),
  integer: BigInt,
});

describe("numbers", () => {
  it("holds a real to half a unit when rounding, and from below when cutting short", () => {
    fc.assert(
      fc.property(fc.double({ min: 1e-38, max: 1e38, noNaN: true }), (value) => {
        const held = (word) => ratioToNumber(real.decode(word));
        const down = floatWord(numberToRatio(value), "down");
        const unit = 2 ** (Number(down >> 27n) - 128 - 27);
        expect((down >> 26n) & 1n).toBe(1n);
        expect(value >= held(down) && value < held(down) + unit).toBe(true);
        expect(Math.abs(held(real.encode(numberToRatio(-value))) + value)).toBeLessThanOrEqual(unit / 2);
      }),
    );
  });

  it("has the ranges that it declares", () => {
    expect(numbers.map(({ encode, greatest }) => encode(greatest))).toEqual(range(3, () => 0o377777777777n));
    expect(numbers.map(({ encode, least }) => encode(least))).toEqual([0o400000000n, 1n, 1n]);
    expect([real.encode(ratio(1n << 127n)), integer.encode(ratio(1n << 35n)), fraction.encode(ratio(1n))]).toEqual([
      null,
      null,
      null,
    ]);
  });

  it.each([
    [real, -7.5, 2, [-5.5, -9.5, -15, -3.75]],
    [integer, -7, 2, [-5, -9, -14, -3]],
    [fraction, -0.125, 0.5, [0.375, -0.625, -0.0625, -0.25]],
  ])("calculates in system %#", async (system, a, b, expected) => {
    const data = { A: [system.encode(numberToRatio(a))], B: [system.encode(numberToRatio(b))] };
    for (const [at, operation] of (["add", "subtract", "multiply", "divide"] as const).entries()) {
      expect((await run(system.calculation(operation), { data })).read(system, "RESULT")).toEqual([expected[at]]);
    }
  });
});
