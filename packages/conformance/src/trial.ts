import { type Computer, createHost, type Host } from "@bigiron/host";
import { isTypedArray } from "@bigiron/host/internal";
import type { Configuration, Example, MachinePlugin, Stop } from "@bigiron/plugin";

/** A situation to try a machine in, beyond its own examples. */
export interface Scenario {
  readonly name: string;
  readonly configuration?: Configuration;
  /** Loads a program, attaches media and sets switches on a computer just switched on. */
  prepare(computer: Computer): void | Promise<void>;
}

/** What a plugin's author can add to the checks. */
export interface KitOptions {
  /** More programs to snapshot and watch; give some that keep each unit busy. */
  readonly scenarios?: readonly Scenario[];
  /** Programs that never finish an instruction or a wait, such as a word that points indirectly to itself. */
  readonly endless?: readonly Scenario[];
  /** For the random memories and the disassembler. */
  readonly configuration?: Configuration;
  readonly seed?: number;
}

/** A computer whose printing and stop are being recorded. */
export interface Run {
  readonly computer: Computer;
  readonly printed: string[];
  stop: Stop | null;
}

/** A check has failed; the message says how. */
export class Nonconformity extends Error {}

export function stepsOf({ machine }: Computer): number {
  return machine.instructions + (machine.stalls ?? 0);
}

/** Where two states first differ; null if nowhere. */
export function difference(a: unknown, b: unknown, path: string): string | null {
  if (Object.is(a, b) || (a === 0 && b === 0)) return null;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b)
    return `${path} is ${String(b)} instead of ${String(a)}`;
  if (isTypedArray(a) && isTypedArray(b) && a.length === b.length) {
    for (let at = 0; at < a.length; at++) {
      const found = a[at] === b[at] ? null : difference(a[at], b[at], `${path}[${at}]`);
      if (found) return found;
    }
    return null;
  }
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const found = difference(Reflect.get(a, key), Reflect.get(b, key), path ? `${path}.${key}` : key);
    if (found) return found;
  }
  return null;
}

function observe({ computer, printed, stop }: Run): object {
  const { location, instructions, microseconds } = computer.machine;
  const registers = Object.fromEntries(computer.manifest.registers.map(({ name }) => [name, computer.examine(name)]));
  return { stop, instructions, microseconds, location, printed, registers, ...computer.checkpoint() };
}

export function expectSame(expected: Run, actual: Run, situation: string): void {
  const found = difference(observe(expected), observe(actual), "");
  if (found) throw new Nonconformity(`${situation}: ${found}`);
}

/** Runs until the machine stops or has taken `steps` steps in all, holding it to its budget. */
export function runTo(run: Run, steps: number): Run {
  const before = stepsOf(run.computer);
  if (run.stop || steps <= before) return run;
  run.stop = run.computer.advance(steps - before) ?? null;
  const taken = stepsOf(run.computer) - before;
  if (run.stop ? taken > steps - before : taken !== steps - before) {
    throw new Nonconformity(`run(${steps - before}) raised instructions + stalls by ${taken}`);
  }
  return run;
}

function fromExample({ name, source, configuration, media = {} }: Example): Scenario {
  return {
    name,
    configuration,
    async prepare(computer: Computer): Promise<void> {
      computer.load(await computer.translate({ name, text: source }));
      for (const [unit, text] of Object.entries(media)) computer.attach(unit, text);
    },
  };
}

/** What every check works with: the plugin in a host of its own, its scenarios and seeded random numbers. */
export class Trial {
  readonly host: Host = createHost();
  readonly examples: readonly Scenario[];
  #seed: number;

  constructor(
    readonly plugin: MachinePlugin,
    readonly options: KitOptions,
  ) {
    this.examples = (plugin.examples ?? []).map(fromExample);
    this.#seed = (options.seed ?? 1961) | 0;
  }

  /** The examples, the author's scenarios, and memories full of noise. */
  get scenarios(): Scenario[] {
    const { scenarios = [], endless = [] } = this.options;
    return [...this.examples, ...scenarios, ...endless, this.noise(), this.noise()];
  }

  /** From 0 up to but not including `bound`. */
  random(bound: number): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(this.#seed ^ (this.#seed >>> 15), 0x2c1b3c6d);
    return Math.floor((((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32) * bound);
  }

  /** A word whose bits are evenly random, or mostly zeros or ones, which makes more valid codes and small addresses. */
  randomWord(): bigint {
    const { wordBits } = this.plugin.manifest;
    const even = (): bigint => {
      let word = 0n;
      for (let bits = 0; bits < wordBits; bits += 32) word = (word << 32n) | BigInt(this.random(2 ** 32));
      return BigInt.asUintN(wordBits, word);
    };
    const style = this.random(8);
    return style < 4 ? even() : style < 6 ? even() & even() : style < 7 ? even() & even() & even() : even() | even();
  }

  /** A memory filled by repeating `distinct` random words, with a blank medium on every unit. */
  noise(distinct: number = 2039): Scenario {
    const words = Array.from({ length: distinct }, (): bigint => this.randomWord());
    const start = this.random(2 ** 30);
    return {
      name: "random memory",
      configuration: this.options.configuration,
      prepare({ machine, manifest }: Computer): void {
        const { memory } = machine;
        const filled = Math.min(memory.words, 2 ** 15);
        for (let word = 0; word < filled; word++) {
          memory.write(word, words[word % distinct]);
          memory.writeTag?.(word, Number(BigInt.asUintN(manifest.memory.tagBits ?? 0, words[(word + 1) % distinct])));
        }
        for (const [name, unit] of Object.entries(machine.units ?? {})) unit.attach({ name, bytes: new Uint8Array() });
        machine.jump((start % filled) * manifest.wordBits);
      },
    };
  }

  record(computer: Computer, printed: string[] = []): Run {
    computer.onOutput(({ unit, line }): void => void printed.push(`${unit}: ${line}`));
    return { computer, printed, stop: null };
  }

  async create(configuration: Configuration | undefined = this.options.configuration): Promise<Computer> {
    return this.host.create(this.plugin.manifest.id, configuration);
  }

  async start(scenario: Scenario): Promise<Run> {
    const run = this.record(await this.create(scenario.configuration ?? {}));
    await scenario.prepare(run.computer);
    return run;
  }
}

export interface Rule {
  readonly name: string;
  /** What usually mends a failure. */
  readonly advice: string;
  check(trial: Trial): Promise<void>;
}
