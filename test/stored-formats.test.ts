// The samples were written by earlier versions and are never rewritten: a new version of a format adds new ones.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createHost } from "@bigiron/host";
import { expect, it } from "vitest";
import { bigiron, ROOT } from "./support/command.js";

const SAMPLES = join(ROOT, "test/samples");
const snapshots = readdirSync(join(SAMPLES, "snapshots")).filter((name) => name.endsWith(".json"));

it("keeps a snapshot of every machine", () => {
  expect(snapshots.map((name) => name.split(".")[0])).toEqual(expect.arrayContaining([...createHost().ids]));
});

// Each was taken in the middle of a run; the text beside it is what the same run, unbroken, went on to print.
it.each(snapshots)("finishes the run in %s", (name) => {
  const { status, json } = bigiron([
    "run",
    name.split(".")[0],
    "--restore",
    join(SAMPLES, "snapshots", name),
    "--json",
  ]);
  expect([status, json().stop.reason]).toEqual([0, "halt"]);
  expect(json().printed).toBe(readFileSync(join(SAMPLES, "snapshots", name.replace(/json$/, "txt")), "utf8"));
});

it("reads a configuration and a memory image of version 1", () => {
  const { json } = bigiron("run ibm7030 image.words --config configuration.json --json --dump 0o101", SAMPLES);
  expect([json().stop.reason, json().dump]).toEqual(["halt", { "0o101": ["0x0123456789abcdef"] }]);
  expect(bigiron("run ibm7030 image.words --config configuration.json --dump 16384", SAMPLES).stderr).toMatch(
    /outside memory/,
  );
});
