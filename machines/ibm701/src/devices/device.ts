import type { State, Unit } from "@bigiron/plugin";

export const END_OF_FILE = -1;
export const END_OF_RECORD = -2;

export type Mode = "read" | "backward" | "write";

/** Why a unit cannot do as it is told until the operator attends to it. */
export interface NotReady {
  readonly problem: string;
}

/** The progress of the one record that is passing through MQ. Times are in microseconds since power-on. */
export class Transfer {
  /** The address of the selected unit, or 0. */
  address = 0;
  mode: Mode = "read";
  /** Words copied so far. */
  count = 0;
  /** When the unit is ready for the next COPY, which waits until then. */
  due = 0;
  /** When the unit gives up waiting for it. */
  deadline = 0;
}

/** A unit as the orders see it. Words are 36-bit patterns held in plain numbers. */
export interface Device {
  readonly name: string;
  readonly unit: Unit;
  readonly state: State;
  readonly modes: readonly Mode[];
  /** What stands in the way of starting a record, if anything. */
  check(mode: Mode): NotReady | null;
  /** Starts a record, and returns the time at which the select order ends. */
  select(transfer: Transfer, now: number): number;
  /** Whether the next COPY takes a word from storage. */
  takes(transfer: Transfer): boolean;
  /** The time at which the next word passes, for a COPY given now. */
  passes?(transfer: Transfer, now: number): number;
  /** Gives a word, END_OF_FILE or END_OF_RECORD. */
  read?(transfer: Transfer): number;
  write?(transfer: Transfer, word: number): NotReady | null;
  /** Schedules the next word, one having been copied now. False if the record can hold no more. */
  advance(transfer: Transfer, now: number): boolean;
  /** Completes the record, however much of it was copied. */
  finish?(transfer: Transfer): void;
}

/**
 * The papers give the time that a program may safely use between COPY orders, not the moment at which it becomes too
 * late. We allow a third more, and at least `LEAST_GRACE`.
 */
const LEAST_GRACE = 400;

export function schedule(transfer: Transfer, now: number, interval: number): void {
  transfer.due = now + interval;
  transfer.deadline = transfer.due + Math.max(LEAST_GRACE, Math.floor(interval / 3));
}
