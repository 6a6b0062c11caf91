import type { EventQueue } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import {
  ACCEPTED,
  ADDRESS_MASK,
  CBJ,
  CHAIN,
  Channel,
  CONTROL,
  COPY,
  CYCLE,
  FIRST_WORD,
  LOCATE,
  MULTIPLE,
  READ,
  READING,
  RELEASE,
  SKIP,
  UNRJ,
  WRITING,
} from "./channel.js";
import { type Device, EE, EOP, EPGK, type Sink, type Source, UK, type Wanted } from "./device.js";
import { checkByte, correct } from "./ecc.js";

/** Initial program loading reads its control word into this word (p. 126). */
export const LOAD_WORD = 4;

/** One channel of the 7619 Exchange. It moves a word at each event, under its control words (pp. 106-110). */
export class ExchangeChannel extends Channel {
  readonly transfer = {
    writing: false,
    /** The count has been stepped to zero, so the next word needs the next control word. */
    exhausted: false,
    /** Another block follows this one. */
    restart: false,
    blockBegun: false,
    /** How far the address that COPY CONTROL WORD shows runs ahead, for the two words buffered in writing (p. 124). */
    lead: 0,
    /** The fixed control word of an initial load is in force. */
    loading: false,
  };
  readonly state: object;
  readonly #bytes = new Uint8Array(8);
  readonly #halves = new DataView(this.#bytes.buffer);

  constructor(
    number: number,
    memory: WordMemory,
    events: EventQueue,
    source: number,
    readonly device: Device,
  ) {
    super(number, memory, events, source);
    this.state = { word: this.word, progress: this.progress, transfer: this.transfer, device: device.state };
  }

  wanted(): Wanted | null {
    return this.device.wanted?.() ?? null;
  }

  protected copied(): number {
    const { word, progress } = this;
    const ready = this.working || this.device.ready;
    const address = (word.address + this.transfer.lead) & ADDRESS_MASK;
    return (address << 14) | (ready ? 0x2000 : 0) | (progress.status << 8) | (progress.seop ? 0x80 : 0) | word.flags;
  }

  execute(operation: number, seop: boolean, operand: number, now: number): number {
    const { device, progress } = this;
    if (operation === COPY) this.store(operand, this.left, this.right);
    else if (operation === RELEASE) this.release(seop);
    else if (this.working) return CBJ;
    else if (operation !== LOCATE && !device.ready) return UNRJ;
    else if (progress.status !== 0) return CBJ;
    else {
      progress.seop = seop;
      this.transfer.restart = false;
      const start = now + CYCLE;
      if (operation === CONTROL) this.endAt(device.control(operand & 0xff, start));
      else if (operation === LOCATE) this.endAt(device.locate?.(operand & 7, start) ?? { time: start, status: EPGK });
      else {
        this.fetchControlWord(operand);
        this.#start(operation !== READ, start);
      }
    }
    return ACCEPTED;
  }

  /** Reads under the fixed control word of an initial program load. */
  load(now: number): void {
    Object.assign(this.word, { address: LOAD_WORD, count: 1, refill: LOAD_WORD, flags: CHAIN });
    this.transfer.loading = true;
    this.#start(false, now + CYCLE);
  }

  override reset(): void {
    if (this.progress.phase === WRITING && this.transfer.blockBegun) this.device.sink?.end(0);
    super.reset();
    Object.assign(this.transfer, { exhausted: false, restart: false, lead: 0, loading: false });
    this.device.reset();
  }

  step(now: number): void {
    const { progress, transfer, device } = this;
    if (progress.phase === READING && device.source) this.#readWord(device.source, now);
    else if (progress.phase === WRITING && device.sink) this.#writeWord(device.sink, now);
    else if (!transfer.restart || progress.released || (progress.status | progress.outcome) & (EPGK | UK | EE)) {
      transfer.loading = false;
      this.finish(!transfer.restart);
    } else if (!device.ready) {
      // The operator took the medium away between blocks.
      progress.outcome = UK;
      this.finish(false);
    } else if (transfer.writing && !transfer.exhausted && !this.reachable(this.word.address)) {
      this.#badAddress();
      this.finish(false);
    } else this.#beginBlock(now);
  }

