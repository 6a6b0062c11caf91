import { type Fragment, inRange, nameCharacter, quote } from "@bigiron/asm";
import { hollerith, ROW_WORDS, rowWord } from "@bigiron/io";
import type { Ratio } from "@bigiron/plugin";
import { magnitude, ones, parseDecimal } from "@bigiron/word";
import { HALF_BITS, WORD_BITS } from "../instructions.js";
import { characters, dual, fraction, writtenDual } from "../numbers.js";

/** One word of data, to be worked out once all symbols are known. */
export type Datum = (evaluate: (expression: Fragment) => bigint) => bigint;

export interface DataDirective {
  readonly bits: number;
  parse(operand: Fragment): Datum[];
}

function list(bits: number, datum: (item: Fragment) => Datum): DataDirective {
  return { bits, parse: (operand) => (operand.text ? operand.split() : operand.expected("a value")).map(datum) };
}

function integers(bits: number): DataDirective {
  return list(bits, (item) => (evaluate) => {
    const value = evaluate(item);
    // A pattern in octal or hexadecimal may fill the sign too.
    const most = ones(/^0[ox]\w+$/i.test(item.text) ? bits : bits - 1);
    const minus = inRange(value, -ones(bits - 1), most, item, "this") < 0n || (value === 0n && item.text[0] === "-");
    return (BigInt(minus) << BigInt(bits - 1)) | magnitude(value);
  });
}

function decimals(encode: (value: Ratio) => bigint | null, rule: string): DataDirective {
  return list(WORD_BITS, (item) => () => {
    const value = parseDecimal(item.text) ?? item.fail(`${quote(item.text)} is not a decimal number`);
    return encode(value) ?? item.fail(`${quote(item.text)} does not fit: ${rule}`);
  });
}

/** The holes for each character of a quoted text. */
function punched(operand: Fragment): { readonly text: string; readonly columns: number[] } {
  if (!/^"[^"]*"$/.test(operand.text)) operand.fail("expected one text between double quotes");
  const text = operand.text.slice(1, -1);
  const columns = [...text].map(
    (character, at) =>
      hollerith.encode(character) ?? operand.fail(`the card code has no ${nameCharacter(character)}`, at + 1),
  );
  return { text, columns };
}

export const DATA_DIRECTIVES: Readonly<Record<string, DataDirective>> = {
  HALF: integers(HALF_BITS),
  FULL: integers(WORD_BITS),
  FRACTION: decimals(fraction.encode, "a fraction lies between -1 and 1"),
  FLOAT: decimals(dual.encode, "a Dual number is zero, or at least 1e-50 and less than 1e49 in size"),
  DUAL: decimals(
    writtenDual,
    "the written form is EE.FFFFFFFF, with EE from 01 to 99 and a first F that is not 0; FLOAT takes ordinary numbers",
  ),
  TEXT: {
    bits: WORD_BITS,
    parse: (operand) =>
      (punched(operand).text.match(/.{1,6}/gu) ?? []).map((six) => () => characters.encode(six) ?? 0n),
  },
  IMAGE: {
    bits: WORD_BITS,
    parse(operand: Fragment): Datum[] {
      const { columns } = punched(operand);
      if (columns.length > 72) operand.fail(`a card image has 72 columns, and this text has ${columns.length}`, 73);
      const image = Uint16Array.from({ length: 72 }, (_, column) => columns[column] ?? 0);
      return Array.from({ length: ROW_WORDS }, (_, index) => () => BigInt(rowWord(image, index)));
    },
  },
};
