import type { Fragment } from "@bigiron/asm";
import { getField, magnitude, ones } from "@bigiron/word";
import type { Plan, Statement, StatementKind } from "./context.js";
import { type Description, described, isDecimal, isFloating, isSigned, withSignByte } from "./description.js";
import type { Operand } from "./expression.js";
import { octalHex } from "./listing.js";
import { progressiveNames, type Spelling, spellings } from "./mnemonics.js";
import { Packer } from "./packer.js";
import { HALF_WORD, inBits, inWords, WORD } from "./value.js";

const LEFT_I = [28, 4] as const;
const RIGHT_I = [60, 4] as const;
const IMMEDIATE_BITS = 24;

interface Choice {
  readonly spelling: Spelling;
  /** Absent if the statement has none that suits the operation. */
  readonly description?: Description;
  readonly isExplicit: boolean;
  readonly progressive?: Fragment;
}

/** The data description decides between the floating-point and variable-field meanings of a mnemonic. */
function choose(statement: Statement, candidates: readonly Spelling[]): Choice {
  const { modifiers, mnemonic } = statement.syntax;
  const floating = candidates.find(({ operation }) => operation.class === "floating");
  const field = candidates.find(({ operation }) => ["integer", "convert", "connective"].includes(operation.class));
  if (!floating && !field) return { spelling: candidates[0], isExplicit: false };
  const progressive = modifiers.find(({ text }) => text !== "" && progressiveNames.includes(text));
  const [written, extra] = modifiers.filter((modifier) => modifier !== progressive);
  const explicit = statement.description(written);
  extra?.fail("this is neither the one data description nor one of V+I, V+IC, V+ICR, V-I, V-IC and V-ICR");
  const description = explicit ?? statement.inherited(statement.fields()[0]);
  const wantsFloating = description !== undefined && isFloating(description.mode);
  const spelling = (
    wantsFloating && !(progressive && !explicit) ? (floating ?? field) : (field ?? floating)
  ) as Spelling;
  const suits = wantsFloating === (spelling === floating);
  if (explicit && !suits) {
    const kind = spelling === floating ? "floating-point" : "variable-field";
    statement.flag("M", written, `${mnemonic.text} is a ${kind} operation, and cannot have the mode ${explicit.mode}`);
  }
  if (progressive && (spelling === floating || spelling.immediate)) {
    progressive.fail(
      `${spelling.immediate ? "an immediate" : "a floating-point"} operation has no progressive indexing`,
    );
  }
  return { spelling, description: suits ? description : undefined, isExplicit: explicit !== undefined, progressive };
}

function encodeFloating(statement: Statement, packer: Packer, { spelling, description }: Choice): void {
  const { mnemonic } = spelling.operation;
  const [address] = statement.fields(1);
  const takesCount = mnemonic === "SHF" || mnemonic === "E+I";
  packer.put(18, 1, description ? description.mode === "U" : takesCount || mnemonic === "E+");
  if (!takesCount) {
    packer.address(address, 0, 18, WORD, LEFT_I);
    return;
  }
  const count = (operand: Operand, field: Fragment): void => {
    const size = magnitude(operand.integer);
    if (size > ones(11)) statement.flag("V", field, `the count must be from -2047 to 2047, not ${operand.integer}`);
    const bits = withSignByte(size & ones(11), operand.integer < 0n, 1);
    packer.putAddress({ ...operand, integer: bits, scaled: false }, field, 0, 18, 1 << 12);
  };
  packer.field(address, count, LEFT_I);
}

