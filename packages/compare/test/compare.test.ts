import { examples } from "@bigiron/compiler";
import { createHost, InputError } from "@bigiron/host";
import { ratioToNumber } from "@bigiron/word";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare } from "../src/index.js";
import { parseExpression } from "../src/parts/expression.js";
import { markDifferences } from "../src/parts/program.js";
import { exercise } from "../src/parts/tasks.js";

const host = createHost();
const FIVE = ["ibm7030", "ibm709", "ibm701", "maniac2", "rice"];
const of = (entries, machine, more = () => true) => entries.find((entry) => entry.machine === machine && more(entry));
const fortran = (...lines) => ({
  name: "test.f",
  text: `${lines.map((line) => line.replace(/^(\d*) ?/, (_, n) => n.padEnd(6))).join("\n")}\n      END\n`,
});

describe("specifications", () => {
  it("finds how many digits a real holds at worst", async () => {
    const { specifications } = await compare(host, { specifications: true }, { machines: FIVE });
    // Half a unit in the last place of the least normal fraction.
    const bits = { ibm7030: 48, ibm709: 27, ibm701: 29 - Math.log2(10), maniac2: 28, rice: 40 };
    for (const [id, held] of Object.entries(bits)) {
      expect(
        Math.abs(of(specifications.entries, id).specification.reals.digits - held * Math.log10(2)),
        id,
      ).toBeLessThan(0.2);
    }
  });
});

