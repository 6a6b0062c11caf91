// Madcap's words for input, output and the sense lights.
import { integer, place, typeOf } from "@bigiron/codegen/internal";
import type { Action, Expression, HostRequest, Place, ValueType } from "@bigiron/plugin";
import type { Sequence } from "../sequence.js";
import { type Algebra, natural } from "./algebra.js";
import type { Cursor } from "./tokens.js";

const LIGHTS = 14;
const PER_LINE = 6;
const FIELD: Readonly<Record<ValueType, string>> = { integer: "I8", real: "E15.6" };

export class Transfers {
  readonly formats: string[] = [];
  private readonly formatNumbers = new Map<string, number>();
  private readonly lights = new Map<number, Place>();

  constructor(
    private readonly cursor: Cursor,
    private readonly algebra: Algebra,
    private readonly out: Sequence,
  ) {}

  read(): void {
    const item = (target: Place): void => this.out.emit({ kind: "host", request: { kind: "item" }, target });
    this.request({ kind: "read", unit: "reader" });
    this.list(() => {
      if (this.cursor.take("all")) this.algebra.eachElement(this.algebra.wholeArray(), item);
      else item(this.algebra.target());
    });
    this.request({ kind: "end" });
  }

  /** Single values share a line. An array starts a new one, as does each of its rows. */
  print(): void {
    const item = (value: Expression): void => this.out.emit({ kind: "host", request: { kind: "item" }, value });
    let values: Expression[] = [];
    const flush = (): void => {
      for (let at = 0; at < values.length; at += PER_LINE) {
        const line = values.slice(at, at + PER_LINE);
        this.write(line.map((value) => FIELD[typeOf(value)]).join(","), () => line.forEach(item));
      }
      values = [];
    };
    this.list(() => {
      if (!this.cursor.take("all")) {
        values.push(natural(this.algebra.expression()));
        return;
      }
      flush();
      const array = this.algebra.wholeArray();
      this.algebra.eachElement(array, item, (row) => this.write(PER_LINE + FIELD[array.variable.type], row));
    });
    flush();
  }

  setSense(): void {
    const { text, where } = this.cursor.needKind("number", "0 or 1");
    if (text !== "0" && text !== "1") where.fail("a sense light is set to 0 or 1");
    this.list(() => this.out.assign(integer(Number(text)), this.light()));
  }

  /** Goes to `skip` if any of the lights is off, as MANIAC II's Sense order does. */
  sense(skip: string): void {
    this.list(() => this.out.emit({ kind: "branch", value: this.light(), zero: skip }));
  }

  /** Each light begins as the sense switch of its number is set. */
  prologue(): Action[] {
    return [...this.lights].map(([number, target]) => ({
      kind: "host",
      line: 0,
      request: { kind: "switch", number },
      target,
    }));
  }

  private light(): Place {
    const { text, where } = this.cursor.needKind("number", "the number of a sense light");
    const number = Number(text);
    if (!Number.isInteger(number) || number < 1 || number > LIGHTS) where.fail(`the sense lights are 1 to ${LIGHTS}`);
    const light = this.lights.get(number) ?? place({ name: `LIGHT${number}`, type: "integer" });
    this.lights.set(number, light);
    return light;
  }

  private list(read: () => void): void {
    this.cursor.need("(");
    do read();
    while (this.cursor.take(","));
    this.cursor.need(")");
  }

  private request(request: HostRequest): void {
    this.out.emit({ kind: "host", request });
  }

  private write(fields: string, items: () => void): void {
    const format = this.formatNumbers.get(fields) ?? this.formats.push(`(1P,${fields})`) - 1;
    this.formatNumbers.set(fields, format);
    this.request({ kind: "write", unit: "printer", format });
    items();
    this.request({ kind: "end" });
  }
}
