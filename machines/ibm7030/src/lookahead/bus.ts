/**
 * The memory boxes and the bus control unit (Ulfsparre, Sigma Bus Control Unit). A slot goes to the highest request
 * whose box is free. The instruction unit's requests reach this class in order of time. Those of the exchanges and the
 * look-ahead's stores, which outrank them, are held here and served when another request would otherwise pass them.
 */
import { BUS, CONFLICT, FIRST_LEVEL, type Ledger, WASTED, WORK } from "./ledger.js";
import type { Parameters } from "./parameters.js";

/** The requesters, highest first. The two exchanges are 0 and 1. */
const STORES = 2;
const PROCESSOR = 3;

/** The sizes of two rings: slots that are remembered, and stores. */
const SLOTS = 1024;
const QUEUE = 32;
const NEVER = Number.MAX_SAFE_INTEGER;

export class Bus {
  readonly boxFree: Float64Array;
  /** Each holds the number of the slot that last took its place in the ring, on the bus in and then the bus out. */
  readonly slots: Float64Array = new Float64Array(2 * SLOTS).fill(-1);
  /** For each exchange's added traffic: when its next word is due, and that word. */
  readonly due: Float64Array = new Float64Array(2);
  readonly trafficWord: Int32Array = Int32Array.of(0, 2);
  /** When each of the two exchanges and the store queue next asks for the bus. */
  readonly asks: Float64Array = new Float64Array(3).fill(NEVER);
  /** Stores by ticket. `time` is when the word is ready and, once it has been served, when the bus accepted it. */
  readonly stores = {
    queued: 0,
    served: 0,
    word: new Int32Array(QUEUE),
    time: new Float64Array(QUEUE),
    level: new Int32Array(QUEUE),
    instruction: new Float64Array(QUEUE),
    address: new Int32Array(QUEUE),
  };
  /** When the latest fetch was given its slot. */
  granted: number = 0;

  readonly #parameters: Parameters;
  readonly #ledger: Ledger;
  readonly #firstBox: number;
  readonly #lowWords: number;
  readonly #periods: readonly number[];

