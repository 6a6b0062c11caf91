import { type Diagnostics, Fragment, quote, Scanner, SymbolTable } from "@bigiron/asm";
import type { Card } from "./cards.js";
import { type Description, described, isFloating, isMode, STANDARD_BYTE_SIZE } from "./description.js";
import { describingSymbols, ExpressionReader, type Operand, radixOf, type Scope } from "./expression.js";
import type { Syntax } from "./syntax.js";
import type { SystemSymbol } from "./system-symbols.js";
import { bitAddress, HALF_WORD, inBits, integer, type Value, WORD } from "./value.js";

/** Bits for memory, and how the listing shows them. */
export interface Piece {
  readonly bits: number;
  /** Absent if the space is only reserved. */
  readonly value?: bigint;
  readonly shown: string;
}

export interface Plan {
  /** The space that the statement takes. */
  readonly bits: number;
  readonly kind: "code" | "data";
  /** Called once every statement has its place. */
  emit(): readonly Piece[];
}

/** An operation or pseudo-operation. The three methods are called in three passes over the source. */
export interface StatementKind {
  /** Changes how later statements are read. */
  read?(statement: Statement): void;
  /** Calls `statement.align` if it needs to, and says what space it takes. */
  plan?(statement: Statement): Plan | undefined;
  /** The data description of its name. */
  describe?(statement: Statement): Description | undefined;
  /** The value of its name, if that is not its place. */
  value?(statement: Statement): Value;
  /** It takes things in parentheses after its mnemonic. */
  readonly modifiers?: boolean;
  /** It takes the entry modes for fractions and characters, and not only a radix. */
  readonly entryModes?: boolean;
  /** EXT may take bits from it. */
  readonly extractable?: boolean;
}

/** What holds from one statement until another changes it. */
export interface Settings {
  /** By level. */
  readonly tails: readonly string[];
  /** Error marks that SEM has suppressed. */
  readonly suppressed: readonly string[];
  readonly printing: "single" | "double" | "off";
  readonly punching: boolean;
}

/** Where a program begins if it has no SLC: the first word clear of the registers and of word 32. */
const DEFAULT_ORIGIN = 33 * WORD;
const LONGEST_CHAIN = 50;
const LONGEST_ARRAY_CHAIN = 10;

/** The state of one assembly. */
export class Job {
  readonly diagnostics: Diagnostics;
  readonly kinds: ReadonlyMap<string, StatementKind>;
  readonly system: ReadonlyMap<string, SystemSymbol>;
  readonly values: SymbolTable<Value>;
  readonly descriptions: SymbolTable<Description | undefined>;
  /** Of the symbols that have been given subscripts. */
  readonly arrays: SymbolTable<{ readonly length: number; readonly dimensions: readonly bigint[] }>;
  settings: Settings = { tails: [], suppressed: [], printing: "single", punching: true };
  counter = DEFAULT_ORIGIN;
  /** Between SLCR and SLC, statements are given places but are not loaded. */
  relative = false;
  start: number | undefined;
  ended = false;
  /** The first word after the program, once that is known. */
  end: number | undefined;
  #supplied = 0;

  constructor(diagnostics: Diagnostics, kinds: Job["kinds"], system: Job["system"]) {
    this.diagnostics = diagnostics;
    this.kinds = kinds;
    this.system = system;
    this.values = new SymbolTable(diagnostics, LONGEST_CHAIN);
    this.descriptions = new SymbolTable(diagnostics, LONGEST_CHAIN);
    this.arrays = new SymbolTable(diagnostics, LONGEST_ARRAY_CHAIN);
  }

  /** Says that another place is known, so that what could not be worked out may be tried again. */
  placed(): void {
    this.values.retry();
    this.arrays.retry();
  }

  /** Gives an undefined symbol a floating-point word after the program (STRAP-1 manual, p. 33). */
  supply(name: Fragment): void {
    const offset = WORD * this.#supplied++;
    this.values.defer(name, () => bitAddress((this.end ?? name.fail(`${quote(name.text)} is not defined`)) + offset));
    this.descriptions.define(name, described("N"));
  }
}

