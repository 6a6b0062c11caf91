// The examples, workloads and calculations, against answers worked out on the host.

import { numberToRatio, ratioToNumber } from "@bigiron/word";
import { describe, expect, it } from "vitest";
import { describeWorkloads } from "../../../test/support/workloads.js";
import { examples } from "../src/examples.js";
import plugin from "../src/index.js";
import { numbers } from "../src/numbers.js";
import { loaded } from "./support.js";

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

describeWorkloads(plugin, {
  real: (at, seed) => 10 * Math.sin(seed * (at + 1) ** 2),
  point: (at) => Math.sin(6 * (at + 1) ** 2),
  tolerance: (task) => (task === "dot" ? 5e-4 : 5e-5),
  integer: BigInt,
  halted: ({ address }, { DONE }) => expect(address).toBe(Number(DONE.text)),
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
