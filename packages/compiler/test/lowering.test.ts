import { describe, expect, it } from "vitest";
import { evaluated, exercises, forgiving, moduleOf, programs } from "./printed.js";
import { randomProgram } from "./random.js";
import { lowered, runSteps, type Shape } from "./step-machine.js";

const SHAPES: Record<string, Shape> = {
  "one register": { indexRegisters: 1, tests: ["zero", "plus"], loops: "count" },
  "three registers and a link": {
    indexRegisters: 3,
    linkRegisters: [0],
    tests: ["zero", "nonzero", "plus", "minus"],
    loops: "limit",
  },
  "many registers": {
    indexRegisters: 15,
    tests: ["negative", "notNegative", "positive", "zero", "minus"],
    loops: "count",
    remainder: true,
    functions: ["sqrt", "log"],
  },
  "no loop instruction": { indexRegisters: 32, tests: ["zero", "plus"] },
};
const RANDOM_PROGRAMS = Number(process.env.RANDOM_PROGRAMS ?? 25);

describe.each(Object.entries(SHAPES))("lowering for %s", (_, shape) => {
  it.each(shape.indexRegisters === 1 ? [...programs, ...exercises] : programs)(
    "keeps the meaning of $name",
    ({ text, cards, printed }) => {
      expect(forgiving(runSteps(moduleOf(text), shape, cards).printed, printed)).toBe(printed);
    },
  );

  it("keeps the meaning of random programs", { timeout: 600_000 }, () => {
    for (let seed = 0; seed < RANDOM_PROGRAMS; seed++) {
      const text = randomProgram(1000 + seed, 14);
      const { printed } = evaluated(text);
      expect(forgiving(runSteps(moduleOf(text), shape).printed, printed), text).toBe(printed);
    }
  });
});

describe("the steps", () => {
  const stepsOf = (text: string) =>
    lowered(moduleOf(text), SHAPES["three registers and a link"]).steps.filter(({ op }) => op !== "remark");

  it("run the inner loop of a matrix product on index registers alone", () => {
    const steps = stepsOf(`
      DIMENSION A(9,9),B(9,9),C(9,9)
      DO 1 I=1,9
      DO 1 J=1,9
      DO 1 K=1,9
    1 C(I,J)=C(I,J)+A(I,K)*B(K,J)
`).map(({ op }) => op);
    expect(steps.slice(steps.indexOf("beginLoop") + 2, steps.indexOf("endLoop"))).toEqual([
      "load",
      "arithmetic",
      "arithmetic",
      "store",
      "stepIndex",
    ]);
  });

  it("keep the sign of a zero only where it can be printed", () => {
    const steps = stepsOf("      I=J-K\n      L=J*K\n      M=I\n      PRINT 1,M\n    1 FORMAT(I3)\n");
    expect(steps.filter(({ op }) => op === "arithmetic")).toMatchObject([{ signed: true }, { signed: false }]);
  });

  it("count a DO's passes without loading them again", () => {
    const steps = stepsOf("      DIMENSION A(9)\n      DO 1 I=1,N\n    1 A(I)=0.\n");
    expect(steps.slice(1, 4).map(({ op }) => op)).toEqual(["load", "store", "test"]);
  });

  it("leave out routines that are never called", () => {
    const steps = stepsOf("      X=ATANF(Y)\n      END\n      SUBROUTINE UNUSED\n      X=SINF(Y)\n      END\n");
    expect(steps.filter(({ op }) => op === "enter")).toEqual([{ op: "enter", label: expect.stringMatching(/^ATAN/) }]);
  });
});

describe.each([27, 48])("the library at %i bits", (precision) => {
  const across = (least: number, most: number) =>
    Array.from({ length: 23 }, (_, at) => least + ((most - least) * at) / 22.3);
  const magnitudes = across(-30, 30).map((power) => 10 ** power);
  it.each([
    ["SQRTF(X)", Math.sqrt, magnitudes, "relative"],
    ["LOGF(X)", Math.log, [...magnitudes, ...across(0.5, 2)], "relative"],
    ["EXPF(X)", Math.exp, [...across(-80, 80), ...across(-1, 1)], "relative"],
    ["SINF(X)", Math.sin, [...across(-7, 7), ...across(0, 1000)], "absolute"],
    ["COSF(X)", Math.cos, [...across(-7, 7), ...across(0, 1000)], "absolute"],
    ["ATANF(X)", Math.atan, [...magnitudes, ...across(-4, 4)], "relative"],
    ["TANHF(X)", Math.tanh, [...magnitudes, ...across(-1, 3)], "relative"],
    ["INTF(X)", Math.trunc, [...across(-9, 9), ...across(-1e8, 1e8)], "absolute"],
    ["X**(-7)", (x) => x ** -7, across(-3, 3), "relative"],
  ])("computes %s", (call, exact, values, measure) => {
    const source = `      DIMENSION Y(99)\n      DO 2 I=1,99\n      READ 1,X\n    2 Y(I)=${call}\n    1 FORMAT(E30.0)\n`;
    const cards = values.map((x) => x.toExponential(17).padStart(30)).join("\n");
    const { memory, addresses } = runSteps(moduleOf(source), SHAPES["one register"], cards, precision);
    for (const [at, x] of values.entries()) {
      const error = Math.abs(memory[(addresses.get("Y") as number) + at] - exact(x));
      expect(error, `at ${x}`).toBeLessThanOrEqual(
        4 * 2 ** -precision * (measure === "relative" ? Math.abs(exact(x)) : 1),
      );
    }
  });
});
