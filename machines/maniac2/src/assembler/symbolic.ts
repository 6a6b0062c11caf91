import {
  type Diagnostics,
  evaluate,
  Fragment,
  Image,
  includeName,
  inRange,
  libraryFrom,
  listingRow,
  listSymbols,
  quote,
  readSource,
  SymbolTable,
} from "@bigiron/asm";
import type { AssemblyOptions, Program, ProgramSymbol, SourceText } from "@bigiron/plugin";
import { ones } from "@bigiron/word";
import { manifest } from "../manifest.js";
import { texts } from "../texts.generated.js";
import { FULL_MEMORY, HALF_BITS, HALF_MASK, placeName, tetrads, UNTAGGED, WORD_BITS } from "../word.js";
import { addressPart, DATA, type Evaluate, literalWord, pairWord, textWords } from "./data.js";
import { OPERATIONS, type Operation, parseStatement, type Statement } from "./statement.js";

/** Set Sense to Zero, of no lights. */
export const NO_OPERATION = 0x9c0000;

export const DIRECTIVES: readonly string[] = [
  ...Object.keys(DATA),
  ...["PAIR", "TEXT", "HALF", "BSS", "ORG", "EQU", "LEFT", "RIGHT", "SWITCH", "INCLUDE", "END"],
];

const LIBRARY = libraryFrom(texts, "print.mac");

/** Arithmetic counts words. An expression is a right half if a name in it is. */
interface Value {
  readonly word: bigint;
  readonly right: boolean;
}

/** Where the descriptive routine wants a subroutine, and the names that it gives it. */
export interface Setting {
  readonly origin: number;
  readonly symbols: Readonly<Record<string, number>>;
}

/** One line of the listing, and what the second pass does for it. */
interface Entry {
  readonly text: string;
  readonly rows: string[][];
  readonly work: (() => void)[];
}

function valueAt(half: number): Value {
  return { word: BigInt(half >> 1), right: (half & 1) === 1 };
}

class SymbolicAssembly {
  readonly #diagnostics: Diagnostics;
  readonly #symbols: SymbolTable<Value>;
  readonly #image: Image;
  readonly #entries: Entry[] = [];
  readonly #literals = new Map<string, { text: Fragment; here: number; word: number }>();
  readonly #switches: Record<string, bigint> = {};
  /** Labels that wait to learn whether what follows them must move to a new word. */
  #labels: Fragment[] = [];
  #entry: Entry = { text: "", rows: [], work: [] };
  /** Counts half words. */
  #next: number;
  #start: number | undefined;
  ended = false;

  constructor(diagnostics: Diagnostics, { origin, symbols }: Setting) {
    this.#diagnostics = diagnostics;
    this.#symbols = new SymbolTable(diagnostics);
    this.#image = new Image(WORD_BITS, FULL_MEMORY, diagnostics);
    this.#next = 2 * origin;
    for (const [name, word] of Object.entries(symbols)) {
      this.#symbols.define(Fragment.at(name, { file: "the assembly routine", line: 1, column: 1 }), valueAt(2 * word));
    }
  }

  beginLine(text: string): void {
    this.#entry = { text, rows: [], work: [] };
    this.#entries.push(this.#entry);
  }

