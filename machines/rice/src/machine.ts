import type { Configuration, Environment, Location, Machine, Register, Stop } from "@bigiron/plugin";
import { createRegisters, goTo, pressLoad, TYPE_KEY } from "./console.js";
import { Processor } from "./cpu/processor.js";
import { Devices } from "./devices/devices.js";
import { type OrderCode, orderCodeOf } from "./instructions.js";
import { CC, FETCH, Memory, ML, OBEY, REPEAT, REPEAT_MODE, type State } from "./state.js";
import { A_NAMES, ADDRESS, octal, WORD_BITS } from "./word.js";

/** "Read hexads and store" in each order code. */
const LOAD_ORDER: Readonly<Record<OrderCode, number>> = { ap1: 0o60101, "1958": 0o60000 };

export class Rice implements Machine {
  readonly memory = new Memory();
  readonly state: State = this.memory.owner;
  readonly registers: Readonly<Record<string, Register>> = createRegisters(this.memory);
  readonly units: Devices["units"];
  private readonly devices: Devices;
  private readonly processor: Processor;
  private readonly orderCode: OrderCode;

  constructor(configuration: Configuration, environment: Environment) {
    this.orderCode = orderCodeOf(configuration);
    this.devices = new Devices(this.memory, environment);
    this.units = this.devices.units;
    this.processor = new Processor(this.memory, this.devices, this.orderCode);
  }

  get location(): Location {
    const { phase, cells, b, address } = this.state;
    const fetches = phase === FETCH || (phase === REPEAT && !(cells[ML] & REPEAT_MODE));
    return (fetches ? b[CC] : address) * WORD_BITS;
  }

  get instructions(): number {
    return this.state.instructions;
  }

  get stalls(): number {
    return this.state.stalls;
  }

  get microseconds(): number {
    return this.state.microseconds;
  }

  jump(location: Location): void {
    goTo(this.state, Math.floor(location / WORD_BITS) & ADDRESS);
  }

  run(budget: number): Stop | null {
    return this.processor.run(budget);
  }

  boot(): void {
    pressLoad(this.state, LOAD_ORDER[this.orderCode]);
  }

  press(key: string): void {
    if (!key.startsWith(TYPE_KEY)) {
      this.state.phase = OBEY;
      return;
    }
    const name = key.slice(TYPE_KEY.length);
    this.devices.type(octal(this.registers[name].get(), A_NAMES.includes(name) ? 18 : 5));
  }
}
