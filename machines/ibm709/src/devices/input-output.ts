import { EventQueue } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import type { Environment, Unit } from "@bigiron/plugin";
import { CHANNELS } from "../instructions.js";
import { type Cpu, CYCLE_MICROSECONDS } from "../state.js";
import type { ChannelState, Refusal } from "./channel.js";
import { Drums } from "./drums.js";
import { EVENTS_PER_CHANNEL, Synchronizer } from "./synchronizer.js";

/** What a trap stores in the decrement of its location. */
const CAUSE = { command: 1, tapeCheck: 2, endOfFile: 4 } as const;

function causesOf(channel: ChannelState): number {
  const { commandEnabled, checkEnabled } = channel;
  return (
    (commandEnabled && channel.commandSignal ? CAUSE.command : 0) |
    (checkEnabled && channel.tapeCheck ? CAUSE.tapeCheck : 0) |
    (commandEnabled && channel.endOfFile ? CAUSE.endOfFile : 0)
  );
}

/** The six channels and the drums, the order of their events in time, and the channel traps. */
export class InputOutput {
  readonly synchronizers: readonly Synchronizer[];
  readonly drums: Drums;
  readonly units: Readonly<Record<string, Unit>>;
  /** `enabled` is on if ENB allowed anything; a trap turns `inhibited` on until the next ENB or RCT. */
  readonly traps = { enabled: false, inhibited: false };
  readonly state: object;
  readonly #events = new EventQueue(EVENTS_PER_CHANNEL * CHANNELS.length);
  readonly #cpu: Cpu;

  constructor(cpu: Cpu, memory: WordMemory, environment: Environment) {
    this.#cpu = cpu;
    this.synchronizers = [...CHANNELS].map(
      (_, number): Synchronizer => new Synchronizer(number, cpu, memory, this.#events, environment),
    );
    this.drums = new Drums(cpu, memory);
    this.units = Object.assign(
      {},
      ...this.synchronizers.map(({ units }): object => units),
      ...this.drums.stores.map((store, at): object => ({ [`drum${at + 1}`]: store })),
    );
    this.state = {
      channels: this.synchronizers.map(({ state }): object => state),
      drums: this.drums.state,
      traps: this.traps,
      events: this.#events.state,
    };
  }

  get now(): number {
    return this.#cpu.cycles * CYCLE_MICROSECONDS;
  }

  /** The first cycle at which an event is due, or Infinity. */
  get nextEventCycle(): number {
    return Math.ceil(this.#events.next / CYCLE_MICROSECONDS);
  }

  /** Serves every event that is due. */
  catchUp(): Refusal | null {
    const events = this.#events;
    for (let time = events.next; time <= this.now; time = events.next) {
      const source = events.take(time);

      const synchronizer = this.synchronizers[Math.floor(source / EVENTS_PER_CHANNEL)];
      const refusal = synchronizer.serve(source % EVENTS_PER_CHANNEL, time);
      if (refusal) return refusal;
    }
    return null;
  }

  /** Holds the computer until the next event. Some channel must be in operation. */
  waitForEvent(): Refusal | null {
    this.#cpu.cycles = Math.max(this.#cpu.cycles, this.nextEventCycle);
    return this.catchUp();
  }

  /** ENB. The masks have channel A in their lowest bit. */
  enable(commands: number, checks: number): void {
    for (const [number, { channel }] of this.synchronizers.entries()) {
      channel.state.commandEnabled = ((commands >> number) & 1) !== 0;
      channel.state.checkEnabled = ((checks >> number) & 1) !== 0;
    }
    this.traps.enabled = ((commands | checks) & 0o77) !== 0;
  }

  /** The first channel that may trap now, or -1. */
  get trappingChannel(): number {
    if (!this.traps.enabled || this.traps.inhibited) return -1;
    for (let number = 0; number < CHANNELS.length; number++)
      if (causesOf(this.synchronizers[number].channel.state)) return number;
    return -1;
  }

  /** Takes a channel's trap, turning off the indicators that caused it. Returns the causes. */
  takeTrap(number: number): number {
    const { state } = this.synchronizers[number].channel;
    const causes = causesOf(state);
    if (state.commandEnabled) state.commandSignal = state.endOfFile = false;
    if (state.checkEnabled) state.tapeCheck = false;
    this.traps.inhibited = true;
    return causes;
  }

  showPaper(): void {
    for (const { carriage } of this.synchronizers) carriage?.flush();
  }

  reset(): void {
    this.#events.clear();
    for (const synchronizer of this.synchronizers) synchronizer.reset();
    this.drums.state.drum = 0;
    this.traps.enabled = this.traps.inhibited = false;
  }
}