  constructor(parameters: Parameters, ledger: Ledger) {
    const { levels, instructionBoxes, instructionWords, dataBoxes, exchangeRate, diskRate } = parameters;
    this.#parameters = parameters;
    this.#ledger = ledger;
    this.#firstBox = FIRST_LEVEL + Math.max(levels, 1);
    this.#lowWords = instructionBoxes ? instructionWords : 0;
    this.boxFree = new Float64Array(instructionBoxes + dataBoxes);
    const rates = parameters.busPriority === "basic" ? [exchangeRate, diskRate] : [diskRate, exchangeRate];
    this.#periods = rates.map((rate: number): number => (rate > 0 ? Math.min(1000 / rate, NEVER) : 0));
    for (const [exchange, period] of this.#periods.entries()) if (period) this.asks[exchange] = 0;
  }

  /** Returns when the word arrives, unchecked. */
  fetch(word: number, time: number, wasted: boolean): number {
    const { instructionAccess, dataAccess, busSlot, busTime } = this.#parameters;
    const ledger = this.#ledger;
    const box = this.#boxOf(word);
    const start = this.#contend(PROCESSOR, box, time);
    this.#occupy(box, time, start, wasted ? WASTED : WORK, ledger.instruction, ledger.address);
    this.granted = start;
    if (wasted) ledger.counts["wrong-way fetches"]++;
    const arrival = start + busTime + (word < this.#lowWords ? instructionAccess : dataAccess);
    if (instructionAccess === dataAccess) return arrival;
    // Boxes of two speeds can want the same slot on the way out.
    const wanted = Math.floor(arrival / busSlot);
    const slot = this.#freeSlot(SLOTS, wanted);
    this.slots[SLOTS + (slot & (SLOTS - 1))] = slot;
    return arrival + (slot - wanted) * busSlot;
  }

  /** A fetch on the wrong side of a branch, which is never made unless it can start before `until`. */
  fetchAstray(word: number, time: number, until: number): number {
    const box = this.#boxOf(word);
    if (Math.max(time, this.boxFree[box]) < until && this.#contend(PROCESSOR, box, time) < until) {
      return this.fetch(word, time, true);
    }
    this.granted = until;
    return until;
  }

  /** Takes a word that will be ready at `time` in a level, and returns a ticket for `accepted`. */
  queueStore(word: number, time: number, level: number): number {
    const { stores } = this;
    const at = stores.queued & (QUEUE - 1);
    stores.word[at] = word;
    stores.time[at] = time;
    stores.level[at] = level;
    stores.instruction[at] = this.#ledger.instruction;
    stores.address[at] = this.#ledger.address;
    if (stores.queued === stores.served) this.#askForStore();
    this.#ledger.counts.stores++;
    return stores.queued++;
  }

  /** When the bus accepts one of the latest stores. Ask only if the instruction unit is going to wait for it. */
  accepted(ticket: number): number {
    if (ticket < 0) return 0;
    while (this.stores.served <= ticket) this.#serve(STORES);
    return this.stores.time[ticket & (QUEUE - 1)];
  }

  storeWaitingAt(time: number): boolean {
    const { stores } = this;
    while (stores.served < stores.queued && this.asks[STORES] <= time) this.#serve(STORES);
    return stores.served < stores.queued || this.accepted(stores.queued - 1) > time;
  }

  /** A word that the running program's own input-output moves. */
  transfer(word: number, time: number, disk: boolean): void {
    const rank = disk === (this.#parameters.busPriority === "disk") ? 0 : 1;
    const box = this.#boxOf(word);
    this.#occupy(box, time, this.#contend(rank, box, time), WORK, 0, 0);
    this.#ledger.counts["input-output words"]++;
  }

  /** Drops the added traffic of a time in which it could have hindered nothing. */
  skipTo(time: number): void {
    for (let exchange = 0; exchange < STORES; exchange++) {
      if (!this.#periods[exchange] || this.due[exchange] >= time) continue;
      this.due[exchange] = time;
      this.asks[exchange] = Math.max(this.asks[exchange], time);
    }
  }

  #boxOf(word: number): number {
    const { instructionBoxes, dataBoxes } = this.#parameters;
    return word < this.#lowWords ? word % instructionBoxes : instructionBoxes + (word % dataBoxes);
  }

  #freeSlot(ring: number, first: number): number {
    let slot = first;
    while (this.slots[ring + (slot & (SLOTS - 1))] === slot) slot++;
    return slot;
  }

  /** Serves every higher request that comes in time to matter, and returns the start of the slot left for this one. */
  #contend(rank: number, box: number, time: number): number {
    const { asks } = this;
    const { busSlot } = this.#parameters;
    for (;;) {
      const start = busSlot * this.#freeSlot(0, Math.ceil(Math.max(time, this.boxFree[box]) / busSlot));
      let rival = -1;
      for (let other = 0; other < rank; other++) {
        if (asks[other] <= start && (rival < 0 || asks[other] < asks[rival])) rival = other;
      }
      if (rival < 0) return start;
      this.#serve(rival);
    }
  }

  #occupy(box: number, asked: number, start: number, kind: number, instruction: number, address: number): void {
    const { busSlot, instructionBoxes, instructionCycle, dataCycle } = this.#parameters;
    const ledger = this.#ledger;
    const slot = start / busSlot;
    const end = start + (box < instructionBoxes ? instructionCycle : dataCycle);
    this.slots[slot & (SLOTS - 1)] = slot;
    this.boxFree[box] = end;
    if (start - asked >= busSlot) {
      ledger.counts["references delayed"]++;
      ledger.noteFor(instruction, address, BUS, CONFLICT, asked, start);
    }
    ledger.noteFor(instruction, address, BUS, kind, start, start + busSlot);
    ledger.noteFor(instruction, address, this.#firstBox + box, kind, start, end);
  }

  #serve(rank: number): void {
    if (rank === STORES) this.#serveStore();
    else this.#serveTraffic(rank);
  }

  #serveStore(): void {
    const { stores } = this;
    const at = stores.served & (QUEUE - 1);
    const asked = this.asks[STORES];
    const box = this.#boxOf(stores.word[at]);
    const start = this.#contend(STORES, box, asked);
    const accepted = start + this.#parameters.busSlot;
    this.#occupy(box, asked, start, WORK, stores.instruction[at], stores.address[at]);
    const level = FIRST_LEVEL + stores.level[at];
    this.#ledger.noteFor(stores.instruction[at], stores.address[at], level, WORK, stores.time[at], accepted);
    stores.time[at] = accepted;
    if (++stores.served < stores.queued) this.#askForStore();
    else this.asks[STORES] = NEVER;
  }

  /** Stores go in order. */
  #askForStore(): void {
    const { time, served } = this.stores;
    this.asks[STORES] = Math.max(time[served & (QUEUE - 1)], served ? time[(served - 1) & (QUEUE - 1)] : 0);
  }

  /** Added traffic runs through consecutive words of main memory. */
  #serveTraffic(exchange: number): void {
    const { instructionBoxes, dataBoxes, busSlot } = this.#parameters;
    const box = instructionBoxes + (this.trafficWord[exchange] % dataBoxes);
    const start = this.#contend(exchange, box, this.asks[exchange]);
    this.#occupy(box, this.asks[exchange], start, WORK, 0, 0);
    this.#ledger.counts["input-output words"]++;
    this.trafficWord[exchange] = (this.trafficWord[exchange] + 1) % dataBoxes;
    this.due[exchange] += this.#periods[exchange];
    this.asks[exchange] = Math.max(Math.round(this.due[exchange]), start + busSlot);
  }
}
