// The second pass: fills storage and writes the listing.
import { type Diagnostics, type Fragment, Image, listingRow, listSymbols, quote } from "@bigiron/asm";
import type { Program, ProgramSymbol } from "@bigiron/plugin";
import { magnitude } from "@bigiron/word";
import { MEMORY_WORDS, WORD_BITS } from "../state.js";
import { type Card, subfields } from "./cards.js";
import { decimalWord, literalWord, octalWord, packedWords, textField, textWords, variableField } from "./data.js";
import { arithmetic } from "./expression.js";
import { ADDRESS, instructionWord } from "./instruction.js";
import { Layout, only, type Placed } from "./layout.js";
import { type Operation, operationNamed } from "./operations.js";

const WIDTHS = [5, -16];
/** Text from here on is surely a remark. */
const REMARK_COLUMN = 30;
const NEED_A_VALUE = ["ORG", "EQU", "SYN", "BOOL", "DEFINE", "BSS", "BES", "DEC", "OCT", "VFD", "END"];

function octal(value: bigint | number, digits: number): string {
  return value.toString(8).padStart(digits, "0");
}

/** A word divided into its fields, as listings of the time show it. */
function shown(word: bigint, form?: Operation["form"]): string {
  const sign = word >> 35n ? "-" : "";
  const digits = octal(word & ~(1n << 35n), 12);
  if (!form) return (sign || "+") + digits;
  const cut = ["decrement", "command", "prefix"].includes(form) ? 1 : 4;
  return `${sign}${digits.slice(0, cut)} ${digits.slice(cut, 6)} ${digits[6]} ${digits.slice(7)}`;
}

export class Assembly {
  readonly #diagnostics: Diagnostics;
  readonly #layout: Layout;
  readonly #image: Image;
  readonly #words = new Map<number, bigint>();
  readonly #literals = new Map<bigint, { readonly location: number; readonly text: Fragment }>();
  readonly #listing: string[] = [];
  #listed = true;
  #start: number | undefined;

  constructor(cards: readonly Card[], diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
    this.#layout = new Layout(cards, diagnostics);
    this.#image = new Image(WORD_BITS, MEMORY_WORDS, diagnostics);
  }

  program(): Program {
    const values = this.#layout.symbols.resolveAll();
    for (const placed of this.#layout.placed) {
      const rows = placed.size === null ? [] : (this.#diagnostics.attempt(() => this.#assemble(placed)) ?? []);
      this.#list(placed.card, rows);
    }
    if (this.#literals.size > 0) this.#listing.push("", "LITERALS");
    for (const [word, { location, text }] of this.#literals) {
      const [row] = this.#diagnostics.attempt(() => this.#put(location, [word], text)) ?? [["", ""]];
      this.#listing.push(listingRow(WIDTHS, [...row, text.text]));
    }
    const symbols = Object.fromEntries(
      [...values].map(([name, value]): [string, ProgramSymbol] => [
        name,
        magnitude(value) <= MEMORY_WORDS
          ? { text: octal(value & ADDRESS, 5), location: Number(value & ADDRESS) * WORD_BITS }
          : { text: octal(value, 5) },
      ]),
    );
    return this.#image.program({
      start: this.#start === undefined ? this.#image.firstCode : this.#start * WORD_BITS,
      symbols,
      listing: `${[...this.#listing, ...listSymbols(symbols)].join("\n")}\n`,
    });
  }

  #list({ operation, rest, line }: Card, [first = ["", ""], ...others]: readonly string[][]): void {
    const name = operation?.text;
    if (name === "LIST" || name === "UNLIST") this.#listed = name === "LIST";
    else if (!this.#listed) return;
    else if (name === "SPACE") this.#listing.push(...Array(Number(/^\d\d?/.exec(rest.text)?.[0] ?? 1)).fill(""));
    else if (name === "EJECT" || name === "SKIP") this.#listing.push("\f");
    else {
      const text = line.content.expandTabs().text;
      this.#listing.push(listingRow(WIDTHS, [...first, line.sequence ? text.padEnd(72) + line.sequence : text]));
      for (const row of others) this.#listing.push(listingRow(WIDTHS, row));
    }
  }