/** An integer goes at the left of the address, as a field of the described length (STRAP-1 manual, pp. 30-31). */
function immediateAddress(statement: Statement, operand: Operand, field: Fragment, choice: Choice): bigint {
  const { mode, length, byteSize } = choice.description ?? described("BU");
  if (operand.packed !== undefined && !choice.isExplicit) return operand.packed;
  const { integer } = operand;
  const fullLength = length?.() ?? IMMEDIATE_BITS;
  const bits = Math.min(fullLength, IMMEDIATE_BITS);
  if (fullLength > bits && integer !== 0n) {
    statement.warn("F", field, `an immediate operand has 24 bits, so ${fullLength - bits} zeros will follow this one`);
  }
  if (isDecimal(mode) && operand.packed === undefined && integer > 9n) {
    statement.warn(
      "+",
      field,
      "an immediate operand is converted to binary even in a decimal mode; DDI makes decimal ones",
    );
  }
  const pattern = isSigned(mode) ? withSignByte(magnitude(integer), integer < 0n, byteSize()) : integer;
  if (pattern > ones(bits) || pattern < -ones(bits) - 1n) {
    statement.flag("V", field, `${integer} does not fit in this field of ${bits} bits`);
  }
  return (pattern & ones(bits)) << BigInt(IMMEDIATE_BITS - bits);
}

function encodeField(statement: Statement, packer: Packer, choice: Choice): void {
  const { spelling, description = described("BU"), progressive } = choice;
  const { diagnostics } = statement.job;
  const [address, offset] = statement.fields(2);
  const isSized = diagnostics.attempt(() => {
    packer.put(35, 6, description.length?.() ?? (spelling.immediate ? IMMEDIATE_BITS : WORD));
    packer.put(41, 3, Math.min(8, description.byteSize()));
    return true;
  });
  if (spelling.operation.class !== "connective") {
    packer.put(51, 1, !isSigned(description.mode));
    packer.put(53, 1, isDecimal(description.mode));
  } else if (choice.isExplicit && description.mode !== "BU") {
    statement.warn("M", statement.syntax.mnemonic, `a connective is always binary unsigned, not ${description.mode}`);
  }
  let lacksIndex = !address?.text;
  const use = (operand: Operand, field: Fragment): void => {
    lacksIndex = ((operand.index ?? 0n) & 15n) === 0n;
    if (!spelling.immediate || operand.pointed || !isSized) packer.putAddress(operand, field, 0, 24, 1);
    else packer.put(0, 24, immediateAddress(statement, operand, field, choice));
  };
  packer.field(address, use, LEFT_I);
  packer.number(offset, 44, 7, "an offset", RIGHT_I);
  if (!progressive) return;
  packer.put(32, 3, progressiveNames.indexOf(progressive.text));
  if (lacksIndex) statement.flag("Q", address ?? progressive, "progressive indexing needs one of $1 to $15");
}

function encodeImmediateIndex(statement: Statement, packer: Packer, mnemonic: string): void {
  const [register, ...operands] = statement.fields(mnemonic === "LVS" ? 17 : 2);
  packer.registerField(register, 19);
  if (mnemonic !== "LVS") {
    packer.address(operands[0], 0, 19, /^(C[+-]|L[CR]|KC)I$/.test(mnemonic) ? WORD : HALF_WORD);
    return;
  }
  for (const operand of operands) {
    packer.field(operand, (value, field) => {
      // A field that holds only a parenthetical entry names no register.
      if (field.text.startsWith("(.")) return;
      const bit = Number(packer.register(inWords(value), field));
      if (getField(packer.value, 32, bit, 1)) statement.warn("A", field, `$${bit} is added only once`);
      packer.put(bit, 1, 1);
    });
  }
}

function encodeTransmit(statement: Statement, packer: Packer, { immediate }: Spelling): void {
  const [count, from, to] = statement.fields(3);
  if (immediate) {
    packer.field(count, (operand, field) => {
      const words = inWords(operand);
      if (words < 0n || words > 16n)
        statement.flag("V", field, `an immediate count must be from 1 to 16, not ${words}`);
      packer.put(51, 4, words);
    });
  } else packer.registerField(count, 51);
  packer.address(from, 0, 24, WORD, LEFT_I);
  packer.address(to, 32, 19, WORD, RIGHT_I);
}

