// The first pass: gives every card its location and every symbol its definition.
import { type Diagnostics, type ExpressionScope, Fragment, inRange, quote, SymbolTable } from "@bigiron/asm";
import { MEMORY_WORDS } from "../state.js";
import { type Card, subfields } from "./cards.js";
import { textField, variableField } from "./data.js";
import { arithmetic, boolean, isSymbol } from "./expression.js";
import { ADDRESS } from "./instruction.js";
import { CONTROLS, operationNamed } from "./operations.js";

export interface Placed {
  readonly card: Card;
  readonly location: number;
  /** The words that it fills or reserves; null if it is at fault. */
  readonly size: number | null;
  readonly head: string;
}

/** Symbols of this length are never headed. */
const UNHEADED = 6;
/** In characters of source, where each word that is made counts as one more. */
const MOST_DUPLICATED = 2_000_000;
const EARLY = "must be defined above this line";

export class Layout {
  readonly placed: Placed[] = [];
  readonly symbols: SymbolTable<bigint>;
  /** Just past the highest word used. */
  top = 0;
  next = 0;
  #heads = [""];
  #duplicated = 0;
  readonly #diagnostics: Diagnostics;

  constructor(cards: readonly Card[], diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
    this.symbols = new SymbolTable(diagnostics);
    const end = cards.findIndex(({ operation }): boolean => operation?.text === "END");
    const program = end < 0 ? cards : cards.slice(0, end + 1);
    for (let at = 0; at < program.length; at++) {
      this.#place(program[at], true);
      if (program[at].operation?.text === "DUP") at += diagnostics.attempt(() => this.#duplicate(program, at)) ?? 0;
    }
    const ignored = cards.slice(program.length).find(({ operation }): boolean => operation !== null);
    if (ignored)
      diagnostics.warning(ignored.line.content.place(), "this and what follows come after END, and are ignored");
  }

  /** How symbols are read at a location, under a heading character. */
  scope(location: number, head: string, missing: string = "is not defined"): ExpressionScope {
    const symbol = (name: Fragment): bigint => {
      const hint = /[()]/.test(name.text) ? "; parentheses are part of a symbol, and do not group" : "";
      return this.symbols.value(headed(name, head), missing + hint);
    };
    return { here: BigInt(location), symbol };
  }

  /** The two counts of DUP or REP. */
  counts({ rest, operation }: Card, location: number, head: string): number[] {
    const fields = subfields(rest);
    if (fields.length !== 2) rest.fail(`${operation?.text} takes two counts: how many, and how many times`);
    const scope = this.scope(location, head, EARLY);
    return fields.map((text): number => Number(inRange(arithmetic(text, scope), 0, MEMORY_WORDS, text, "the count")));
  }

  /** Places the range of a DUP, and returns how many lines it took. Its symbols name the first copy. */
  #duplicate(cards: readonly Card[], at: number): number {
    const [length, times] = this.counts(cards[at], this.next, this.#heads[0]);
    const { rest } = cards[at];
    const range: Card[] = [];
    let last = at;
    // Blank lines and comments are listed, but do not count.
    while (range.length < length) {
      const card = cards[++last];
      if (!card || ["DUP", "END"].includes(card.operation?.text ?? "")) {
        rest.fail("the range of a DUP cannot take in another DUP or the end of the program");
      }
      if (card.operation !== null || card.label.text !== "") range.push(card);
    }
    const first = times > 0 ? cards.slice(at + 1, last + 1) : [];
    for (const card of first) this.#place(card, true);
    for (let copy = length; copy < length * times; copy++) {
      const card = range[copy % length];
      this.#place(card, false);
      this.#duplicated += 1 + card.line.content.text.length + (this.placed.at(-1)?.size ?? 0);
      if (this.#duplicated > MOST_DUPLICATED) rest.fail(`DUP makes more than ${MOST_DUPLICATED} characters in all`);
    }
    return last - at;
  }

  #place(card: Card, defines: boolean): void {
    const name = card.operation?.text;
    const [head] = this.#heads;
    const size = this.#diagnostics.attempt((): number => this.#size(card)) ?? null;
    const location = this.next;
    this.placed.push({ card, location, size, head });
    this.next += size ?? 0;
    if (size) this.top = Math.max(this.top, this.next);
    if (!defines || card.label.text === "" || ["HED", "REM", "TTL"].includes(name ?? "")) return;
    this.#diagnostics.attempt((): void => {
      const { label } = card;
      if (!isSymbol(label.text)) label.fail(`${quote(label.text)} cannot be a symbol: use letters, digits and points`);
      const scope = this.scope(location, head);
      const value = (): bigint => {
        if (name === "EQU" || name === "SYN") return arithmetic(only(card), scope);
        if (name === "BOOL" || name === "DEFINE") return boolean(only(card), scope);
        return BigInt(location + (name === "BES" ? (size ?? 0) : 0));
      };
      const names = new Set(this.#heads.map((each): string => headed(label, each).text));
      for (const each of names) this.symbols.defer(Fragment.at(each, label.place()), value);
    });
  }

