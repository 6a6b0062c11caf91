import type { WordMemory } from "@bigiron/memory";
import type { Environment, State, Unit } from "@bigiron/plugin";
import { codes, SIGN } from "../instructions.js";
import type { Panel, Processor } from "../state.js";
import { DELAY, DRUMS, FIRST_SWITCH, LIGHTS_OFF, PRINTER, PRINTER_ENTRY, PUNCH, READER, TAPES } from "./addresses.js";
import { Punch, Reader } from "./cards.js";
import { type Device, END_OF_FILE, END_OF_RECORD, type Mode, type NotReady, Transfer } from "./device.js";
import { Drum } from "./drum.js";
import { Printer } from "./printer.js";
import { Tape } from "./tape.js";

/** Why an order could not be obeyed. With a unit, it is to be tried again. */
export interface Refusal {
  readonly problem: string;
  readonly unit?: string;
}

const MODES: Readonly<Record<number, Mode>> = {
  [codes.READ]: "read",
  [codes.READB]: "backward",
  [codes.WRITE]: "write",
};
const VERBS: Readonly<Record<Mode, string>> = { read: "read", backward: "read backward", write: "written" };
const HALF = 2 ** 18;

function notReady({ name }: Device, cause: NotReady | null): Refusal | null {
  return cause && { unit: name, problem: `${name} ${cause.problem}` };
}

/** Orders 24-31. One unit at a time is connected, and each of its words passes through MQ on a COPY. */
export class InputOutput {
  readonly printer: Printer;
  readonly units: Readonly<Record<string, Unit>>;
  readonly state: State;
  readonly #transfer = new Transfer();
  /** The unit that last gave up waiting for a COPY, for the message of the copy check that follows. */
  readonly #lapse = { address: 0 };
  readonly #devices: ReadonlyMap<number, Device>;