  /** The first pass: gives the statement its place, and leaves its words to be worked out once all names are known. */
  place(statement: Statement): void {
    const { label, operation, operands, rest } = statement;
    const name = operation.text;
    const here = this.#next;
    const only = (): Fragment => (operands.length === 1 ? operands[0] : operation.fail(`${name} takes one operand`));
    const early = (most: number, what: string): number =>
      Number(inRange(this.#value(only(), here, "must be defined above").word, 0, most, rest, what));

    if (name === "EQU") {
      const text = only();
      this.#symbols.defer(label ?? operation.fail("EQU needs a label"), () => this.#value(text, here));
      return;
    }
    if (label) this.#labels.push(label);
    const order = OPERATIONS.get(name);
    if (order) this.#instruction(statement, order);
    else if (Object.hasOwn(DATA, name)) {
      if (operands.length === 0) operation.fail(`${name} needs a value`);
      for (const text of operands) this.#word(text, (value) => DATA[name](text, value));
    } else if (name === "PAIR") this.#word(operation, (value) => pairWord(operands, operation, value));
    else if (name === "TEXT") for (const word of textWords(rest)) this.#word(rest, () => word);
    else if (name === "HALF") {
      this.#half(operation, () => Number(inRange(this.#value(only(), here).word, 0, HALF_MASK, rest, "a half word")));
    } else if (name === "BSS") {
      const at = this.#take(0, true);
      const words = early(FULL_MEMORY, "the count");
      this.#next += 2 * words;
      this.#entry.rows.push([tetrads(at >> 1, 4), ""]);
      this.#entry.work.push(() => this.#image.reserve(at * HALF_BITS, words * WORD_BITS, "data", operation));
    } else if (name === "ORG") {
      this.#next = 2 * early(FULL_MEMORY - 1, "the origin");
    } else if (name === "LEFT" || name === "RIGHT") {
      if (operands.length > 0) rest.fail(`${name} takes no operand`);
      if ((here & 1) === (name === "LEFT" ? 1 : 0)) this.#fill(operation);
    } else if (name === "SWITCH") this.#switch(statement);
    else if (name === "END") this.#end(statement);
    else if (name !== "") {
      this.#take(1, false);
      const hint = OPERATIONS.has(rest.firstWord()[0].text) ? "; a label ends with a colon" : "";
      operation.fail(`there is no order or directive ${quote(name)}${hint}`);
    }
  }

  /** Lays out the literals, and makes the second pass. */
  finish(): Program {
    this.#take(0, true);
    for (const literal of this.#literals.values()) {
      this.beginLine(`        =${literal.text.text}`);
      literal.word = this.#next >> 1;
      this.#word(literal.text, () => literalWord(literal.text, (text) => this.#value(text, literal.here).word));
    }
    const listing = this.#entries.flatMap(({ text, rows, work }: Entry): string[] => {
      for (const piece of work) this.#diagnostics.attempt(piece);
      const [first = ["", ""], ...others] = rows;
      return [[...first, text], ...others].map((row: string[]): string => listingRow([5, 12], row));
    });
    const symbols = Object.fromEntries(
      [...this.#symbols.resolveAll()].map(([name, { word, right }]): [string, ProgramSymbol] => {
        if (word < 0n || word >= FULL_MEMORY) return [name, { text: word.toString(16).toUpperCase() }];
        const text = tetrads(word, 4) + (right ? "R" : "");
        return [name, { text, location: Number(word) * WORD_BITS + (right ? HALF_BITS : 0) }];
      }),
    );
    const program = this.#image.program({
      start: this.#start ?? this.#image.firstCode,
      symbols,
      listing: `${[...listing, ...listSymbols(symbols)].join("\n")}\n`,
    });
    return Object.keys(this.#switches).length > 0 ? { ...program, switches: this.#switches } : program;
  }

  #value(text: Fragment, here: number, missing?: string): Value {
    let right = false;
    const note = (value: Value): bigint => {
      right ||= value.right;
      return value.word;
    };
    const scope = {
      symbol: (name: Fragment): bigint => note(this.#symbols.value(name, missing)),
      get here(): bigint {
        return note(valueAt(here));
      },
    };
    const word = evaluate(text, scope, { token: /^[A-Z0-9_.]+/ });
    return { word, right };
  }

  /** Claims the next halves, and gives their place to the waiting labels. */
  #take(halves: number, wholeWord: boolean): number {
    const at = this.#next + (wholeWord ? this.#next & 1 : 0);
    for (const label of this.#labels) this.#symbols.define(label, valueAt(at));
    this.#labels = [];
    this.#next = at + halves;
    return at;
  }

  #half(where: Fragment, make: () => number, at: number = this.#take(1, false)): void {
    const { rows, work } = this.#entry;
    work.push(() => {
      const bits = make();
      this.#image.put(at * HALF_BITS, HALF_BITS, BigInt(bits), "code", where);
      rows.push([placeName(at), tetrads(bits, 6).padStart(at & 1 ? 12 : 6)]);
    });
  }

  #fill(where: Fragment): void {
    this.#half(where, () => NO_OPERATION, this.#next++);
  }

  #word(where: Fragment, make: (value: Evaluate) => bigint): void {
    const at = this.#take(2, true);
    const { rows, work } = this.#entry;
    work.push(() => {
      const bits = make((text: Fragment): bigint => this.#value(text, at).word);
      this.#image.put(at * HALF_BITS, WORD_BITS, bits, "data", where);
      rows.push([tetrads(at >> 1, 4), tetrads(bits, 12)]);
    });
  }

  #instruction({ operation, operands, tagged }: Statement, { order, either }: Operation): void {
    const here = this.#next;
    const [address, index, extra] = operands;
    const literal = address?.text.startsWith("=") ? this.#literal(address.slice(1).trim(), here) : undefined;
    const sided = order.operand === "transfer" || order.operand === "substitute";

    this.#half(operation, () => {
      if (extra) extra.fail("an instruction has only an address and a B register");
      if (!address && order.operand !== "none" && order.operand !== "R") {
        operation.fail(`${operation.text} needs ${order.operand === "number" ? "a number" : "an address"}`);
      }
      if (literal && order.operand === "number") address.fail(`${operation.text} takes the number itself: drop the =`);
      const target = address && !literal ? this.#value(address, here) : valueAt(2 * (literal?.word ?? 0));
      if (sided && !either && target.right && (order.code & 1) === 0) {
        const neutral = operation.text.replace("L", "");
        this.#diagnostics.warning(address.place(), `this is a right half; ${neutral} would choose the half itself`);
      }
      const code = order.code | (either && target.right ? 1 : 0);
      const register = index && (/^B[1-3]$/.test(index.text) ? index.slice(1) : index);
      const b = register ? inRange(this.#value(register, here).word, 0, 3, register, "the B register") : 0n;
      const bits = (code << 16) | Number((b << 14n) | addressPart(target.word, address ?? operation));
      return tagged ? bits & ~UNTAGGED : bits;
    });
  }

  #literal(text: Fragment, here: number): { word: number } {
    const key = text.withoutBlanks().text + (text.text.includes("*") ? `@${here}` : "");
    const literal = this.#literals.get(key) ?? { text, here, word: 0 };
    this.#literals.set(key, literal);
    return literal;
  }

  #switch({ operation, operands: [name, setting, extra] }: Statement): void {
    if (!name || extra) operation.fail("SWITCH takes a switch's name and, unless it is 1, its setting");
    const switches = manifest.registers.filter(({ role }) => role === "switch");
    const { bits } =
      switches.find((register) => register.name === name.text) ??
      name.fail(`there is no switch ${quote(name.text)}; there are ${switches.map((each) => each.name).join(", ")}`);
    const here = this.#next;
    this.#entry.work.push(() => {
      const { word, right } = setting ? this.#value(setting, here) : valueAt(2);
      this.#switches[name.text] = inRange(word + (right ? 0x4000n : 0n), 0, ones(bits), setting ?? name, "the setting");
    });
  }

  #end({ operands: [address, side, extra] }: Statement): void {
    this.ended = true;
    if (!address) return;
    const here = this.#next;
    this.#entry.work.push(() => {
      if (extra || (side && side.text !== "RIGHT")) side.fail("only RIGHT may follow the starting address");
      const { word, right } = this.#value(address, here);
      const start = Number(inRange(word, 0, FULL_MEMORY - 1, address, "the starting address"));
      this.#start = start * WORD_BITS + (right || side ? HALF_BITS : 0);
    });
  }
}

/** Our own symbolic language, on the vocabulary's abbreviations. */
export function assembleSymbolic(
  source: SourceText,
  options: AssemblyOptions,
  diagnostics: Diagnostics,
  setting: Setting = { origin: 0, symbols: {} },
): Program {
  const assembly = new SymbolicAssembly(diagnostics, setting);
  for (const line of readSource(source, options, diagnostics, {
    includeName,
    library: LIBRARY,
    cards: true,
    characters: "→×",
  })) {
    if (assembly.ended) {
      const text = line.content.before(";").trim();
      if (text.text === "") continue;
      diagnostics.warning(text.place(), "everything after END is ignored");
      break;
    }
    assembly.beginLine(line.content.text);
    diagnostics.attempt(() => assembly.place(parseStatement(line)));
  }
  return assembly.finish();
}
