/** One data channel's registers and commands (Reference Manual, pp. 65-71), apart from the unit that it is driving. */
import type { WordMemory } from "@bigiron/memory";
import { COMMANDS } from "../instructions.js";
import { BITS, type Cpu, loadWord, NOWHERE, storeWord } from "../state.js";

const { ADDRESS } = BITS;
const { IOCD, TCH, IORP, IORT, IOCP, IOSP } = COMMANDS;
const INDIRECT = 0o400000;
const NO_TRANSMISSION = 0o200000;

/** Each command takes a storage cycle, so no unit could wait for a longer run of commands that move no data. */
const LONGEST_CHAIN = 256;

/** Why a unit cannot go on until the operator helps. */
export interface Refusal {
  readonly message: string;
  readonly unit?: string;
}

/**
 * - idle: no unit is selected for reading or writing.
 * - selected: a unit is starting, and no command has been loaded.
 * - running: commands are being obeyed.
 * - finished: the commands have ended, and the unit has yet to let go.
 */
export type Phase = "idle" | "selected" | "running" | "finished";

export class ChannelState {
  phase: Phase = "idle";
  /** Positions 27-35 of the select's address. */
  unit = 0;
  writeSelect = false;
  /** The next word goes out. Under a read select of the printer this changes during the line. */
  sending = false;

  operation = 0;
  noTransmission = false;
  count = 0;
  address = 0;
  location = 0;
  /** The data register: a word fetched ahead of the unit's need. */
  data = 0;
  dataLoaded = false;
  /** The address of an LCH that is holding up the computer, and whether the channel has now obeyed it. */
  loadWaiting: number = NOWHERE;
  loadTaken = false;

  endOfFile = false;
  tapeCheck = false;
  beginningOfTape = false;
  endOfTape = false;
  /** An IOCT, IORT or IOST ended with no LCH waiting. */
  commandSignal = false;
  /** What the last ENB allowed to trap. */
  commandEnabled = false;
  checkEnabled = false;
}

export class Channel {
  readonly state = new ChannelState();
  readonly #cpu: Cpu;
  readonly #memory: WordMemory;
  readonly #name: string;

  constructor(cpu: Cpu, memory: WordMemory, name: string) {
    this.#name = name;
    this.#cpu = cpu;
    this.#memory = memory;
  }

  get running(): boolean {
    return this.state.phase === "running";
  }

  /** A select clears the registers: diagnostic 9P01 expects SCH to store zero after one. */
  select(unit: number, writeSelect: boolean, sending: boolean): void {
    const { state } = this;
    state.phase = "selected";
    state.unit = unit;
    state.writeSelect = writeSelect;
    state.sending = sending;
    state.operation = state.count = state.address = state.location = 0;
    state.noTransmission = state.dataLoaded = false;
  }

  /** RCH. With no unit selected the command is loaded and not obeyed. */
  resetAndLoad(location: number): void {
    const { state } = this;
    if (state.phase === "idle") this.#cpu.ioCheck = true;
    if (state.phase === "selected") state.phase = "running";
    this.#fetch(location);
    if (this.running) this.#proceed();
  }

  /** The command that a load key forces: three words to location 0, then wait for an LCH. */
  loadFirstWords(): void {
    this.state.phase = "running";
    this.state.operation = COMMANDS.IOCT;
    this.state.count = 3;
  }

  /** The registers as SCH stores them. */
  get registers(): number {
    const { operation, location, noTransmission, address } = this.state;
    return ((operation << 15) | location) * 2 ** 18 + (noTransmission ? NO_TRANSMISSION : 0) + address;
  }

  /** A word arrives from the unit. It is passed over if the command is only waiting for the end of the record. */
  receive(word: number, thenSending: boolean = false): void {
    const { state } = this;
    state.sending = thenSending;
    if (!this.running || state.count === 0) return;
    if (!state.noTransmission) storeWord(this.#memory, state.address, word, this.#name);
    this.#step();
    this.#proceed();
  }

  /** Gives the unit the next word, or null if the command has no more. */
  send(thenSending: boolean = true): number | null {
    const { state } = this;
    state.sending = thenSending;
    if (!this.running || !state.dataLoaded) return null;
    const word = state.data;
    state.dataLoaded = false;
    this.#proceed();
    return word;
  }

  /** The printer turns from the last echo of one line to the first row of the next. */
  beginSending(): void {
    if (this.state.sending) return;
    this.state.sending = true;
    if (this.running) this.#proceed();
  }

  endOfRecord(): void {
    const { operation, writeSelect } = this.state;
    const untilRecord = operation === IORP || operation === IORT;
    const untilSignal = operation >= IOSP && !writeSelect;
    if (this.running && (untilRecord || untilSignal) && this.#nextCommand()) this.#proceed();
  }

  finish(): void {
    this.state.phase = "finished";
    this.state.dataLoaded = false;
  }

  #step(): void {
    this.state.count--;
    this.state.address = (this.state.address + 1) & ADDRESS;
  }

  #fetch(location: number): void {
    const { state } = this;
    const { cells } = this.#memory;
    this.#memory.watcher?.read(location);
    const low = cells[2 * location + 1];
    state.operation = cells[2 * location] >> 15;
    state.count = cells[2 * location] & ADDRESS;
    state.noTransmission = (low & NO_TRANSMISSION) !== 0;
    state.address = low & ADDRESS;
    state.location = (location + 1) & ADDRESS;
    state.dataLoaded = false;
    const skipped = state.count === 0 && (state.operation === IOCP || state.operation === IOSP);
    if (low & INDIRECT && !skipped) state.address = loadWord(this.#memory, state.address) & ADDRESS;
  }

  /** Goes on until a command needs the unit: for a word, or for the end of a record. */
  #proceed(): void {
    const { state } = this;
    for (let commands = 0; commands < LONGEST_CHAIN; commands++) {
      if (state.operation === TCH) this.#fetch(state.address);
      else if (state.count > 0) {
        if (!state.sending) return;
        state.data = loadWord(this.#memory, state.address);
        state.dataLoaded = true;
        this.#step();
        return;
      } else if (state.operation === IORP || state.operation === IORT || !this.#nextCommand()) return;
    }
    this.#cpu.ioCheck = true;
    this.finish();
  }

  /** Ends the present command. False if no other follows. */
  #nextCommand(): boolean {
    const { state } = this;
    const { operation, loadWaiting } = state;
    if (operation === IORP || operation === IOCP || operation === IOSP) this.#fetch(state.location);
    else if (operation !== IOCD && loadWaiting !== NOWHERE) {
      state.loadWaiting = NOWHERE;
      state.loadTaken = true;
      this.#fetch(loadWaiting);
    } else {
      if (operation !== IOCD) state.commandSignal = true;
      this.finish();
    }
    return this.running;
  }
}

/** What a unit does while a channel has it selected. Times are in microseconds. */
export interface Transport {
  /** Null if the unit can be selected for this. */
  refusal(unit: number, writing: boolean): Refusal | null;
  /** Sets the unit going, and returns when it will first need the channel. */
  start(now: number): number;
  /** Serves the unit at that time. Returns the next such time, RELEASED, or a refusal, having changed nothing. */
  step(now: number): number | Refusal;
}

/** The channel leaves operation. */
export const RELEASED = Number.POSITIVE_INFINITY;
