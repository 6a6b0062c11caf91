import { WordStore } from "@bigiron/io";
import { WORD_BITS } from "../instructions.js";
import type { Device, Mode, NotReady, Transfer } from "./device.js";

// Frizzell, "Magnetic Drum System": 2,048 cells pass in a turn, and consecutive addresses are 128 cells apart.
const WORDS = 2048;
const CELL_TIME = 10;
const TURN = WORDS * CELL_TIME;
/** Derived: with half a turn it makes Buchholz's average access of 40 ms. */
const SWITCHING = 30_000;

/** One of the four logical drums of a 731. It works with nothing attached, and a late COPY only costs a turn. */
export class Drum implements Device {
  readonly unit = new WordStore({ words: WORDS, wordBits: WORD_BITS });
  readonly modes: readonly Mode[] = ["read", "write"];
  readonly state = { address: 0 };

  constructor(readonly name: string) {}

  check(mode: Mode): NotReady | null {
    return mode === "write" && !this.unit.writable ? { problem: "is read-only" } : null;
  }

  select(transfer: Transfer, now: number): number {
    this.state.address = 0;
    transfer.due = now + SWITCHING;
    transfer.deadline = Number.MAX_SAFE_INTEGER;
    return now;
  }

  /** Drum words have even addresses, like the full words of storage (IBM's description of its routine RW02). */
  setAddress(address: number): void {
    this.state.address = address >> 1;
  }

  takes({ mode }: Transfer): boolean {
    return mode === "write";
  }

  passes({ due }: Transfer, now: number): number {
    const { address } = this.state;
    const cell = 128 * (address % 16) + (address >> 4);
    const from = Math.max(now, due);
    return from + ((cell * CELL_TIME - (from % TURN) + TURN) % TURN);
  }

  read(): number {
    return Number(this.unit.read(this.state.address));
  }

  write(_: Transfer, word: number): NotReady | null {
    return this.unit.write(this.state.address, BigInt(word)) ? null : this.check("write");
  }

  advance(): boolean {
    this.state.address = (this.state.address + 1) % WORDS;
    return true;
  }
}
