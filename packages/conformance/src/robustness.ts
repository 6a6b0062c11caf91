import { Nonconformity, type Rule, type Run, runTo, stepsOf, type Trial } from "./trial.js";

/** More than any one step can need, even one that moves all of a large memory. */
const MOST_REFERENCES = 2 ** 22;

/** Takes some steps. A step that goes on reading memory for ever is broken out of; nothing else could end it. */
function guarded(run: Run, name: string, steps: number): void {
  const { machine } = run.computer;
  let references = 0;
  const count = (): void => {
    if (++references > MOST_REFERENCES)
      throw new Nonconformity(`${name}: one step made over ${MOST_REFERENCES} references`);
  };
  machine.memory.watcher = { read: count, write: count };
  for (let left = steps, total = 0; left > 0 && !run.stop && total < MOST_REFERENCES / 64; left--) {
    const before = machine.microseconds;
    references = 0;
    runTo(run, stepsOf(run.computer) + 1);
    total += references;
    if (!(machine.microseconds >= before && Number.isFinite(machine.microseconds))) {
      throw new Nonconformity(`${name}: time went from ${before} to ${machine.microseconds}`);
    }
  }
  machine.memory.watcher = null;
}

export const ROBUSTNESS_RULES: readonly Rule[] = [
  {
    name: "a budget ends even an endless chain or wait",
    advice: "Take one link of a chain, or one piece of a wait, in each step, and count it in stalls.",
    async check(trial: Trial): Promise<void> {
      for (const scenario of trial.options.endless ?? []) {
        const run = await trial.start(scenario);
        guarded(run, scenario.name, 1000);
        const stop = run.stop ?? (await run.computer.run({ limit: 1000 })).stop;
        if (stop.reason !== "limit") throw new Nonconformity(`${scenario.name} is not endless: ${stop.message}`);
      }
      // When all words are alike, an indirect address can only lead to another.
      for (let round = 0; round < 24; round++)
        guarded(await trial.start(trial.noise(1)), "a memory of one repeated word", 50);
    },
  },
  {
    name: "random memory contents never throw",
    advice: "Return a stop for a code or address that the machine lacks; never throw from run.",
    async check(trial: Trial): Promise<void> {
      for (let round = 0; round < 8; round++) {
        const run = await trial.start(trial.noise());
        const { machine, manifest } = run.computer;
        for (let start = 0; start < 300; start++) {
          guarded(run, "random memory", 30);
          const { reason = "halt", location = 0, message = "" } = run.stop ?? {};
          if (
            !["halt", "device", "fault"].includes(reason) ||
            !Number.isInteger(location) ||
            typeof message !== "string"
          ) {
            throw new Nonconformity(`run returned ${JSON.stringify(run.stop)}, which is not a stop`);
          }
          const wide = manifest.registers.find(
            ({ name, bits }) => machine.registers[name].get() >> BigInt(bits) !== 0n,
          );
          if (wide)
            throw new Nonconformity(
              `${wide.name} reads ${machine.registers[wide.name].get()}, outside ${wide.bits} bits`,
            );
          run.stop = null;
          machine.jump(trial.random(Math.min(machine.memory.words, 2 ** 15)) * manifest.wordBits);
        }
      }
    },
  },
];
