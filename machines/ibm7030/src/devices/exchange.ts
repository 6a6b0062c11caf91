import { EventQueue } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import type { Configuration, Environment, Register, Unit } from "@bigiron/plugin";
import { Punch, Reader } from "./cards.js";
import { ACCEPTED, type Channel, EKJ, UNRJ } from "./channel.js";
import { CHANNELS, LAST_CHANNEL, TAPES } from "./channels.js";
import { Console } from "./console.js";
import { SIGNAL_KEYS } from "./declarations.js";
import { CS, type Device, EOP, EPGK, STANDARD_RESET, UK, type Wanted } from "./device.js";
import { DiskChannel } from "./disk.js";
import { ExchangeChannel, LOAD_WORD } from "./exchange-channel.js";
import { panelRegisters } from "./panel.js";
import { CHAINS, Printer } from "./printer.js";
import { Tapes } from "./tapes.js";

export interface ExchangePort {
  readonly memory: WordMemory;
  /** Emulated time, in microseconds. */
  now(): number;
  /** Told of each word of data that a channel moves. */
  moved?(word: number, disk: boolean): void;
}

/** How an initial program load stands. A failed one has no `unit`, and must be begun again. */
export type LoadProgress =
  "loading" | { readonly start: number } | { readonly message: string; readonly unit?: string };

const SEOP_BIT = 4;
/** An event for each channel, the disk's first, then one for each tape's rewind. */
const REWIND_EVENT = 2 + LAST_CHANNEL - CHANNELS.tapes;

/** A channel with no control unit is never ready. */
const NOTHING: Device = Object.freeze({
  state: STANDARD_RESET,
  ready: false,
  ecc: false,
  byteTime: 0,
  control: (_code: number, time: number) => ({ time, status: EPGK }),
  reset: () => {},
});

