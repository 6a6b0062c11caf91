import type { Assembler, Configuration, Program, ProgramSymbol, Radix, SourceText } from "@bigiron/plugin";
import { formatNumber, ones } from "@bigiron/word";
import { type Diagnostics, nameCharacter, quote, runAssembly } from "./diagnostics.js";
import { evaluate, inRange } from "./expression.js";
import { Fragment } from "./fragment.js";
import { Image } from "./image.js";
import { includeName } from "./includes.js";
import { listingRow, listSymbols } from "./listing.js";
import { readSource, type SourceLine } from "./source.js";
import { SymbolTable } from "./symbols.js";

/** One instruction, for `encode`. */
export interface SimpleInstruction {
  /** In capitals. */
  readonly mnemonic: string;
  /** The mnemonic with its place, to `fail` at. */
  readonly operation: Fragment;
  readonly address: number;
  readonly configuration: Configuration;
  /** The text between commas. */
  readonly operands: readonly Fragment[];
  /** The value of an operand, checked to fit `bits` bits; 0 if it is absent. One that is never looked at is an error. */
  operand(index: number, bits: number): bigint;
  /** The value of an expression, such as a part of an operand. */
  value(text: Fragment): bigint;
}

/** One word of a directive's data. It is worked out once every label is known. */
export type SimpleDatum = (context: Pick<SimpleInstruction, "value" | "configuration">) => bigint;

/** Gives a datum for each word that it fills. `text` is all that follows its name, as it was typed. */
export type SimpleDirective = (
  statement: Pick<SimpleInstruction, "operands"> & { readonly text: Fragment },
) => readonly SimpleDatum[];

/** What `simpleAssembler` must be told of a machine. */
export interface SimpleLanguage {
  readonly name: string;
  readonly extensions: readonly string[];
  readonly wordBits: number;
  /** The size of memory. */
  readonly words: number;
  /** Of numbers and the listing. Default: 10. */
  readonly radix?: Radix;
  /** Of the words in the listing. Default: `radix`. */
  readonly wordRadix?: Radix;
  /** Where a program begins if it has no ORG. Default: 0. */
  readonly origin?: number;
  /** Names that a program may use without defining them, or define otherwise. In capitals. */
  readonly symbols?: Readonly<Record<string, number>>;
  /** More ways to write data, by name in capitals. */
  readonly directives?: Readonly<Record<string, SimpleDirective>>;
  readonly library?: Readonly<Record<string, SourceText>>;
  /** The word for an instruction; undefined if there is no such mnemonic. */
  encode(instruction: SimpleInstruction): bigint | undefined;
  /** The word for a DATA value; null if it does not fit. Default: two's complement. */
  data?(value: bigint): bigint | null;
  /** The value of a constant such as 'A'; undefined if the machine's code lacks it. Default: ASCII. */
  character?(character: string): number | undefined;
}

interface Statement {
  readonly line: SourceLine;
  readonly label: Fragment | undefined;
  readonly operation: Fragment;
  readonly text: Fragment;
  readonly operands: readonly Fragment[];
}

// A quoted character is moved into Unicode's private area, so that ',' and ';' split nothing and 'a' keeps its case.
const HIDDEN = 0xe000;
const TOKEN = /^(?:\w+|'[\ue000-\uefff]')/;

