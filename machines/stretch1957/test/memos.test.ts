// What the memos themselves work out, and the programs that come with the machine.

import { createHost } from "@bigiron/host";
import { describe, expect, it } from "vitest";
import { describeWorkloads } from "../../../test/support/workloads.js";
import plugin from "../src/index.js";
import { indexWord, load, NOVEMBER_1956 } from "./support.js";

describe("speeds (sections I.B and I.C)", () => {
  const time = (text, steps) => load(`${text}|F: FLOAT 3|ORG MAIN|X: FLOAT 3, 3`).run(steps).machine.microseconds;
  it.each([
    ["L X", 0.8],
    ["L F", 0.2],
    ["L X1", 0.2],
    ["ST X", 0.1],
    ["A F", 0.2 + 0.6],
    ["M F", 0.2 + 1.2],
    ["D F", 0.2 + 1.8],
  ])("%s takes %d µs", (text, microseconds) => {
    expect(time(text, 1)).toBeCloseTo(microseconds, 9);
  });

  it.each([
    ["L X|M X", 2.8],
    ["L,T X,,X14|M X14", 1.2],
    ["L X|M X+1", 1.6],
  ])("%s waits %d µs before it multiplies", (text, wait) => {
    expect(time(text, 2) - 1.2).toBeCloseTo(wait, 9);
  });
});

describe("chain indexing", () => {
  /** Sums the neighbours of the cell at G, with a chain that skips the cell itself. */
  const ring = (width, grid) =>
    load(`TS *+1,3,R0|L ZERO|SUM: A G,3|IBR SUM,3,1|BVGN SUM,3,${width}+1|ST G|HALT
      R0: INDEX -${width}-1,3,R1|R1: INDEX -1,1,R2|R2: INDEX 1,1,R3|R3: INDEX ${width}-1,3,R0|ORG MAIN|${grid}`);

  it("visits the eight neighbours in rows of five, and returns to its first word", () => {
    const rig = ring(5, "BSS 6|G: BSS 7");
    const offsets = [];
    rig.machine.memory.watcher = { read: (word) => word >= 1024 && offsets.push(word - rig.address("G")), write() {} };
    expect(rig.run().word("X3")).toBe(rig.word("R0"));
    expect(offsets).toEqual([-6, -5, -4, -1, 1, 4, 5, 6]);
  });

  it("makes 40 of the centre of 1 to 9", () => {
    expect(ring(3, "FLOAT 1,2,3,4|G: FLOAT 5,6,7,8,9").run().real("G")).toBe(40);
  });
});

it.each([
  ["37", 37n, 0n],
  ["BF(37,0)", 37n, 0n],
  ["BF(1,19)", 1n, 19n],
])("the bit field %s has address %d and length %d", (text, address, length) => {
  expect((load(`I: BB 0,,${text}`).word("I") >> 8n) & 0xfffn).toBe((length << 6n) | address);
});

describe("the index words of November 1956", () => {
  /** The words that five passes of an instruction read. */
  function visits(operand, first, second = "COMPARE 0") {
    const rig = load(`TS *+1,1,P|TS *+1,2,Q|${`L ${operand}|`.repeat(5)}HALT|P: ${first}|Q: ${second}`, NOVEMBER_1956);
    const words = [];
    rig.machine.memory.watcher = { read: (word) => word >= 90 && words.push(word), write() {} };
    rig.run();
    return words;
  }

  it.each([
    ["1,1", "COMPARE 100,100,103", [101, 102, 103, 101, 102]],
    ["-2,1", "COMPARE 110,200,106", [108, 106, 198, 196, 194]],
    ["1,1", "COUNT 100,200,2,-1", [101, 102, 201, 202, 203]],
    ["1,1", "COUNT 100,200,-6,2", [101, 102, 103, 201, 202]],
    ["200,1", "COMPARE -100,-100,300", [100, 300, 100, 300, 100]],
  ])("L %s with %s", (operand, word, addresses) => {
    expect(visits(operand, word)).toEqual(addresses);
  });

  it("leaves the running sum in each of two registers", () => {
    expect(visits("1,G(1,2)", "COMPARE 0", "COMPARE 100")).toEqual([101, 103, 106, 110, 115]);
  });

  it("lays the fields out as the memo lists them", () => {
    const { word } = load("A: COMPARE 1,2,-3|B: COUNT 1,2,3,-4", NOVEMBER_1956);
    expect([word("A"), word("B")]).toEqual([
      (7n << 42n) | (4n << 21n) | 2n,
      (1n << 63n) | (9n << 53n) | (6n << 42n) | (4n << 21n) | 2n,
    ]);
  });
});

describe("examples", () => {
  const roots = Array.from({ length: 10 }, (_, n) => `${n + 1} ${Number(Math.sqrt(n + 1).toPrecision(13))}`);
  const days = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"];
  const printed = {
    "neighbours.s57": ["SUMS OF NEIGHBOURS", "45 37 44", "39 41 47"],
    "roots.s57": roots,
    "tags.s57": ["5 NUMBERS, WITH SUM 25", "3 NUMBERS, WITH SUM 0.875", "2 NUMBERS, WITH SUM -150"],
    "mean.s57": ["RAINFALL", "MEAN 3.25"],
    "sigma.s57": ["3(1/3)-1 1.7763568394E-15", "AUGMENT 0", "MAGNITUDE -2", "ROOT OF 3 1.732050807569"],
    "advance.s57": Array.from({ length: 7 }, (_, n) => `${days[n % 5]} ${["RED", "WHITE", "BLUE"][n % 3]}`),
  };
  it.each(plugin.examples)("$name", async ({ name, source, configuration, media = {} }) => {
    const computer = await createHost().create("stretch1957", configuration);
    const lines = [];
    computer.onOutput(({ line }) => lines.push(line.trim().replace(/ +/g, " ")));
    computer.load(computer.assemble(source));
    for (const [unit, text] of Object.entries(media)) computer.attach(unit, text);
    await computer.run({ limit: 10_000 });
    expect(lines).toEqual(printed[name]);
  });
});

describeWorkloads(plugin, { real: (at, seed) => ((at * at * seed + at) % 9) - 4, integer: indexWord });
