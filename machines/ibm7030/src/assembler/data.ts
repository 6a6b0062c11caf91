import { type Fragment, inRange, Scanner } from "@bigiron/asm";
import { getField, magnitude, ones } from "@bigiron/word";
import { characterBits, isAlphabetic } from "./characters.js";
import { fieldBits, fieldMagnitude, floatingWord, readConstant } from "./constants.js";
import { type Piece, type Plan, Statement, type StatementKind } from "./context.js";
import { type Description, described, isFloating } from "./description.js";
import { octal, octalAddress, showField, showFloating, showIndexWord } from "./listing.js";
import { Packer } from "./packer.js";
import { parseSyntax, takeParenthesis } from "./syntax.js";
import { HALF_WORD, inBits, integer, inWords, type Value, WORD } from "./value.js";

const ALL_OF_MEMORY = 1n << 24n;
const MOST_DIMENSIONS = 15;

function written(statement: Statement, largestByte?: number): Description | undefined {
  const [modifier, extra] = statement.syntax.modifiers;
  extra?.fail("there can be only one data description");
  return statement.description(modifier, largestByte);
}

/** For characters the byte size may reach 12, and a null field length is one byte. */
function dataDescription(statement: Statement): Description {
  if (!isAlphabetic(statement)) return written(statement) ?? described("N");
  const description = written(statement, 12) ?? described("BU");
  const isCardCode = statement.syntax.entryMode?.text.startsWith("CC") && !statement.syntax.modifiers[0]?.split()[2];
  const byteSize = isCardCode ? () => 12 : description.byteSize;
  return { mode: description.mode, length: description.length ?? byteSize, byteSize };
}

function characterPieces(statement: Statement, byteSize: number): Piece[] {
  const codes = characterBits(statement, byteSize);
  const perRow = Math.floor(WORD / byteSize);
  return Array.from({ length: Math.ceil(codes.length / perRow) }, (_, row) => {
    const some = codes.slice(row * perRow, (row + 1) * perRow);
    const value = some.reduce((bits, code) => (bits << BigInt(byteSize)) | code, 0n);
    return { bits: some.length * byteSize, value, shown: octal(value, some.length * byteSize) };
  });
}

const dd: StatementKind = {
  modifiers: true,
  entryModes: true,
  extractable: true,
  describe: dataDescription,
  plan: (statement) => {
    const { mode, ...sizes } = dataDescription(statement);
    const { mnemonic, modifiers } = statement.syntax;
    statement.align(isFloating(mode) ? WORD : 1);
    const [length, byteSize] = [sizes.length?.() ?? WORD, sizes.byteSize()];
    if (isAlphabetic(statement)) {
      const pieces = characterPieces(statement, byteSize);
      return { bits: pieces.reduce((sum, { bits }) => sum + bits, 0), kind: "data", emit: () => pieces };
    }
    if (modifiers.length === 0) statement.warn("M", mnemonic, "DD has no data description, so (N) is assumed");
    const given = statement.fields();
    const fields = given.length > 0 ? given : [statement.syntax.rest];
    const piece = (field: Fragment): Piece => {
      const constant = readConstant(statement, field.text === "," ? field.slice(1) : field);
      if (constant.field.text === "") statement.warn("D", field, "an empty field is assembled as zero");
      const bits = isFloating(mode)
        ? floatingWord(statement, constant, mode)
        : fieldBits(statement, constant, mode, length, byteSize);
      const packer = new Packer(statement, length, bits);
      packer.insert(constant.insertions);
      const { value } = packer;
      return {
        bits: length,
        value,
        shown: isFloating(mode) ? showFloating(value) : showField(value, mode, length, byteSize),
      };
    };
    const { diagnostics } = statement.job;
    const emit = (): Piece[] =>
      fields.map((field) => diagnostics.attempt(() => piece(field)) ?? { bits: length, shown: "" });
    return { bits: length * fields.length, kind: "data", emit };
  },
};

function immediateDescription(statement: Statement): Description {
  const description = written(statement, isAlphabetic(statement) ? 12 : 8) ?? described("BU");
  if (isFloating(description.mode)) statement.syntax.modifiers[0].fail("DDI cannot have a floating-point mode");
  const count = statement.card.characters?.text.length;
  return {
    ...description,
    length: description.length ?? (() => (count ? Math.min(24, count * description.byteSize()) : 24)),
  };
}

