/**
 * The 711 reader, 721 punch and 716 printer. Each runs in fixed mechanical cycles, and meets its channel at set times
 * within one: a left and a right word for each row of the card or line, and then the end of the record.
 */
import { type CardPunch, type CardReader, END_OF_FILE, punchRowWord, ROW_WORDS, rowWord } from "@bigiron/io";
import { UNIT } from "../instructions.js";
import type { Carriage } from "./carriage.js";
import { type Channel, RELEASED, type Refusal, type Transport } from "./channel.js";

/** In microseconds. */
interface Mechanism {
  readonly cycle: number;
  readonly row: number;
  /** A select this long before the next cycle's first word keeps the clutch engaged. */
  readonly lead: number;
  /** From a select to the first word, once the clutch has latched. */
  readonly start: number;
}

/** The reader's figures follow the sample printout in the write-up of 9C01; the others follow the rated speeds. */
const READER: Mechanism = { cycle: 240_000, row: 12_000, lead: 66_000, start: 75_000 };
const PUNCH: Mechanism = { cycle: 600_000, row: 42_800, lead: 70_000, start: 400_000 };
const PRINTER: Mechanism = { cycle: 400_000, row: 16_600, lead: 58_000, start: 280_000 };
const LEFT_TO_RIGHT = 330;
const TO_END_OF_RECORD = 7500;

/** One meeting with the channel. */
interface Point {
  /** After the cycle's first word. */
  readonly time: number;
  /** The channel sends the word; otherwise it receives it. */
  readonly sends: boolean;
  /** Which word of the image, or of the echo. */
  readonly word: number;
}

/** Both words of each row, where a row is [its time in rows, whether it is sent, which row]. */
function points({ row }: Mechanism, rows: readonly (readonly [number, boolean, number])[]): Point[] {
  return rows.flatMap(([at, sends, which]): Point[] =>
    [0, 1].map((side): Point => ({ time: at * row + side * LEFT_TO_RIGHT, sends, word: 2 * which + side })),
  );
}

function inOrder(count: number, sends: boolean, first: number = 0, time: number = first): [number, boolean, number][] {
  return Array.from({ length: count }, (_, row): [number, boolean, number] => [time + row, sends, first + row]);
}

/** Rows count from the 9 row. These two echoes follow the nine digits. */
const ECHO_8_4 = 9;
const ECHO_8_3 = 10;

const READING = points(READER, inOrder(ROW_WORDS / 2, false));
const PUNCHING = points(PUNCH, inOrder(ROW_WORDS / 2, true));
const PRINTING = points(PRINTER, inOrder(ROW_WORDS / 2, true));
const PRINTING_BINARY = points(PRINTER, [[0, true, 8]]);
const PRINTING_WITH_ECHO = points(PRINTER, [
  ...inOrder(9, true),
  [8.5, false, ECHO_8_4],
  [9, true, 9],
  [9.5, false, ECHO_8_3],
  [10, true, 10],
  [10.5, false, 0],
  [11, true, 11],
  ...inOrder(8, false, 1, 11.5),
]);

abstract class CardMachine implements Transport {
  readonly state = {
    /** The time of the present or latest cycle's first word. */
    cycleAt: -1e9,
    point: 0,
    image: new Uint16Array(80),
  };
  protected readonly channel: Channel;
  readonly #mechanism: Mechanism;

  constructor(channel: Channel, mechanism: Mechanism) {
    this.channel = channel;
    this.#mechanism = mechanism;
  }

  abstract refusal(): Refusal | null;
  protected abstract get points(): readonly Point[];

  /** Called at the first word of a cycle, with the image blank. False at an end of file. */
  protected beginCycle(): boolean {
    return true;
  }

  protected endCycle(): void {}

  protected wordIn(word: number): number {
    return rowWord(this.state.image, word);
  }

  start(now: number): number {
    const { state } = this;
    const { cycle, lead, start } = this.#mechanism;
    state.cycleAt = now + lead <= state.cycleAt + cycle ? state.cycleAt + cycle : now + start;
    state.point = 0;
    return state.cycleAt;
  }

  step(now: number): number | Refusal {
    const { state, channel, points } = this;
    if (state.point === 0) {
      const refusal = this.refusal();
      if (refusal) return refusal;
      state.image.fill(0);
      if (!this.beginCycle()) return RELEASED;
      if (points[0].sends) channel.beginSending();
    }
    const point = points[state.point++];
    const following = points[state.point];
    const thenSending = following?.sends ?? channel.state.writeSelect;
    if (point === undefined) channel.endOfRecord();
    else if (point.sends) punchRowWord(state.image, point.word, channel.send(thenSending) ?? 0);
    else channel.receive(this.wordIn(point.word), thenSending);

    if (point && channel.running) return following ? state.cycleAt + following.time : now + TO_END_OF_RECORD;
    this.endCycle();
    if (!channel.running) return RELEASED;
    state.point = 0;
    state.cycleAt += this.#mechanism.cycle;
    return state.cycleAt;
  }
}

export class Reader extends CardMachine {
  readonly #hopper: CardReader;
  readonly #name: string;

  constructor(channel: Channel, hopper: CardReader, name: string) {
    super(channel, READER);
    this.#hopper = hopper;
    this.#name = name;
  }

  refusal(): Refusal | null {
    return this.#hopper.ready ? null : { unit: this.#name, message: `${this.#name} has no cards` };
  }

  protected get points(): readonly Point[] {
    return READING;
  }

  protected override beginCycle(): boolean {
    const card = this.#hopper.read();
    if (card === null || card === END_OF_FILE) {
      this.channel.state.endOfFile = true;
      return false;
    }
    this.state.image.set(card);
    return true;
  }
}

export class Punch extends CardMachine {
  readonly #stacker: CardPunch;
  readonly #name: string;

  constructor(channel: Channel, stacker: CardPunch, name: string) {
    super(channel, PUNCH);
    this.#stacker = stacker;
    this.#name = name;
  }

  refusal(): Refusal | null {
    return this.#stacker.ready ? null : { unit: this.#name, message: `the stacker of ${this.#name} is full` };
  }

  protected get points(): readonly Point[] {
    return PUNCHING;
  }

  protected override endCycle(): void {
    this.#stacker.punch(this.state.image);
  }
}

const DIGIT_ROWS = 0o777;
const ROW_8 = 1 << 1;
const ROW_4 = 1 << 5;
const ROW_3 = 1 << 6;

/** The echo of one type wheel, as a bit for its row: the digit that it was set to, with 8-4 and 8-3 as digits. */
function echoOf(holes: number): number {
  const digits = holes & DIGIT_ROWS;
  const first = digits & -digits;
  if (first !== ROW_8) return first;
  return digits & ROW_4 ? 1 << ECHO_8_4 : digits & ROW_3 ? 1 << ECHO_8_3 : first;
}

export class Printer extends CardMachine {
  readonly #carriage: Carriage;

  constructor(channel: Channel, carriage: Carriage) {
    super(channel, PRINTER);
    this.#carriage = carriage;
  }

  refusal(): null {
    return null;
  }

  protected get points(): readonly Point[] {
    const { writeSelect, unit } = this.channel.state;
    if (!writeSelect) return PRINTING_WITH_ECHO;
    return unit === UNIT.binaryPrinter ? PRINTING_BINARY : PRINTING;
  }

  protected override beginCycle(): boolean {
    this.#carriage.beginLine();
    return true;
  }

  protected override endCycle(): void {
    this.#carriage.print(this.state.image);
  }

  protected override wordIn(word: number): number {
    return rowWord(this.state.image.map(echoOf), word);
  }
}
