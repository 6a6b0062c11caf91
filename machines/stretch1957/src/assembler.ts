// The columns of the memo's coding form (section VII) as one line: SEQ: OP,SAUD OA,X,SA,SAX ; comments
import {
  type Fragment,
  inRange,
  nameCharacter,
  quote,
  type SimpleDatum,
  type SimpleDirective,
  type SimpleInstruction,
  simpleAssembler,
} from "@bigiron/asm";
import { coreBcd } from "@bigiron/io";
import type { Assembler, Configuration, Field } from "@bigiron/plugin";
import { magnitude, ones, parseDecimal } from "@bigiron/word";
import { characters } from "./characters.js";
import { FORMS } from "./devices.js";
import { INDICATOR } from "./indicators.js";
import { OPERATIONS, type Operation, PRE_POST, takesPrePost, UNNORMALIZED } from "./instructions.js";
import { realOf } from "./numbers.js";
import {
  ABSOLUTE,
  COMPARING_WORD,
  COUNTING_WORD,
  compose,
  FAST,
  INDEX_BASE,
  INDEX_WORD,
  INSTRUCTION,
  MAIN,
  NEGATIVE,
  REGISTER_NAMES,
  uses1956,
  uses1958,
  WORD_BITS,
  WORDS,
} from "./word.js";

type Value = SimpleInstruction["value"];

const BY_MNEMONIC: ReadonlyMap<string, Operation> = new Map(OPERATIONS.map((row) => [row.mnemonic, row]));

/** An expression that may be left out. */
function bounded(
  text: Fragment | undefined,
  value: Value,
  least: number | bigint,
  most: number | bigint,
  what: string,
): bigint {
  return text?.text ? inRange(value(text), least, most, text, what) : 0n;
}

/** The arguments, if the text has the form NAME(a, b). */
function argumentsOf(text: Fragment, name: string): Fragment[] | undefined {
  const opening = new RegExp(`^${name}\\s*\\(`).exec(text.text);
  return opening && text.text.endsWith(")") ? text.slice(opening[0].length, text.text.length - 1).split() : undefined;
}

/** `@` stands for a 1 in the form's OAD or SAD column. */
function designated(text: Fragment | undefined): [designator: number, address: Fragment | undefined] {
  if (!text?.text.startsWith("@")) return [0, text];
  const address = text.slice(1).trim();
  return address.text ? [1, address] : address.expected("an address");
}

/** A bit for each register that is named, by number or by address, out of those `allowed`. */
function registerMask(names: readonly Fragment[], value: Value, allowed: readonly number[], rule: string): number {
  let mask = 0;
  for (const name of names) {
    const given = Number(value(name));
    const place = allowed.indexOf(given > INDEX_BASE ? given - INDEX_BASE : given);
    if (place < 0) name.fail(rule);
    const bit = 1 << (allowed.length - 1 - place);
    if (mask & bit) name.fail("this index register is named twice");
    mask |= bit;
  }
  return mask;
}

function indexFields(text: Fragment | undefined, value: Value): { X: number; XD: number } {
  if (!text?.text) return { X: 0, XD: 0 };
  const names = argumentsOf(text, "G");
  if (names) {
    const allowed = Array.from({ length: 12 }, (_, at: number): number => at + 1);
    return { X: registerMask(names, value, allowed, "geometric indexing reaches only registers 1 to 12"), XD: 1 };
  }
  // As in the memo's examples, a small number is that index register, and not the word with that address.
  const given = Number(bounded(text, value, 0, 4095, "the address of an index word"));
  const isNumber = given >= 1 && given <= 16 && REGISTER_NAMES[given] !== text.text;
  return { X: isNumber ? INDEX_BASE + given : given, XD: 0 };
}

