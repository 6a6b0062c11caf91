// One READ or WRITE statement's way through its FORMAT and its records.
import { quote } from "@bigiron/asm";
import type { Ratio, ValueType } from "@bigiron/plugin";
import { ratio, roundRatio } from "@bigiron/word";
import { type Datum, readNumber, writeNumber } from "./conversion.js";
import { type Field, type FormatItem, LONGEST_RECORD } from "./specification.js";

/** Ends a request. The program halts, or waits for its reader, or has gone wrong. */
export class TransferStop extends Error {
  constructor(
    readonly reason: "halt" | "device" | "fault",
    message: string,
  ) {
    super(message);
  }
}

/** Plain data, since a snapshot may fall in the middle of a list. */
export interface Progress {
  /** The next item, and how many of its fields are done. */
  at: number;
  done: number;
  /** The last left parenthesis, and the passes left of its group. */
  group: number;
  passes: number;
  scale: number;
  record: string;
  column: number;
}

export interface Records {
  readonly reading: boolean;
  read(): string;
  write(record: string): void;
  /** Names the record last read. */
  place(): string;
}

export const TEXT_WIDTH = 6;

export function startProgress(): Progress {
  return { at: 0, done: 0, group: 0, passes: 1, scale: 0, record: "", column: 0 };
}

export class Transfer {
  /** Reading changes the Hollerith fields of `items`, and adds to `texts`. Without items, input is in free form. */
  constructor(
    private readonly progress: Progress,
    private readonly items: FormatItem[] | null,
    private readonly records: Records,
    private readonly texts: string[],
  ) {}

  begin(): void {
    if (this.records.reading && this.items) this.nextRecord();
    this.advance();
  }

  write(datum: Datum, type: ValueType): void {
    const field = this.field(type);
    if (field.kind === "A") {
      const text = this.texts[Number(roundRatio(datum.value)) - 1] ?? "0".repeat(TEXT_WIDTH);
      this.put(text.slice(0, field.width).padStart(field.width));
    } else this.put(writeNumber(datum, field, this.progress.scale));
    this.pass(field);
  }

  read(type: ValueType): Datum {
    if (!this.items) return this.readFreely(type);
    const field = this.field(type);
    const text = this.take(field.width);
    const value = field.kind === "A" ? { value: this.handle(text) } : readNumber(text, field, this.progress.scale);
    if (!value) this.refuse(text, type);
    this.pass(field);
    return value;
  }

  end(): void {
    if (!this.records.reading && this.progress.record !== "") this.nextRecord();
  }

  private readFreely(type: ValueType): Datum {
    for (; ; this.nextRecord()) {
      const found = /^[\s,]*([^\s,]+)/.exec(this.progress.record.slice(this.progress.column));
      if (!found) continue;
      this.progress.column += found[0].length;
      return readNumber(found[1], { kind: type === "real" ? "E" : "I", decimals: 0 }, 0) ?? this.refuse(found[1], type);
    }
  }

  private refuse(text: string, type: ValueType): never {
    const { column } = this.progress;
    const where = `${this.records.place()}, columns ${column - text.length + 1}-${column}`;
    throw new TransferStop("fault", `${where}: ${quote(text)} is not ${type === "real" ? "a number" : "an integer"}`);
  }

  private handle(field: string): Ratio {
    const text = field.slice(-TEXT_WIDTH).padEnd(TEXT_WIDTH);
    return ratio(BigInt(this.texts.indexOf(text) + 1 || this.texts.push(text)));
  }

  private nextRecord(): void {
    if (!this.records.reading) this.records.write(this.progress.record);
    this.progress.record = this.records.reading ? this.records.read() : "";
    this.progress.column = 0;
  }

  private take(width: number): string {
    const { record, column } = this.progress;
    this.progress.column += width;
    return record.slice(column, column + width).padEnd(width);
  }

  private put(text: string): void {
    this.progress.record += text;
    if (this.progress.record.length > LONGEST_RECORD) {
      throw new TransferStop("fault", `the FORMAT makes a record of more than ${LONGEST_RECORD} characters`);
    }
  }

  /** The next field. At the end of the FORMAT a new record starts, from the last left parenthesis. */
  private field(type: ValueType): Field {
    const { progress } = this;
    const items = this.items ?? [];
    if (progress.at >= items.length) {
      this.nextRecord();
      progress.at = progress.group;
      this.advance();
    }
    const field = items[progress.at] as Field | undefined;
    if (!field) throw new TransferStop("fault", "the list has numbers left, but the FORMAT has no field for them");
    if (field.kind !== "A" && (field.kind === "I") !== (type === "integer")) {
      const mode = type === "integer" ? "a fixed-point" : "a floating-point";
      throw new TransferStop("fault", `the FORMAT gives an ${field.kind} field to ${mode} variable`);
    }
    return field;
  }

  private pass(field: Field): void {
    if (++this.progress.done < field.count) return;
    this.progress.done = 0;
    this.progress.at++;
    this.advance();
  }

  /** Does everything up to the next field for a number, or the end. */
  private advance(): void {
    const { progress, records } = this;
    const items = this.items ?? [];
    for (; progress.at < items.length; progress.at++) {
      const item = items[progress.at];
      if (item.kind === "H") {
        if (records.reading) items[progress.at] = { kind: "H", text: this.take(item.text.length) };
        else this.put(item.text);
      } else if (item.kind === "X") {
        if (records.reading) progress.column += item.count;
        else this.put(" ".repeat(item.count));
      } else if (item.kind === "P") progress.scale = item.count;
      else if (item.kind === "/") this.nextRecord();
      else if (item.kind === "(") [progress.group, progress.passes] = [progress.at, item.count];
      else if (item.kind !== ")") return;
      else if (progress.passes-- > 1) progress.at = progress.group;
    }
  }
}
