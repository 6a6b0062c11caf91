import { WordMemory } from "@bigiron/memory";
import type { Environment, Location, Machine, Register, Stop } from "@bigiron/plugin";
import { illegalAddress, memorySize, Processor, stopAt } from "./cpu/processor.js";
import { Devices } from "./devices/index.js";
import { nextWord } from "./devices/paper-tape.js";
import { registersOf } from "./registers.js";
import { ENTER_I, ManiacState, NEUTRAL } from "./state.js";
import { FULL_MEMORY, HALF_BITS, HALF_MASK, tetrads, WORD_BITS } from "./word.js";

/** The processor, its units and the operator's console. */
export class Maniac implements Machine {
  readonly memory = new WordMemory({ words: FULL_MEMORY, wordBits: WORD_BITS });
  readonly state = new ManiacState(this.memory.state);
  readonly registers: Record<string, Register> = registersOf(this.state);
  readonly units: Devices["units"];
  readonly #devices: Devices;
  readonly #processor: Processor;

  constructor(environment: Environment) {
    this.#devices = new Devices(this.state, this.memory, environment);
    this.#processor = new Processor(this.state, this.memory, this.#devices);
    this.units = this.#devices.units;
  }

  get location(): Location {
    return this.state.cc * HALF_BITS;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  get microseconds(): number {
    return this.state.microseconds;
  }

  jump(location: Location): void {
    this.state.cc = Math.floor(location / HALF_BITS);
    this.state.loading = false;
  }

  run(budget: number): Stop | null {
    const s = this.state;
    const held = (s.loading ? this.#load() : null) ?? this.#checkParity();
    if (held) return held;
    if (s.manual) return this.#processor.run(1) ?? stopAt(s.cc, "halt", "stopped on Manual");
    if (s.flexowriter !== NEUTRAL) return stopAt(s.cc, "halt", "the Flexowriter's switch FLEX is not at neutral");
    return this.#processor.run(budget);
  }

  /** The load switch. */
  boot(): void {
    this.state.cc = this.state.ccSwitches;
    this.state.loading = true;
    this.#load(false);
  }

  press(key: string): Stop | null {
    const s = this.state;
    const { cells } = this.memory;
    if (key === "FETCH") {
      if (s.cc >= 2 * memorySize(s)) return stopAt(s.cc, "fault", illegalAddress(s, s.cc >> 1));
      s.i = cells[s.cc++];
    } else if (key === "PERFORM") {
      return this.#processor.run(1, true);
    } else if (key === "SETCC") {
      if (s.manual) s.cc = s.ccSwitches;
    } else if (key === "RESET") {
      s.positiveSpill = s.negativeSpill = s.insignificant = s.tilt = false;
    } else if (key === "DROPBIT") {
      const word = s.ccSwitches >> 1;
      if (word >= memorySize(s)) return null;
      cells[2 * word + 1] ^= 1;
      Object.assign(s.damage, { word, left: cells[2 * word], right: cells[2 * word + 1] });
    } else {
      this.#strike(key.slice("KEY".length));
    }
    return null;
  }

  #strike(digit: string): void {
    const s = this.state;
    const value = Number.parseInt(digit, 16);
    if (!s.manual || s.flexowriter === NEUTRAL) return;
    if (s.flexowriter === ENTER_I) {
      s.i = ((s.i << 4) | value) & HALF_MASK;
    } else {
      s.sh = ((s.sh << 4) | (s.sl >> 20)) & HALF_MASK;
      s.sl = ((s.sl << 4) | value) & HALF_MASK;
    }
    this.#devices.type(digit);
  }

  /**
   * Reads words to the control counter's address until a stop code, then goes back to the first. Unless it can
   * `report` a stop, it waits short of the trouble, for the next run to meet it.
   */
  #load(report: boolean = true): Stop | null {
    const s = this.state;
    for (; ; s.cc += 2) {
      const reading = nextWord(this.units.reader, true);
      const beyond = reading.kind === "value" && s.cc >> 1 >= memorySize(s);
      if (!report && (beyond || reading.kind === "no tetrad")) return null;
      const refusal = beyond
        ? { reason: "fault" as const, message: illegalAddress(s, s.cc >> 1) }
        : this.#devices.accept(reading, s.cc >> 1);
      if (refusal) {
        s.loading = refusal.reason === "device";
        return { ...refusal, ...stopAt(s.cc, refusal.reason, `${refusal.message} while loading`) };
      }
      if (reading.kind === "stop code") break;
    }
    s.loading = false;
    s.cc = s.ccSwitches;
    return null;
  }

  /** Regeneration checks every word, so a spoiled one stops the machine until it is written again. */
  #checkParity(): Stop | null {
    const s = this.state;
    const { word, left, right } = s.damage;
    if (word < 0) return null;
    s.tilt = this.memory.cells[2 * word] === left && this.memory.cells[2 * word + 1] === right;
    if (!s.tilt) {
      s.damage.word = -1;
      return null;
    }
    s.parityAddress = word;
    return stopAt(s.cc, "fault", `parity check stop: word ${tetrads(word, 4)} has changed by itself`);
  }
}
