import { WordStore } from "@bigiron/io";
import {
  ACCEPTED,
  CBJ,
  Channel,
  CONTROL,
  COPY,
  CYCLE,
  EKJ,
  ENDING,
  LOCATE,
  READ,
  READING,
  RELEASE,
  WRITING,
} from "./channel.js";
import { EPGK } from "./device.js";

const ARCS = 4096;
const ARC_WORDS = 512;
const TRACK_ARCS = 8;
const TRACK_WORDS = TRACK_ARCS * ARC_WORDS;
const WORD_TIME = 8;
/** An eighth of the revolution of 33.3 ms (p. 158). */
const ARC_TIME = 4166;

/** The three times on pp. 157-158; between the last two, time is taken to grow evenly with distance. */
function seekTime(from: number, to: number): number {
  const groups = Math.abs((to >> 4) - (from >> 4));
  if (groups === 0) return from === to ? 0 : 51_000;
  return 117_000 + Math.round(((groups - 1) * (265_000 - 117_000)) / 30);
}

/** The 7612 Disk Synchronizer with one disk (pp. 157-162). It heeds no flags, and does not chain. */
export class DiskChannel extends Channel {
  readonly unit = new WordStore({ words: ARCS * ARC_WORDS, wordBits: 64 });
  readonly head = {
    /** The arc address register, and the words of that arc that have passed. */
    arc: 0,
    passed: 0,
    /** Automatic access elimination: the transfer began at whichever arc came first, and wraps round the track. */
    wrapping: false,
    transferring: false,
  };
  readonly state: object = { word: this.word, progress: this.progress, head: this.head };

  wanted(): null {
    return null;
  }

  protected copied(): number {
    return this.word.address << 14;
  }

  execute(operation: number, seop: boolean, operand: number, now: number): number {
    const { head, progress } = this;
    if (operation === RELEASE) this.release(seop);
    else if (operation === COPY) {
      if (head.transferring) return CBJ;
      this.store(operand, this.left, this.right);
    } else if (operation === LOCATE ? operand >= ARCS : operation !== CONTROL && head.arc >= ARCS) return EKJ;
    else if (this.working || progress.status !== 0) return CBJ;
    else {
      progress.seop = seop;
      if (operation === LOCATE) {
        const track = Math.min(head.arc, ARCS - 1) >> 3;
        head.arc = operand;
        this.endAt({ time: now + CYCLE + seekTime(track, operand >> 3), status: 0 });
      } else if (operation === CONTROL || (operation !== READ && !this.unit.writable)) {
        this.endAt({ time: now + CYCLE, status: EPGK });
      } else this.#start(operation === READ ? READING : WRITING, operand, now + CYCLE);
    }
    return ACCEPTED;
  }

  override reset(): void {
    super.reset();
    this.head.transferring = false;
  }

  #start(phase: number, controlWord: number, now: number): void {
    const { head, word } = this;
    this.fetchControlWord(controlWord);
    word.flags = 0;
    word.refill = 0;
    head.transferring = true;
    head.wrapping = head.arc % TRACK_ARCS === 0 && word.address % TRACK_WORDS === 0 && word.count === TRACK_WORDS;
    if (head.wrapping) {
      const first = Math.ceil(now / ARC_TIME) % TRACK_ARCS;
      head.arc += first;
      word.address += first * ARC_WORDS;
    }
    this.#beginArc(phase, now);
  }

  /** Waits for the arc to come round. */
  #beginArc(phase: number, now: number): void {
    const next = Math.ceil(now / ARC_TIME);
    this.head.passed = 0;
    this.schedule(phase, (next + ((this.head.arc - next) & (TRACK_ARCS - 1))) * ARC_TIME + WORD_TIME);
  }

  step(now: number): void {
    const { head, word, progress, memory } = this;
    const { phase } = progress;
    if (phase === ENDING) {
      head.transferring = false;
      this.finish(true);
    } else if (progress.released) this.#stop(phase, now, 0);
    else if (!this.reachable(word.address)) this.#stop(phase, now, EPGK);
    else {
      const place = head.arc * ARC_WORDS + head.passed++;
      this.moved?.(word.address);
      if (phase === READING) memory.store(word.address, this.unit.read(place), "the disk synchronizer");
      else this.unit.write(place, memory.load(word.address));
      if (head.wrapping && word.count === 1) {
        // The address is left at the last word moved, and the arc register at the next track (p. 162).
        word.count = 0;
        this.#stop(phase, now, 0);
        head.arc = (head.arc | (TRACK_ARCS - 1)) + 1;
      } else this.#next(phase, now);
    }
  }

  #next(phase: number, now: number): void {
    const { head, word } = this;
    this.count();
    if (word.count === 0) {
      this.#stop(phase, now, 0);
      head.arc++;
    } else if (head.passed < ARC_WORDS) this.schedule(phase, now + WORD_TIME);
    else {
      head.arc++;
      if (head.wrapping && head.arc % TRACK_ARCS === 0) {
        head.arc -= TRACK_ARCS;
        word.address = (word.address || 2 ** 18) - TRACK_WORDS;
      }
      if (head.arc < ARCS) this.#beginArc(phase, now);
      else this.endAt({ time: now, status: EPGK });
    }
  }

  /** A write fills the rest of its arc with zeros. */
  #stop(phase: number, now: number, status: number): void {
    const { arc, passed } = this.head;
    const rest = phase === WRITING ? ARC_WORDS - passed : 0;
    for (let word = 0; word < rest; word++) this.unit.write(arc * ARC_WORDS + passed + word, 0n);
    this.endAt({ time: now + rest * WORD_TIME, status });
  }
}
