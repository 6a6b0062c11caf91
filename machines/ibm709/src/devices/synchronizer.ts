/** One channel of a 766 data synchronizer together with its units: what is selected, and what waits its turn. */
import { CardPunch, CardReader, type EventQueue, LinePrinter } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import type { Environment, Unit } from "@bigiron/plugin";
import { CHANNELS, UNIT } from "../instructions.js";
import type { Cpu } from "../state.js";
import { Printer, Punch, Reader } from "./card-machines.js";
import { Carriage } from "./carriage.js";
import { Channel, ChannelState, RELEASED, type Refusal, type Transport } from "./channel.js";
import { isTape, type Motion, Tapes } from "./tapes.js";

/** A channel's events: its unit needs it, its tape motion ends, or its printer has been idle for a while. */
export const EVENTS_PER_CHANNEL = 3;
const [DATA, MOTION, PAPER] = [0, 1, 2];

/** How long a printed line is held back in case its right side follows, in microseconds. */
const PAPER_DELAY = 1_000_000;

/** The computer must wait for the channel. */
export const BUSY = "busy";

/** Only channels A, C and E have card machines, and channel A's go by the plain names. */
export function cardUnitSuffix(channel: number): string | null {
  return channel & 1 ? null : channel === 0 ? "" : CHANNELS[channel];
}

interface Selects {
  /** A tape motion is under way. */
  moving: boolean;
  /** A motion that waits for the end of a read or write. */
  stacked: { readonly motion: Motion; readonly unit: number } | null;
}

export class Synchronizer {
  readonly channel: Channel;
  readonly carriage: Carriage | null = null;
  readonly units: Record<string, Unit> = {};
  readonly state: object;
  readonly #selects: Selects = { moving: false, stacked: null };
  readonly #tapes: Tapes;
  readonly #cards: { readonly reader: Reader; readonly punch: Punch; readonly printer: Printer } | null = null;
  readonly #number: number;
  readonly #cpu: Cpu;
  readonly #events: EventQueue;

  constructor(number: number, cpu: Cpu, memory: WordMemory, events: EventQueue, environment: Environment) {
    this.#number = number;
    this.#cpu = cpu;
    this.#events = events;
    const channel = new Channel(cpu, memory, `channel ${CHANNELS[number]}`);
    this.channel = channel;
    this.#tapes = new Tapes(channel, CHANNELS[number]);
    const suffix = cardUnitSuffix(number);
    if (suffix !== null) {
      const [reader, punch, printer] = [`reader${suffix}`, `punch${suffix}`, `printer${suffix}`];
      const [hopper, stacker, paper] = [new CardReader(), new CardPunch(), new LinePrinter(printer, environment)];
      this.units = { [reader]: hopper, [punch]: stacker, [printer]: paper };
      this.carriage = new Carriage(paper);
      this.#cards = {
        reader: new Reader(channel, hopper, reader),
        punch: new Punch(channel, stacker, punch),
        printer: new Printer(channel, this.carriage),
      };
    }
    for (const [at, drive] of this.#tapes.drives.entries()) this.units[`tape${CHANNELS[number]}${at + 1}`] = drive;
    this.state = {
      channel: channel.state,
      selects: this.#selects,
      tapes: this.#tapes.state,
      reader: this.#cards?.reader.state ?? null,
      punch: this.#cards?.punch.state ?? null,
      printer: this.#cards?.printer.state ?? null,
      carriage: this.carriage?.state ?? null,
    };
  }

  /** RDS or WRS. It may follow a tape motion that is still under way, but not another read or write. */
  select(unit: number, writing: boolean, now: number): Refusal | typeof BUSY | null {
    const transport = this.#transport(unit, writing);
    if (transport === null) return this.#noSuchUnit(unit, writing ? "write" : "read");
    if (this.channel.state.phase !== "idle") return BUSY;
    const refusal = transport.refusal(unit, writing);
    if (refusal) return refusal;
    this.#acceptSelect();
    const printing = transport === this.#cards?.printer;
    if (printing) this.#schedule(PAPER, RELEASED);
    this.channel.select(unit, writing, writing || printing);
    this.#schedule(DATA, transport.start(now));
    return null;
  }

  /** BSR, BSF, WEF or REW. One of them may wait in the channel behind a read or write. */
  move(motion: Motion, unit: number, now: number): Refusal | typeof BUSY | null {
    if (!isTape(unit)) return this.#noSuchUnit(unit, "move as a tape");
    if (this.#selects.moving || this.#selects.stacked) return BUSY;
    const refusal = this.#tapes.refusal(unit, motion === "WEF");
    if (refusal) return refusal;
    this.#acceptSelect();
    if (this.channel.state.phase === "idle") this.#startMotion(motion, unit, now);
    else this.#selects.stacked = Object.freeze({ motion, unit });
    return null;
  }

  /** Handles one of this channel's events. After a refusal the event is still due. */
  serve(event: number, now: number): Refusal | null {
    if (event === PAPER) this.carriage?.flush();
    else if (event === MOTION) {
      this.#selects.moving = false;
      this.#showBusy();
    } else {
      const { state } = this.channel;
      const transport = this.#transport(state.unit, state.writeSelect);
      const next = transport?.step(now) ?? RELEASED;
      this.#schedule(DATA, typeof next === "number" ? next : now);
      if (typeof next !== "number") return next;
      if (next !== RELEASED) return null;
      state.phase = "idle";
      state.dataLoaded = false;
      if (transport === this.#cards?.printer) this.#schedule(PAPER, now + PAPER_DELAY);
      const { stacked } = this.#selects;
      this.#selects.stacked = null;
      if (stacked) this.#startMotion(stacked.motion, stacked.unit, now);
      this.#showBusy();
    }
    return null;
  }

  /** The name of a tape or of the reader. */
  nameOf(unit: number): string {
    return isTape(unit) ? this.#tapes.nameOf(unit) : `reader${cardUnitSuffix(this.#number)}`;
  }

  /** The channel's part of the reset key. The caller clears the events. */
  reset(): void {
    Object.assign(this.channel.state, new ChannelState());
    Object.assign(this.#selects, { moving: false, stacked: null });
    this.carriage?.flush();
    this.#showBusy();
  }

  #acceptSelect(): void {
    const { state } = this.channel;
    // Diagnostic 9IOT: a select forgets a command signal, unless that signal is enabled to trap.
    state.commandSignal &&= state.commandEnabled;
    this.#cpu.busyChannels |= 1 << this.#number;
  }

  #startMotion(motion: Motion, unit: number, now: number): void {
    this.#selects.moving = true;
    this.#schedule(MOTION, this.#tapes.move(motion, unit, now));
  }

  #showBusy(): void {
    const busy = this.#selects.moving || this.channel.state.phase !== "idle";
    this.#cpu.busyChannels = (this.#cpu.busyChannels & ~(1 << this.#number)) | (Number(busy) << this.#number);
  }

  #schedule(event: number, time: number): void {
    this.#events.schedule(EVENTS_PER_CHANNEL * this.#number + event, time);
  }

  #transport(unit: number, writing: boolean): Transport | null {
    if (isTape(unit)) return this.#tapes;
    if (unit === UNIT.printer || (unit === UNIT.binaryPrinter && writing)) return this.#cards?.printer ?? null;
    if (unit === (writing ? UNIT.punch : UNIT.reader)) return this.#cards?.[writing ? "punch" : "reader"] ?? null;
    return null;
  }

  #noSuchUnit(unit: number, verb: string): Refusal {
    return { message: `channel ${CHANNELS[this.#number]} has no unit ${unit.toString(8)} to ${verb}` };
  }
}
