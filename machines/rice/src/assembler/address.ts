import { type Fragment, quote, Scanner } from "@bigiron/asm";
import { parseDecimal } from "@bigiron/word";
import { encodeFloat, encodeInteger } from "../numbers.js";
import { ADDRESS } from "../word.js";
import { registerCode } from "./fields.js";
import type { Notation } from "./statements.js";

/** The ADDR+MOD field, read but not yet evaluated. */
export interface Address {
  /** The sign option: 1 negates and 2 takes the magnitude. */
  inflection: number;
  immediate: boolean;
  indirect: boolean;
  /** One bit for each B register to be added, CC lowest. */
  modifiers: number;
  constant: number;
  readonly symbols: { readonly name: Fragment; readonly sign: number }[];
  /** Symbols within parentheses, which count as zero. */
  readonly noted: Fragment[];
  /** A number too large for an address, which is given a word after the program. */
  literal?: bigint;
}

const KEPT = 6;
const DECIMAL = /^(?:\d+\.\d*|\.\d+)(?:E[+-]?\d+)?|^\d+/i;

/** A symbol as AP1 keeps it: capitals and then digits, cut to six. */
export function symbolName(word: Fragment): Fragment {
  const name = word.upper();
  if (!/^[A-Z]+\d*$/.test(name.text))
    word.fail(`${quote(word.text)} is not a symbol: that is letters, then any digits`);
  return name.slice(0, Math.min(KEPT, name.text.length));
}

/** A decimal integer or, with a point, a floating-point number, as a word. */
export function decimalWord(number: Fragment): bigint {
  const value = /\.|^[+-]?\d+$/.test(number.text) ? parseDecimal(number.text) : null;
  if (!value) return number.fail(`${quote(number.text)} is not a decimal integer or a number with a point`);
  if (number.text.includes(".")) {
    return encodeFloat(value) ?? number.fail(`${quote(number.text)} is outside the range 8.7E-78 to 4.5E74`);
  }
  return encodeInteger(value) ?? number.fail(`${quote(number.text)} does not fit in 47 bits and a sign`);
}

export function octalWord(number: Fragment): bigint {
  if (!/^[0-7]+$/.test(number.text)) number.fail(`${quote(number.text)} is not an octal number`);
  if (number.text.length > 18) number.fail("a word holds at most 18 octal digits");
  return BigInt(`0o${number.text}`);
}

/** Every label of the program as it was typed, cut to six characters. */
export type Spellings = ReadonlySet<string>;

/**
 * AP1's marks a and d are small letters, and its symbols capitals. A symbol typed in small letters may begin with
 * either, and is then told from a mark by the labels that the program has.
 */
function isMark(word: Fragment, labels: Spellings): boolean {
  const [mark, tail] = [word.text[0], word.text.slice(1)];
  const numeric = (mark === "a" ? /^d?\d+$/ : /^\d+$/).test(tail);
  const capitals = tail.toUpperCase();
  const known =
    registerCode(capitals) !== undefined || labels.has(tail.slice(0, KEPT)) || labels.has(capitals.slice(0, KEPT));
  if (!labels.has(word.text.slice(0, KEPT))) {
    if (numeric || mark === "d") return numeric || tail === "";
    return !/^[a-z]/.test(tail) || (known && !labels.has(word.upper().text.slice(0, KEPT)));
  }
  if (numeric || (mark === "a" && known)) {
    word.fail(`${quote(word.text)} may be a symbol or begin with the mark ${mark}; write symbols in capitals`);
  }
  return false;
}

class Reader {
  readonly address: Address = {
    inflection: 0,
    immediate: false,
    indirect: false,
    modifiers: 0,
    constant: 0,
    symbols: [],
    noted: [],
  };
  private readonly scanner: Scanner;
  private terms = 0;

  constructor(
    private readonly field: Fragment,
    private readonly notation: Notation,
    private readonly labels: Spellings,
  ) {
    this.scanner = new Scanner(field);
  }