/** All of the 7030's input and output: the 7619 Exchange, the disk synchronizer and their units. */
export class Exchange {
  readonly state: object;
  readonly units: Readonly<Record<string, Unit>>;
  readonly registers: Readonly<Record<string, Register>>;
  readonly #port: ExchangePort;
  readonly #stopWhenNotReady: boolean;
  readonly #events = new EventQueue(REWIND_EVENT + TAPES);
  readonly #channels: readonly Channel[];
  readonly #common = {
    /** The index of the channel that is first in line to report (p. 118). */
    scanner: 0,
    pending: false,
    /** The channel of an initial program load, or -1; and whether it has begun to read. */
    loadChannel: -1,
    loadBegun: false,
  };

  constructor(port: ExchangePort, environment: Environment, configuration: Configuration = {}) {
    const { memory } = port;
    const events = this.#events;
    const [reader, punch, console] = [new Reader(), new Punch(), new Console(environment)];
    const printer = new Printer(environment, CHAINS.find((chain) => chain === configuration.printerChain) ?? CHAINS[0]);
    const tapes = new Tapes(events, REWIND_EVENT);
    const disk = new DiskChannel(CHANNELS.disk, memory, events, 0);
    const devices: Record<number, Device> = {
      [CHANNELS.tapes]: tapes,
      [CHANNELS.reader]: reader,
      [CHANNELS.punch]: punch,
      [CHANNELS.printer]: printer,
      [CHANNELS.console]: console,
    };
    const channels: Channel[] = [disk];
    for (let number: number = CHANNELS.tapes; number <= LAST_CHANNEL; number++)
      channels.push(new ExchangeChannel(number, memory, events, channels.length, devices[number] ?? NOTHING));
    for (const channel of channels) channel.moved = (word: number): void => port.moved?.(word, channel === disk);
    this.#port = port;
    this.#stopWhenNotReady = configuration.notReady !== "reject";
    this.#channels = channels;
    this.state = {
      common: this.#common,
      events: events.state,
      channels: Object.fromEntries(channels.map(({ number, state }) => [number, state])),
    };
    this.units = {
      reader: reader.unit,
      punch: punch.unit,
      printer: printer.unit,
      console: console.unit,
      keyboard: console.unit.keyboard,
      ...Object.fromEntries(tapes.drives.map((drive, number) => [`tape${number}`, drive])),
      disk0: disk.unit,
    };
    this.registers = panelRegisters(
      console.state,
      [reader.state, punch.state, printer.state, console.state],
      channels.filter(({ number }) => number <= CHANNELS.console),
    );
  }

  /** When `advance` next has work, or Infinity. */
  get nextEvent(): number {
    return this.#events.next;
  }

  /** A unit is working, if only rewinding. */
  get busy(): boolean {
    return this.#events.next !== Infinity;
  }

  /** A channel is waiting to make a status report. */
  get pending(): boolean {
    return this.#common.pending;
  }

  /**
   * Offers an instruction: its bits 51-54, its channel address and its right effective address, which the processor
   * has checked if it names a control word. Returns -1 if it is accepted, the number of a reject indicator or, having
   * changed nothing, the unit that needs the operator.
   */
  execute(code: number, channelAddress: number, operand: number): number | Wanted {
    const now = this.#port.now();
    this.advance(now);
    const index = this.#indexOf(channelAddress);
    if (index < 0) return EKJ;
    const channel = this.#channels[index];
    const result = channel.execute(code & ~SEOP_BIT, (code & SEOP_BIT) !== 0, operand, now);
    const wanted = result === UNRJ && this.#stopWhenNotReady ? channel.wanted() : null;
    if (wanted) return wanted;
    this.#common.scanner = index;
    if (result === ACCEPTED) this.#survey();
    return result;
  }

  /** Does all that is due by `now`, each thing at its own time. */
  advance(now: number): void {
    const events = this.#events;
    while (events.next <= now && events.next !== Infinity) {
      const time = events.next;
      const source = events.take(time);
      if (source < REWIND_EVENT) this.#channels[source].step(time);
      else this.#signal(CHANNELS.tapes);
      if (source < REWIND_EVENT && !this.#channels[source].working) this.#survey();
    }
  }

  /** Takes the next channel's status, EPGK (16) to CS (1), for indicators 9-13. Call it only when `pending`. */
  report(): { readonly channel: number; readonly status: number } {
    const channels = this.#channels;
    const common = this.#common;
    for (let tried = 0; tried < channels.length && !channels[common.scanner].pending; tried++)
      common.scanner = (common.scanner + 1) % channels.length;
    const { number, progress } = channels[common.scanner];
    const { status } = progress;
    progress.status = 0;
    common.scanner = (common.scanner + 1) % channels.length;
    this.#survey();
    return { channel: number, status };
  }

  /** Presses one of `deviceKeys`. */
  press(key: string): void {
    if (Object.hasOwn(SIGNAL_KEYS, key)) this.#signal(SIGNAL_KEYS[key]);
  }

  /** The INITIAL PROGRAM LOAD key, then a channel signal from "reader" or "tape0" (pp. 125-127). */
  initialLoad(unit: string): void {
    this.#events.clear();
    for (const channel of this.#channels) channel.reset();
    const loadChannel = unit === "reader" ? CHANNELS.reader : CHANNELS.tapes;
    Object.assign(this.#common, { pending: false, loadChannel, loadBegun: false });
  }

  /** An initial program load has been asked for, and `continueLoad` has not yet given its start. */
  get loading(): boolean {
    return this.#common.loadChannel >= 0;
  }

  /** Gives up a load, as when the operator starts the machine somewhere else. */
  cancelLoad(): void {
    if (this.loading) this.#channels[this.#indexOf(this.#common.loadChannel)].reset();
    this.#common.loadChannel = -1;
    this.#survey();
  }

  /** While it says "loading", let time pass to `nextEvent`, advance and ask again. `start` is a word to execute. */
  continueLoad(): LoadProgress {
    const common = this.#common;
    const channel = this.#channels[this.#indexOf(common.loadChannel)];
    if (!(channel instanceof ExchangeChannel)) return { message: "no initial program load has been begun" };
    if (!common.loadBegun) {
      const wanted = channel.device.ready ? null : channel.wanted();
      if (wanted) return wanted;
      common.loadBegun = true;
      channel.load(this.#port.now());
    }
    if (channel.working) return "loading";
    const { status } = channel.progress;
    const read = channel.word.address !== LOAD_WORD;
    channel.progress.status &= CS;
    common.loadChannel = -1;
    this.#survey();
    if (read && (status & (EPGK | UK | EOP)) === EOP) return { start: this.#port.memory.cells[2 * LOAD_WORD] >>> 14 };
    const cause =
      status & EPGK
        ? "a control word names a place that the exchange cannot reach (EPGK)"
        : status & UK
          ? "a record could not be read (UK)"
          : "the medium ended before the program did (EE)";
    const unit = channel.number === CHANNELS.reader ? "reader" : "tape0";
    return { message: `the initial program load from ${unit} failed: ${cause}` };
  }

  #indexOf(channel: number): number {
    if (channel === CHANNELS.disk) return 0;
    return channel >= CHANNELS.tapes && channel <= LAST_CHANNEL ? 1 + channel - CHANNELS.tapes : -1;
  }

  #signal(channel: number): void {
    this.#channels[this.#indexOf(channel)].progress.status |= CS;
    this.#survey();
  }

  #survey(): void {
    let pending = false;
    for (const channel of this.#channels) pending ||= channel.pending;
    this.#common.pending = pending;
  }
}
