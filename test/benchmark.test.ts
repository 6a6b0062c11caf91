import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratchFolder } from "./support/command.js";

const node = (...words) => spawnSync(process.execPath, words, { cwd: ROOT, encoding: "utf8" });

/** Runs the benchmark on a 709 image that copies 5 to word 201 and halts, and is said to leave `bits` there. */
function benchmark(bits) {
  const loop = { name: "copy", machine: "ibm709", program: "copy.words", start: "0o100", instructions: 3 };
  const folder = scratchFolder({
    "copy.words": "0o100 0o050000000200\n0o101 0o060100000201\n0o200 0o5\n",
    "bench.cases.json": JSON.stringify([{ ...loop, expect: [{ at: "0o201", bits: [bits] }] }]),
    "page.md": "before\n<!-- figures -->\nold\n<!-- end of figures -->\nafter\n",
  });
  const page = join(folder, "page.md");
  const run = node("bench/run.mjs", "loops", "--rounds", "1", "--loops", folder, "--write", page);
  return { ...run, page: readFileSync(page, "utf8") };
}

it("the benchmark replaces a page's figures and nothing else", () => {
  const { status, page } = benchmark("0x5");
  expect(status).toBe(0);
  expect(page).toMatch(/^before\n<!-- figures -->\n.*\| copy \|.*<!-- end of figures -->\nafter\n$/s);
  expect(page).not.toContain("\nold\n");
});

it("the benchmark fails on a wrong final word, and writes no figures", () => {
  const { status, stderr, page } = benchmark("0x6");
  expect([status, stderr]).toEqual([1, expect.stringContaining("is 5, not 6")]);
  expect(page).toContain("\nold\n");
});

it("V8 accepts the bytecode that the build saved", () => {
  const script = `const { bytecodeFile, compile } = require("./bin/bundle.js");
    compile("dist/cli/main.cjs", fs.readFileSync(bytecodeFile("dist/cli/main.cjs")))`;
  expect(node("-p", `${script}.cachedDataRejected`).stdout).toBe("false\n");
});
