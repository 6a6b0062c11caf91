import type { Checkpoint, Computer, Output } from "@bigiron/host";
import { isTypedArray } from "@bigiron/host/internal";
import type { Stop } from "@bigiron/plugin";

interface Mark {
  readonly step: number;
  readonly instructions: number;
  /** How many lines had been printed. */
  readonly lines: number;
  readonly checkpoint: Checkpoint;
  /** Replaying alone would not reach this state: the user changed something here, or the machine stopped. */
  readonly pinned: boolean;
  /** What its checkpoint adds to that of the mark before. */
  bytes: number;
}

const MARK_EVERY = 2 ** 20;
/** A long replay leaves a mark this close to its end, so that the next step back is quick. */
const NEARBY = 2 ** 12;
const LEAST_MARKS = 3;
const MOST_MARKS = 128;

const atOnce = (change: () => void): void => change();

/** Roughly the memory that a value holds beyond what it shares with an earlier one. */
function addedBytes(value: unknown, earlier: unknown): number {
  if (value === earlier || typeof value !== "object" || value === null) return 8;
  if (isTypedArray(value)) return value.byteLength + 128;
  const before = (typeof earlier === "object" && earlier ? earlier : {}) as Record<string | number, unknown>;
  const keys = Array.isArray(value) ? value.keys() : Object.keys(value);
  let sum = 32;
  for (const key of keys) sum += addedBytes((value as typeof before)[key], before[key]);
  return sum;
}

/**
 * A run's past, as checkpoints that thin out with age. A machine is deterministic, so any step between them is
 * reached by rolling back and running again. Time is counted in the machine's steps.
 */
export class Timeline {
  /** How many lines have been printed, up to the present step. */
  lines = 0;
  /** The furthest step that the run has reached. */
  end = 0;
  /** Lines printed again while this is set are counted, but not passed on. */
  #muted = false;
  #marks: Mark[] = [];
  /** The first mark after the present step, and the step at which `advance` must next look up. */
  #ahead = 0;
  #due = 0;
  readonly close: () => void;