function hideCharacters(content: Fragment): Fragment {
  const hide = (character: string): string =>
    character < "\u1000" ? String.fromCharCode(HIDDEN + character.charCodeAt(0)) : character;
  const hideInside = (quoted: string): string => quoted[0] + quoted.slice(1, -1).replace(/./g, hide) + quoted[0];
  return new Fragment(content.text.replace(/'.'|"[^"]*"/g, hideInside), (index) => content.place(index));
}

function characterValue(language: SimpleLanguage, token: Fragment): bigint | undefined {
  if (!token.text.startsWith("'")) return undefined;
  const point = token.text.charCodeAt(1) - HIDDEN;
  const character = String.fromCharCode(point);
  const code = language.character ? language.character(character) : point < 128 ? point : undefined;
  return BigInt(code ?? token.fail(`the machine's code has no ${nameCharacter(character)}`, 1));
}

function parse(line: SourceLine): Statement {
  const text = (line.includes ? line.content.slice(0, 0) : hideCharacters(line.content).before(";")).upper();
  const colon = text.text.indexOf(":");
  const [operation, rest] = text.slice(colon + 1).firstWord();
  const label = colon < 0 ? undefined : text.slice(0, colon).trim();
  const [, typed] = line.content.slice(colon + 1, text.text.length).firstWord();
  return { line, label, operation, text: typed, operands: rest.split() };
}

function assemble(
  language: SimpleLanguage,
  statements: readonly Statement[],
  configuration: Configuration,
  diagnostics: Diagnostics,
): Program {
  const { wordBits, words, radix = 10, wordRadix = radix, symbols: predefined = {}, directives = {} } = language;
  const symbols = new SymbolTable<{ value: bigint; isLabel: boolean }>(diagnostics);
  const syntax = { radix, token: TOKEN, literal: (token: Fragment) => characterValue(language, token) };
  const own = new Set(statements.map(({ label }) => label?.text));
  const symbolValue = (name: Fragment, missing?: string): bigint =>
    Object.hasOwn(predefined, name.text) && !own.has(name.text)
      ? BigInt(predefined[name.text])
      : symbols.value(name, missing).value;
  const value = (text: Fragment, here: number, missing?: string): bigint =>
    evaluate(text, { here: BigInt(here), symbol: (name) => symbolValue(name, missing) }, syntax);
  const only = ({ operation, operands }: Statement): Fragment =>
    operands.length === 1 ? operands[0] : operation.fail(`${operation.text} takes one operand`);
  const addressText = (address: bigint | number): string => formatNumber(address, radix, Math.ceil(Math.log2(words)));

  const addresses: number[] = [];
  const data = new Map<Statement, readonly SimpleDatum[]>();
  let next = language.origin ?? 0;
  for (const statement of statements) {
    const { label, operation, operands } = statement;
    const early = (most: number, what: string): number =>
      Number(inRange(value(only(statement), next, "must be defined above"), 0, most, operands[0], what));
    if (operation.text === "ORG") next = diagnostics.attempt(() => early(words - 1, "the origin")) ?? next;
    const here = next;
    addresses.push(here);
    diagnostics.attempt(() => {
      if (label && !/^[A-Z_]\w*$/.test(label.text)) label.fail(`${quote(label.text)} cannot be a label`);
      if (operation.text !== "EQU") return label && symbols.define(label, { value: BigInt(here), isLabel: true });
      const name = label ?? operation.fail("EQU needs a label");
      return symbols.defer(name, () => ({ value: value(only(statement), here), isLabel: false }));
    });
    if (Object.hasOwn(directives, operation.text)) {
      const filled = diagnostics.attempt(() => directives[operation.text]({ text: statement.text, operands })) ?? [];
      data.set(statement, filled);
      next += filled.length;
    } else if (operation.text === "BSS") next += diagnostics.attempt(() => early(words, "the count")) ?? 0;
    else if (operation.text === "DATA") next += operands.length;
    else if (!["", "ORG", "EQU", "END"].includes(operation.text)) next++;
    if (operation.text === "END") break;
  }

  const dataWord = (text: Fragment, here: number): bigint => {
    const number = value(text, here);
    const fits = number <= ones(wordBits) && number >= -(1n << BigInt(wordBits - 1));
    const word = language.data ? language.data(number) : fits ? number & ones(wordBits) : null;
    return word ?? text.fail(`${number} does not fit in a word`);
  };
  const instructionWord = ({ operation, operands }: Statement, address: number): bigint => {
    let used = 0;
    const word = language.encode({
      mnemonic: operation.text,
      operation,
      address,
      configuration,
      value: (text) => value(text, address),
      get operands(): readonly Fragment[] {
        used = operands.length;
        return operands;
      },
      operand: (index, bits) => {
        used = Math.max(used, index + 1);
        return operands[index] ? inRange(value(operands[index], address), 0, ones(bits), operands[index], "this") : 0n;
      },
    });
    if (word === undefined) return operation.fail(`there is no operation ${quote(operation.text)}`);
    return operands[used] ? operands[used].fail(`${operation.text} has too many operands`) : word;
  };

  const image = new Image(wordBits, words, diagnostics);
  const widths = [-addressText(words - 1).length, -formatNumber(ones(wordBits), wordRadix, wordBits).length];
  const listing: string[] = [];
  let start: number | undefined;
  for (const [index, here] of addresses.entries()) {
    const statement = statements[index];
    const { line, operation, operands } = statement;
    const rows: string[][] = [];
    const put = (address: number, word: bigint, kind: "code" | "data"): void => {
      image.put(address * wordBits, wordBits, word, kind, operation);
      rows.push([addressText(address), formatNumber(word, wordRadix, wordBits)]);
    };
    diagnostics.attempt(() => {
      if (data.has(statement)) {
        const context = { value: (text: Fragment): bigint => value(text, here), configuration };
        for (const [at, datum] of data.get(statement)?.entries() ?? []) {
          diagnostics.attempt(() => put(here + at, datum(context), "data"));
        }
      } else if (operation.text === "DATA") {
        if (operands.length === 0) operation.fail("DATA needs a value");
        for (const [at, text] of operands.entries()) {
          diagnostics.attempt(() => put(here + at, dataWord(text, here), "data"));
        }
      } else if (operation.text === "BSS") {
        image.reserve(here * wordBits, Number(value(only(statement), here)) * wordBits, "data", operation);
      } else if (operation.text === "END" && operands.length > 0) {
        start = Number(inRange(value(only(statement), here), 0, words - 1, operands[0], "the start")) * wordBits;
      } else if (!["", "ORG", "EQU", "END"].includes(operation.text)) {
        put(here, instructionWord(statement, here), "code");
      }
    });
    const [first = ["", ""], ...others] = rows;
    listing.push(listingRow(widths, [...first, line.content.text]), ...others.map((row) => listingRow(widths, row)));
  }

  const named = Object.fromEntries(
    [...symbols.resolveAll()].map(([name, { value, isLabel }]): [string, ProgramSymbol] => {
      const text = value < 0n ? `-${addressText(-value)}` : addressText(value);
      return [
        name,
        isLabel || (value >= 0n && value < words) ? { text, location: Number(value) * wordBits } : { text },
      ];
    }),
  );
  const text = `${[...listing, ...listSymbols(named)].join("\n")}\n`;
  return image.program({ start: start ?? image.firstCode, symbols: named, listing: text });
}

/**
 * A ready-made assembler for a machine with one instruction to a word. A line is `label: OPERATION a, b ; comment`.
 * Its directives are ORG address, DATA values, BSS count, EQU value, INCLUDE file and END start; `*` is the line's own
 * address, and 'A' a character's code.
 */
export function simpleAssembler(language: SimpleLanguage): Assembler {
  return {
    name: language.name,
    extensions: language.extensions,
    syntax: {
      comment: ";.*",
      directives: ["ORG", "DATA", "BSS", "EQU", "INCLUDE", "END", ...Object.keys(language.directives ?? {})],
    },
    assemble: (source, options) =>
      runAssembly((diagnostics) => {
        const lines = readSource(source, options, diagnostics, {
          cards: true,
          includeName: (content) => includeName(content.before(";")),
          library: language.library,
        });
        return assemble(language, lines.map(parse), options.configuration, diagnostics);
      }, source),
  };
}
