/** The model's accounts: the clock, what each stretch of it was spent on, and what each unit has lately done. */
import type { Pipeline, PipelineEvent, TimingPlace, TimingReport } from "@bigiron/plugin";
import { MOST_WORDS } from "../state.js";
import type { Parameters } from "./parameters.js";

/** The first two are work. The rest are reasons why the arithmetic unit stood idle. */
const CAUSES: readonly (readonly [name: string, help: string])[] = [
  ["arithmetic", "the arithmetic unit at work"],
  ["passing levels", "index and branch levels going through the look-ahead"],
  ["instruction unit", "decoding, indexing and index arithmetic"],
  ["instruction fetch", "the next instruction had not come"],
  ["operand fetch", "an operand was on its way"],
  ["memory conflict", "an operand's box or the bus was busy"],
  ["forwarding", "an operand was coming from another level"],
  ["store", "an earlier store had not gone to memory"],
  ["branch", "fetching from a branch address, or waiting for the condition"],
  ["wrong guess", "recovering from the wrong side of a branch"],
  ["running alone", "an instruction that empties the look-ahead, such as a transmit"],
  ["interrupt", "recovering for an interrupt, and fetching its instruction"],
  ["waiting", "input-output, the timer or an attached processor"],
];
export const ARITHMETIC = 0;
export const PASSING = 1;
export const PREPARING = 2;
export const INSTRUCTION_FETCH = 3;
export const OPERAND_FETCH = 4;
export const MEMORY_CONFLICT = 5;
export const FORWARDING = 6;
export const STORING = 7;
export const BRANCHING = 8;
export const WRONG_GUESS = 9;
export const ALONE = 10;
export const INTERRUPT = 11;
export const WAITING = 12;

const KINDS: readonly PipelineEvent["kind"][] = ["work", "wait", "conflict", "wasted"];
export const WORK = 0;
export const WAIT = 1;
export const CONFLICT = 2;
export const WASTED = 3;

/** The units are numbered from these three, through the levels, to the low boxes and then the main ones. */
export const INSTRUCTION_UNIT = 0;
export const ARITHMETIC_UNIT = 1;
export const BUS = 2;
export const FIRST_LEVEL = 3;

/** The fields of a place's row, which goes on with a time for each cause. */
const ADDRESS = 0;
const EXECUTIONS = 1;
const LEANING = 2;
const TIMES = 3;
const ROW = TIMES + CAUSES.length;

const EVENTS = 4096;
/** From, to, instruction, and then address, unit and kind in one number. */
const EVENT = 4;

function unitsOf({ levels, instructionBoxes, dataBoxes }: Parameters): Pipeline["units"] {
  const several = (length: number, name: string, letter: string): Pipeline["units"] =>
    Array.from({ length }, (_, at: number) => ({ name: `${name} ${at + 1}`, abbreviation: `${letter}${at + 1}` }));
  return [
    { name: "instruction unit", abbreviation: "IU" },
    { name: "arithmetic unit", abbreviation: "AU" },
    { name: "memory bus", abbreviation: "BUS" },
    ...(levels ? several(levels, "level", "L") : [{ name: "operand register", abbreviation: "OP" }]),
    ...several(instructionBoxes, "instruction box", "I"),
    ...several(dataBoxes, "data box", "D"),
  ];
}

export class Ledger {
  /** When the latest instruction was done with, in nanoseconds. Every nanosecond up to it has a cause and a place. */
  clock: number = 0;
  /** The instruction in hand: its number from power-on, and its half-word address. */
  instruction: number = 0;
  address: number = 0;
  readonly counts = {
    "instruction words fetched": 0,
    "operands fetched": 0,
    "operands forwarded": 0,
    stores: 0,
    "input-output words": 0,
    "references delayed": 0,
    "branches on arithmetic": 0,
    "wrong guesses": 0,
    "wrong-way fetches": 0,
  };
  /** A row for each address from which an instruction has run, and the start of the one in hand. */
  readonly places: number[] = [];
  row: number = -1;
  readonly busy: Float64Array;
  /** A ring of the latest events. */
  readonly events: Float64Array = new Float64Array(EVENTS * EVENT);
  nextEvent: number = 0;

  readonly #units: Pipeline["units"];
  /** By address, one more than the start of its row. */
  readonly #rows: Int32Array = new Int32Array(2 * MOST_WORDS);
  #indexed: number[] = [];

