import { conformanceChecks } from "@bigiron/conformance";
import { describe, expect, it } from "vitest";
import { ENDLESS, toy } from "../../../test/support/toy.js";

const options = { endless: [{ name: "a chain", prepare: (computer) => computer.load(computer.assemble(ENDLESS)) }] };

describe("a sound plugin", () => {
  for (const { name, run } of conformanceChecks(toy, options)) it(name, run);
});

/** The toy, with each new machine spoilt. */
function spoilt(spoil) {
  return {
    ...toy,
    create(configuration, environment) {
      const machine = toy.create(configuration, environment);
      spoil(machine, machine.run);
      return machine;
    },
  };
}

/** The toy, doing something more before each step. */
const eachStep = (makeExtra) =>
  spoilt((machine, run) => {
    const extra = makeExtra(machine);
    machine.run = (budget) => {
      for (let left = budget; left > 0; left--) {
        extra();
        const stop = run(1);
        if (stop) return stop;
      }
      return null;
    };
  });

const everyone = { steps: 0 };
const hidden = eachStep(({ state, memory }) => {
  let steps = 0;
  return () => memory.store(4000, BigInt((++steps + state.pc) & 0xffff));
});

describe("a broken plugin", () => {
  it.each([
    ["the manifest is valid", { ...toy, manifest: { ...toy.manifest, wordBits: 0 } }, /wordBits/],
    ["a new machine is blank", spoilt(({ memory }) => memory.write(9, 1n)), /word 9 does not start at zero/],
    ["the state is a plain tree", spoilt(({ state }) => Object.assign(state, { cache: new Map() })), /cache is a Map/],
    [
      "the state is a plain tree",
      spoilt(({ state }) => Object.assign(state, { everyone })),
      /everyone is the same object/,
    ],
    [
      "examining changes nothing",
      spoilt(({ registers, state }) => Object.assign(registers.SW1, { get: () => BigInt(state.ac++ & 1) })),
      /state\.ac/,
    ],
    ["a snapshot restored", hidden, /cells/],
    ["a run that is rolled back", hidden, /cells/],
    [
      "two instances",
      eachStep(
        ({ memory }) =>
          () =>
            memory.store(4000, BigInt(++everyone.steps & 0xffff)),
      ),
      /cells/,
    ],
    [
      "a run is the same however",
      spoilt((machine, run) => Object.assign(machine, { run: (budget) => run(budget) ?? void machine.state.ac++ })),
      /countdown\.toy/,
    ],
    ["a watched run", spoilt(({ memory }) => Object.assign(memory, { store: memory.write })), /watcher was not told/],
    [
      "a budget ends",
      spoilt((machine, run) => {
        machine.run = (budget) => {
          const end = machine.instructions + budget;
          let stop = null;
          while (!stop && machine.instructions < end) stop = run(1);
          return stop;
        };
      }),
      /one step made over/,
    ],
    [
      "random memory",
      eachStep((machine) => () => machine.memory.read(machine.state.pc) >> 12n === 15n && null.name),
      /it threw TypeError/,
    ],
    [
      "disassembly reassembles",
      { ...toy, disassembler: { ...toy.disassembler, disassemble: () => ({ text: "HALT", bits: 16 }) } },
      /became "HALT"/,
    ],
    [
      "the assembler answers",
      { ...toy, assembler: { ...toy.assembler, assemble: () => ({ program: null, diagnostics: [] }) } },
      /no program with 0 errors/,
    ],
    ["every example", { ...toy, examples: [{ name: "bad.toy", source: "READ 5" }] }, /bad\.toy: reader is empty/],
    ["numbers and text", { ...toy, numbers: [{ ...toy.numbers[0], encode: () => 3n }] }, /gives 3 back for 0/],
  ])("fails: %s", async (start, plugin, message) => {
    const check = conformanceChecks(plugin, options).find(({ name }) => name.startsWith(start));
    await expect(check.run()).rejects.toThrow(message);
  });
});