  constructor(
    private readonly cpu: Processor,
    private readonly panel: Panel,
    private readonly memory: WordMemory,
    private readonly patient: boolean,
    environment: Environment,
  ) {
    this.printer = new Printer(environment);
    this.#devices = new Map<number, Device>([
      [READER, new Reader()],
      [PUNCH, new Punch()],
      [PRINTER, this.printer],
      ...TAPES.map((address) => [address, new Tape(`tape${address}`, panel)] as const),
      ...DRUMS.map((address) => [address, new Drum(`drum${address}`)] as const),
    ]);
    const devices = [...this.#devices.values()];
    this.units = Object.fromEntries(devices.map(({ name, unit }) => [name, unit]));
    const states = Object.fromEntries(devices.map(({ name, state }) => [name, state]));
    this.state = { transfer: this.#transfer, lapse: this.#lapse, ...states };
  }

  addressOf(unit: string): number {
    return [...this.#devices].find(([, { name }]) => name === unit)?.[0] ?? 0;
  }

  /** Ends the record in progress. */
  disconnect(): void {
    this.#devices.get(this.#transfer.address)?.finish?.(this.#transfer);
    this.#transfer.address = 0;
  }

  /** Disconnects a unit that has waited too long for a COPY. */
  expire(): void {
    const { address, deadline } = this.#transfer;
    if (address === 0 || this.patient || this.cpu.microseconds <= deadline) return;
    this.#lapse.address = address;
    this.disconnect();
  }

  obey(order: number): Refusal | null {
    const code = (order >> 12) & 31;
    const address = order & 0xfff;
    this.expire();
    if (code === codes.COPY) return this.#copy(order);
    if (code === codes.SENSE) this.#sense(address);
    else if (code === codes.SETDR) {
      const device = this.#devices.get(this.#transfer.address);
      if (device instanceof Drum) device.setAddress(address);
    } else {
      this.disconnect();
      this.#lapse.address = 0;
      if (code === codes.WRITE && address === DELAY) return null;
      const device = this.#devices.get(address);
      if (!device) return { problem: `no unit has the address ${address}` };
      return code in MODES ? this.#select(device, address, MODES[code]) : this.#moveTape(device, code);
    }
    return null;
  }

  #select(device: Device, address: number, mode: Mode): Refusal | null {
    if (!device.modes.includes(mode)) return { problem: `${device.name} cannot be ${VERBS[mode]}` };
    const refusal = notReady(device, device.check(mode));
    if (refusal) return refusal;
    Object.assign(this.#transfer, { address, mode, count: 0 });
    this.cpu.microseconds = device.select(this.#transfer, this.cpu.microseconds);
    // MQ assembles a tape's words from their frames, and starts clear.
    if (device instanceof Tape && mode !== "write") this.cpu.mqHigh = this.cpu.mqLow = 0;
    return null;
  }

  #moveTape(device: Device, code: number): Refusal | null {
    if (!(device instanceof Tape)) return { problem: `${device.name} is not a tape` };
    const { cpu } = this;
    const rewinds = code === codes.REWIND;
    const refusal = notReady(device, device.check(rewinds ? "read" : "write"));
    if (!refusal) cpu.microseconds = rewinds ? device.rewind(cpu.microseconds) : device.endFile(cpu.microseconds);
    return refusal;
  }

  #copy(order: number): Refusal | null {
    const { cpu } = this;
    const transfer = this.#transfer;
    const device = this.#devices.get(transfer.address);
    if (!device) return this.#copyCheck();
    const now = device.passes?.(transfer, cpu.microseconds) ?? Math.max(cpu.microseconds, transfer.due);
    if (device.takes(transfer)) {
      const word = this.#fetch(order);
      const refusal = notReady(device, device.write?.(transfer, word) ?? null);
      if (refusal) return refusal;
      this.#setMq(word);
    } else {
      const word = device.read?.(transfer) ?? END_OF_RECORD;
      if (word === END_OF_FILE || word === END_OF_RECORD) {
        this.#skip(word === END_OF_FILE ? 1 : 2);
        this.disconnect();
        return null;
      }
      this.#setMq(word);
      this.#storeMq(order);
    }
    cpu.microseconds = now;
    transfer.count++;
    if (!device.advance(transfer, now)) this.disconnect();
    return null;
  }

  #copyCheck(): Refusal {
    const late = this.#devices.get(this.#lapse.address);
    this.panel.copyCheck = 1;
    return {
      problem: late
        ? `copy check: it came too late for ${late.name} (the setting lateCopy=wait makes units wait)`
        : "copy check: no unit is selected",
    };
  }

  #fetch(order: number): number {
    const { cells, watcher } = this.memory;
    const address = order & 0xfff;
    watcher?.read(address >> 1);
    return order & SIGN ? cells[address & 0xffe] * HALF + cells[address | 1] : cells[address] * HALF;
  }

  #setMq(word: number): void {
    this.cpu.mqHigh = (word / HALF) | 0;
    this.cpu.mqLow = (word % HALF) | 0;
  }

  #storeMq(order: number): void {
    const { cells, watcher } = this.memory;
    const address = order & 0xfff;
    watcher?.write(address >> 1);
    cells[order & SIGN ? address & 0xffe : address] = this.cpu.mqHigh;
    if (order & SIGN) cells[address | 1] = this.cpu.mqLow;
  }

  #sense(address: number): void {
    const { panel } = this;
    if (address === LIGHTS_OFF) panel.lights = 0;
    else if (address > LIGHTS_OFF && address < FIRST_SWITCH) panel.lights |= 1 << (address - LIGHTS_OFF - 1);
    else if (address >= FIRST_SWITCH && address < FIRST_SWITCH + 6) {
      this.#skip((panel.switches >> (address - FIRST_SWITCH)) & 1);
    } else if (address >= PRINTER && address < PRINTER_ENTRY) this.printer.pulse(address - PRINTER + 1);
    // Programs test the printer's entry to learn that its control panel is in place.
    else if (address === PRINTER_ENTRY) this.#skip(1);
  }

  #skip(orders: number): void {
    this.cpu.counter = (this.cpu.counter + orders) & 0xfff;
  }
}