const NULL_FIELD: Operand = { ...integer(0n), insertions: [] };

/** One statement, with all that its fields may refer to. */
export class Statement implements Scope {
  readonly job: Job;
  readonly card: Card;
  readonly syntax: Syntax;
  readonly settings: Settings;
  /** The statement whose place $ means: an EXT, for the statement inside it. */
  readonly #owner: Statement;
  #location: number | undefined;

  constructor(job: Job, card: Card, syntax: Syntax, owner?: Statement) {
    this.job = job;
    this.card = card;
    this.syntax = syntax;
    this.settings = owner?.settings ?? job.settings;
    this.#owner = owner ?? this;
  }

  get location(): number | undefined {
    return this.#owner.#location;
  }

  /** Rounds the location counter up to a multiple of `bits`, and takes that place. Only the first call counts. */
  align(bits: number): number {
    if (this.location !== undefined) return this.location;
    this.job.counter = Math.ceil(this.job.counter / bits) * bits;
    this.#location = this.job.counter;
    this.job.placed();
    return this.#location;
  }

  /** The statement's own place, for `name` or $. */
  here(name: Fragment): Value {
    const why = "a location, length or count cannot depend on a place further down";
    return bitAddress(this.location ?? name.fail(`${quote(name.text)} is needed before its place is known: ${why}`));
  }

