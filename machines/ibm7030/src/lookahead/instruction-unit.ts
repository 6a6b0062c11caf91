/** The instruction unit's own clock, and the buffers through which it fetches ahead. */
import type { Bus } from "./bus.js";
import { INSTRUCTION_FETCH, INSTRUCTION_UNIT, type Ledger, PREPARING, WAIT, WASTED, WORK } from "./ledger.js";
import type { Parameters } from "./parameters.js";

const RING = 16;

export class InstructionUnit {
  /** How far it has got. It is usually some instructions behind the ledger's clock, which is arithmetic's. */
  time: number = 0;
  /** The buffers hold the words from `first` up to `end`, each from the time in `ready`. */
  first: number = 0;
  end: number = 0;
  readonly ready: Float64Array = new Float64Array(RING);
  /** It is on the wrong side of a branch. */
  astray: boolean = false;

  readonly #parameters: Parameters;
  readonly #ledger: Ledger;
  readonly #bus: Bus;

  constructor(parameters: Parameters, ledger: Ledger, bus: Bus) {
    this.#parameters = parameters;
    this.#ledger = ledger;
    this.#bus = bus;
  }

  work(duration: number, cause: number = PREPARING): void {
    const end = this.time + duration;
    this.#ledger.note(INSTRUCTION_UNIT, this.astray ? WASTED : WORK, this.time, end);
    this.#ledger.charge(cause, end);
    this.time = end;
  }

  waitUntil(time: number, cause: number): void {
    if (time <= this.time) return;
    this.#ledger.note(INSTRUCTION_UNIT, WAIT, this.time, time);
    this.#ledger.charge(cause, time);
    this.time = time;
  }

  /** Drops the buffers and fills them from a half-word address. Returns when that instruction comes. */
  restart(address: number): number {
    this.first = address >> 1;
    this.end = this.first;
    this.#fill(this.first);
    return this.ready[this.first & (RING - 1)];
  }

  drop(): void {
    this.end = this.first;
  }

  /** When the whole of an instruction is in the buffers. */
  arrival(address: number, halves: number): number {
    const word = address >> 1;
    const last = (address + halves - 1) >> 1;
    if (word < this.first || word >= this.end) this.restart(address);
    if (last >= this.end) this.#fill(last);
    return Math.max(this.ready[word & (RING - 1)], this.ready[last & (RING - 1)]);
  }

  /** Waits for an instruction and takes it from the buffers, which asks for the next word if that empties one. */
  take(address: number, halves: number): void {
    this.waitUntil(this.arrival(address, halves), INSTRUCTION_FETCH);
    this.first = (address + halves) >> 1;
    this.#fill(this.first);
  }

  /** Whether a word is in the buffers, or about to be asked for. */
  wants(word: number): boolean {
    return word >= this.first && word <= this.end;
  }

  #fill(least: number): void {
    const { instructionBuffers, checkTime } = this.#parameters;
    for (; this.end < this.first + instructionBuffers || this.end <= least; this.end++) {
      this.ready[this.end & (RING - 1)] = this.#fetch(this.end) + checkTime;
    }
  }

  /** While it is astray, the ledger's clock stands at the time when the guess is found out. */
  #fetch(word: number): number {
    const bus = this.#bus;
    const { clock, counts } = this.#ledger;
    const arrival = this.astray ? bus.fetchAstray(word, this.time, clock) : bus.fetch(word, this.time, false);
    if (!this.astray || bus.granted < clock) counts["instruction words fetched"]++;
    return arrival;
  }
}
