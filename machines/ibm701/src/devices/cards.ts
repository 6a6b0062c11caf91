import {
  blankCard,
  CardPunch,
  CardReader,
  END_OF_FILE as END_OF_DECK,
  punchRowWord,
  ROW_WORDS,
  rowWord,
} from "@bigiron/io";
import { CardCycle } from "./card-cycle.js";
import { type Device, END_OF_FILE, END_OF_RECORD, type Mode, type NotReady, type Transfer } from "./device.js";

/** Any 72 columns could be wired. The surviving decks all use 9-80, and keep 1-8 for identification. */
export const FIRST_COLUMN = 9;

/** The 711 card reader. */
export class Reader implements Device {
  readonly name = "reader";
  readonly unit = new CardReader();
  readonly modes: readonly Mode[] = ["read"];
  readonly #cycle = new CardCycle({ cycle: 400_000, lead: 50_000, betweenRows: 15_000 });
  readonly state = { cycle: this.#cycle.state, card: blankCard(), endOfFile: false };

  check(): NotReady | null {
    return this.unit.ready ? null : { problem: "has no cards" };
  }

  select(transfer: Transfer, now: number): number {
    const card = this.unit.read();
    this.state.endOfFile = card === END_OF_DECK;
    if (card !== null && card !== END_OF_DECK) this.state.card.set(card);
    return this.#cycle.start(transfer, now);
  }

  takes(): boolean {
    return false;
  }

  read({ count }: Transfer): number {
    if (this.state.endOfFile) return END_OF_FILE;
    return count < ROW_WORDS ? rowWord(this.state.card, count, FIRST_COLUMN) : END_OF_RECORD;
  }

  advance(transfer: Transfer, now: number): boolean {
    this.#cycle.advance(transfer, now);
    return true;
  }
}

/** The 721 card recorder. */
export class Punch implements Device {
  readonly name = "punch";
  readonly unit = new CardPunch();
  readonly modes: readonly Mode[] = ["write"];
  readonly #cycle = new CardCycle({ cycle: 600_000, lead: 70_000, betweenRows: 31_000 });
  readonly state = { cycle: this.#cycle.state, card: blankCard() };

  check(): NotReady | null {
    return this.unit.ready ? null : { problem: "has a full stacker" };
  }

  select(transfer: Transfer, now: number): number {
    this.state.card.fill(0);
    return this.#cycle.start(transfer, now);
  }

  takes(): boolean {
    return true;
  }

  write({ count }: Transfer, word: number): null {
    punchRowWord(this.state.card, count, word, FIRST_COLUMN);
    return null;
  }

  advance(transfer: Transfer, now: number): boolean {
    this.#cycle.advance(transfer, now);
    return transfer.count < ROW_WORDS;
  }

  finish(): void {
    this.unit.punch(this.state.card);
  }
}
