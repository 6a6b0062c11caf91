import type { Computer } from "@bigiron/host";
import { isRegisterWord } from "@bigiron/host/internal";
import {
  difference,
  expectSame,
  Nonconformity,
  type Rule,
  type Run,
  runTo,
  type Scenario,
  stepsOf,
  type Trial,
} from "./trial.js";

/** How far a scenario is followed. */
const STEPS = 60_000;

function examineAll(trial: Trial, computer: Computer): void {
  const { machine, manifest, configuration } = computer;
  for (const { name } of manifest.registers) computer.examine(name);
  for (let word = 0; word < Math.min(machine.memory.words, 64); word++) machine.memory.read(word);
  for (let count = 0; count < 64; count++) machine.memory.read(trial.random(machine.memory.words));
  if (machine.location < machine.memory.words * manifest.wordBits) {
    trial.plugin.disassembler?.disassemble(machine.memory, machine.location, configuration);
  }
  for (const unit of Object.values(machine.units ?? {})) {
    unit.view?.(0, 4);
    if (unit.mounted()) unit.contents();
  }
}

/** Steps at which to cut a run: the first few, some at random, and those around its first lines, when a unit is busy. */
async function cuts(trial: Trial, scenario: Scenario): Promise<number[]> {
  const run = await trial.start(scenario);
  const chosen = [1, 2, 3, 4, 5, 6];
  for (let step = 1, lines = 0; step <= STEPS && !run.stop; step++) {
    if (runTo(run, step).printed.length > lines && lines++ < 2)
      chosen.push(step - 20, step - 3, step - 1, step, step + 1);
  }
  const end = stepsOf(run.computer);
  for (let count = 0; count < 12; count++) chosen.push(trial.random(count < 4 ? Math.min(end, 200) : end));
  return [...new Set(chosen)].filter((step: number): boolean => step > 0 && step < end).sort((a, b): number => a - b);
}

/** A rule that some way of running each scenario ends just as one plain run does. */
function sameAsPlain(
  name: string,
  advice: string,
  otherwise: (trial: Trial, scenario: Scenario) => Promise<Run>,
): Rule {
  return {
    name,
    advice,
    async check(trial: Trial): Promise<void> {
      for (const scenario of trial.scenarios) {
        const plain = runTo(await trial.start(scenario), STEPS);
        expectSame(plain, runTo(await otherwise(trial, scenario), STEPS), scenario.name);
      }
    },
  };
}

export const DETERMINISM_RULES: readonly Rule[] = [
  sameAsPlain(
    "two instances never affect each other",
    "Keep nothing in module-level variables, and use no clock or random numbers.",
    async (trial: Trial, scenario: Scenario): Promise<Run> => {
      const [run, twin, stranger] = [
        await trial.start(scenario),
        await trial.start(scenario),
        await trial.start(trial.noise()),
      ];
      for (let step = 0; step < STEPS && !run.stop; step += 1 + trial.random(step + 2)) {
        for (const one of [run, stranger, twin]) runTo(one, step);
      }
      return run;
    },
  ),
  sameAsPlain(
    "a run is the same however it is cut into budgets",
    "Write every local variable of run back to the state before returning.",
    async (trial: Trial, scenario: Scenario): Promise<Run> => {
      const run = await trial.start(scenario);
      for (let step = 1; step < STEPS && !run.stop; step += step < 5000 ? 1 : 1 + trial.random(40)) runTo(run, step);
      return run;
    },
  ),
  sameAsPlain(
    "examining changes nothing",
    "A register's get, memory's read and a unit's view must have no side effects.",
    async (trial: Trial, scenario: Scenario): Promise<Run> => {
      const run = await trial.start(scenario);
      for (let step = 0; step < STEPS && !run.stop; step = 4 * step + 1 + trial.random(4)) {
        const before = runTo(run, step).computer.checkpoint();
        examineAll(trial, run.computer);
        const found = difference(before, run.computer.checkpoint(before), "");
        if (found) throw new Nonconformity(`${scenario.name}, after ${step} steps: ${found}`);
      }
      return run;
    },
  ),
  sameAsPlain(
    "a snapshot restored in a new instance ends in the same state and time",
    "Put everything that changes into the state, and rebuild anything derived from it in restored.",
    async (trial: Trial, scenario: Scenario): Promise<Run> => {
      let run = await trial.start(scenario);
      for (const [index, step] of (await cuts(trial, scenario)).entries()) {
        const { computer, printed, stop } = runTo(run, step);
        // A file takes far longer than a checkpoint, so only some of the moves go through one.
        const byFile = index % 8 === 7 || index === 0 || computer.checkpoint().service !== null;
        const next = byFile
          ? await trial.host.restore(await computer.save())
          : await trial.create(computer.configuration);
        if (!byFile) next.rollBack(computer.checkpoint());
        run = { ...trial.record(next, printed), stop };
      }
      return run;
    },
  ),
  sameAsPlain(
    "a run that is rolled back repeats itself",
    "Put everything that changes into the state, and drop caches in restored.",
    async (trial: Trial, scenario: Scenario): Promise<Run> => {
      const run = runTo(await trial.start(scenario), 1 + trial.random(300));
      const [checkpoint, lines, stop] = [run.computer.checkpoint(), run.printed.length, run.stop];
      runTo(run, STEPS).computer.rollBack(checkpoint);
      run.printed.length = lines;
      return { ...run, stop };
    },
  ),
  sameAsPlain(
    "a watched run equals an unwatched one, and every write is reported",
    "Call memory.watcher for each word that is written, by input-output too, and do nothing else differently.",
    async (trial: Trial, scenario: Scenario): Promise<Run> => {
      const run = await trial.start(scenario);
      const { memory } = run.computer.machine;
      const before = (await trial.start(scenario)).computer.machine.memory;
      const written = new Set<number>();
      memory.watcher = { read(): void {}, write: (word: number): void => void written.add(word) };
      if (runTo(run, STEPS).computer.checkpoint().service) return run;
      for (let word = 0; word < memory.words; word++) {
        if (memory.read(word) === before.read(word) || written.has(word)) continue;
        if (isRegisterWord(trial.plugin.manifest, memory.words, word)) continue;
        throw new Nonconformity(`${scenario.name}: word ${word} changed, and the watcher was not told`);
      }
      return run;
    },
  ),
];
