import { InputError } from "@bigiron/plugin";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseValues, pipelineSvg, pipelineText, stretchOf, sweepCases, sweepTable, timeByLine } from "../src/index.js";

const event = (unit, kind, from, to, instruction) => ({ unit, kind, from, to, instruction, location: instruction });
const pipeline = {
  units: [
    { name: "fetcher", abbreviation: "F" },
    { name: "adder", abbreviation: "A" },
  ],
  step: 0.5,
  events: [
    event(0, "work", 0, 1, 7),
    event(1, "wait", 0, 1.5, 7),
    event(1, "work", 1, 1.5, 7),
    event(0, "wasted", 1, 1.5, 7),
    event(0, "conflict", 1.5, 2, 8),
    event(1, "work", 1.5, 1e6, null),
  ],
};

describe("the pipeline chart", () => {
  it("has a line a step, and shortens a lull", () => {
    expect(pipelineText(pipeline).split("\n").slice(0, 8)).toEqual([
      "       µs    F   A",
      "      0.0    1   W",
      "      0.5    1   W",
      "      1.0    x   1",
      "      1.5    C  io",
      "      2.0    .  io",
      "        :   the same for 999997.0 µs",
      " 999999.5    .  io",
    ]);
  });

  it("keeps labels as text in SVG, and stays small over a lull", () => {
    const svg = pipelineSvg(pipeline, { label: () => "<b>&" });
    expect([svg.includes("&#60;b&#62;&#38;"), svg.includes("<b>"), svg.length < 5000]).toEqual([true, false, true]);
  });

  it("can be cut to some instructions, or to none", () => {
    expect(stretchOf(pipeline, 8, 1).events).toEqual(pipeline.events.slice(4));
    expect(pipelineText(stretchOf(pipeline, 9, 1))).toBe("Nothing has run.");
    expect(pipelineSvg(stretchOf(pipeline, 9, 1))).not.toMatch(/NaN|Infinity/);
  });
});

it("gathers places by source line", () => {
  const places = [0, 32, 64].map((location) => ({ location, executions: 2, microseconds: [1, location] }));
  const map = [0, 32].map((location) => ({ location, bits: 32, kind: "code", file: "a", line: 5 }));
  expect(timeByLine({ places }, map)).toEqual([
    { location: 64, file: null, line: null, instructions: 2, microseconds: 65, causes: [1, 64] },
    { location: 0, file: "a", line: 5, instructions: 4, microseconds: 34, causes: [2, 32] },
  ]);
});

describe("a sweep", () => {
  it.each([
    ["0..2, 8,2", "0 1 2 8"],
    ["0.1..0.4:.1", "0.1 0.2 0.3 0.4"],
    ["3..1", "3 2 1"],
    ["on,off", "on off"],
  ])("reads %s", (text, values) => {
    expect(parseValues(text).join(" ")).toBe(values);
  });

  it.each(["1,,2", "1..", "1...3", "1…3", "1..2:0", "0..99999999999", "a..b"])("refuses %s", (text) => {
    expect(() => parseValues(text)).toThrow(InputError);
  });

  it("gives values or a diagnostic for any text", () => {
    const check = (text) => {
      try {
        return parseValues(text).every((value) => value !== "" && value !== "NaN");
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(..."019.,:- e", "..") }), check), { numRuns: 2000 });
  });

  const axes = [
    { setting: "a", values: [1, 2] },
    { setting: "b", values: ["x", "y"] },
  ];

  it("makes every combination, within a limit", () => {
    expect(sweepCases(axes).map(({ a, b }) => a + b)).toEqual(["1x", "2x", "1y", "2y"]);
    expect(() => sweepCases([axes[0], axes[0]])).toThrow(/varied twice/);
    expect(() => sweepCases(["a", "b"].map((setting) => ({ setting, values: parseValues("1..101") })))).toThrow(
      /10201 runs/,
    );
  });

  it("gives speed against the first run", () => {
    const rows = [8, 2].map((microseconds, a) => ({
      settings: { a },
      stop: { reason: "halt" },
      instructions: 1,
      microseconds,
    }));
    expect(sweepTable([axes[0]], rows).rows).toEqual([
      [0, 1, 8, 1, "halt"],
      [1, 1, 2, 4, "halt"],
    ]);
  });
});