  read(): Address {
    const { address, scanner } = this;
    this.marks();
    if (this.take("-")) address.inflection |= 1;
    this.marks();
    if (this.take("|")) address.inflection |= 2;
    this.marks();
    if (!scanner.done || address.inflection !== 0) this.term(1);
    for (let sign = this.take(/^[+-]/); sign; sign = this.take(/^[+-]/)) this.term(sign.text === "+" ? 1 : -1);
    this.marks();
    if (address.inflection & 2 && !this.take("|")) scanner.expected('"|"');
    if (!this.take(/^$/)) scanner.expected("+, - or a comma (a comment begins with a semicolon)");
    if (address.literal !== undefined && (this.terms > 1 || address.immediate || address.indirect)) {
      this.field.fail("a number too large for an address is an operand, and must stand alone but for - and bars");
    }
    return address;
  }

  private take(wanted: string | RegExp): Fragment | undefined {
    this.scanner.take(/^\s+/);
    return this.scanner.take(wanted);
  }

  private takeMark(letter: string): boolean {
    const { scanner } = this;
    scanner.take(/^\s+/);
    if (this.notation !== "ap1" || !scanner.sees(letter)) return false;
    const word = new Scanner(scanner.rest).take(/^\w+/);
    if (!word || !(isMark(word, this.labels) || scanner.sees(/^a\s*[*(]|^d\./))) return false;
    scanner.at++;
    return true;
  }

  private marks(): void {
    for (;;) {
      if (this.take("*")) this.address.indirect = true;
      else if (this.take("#") || this.takeMark("a")) this.address.immediate = true;
      else return;
    }
  }

  private term(sign: number): void {
    const { address, scanner } = this;
    this.terms++;
    this.marks();
    const note = this.take(/^\([^()]*\)/);
    if (note) {
      const inner = note.slice(1, note.text.length - 1).trim();
      const name = /^[A-Z]+\d*$/.test(inner.text) && registerCode(inner.text) === undefined;
      if (name) address.noted.push(symbolName(inner));
    } else if (this.take(/^\+(?=\d)/) || (this.notation === "ap1" && scanner.sees(/^[\d.]/))) {
      const number = scanner.take(/^[\w.]+/) ?? scanner.expected("an octal number");
      if (/^[\d.]*[89.][\d.]*$/.test(number.text)) {
        const decimal = `${this.notation === "ap1" ? "d" : ""}${number.text}`;
        number.fail(`${quote(number.text)} is not an octal number; for decimal write ${quote(decimal)}`);
      }
      this.number(octalWord(number), number.text.length > 5, sign);
    } else if (this.takeMark("d") || scanner.sees(/^[\d.]/)) {
      const number = scanner.take(DECIMAL) ?? scanner.expected("a decimal number");
      const word = decimalWord(number);
      this.number(word, word > ADDRESS || number.text.includes("."), sign);
    } else {
      this.name(scanner.take(/^[A-Za-z]\w*/) ?? scanner.expected("a number, a symbol or a register"), sign);
    }
  }

  private number(word: bigint, large: boolean, sign: number): void {
    if (large) this.address.literal = word;
    else this.address.constant += sign * Number(word);
  }

  private name(word: Fragment, sign: number): void {
    const { address } = this;
    const register = registerCode(word.upper().text);
    if (register === undefined) {
      address.symbols.push({ name: symbolName(word), sign });
    } else if (register < 0o40) {
      address.constant += sign * register;
    } else {
      const bit = 1 << (register & 7);
      if (sign < 0) word.fail("a B register can only be added to an address");
      if (address.modifiers & bit) word.fail(`${word.text} can be added only once`);
      address.modifiers |= bit;
    }
  }
}

export function readAddress(field: Fragment, notation: Notation, labels: Spellings): Address {
  return new Reader(field, notation, labels).read();
}
