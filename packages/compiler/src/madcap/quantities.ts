// A program's literals, and the information statements that describe them.
import { type Diagnostics, type Fragment, quote } from "@bigiron/asm";
import { binary, constant, INTEGER_LIMIT, integer, place } from "@bigiron/codegen/internal";
import type { Expression, Place, ValueType, Variable } from "@bigiron/plugin";
import type { Sequence } from "../sequence.js";
import type { Cursor, Token } from "./tokens.js";

const MOST_ELEMENTS = 100_000;

export interface Range {
  readonly first: number;
  readonly step: number;
  readonly last: number;
}

/** Every index from first to last has a word, whatever the step; the last index runs fastest. */
export interface Indexable {
  readonly variable: Variable;
  readonly ranges: readonly Range[];
}

function extent({ first, last }: Range): number {
  return last - first + 1;
}

/** A name may stand both for one quantity and, with a subscript, for an array, as A does in "A > A.i". */
export class Quantities {
  readonly fixed = new Set<string>();
  readonly arrays = new Map<string, Indexable>();
  private readonly scalars = new Map<string, Variable>();
  private readonly defined = new Set<Variable>();
  private readonly firstUses = new Map<Variable, Token>();

  typeOf(name: string): ValueType {
    return this.fixed.has(name) ? "integer" : "real";
  }

  scalar(name: Token): Place {
    const variable = this.scalars.get(name.text) ?? { name: name.text, type: this.typeOf(name.text) };
    this.scalars.set(name.text, variable);
    if (!this.firstUses.has(variable)) this.firstUses.set(variable, name);
    return place(variable);
  }

  array({ text, where }: Token): Indexable {
    return (
      this.arrays.get(text) ?? where.fail(`${quote(text)} needs its range first, as in "${text}.i for i = 1(1)10"`)
    );
  }

  element({ variable, ranges }: Indexable, subscripts: readonly Expression[], where: Fragment): Place {
    let offset = 0;
    let index = integer(0);
    for (const [at, subscript] of subscripts.entries()) {
      const { first, last } = ranges[at];
      const known = subscript.kind === "constant" ? subscript.value : undefined;
      if (known !== undefined && (known < first || known > last)) {
        where.fail(`the subscript ${known} is outside the range ${first} to ${last}`);
      }
      // An index may not be negative, so a range that begins below zero is raised before it is used.
      const raise = known === undefined ? Math.max(-first, 0) : -known;
      offset = offset * extent(ranges[at]) - first - raise;
      index = binary(
        "add",
        binary("multiply", index, integer(extent(ranges[at]))),
        binary("add", subscript, integer(raise)),
      );
    }
    return place(variable, offset, index.kind === "constant" ? undefined : index);
  }

  define(target: Place): Place {
    this.defined.add(target.variable);
    return target;
  }

  checkDefined(diagnostics: Diagnostics): void {
    for (const [variable, { text, where }] of this.firstUses) {
      if (this.defined.has(variable)) continue;
      const hint =
        text.length > 1 ? "a product such as P × b or a × 3 needs its sign" : "each letter is a quantity of its own";
      diagnostics.error(where.place(), `${quote(text)} is never given a value (${hint})`);
    }
  }
}

export function numberValue({ text, where }: Token): number {
  const value = Number(text);
  if (!text.includes(".") && value >= INTEGER_LIMIT) {
    where.fail(`a fixed-point number must be less than ${INTEGER_LIMIT}; give this one a decimal point`);
  }
  return Number.isFinite(value) ? value : where.fail("this number is too large");
}

interface Signed {
  readonly sign: number;
  readonly token: Token;
}

interface ArrayStatement {
  readonly name: Token;
  readonly ranges: readonly (readonly Signed[])[];
  readonly values: readonly Signed[];
}

/** The statements at the head of the tape. They may come in any order, so they take effect together. */
export class Information {
  private readonly constants = new Map<string, { name: Token; value: Signed }>();
  private readonly arrays: ArrayStatement[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly quantities: Quantities,
    private readonly diagnostics: Diagnostics,
  ) {}

  read(out: Sequence): void {
    const { cursor, diagnostics, quantities } = this;
    cursor.repeat(
      diagnostics,
      () => this.kind() !== undefined,
      () => this.statement(),
    );
    for (const { name, value } of this.constants.values()) {
      diagnostics.attempt(() => this.give(out, quantities.define(quantities.scalar(name)), value));
    }
    for (const array of this.arrays) diagnostics.attempt(() => this.declare(array, out));
  }

