// The words that DEC, OCT, BCD, BCI, VFD and literals make.
import { type Diagnostics, type ExpressionScope, type Fragment, inRange, nameCharacter, quote } from "@bigiron/asm";
import { coreBcd } from "@bigiron/io";
import { magnitude, ones, parseDecimal, scaleRatio } from "@bigiron/word";
import { floatWord, PER_WORD, SIGN } from "../numbers.js";
import { arithmetic, boolean } from "./expression.js";

const DECIMAL = /^([+-]?)(\d+(?:\.\d*)?|\.\d+)(?:B([+-]?\d{1,3}))?(?:E([+-]?\d{1,3}))?(?:B([+-]?\d{1,3}))?$/;
const MOST_TEXT_WORDS = 300;
const CARD_OF_TEXT = 10;

/** An integer; with a point or E, a floating-point number; with Bn, fixed point with the point after position n. */
export function decimalWord(item: Fragment): bigint {
  const match = DECIMAL.exec(item.text || "0");
  const size = match && !(match[3] && match[5]) ? parseDecimal(`${match[2]}e${match[4] ?? 0}`) : null;
  if (!match || !size) return item.fail(`${quote(item.text)} is not a decimal number`);
  const sign = match[1] === "-" ? SIGN : 0n;
  const place = match[3] ?? match[5];
  if (place === undefined && /[.E]/.test(item.text)) {
    return sign | (floatWord(size, "down") ?? item.fail(`${quote(item.text)} is outside the floating-point range`));
  }
  const { numerator, denominator } = scaleRatio(size, 2n, 35 - Number(place ?? 35));
  const word = numerator / denominator;
  return word < SIGN ? sign | word : item.fail(`${quote(item.text)} does not fit in 35 bits`);
}

export function octalWord(item: Fragment): bigint {
  const match = /^([+-]?)0*?([0-7]{0,12})$/.exec(item.text === "**" ? "" : item.text);
  if (!match) return item.fail(`${quote(item.text)} is not an octal number of up to twelve digits`);
  return (match[1] === "-" ? SIGN : 0n) | BigInt(`0o0${match[2]}`);
}

/** The first `count` characters as one number, filled out with blanks. */
function characterCodes(text: Fragment, count: number): bigint {
  let value = 0n;
  for (let at = 0; at < count; at++) {
    const character = String.fromCodePoint(text.text.codePointAt(at) ?? 32);
    const code = coreBcd.encode(character) ?? text.fail(`the 709 has no character ${nameCharacter(character)}`, at);
    value = (value << 6n) | BigInt(code);
  }
  return value;
}

/** The count of words and the text of BCD (a digit, or a blank for ten) or BCI (a number and a comma). */
export function textField(operation: string, rest: Fragment): [words: number, text: Fragment] {
  const match = (operation === "BCD" ? /^([1-9])|^[ 0]|^$/ : /^(\d+)?,/).exec(rest.text);
  if (!match) return rest.expected(operation === "BCD" ? "a count of words, 1 to 9" : "a count of words and a comma");
  const count = inRange(BigInt(match[1] ?? CARD_OF_TEXT), 1, MOST_TEXT_WORDS, rest, "the count of words");
  return [Number(count), rest.slice(match[0].length)];
}

export function textWords(count: number, text: Fragment, diagnostics: Diagnostics): bigint[] {
  const end = count * PER_WORD;
  if (/^\S\S/.test(text.text.slice(end - 1))) {
    diagnostics.warning(text.place(end), "the count of words cuts the text here; the rest is taken for a remark");
  }
  return Array.from({ length: count }, (_, word): bigint => characterCodes(text.slice(word * PER_WORD), PER_WORD));
}

/** =5, =1.5, =O17 or =HABCDEF. */
export function literalWord(text: Fragment): bigint {
  if (/^=O?$/.test(text.text)) text.fail("the literal has no value");
  if (text.text[1] === "O") return octalWord(text.slice(2));
  if (text.text[1] !== "H") return decimalWord(text.slice(1));
  if (text.text.length > 2 + PER_WORD) text.fail("a Hollerith literal has exactly six characters", 2 + PER_WORD);
  return characterCodes(text.slice(2), PER_WORD);
}

export interface VariableField {
  readonly kind: string;
  readonly bits: number;
  readonly text: Fragment;
}

/** One subfield of VFD: 15/A+1, O9/777 or H12/AB. */
export function variableField(item: Fragment): VariableField {
  const match = /^([OH]?)(\d+)\//.exec(item.text);
  if (!match) return item.fail("a VFD subfield is a count of bits, a slash and a value, such as 15/X or O6/77");
  const bits = Number(inRange(BigInt(match[2]), 1, 720, item, "the count of bits"));
  return { kind: match[1], bits, text: item.slice(match[0].length) };
}

/** The fields are packed from the left, and the last word is filled with zeros. */
export function packedWords(fields: readonly VariableField[], scope: ExpressionScope): bigint[] {
  let [packed, length] = [0n, 0];
  for (const { kind, bits, text } of fields) {
    const all = ones(bits);
    let value: bigint;
    if (kind === "H") {
      const blanks = Math.max(0, Math.ceil(bits / 6) - text.text.length);
      value =
        (characterCodes(text.slice(0, 0), blanks) << BigInt(6 * text.text.length)) |
        characterCodes(text, text.text.length);
      if (6 * text.text.length >= bits + 6) text.fail(`the text does not fit in ${bits} bits`);
    } else {
      value = kind === "O" ? boolean(text, scope, all) : arithmetic(text, scope);
      if (magnitude(value) > all) text.fail(`${value} does not fit in ${bits} bits`);
    }
    packed = (packed << BigInt(bits)) | (value & all);
    length += bits;
  }
  const count = Math.ceil(length / 36);
  packed <<= BigInt(count * 36 - length);
  return Array.from({ length: count }, (_, word): bigint => (packed >> BigInt(36 * (count - 1 - word))) & ones(36));
}
