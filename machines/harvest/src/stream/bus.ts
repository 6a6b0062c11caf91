/** The 7951's way to storage: address checks, and the time that references take. */
import { AD, DF, DS, type Processor } from "@bigiron/ibm7030/internal";
import { peek, poke, type Values } from "../fields.js";
import { FAST_WORDS, type SETUP, SETUP_WORDS } from "../layout.js";
import { ENDING, PHASE } from "./signals.js";

/** In nanoseconds. The first two are from Planning a Computer System, sections 17.4 and 17.1. */
export const BYTE_TIME = 300;
export const FAST_CYCLE = 700;
export const MAIN_CYCLE = 2100;

const FIRST_MAIN_WORD = 32;
export const MAIN_UNITS = 4;
export const MEMORY_UNITS = MAIN_UNITS + 2;

/** Consecutive words lie in different units. */
function memoryUnit(address: number, fast: boolean): number {
  return fast ? MAIN_UNITS + ((address >> 6) & 1) : (address >> 6) & (MAIN_UNITS - 1);
}

export class Bus {
  readonly cells: Int32Array;
  /** Nanoseconds since `open`. */
  elapsed: number = 0;
  /** A reference has been refused, so nothing more is stored. */
  failed: boolean = false;
  readonly #cpu: Processor;
  readonly #status: Values<typeof SETUP.status>;
  /** When each memory unit will be free, on the same clock. */
  readonly free: Int32Array;
  readonly #setup: number;
  readonly #fast: number;
  /** A field that begins in these words needs no closer look. */
  #from: number = 0;
  #to: number = 0;

  constructor(cpu: Processor, status: Values<typeof SETUP.status>, free: Int32Array) {
    this.cells = cpu.cells;
    this.#cpu = cpu;
    this.#status = status;
    this.free = free;
    this.#setup = cpu.memory.words - SETUP_WORDS;
    this.#fast = this.#setup - FAST_WORDS;
  }

  open(): void {
    const cpu = this.#cpu;
    this.elapsed = 0;
    this.failed = false;
    this.#from = cpu.codeFrom >> 1;
    this.#to = cpu.memory.watcher ? 0 : Math.min(cpu.codeTo >> 1, this.#setup) - 1;
  }

  /** Passes the time that has gone by to the 7030's clock. */
  close(): void {
    const free = this.free;
    for (let unit = 0; unit < MEMORY_UNITS; unit++) free[unit] = Math.max(0, free[unit] - this.elapsed);
    this.#cpu.state.nanoseconds += this.elapsed;
  }

  /** Ends the stream with the byte in hand. The first reason given is the one kept. */
  finish(ending: number): void {
    this.#status.phase = PHASE.FINISHED;
    if (this.#status.ending === ENDING.NORMAL) this.#status.ending = ending;
  }

  refuse(ending: number): false {
    if (ending !== ENDING.PROTECTED) this.#cpu.alarm(AD);
    this.#status.ending = ending;
    this.finish(ending);
    this.failed = true;
    this.#to = 0;
    return false;
  }

  /** Whether a field of up to 64 bits may be read or written. The watcher is told if so. */
  allows(address: number, bits: number, write: boolean): boolean {
    const word = address >>> 6;
    return (word >= this.#from && word < this.#to) || this.#check(word, (address + bits - 1) >>> 6, write);
  }

  #check(first: number, last: number, write: boolean): boolean {
    const cpu = this.#cpu;
    if (this.failed) return false;
    if (first < FIRST_MAIN_WORD || last >= this.#setup) return this.refuse(ENDING.ADDRESS);
    if ((cpu.protects(first) || cpu.protects(last)) && !cpu.alarm(write ? DS : DF))
      return this.refuse(ENDING.PROTECTED);
    for (let word = first; word <= last; word++) {
      if (write) cpu.memory.watcher?.write(word);
      else cpu.memory.watcher?.read(word);
    }
    return true;
  }

  read(address: number, bits: number): number {
    return this.allows(address, bits, false) ? peek(this.cells, address, bits) : 0;
  }

  write(address: number, bits: number, value: number, mask: number): void {
    if (this.allows(address, bits, true)) poke(this.cells, address, bits, value, mask);
  }

  /** The least and greatest bit addresses at which a field needs no checks. */
  firstPlain(): number {
    return 64 * this.#from;
  }

  lastPlain(): number {
    return 64 * this.#to - 1;
  }

  firstFast(): number {
    return 64 * this.#fast;
  }

  isFast(address: number): boolean {
    return address >>> 6 >= this.#fast;
  }

  /** Waits for the memory unit that holds a table entry, and returns when its cycle will end. */
  cycle(address: number): number {
    const fast = this.isFast(address);
    const unit = memoryUnit(address, fast);
    if (this.free[unit] > this.elapsed) this.elapsed = this.free[unit];
    const end = this.elapsed + (fast ? FAST_CYCLE : MAIN_CYCLE);
    this.free[unit] = end;
    return end;
  }
}
