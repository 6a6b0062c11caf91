import { createHost } from "@bigiron/host";
import { numberToRatio, ratio, ratioToNumber } from "@bigiron/word";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { examples } from "../src/examples.js";
import { characters, floatWord, numbers } from "../src/numbers.js";
import { workloads } from "../src/workloads.js";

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

describe("workloads", () => {
  const task = (name, data = {}) => run(workloads.find((each) => each.task === name).source, { data });
  // Small multiples of a quarter, so that the sums of products are exact.
  const values = (count, seed) => range(count, (at) => (((at * at + seed) * 37) % 79) / 4 - 9.75);
  const reals = (list) => list.map((value) => real.encode(numberToRatio(value)));
  const dot = (x, y) => x.reduce((sum, value, at) => sum + value * y[at], 0);

  it("dot", async () => {
    const [x, y] = [values(100, 1), values(100, 2)];
    expect((await task("dot", { X: reals(x), Y: reals(y) })).read(real, "RESULT")).toEqual([dot(x, y)]);
  });

  it("matrix", async () => {
    const [a, b] = [values(144, 3), values(144, 4)];
    const entry = (at) =>
      dot(
        a.slice(at - (at % 12)).slice(0, 12),
        range(12, (k) => b[12 * k + (at % 12)]),
      );
    expect((await task("matrix", { A: reals(a), B: reals(b) })).read(real, "C", 144)).toEqual(range(144, entry));
  });

  it("polynomial", async () => {
    const [coefficients, x] = [values(11, 5), range(50, (at) => (at - 25) / 32)];
    const y = (await task("polynomial", { COEF: reals(coefficients), X: reals(x) })).read(real, "Y", 50);
    for (const [at, value] of y.entries())
      expect(value).toBeCloseTo(
        dot(
          coefficients,
          range(11, (k) => x[at] ** (10 - k)),
        ),
        5,
      );
  });

  it("sieve", async () => expect((await task("sieve")).read(integer, "RESULT")).toEqual([168]));

  it("sort", async () => {
    const data = range(100, (at) => ((at + 3) ** 2 * 7919) % 30_001)
      .with(50, 0)
      .with(99, 0);
    const { read } = await task("sort", { DATA: data.map(BigInt) });
    expect(read(integer, "DATA", 100)).toEqual(data.toSorted((a, b) => a - b));
  });

  it.each(["THE QUEEN OF ZED ", "E"])("count in %s", async (phrase) => {
    const text = phrase.repeat(720).slice(0, 720);
    const { read } = await task("count", { TEXT: text.match(/.{6}/g).map(characters.encode) });
    expect(read(integer, "RESULT")).toEqual([text.split("E").length - 1]);
  });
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
