import { blankCard, type Card, CardPunch, CardReader, END_OF_FILE } from "@bigiron/io";
import {
  type Device,
  EE,
  type Outcome,
  type Sink,
  type Source,
  STANDARD_RESET,
  standardControl,
  type Wanted,
} from "./device.js";

/** A card image is 960 bits, column by column, row 12 first (p. 138). */
export const CARD_BYTES = 120;
/** With check bytes, 13 words fill 78 columns (p. 140). */
const ECC_CARD_BYTES = 13 * 9;

export function cardFromImage(image: Uint8Array): Card {
  const card = blankCard();
  for (let column = 0, at = 0; at < CARD_BYTES; column += 2, at += 3) {
    card[column] = (image[at] << 4) | (image[at + 1] >> 4);
    card[column + 1] = ((image[at + 1] & 15) << 8) | image[at + 2];
  }
  return card;
}

function fillImage(image: Uint8Array, card: Card): void {
  for (let column = 0, at = 0; at < CARD_BYTES; column += 2, at += 3) {
    image[at] = card[column] >> 4;
    image[at + 1] = (card[column] << 4) | (card[column + 1] >> 8);
    image[at + 2] = card[column + 1];
  }
}

/** The end of the first cycle whose clutch can still engage, the buffer having to be done with by `latest` into it. */
function cycleEnd(now: number, cycle: number, latest: number): number {
  return (Math.ceil((now - latest) / cycle) + 1) * cycle;
}

/** The 7503 Card Reader: 1,000 cards a minute (pp. 138-142). */
export class Reader implements Device, Source {
  readonly unit = new CardReader();
  readonly state = { ...STANDARD_RESET, image: new Uint8Array(CARD_BYTES), length: 0, at: 0, last: false, fullAt: 0 };
  readonly byteTime = 62;
  readonly source: Source = this;

  get ready(): boolean {
    return this.unit.ready;
  }

  get ecc(): boolean {
    return this.state.ecc;
  }

  wanted(): Wanted {
    return { unit: "reader", message: this.unit.mounted() ? "the reader is out of cards" : "the reader has no deck" };
  }

  begin(now: number): number {
    const { state, unit } = this;
    const card = unit.read();
    state.at = 0;
    if (card === null || card === END_OF_FILE) {
      state.length = 0;
      state.last = true;
    } else {
      fillImage(state.image, card);
      state.length = state.ecc ? ECC_CARD_BYTES : CARD_BYTES;
      // End exception comes with the last card, not after it (p. 140).
      state.last = unit.peek() === END_OF_FILE;
      if (state.last) unit.read();
    }
    return Math.max(now, state.fullAt);
  }

  more(): boolean {
    return this.state.at < this.state.length;
  }

  get(): number {
    return this.state.image[this.state.at++];
  }

  end(now: number): Outcome {
    const { state } = this;
    const time = now + (state.length - state.at) * this.byteTime;
    state.fullAt = cycleEnd(time, 60_000, 9000);
    return { time, status: state.last ? EE : 0 };
  }

  control(code: number, now: number): Outcome {
    return standardControl(this.state, code, true, now + 90);
  }

  reset(): void {
    Object.assign(this.state, STANDARD_RESET);
  }
}

const PUNCH_CYCLE = 240_000;
const PUNCH_LATEST = 22_000;

/** The 7553 Card Punch: 250 cards a minute (pp. 142-145). */
export class Punch implements Device, Sink {
  readonly unit = new CardPunch();
  readonly state = { ...STANDARD_RESET, image: new Uint8Array(CARD_BYTES), at: 0 };
  readonly byteTime = 64;
  readonly sink: Sink = this;

  get ready(): boolean {
    return this.unit.ready;
  }

  get ecc(): boolean {
    return this.state.ecc;
  }

  wanted(): Wanted {
    return { unit: "punch", message: "the punch's stacker is full" };
  }

  begin(now: number): number {
    this.state.image.fill(0);
    this.state.at = 0;
    return now;
  }

  put(byte: number): boolean {
    const { state } = this;
    state.image[state.at++] = byte;
    return state.at < (state.ecc ? ECC_CARD_BYTES : CARD_BYTES);
  }

  end(now: number): Outcome {
    this.unit.punch(cardFromImage(this.state.image));
    return { time: cycleEnd(now, PUNCH_CYCLE, PUNCH_LATEST), status: this.unit.ready ? 0 : EE };
  }

  control(code: number, now: number): Outcome {
    // Card run-out takes its two cycles; the blank cards that it feeds are not kept.
    if (code === 0o056) return { time: cycleEnd(now, PUNCH_CYCLE, PUNCH_LATEST) + PUNCH_CYCLE, status: 0 };
    return standardControl(this.state, code, true, now + 80);
  }

  reset(): void {
    Object.assign(this.state, STANDARD_RESET);
  }
}
