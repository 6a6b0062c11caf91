import { WordMemory } from "@bigiron/memory";
import {
  bitRegister,
  type Configuration,
  type Environment,
  fieldRegister,
  type Location,
  type Machine,
  type Register,
  type State,
  type Stop,
  type Unit,
} from "@bigiron/plugin";
import { execute, LONGEST_RUN, SPENT } from "./cpu/execute.js";
import { InputOutput, type Refusal } from "./devices/input-output.js";
import { codes, formatOrder, HALF_BITS, HALF_WORDS, operationOf, orderOf, SIGN, WORD_BITS } from "./instructions.js";
import { Panel, Processor } from "./state.js";

export class Ibm701 implements Machine {
  readonly memory = new WordMemory({ words: HALF_WORDS / 2, wordBits: WORD_BITS });
  readonly state: State;
  readonly registers: Readonly<Record<string, Register>>;
  readonly units: Readonly<Record<string, Unit>>;
  readonly #cpu = new Processor();
  readonly #panel = new Panel();
  readonly #io: InputOutput;
  readonly #spillsQuotient: boolean;

  constructor(configuration: Configuration, environment: Environment) {
    this.#io = new InputOutput(this.#cpu, this.#panel, this.memory, configuration.lateCopy === "wait", environment);
    this.#spillsQuotient = configuration.equalDivisor === "spill";
    this.units = this.#io.units;
    this.state = { memory: this.memory.state, cpu: this.#cpu, panel: this.#panel, io: this.#io.state };
    this.registers = this.#makeRegisters();
  }

  get location(): Location {
    return this.#cpu.counter * HALF_BITS;
  }

  get instructions(): number {
    return this.#cpu.instructions;
  }

  get microseconds(): number {
    return this.#cpu.microseconds;
  }

  jump(location: Location): void {
    this.#cpu.counter = Math.floor(location / HALF_BITS) & 0xfff;
    this.#panel.loading = 0;
  }

  boot(unit: string): void {
    this.#panel.loading = this.#io.addressOf(unit);
  }

  press(key: string): Stop | null {
    const [cpu, panel] = [this.#cpu, this.#panel];
    if (key === "ENTER-MQ") Object.assign(cpu, { mqHigh: panel.mqKeys, mqLow: 0 });
    else if (key === "ENTER-INSTRUCTION") {
      cpu.counter = (cpu.counter - 1) & 0xfff;
      const stop = this.#obey(1, panel.instructionKeys);
      if (stop?.reason === "device") cpu.counter = (cpu.counter + 1) & 0xfff;
      // The order came from the keys, not from the address that the message would name.
      return stop && { ...stop, location: this.location, message: stop.message.replace(/ at \d+/, " from the keys") };
    } else {
      this.#io.disconnect();
      Object.assign(cpu, new Processor(), { instructions: cpu.instructions, microseconds: cpu.microseconds });
      Object.assign(panel, { lights: 0, divideCheck: 0, copyCheck: 0, tapeCheck: 0, loading: 0 });
      if (key === "CLEAR") this.memory.cells.fill(0);
    }
    return null;
  }

  run(budget: number): Stop | null {
    const cpu = this.#cpu;
    const end = cpu.instructions + budget;
    this.#panel.divideCheck = this.#panel.copyCheck = 0;
    let stop = this.#panel.loading ? this.#load() : null;
    while (!stop && cpu.instructions < end) {
      const order = this.memory.cells[cpu.counter];
      if (this.memory.watcher) this.#report(order);
      stop = this.#obey(this.memory.watcher ? 1 : Math.min(end - cpu.instructions, LONGEST_RUN), order);
    }
    this.#io.expire();
    return stop;
  }

  /** Tells the watcher what an order is about to do, so that the loop need not. COPY reports for itself. */
  #report(order: number): void {
    const { access } = operationOf(order);
    const word = (order & 0xfff) >> 1;
    if (access === "read" || access === "both") this.memory.watcher?.read(word);
    if (access === "write" || access === "both") this.memory.watcher?.write(word);
  }

  #obey(budget: number, first: number): Stop | null {
    const cpu = this.#cpu;
    const order = execute(cpu, this.memory.cells, budget, first);
    if (order === SPENT) return null;
    const address = (cpu.counter - 1) & 0xfff;
    const { code } = operationOf(order);
    let refusal: Refusal | null = null;
    if (code === codes.STOP) cpu.counter = order & 0xfff;
    else if (code === codes.DIV) {
      if (this.#spillsQuotient && this.#divideEqual(order)) return null;
      this.#panel.divideCheck = 1;
      refusal = { problem: "divide check: the divisor is not larger than the accumulator" };
    } else {
      refusal = this.#io.obey(order);
      if (!refusal) return null;
    }
    if (refusal?.unit) {
      cpu.counter = address;
      cpu.instructions--;
    } else this.#io.disconnect();
    return this.#stop(address, `${formatOrder(order)} at ${address}`, refusal);
  }

  /** Divides as Sancho's simulator does when the accumulator equals the divisor: the quotient's first bit is its sign. */
  #divideEqual(order: number): boolean {
    const [cpu, { cells }] = [this.#cpu, this.memory];
    const x = order & 0xfff;
    const [high, low] = order & SIGN ? [cells[x & 0xffe] & ~SIGN, cells[x | 1]] : [cells[x] & ~SIGN, 0];
    if (high !== cpu.acHigh || low !== cpu.acLow || high + low === 0) return false;
    const { counter, instructions, microseconds } = cpu;
    cpu.acHigh = cpu.acLow = 0;
    execute(cpu, cells, 1, order);
    Object.assign(cpu, { counter, instructions, microseconds, mqHigh: cpu.mqHigh | SIGN });
    return true;
  }

  #stop(address: number, what: string, refusal: Refusal | null): Stop {
    const location = address * HALF_BITS;
    if (!refusal) return { reason: "halt", location, message: what };
    const message = `${what}: ${refusal.problem}`;
    return refusal.unit
      ? { reason: "device", location, message, unit: refusal.unit }
      : { reason: "fault", location, message };
  }