  /** An error that one of STRAP's error marks stood for, and that $ or SEM can therefore suppress. */
  flag(mark: string, where: Fragment, message: string): void {
    if (!this.#suppresses(mark)) this.job.diagnostics.error(where.place(), message);
  }

  /** As `flag`, for what is odd but has a clear meaning. */
  warn(mark: string, where: Fragment, message: string): void {
    if (!this.#suppresses(mark)) this.job.diagnostics.warning(where.place(), message);
  }

  #suppresses(mark: string): boolean {
    return this.syntax.quiet || this.#owner.syntax.quiet || this.settings.suppressed.includes(mark);
  }

  /** The fields after the mnemonic, of which there may be `most`. */
  fields(most: number = Number.POSITIVE_INFINITY): Fragment[] {
    const { rest, mnemonic } = this.syntax;
    if (rest.text !== "" && !rest.text.startsWith(",")) rest.expected(`a comma after ${mnemonic.text}`);
    const fields = rest.slice(1).split();
    const extra = fields.slice(most).find(({ text }) => text !== "");
    if (extra)
      this.flag(
        "A",
        extra,
        `${mnemonic.text} takes ${most === 0 ? "no" : `at most ${most}`} field${most === 1 ? "" : "s"} here`,
      );
    return fields.slice(0, most);
  }

  /** The radix of the statement's entry mode. */
  get radix(): number {
    const { entryMode } = this.syntax;
    return entryMode && /^\d/.test(entryMode.text) ? radixOf(entryMode) : 10;
  }

  /** The value of a field; zero if it is null. Throws at the first error. */
  evaluate(field: Fragment | undefined, radix: number = this.radix): Operand {
    return field ? new ExpressionReader(new Scanner(field), this, radix).operand() : NULL_FIELD;
  }

  /** The value of a field that takes neither an index nor a parenthetical entry. */
  plain(field: Fragment | undefined, radix: number = this.radix): Value {
    const value = this.evaluate(field, radix);
    value.insertions[0]?.where.fail("a parenthetical entry cannot be used here");
    if (value.index !== undefined) field?.fail("this field cannot be indexed");
    return value;
  }

  /** A name with the tails now in force. */
  tailed(name: Fragment): Fragment {
    return Fragment.at([name.text, ...this.settings.tails.filter(Boolean)].join("$"), name.place());
  }

  /** JOE$X means the JOE of the block tailed X, JOE$ the untailed one, and JOE this block's or else the untailed one. */
  #resolve(name: Fragment): Fragment {
    if (name.text.includes("$")) return name.text.endsWith("$") ? name.slice(0, name.text.length - 1) : name;
    const own = this.settings.tails.length > 0 ? this.tailed(name) : name;
    if (this.job.values.has(own.text)) return own;
    if (!this.job.values.has(name.text) && this.#suppresses("*")) this.job.supply(name);
    return name;
  }

  symbol(name: Fragment): Value {
    if (name.text === "$") return this.here(name);
    if (!name.text.startsWith("$")) return this.job.values.value(this.#resolve(name));
    if (/^\$(PI|E|M|N|INF)$/.test(name.text)) name.fail(`${name.text} can be used only in DD`);
    return this.job.system.get(name.text)?.value ?? name.fail(`there is no system symbol ${quote(name.text)}`);
  }

  element(name: Fragment, subscripts: readonly bigint[]): bigint {
    const description = this.#descriptionOf(name);
    if (!description)
      name.fail(`${quote(name.text)} is not an array; an index register is written ($${subscripts[0]})`);
    const { arrays } = this.job;
    const key = name.text.startsWith("$") ? name : this.#resolve(name);
    if (!arrays.has(key.text)) {
      arrays.defer(key, () => ({
        length: description.length?.() ?? WORD,
        dimensions: description.dimensions?.() ?? [],
      }));
    }
    const { length, dimensions } = arrays.value(key);
    if (subscripts.length > Math.max(1, dimensions.length)) name.fail(`${quote(name.text)} has too many subscripts`);
    const count = subscripts.reduceRight((inner, subscript, at) => subscript + inner * (dimensions[at] ?? 0n), 0n);
    return count * BigInt(length);
  }

  #descriptionOf(name: Fragment): Description | undefined {
    if (name.text.startsWith("$")) return this.job.system.get(name.text)?.description;
    const key = this.#resolve(name);
    return this.job.descriptions.has(key.text) ? this.job.descriptions.value(key) : undefined;
  }

  /** The description of the rightmost symbol in a field that has one. */
  inherited(field: Fragment | undefined): Description | undefined {
    for (const name of field ? describingSymbols(field) : []) {
      const description = this.#descriptionOf(name);
      if (description) return description;
    }
    return undefined;
  }

  /** The description written in a modifier: `(mode, length, byte size)` or `(P, symbol)`. */
  description(modifier: Fragment | undefined, largestByte: number = 8): Description | undefined {
    if (!modifier) return undefined;
    const [{ text: mode } = modifier, length, byteSize, extra] = modifier.split();
    extra?.fail("a data description has only a mode, a field length and a byte size");
    if (mode === "P") {
      if (!length || byteSize) return modifier.fail("the properties mode is written (P, symbol)");
      return this.inherited(length) ?? length.fail(`${quote(length.text)} has no data description`);
    }
    if (!isMode(mode)) return modifier.fail(`${quote(mode)} is not a mode; the modes are N, U, B, BU, D, DU and P`);
    if (isFloating(mode))
      return length ? length.fail("floating point has no field length or byte size") : described(mode);
    const size = (field: Fragment, most: number, mark: string, what: string): number => {
      const value = inBits(this.plain(field, 10));
      if (value < 0n || value > most) this.flag(mark, field, `${what} must be from 1 to ${most}, not ${value}`);
      return Number(value > 0n && value <= most ? value : BigInt.asUintN(most === WORD ? 6 : 3, value - 1n) + 1n);
    };
    return {
      mode,
      length: length?.text ? () => size(length, WORD, "F", "a field length") : undefined,
      byteSize: () => (byteSize?.text ? size(byteSize, largestByte, "B", "a byte size") : STANDARD_BYTE_SIZE[mode]),
    };
  }

  /** An address at which to start or go on assembling. */
  origin(field: Fragment | undefined): number {
    const value = this.plain(field);
    const bits = inBits(value);
    if (field && (bits < 0n || bits >= 1n << 24n)) field.fail("the address must be from 0.0 to 262143.63");
    if (field && value.integer !== 0n && !value.scaled) {
      const message = `an integer here counts bits; for ${value.integer} words write ${value.integer}.0`;
      if (value.pointed || (bits % BigInt(HALF_WORD) === 0n && bits >= 32 * WORD)) this.warn("L", field, message);
      else this.flag("L", field, message);
    }
    return Number(bits);
  }
}