function immediateValue(statement: Statement): Value {
  const { mode, ...sizes } = immediateDescription(statement);
  const [length, byteSize] = [sizes.length?.() ?? 24, sizes.byteSize()];
  const { mnemonic } = statement.syntax;
  if (length > 24) mnemonic.fail("an immediate operand has at most 24 bits");
  const leftJustified = (bits: bigint): bigint => bits << BigInt(24 - length);
  if (isAlphabetic(statement)) {
    const codes = characterBits(statement, byteSize);
    const fitting = codes.slice(0, Math.floor(length / byteSize));
    if (fitting.length < codes.length) statement.flag("V", mnemonic, `the characters do not fit in ${length} bits`);
    const bits = fitting.reduce((all, code) => (all << BigInt(byteSize)) | code, 0n);
    return { ...integer(bits), packed: leftJustified(bits) };
  }
  const constant = readConstant(statement, statement.fields(1)[0] ?? mnemonic.fail("DDI needs a value"));
  constant.insertions[0]?.where.fail("a parenthetical entry cannot be used in DDI");
  const size = fieldMagnitude(statement, constant, mode, byteSize);
  const packed = leftJustified(fieldBits(statement, constant, mode, length, byteSize));
  return { ...integer(constant.negative && !mode.endsWith("U") ? -size : size), packed };
}

/** The count may be written with or without parentheses; an array needs them. */
function dimensions(statement: Statement): bigint[] {
  const field = statement.fields(1)[0] ?? statement.syntax.mnemonic.fail("the number of fields to reserve is missing");
  const scanner = new Scanner(field);
  const inside = takeParenthesis(scanner);
  const parts = inside && scanner.done ? inside.split() : [field];
  if (parts.length === 0) field.fail("the number of fields to reserve is missing");
  parts[MOST_DIMENSIONS]?.fail(`an array has at most ${MOST_DIMENSIONS} dimensions`);
  return parts.map((part) => {
    const value = statement.plain(part, parts[0] === field ? statement.radix : 10);
    if (value.pointed)
      statement.warn("Z", part, "a count should be an integer; this bit address counts as its word number");
    return inRange(inWords(value), 0, ALL_OF_MEMORY, part, "the count");
  });
}

function reservation(zeroed: boolean): StatementKind {
  return {
    modifiers: true,
    describe: (statement) => ({ ...(written(statement) ?? described("N")), dimensions: () => dimensions(statement) }),
    plan: (statement) => {
      const { mode, length } = written(statement) ?? described("N");
      statement.align(isFloating(mode) ? WORD : 1);
      const total = dimensions(statement).reduce((product, size) => product * size, BigInt(length?.() ?? WORD));
      if (total > ALL_OF_MEMORY) statement.syntax.rest.fail("this reserves more than the largest memory", 1);
      const bits = Number(total);
      return { bits, kind: "data", emit: () => [{ bits, value: zeroed ? 0n : undefined, shown: octalAddress(total) }] };
    },
  };
}

/** XW, VF, CF, RF and CW. */
function indexData(
  description: Description,
  pack: (statement: Statement, packer: Packer) => void,
  show: (value: bigint) => string,
): StatementKind {
  const bits = description.length?.() ?? WORD;
  return {
    extractable: true,
    describe: () => description,
    plan: (statement): Plan => {
      statement.align(bits === WORD ? WORD : HALF_WORD);
      const emit = (): Piece[] => {
        const packer = new Packer(statement, bits);
        pack(statement, packer);
        return [{ bits, value: packer.value, shown: show(packer.value) }];
      };
      return { bits, kind: "data", emit };
    },
  };
}

function putValueField(statement: Statement, packer: Packer, field: Fragment | undefined): void {
  packer.field(field, (operand, text) => {
    const bits = inBits(operand);
    if (magnitude(bits) >= ALL_OF_MEMORY) statement.flag("V", text, "a value field must lie within 262143.63 of zero");
    packer.put(0, 24, magnitude(bits));
    packer.put(24, 1, bits < 0n || (bits === 0n && /^-[0.]+$/.test(text.text)));
  });
}

function packIndexWord(statement: Statement, packer: Packer): void {
  const [value, count, refill, flags] = statement.fields(4);
  putValueField(statement, packer, value);
  packer.address(count, 28, 18, WORD);
  packer.address(refill, 46, 18, WORD);
  packer.number(flags, 25, 3, "the flags");
}

