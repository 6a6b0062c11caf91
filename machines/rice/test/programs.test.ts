import { conformanceChecks } from "@bigiron/conformance";
import { parseDecimal, ratio } from "@bigiron/word";
import { describe, expect, it } from "vitest";
import { describeWorkloads } from "../../../test/support/workloads.js";
import plugin from "../src/index.js";
import { characters, numbers } from "../src/numbers.js";
import { Bench, int, program, real } from "./support.js";

describe("the conformance kit", () => {
  const source = (text: string) => (computer) => computer.load(computer.assemble({ name: "test.ap1", text }));
  const boot = (computer) => {
    const { unit, medium } = plugin.assembler.punch(program(plugin.examples[3].source), {});
    computer.attach(unit, medium.bytes, { format: medium.format });
    computer.boot(unit);
  };
  const endless = [
    { name: "an indirect loop", prepare: source(" ORG 100\nL CLA *L") },
    { name: "an endless repeat", prepare: source(" SB1,ERM 1\n ADD B1") },
  ];
  for (const { name, run } of conformanceChecks(plugin, { scenarios: [{ name: "a load", prepare: boot }], endless })) {
    it(name, run);
  }
});

describe("the examples", () => {
  function run(name: string) {
    const { source, configuration, media = {} } = plugin.examples.find((example) => example.name === name);
    const bench = new Bench(configuration).load(source, name);
    for (const [unit, text] of Object.entries(media)) {
      bench.machine.units[unit].attach({ name: "tape.txt", bytes: new TextEncoder().encode(text) });
    }
    expect(bench.machine.run(1e6)?.reason).toBe("halt");
    return bench;
  }
  const figures = (name: string) => run(name).printed.trim().split("\n").slice(1).join(" ").trim().split(/\s+/);
  const upTo = (count: number) => Array.from({ length: count }, (_, n) => n + 1);

  it("hello", () => expect(run("hello.ap1").printed).toBe("HELLO RICE\n140000000000000000\n"));

  it("primes", () => {
    const primes = upTo(199).filter((n) => upTo(n).filter((d) => n % d === 0).length === 2);
    expect(figures("primes.ap1")).toEqual(primes.map(String));
  });

  it("roots", () => expect(figures("roots.ap2")).toEqual(upTo(10).flatMap((n) => [`${n}`, Math.sqrt(n).toFixed(10)])));

  it("repeat", () => expect(run("repeat.ap1").printed).toMatch(/^SUM OF THE LIST +2155\nFIRST ABOVE 100 +144\n$/));

  it("tape", () => {
    const { printed, machine } = run("tape.ap1");
    expect(printed).toMatch(new RegExp(`^TOTAL +${1958 + 1961 + 54 + 108 + 32752}\n$`));
    expect(new TextDecoder().decode(machine.units.punch.contents())).toBe("1958 1961\n54 108 32752.");
  });

  it("design1958", () => {
    const typed = run("design1958.ap1").printed.trim().split("\n");
    expect(typed.map((line) => Number.parseInt(line, 8))).toEqual([1, 1, 2, 3, 5, 8, 13, 21, 34, 55]);
  });
});

it("the print routines set signs, points and both halves of the line", () => {
  const integers = ["Z", "-a7", "d140737488355327"].flatMap((n) => [`CLA ${n}`, "TSR PUTINT"]);
  const reals = ["Z", "-d0.0625", "d999.9999999", "-d12345678.5", "d0.1"].flatMap((x) => [`CLA ${x}`, "TSR PUTFLT"]);
  const bench = new Bench().lines(...integers, ...reals, "TSR PUTLIN", "TSR PUTLIN", "HTR Z", "INCLUDE print");
  bench.machine.run(1e5);
  const fields = ["0", "-7", "140737488355327", "0.000000", "-0.062500", "1000.000000", "-12345678.500000", "0.100000"];
  expect(bench.printed).toBe(`${fields.map((text) => text.padStart(9)).join("")}\n\n`);
});

function compute(source: string, data: Record<string, bigint[]>, result: string, count = 1) {
  const bench = new Bench().load(source);
  const { memory } = bench.machine;
  for (const [name, words] of Object.entries(data)) {
    for (const [at, word] of words.entries()) memory.write(bench.address(name) + at, word);
  }
  expect(bench.machine.run(1e6)?.reason).toBe("halt");
  return Array.from({ length: count }, (_, at) => memory.read(bench.address(result) + at));
}

describe("numbers", () => {
  it.each([
    ["float", "-7.5", "2.5", ["-5", "-10", "-18.75", "-3"]],
    ["unrounded", "7.5", "0.5", ["8", null, "3.75", "15"]],
    ["integer", "-45", "7", ["-38", "-52", "-315", "-6"]],
    ["fraction", "-0.125", "0.5", ["0.375", "-0.625", "-0.0625", "-0.25"]],
  ])("%s calculates", (id, a, b, results) => {
    const system = numbers.find((each) => each.id === id);
    const data = { A: [system.encode(parseDecimal(a))], B: [system.encode(parseDecimal(b))] };
    for (const [at, operation] of (["add", "subtract", "multiply", "divide"] as const).entries()) {
      const [result] = compute(system.calculation(operation), data, "RESULT");
      // Unrounded, a difference falls one unit short.
      expect(system.decode(result)).toEqual(results[at] ? parseDecimal(results[at]) : system.decode(real("7") - 1n));
    }
  });

  it("holds its limits and nothing beyond", () => {
    for (const { encode, decode, least, greatest } of numbers) {
      expect([least, greatest].map((value) => decode(encode(value)))).toEqual([least, greatest]);
      expect(encode(ratio(greatest.numerator * 2n, greatest.denominator))).toBeNull();
    }
    expect([characters.encode("?"), characters.encode("TEN LETTERS")]).toEqual([null, null]);
  });
});

describeWorkloads(plugin, {
  real: (at, seed) => 10 * Math.sin(seed * (at + 1)),
  tolerance: (_, exact) => 1e-9 * Math.max(1, Math.abs(exact)),
  integer: int,
});
