import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bigiron, scratchFolder } from "./support/command.js";

const SUM = "      READ 1,I,J\n      K=I+J\n      PRINT 1,K\n    1 FORMAT(I3)\n      END\n";
const PLUGIN = `export default {
  manifest: { contract: 1, id: "mine", name: "My machine", year: 1955, summary: "Does nothing", wordBits: 20, radix: 10,
    memory: { words: 64 }, registers: [{ name: "PC", bits: 6, help: "Counter", role: "counter" }] },
  create() { throw new Error("not built yet"); },
};`;

it("gives an overview in which an outside plugin takes part", () => {
  const folder = scratchFolder({ "mine.mjs": PLUGIN });
  const { status, stdout } = bigiron("compare --plugin ./mine.mjs --machines ibm7030,ibm709,mine", folder);
  expect(status).toBe(0);
  expect(stdout).toMatch(/mine +My machine +1955 +20 +64/);
  expect(stdout).toMatch(/ibm7030 +ibm709 +36 /);
  expect(stdout).toContain("mine: it has no such workload");
});

it("runs a program on its cards, and takes the format from the ending of the report's name", () => {
  const folder = scratchFolder({ "sum.f": SUM, "sum.txt": " 20\n 22\n" });
  expect(bigiron("compare sum.f --cards sum.txt --machines rice,ibm701 -o sum.html", folder).status).toBe(0);
  expect(readFileSync(join(folder, "sum.html"), "utf8")).toMatch(/^<!doctype html>.*not a historical one.*<svg.* 42</s);
  const unfed = bigiron("compare sum.f --machines rice --json", folder);
  expect([unfed.status, unfed.json().program.entries[0].problem]).toEqual([
    1,
    expect.stringContaining("nothing in the reader"),
  ]);
});

it.each([
  ["compare ibm709", "--machines"],
  ["compare numbers 1/0", "division by zero"],
  ["compare sum.f -o report.pdf", "--format"],
  ["compare sum.f -o sum.f --format text", "would replace"],
  ["compare workloads --set levels=2", "machine.setting=value"],
])("refuses %s", (command, cause) => {
  const { status, stdout, stderr } = bigiron(command, scratchFolder({ "sum.f": SUM }));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(cause);
});
