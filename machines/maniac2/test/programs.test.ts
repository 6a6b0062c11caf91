import { parseDecimal, ratio, ratioToNumber } from "@bigiron/word";
import { describe, expect, it } from "vitest";
import { describeWorkloads } from "../../../test/support/workloads.js";
import plugin from "../src/index.js";
import { bench, hex } from "./support.js";

const [real] = plugin.numbers;
const count = (length, make) => Array.from({ length }, (_, index) => make(index));

function output(name) {
  const { source, media = {} } = plugin.examples.find((example) => example.name === name);
  const maniac = bench().load(source, { name });
  for (const [unit, text] of Object.entries(media)) maniac.attach(unit, text);
  expect(maniac.run().reason).toBe("halt");
  return maniac.printed().trimEnd().split("\n");
}
const table = (name) => output(name).map((line) => line.trim().split(/ +/).map(Number));
const seven = (value) => Number(value.toPrecision(7));

describe("examples", () => {
  it("roots", () =>
    expect(table("roots.mac")).toEqual(count(10, (n) => [n + 1, (n + 1) ** 2, seven(Math.sqrt(n + 1))])));
  it("e", () => expect(output("e.mac")).toEqual(["718281828459045235360287471352662497757247093"]));
  it("tapes", () => expect(table("tapes.mac")).toEqual([[10, 20, 30, 60]]));
  it("base", () => expect(output("base.mac")).toEqual(count(9, (n) => hex(real.encode(ratio(16n ** BigInt(n), 3n))))));
  it("factorials", () => {
    const factorial = (n) => (n ? n * factorial(n - 1) : 1);
    expect(table("factorials.desc")).toEqual(count(12, (n) => [n + 1, seven(factorial(n + 1))]));
  });
});

it.each([
  ["=-524287", "printint", " -524287"],
  ["=0", "printint", "       0"],
  ["=0.0", "printfloat", "   0.0000000E+00"],
  ["=-0.00012345678", "printfloat", "  -0.1234568E-03"],
  ["=0.99999999", "printfloat", "   0.1000000E+01"],
  ["=5e33", "printfloat", "   0.5000000E+34"],
  ["=2.5e-30", "printfloat", "   0.2500000E-29"],
  ["=15", "printchar", "F"],
])("the library prints %s by %s", (literal, routine, text) => {
  const maniac = bench().load(`m->U ${literal}\nT ${routine}\nT printline\nStop\nINCLUDE print`);
  maniac.run();
  expect(maniac.printed()).toBe(`${text}\n`);
});

describe("numbers", () => {
  it("has the report's range", () => {
    expect(real.decode(0xf00000000001n)).toEqual(ratio(1n, 1n << 155n));
    expect(real.encode(ratio(1n, 1n << 155n))).toBe(0xf00000000001n);
    expect(real.encode(real.greatest)).toBe(0x77ffffffffffn);
    expect([real.encode(ratio(1n << 112n)), real.encode(ratio(1n, 1n << 157n))]).toEqual([null, null]);
  });

  it.each([
    ["float", "add", "2.5", "-2.25", 0.25],
    ["float", "subtract", "2.5", "2.5", 0],
    ["float", "multiply", "2.5", "0.4", 1],
    ["float", "multiply", "0", "0.001", 0],
    ["float", "divide", "1", "3", 1 / 3],
    ["integer", "add", "7", "-9", -2],
    ["integer", "subtract", "7", "-9", 16],
    ["integer", "multiply", "-700", "9", -6300],
    ["integer", "divide", "-59", "10", -5],
    ["fraction", "multiply", "0.5", "-0.3", -0.15],
    ["fraction", "divide", "0.1", "0.4", 0.25],
  ])("%s %s %s %s", (id, operation, a, b, expected) => {
    const system = plugin.numbers.find((each) => each.id === id);
    const maniac = bench().load(system.calculation(operation));
    maniac.machine.memory.write(maniac.wordOf("A"), system.encode(parseDecimal(a)));
    maniac.machine.memory.write(maniac.wordOf("B"), system.encode(parseDecimal(b)));
    expect(maniac.run().reason).toBe("halt");
    expect(ratioToNumber(system.decode(maniac.machine.memory.read(maniac.wordOf("RESULT"))))).toBeCloseTo(expected, 10);
  });
});

describeWorkloads(plugin, {
  real: (at, seed) => Math.round(80 * Math.sin(seed + at * at)) / 8,
  tolerance: (task, exact) => (task === "polynomial" ? 5e-7 * Math.abs(exact) : 0),
  integer: (value) => BigInt(value) << 24n,
  halted: ({ message }) => expect(message).toMatch(/stop order FF/),
});
