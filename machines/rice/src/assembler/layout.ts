import { type Diagnostics, type Fragment, quote, SymbolTable } from "@bigiron/asm";
import { ADDRESS, FIRST_SPECIAL, octal, SPECIAL } from "../word.js";
import { type Address, readAddress, type Spellings, symbolName } from "./address.js";
import { dataWords } from "./data.js";
import { isMnemonic, registerCode } from "./fields.js";
import { ADDED_ORDERS, operandOf, PSEUDO_ORDERS, type Statement } from "./statements.js";

/** Where a relative program is loaded: clear of the trap addresses. */
const RELATIVE_ORIGIN = 0o100;

export interface Value {
  readonly value: number;
  /** It moves with a relative program, and so is reached through CC. */
  readonly relative: boolean;
}

export interface Definition extends Value {
  /** AP1's line count where it was assigned. */
  readonly line: number;
  /** As the symbol table prints it: 0 by a label, 1 by EQU to a symbol, 2 by EQU to a number. */
  readonly how: number;
}

/** A statement with its place. */
export interface Item {
  readonly statement: Statement;
  readonly line: number;
  readonly location: number;
  /** Data; zeros to reserve; or an order, which waits for the second pass. */
  readonly fills: readonly bigint[] | number | "order";
}

/** The first pass: gives each statement its location and line count, and each label its value. */
export class Layout {
  readonly symbols: SymbolTable<Definition>;
  readonly items: Item[] = [];
  readonly tags = new Map<number, number>();
  readonly spellings: Spellings;
  relative = true;
  location = RELATIVE_ORIGIN;
  line = 1;
  /** The highest location filled, plus one: literals go there. */
  end = 0;
  /** The END order. */
  last: Statement | undefined;
  private filled = 0;

  constructor(statements: readonly Statement[], diagnostics: Diagnostics) {
    this.symbols = new SymbolTable(diagnostics);
    const labels = statements.map(({ label }: Statement): string => label.text.split(/[+-]/)[0].slice(0, 6));
    this.spellings = new Set(labels.filter(Boolean));
    for (const statement of statements) {
      const { label, setU, operation } = statement;
      if (this.last && label.text + setU.text + operation.text !== "") {
        diagnostics.warning(statement.lines[0].content.trim().place(), "this follows END, and is not assembled");
        break;
      }
      const fills = diagnostics.attempt(() => this.prepare(statement)) ?? 0;
      const size = fills === "order" ? 1 : typeof fills === "number" ? fills : fills.length;
      diagnostics.attempt(() => this.label(statement, operation.text === "BES" ? size - 1 : 0));
      this.items.push({ statement, line: this.line, location: this.location, fills });
      this.location += size;
      if (size > 0) this.filled = this.location;
      this.end = Math.max(this.end, this.filled);
      if (size > 0 && this.location > FIRST_SPECIAL) operation.fail("the program runs past 77767, the end of storage");
      if (operation.text === "REM") this.line += Math.ceil(operandOf(statement).text.length / 9);
      if (operation.text !== "") this.line += fills === "order" ? 1 : size + 1;
    }
  }

  /** The sum of an address's terms. `missing` stands in for a symbol that no label has. */
  evaluate(address: Address, where: Fragment, missing: (name: Fragment) => Value): Value {
    let value = address.constant;
    let moves = 0;
    for (const { name, sign } of address.symbols) {
      const increment = name.text === "X" ? { value: SPECIAL.X, relative: false } : undefined;
      const term = this.symbols.has(name.text) ? this.symbols.value(name) : (increment ?? missing(name));
      value += sign * term.value;
      if (term.relative) moves += sign;
    }
    if (moves !== 0 && moves !== 1) where.fail("in a relative program an address can hold only one label");
    if (Math.abs(value) > ADDRESS) where.fail(`this comes to ${value.toString(8)}, which does not fit in 15 bits`);
    return { value, relative: moves === 1 };
  }

  /** The value of a pseudo-order's field, which can use only the symbols above it. */
  known(field: Fragment, { notation, operation }: Statement): Value {
    if (field.text === "") operation.fail(`${operation.text} needs a value`);
    const address = readAddress(field, notation, this.spellings);
    if (address.literal !== undefined) field.fail("this does not fit in 15 bits");
    if (address.modifiers || address.indirect || address.immediate || address.inflection > 1) {
      field.fail(`${operation.text} takes a plain number or symbol`);
    }
    const { value, relative } = this.evaluate(address, field, (name) =>
      this.symbols.value(name, "is not defined above"),
    );
    if (address.inflection && (relative || address.symbols.length > 0 || /.[+-]/.test(field.text.replace("-+", "-")))) {
      field.fail("a leading minus is allowed here only before a single number");
    }
    return { value: address.inflection ? -value : value, relative };
  }

