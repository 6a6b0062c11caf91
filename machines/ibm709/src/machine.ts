import { WordMemory } from "@bigiron/memory";
import type { Environment, Location, Machine, Register, Stop, Unit } from "@bigiron/plugin";
import { Processor } from "./cpu/processor.js";
import { InputOutput } from "./devices/input-output.js";
import { CHANNELS, UNIT } from "./instructions.js";
import { REGISTERS } from "./registers.js";
import { Cpu, CYCLE_MICROSECONDS, ENTRY_KEYS, MEMORY_WORDS, WORD_BITS } from "./state.js";

/** The read select that loads from a unit. The console's keys reach only tapeA1, the reader on channel A and drum1. */
function loadAddress(unit: string): number {
  const [, kind, letter, number] = /^([a-z]+)([A-F]?)(\d*)$/.exec(unit) ?? [];
  if (kind === "drum") return UNIT.drum + 1;
  const channel = 0o1000 * (CHANNELS.indexOf(letter || "A") + 1);
  return channel + (kind === "tape" ? UNIT.binaryTape + Number(number) : UNIT.reader);
}

export class Ibm709 implements Machine {
  readonly memory = new WordMemory({ words: MEMORY_WORDS, wordBits: WORD_BITS });
  readonly state: object;
  readonly registers: Readonly<Record<string, Register>>;
  readonly units: Readonly<Record<string, Unit>>;
  readonly #cpu = new Cpu();
  readonly #io: InputOutput;
  readonly #processor: Processor;

  constructor(environment: Environment) {
    const cpu = this.#cpu;
    const io = new InputOutput(cpu, this.memory, environment);
    const processor = new Processor(cpu, this.memory, io);
    this.#io = io;
    this.#processor = processor;
    this.state = { cpu, memory: this.memory.state, io: io.state };
    this.registers = Object.fromEntries(REGISTERS.map(({ name, reach }) => [name, reach({ cpu, io, processor })]));
    this.units = io.units;
  }

  get location(): Location {
    return this.#processor.next * WORD_BITS;
  }

  get instructions(): number {
    return this.#cpu.instructions;
  }

  get stalls(): number {
    return this.#cpu.stalls;
  }

  get microseconds(): number {
    return this.#cpu.cycles * CYCLE_MICROSECONDS;
  }

  jump(location: Location): void {
    this.#processor.jump(Math.floor(location / WORD_BITS));
  }

  run(budget: number): Stop | null {
    return this.#processor.run(budget);
  }

  boot(unit: string): void {
    const { mqHigh, mqLow } = this.#cpu;
    this.#reset();
    Object.assign(this.#cpu, { mqHigh, mqLow, loadKey: loadAddress(unit) });
  }

  press(key: string): void {
    const cpu = this.#cpu;
    if (key === "enter-mq") Object.assign(cpu, { mqHigh: cpu.keysHigh, mqLow: cpu.keysLow });
    else if (key === "enter-instruction") {
      this.#processor.jump(this.#processor.next);
      Object.assign(cpu, { pending: ENTRY_KEYS, origin: cpu.ic });
      this.#processor.run(1);
    } else {
      this.#reset();
      if (key === "clear") this.memory.cells.fill(0);
    }
  }

  #reset(): void {
    const cpu = this.#cpu;
    const { index, siHigh, siLow, switches, keysHigh, keysLow, cycles, instructions, stalls } = cpu;
    Object.assign(cpu, new Cpu(), { index, siHigh, siLow, switches, keysHigh, keysLow, cycles, instructions, stalls });
    index.fill(0);
    this.#io.reset();
  }
}
