// Every reader answers damaged input with a result or an InputError. FUZZ=100 makes a hundred times as many trials.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { convertMedia } from "@bigiron/io/internal";
import { InputError } from "@bigiron/plugin";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readConfiguration } from "../packages/cli/src/configuration-file.js";
import { scratchFolder } from "./support/command.js";
import { damaged, damagedBytes } from "./support/damage.js";
import { host, outcome, SOURCES, UNITS } from "./support/readers.js";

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

it.each([
  ["memoryWords", "nested more than 32 deep"],
  ["version", "must be a number"],
])("a configuration's %s cannot be nested without end", async (name, complaint) => {
  const folder = scratchFolder({ deep: `{"${name}": ${"[".repeat(30_000)}${"]".repeat(30_000)}}` });
  const { message } = await outcome(() => host.create("ibm7030", readConfiguration(join(folder, "deep"))));
  expect(message).toContain(complaint);
});

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const NESTED = `${"(".repeat(900)}1${")".repeat(900)}`;

/** How each assembly language includes a file, defines a name, and uses a value. */
const ASSEMBLERS = [
  ["ibm7030", (file) => `\tINCLUDE, ${file}`, (name, value) => `${name}\tSYN, ${value}`, (value) => `\tB, ${value}`],
  ["ibm709", (file) => `\tINCLUDE\t${file}`, (name, value) => `${name}\tEQU\t${value}`, (value) => `\tTRA\t${value}`],
  ["ibm701", (file) => ` INCLUDE ${file}`, (name, value) => `${name}: EQU ${value}`, (value) => ` TR ${value}`],
  ["maniac2", (file) => ` INCLUDE ${file}`, (name, value) => `${name}: EQU ${value}`, (value) => ` T ${value}`],
  [
    "rice",
    (file) => `\t\tINCLUDE\t${file}`,
    (name, value) => `${name}\t\tEQU\t${value}`,
    (value) => `\t\tTRA\t${value}`,
  ],
  ["stretch1957", (file) => ` INCLUDE ${file}`, (name, value) => `${name}: EQU ${value}`, (value) => ` A ${value}`],
];

it.each(ASSEMBLERS)("%s refuses what is endless or too deep", async (id, include, define, use) => {
  const { computer } = SOURCES.find((source) => source.id === id);
  const assemble = (text, included) => () =>
    computer.assemble({ name: "top", text }, { include: (name) => ({ name, text: included(name) }) });
  expect(assemble(include("top"), () => include("top"))).toThrow(/^top:1:\d+: error: "top" includes itself/);
  expect(assemble(include("a"), (name) => include(`${name}a`))).toThrow(/includes are nested more than 16 deep/);
  const tenfold = (name) => (name.length < 9 ? lines(10, () => include(`${name}a`)) : " ".repeat(50_000));
  expect(assemble(include("a"), tenfold)).toThrow(/longer than 20000000 characters/);
  expect(assemble(use(NESTED))).toThrow(/^top:1:\d+: error: /);
  const chain = lines(3000, (index) => define(`N${index}`, `N${index + 1}`));
  expect(assemble(`${use("N0")}\n${chain}${define("N3000", "100")}`)).toThrow(/forward more than \d+ deep|above/);
});

it.each(SOURCES.filter(({ language }, index) => SOURCES.findIndex((one) => one.language === language) === index))(
  "$language refuses one enormous line, and too many lines, briefly",
  async ({ translate }) => {
    for (const text of ["1".repeat(1_000_000), "\n".repeat(1_000_002)]) {
      expect((await outcome(() => translate(text))).message).toMatch(/^.{20,400}$/s);
    }
  },
);

it("a file that cannot be included is reported at the line that asks for it", () => {
  const include = (name) => {
    throw new InputError(`${name}: it is a folder`);
  };
  const { computer } = SOURCES.find(({ id }) => id === "ibm709");
  expect(() => computer.assemble("\n\tINCLUDE\tparts\n", { include })).toThrow(
    "source:2:10: error: parts: it is a folder",
  );
});