  private count(field: Fragment, statement: Statement): number {
    const { value, relative } = this.known(field, statement);
    return value < 0 || relative ? field.fail("this must be a number, zero or more") : value;
  }

  private prepare(statement: Statement): Item["fills"] {
    const { label, setU, operation } = statement;
    const operand = operandOf(statement);
    if (operation.text === "") return setU.text === "" ? 0 : setU.fail(`${setU.text} must be followed by an operation`);
    if (!PSEUDO_ORDERS.includes(operation.text)) return "order";
    if (!/^0*$/.test(setU.text)) setU.fail(`${operation.text} takes no SETU`);
    switch (operation.text) {
      case "ORG":
        this.origin(statement, operand);
        return 0;
      case "END":
        this.last = statement;
        return 0;
      case "BSS":
      case "BES":
        return this.count(operand, statement);
      case "TAG": {
        const tag = this.count(operand, statement);
        if (tag > 3) operand.fail("a tag is 0, 1, 2 or 3");
        if (this.filled !== this.location) operation.fail("TAG marks the word just above it, and there is none");
        this.tags.set(this.location - 1, tag);
        return 0;
      }
      case "INCLUDE":
      case "REM":
        return label.text === "" ? 0 : label.fail(`${operation.text} takes no label`);
      case "AP1":
      case "AP2":
        return operand.text === "" ? 0 : operand.fail(`${operation.text} takes no operand`);
      case "EQU":
        return label.text === "" ? operation.fail("EQU needs a label") : 0;
      default:
        return dataWords(operation, operand);
    }
  }

  /** `ORG m, n`: absolute from m, or relative if m is blank or zero. The size n only helped AP1 to find room. */
  private origin(statement: Statement, operand: Fragment): void {
    const fields = operand.split();
    if (fields.length > 2) fields[2].fail("ORG takes an address and a size, no more");
    const [start = 0] = fields.map((field: Fragment): number => (field.text ? this.count(field, statement) : 0));
    if (this.end > 0 && (this.relative || start === 0)) {
      statement.operation.fail("ORG can come again only in an absolute program, and with an address");
    }
    if (start === 0) return;
    this.relative = false;
    this.location = start;
  }

  private label(statement: Statement, offset: number): void {
    const { label, operation } = statement;
    if (label.text === "") return;
    if (/^\+?\d/.test(label.text)) {
      // Before ORG a number is the routine's index in the SPIREL system, which is not emulated.
      if (operation.text === "ORG") return;
      if (this.relative) label.fail("a numeric location needs an absolute program: give ORG an address");
      if (!/^\+?[0-7]{1,5}$/.test(label.text)) label.fail("a numeric location is up to five octal digits");
      this.location = Number.parseInt(label.text, 8);
      return;
    }
    const split = label.text.search(/[+-]|$/);
    const name = symbolName(label.slice(0, split));
    if (registerCode(name.text) !== undefined) label.fail(`${name.text} is a register, and cannot be a label`);
    // Our own pseudo-orders were free to be labels in AP1, and are so wherever a named operation follows.
    const ours = ADDED_ORDERS.includes(name.text) && /^-?[A-Z]{2}/.test(operation.text);
    if (isMnemonic(name.text) || (PSEUDO_ORDERS.includes(name.text) && !ours)) {
      label.fail(`${name.text} is an operation, and cannot be a label; only labels begin in column 1`);
    }
    if (operation.text === "EQU") {
      if (split < label.text.length) label.fail("the label of EQU is a plain symbol", split);
      const operand = operandOf(statement);
      const how = /^[-+d]*\d+$/.test(operand.text) ? 2 : 1;
      this.symbols.define(name, { ...this.known(operand, statement), line: this.line, how });
      return;
    }
    // LOOP+1 says that this word is one past LOOP.
    const distance = split < label.text.length ? this.count(label.slice(split + 1), statement) : undefined;
    const value = this.location + offset - (label.text[split] === "-" ? -1 : 1) * (distance ?? 0);
    if (distance !== undefined && this.symbols.has(name.text)) {
      if (this.symbols.value(name).value === value) return;
      label.fail(`${quote(label.text)} is not the location of this line, which is ${octal(this.location)}`);
    }
    this.symbols.define(name, { value, relative: this.relative, line: this.line, how: 0 });
  }
}