function firstAddress({ oa, family }: Operation, designator: number, text: Fragment | undefined, value: Value): bigint {
  if (oa !== "exponent" || designator) return bounded(text, value, -ones(20), ones(20), "OA") & ones(20);
  const [least, most] = family === "sigma" ? [-2047, 2047] : [0, 1023];
  const amount = bounded(text, value, least, most, "the amount");
  return (magnitude(amount) << 9n) | (amount < 0n ? 0x100n : 0n);
}

function secondAddress(text: Fragment | undefined, value: Value): bigint {
  const field = text && argumentsOf(text, "BF");
  if (!text || !field) return bounded(text, value, 0, 4095, "the second address");
  if (field.length !== 2) text.fail("a bit field is written BF(bit address, field length)");
  const first = inRange(value(field[0]), 1, 64, field[0], "the bit address");
  return (inRange(value(field[1]), 0, 64n - first, field[1], "the field length") << 6n) | (first & 63n);
}

function encode({ mnemonic, operation: where, operands, value, configuration }: SimpleInstruction): bigint | undefined {
  const [, name, modifiers = "", use] = /^([A-Z]+)(?:\.(\w+))?(?:,(\w*))?$/.exec(mnemonic) ?? [];
  const operation = BY_MNEMONIC.get(name);
  if (!operation) return undefined;
  const sigma = operation.family === "sigma";
  if (sigma && !uses1958(configuration)) where.fail(`${name} needs the setting floatingPoint=march-1958`);
  const stray = [...modifiers].find((letter: string): boolean => !(sigma ? "UVN12" : "12").includes(letter));
  if (stray) where.fail(`${name} has no modifier ${stray}`, mnemonic.indexOf(stray, name.length));
  if (use !== undefined && !takesPrePost(operation)) where.fail(`${name} takes no pre- or post-operation`);
  if (use !== undefined && !PRE_POST.includes(use))
    where.fail("expected T, L, S or LS after the comma", mnemonic.indexOf(",") + 1);
  operands[4]?.fail("there are only four operands: OA, X, SA and SAX; write several index registers as G(1,2)");
  const [OAD, first] = designated(operands[0]);
  const [SAD, second] = designated(operands[2]);
  const sax = operands[3]?.text ? (argumentsOf(operands[3], "G") ?? [operands[3]]) : [];
  const SAX = registerMask(sax, value, [1, 13], "the second address can use only index registers 1 and 13");
  const SA = secondAddress(second, value);
  if (takesPrePost(operation) && use === undefined && (SA || SAX || SAD)) {
    where.fail(`say what the second address is for: ${name},T ${name},L ${name},S or ${name},LS`);
  }
  if (use !== undefined && !second?.text && !SAX) where.fail(`${name},${use} needs a second address`);
  const bit = (letter: string, weight: number): number => (modifiers.includes(letter) ? weight : 0);
  return compose(INSTRUCTION, {
    OA: firstAddress(operation, OAD, first, value),
    OAD,
    ...indexFields(operands[1], value),
    SA,
    SAD,
    SAX,
    OP: operation.code | bit("U", UNNORMALIZED),
    SAUD: PRE_POST.indexOf(use ?? "T"),
    BP: bit("1", 2) | bit("2", 1),
    SM: bit("V", ABSOLUTE) | bit("N", NEGATIVE),
  });
}

/** The operands of a directive that fills one word. */
function partsOf(text: Fragment, parts: readonly Fragment[], most: number, form: string): readonly Fragment[] {
  return parts.length === 0 || parts.length > most ? (parts[most] ?? text).fail(`this is written ${form}`) : parts;
}

const index: SimpleDirective = ({ text, operands }) => {
  const [v, c, r] = partsOf(text, operands, 3, "INDEX value, count, reset address");
  const datum: SimpleDatum = ({ value, configuration }) => {
    if (uses1956(configuration)) text.fail("with indexWords=november-1956, write index words with COMPARE or COUNT");
    const V = bounded(v, value, -ones(20), ones(20), "the value");
    const [C, R] = [bounded(c, value, 0, ones(20), "the count"), bounded(r, value, 0, ones(20), "the reset address")];
    return compose(INDEX_WORD, { V: magnitude(V), sign: Number(V < 0n), C, R });
  };
  return [datum];
};