function encodeInputOutput(statement: Statement, packer: Packer, spelling: Spelling): void {
  const [channel, address] = statement.fields(spelling.isOrder ? 1 : 2);
  for (const modifier of statement.syntax.modifiers) {
    if (modifier.text !== "SEOP") modifier.fail("the only modifier of an input-output operation is SEOP");
    if (spelling.operation.mnemonic === "CCW") modifier.fail("CCW has no end of operation to suppress");
    packer.put(52, 1, 1);
  }
  const use = (operand: Operand, field: Fragment): void => {
    if (!operand.pointed && inBits(operand) > 127n)
      statement.flag("V", field, "a channel number must be from 0 to 127");
    packer.putAddress(operand, field, 0, 24, HALF_WORD);
  };
  packer.field(channel, use, LEFT_I);
  packer.address(address, 32, 19, WORD, RIGHT_I);
}

/** The twelve formats of the STRAP-1 manual, pp. 6-7. */
function encode(statement: Statement, choice: Choice): bigint {
  const { spelling } = choice;
  const { mnemonic, class: operationClass } = spelling.operation;
  const packer = new Packer(statement, spelling.bits, spelling.fixed);
  switch (operationClass) {
    case "integer":
    case "convert":
    case "connective":
      encodeField(statement, packer, choice);
      break;
    case "floating":
      encodeFloating(statement, packer, choice);
      break;
    case "directIndex":
    case "countBranch": {
      const [register, address] = statement.fields(2);
      const unit = ["LX", "SX", "RNX"].includes(mnemonic) ? WORD : HALF_WORD;
      packer.registerField(register, 19);
      packer.address(address, 0, 19, unit, operationClass === "countBranch" ? [31, 1] : LEFT_I);
      break;
    }
    case "immediateIndex":
      encodeImmediateIndex(statement, packer, mnemonic);
      break;
    case "branch":
    case "miscellaneous":
    case "indicatorBranch":
      packer.address(statement.fields(1)[0], 0, 19, HALF_WORD, operationClass === "indicatorBranch" ? [31, 1] : LEFT_I);
      break;
    case "storeCounter":
      packer.address(statement.fields(1)[0], 0, 24, spelling.text === "" ? 1 : HALF_WORD, LEFT_I);
      break;
    case "bitBranch": {
      const [bit, target] = statement.fields(2);
      packer.address(bit, 0, 24, 1, LEFT_I);
      packer.address(target, 32, 19, HALF_WORD, [63, 1]);
      break;
    }
    case "transmit":
      encodeTransmit(statement, packer, spelling);
      break;
    case "inputOutput":
      encodeInputOutput(statement, packer, spelling);
  }
  return packer.value;
}

/** The plan of a statement that makes one instruction. */
export function instructionPlan(bits: number, make: () => bigint): Plan {
  const emit = (): ReturnType<Plan["emit"]> => {
    const value = make();
    return [{ bits, value, shown: octalHex(value, bits) }];
  };
  return { bits, kind: "code", emit };
}

function instruction(candidates: readonly Spelling[]): StatementKind {
  const classes = ["integer", "convert", "connective", "floating", "inputOutput"];
  return {
    modifiers: classes.includes(candidates[0].operation.class),
    extractable: true,
    describe: (statement) => ({ ...described("BU"), length: () => choose(statement, candidates).spelling.bits }),
    plan: (statement) => {
      statement.align(HALF_WORD);
      const choice = choose(statement, candidates);
      return instructionPlan(choice.spelling.bits, () => encode(statement, choice));
    },
  };
}

/** Every machine instruction by mnemonic. A null mnemonic makes a half-word like SIC's (STRAP II manual, p. 6). */
export function instructionKinds(): Map<string, StatementKind> {
  const byText = new Map<string, Spelling[]>();
  for (const spelling of spellings) byText.set(spelling.text, [...(byText.get(spelling.text) ?? []), spelling]);
  byText.set("", [{ ...(byText.get("SIC") as Spelling[])[0], text: "" }]);
  return new Map([...byText].map(([text, candidates]) => [text, instruction(candidates)]));
}

/** The half-word of a mnemonic that has one meaning, with its operands zero. */
export function fixedBits(text: string): bigint {
  return (spellings.find((spelling) => spelling.text === text) as Spelling).fixed;
}