  /** What information statement comes next, if any. */
  kind(): "comma" | "start" | "fixed" | "range" | "constant" | undefined {
    const text = (ahead: number): string => this.cursor.peek(ahead).text;
    if (text(0) === ",") return "comma";
    if (text(0).startsWith("startat")) return "start";
    if (text(0) === "fixedpoint") return "fixed";
    if (this.cursor.next.kind !== "name") return undefined;
    if (text(1) === "." && (text(3) === "for" || (text(3) === "," && text(5) === "for"))) return "range";
    const at = /^[-+]$/.test(text(2)) ? 3 : 2;
    const after = this.cursor.peek(at + 1);
    const alone = after.startsLine || /^[,#]$/.test(after.text);
    const isNew = !this.constants.has(text(0));
    return text(1) === "=" && this.cursor.peek(at).kind === "number" && alone && isNew ? "constant" : undefined;
  }

  private statement(): void {
    const { cursor } = this;
    const kind = this.kind();
    const first = cursor.advance();
    if (kind === "start") {
      if (!/^startat[0-9A-F]{1,4}$/i.test(first.text)) first.where.fail("the starting address is up to four tetrads");
      this.diagnostics.warning(
        first.where.place(),
        "the starting address is not used: each machine places its own code",
      );
    } else if (kind === "fixed") {
      do this.quantities.fixed.add(cursor.needKind("name", "a literal").text);
      while (
        cursor.take(",") &&
        this.kind() === undefined &&
        cursor.next.kind === "name" &&
        cursor.peek(1).text !== "="
      );
      cursor.take(".");
    } else if (kind === "constant") {
      cursor.need("=");
      this.constants.set(first.text, { name: first, value: this.signed() });
    } else if (kind === "range") this.arrayStatement(first);
  }

  private signed(): Signed {
    const { cursor } = this;
    const sign = (cursor.take("-") ?? cursor.take("+"))?.text === "-" ? -1 : 1;
    return { sign, token: cursor.next.kind === "name" ? cursor.advance() : cursor.needKind("number", "a number") };
  }

  private arrayStatement(name: Token): void {
    const { cursor } = this;
    cursor.need(".");
    const indices = [cursor.needKind("name", "an index")];
    if (cursor.take(",")) indices.push(cursor.needKind("name", "an index"));
    cursor.need("for");
    const ranges = indices.map((index, at): Signed[] => {
      if (at > 0) cursor.take(",");
      cursor.need(index.text);
      return ["=", "(", ")"].map((mark) => cursor.need(mark) && this.signed());
    });
    const values: Signed[] = [];
    if (cursor.take("are")) {
      do {
        values.push(this.signed());
        cursor.take(",");
      } while (cursor.peek(/^[-+]$/.test(cursor.next.text) ? 1 : 0).kind === "number");
    }
    this.arrays.push({ name, ranges, values });
  }

  private valueOf({ sign, token }: Signed): number {
    if (token.kind === "number") return sign * numberValue(token);
    const given =
      this.constants.get(token.text) ?? token.where.fail(`${quote(token.text)} needs a value at the head of the tape`);
    return sign * this.valueOf(given.value);
  }

  private whole(signed: Signed): number {
    const value = this.valueOf(signed);
    const fits = Number.isInteger(value) && Math.abs(value) < INTEGER_LIMIT;
    return fits ? value : signed.token.where.fail(`this must be a whole number less than ${INTEGER_LIMIT}`);
  }

  private give(out: Sequence, target: Place, value: Signed): void {
    const { type } = target.variable;
    out.line = value.token.where.place().line;
    out.assign(constant(type, type === "integer" ? this.whole(value) : this.valueOf(value)), target);
  }

  private declare({ name, ranges: written, values }: ArrayStatement, out: Sequence): void {
    const { quantities } = this;
    if (quantities.arrays.has(name.text)) name.where.fail(`${quote(name.text)} already has a range`);
    const ranges = written.map((parts): Range => {
      const [first, step, last] = parts.map((part) => this.whole(part));
      return step > 0 && last >= first ? { first, step, last } : parts[0].token.where.fail("a range must run upward");
    });
    const length = ranges.reduce((product, range) => product * extent(range), 1);
    if (length > MOST_ELEMENTS) name.where.fail(`an array may have at most ${MOST_ELEMENTS} elements`);
    const array = { variable: { name: name.text, type: quantities.typeOf(name.text), length }, ranges };
    quantities.arrays.set(name.text, array);
    if (values.length === 0) return;

    const counts = ranges.map(({ first, step, last }) => Math.floor((last - first) / step) + 1);
    const wanted = counts.reduce((product, count) => product * count);
    if (values.length !== wanted) name.where.fail(`the range has ${wanted} elements, but ${values.length} are given`);
    for (const [at, value] of values.entries()) {
      const positions = counts.length > 1 ? [Math.floor(at / counts[1]), at % counts[1]] : [at];
      const subscripts = ranges.map(({ first, step }, axis) => integer(first + step * positions[axis]));
      this.give(out, quantities.element(array, subscripts, name.where), value);
    }
  }
}
