import { nameCharacter } from "@bigiron/asm";
import { type Code, hollerith, tapeBcd } from "@bigiron/io";
import { ones } from "@bigiron/word";
import { ecsCode } from "../devices/code.js";
import type { Statement } from "./context.js";

/** The alphabetic entry modes (STRAP II manual, p. 16). The typewriter's characters are part of the extended set. */
const CODES: Readonly<Record<string, readonly [code: Code, name: string]>> = {
  A: [tapeBcd, "tape BCD"],
  IQS: [ecsCode, "the 7030's 8-bit code"],
  P: [ecsCode, "the 7030's 8-bit code"],
  CC: [hollerith, "the card code"],
};

export function isAlphabetic(statement: Statement): boolean {
  return statement.card.characters !== undefined;
}

/** The codes of an alphabetic constant, each cut or widened to a byte. */
export function characterBits(statement: Statement, byteSize: number): bigint[] {
  const { characters } = statement.card;
  const { entryMode, mnemonic } = statement.syntax;
  if (!characters || !entryMode) return [];
  const [code, name] = CODES[entryMode.text.slice(0, -1)] ?? entryMode.fail("this is not an alphabetic entry mode");
  if (characters.text === "") statement.flag("A", characters, "there are no characters before the end mark");
  const codes = [...characters.text.matchAll(/./gsu)].map(({ 0: character, index }) => {
    const bits = code.encode(character);
    if (bits === undefined) {
      statement.job.diagnostics.error(characters.place(index), `${name} has no character ${nameCharacter(character)}`);
    }
    return BigInt(bits ?? 0);
  });
  if (codes.some((bits) => bits > ones(byteSize))) {
    statement.flag("V", mnemonic, `these characters need bytes of more than ${byteSize} bits`);
  }
  return codes.map((bits) => bits & ones(byteSize));
}
