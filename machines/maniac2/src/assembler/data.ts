import { type Fragment, inRange, nameCharacter, quote } from "@bigiron/asm";
import type { Ratio } from "@bigiron/plugin";
import { ones, parseDecimal, toSignMagnitude } from "@bigiron/word";
import { characters, HEXADS } from "../characters.js";
import { floatWord, fractionWord, integerWord } from "../numbers.js";
import { ADDRESS } from "../word.js";

export type Evaluate = (text: Fragment) => bigint;

function decimal(text: Fragment): Ratio {
  return parseDecimal(text.text) ?? text.fail(`${quote(text.text)} is not a decimal number`);
}

/** An address part. A negative one wraps round, which is how a B register counts down. */
export function addressPart(value: bigint, where: Fragment): bigint {
  return inRange(value, -ADDRESS, ADDRESS, where, "an address") & BigInt(ADDRESS);
}

/** The directives that make one word of each operand. */
export const DATA: Readonly<Record<string, (text: Fragment, value: Evaluate) => bigint>> = {
  FLOAT: (text) =>
    floatWord(decimal(text)) ?? text.fail(`${quote(text.text)} is outside the range of about 2e-47 to 5e33`),
  FIXED: (text) => fractionWord(decimal(text)) ?? text.fail("a fixed-point number must be less than one in size"),
  INT: (text, value) => integerWord(value(text)) ?? text.fail(`an integer's size must be at most ${ones(19)}`),
  WORD: (text, value) => {
    const number = inRange(value(text), -ones(43), ones(48), text, "a word");
    return number < 0n ? (toSignMagnitude(number, 44) ?? 0n) : number;
  },
};

/** A word of two addresses, such as the step and limit of a Count and Compare. */
export function pairWord(parts: readonly Fragment[], where: Fragment, value: Evaluate): bigint {
  if (parts.length !== 2) where.fail("a pair is two addresses with a comma between them");
  return (addressPart(value(parts[0]), parts[0]) << 24n) | addressPart(value(parts[1]), parts[1]);
}

/** The word that a literal names; `text` is what follows its equals sign. */
export function literalWord(text: Fragment, value: Evaluate): bigint {
  if (text.text.startsWith("#")) return DATA.WORD(text.slice(1), value);
  const inside = /^\(.*\)$/.test(text.text) ? text.slice(1, text.text.length - 1).split() : [];
  if (inside.length > 1) return pairWord(inside, text, value);
  return (/^[+-]?(\d*\.\d*(E[+-]?\d+)?|\d+E[+-]?\d+)$/.test(text.text) ? DATA.FLOAT : DATA.INT)(text, value);
}

/** Quoted text as hexads, eight to a word, filled out with blanks. */
export function textWords(quoted: Fragment): bigint[] {
  if (!/^"[^"]+"$/.test(quoted.text)) quoted.fail("TEXT takes some characters between double quotes");
  const text = quoted.text.slice(1, -1);
  const lacking = [...text].find((character: string): boolean => !HEXADS.includes(character));
  if (lacking) quoted.fail(`there is no hexad for ${nameCharacter(lacking)}`, 1 + text.indexOf(lacking));
  return (text.match(/.{1,8}/g) ?? []).map((piece: string): bigint => characters.encode(piece) ?? 0n);
}
