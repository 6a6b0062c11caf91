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
}

const MARK_EVERY = 2 ** 20;
/** A long replay leaves a mark this close to its end, so that the next step back is quick. */
const NEARBY = 2 ** 12;
const MOST_MARKS = 128;

function roughBytes(value: unknown): number {
  if (isTypedArray(value)) return value.byteLength;
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return 8;
  return Object.values(value).reduce((sum: number, item: unknown): number => sum + roughBytes(item), 16);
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
  muted = false;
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
      if (!this.muted) emit(output, this.lines - 1);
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

  /** Takes up to `budget` steps. Over ground already covered, the user's changes happen again where they did. */
  advance(budget: number): Stop | null {
    const stop = this.computer.advance(Math.min(budget, this.#due - this.now));
    const { now } = this;
    if (now > this.end) this.end = now;
    if (!stop && now < this.#due) return null;
    const mark = this.#marks[this.#ahead];
    if (mark?.step === now) {
      if (mark.pinned) this.#enter(mark);
      else this.#aim();
    } else if (stop) this.pin();
    else this.#mark(false);
    return stop;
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
    const wasMuted = this.muted;
    this.muted = true;
    for (let left = remaining(); left > 0; left = remaining()) {
      const before = this.now;
      this.advance(left);
      if (this.now === before) break;
    }
    this.muted = wasMuted;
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
    this.#marks.splice(at, 0, { step, instructions: computer.machine.instructions, lines, checkpoint, pinned });
    const most = Math.max(3, Math.min(MOST_MARKS, Math.floor(this.mostBytes / roughBytes(checkpoint))));
    while (this.#marks.length > most) this.#thin();
    this.#aim();
  }

  /** Drops the mark whose loss leaves the smallest gap for its distance from now; if most are pinned, the oldest. */
  #thin(): void {
    const marks = this.#marks;
    const loose = [...marks.keys()].slice(1, -1).filter((at: number): boolean => !marks[at].pinned);
    const harm = (at: number): number =>
      (marks[at + 1].step - marks[at - 1].step) / Math.abs(this.now - marks[at].step);
    const least = loose.reduce((best: number, at: number): number => (harm(at) < harm(best) ? at : best), loose[0]);
    marks.splice(loose.length > marks.length / 4 ? least : 0, 1);
  }
}