  /** The load button: READ, one COPY to the address in the keys, and a transfer there (Buchholz, "Self-Loading Procedure"). */
  #load(): Stop | null {
    const [cpu, panel] = [this.#cpu, this.#panel];
    cpu.counter = panel.addressKeys;
    const refusal =
      this.#io.obey(orderOf(codes.READ, panel.loading)) ?? this.#io.obey(orderOf(codes.COPY, panel.addressKeys, true));
    const skipped = cpu.counter !== panel.addressKeys;
    cpu.counter = panel.addressKeys;
    if (!refusal && !skipped) {
      panel.loading = 0;
      return null;
    }
    const unit = Object.keys(this.units).find((name) => this.#io.addressOf(name) === panel.loading);
    return this.#stop(cpu.counter, "LOAD", refusal ?? { unit, problem: `${unit} has nothing to load` });
  }

  #makeRegisters(): Record<string, Register> {
    const [cpu, panel] = [this.#cpu, this.#panel];
    const low = (value: bigint): number => Number(value & 0x3ffffn);
    const numbered = (prefix: string, count: number, row: "switches" | "lights"): [string, Register][] =>
      Array.from({ length: count }, (_, bit) => [`${prefix}${bit + 1}`, bitRegister(panel, row, 1 << bit)]);
    return {
      IC: fieldRegister(cpu, "counter"),
      AC: {
        word: () => (BigInt(cpu.acSign | (cpu.acHigh & (SIGN - 1))) << 18n) | BigInt(cpu.acLow),
        get: () => (BigInt(cpu.acSign) << 20n) | (BigInt(cpu.acHigh) << 18n) | BigInt(cpu.acLow),
        set(value: bigint): void {
          cpu.acSign = value >> 37n ? SIGN : 0;
          cpu.acHigh = Number((value >> 18n) & 0x7ffffn);
          cpu.acLow = low(value);
        },
      },
      MQ: {
        get: () => (BigInt(cpu.mqHigh) << 18n) | BigInt(cpu.mqLow),
        set(value: bigint): void {
          cpu.mqHigh = low(value >> 18n);
          cpu.mqLow = low(value);
        },
      },
      OV: fieldRegister(cpu, "overflow"),
      DIVCHECK: fieldRegister(panel, "divideCheck"),
      COPYCHECK: fieldRegister(panel, "copyCheck"),
      TAPECHECK: fieldRegister(panel, "tapeCheck"),
      ...Object.fromEntries([...numbered("SL", 4, "lights"), ...numbered("SW", 6, "switches")]),
      KEYS: fieldRegister(panel, "addressKeys"),
      ORDERKEYS: fieldRegister(panel, "instructionKeys"),
      MQKEYS: fieldRegister(panel, "mqKeys"),
      PANEL: fieldRegister(this.#io.printer.state, "panel"),
    };
  }
}
