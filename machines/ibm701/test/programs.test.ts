// The examples, workloads and calculations, against answers worked out on the host.
import type { Task } from "@bigiron/plugin";
import { numberToRatio, ratioToNumber } from "@bigiron/word";
import { describe, expect, it } from "vitest";
import { examples } from "../src/examples.js";
import { characters, numbers } from "../src/numbers.js";
import { workloads } from "../src/workloads.js";
import { fromDual, loaded, toDual } from "./support.js";

const range = (length: number) => Array.from({ length }, (_, at) => at);
const primesBelow = (limit: number) => range(limit).filter((n) => n > 1 && range(n).every((d) => d < 2 || n % d));

describe("examples", () => {
  async function printedBy(name: string) {
    const { source, media = {} } = examples.find((example) => example.name === name) ?? examples[0];
    const computer = await loaded(source);
    for (const [unit, text] of Object.entries(media)) computer.attach(unit, text);
    expect((await computer.go()).address).toBe(computer.address("DONE"));
    return computer.printed;
  }
  const columns = (line: string) => line.trim().split(/\s+/).map(Number);
  const meaning = (written: number) => (written % 1) * 10 ** (Math.trunc(Math.abs(written)) - 50);

  it("hello", async () => expect(await printedBy("hello.asm")).toEqual(["HELLO FROM THE IBM 701"]));
  it("primes", async () => expect((await printedBy("primes.asm")).flatMap(columns)).toEqual(primesBelow(200)));
  it("backward", async () =>
    expect(await printedBy("backward.asm")).toEqual(["THIRD CARD", "SECOND CARD", "FIRST CARD"]));

  it("functions", async () => {
    const models = [Number, Math.sqrt, Math.log, Math.exp, Math.sin, Math.atan];
    const near = (value: number) => expect.closeTo(value, 6 - Math.log10(Math.max(1, value)));
    const table = (await printedBy("functions.asm")).map((line) => columns(line).map(meaning));
    expect(table).toEqual(range(10).map((row) => models.map((model) => near(model(row + 1)))));
  });

  it("compound", async () => {
    const sums = (await printedBy("compound.asm")).map((line) => meaning(columns(line)[3]));
    expect(sums).toEqual(range(12).map((year) => expect.closeTo(1000 * 1.06 ** (year + 1), 3)));
  });
});

describe("workloads", () => {
  const reals = (count: number, seed: number, size = 10) =>
    range(count).map((at) => size * Math.sin(seed * (at + 1) ** 2));
  const dot = (a: number[], b: number[]) => a.reduce((sum, x, at) => sum + x * b[at], 0);

  async function run(task: Task, data: Record<string, bigint[]>, result: string, count = 1) {
    const computer = await loaded(workloads.find((workload) => workload.task === task)?.source);
    for (const [symbol, words] of Object.entries(data)) {
      for (const [at, word] of words.entries()) computer.deposit(computer.address(symbol) + 2 * at, word);
    }
    expect((await computer.go()).address).toBe(computer.address("DONE"));
    return computer.dump(result, count);
  }

  it("dot", async () => {
    const [x, y] = [reals(100, 1), reals(100, 2)];
    expect((await run("dot", { X: x.map(toDual), Y: y.map(toDual) }, "RESULT")).map(fromDual)).toEqual([
      expect.closeTo(dot(x, y), 3),
    ]);
  });

  it("matrix", async () => {
    const [a, b] = [reals(144, 3), reals(144, 4)];
    const element = (at: number) =>
      dot(
        a.slice(at - (at % 12)).slice(0, 12),
        range(12).map((k) => b[12 * k + (at % 12)]),
      );
    const c = await run("matrix", { A: a.map(toDual), B: b.map(toDual) }, "C", 144);
    expect(c.map(fromDual)).toEqual(range(144).map((at) => expect.closeTo(element(at), 4)));
  });

  it("polynomial", async () => {
    const [coefficients, x] = [reals(11, 5), reals(50, 6, 1)];
    const y = await run("polynomial", { COEF: coefficients.map(toDual), X: x.map(toDual) }, "Y", 50);
    expect(y.map(fromDual)).toEqual(
      x.map((point) =>
        expect.closeTo(
          coefficients.reduce((sum, c) => sum * point + c),
          4,
        ),
      ),
    );
  });

  it("sieve", async () => expect(await run("sieve", {}, "RESULT")).toEqual([168n]));

  it("sort", async () => {
    const data = range(100).map((at) => (at % 9 === 4 ? 0 : (at * at * 7919 + 30_000) % 30_001));
    expect(await run("sort", { DATA: data.map(BigInt) }, "DATA", 100)).toEqual(
      data.toSorted((a, b) => a - b).map(BigInt),
    );
  });

  it("count", async () => {
    // V has the code of E but for its first bit.
    const text = "EVERY EVENING VEXES THE SEVEN ELVES AGAIN".repeat(20).slice(0, 720);
    const words = range(120).map((at) => characters.encode(text.slice(6 * at, 6 * at + 6)) as bigint);
    expect(await run("count", { TEXT: words }, "RESULT")).toEqual([BigInt(text.split("E").length - 1)]);
  });
});

describe("number systems", () => {
  it.each([
    ["dual", -7.5, 2.5, [-5, -10, -18.75, -3]],
    ["integer", -7, 2, [-5, -9, -14, -3]],
    ["fraction", -0.125, 0.5, [0.375, -0.625, -0.0625, -0.25]],
  ])("%s calculates on the machine", async (id, a, b, answers) => {
    const system = numbers.find((candidate) => candidate.id === id) ?? numbers[0];
    for (const [at, operation] of (["add", "subtract", "multiply", "divide"] as const).entries()) {
      const computer = await loaded(system.calculation?.(operation));
      computer.deposit("A", system.encode(numberToRatio(a)) as bigint);
      computer.deposit("B", system.encode(numberToRatio(b)) as bigint);
      await computer.go();
      expect(ratioToNumber(system.decode(computer.examine("RESULT")) ?? system.least)).toBeCloseTo(answers[at], 6);
    }
  });

  it("hold their least and greatest values, and nothing far beyond", () => {
    for (const { encode, least, greatest } of numbers) {
      expect([encode(least), encode(greatest)]).not.toContain(null);
      expect(encode({ ...greatest, numerator: 2n * greatest.numerator })).toBeNull();
    }
  });
});
