import { WordMemory } from "@bigiron/memory";
import {
  type Configuration,
  type Environment,
  fieldRegister,
  type Location,
  type Machine,
  type Register,
  type Stop,
} from "@bigiron/plugin";
import { Core } from "./cpu/core.js";
import { Processor } from "./cpu/processor.js";
import { Devices } from "./devices.js";
import { realOf } from "./numbers.js";
import { INSTRUCTIONS, NOW, STALLS, StudyState } from "./state.js";
import { AC, IC, IND, INDEX_BASE, LOW, MR, SEL, uses1958, WORD_BITS, WORDS } from "./word.js";

export class Study implements Machine {
  readonly memory = new WordMemory({ words: WORDS, wordBits: WORD_BITS });
  readonly state = new StudyState(this.memory.state);
  readonly registers: Record<string, Register>;
  readonly units: Devices["units"];
  readonly #core: Core;
  readonly #processor: Processor;

  constructor(configuration: Configuration, environment: Environment) {
    const { memory, state } = this;
    const core = new Core(memory, state, uses1958(configuration) ? 2047 : 1023);
    const devices = new Devices(core, memory, realOf(configuration), environment);
    this.#core = core;
    this.#processor = new Processor(core, devices, configuration);
    this.units = devices.units;
    const word = (address: number): Register => ({
      get: (): bigint => memory.read(address),
      set: (value: bigint): void => memory.write(address, value),
    });
    this.registers = {
      IC: {
        get: (): bigint => BigInt(this.location / WORD_BITS),
        set: (value: bigint): void => this.jump(Number(value) * WORD_BITS),
      },
      AC: word(AC),
      LOW: word(LOW),
      IND: {
        ...word(IND),
        get: (): bigint => (BigInt(core.indicators >>> 0) << 32n) | BigInt.asUintN(32, memory.read(IND)),
      },
      SEL: word(SEL),
      MR: word(MR),
      LZC: fieldRegister(state, "leftZeros"),
      AOC: fieldRegister(state, "allOnes"),
    };
    for (let n = 1; n <= 16; n++) this.registers[`X${n}`] = word(INDEX_BASE + n);
  }

  get location(): Location {
    return (this.memory.cells[2 * IC] >>> 12) * WORD_BITS;
  }

  get instructions(): number {
    return this.state.counts[INSTRUCTIONS];
  }

  get stalls(): number {
    return this.state.counts[STALLS];
  }

  get microseconds(): number {
    return this.state.counts[NOW] / 10;
  }

  jump(location: Location): void {
    this.#core.transfer(Math.floor(location / WORD_BITS));
    this.state.chain = "none";
    this.state.invalidAddress = -1;
  }

  run(budget: number): Stop | null {
    return this.#processor.run(budget);
  }
}
