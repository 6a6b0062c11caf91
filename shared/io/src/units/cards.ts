import type { Medium, MediumItem, MediumView, Mount, Unit } from "@bigiron/plugin";
import { hollerith, spell } from "../codes.js";
import { type Card, cardOf, cardToLine, type DeckItem, END_OF_FILE } from "../formats/card-text.js";
import { decodeDeck, encodeDeck, firstUnfit } from "../formats/deck.js";
import { LIMITS, tooLarge } from "../limits.js";
import { mountOf, refuseReadOnly, viewOf, written } from "./mount.js";

function showCard(card: DeckItem): MediumItem {
  if (card === END_OF_FILE) return { text: END_OF_FILE, mark: true };
  return { text: spell(hollerith, card)?.trimEnd() ?? "(binary)", holes: [...card] };
}

/** Rather than lose a card that the mounted format cannot hold, the deck is written in CBN. */
function deckBytes(cards: readonly DeckItem[], mount: Mount | null, format: string | undefined): Uint8Array {
  const own = mount?.format ?? "text";
  return encodeDeck(cards, format ?? (firstUnfit(cards, own) < 0 ? own : "cbn"), mount?.name);
}

interface ReaderState {
  mount: Mount | null;
  deck: { readonly cards: readonly DeckItem[] };
  position: number;
  /** The end of the deck has still to be signalled. */
  endDue: boolean;
}

/** Gives each card once, then one end of file, and is then not ready until more cards come. */
export class CardReader implements Unit {
  readonly state: ReaderState = { mount: null, deck: Object.freeze({ cards: [] }), position: 0, endDue: false };

  /** `read` has a card or an end of file to give. */
  get ready(): boolean {
    return this.remaining > 0 || this.state.endDue;
  }

  /** The cards, and the ends of file among them, still in the hopper. */
  get remaining(): number {
    return this.state.deck.cards.length - this.state.position;
  }

  /** What `read` would give. Do not change the card. */
  peek(): DeckItem | null {
    return this.state.deck.cards[this.state.position] ?? (this.state.endDue ? END_OF_FILE : null);
  }

  /** The next card, which is the caller's to keep; null if the reader is not ready. */
  read(): DeckItem | null {
    const card = this.peek();
    if (this.remaining > 0) this.state.position++;
    else this.state.endDue = false;
    return card === null || card === END_OF_FILE ? card : card.slice();
  }

  readLine(): string | null | undefined {
    const card = this.read();
    if (card === null) return undefined;
    return card === END_OF_FILE ? null : cardToLine(card);
  }

  attach(medium: Medium): void {
    this.#stack([], medium);
  }

  append(medium: Medium): void {
    this.#stack(this.state.deck.cards.slice(this.state.position), medium);
  }

  #stack(unread: readonly DeckItem[], medium: Medium): void {
    const deck = decodeDeck(medium);
    const cards = unread.concat(deck.cards);
    if (cards.length > LIMITS.cards) throw tooLarge(medium.name, LIMITS.cards, "cards in the reader");
    this.state.mount = mountOf(medium, deck.format);
    this.state.deck = Object.freeze({ cards });
    this.state.position = 0;
    this.state.endDue = cards.at(-1) !== END_OF_FILE;
  }

  detach(): void {
    Object.assign(this.state, new CardReader().state);
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  contents(format?: string): Uint8Array {
    return deckBytes(this.state.deck.cards, this.state.mount, format);
  }

  view(from: number, count: number): MediumView {
    return viewOf(this.state.deck.cards, this.state.position, from, count, showCard);
  }
}

/** With nothing attached it works and keeps nothing. The first card punched replaces what an attached file held. */
export class CardPunch implements Unit {
  readonly state: { mount: Mount | null; readonly stacker: { readonly card: DeckItem }[] } = {
    mount: null,
    stacker: [],
  };

  /** False once an attached deck has reached the limit of size. */
  get ready(): boolean {
    return !this.state.mount?.changed || this.state.stacker.length < LIMITS.cards;
  }

  /** Punches a copy of these columns. False, and nothing is punched, if the punch is not ready. */
  punch(columns: Card | readonly number[]): boolean {
    const { mount, stacker } = this.state;
    if (!this.ready) return false;
    if (mount === null) return true;
    if (!mount.changed) stacker.length = 0;
    this.state.mount = written(mount);
    stacker.push(Object.freeze({ card: cardOf(columns) }));
    return true;
  }

  attach(medium: Medium): void {
    refuseReadOnly(medium, "punch");
    const { format, cards } = decodeDeck(medium);
    this.detach();
    this.state.mount = mountOf(medium, format);
    for (const card of cards) this.state.stacker.push(Object.freeze({ card }));
  }

  detach(): void {
    this.state.mount = null;
    this.state.stacker.length = 0;
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  contents(format?: string): Uint8Array {
    const cards = this.state.stacker.map(({ card }) => card);
    return deckBytes(cards, this.state.mount, format);
  }

  view(from: number, count: number): MediumView {
    return viewOf(this.state.stacker, this.state.stacker.length, from, count, ({ card }) => showCard(card));
  }
}