  /** Returns the location and contents columns of the card's rows in the listing. */
  #assemble({ card, location, size, head }: Placed): string[][] {
    const { operation, rest, label } = card;
    if (operation === null) return [];
    const scope = this.#layout.scope(location, head);
    const machine = operationNamed(operation.text);
    this.#checkRemark(card, machine);
    const each = (word: (item: Fragment) => bigint): bigint[] =>
      (subfields(rest).length > 0 ? subfields(rest) : [rest.slice(0, 0)]).map(
        (item): bigint => this.#diagnostics.attempt((): bigint => word(item)) ?? 0n,
      );
    const value = (of: bigint | number): string[][] => [["", octal(BigInt(of) & 0o777777n, 5)]];
    switch (operation.text) {
      case "ORG":
        return value(location);
      case "EQU":
      case "SYN":
        return value(arithmetic(only(card), scope) & ADDRESS);
      case "BOOL":
      case "DEFINE":
        return this.#diagnostics.failed ? [] : value(scope.symbol(label));
      case "BSS":
      case "BES":
        this.#image.reserve(location * WORD_BITS, (size ?? 0) * WORD_BITS, "data", operation);
        return [[octal(location + (operation.text === "BES" ? (size ?? 0) : 0), 5), ""]];
      case "DEC":
        return this.#put(location, each(decimalWord), operation);
      case "OCT":
        return this.#put(location, each(octalWord), operation);
      case "BCD":
      case "BCI":
        return this.#put(location, textWords(...textField(operation.text, rest), this.#diagnostics), operation);
      case "VFD":
        return this.#put(location, packedWords(subfields(rest).map(variableField), scope), operation);
      case "REP": {
        const [length, times] = this.#layout.counts(card, location, head);
        if (length > location) rest.fail(`there are not ${length} words before this to repeat`);
        if (location + length * times > MEMORY_WORDS) rest.fail("the copies do not fit in storage");
        const copy = (_: unknown, at: number): bigint => this.#words.get(location - length + (at % length)) ?? 0n;
        return this.#put(location, Array.from({ length: length * times }, copy), operation);
      }
      case "TCD":
      case "END": {
        if (only(card).text === "") return [];
        const start = Number(arithmetic(only(card), scope) & ADDRESS);
        if (operation.text === "END") this.#start = start;
        else {
          this.#start ??= start;
          this.#diagnostics.warning(
            operation.place(),
            "the whole program is loaded at once, so TCD only gives the start, unless END does",
          );
        }
        return value(start);
      }
    }
    if (!machine) return [];
    const literal = (text: Fragment): bigint => this.#literal(text);
    const word = instructionWord(operation, machine, subfields(rest), { ...scope, literal }, this.#diagnostics);
    return this.#put(location, [word], operation, machine.form);
  }

  /** Warns of what looks like an operand but stands after a blank, or too far to the right. */
  #checkRemark({ operation, rest, remark }: Card, machine: Operation | undefined): void {
    const needsValue = NEED_A_VALUE.includes(operation?.text ?? "");
    if (machine ? machine.form === "none" || machine.units === 0 : !needsValue) return;
    const broken = /^(?!=H)[^\s;]*(, +(?=[^\s;])|[^\s;] (?=[-+*/,] ?[A-Z0-9]+(\s\s|,|$)))/.exec(rest.text);
    if (broken) {
      const message = "a blank ends the variable field, so this is taken for a remark";
      this.#diagnostics.warning(rest.place(broken[0].length), message);
    }
    // Prose has single blanks between its words.
    if (!remark || remark.place().column >= REMARK_COLUMN || /^\S+ \S/.test(remark.text)) return;
    const [word] = remark.firstWord();
    if (/^([-+]?\d|[*=]\S)/.test(word.text) || this.#layout.symbols.has(word.text.split(/[-+*/,]/)[0])) {
      const why = "is too far from the operation (past column 16, or two tabs), and is taken for a remark";
      this.#diagnostics.warning(word.place(), `${quote(word.text)} ${why}`);
    }
  }

  /** Literals follow the highest word of the program, or its last if there is no room there. */
  #literal(text: Fragment): bigint {
    const word = literalWord(text);
    const { top, next } = this.#layout;
    const location = (top < MEMORY_WORDS ? top : next) + this.#literals.size;
    const entry = this.#literals.get(word) ?? { location, text };
    this.#literals.set(word, entry);
    return BigInt(entry.location);
  }

  #put(location: number, words: readonly bigint[], where: Fragment, form?: Operation["form"]): string[][] {
    const kind = form && form !== "prefix" && form !== "command" ? "code" : "data";
    return words.map((word, at): string[] => {
      this.#image.put((location + at) * WORD_BITS, WORD_BITS, word, kind, where);
      this.#words.set(location + at, word);
      return [octal(location + at, 5), shown(word, form)];
    });
  }
}
