// These need the historical files, and are skipped unless BIGIRON_SOFTWARE names a folder that holds them.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findSoftware, operate } from "@bigiron/host/node";
import { expect, it } from "vitest";
import { procedures } from "../src/procedures.js";
import { loaded } from "./support.js";

const folder = process.env.BIGIRON_SOFTWARE;

async function found(name: string) {
  const procedure = procedures.find((candidate) => candidate.name === name) ?? procedures[0];
  const located = folder ? await findSoftware(folder, procedure.files) : [];
  const missing = located.length === 0 || located.some(({ path }) => path === null);
  async function run(job: string) {
    const files = Object.fromEntries(located.map(({ name, path }) => [name, readFileSync(path as string)]));
    const computer = await loaded("", procedure.configuration);
    return { computer, result: await operate(computer, procedure, { files, job }) };
  }
  return { missing, run };
}

const [speedEx, pact] = [await found("speedex"), await found("pact")];
const sample = join(folder ?? "", "HelloWorld_naa.txt");

it.skipIf(speedEx.missing || !existsSync(sample))("SpeedEx punches a card that prints HELLO WORLD", async () => {
  const { computer, result } = await speedEx.run(readFileSync(sample, "utf8"));
  expect(result).toMatchObject({ failure: null, stop: { message: "STOP 40 at 54" } });
  expect(computer.printed.at(-1)?.trim()).toBe("HELLO WORLD");
  expect(computer.unit("punch").view?.(0, 9).length).toBe(1);
});

it.skipIf(speedEx.missing)("SpeedEx assembles and lists a job of our own, given out of order", async () => {
  const cards = ["01020STS101020", "01000RAS101030", "01010ADS101040", "01030STA100040", "01040STA100002"];
  const origins = ["99997YEA100100", "99998YEA100000", "99999YEA100000"];
  const { computer, result } = await speedEx.run(
    [...cards, "", ...origins].map((card) => `${" ".repeat(9)}${card}\n`).join(""),
  );
  expect(result).toMatchObject({ failure: null, stop: { message: "STOP 102 at 102" } });
  expect(computer.examine("AC")).toBe(42n << 18n);
  expect(computer.printed).toContain(" 01010 AD S1 01040   0145 +11 0150");
});

it.skipIf(pact.missing)("PACT I compiles and runs a sum with a fraction in it", async () => {
  const last = (card: string) => `${card.padEnd(79)}+`;
  const cards = [
    "        SUM  1                  +38.5",
    "        SUM  2 +      4",
    "        SUM  3 EQ   TOT       17",
    "        SUM  4 LIST",
    last("        SUM  5 ID   TOT"),
    last(""),
  ];
  const { computer, result } = await pact.run(`${cards.join("\n")}\n`);
  expect(result.failure).toBeNull();
  expect(computer.printed.at(-1)).toBe("000042.50000");
});