  #size(card: Card): number {
    const { operation, label, rest } = card;
    if (operation === null || CONTROLS.includes(operation.text)) return 0;
    const early = (least: number, most: number, what: string): bigint =>
      inRange(arithmetic(only(card), this.scope(this.next, this.#heads[0], EARLY)), least, most, rest, what);
    switch (operation.text) {
      case "ORG":
        this.next = Number(early(-MEMORY_WORDS, MEMORY_WORDS - 1, "the origin") & ADDRESS);
        return 0;
      case "EQU":
      case "SYN":
      case "BOOL":
      case "DEFINE":
        return label.text ? 0 : operation.fail(`${operation.text} needs a symbol to define`);
      case "BSS":
      case "BES":
        return Number(early(0, MEMORY_WORDS, "the count"));
      case "DEC":
      case "OCT":
        return Math.max(1, subfields(rest).length);
      case "BCD":
      case "BCI":
        return textField(operation.text, rest)[0];
      case "VFD":
        return Math.ceil(subfields(rest).reduce((sum, item): number => sum + variableField(item).bits, 0) / 36);
      case "REP":
        return this.counts(card, this.next, this.#heads[0]).reduce((words, times): number => words * times);
      case "HED":
      case "HEAD":
        this.#heads = headings(
          operation.text === "HED" && label.text ? [label.slice(0, 1), ...subfields(rest)] : subfields(rest),
        );
        return 0;
      case "DUP":
      case "TCD":
      case "END":
        return 0;
      case "INCLUDE":
      case "INSERT":
        return operation.fail(`${operation.text} cannot have a symbol before it`);
      default:
        return operationNamed(operation.text) ? 1 : operation.fail(`there is no operation ${quote(operation.text)}`);
    }
  }
}

/** The variable field of a card that has no subfields. */
export function only({ operation, rest }: Card): Fragment {
  const [first = rest.slice(0, 0), second] = subfields(rest);
  return second ? second.fail(`${operation?.text} takes one value`) : first;
}

function headings(fields: readonly Fragment[]): string[] {
  const heads = fields.map((field): string =>
    /^[A-Z0-9]?$/.test(field.text) ? field.text.replace("0", "") : field.fail("a heading is one letter or digit"),
  );
  return heads.length > 0 ? heads : [""];
}

/** A symbol's full name: A$X under the heading A. Written out, A$X or $X reaches it from anywhere. */
function headed(name: Fragment, head: string): Fragment {
  const [, own = head, bare = name.text] = /^(.?)\$(.+)$/.exec(name.text.replace(/^0\$/, "$")) ?? [];
  return Fragment.at(own && bare.length < UNHEADED ? `${own}$${bare}` : bare, name.place());
}
