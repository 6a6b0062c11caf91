// Every reader answers damaged input with a result or an InputError. FUZZ=100 makes a hundred times as many trials.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { convertMedia } from "@bigiron/io/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readConfiguration } from "../packages/cli/src/configuration-file.js";
import { scratchFolder } from "./support/command.js";
import { damaged, damagedBytes } from "./support/damage.js";
import { outcome, SOURCES, UNITS } from "./support/readers.js";

const SCALE = Number(process.env.FUZZ ?? 1);
const holds = (inputs, runs, check) => fc.assert(fc.asyncProperty(inputs, check), { numRuns: runs * SCALE });

it.each([...new Set(SOURCES.map(({ language }) => language))])("%s", async (language) => {
  const sources = SOURCES.filter((source) => source.language === language);
  const { translate, computer } = sources[0];
  await holds(damaged(sources.map(({ text }) => text)), 60, async (text) => {
    const { value, diagnostics } = await outcome(() => translate(text));
    if (value) return void (await outcome(() => computer.load(value)));
    const isPlaced = ({ line, column }) => Number.isInteger(line) && line > 0 && Number.isInteger(column) && column > 0;
    expect(diagnostics.some(({ severity }) => severity === "error") && diagnostics.every(isPlaced)).toBe(true);
  });
});

const CARDS = new TextEncoder().encode("12 34\n~raw00017777\n~\nAB\n");
const MEDIA = [
  CARDS,
  new TextEncoder().encode("12 34{177}\n"),
  new Uint8Array(64).fill(1).map((one, index) => (index % 8 < 4 ? one : 0)),
  ...["cbn", "simh", "p7b"].map((format) => convertMedia([{ name: "cards", bytes: CARDS }], format, "copy")),
];

it.each(UNITS)("$title", async ({ read }) => {
  await holds(
    fc.tuple(damagedBytes(MEDIA), fc.constantFrom("medium", "medium.txt", "medium.bin")),
    60,
    async ([bytes, name]) => {
      const { message = name } = await outcome(() => read(bytes, name));
      expect(message).toContain(name);
    },
  );
});

it("a configuration", async () => {
  const file = join(scratchFolder(), "settings.json");
  await holds(damaged(['{\n  "version": 1,\n  "memoryWords": 16384,\n  "timing": "built"\n}\n']), 100, async (text) => {
    writeFileSync(file, text);
    const { message = file } = await outcome(() => readConfiguration(file));
    expect(message).toContain(file);
  });
});