  constructor(
    private readonly computer: Computer,
    private readonly mostBytes: number,
    emit: (output: Output, index: number) => void,
  ) {
    this.close = computer.onOutput((output: Output): void => {
      this.lines++;
      if (!this.#muted) emit(output, this.lines - 1);
    });
    this.forget();
  }

  get now(): number {
    const { machine } = this.computer;
    return machine.instructions + (machine.stalls ?? 0);
  }

  /** The earliest step that can be reached. */
  get start(): number {
    return this.#marks[0].step;
  }

  /** Makes the present the start of history. */
  forget(): void {
    this.#marks = [];
    this.pin();
  }

  /** Records a change that running did not make. It ends any future that had been run before. */
  pin(): void {
    const { now } = this;
    this.#marks = this.#marks.filter(({ step }): boolean => step < now);
    this.end = now;
    this.#mark(true);
  }

  /**
   * Takes up to `budget` steps. Over ground already covered, the user's changes happen again where they did;
   * `around` is given each of them to carry out.
   */
  advance(budget: number, around: (change: () => void) => void = atOnce): Stop | null {
    let stop: Stop | null;
    try {
      stop = this.computer.advance(Math.min(budget, this.#due - this.now));
    } catch (error) {
      // A listener threw, and the machine is between steps.
      this.pin();
      throw error;
    }
    const { now } = this;
    if (now > this.end) this.end = now;
    if (!stop && now < this.#due) return null;
    const mark = this.#marks[this.#ahead];
    if (mark?.step === now) {
      if (mark.pinned) around((): void => this.#enter(mark));
      else this.#aim();
    } else if (stop) this.pin();
    else this.#mark(false);
    return stop;
  }

  /** Takes exactly `budget` steps, unless the machine stops. */
  run(budget: number): Stop | null {
    for (const end = this.now + budget; this.now < end; ) {
      const stop = this.advance(end - this.now);
      if (stop) return stop;
    }
    return null;
  }

  /** Does work that replays history, passing on no line. */
  quietly<T>(work: () => T): T {
    const wasMuted = this.#muted;
    this.#muted = true;
    try {
      return work();
    } finally {
      this.#muted = wasMuted;
    }
  }

  /** Goes to a step between `start` and `end`, printing nothing. */
  seek(step: number): void {
    const target = Math.max(this.start, Math.min(step, this.end));
    const from = this.#marks.findLast((mark: Mark): boolean => mark.step <= target) ?? this.#marks[0];
    if (this.now > target || this.now < from.step) this.#enter(from);
    if (target - this.now > 4 * NEARBY) {
      this.#replay((): number => target - NEARBY - this.now);
      if (this.#marks[this.#ahead - 1].step < this.now) this.#mark(false);
    }
    this.#replay((): number => target - this.now);
  }

  /** Goes back to the first step at which the machine had counted this many instructions. */
  seekInstruction(count: number): void {
    const { machine } = this.computer;
    const from = this.#marks.findLast((mark: Mark): boolean => mark.instructions < count) ?? this.#marks[0];
    this.#enter(from);
    this.seek(from.step + count - from.instructions);
    this.#replay((): number => Math.min(count - machine.instructions, this.end - this.now));
  }

  /** The step of the last mark before this one, from which a search can cheaply start. */
  markBefore(step: number): number {
    return (this.#marks.findLast((mark: Mark): boolean => mark.step < step) ?? this.#marks[0]).step;
  }

  #replay(remaining: () => number): void {
    this.quietly((): void => {
      for (let left = remaining(); left > 0; left = remaining()) {
        const before = this.now;
        this.advance(left);
        if (this.now === before) break;
      }
    });
  }

  #enter(mark: Mark): void {
    this.computer.rollBack(mark.checkpoint);
    this.lines = mark.lines;
    this.#aim();
  }

  #aim(): void {
    const { now } = this;
    this.#ahead = this.#marks.findLastIndex(({ step }): boolean => step <= now) + 1;
    this.#due = this.#marks[this.#ahead]?.step ?? now + MARK_EVERY;
  }

  #mark(pinned: boolean): void {
    const { computer, now: step, lines } = this;
    const at = this.#marks.findLastIndex((mark: Mark): boolean => mark.step < step) + 1;
    const checkpoint = computer.checkpoint(this.#marks[at - 1]?.checkpoint);
    this.#marks.splice(at, 0, {
      step,
      instructions: computer.machine.instructions,
      lines,
      checkpoint,
      pinned,
      bytes: 0,
    });
    this.#weigh(at);
    this.#weigh(at + 1);
    while (this.#crowded()) this.#thin();
    this.#aim();
  }

  #weigh(at: number): void {
    const mark = this.#marks[at];
    if (mark) mark.bytes = addedBytes(mark.checkpoint, this.#marks[at - 1]?.checkpoint);
  }

  #crowded(): boolean {
    const { length } = this.#marks;
    const bytes = this.#marks.reduce((sum: number, mark: Mark): number => sum + mark.bytes, 0);
    return length > MOST_MARKS || (length > LEAST_MARKS && bytes > this.mostBytes);
  }

  /** Drops the mark whose loss leaves the smallest gap for its distance from now; if most are pinned, the oldest. */
  #thin(): void {
    const marks = this.#marks;
    const loose = [...marks.keys()].slice(1, -1).filter((at: number): boolean => !marks[at].pinned);
    const harm = (at: number): number =>
      (marks[at + 1].step - marks[at - 1].step) / Math.abs(this.now - marks[at].step);
    const least = loose.reduce((best: number, at: number): number => (harm(at) < harm(best) ? at : best), loose[0]);
    // The oldest must stay while the present lies before the next.
    const oldestCanGo = marks[1].step <= this.now;
    const dropped = loose.length > marks.length / 4 || !oldestCanGo ? (least ?? marks.length - 1) : 0;
    if (dropped === marks.length - 1) this.end = Math.max(this.now, marks[dropped - 1].step);
    marks.splice(dropped, 1);
    this.#weigh(dropped);
  }
}
