import type { EventQueue } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import { CS, EE, EOP, EPGK, type Outcome, UK, type Wanted } from "./device.js";

/** Instruction bits 51-54, without the SEOP bit. */
export const READ = 0;
export const WRITE = 1;
export const CONTROL = 2;
export const LOCATE = 3;
export const COPY = 8;
export const RELEASE = 9;

/** What an instruction comes to: acceptance, or the number of a reject indicator. */
export const ACCEPTED = -1;
export const EKJ = 6;
export const UNRJ = 7;
export const CBJ = 8;

/** Control word bits 25-27, where they lie in its left half. */
export const CHAIN = 0x40;
export const MULTIPLE = 0x20;
export const SKIP = 0x10;

export const ADDRESS_MASK = 0x3ffff;
/** The exchange cannot reach the registers below this word (p. 108). */
export const FIRST_WORD = 32;
/** One cycle of the exchange (p. 119). */
export const CYCLE = 10;

/** What a channel is doing; its next event ends that phase. */
const IDLE = 0;
/** The unit is finishing, and `outcome` holds its status. */
export const ENDING = 1;
export const READING = 2;
export const WRITING = 3;

/** A channel's control word and status, and the rules for ending an operation that exchange and disk share. */
export abstract class Channel {
  readonly word = { address: 0, count: 0, refill: 0, flags: 0 };
  readonly progress = { phase: IDLE, status: 0, outcome: 0, seop: false, released: false };
  /** Told of each word of data that is moved. */
  moved: ((word: number) => void) | null = null;

  constructor(
    readonly number: number,
    protected readonly memory: WordMemory,
    private readonly events: EventQueue,
    private readonly source: number,
  ) {}

  abstract readonly state: object;
  abstract execute(operation: number, seop: boolean, operand: number, now: number): number;
  /** Does what is due at `now`. */
  abstract step(now: number): void;
  /** The left half of the control word as COPY CONTROL WORD gives it, but for the top of the count. */
  protected abstract copied(): number;
  abstract wanted(): Wanted | null;

  get working(): boolean {
    return this.progress.phase !== IDLE;
  }

  /** It is waiting to make a status report. */
  get pending(): boolean {
    return this.progress.phase === IDLE && this.progress.status !== 0;
  }

  get left(): number {
    return this.copied() | (this.word.count >>> 14);
  }

  get right(): number {
    return (this.word.count << 18) | this.word.refill;
  }

  /** The INITIAL PROGRAM LOAD key. */
  reset(): void {
    this.events.cancel(this.source);
    Object.assign(this.word, { address: 0, count: 0, refill: 0, flags: 0 });
    Object.assign(this.progress, { phase: IDLE, status: 0, outcome: 0, seop: false, released: false });
  }

  protected reachable(address: number): boolean {
    return address >= FIRST_WORD && address < this.memory.words;
  }

  protected fetchControlWord(address: number): void {
    const left = this.memory.cells[2 * address];
    const right = this.memory.cells[2 * address + 1];
    this.memory.watcher?.read(address);
    this.word.address = left >>> 14;
    this.word.flags = left & (CHAIN | MULTIPLE | SKIP);
    this.word.count = ((left & 15) << 14) | (right >>> 18);
    this.word.refill = right & ADDRESS_MASK;
  }

  /** Steps the control word past one data word. A count of zero therefore moves 2^18 words (p. 123). */
  protected count(): void {
    this.word.address = (this.word.address + 1) & ADDRESS_MASK;
    this.word.count = (this.word.count - 1) & ADDRESS_MASK;
  }

  protected store(address: number, left: number, right: number, writer?: string): void {
    this.memory.watcher?.write(address, writer);
    this.memory.cells[2 * address] = left;
    this.memory.cells[2 * address + 1] = right;
  }

  protected schedule(phase: number, time: number): void {
    this.progress.phase = phase;
    this.events.schedule(this.source, time);
  }

  protected endAt({ time, status }: Outcome): void {
    this.progress.outcome = status;
    this.schedule(ENDING, time);
  }

  /** Records how the operation ended (pp. 116-117). `complete` is false if it stopped short of what was asked. */
  protected finish(complete: boolean): void {
    const { progress } = this;
    const all = progress.status | progress.outcome;
    const exceptions = progress.released ? 0 : all & (EPGK | UK | EE);
    let ended = exceptions & UK ? (all & EOP) !== 0 : complete || progress.released;
    if (exceptions & EPGK || (progress.seop && exceptions === 0)) ended = false;
    progress.status = exceptions | (ended ? EOP : 0) | (progress.released ? 0 : all & CS);
    Object.assign(progress, { phase: IDLE, outcome: 0, seop: false, released: false });
  }

  /** RELEASE (p. 120): a working unit runs on to the end of its block, and only then is EOP given. */
  protected release(seop: boolean): void {
    const { progress, working } = this;
    progress.status = working || seop ? 0 : EOP;
    progress.seop = working && seop;
    progress.released = working;
  }
}