/** A 1956 index word, whose fields are written from right to left. */
function selfAdvancing(name: string, type: number, layout: readonly Field[]): SimpleDirective {
  const fields = layout.slice(1).reverse();
  return ({ text, operands }) => {
    const parts = partsOf(text, operands, fields.length, `${name} ${fields.map((field) => field.name).join(", ")}`);
    const datum: SimpleDatum = ({ value, configuration }) => {
      if (!uses1956(configuration)) text.fail(`${name} needs the setting indexWords=november-1956`);
      const entries = fields.map(({ name: what, bits }, at): [string, bigint] => {
        const number = bounded(parts[at], value, -ones(bits - 1), ones(bits - 1), `the ${what}`);
        return [what, (magnitude(number) << 1n) | (number < 0n ? 1n : 0n)];
      });
      return compose(layout, { type, ...Object.fromEntries(entries) });
    };
    return [datum];
  };
}

/** A decimal number, then perhaps tags, as in `2.5 PT1`. */
function floatWord(text: Fragment, configuration: Configuration): bigint {
  const [figures, tags] = text.firstWord();
  const value = parseDecimal(figures.text) ?? figures.fail(`${quote(figures.text)} is not a decimal number`);
  let word = realOf(configuration).encode(value) ?? figures.fail(`${quote(figures.text)} is out of range`);
  const known = ["PT1", "PT2", "PT3", ...(uses1958(configuration) ? [] : ["PT4"])];
  for (let [tag, rest] = tags.firstWord(); tag.text; [tag, rest] = rest.firstWord()) {
    if (!known.includes(tag.text)) tag.fail(`expected a comma or a tag (${known.join(", ")})`);
    word |= tag.text === "PT4" ? 1n << 63n : 1n << BigInt(known.indexOf(tag.text));
  }
  return word;
}

const float: SimpleDirective = ({ text, operands }) => {
  if (!text.text) text.expected("a decimal number");
  return operands.map(
    (part): SimpleDatum =>
      ({ configuration }) =>
        floatWord(part, configuration),
  );
};

const string: SimpleDirective = ({ text }) => {
  const [, inside] = /^"([^"]+)"$/.exec(text.text) ?? text.fail("TEXT takes some characters between double quotes");
  const all = [...inside];
  const lacking = all.find((character: string): boolean => characters.encode(character) === null);
  if (lacking) text.fail(`the character code has no ${nameCharacter(lacking)}`, text.text.indexOf(lacking));
  const { perWord } = characters;
  return Array.from(
    { length: Math.ceil(all.length / perWord) },
    (_, at): SimpleDatum =>
      () =>
        characters.encode(all.slice(at * perWord, (at + 1) * perWord).join("")) ?? 0n,
  );
};

export const SYMBOLS: Readonly<Record<string, number>> = {
  ...Object.fromEntries(REGISTER_NAMES.map((name, address) => [name, address])),
  ...Object.fromEntries(Array.from({ length: 16 }, (_, at) => [`X${at + 1}`, INDEX_BASE + at + 1])),
  ...INDICATOR,
  ...FORMS,
  FAST,
  MAIN,
};

export const assembler: Assembler = simpleAssembler({
  name: "Coding form of the 1957 design study",
  extensions: [".s57"],
  wordBits: WORD_BITS,
  words: WORDS,
  wordRadix: 16,
  origin: FAST,
  symbols: SYMBOLS,
  directives: {
    FLOAT: float,
    TEXT: string,
    INDEX: index,
    COMPARE: selfAdvancing("COMPARE", 0, COMPARING_WORD),
    COUNT: selfAdvancing("COUNT", 1, COUNTING_WORD),
  },
  encode,
  character: (character: string) => coreBcd.encode(character),
});