/** By their chain, multiple and skip flags (STRAP-1 manual, p. 19). */
const CONTROL_FLAGS = ["CR", "SCR", "CD", "SCD", "CCR", "SCCR", "CDSC", "SCDSC"];

function packControlWord(statement: Statement, packer: Packer): void {
  const [address, count, chain] = statement.fields(3);
  const [name, extra] = statement.syntax.modifiers;
  const flags = CONTROL_FLAGS.indexOf(name?.text ?? "CR");
  if (flags < 0 || extra) (extra ?? name).fail(`CW takes one of ${CONTROL_FLAGS.join(", ")}`);
  packer.address(address, 0, 18, WORD);
  packer.put(25, 3, flags);
  packer.address(count, 28, 18, WORD);
  packer.address(chain, 46, 18, WORD);
}

const countField = indexData(
  described("BU", 18),
  (statement, packer) => packer.address(statement.fields(1)[0], 0, 18, WORD),
  (value) => octal(value, 18),
);

/** `EXT(I, J) statement`, or in STRAP II `EXT, (I, J, COUNT) statement` with any two of the three. */
function extraction(statement: Statement): { from: number; bits: number; inner: Fragment } {
  const scanner = new Scanner(statement.syntax.rest);
  scanner.take(",");
  const range = statement.syntax.modifiers[0] ?? takeParenthesis(scanner) ?? scanner.expected("(first bit, last bit)");
  scanner.take(",");
  const [first, last, count, extra] = range
    .split()
    .map((part) => (part.text ? inBits(statement.plain(part, 10)) : undefined));
  const from = first ?? (last === undefined || count === undefined ? 0n : last - count + 1n);
  const bits = count ?? (last ?? 0n) - from + 1n;
  if (extra !== undefined || (last !== undefined && last !== from + bits - 1n))
    range.fail("these bits and count disagree");
  inRange(from, 0, 127, range, "the first bit");
  return { from: Number(from), bits: Number(inRange(bits, 1, WORD, range, "the number of bits")), inner: scanner.rest };
}

const ext: StatementKind = {
  modifiers: true,
  describe: (statement) => ({ ...described("BU"), length: () => extraction(statement).bits }),
  plan: (statement) => {
    statement.align(1);
    const { from, bits, inner } = extraction(statement);
    const syntax = parseSyntax(inner);
    const kind = statement.job.kinds.get(syntax.mnemonic.text);
    if (!kind?.extractable) syntax.mnemonic.fail("EXT takes its bits from an instruction, DD, XW, VF, CF, RF or CW");
    const plan = kind?.plan?.(new Statement(statement.job, statement.card, syntax, statement)) as Plan;
    const emit = (): Piece[] => {
      const whole = plan.emit().reduce((all, piece) => (all << BigInt(piece.bits)) | (piece.value ?? 0n), 0n);
      const padding = 3 * WORD;
      const value = getField(whole << BigInt(padding), plan.bits + padding, from, bits) & ones(bits);
      return [{ bits, value, shown: octal(value, bits) }];
    };
    return { bits, kind: "data", emit };
  },
};

/** The pseudo-operations that make or name data. */
export const dataKinds: Readonly<Record<string, StatementKind>> = {
  DD: dd,
  DDI: { modifiers: true, entryModes: true, describe: immediateDescription, value: immediateValue },
  SYN: {
    modifiers: true,
    describe: (statement) => written(statement) ?? statement.inherited(statement.fields(1)[0]),
    value: (statement) => {
      const field = statement.fields(1)[0] ?? statement.syntax.mnemonic.fail("SYN needs a value");
      const { insertions, ...value } = statement.evaluate(field);
      insertions[0]?.where.fail("a parenthetical entry cannot be used in SYN");
      return magnitude(inBits(value)) >> 64n ? field.fail("the value is too large") : value;
    },
  },
  DR: reservation(false),
  DRZ: reservation(true),
  XW: indexData(described("BU", WORD), packIndexWord, showIndexWord),
  CW: { ...indexData(described("BU", WORD), packControlWord, showIndexWord), modifiers: true },
  VF: indexData(
    described("B", 25),
    (statement, packer) => putValueField(statement, packer, statement.fields(1)[0]),
    (value) => octalAddress(value >> 1n) + (value & 1n ? "-" : "+"),
  ),
  CF: countField,
  RF: countField,
  EXT: ext,
};
