import { type Diagnostics, type Fragment, Image, quote } from "@bigiron/asm";
import type { Program, ProgramSymbol } from "@bigiron/plugin";
import { ACTION, decode, STORE } from "../cpu/decoder.js";
import { Action, type OrderCode } from "../instructions.js";
import {
  ADDRESS,
  FIRST_SPECIAL,
  IMMEDIATE,
  INDIRECT,
  INFLECTION_SHIFT,
  MODIFIER_SHIFT,
  octal,
  WORD_BITS,
  WORDS,
} from "../word.js";
import { type Address, readAddress } from "./address.js";
import { encodeAux, encodeOperation, encodeSetU } from "./fields.js";
import type { Item, Layout, Value } from "./layout.js";
import { addressBits, formatListing, type Row } from "./listing.js";
import { operandOf } from "./statements.js";

/** The second pass: makes the words, and adds literals and unassigned symbols after the program. */
export class Emitter {
  private readonly image: Image;
  private readonly rows: Row[] = [];
  private readonly appended: Row[] = [];
  private readonly literals = new Map<bigint, number>();
  /** Each symbol that no label has, with its first use, until an order is seen to fill it. */
  private readonly suspect = new Map<string, Fragment>();
  private readonly unassigned = new Set<string>();

  constructor(
    private readonly layout: Layout,
    private readonly orderCode: OrderCode,
    private readonly diagnostics: Diagnostics,
  ) {
    this.image = new Image(WORD_BITS, WORDS, diagnostics);
  }

  program(): Program {
    const { layout, image, diagnostics } = this;
    for (const item of layout.items) diagnostics.attempt(() => this.emit(item));
    for (const [location, tag] of layout.tags) image.tag(location, tag);
    for (const name of this.suspect.values()) {
      const hint = /^(?:A|A?D\d+$)/.test(name.text) ? "; the marks a and d must be small letters" : "";
      const message = `${quote(name.text)} is never a label and is never stored in, so it names a blank word${hint}`;
      diagnostics.warning(name.place(), message);
    }
    const entry = layout.last && operandOf(layout.last);
    const start = layout.last && entry?.text ? addressBits(layout.known(entry, layout.last).value) : undefined;
    const definitions = layout.symbols.resolveAll();
    const symbols = [...definitions].map(([name, { value }]): [string, ProgramSymbol] => [
      name,
      { text: octal(addressBits(value)), ...(value >= 0 && value <= ADDRESS && { location: value * WORD_BITS }) },
    ]);
    return image.program({
      start: start === undefined ? image.firstCode : start * WORD_BITS,
      symbols: Object.fromEntries(symbols),
      listing: formatListing([...this.rows, ...this.appended], definitions, this.unassigned),
    });
  }

  private emit(item: Item): void {
    const { statement, line, location, fills } = item;
    const { label, operation, lines } = statement;
    const [source, ...continued] = lines.map(({ content }): string => content.expandTabs().text);
    const head = { line: operation.text ? line : undefined, label: label.upper().text.slice(0, 6), source };
    if (fills === "order") {
      const { word, symbol } = this.order(item);
      this.image.put(location * WORD_BITS, WORD_BITS, word, "code", operation);
      this.rows.push({ ...head, location, word, symbol });
    } else {
      this.rows.push(fills === 0 ? head : { ...head, location });
    }
    this.rows.push(...continued.map((text: string): Row => ({ source: text })));
    if (fills === "order") return;
    const words = typeof fills === "number" ? new Array<bigint>(fills).fill(0n) : fills;
    for (const [index, word] of words.entries()) {
      this.image.put((location + index) * WORD_BITS, WORD_BITS, word, "data", operation);
      if (words === fills) this.rows.push({ line: line + 1 + index, location: location + index, word });
    }
  }

  private order({ statement, location }: Item): { word: bigint; symbol?: string } {
    const { layout, orderCode } = this;
    const setU = encodeSetU(statement.setU);
    const { code, immediate } = encodeOperation(statement.operation, orderCode, (name: string): number | undefined => {
      const symbol = statement.operation
        .slice(statement.operation.text.indexOf(name))
        .slice(0, Math.min(name.length, 6));
      const definition = layout.symbols.has(symbol.text) ? layout.symbols.value(symbol) : undefined;
      return definition?.how ? addressBits(definition.value) : undefined;
    });
    const operand = operandOf(statement);
    const [field = operand, aux, extra] = operand.split();
    if (extra) extra.fail("an order has only one AUX");
    const address = readAddress(field, statement.notation, layout.spellings);
    if (immediate && address.literal !== undefined) field.fail("this order uses M itself, which holds only 15 bits");
    if (immediate && address.inflection) {
      const message = "this order uses M itself, and the sign affects only S; for a negative M write Z-n";
      this.diagnostics.warning(field.place(), message);
    }
    const op = decode(code, orderCode);
    const stores = (op & STORE) !== 0 || (op & ACTION) === Action.toMemory;
    const right = this.field4(address, field, location, stores) | (immediate ? IMMEDIATE : 0);
    const left = (setU << 21) | (code << 6) | (aux ? encodeAux(aux) : 0);
    return { word: (BigInt(left) << 27n) | BigInt(right), symbol: address.symbols[0]?.name.text };
  }

  private field4(address: Address, field: Fragment, location: number, stores: boolean): number {
    const { layout } = this;
    for (const name of address.noted) if (!layout.symbols.has(name.text) && name.text !== "X") this.blankWord(name);
    const { value, relative } =
      address.literal === undefined
        ? layout.evaluate(address, field, (name: Fragment): Value => {
            this.suspect.set(name.text, name);
            return this.blankWord(name);
          })
        : this.literal(address.literal, field);
    if (stores) for (const { name } of address.symbols) this.suspect.delete(name.text);
    if (relative && address.modifiers & 1) field.fail("in a relative program a label already has CC added to it");
    const options = (address.immediate ? IMMEDIATE : 0) | (address.indirect ? INDIRECT : 0);
    const modifiers = (address.modifiers | (relative ? 1 : 0)) << MODIFIER_SHIFT;
    const m = relative ? (value - location - 1) % ADDRESS : value;
    return options | (address.inflection << INFLECTION_SHIFT) | modifiers | addressBits(m);
  }

  private append(word: bigint, where: Fragment, label?: string): number {
    const location = this.layout.end + this.appended.length;
    if (location >= FIRST_SPECIAL) where.fail("there is no room for this word after the program");
    this.image.put(location * WORD_BITS, WORD_BITS, word, "data", where);
    this.appended.push({ label, location, word });
    return location;
  }

  private literal(word: bigint, where: Fragment): Value {
    const value = this.literals.get(word) ?? this.append(word, where);
    this.literals.set(word, value);
    return { value, relative: this.layout.relative };
  }

  private blankWord(name: Fragment): Value {
    const definition = { value: this.append(0n, name, name.text), relative: this.layout.relative, line: 0, how: 0 };
    this.layout.symbols.define(name, definition);
    this.unassigned.add(name.text);
    return definition;
  }
}