  constructor(parameters: Parameters) {
    this.#units = unitsOf(parameters);
    this.busy = new Float64Array(this.#units.length);
  }

  restored(): void {
    for (const address of this.#indexed) this.#rows[address] = 0;
    this.#indexed = [];
    for (let row = 0; row < this.places.length; row += ROW) this.#index(this.places[row + ADDRESS], row);
  }

  #index(address: number, row: number): void {
    this.#rows[address] = row + 1;
    this.#indexed.push(address);
  }

  /** Makes an address the one to which time is charged. */
  turnTo(address: number): void {
    if (this.#rows[address] === 0) {
      this.#index(address, this.places.length);
      this.places.push(address, ...new Array(ROW - 1).fill(0));
    }
    this.address = address;
    this.row = this.#rows[address] - 1;
  }

  begin(instruction: number, address: number): void {
    this.turnTo(address);
    this.instruction = instruction;
    this.places[this.row + EXECUTIONS]++;
  }

  /** By how many times the branch in hand has been taken more often than not. */
  get leaning(): number {
    return this.places[this.row + LEANING];
  }

  set leaning(value: number) {
    this.places[this.row + LEANING] = value;
  }

  /** Blames a cause for whatever time up to `until` is not yet accounted for. Delays that arithmetic hid cost nothing. */
  charge(cause: number, until: number): void {
    if (until <= this.clock) return;
    this.places[this.row + TIMES + cause] += until - this.clock;
    this.clock = until;
  }

  note(unit: number, kind: number, from: number, to: number): void {
    this.noteFor(this.instruction, this.address, unit, kind, from, to);
  }

  /** Instruction 0 stands for input-output. */
  noteFor(instruction: number, address: number, unit: number, kind: number, from: number, to: number): void {
    if (to <= from) return;
    if (kind === WORK || kind === WASTED) this.busy[unit] += to - from;
    const { events, nextEvent: at } = this;
    events[at] = from;
    events[at + 1] = to;
    events[at + 2] = instruction;
    events[at + 3] = (address << 8) | (unit << 2) | kind;
    this.nextEvent = (at + EVENT) & (EVENTS * EVENT - 1);
  }

  /** `now` is later than the clock if a wait is going on. */
  report(model: string, now: number): TimingReport {
    const rows = this.places.length ? this.places : new Array<number>(now > 0 ? ROW : 0).fill(0);
    const totals = CAUSES.map((): number => 0);
    const places: TimingPlace[] = [];
    for (let row = 0; row < rows.length; row += ROW) {
      const times = rows.slice(row + TIMES, row + ROW);
      if (row === Math.max(this.row, 0)) times[WAITING] += now - this.clock;
      for (const [cause, time] of times.entries()) totals[cause] += time;
      const microseconds = times.map((time: number): number => time / 1000);
      places.push({ location: 32 * rows[row + ADDRESS], executions: rows[row + EXECUTIONS], microseconds });
    }
    return {
      model,
      microseconds: now / 1000,
      units: this.#units.map(({ name }, unit) => ({ name, microseconds: Math.min(this.busy[unit], now) / 1000 })),
      causes: CAUSES.map(([name, help], at) => ({ name, help, stall: at > PASSING, microseconds: totals[at] / 1000 })),
      places: places.sort((a, b): number => a.location - b.location),
      counts: { ...this.counts },
    };
  }

  pipeline(instructions: number, step: number): Pipeline {
    const all: PipelineEvent[] = [];
    for (let count = 0; count < EVENTS; count++) {
      const at = (this.nextEvent + count * EVENT) % this.events.length;
      const [from, to, instruction, packed] = this.events.subarray(at, at + EVENT);
      if (to === 0 || (instruction !== 0 && instruction <= this.instruction - instructions)) continue;
      all.push({
        unit: (packed >> 2) & 63,
        kind: KINDS[packed & 3],
        from: from / 1000,
        to: to / 1000,
        instruction: instruction || null,
        location: instruction ? 32 * (packed >> 8) : null,
      });
    }
    const start = Math.min(...all.filter((event) => event.instruction !== null).map((event): number => event.from));
    return { units: this.#units, step: step / 1000, events: all.filter((event): boolean => event.from >= start) };
  }
}