describe("numbers", () => {
  const system = async (text, machine, id) =>
    of(
      (await compare(host, { numbers: text }, { machines: [machine] })).numbers.entries,
      machine,
      (entry) => entry.system.id === id,
    );

  it("shows a value's fields, every digit and the error", async () => {
    // 0.1 is 0.8 × 2^-3, and 0.8 × 2^27 = 107374182.4.
    const { result, error, cost } = await system("0.1", "ibm709", "float");
    expect(result.fields.map(({ bits }) => Number.parseInt(bits, 2))).toEqual([0, 125, 107374182]);
    expect([result.value, error, cost]).toEqual(["0.09999999962747097015380859375", "-3.73e-10", null]);
  });

  it("computes by a run, which truncates where holding a value would round", async () => {
    // 5/6 × 2^27 = 111848106.67.
    const { result, cost } = await system("5/6", "ibm709", "float");
    expect(Number.parseInt(result.fields[2].bits, 2)).toBe(111848106);
    expect(cost.instructions).toBeGreaterThan(2);
  });

  it("brings in ones in noisy mode where normalizing brings in zeros", async () => {
    const fraction = async (id) =>
      (await system("1.0001 − 1", "ibm7030", id)).result.fields.find(({ name }) => name === "fraction").bits;
    const [plain, noisy] = [await fraction("float"), await fraction("noisy")];
    expect([plain.slice(34), noisy.slice(34)]).toEqual(["0".repeat(14), "1".repeat(14)]);
    expect(noisy.slice(0, 34)).toBe(plain.slice(0, 34));
  });

  it("says which operand or result is out of range", async () => {
    expect((await system("1e60+1", "ibm709", "float")).problem).toBe("1e60 is out of its range");
    expect((await system("1e30 x 1e30", "ibm709", "float")).problem).toBe("the true result is out of its range");
    expect((await system("1e30*1e30", "ibm7030", "float")).relativeError).toBeLessThan(2 ** -45);
  });

  it("multiplies whole numbers exactly on every machine", async () => {
    const { numbers } = await compare(host, { numbers: "-123*45" }, { machines: FIVE });
    const integers = numbers.entries.filter(({ system }) => system.id === "integer");
    expect(integers.map(({ result }) => result.value)).toEqual(FIVE.map(() => "-5535"));
  });

  it("reads any text as an expression or refuses it", () => {
    expect(ratioToNumber(parseExpression("1e-2--.5").exact)).toBe(0.51);
    for (const bad of ["", "1/0", "1+2+3", "0x10", "1,5", "1e1000", "1".repeat(201)])
      expect(() => parseExpression(bad), bad).toThrow(InputError);
    const text = fc.string({ unit: fc.constantFrom(..."0019.e+-*/x é") });
    const reads = (typed) => {
      try {
        return parseExpression(typed).exact.denominator > 0n;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(text, reads), { numRuns: 500 });
  });
});

describe("workloads", () => {
  it("has answers that agree with plain floating point and the known count of primes", () => {
    const numbers = (values) => values.map(ratioToNumber);
    const { data, answers } = exercise("polynomial", 5);
    for (const [at, x] of numbers(data.X).entries()) {
      const horner = numbers(data.COEF).reduce((sum, coefficient) => sum * x + coefficient);
      expect(Math.abs(horner - ratioToNumber(answers[at].value)) / ratioToNumber(answers[at].scale)).toBeLessThan(
        1e-14,
      );
    }
    expect(exercise("sieve", 1).answers[0].value.numerator).toBe(168n);
    expect(exercise("sort", 1).data).not.toEqual(exercise("sort", 2).data);
  });

  it.each([1, 1961])("gets the right answers from every built-in machine with seed %i", async (seed) => {
    const { workloads } = await compare(host, { workloads: { seed } });
    expect(workloads.entries.filter(({ measures }) => !measures)).toEqual([]);
    expect(workloads.entries).toHaveLength(6 * host.ids.length);
  });

  it("counts what a reading of the 709's dot product gives, and sets ratios beside the published ones", async () => {
    const { workloads } = await compare(
      host,
      { workloads: { tasks: ["dot"] } },
      { machines: ["ibm7030", "harvest", "ibm709"] },
    );
    const [stretch, old] = ["ibm7030", "ibm709"].map((id) => of(workloads.entries, id).measures);
    // Eight instructions, five of them in the loop, which reads three words and writes one.
    expect(old).toMatchObject({ instructions: 503, codeBits: 8 * 36, reads: 300, writes: 101 });
    expect(workloads.baseline).toBe("ibm709");
    expect(workloads.published.map(({ machine }) => machine)).not.toContain("harvest");
    expect(workloads.published.find(({ ratio }) => ratio === 36).measured.speed).toBeCloseTo(
      old.microseconds / stretch.microseconds,
    );
  });

  it("takes a machine's settings, and refuses bad requests", async () => {
    const time = async (settings) =>
      (await compare(host, { workloads: { tasks: ["dot"] } }, { machines: ["ibm7030"], settings })).workloads.entries[0]
        .measures.microseconds;
    expect(await time({ ibm7030: { levels: 1 } })).toBeGreaterThan(await time({}));
    await expect(time({ ibm7030: { colour: 1 } })).rejects.toThrow(/colour/);
    await expect(time({ rice: {} })).rejects.toThrow(/not among/);
    await expect(compare(host, { workloads: { tasks: ["constructor"] } })).rejects.toThrow(/no task/);
    await expect(compare(host, {}, { machines: ["eniac"] })).rejects.toThrow(/no machine "eniac"/);
  });
});

describe("a program", () => {
  const run = async (program, options = {}) =>
    (await compare(host, { program }, { machines: FIVE, ...options })).program;

  it("marks the digits that differ from the most precise machine's", async () => {
    const { entries, reference, busiestLine } = await run(
      fortran("X=1.", "DO 1 I=1,2", "1 X=X/2.+1./3.", "PRINT 2,I,X", "2 FORMAT(I3,F12.9)"),
    );
    expect([reference, busiestLine]).toEqual(["ibm7030", 3]);
    expect(of(entries, "ibm7030").output[0].text.slice(3)).toBe(" 0.750000000");
    expect(of(entries, "ibm709").output[0].differs.length).toBeGreaterThan(0);
    expect(of(entries, "ibm709").excerpt.join()).toContain("FAD");
    expect(markDifferences(" 1.25 7", " 1.35 7").differs).toEqual([3]);
    expect(markDifferences("0.51 7 8", "0.5 7 9").differs).toEqual([3, 7]);
    expect(markDifferences("12", "1234").differs).toEqual([2]);
  });

  it("gives every machine the cards, and takes Madcap too", async () => {
    const cards = { name: "cards", text: new TextEncoder().encode("\ufeff 20\r\n 22") };
    const { entries } = await run({ ...fortran("READ 1,I,J", "K=I+J", "PRINT 1,K", "1 FORMAT(I3)"), cards });
    expect(entries.map(({ output }) => output[0].text)).toEqual(FIVE.map(() => " 42"));
    const rod = await run({ name: "rod.mad", text: examples.find(({ name }) => name === "rod.mad").source });
    expect(rod.entries.map(({ problem }) => problem)).toEqual(FIVE.map(() => null));
  });

  it("charges every machine one halt for a PRINT, and nothing for its FORMAT", async () => {
    const costs = async (format, ...body) =>
      (await run(fortran("X=1.5", "DO 1 I=1,100", "K=I", ...body, "1 CONTINUE", `2 FORMAT(${format})`))).entries.map(
        ({ cost }) => cost,
      );
    const [silent, printing] = [await costs("F5.1"), await costs("F5.1", "PRINT 2,X")];
    expect(await costs("9HSOME TEXT//E30.12", "PRINT 2,X")).toEqual(printing);
    for (const [at, { instructions, microseconds }] of printing.entries()) {
      expect(instructions - silent[at].instructions).toBe(100);
      expect(microseconds / silent[at].microseconds).toBeLessThan(2);
    }
  });

  it("says by how much it does not fit one machine, and runs it on the others", async () => {
    const { entries } = await run(fortran("DIMENSION A(3000)", "A(3000)=1.", "PRINT 1,A(3000)", "1 FORMAT(F4.1)"));
    const { problem, size } = of(entries, "ibm701");
    expect(problem).toContain(`by ${size.words - size.capacity} words`);
    expect(entries.filter(({ output }) => output[0]?.text === " 1.0")).toHaveLength(4);
  });

  it("ends an endless loop at the limit, endless printing at 10,000 lines, and all at an abort", async () => {
    const endless = fortran("1 I=I+1", "GO TO 1");
    for (const { problem } of (await run(endless, { limit: 1000 })).entries) expect(problem).toMatch(/Limit of 1000/);
    const [noisy] = (await run(fortran("1 PRINT 2", "GO TO 1", "2 FORMAT(2H A)"), { machines: ["ibm709"] })).entries;
    expect([noisy.problem, noisy.output.length]).toEqual(["it printed more than 10000 lines", 10_000]);
    await expect(run(endless, { limit: 2 ** 50, signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
  });

  it("reports a fault in the source once, with its line", async () => {
    await expect(run(fortran("X=1.", "PUNCH 1,X"))).rejects.toThrow(/^test\.f:2:\d+: error: .*PUNCH/);
    await expect(run({ name: "x.strap", text: "" })).rejects.toThrow(/only FORTRAN II/);
  });
});
