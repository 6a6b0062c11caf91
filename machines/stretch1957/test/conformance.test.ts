import { conformanceChecks } from "@bigiron/conformance";
import { describe, it } from "vitest";
import plugin from "../src/index.js";

const program = (name, text) => ({ name, prepare: (computer) => computer.load(computer.assemble(text)) });
const firstChain = program("a word that points to itself", "loop: L @loop");
const secondChain = program("an endless second address", "L,S @last,,@loop\nlast: INDEX 100\nloop: L @loop");

describe("as in July 1957", () => {
  for (const { name, run } of conformanceChecks(plugin, { endless: [secondChain] })) it(name, run);
});

describe("with both other proposals", () => {
  const configuration = { floatingPoint: "march-1958", indexWords: "november-1956" };
  // The examples have already run in these settings; the checks that use random words have not.
  const checks = conformanceChecks(plugin, { configuration, endless: [{ ...firstChain, configuration }] }).filter(
    ({ name }) => /random|disassembly|endless/.test(name),
  );
  for (const { name, run } of checks) it(name, run);
});
