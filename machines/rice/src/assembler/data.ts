import { type Fragment, nameCharacter } from "@bigiron/asm";
import { ones } from "@bigiron/word";
import { BLANK, flexowriterCodes, packHexads, printerCode, TAPE_FEED } from "../devices/codes.js";
import { decimalWord, octalWord } from "./address.js";

function packed(codes: readonly number[], filler: number): bigint[] {
  const word = (_: unknown, index: number): bigint =>
    packHexads(Array.from({ length: 9 }, (_: unknown, place: number): number => codes[9 * index + place] ?? filler));
  return Array.from({ length: Math.ceil(codes.length / 9) }, word);
}

function lacks(text: Fragment, index: number, device: string): never {
  const character = String.fromCodePoint(text.text.codePointAt(index) ?? 0);
  const hint = /[a-z]/.test(character) ? "; its only small letters are a to f and x" : "";
  return text.fail(`the ${device} has no ${nameCharacter(character)}${hint}`, index);
}

function signedOctal(item: Fragment): bigint {
  const digits = item.withoutBlanks();
  const word = octalWord(digits.slice(/^[+-]/.test(digits.text) ? 1 : 0));
  return digits.text.startsWith("-") ? word ^ ones(48) : word;
}

/** The words of a DEC, OCT, BCD or FLX order. */
export function dataWords(operation: Fragment, operand: Fragment): bigint[] {
  if (operand.text.trim() === "") operation.fail(`${operation.text} needs something to store`);
  switch (operation.text) {
    case "DEC":
      return operand.split().map(decimalWord);
    case "OCT":
      return operand.split().map(signedOctal);
    case "BCD": {
      const code = (character: string, index: number): number =>
        printerCode(character) ?? lacks(operand, index, "printer");
      return packed(operand.text.split("").map(code), BLANK);
    }
    default:
      return packed(
        flexowriterCodes(operand.text, (index: number): never => lacks(operand, index, "Flexowriter")),
        TAPE_FEED,
      );
  }
}
