import { readFileSync } from "node:fs";
import { markdown } from "@bigiron/report";
import { findingTable, runStudy } from "@bigiron/timing";
import { expect, it } from "vitest";
import { decode } from "../../src/cpu/decode.js";
import plugin from "../../src/index.js";
import { host, loaded } from "./support.js";

const [study] = plugin.timing.studies;
const GROUPS = {
  floating: "floating",
  directIndex: "index",
  immediateIndex: "index",
  countBranch: "index",
  integer: "field",
  branch: "branch",
  indicatorBranch: "branch",
};

// Cocke and Kolsky, section V. The reactor's multiplies are 39% of its 90%.
it.each([
  ["mesh", { floating: 85, index: 14, field: 1, branch: 0 }],
  ["monte-carlo", { floating: 47, index: 15, field: 0, branch: 36 }],
  ["reactor", { floating: 90, index: 10, field: 0, branch: 0, multiply: 35.1 }],
  ["polynomial", { floating: 71, index: 10, field: 6, branch: 13 }],
  ["equations", { floating: 67, index: 33, field: 0, branch: 0 }],
])("%s runs their mix of instructions, within three points", async (name, mix) => {
  const computer = await loaded(study.programs.find((program) => program.name === name).source);
  const { machine } = computer;
  const seen = { floating: 0, index: 0, field: 0, branch: 0, multiply: 0 };
  do {
    const operation = decode(...machine.memory.cells.subarray(machine.location / 32, machine.location / 32 + 2));
    seen[GROUPS[operation.class]]++;
    if (operation.mnemonic === "*") seen.multiply++;
  } while (!computer.advance(1));
  for (const [group, share] of Object.entries(mix)) {
    expect(Math.abs((100 * seen[group]) / machine.instructions - share), group).toBeLessThan(3);
  }
});

it("T11: the manual shows each of the seventeen findings as it comes out", async () => {
  const result = await runStudy(host, "ibm7030", { ...study, figures: [] });
  expect(result.findings.map(({ id }) => id)).toEqual(Array.from({ length: 17 }, (_, at) => `F${at + 1}`));
  const page = readFileSync(new URL("../../../../docs/machines/lookahead.md", import.meta.url), "utf8");
  expect(page).toContain(markdown(findingTable(result)));
}, 60_000);