  #start(writing: boolean, now: number): void {
    Object.assign(this.transfer, { writing, exhausted: false, lead: writing ? 2 : 0 });
    this.#beginBlock(now);
  }

  #beginBlock(now: number): void {
    const { device, transfer } = this;
    const time = (transfer.writing ? device.sink?.begin(now) : device.source?.begin(now, !transfer.restart)) ?? null;
    transfer.restart = false;
    transfer.blockBegun = false;
    if (time === null) this.endAt({ time: now, status: EPGK });
    else if (transfer.writing) this.schedule(WRITING, time);
    else this.schedule(READING, time + this.#wordTime());
  }

  #wordTime(): number {
    return this.device.byteTime * (this.device.ecc ? 9 : 8);
  }

  /** The control word is left one beyond the word that could not be reached (p. 124). */
  #badAddress(): void {
    this.count();
    this.transfer.lead = 0;
    this.progress.status |= EPGK;
  }

  /** Chains if the last control word is spent. False, with a program check, if the next cannot be reached. */
  #chain(): boolean {
    const { transfer, word } = this;
    if (!transfer.exhausted) return true;
    if (!this.reachable(word.refill) && !transfer.loading) {
      this.progress.status |= EPGK;
      return false;
    }
    this.fetchControlWord(word.refill);
    transfer.exhausted = false;
    transfer.loading = false;
    return true;
  }

  /** Counts a word and applies figure 36. True if the block goes on; otherwise `restart` says what follows it. */
  #goOn(blockEnded: boolean): boolean {
    const { transfer, word } = this;
    this.count();
    transfer.exhausted = word.count === 0;
    const chain = (word.flags & CHAIN) !== 0;
    const multiple = (word.flags & MULTIPLE) !== 0;
    if (!blockEnded && (!transfer.exhausted || (chain && !multiple))) return true;
    transfer.restart = multiple && (chain || !transfer.exhausted);
    return false;
  }

  #readWord(source: Source, now: number): void {
    const { progress, transfer, word } = this;
    let goesOn = false;
    if (!source.more()) {
      // A tape mark: it completes a single-block read and cuts a multiple one short (p. 135).
      transfer.restart = (word.flags & MULTIPLE) !== 0;
    } else if (!progress.released && this.#chain()) {
      const check = this.device.ecc ? source.get() : 0;
      for (let at = 0; at < 8; at++) this.#bytes[at] = source.more() ? source.get() : 0;
      if (this.device.ecc && !correct(this.#bytes, check)) progress.outcome |= UK | EOP;
      const skip = (word.flags & SKIP) !== 0;
      if (skip ? word.address < FIRST_WORD : !this.reachable(word.address) && !transfer.loading) this.#badAddress();
      else {
        if (!skip) this.moved?.(word.address);
        if (!skip) this.store(word.address, this.#halves.getInt32(0), this.#halves.getInt32(4), "the exchange");
        goesOn = this.#goOn(!source.more());
      }
    }
    if (goesOn) this.schedule(READING, now + this.#wordTime());
    else {
      const { time, status } = source.end(now);
      this.endAt({ time, status: status | progress.outcome });
    }
  }

  #writeWord(sink: Sink, now: number): void {
    const { progress, transfer, word, memory } = this;
    const first = !transfer.blockBegun;
    transfer.blockBegun = true;
    let fetched = (first || !progress.released) && this.#chain();
    if (fetched && !this.reachable(word.address)) {
      this.#badAddress();
      fetched = false;
    }
    if (fetched) this.moved?.(word.address);
    if (fetched) memory.watcher?.read(word.address);
    // A block that has been started gets a word of zeros if no other can be had (p. 113).
    this.#halves.setInt32(0, fetched ? memory.cells[2 * word.address] : 0);
    this.#halves.setInt32(4, fetched ? memory.cells[2 * word.address + 1] : 0);
    let time = now;
    let open = fetched || first;
    for (let at = this.device.ecc ? -1 : 0; open && at < 8; at++) {
      time += this.device.byteTime;
      open = sink.put(at < 0 ? checkByte(this.#bytes) : this.#bytes[at]);
    }
    if (fetched && this.#goOn(!open)) this.schedule(WRITING, time);
    else {
      if (fetched && !transfer.restart && this.#prefetchFails()) progress.status |= EPGK;
      this.endAt(sink.end(time));
    }
  }

  /** The exchange fetches ahead, so a write that the unit ends can fail on a word never needed (p. 114). */
  #prefetchFails(): boolean {
    const { word } = this;
    if (!this.transfer.exhausted) return !this.reachable(word.address);
    if (!(word.flags & CHAIN)) return false;
    return !this.reachable(word.refill) || !this.reachable(this.memory.cells[2 * word.refill] >>> 14);
  }
}
