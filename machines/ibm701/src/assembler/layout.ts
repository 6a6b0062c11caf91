import { type Diagnostics, evaluate, Fragment, inRange, type SourceLine, SymbolTable } from "@bigiron/asm";
import { HALF_BITS, HALF_WORDS, WORD_BITS } from "../instructions.js";
import { DATA_DIRECTIVES, type Datum } from "./data.js";
import { DIRECTIVES, parseStatement, type Statement } from "./statement.js";

export interface SymbolValue {
  readonly value: bigint;
  /** The size of the thing that a label names. */
  readonly bits?: number;
}

/** A statement with its place in storage. */
export interface Placed {
  readonly line: SourceLine;
  readonly statement?: Statement;
  readonly address: number;
  readonly halfWords: number;
  readonly data: readonly Datum[];
  /** It replaces what another statement put there. */
  readonly patches: boolean;
  evaluate(expression: Fragment): bigint;
}

const MOST_FILLS = 4;
const SYNTAX = { token: /^[\w.]+/ };

/** The first pass: gives each statement its address, and each label its value. */
export class Layout {
  readonly symbols: SymbolTable<SymbolValue>;
  readonly placed: Placed[] = [];
  #next = 0;
  #patch: number | undefined;
  /** Labels on lines of their own, which wait to see whether what follows moves to an even address. */
  #waiting: Fragment[] = [];
  readonly #scopes = new Map<string, string>();

  constructor(lines: readonly SourceLine[], diagnostics: Diagnostics) {
    this.symbols = new SymbolTable(diagnostics);
    const ended = new Set<string>();
    let filled = 0;
    for (const line of lines) {
      if (ended.has(lines[0].file)) break;
      const skipped = line.includes || ended.has(line.file);
      const statement = skipped ? undefined : diagnostics.attempt(() => parseStatement(line.content));
      const placed = statement && diagnostics.attempt(() => this.#place(line, statement));
      this.placed.push(
        placed ?? { line, address: this.#next, halfWords: 0, data: [], patches: false, evaluate: () => 0n },
      );
      filled += placed?.halfWords ?? 0;
      if (filled > MOST_FILLS * HALF_WORDS)
        line.content.fail(`the program fills storage more than ${MOST_FILLS} times over`);
      if (statement?.name === "END") ended.add(line.file);
    }
    this.#define(this.#next);
  }

  /** After SCOPE X, a name that begins with a point stands for X and that name, until the end of the file. */
  #fullName(name: Fragment, scope: string): Fragment {
    const text = name.upper().text;
    return new Fragment(text.startsWith(".") ? scope + text : text, () => name.place());
  }

  #define(address: number, bits?: number): void {
    for (const name of this.#waiting) this.symbols.define(name, { value: BigInt(address), bits });
    this.#waiting = [];
  }

  #place(line: SourceLine, statement: Statement): Placed {
    const { name, label, sign, operation, operand } = statement;
    const scope = this.#scopes.get(line.file) ?? "";
    const evaluator =
      (here: number, missing?: string): ((expression: Fragment) => bigint) =>
      (expression: Fragment): bigint => {
        const symbol = (symbolName: Fragment): bigint =>
          this.symbols.value(this.#fullName(symbolName, scope), missing).value;
        return evaluate(expression, { here: BigInt(here), symbol }, SYNTAX);
      };
    const early = (most: number, what: string): number =>
      Number(inRange(evaluator(this.#next, "must be defined above")(operand), 0, most, operand, what));
    const directive = Object.hasOwn(DATA_DIRECTIVES, name) ? DATA_DIRECTIVES[name] : undefined;
    const isOrder = name !== "" && !DIRECTIVES.includes(name);
    const bits =
      directive?.bits ?? (name === "WORDS" ? WORD_BITS : isOrder || name === "HALVES" ? HALF_BITS : undefined);
    if (label && name !== "EQU") this.#waiting.push(this.#fullName(label, scope));
    if (sign && !isOrder) operation.fail(`${name} takes no sign`);

    if (name === "EQU") {
      const value = evaluator(this.#next);
      const defined = this.#fullName(label ?? operation.fail("EQU needs a label"), scope);
      this.symbols.defer(defined, () => ({ value: value(operand) }));
    } else if (name === "SCOPE") {
      if (!/^[A-Za-z_]\w*$/.test(operand.text)) operand.expected("a name");
      this.#scopes.set(line.file, operand.upper().text);
    } else if (name === "ORG") this.#next = early(HALF_WORDS, "the origin");
    else if (name === "PATCH") this.#patch = early(HALF_WORDS - 1, "the address to patch");
    else if (name === "EVEN" && operand.text) operand.fail("EVEN takes no operand");

    const patch = bits === undefined ? undefined : this.#patch;
    if (patch === undefined && (bits === WORD_BITS || name === "EVEN")) this.#next += this.#next % 2;
    const address = patch ?? this.#next;
    if (bits !== undefined) this.#patch = undefined;
    if (bits !== undefined || name === "ORG" || name === "EVEN") this.#define(address, bits);
    if (bits === WORD_BITS && address % 2) operation.fail("a full word must be patched in at an even address");

    const data = directive?.parse(operand) ?? [];
    const count = name === "WORDS" || name === "HALVES" ? early(HALF_WORDS, "the count") : isOrder ? 1 : data.length;
    const halfWords = (count * (bits ?? 0)) / HALF_BITS;
    if (patch === undefined) this.#next += halfWords;
    return { line, statement, address, halfWords, data, patches: patch !== undefined, evaluate: evaluator(address) };
  }
}
