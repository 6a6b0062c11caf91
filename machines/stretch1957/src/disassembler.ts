import { simpleDisassembler } from "@bigiron/asm";
import type { Configuration, Disassembler, Statement } from "@bigiron/plugin";
import { getField } from "@bigiron/word";
import { decodeTable, type Operation, PRE_POST, takesPrePost, UNNORMALIZED } from "./instructions.js";
import { ABSOLUTE, FAST, INDEX_BASE, INSTRUCTION, NEGATIVE, REGISTER_NAMES, uses1958, WORD_BITS } from "./word.js";

const TABLE = decodeTable(true);

function wordName(address: number): string {
  return address > INDEX_BASE && address < FAST
    ? `X${address - INDEX_BASE}`
    : (REGISTER_NAMES[address] ?? String(address));
}

/** Undefined if the text would lose some of the bits. */
function instructionText(operation: Operation, fields: Readonly<Record<string, number>>): string | undefined {
  const { OA, unused, OAD, XD, SAD, OP, X, SA, SAX, SAUD, BP, SM } = fields;
  const sigma = operation.family === "sigma";
  if (unused || (SM && !sigma) || (SAUD && !takesPrePost(operation))) return undefined;
  if (!XD && X >= REGISTER_NAMES.length && X <= INDEX_BASE) return undefined;

  let first = operation.oa === "immediate" && !OAD ? String(OA) : wordName(OA);
  if (operation.oa === "exponent" && !OAD) {
    if (OA & (sigma ? 0xff : 0x801ff) || OA === 0x100) return undefined;
    first = `${OA & 0x100 ? "-" : ""}${OA >> 9}`;
  }
  const registers = Array.from({ length: 12 }, (_, at: number) => at + 1).filter((n) => X & (1 << (12 - n)));
  const index = XD ? `G(${registers.join(",")})` : X ? wordName(X) : "";
  let second = operation.sa === "immediate" && !SAD ? String(SA) : wordName(SA);
  const [length, bit] = [SA >> 6, SA & 63 || 64];
  if (operation.action === "bits" && !SAD && length > 0 && bit + length <= 64) second = `BF(${bit},${length})`;
  const hasSecond = SA || SAX || SAD || SAUD;

  const flags = { U: sigma && OP & UNNORMALIZED, V: SM & ABSOLUTE, N: SM & NEGATIVE };
  const letters = Object.entries(flags).flatMap(([letter, on]) => (on ? [letter] : []));
  const modifiers = letters.join("") + ["", "2", "1", "12"][BP];
  const use = takesPrePost(operation) && hasSecond ? `,${PRE_POST[SAUD]}` : "";
  const operands = [
    (OAD ? "@" : "") + first,
    index,
    hasSecond ? (SAD ? "@" : "") + second : "",
    ["", "13", "1", "G(1,13)"][SAX],
  ];
  const text = `${operation.mnemonic}${modifiers && `.${modifiers}`}${use} ${operands.join(",").replace(/,+$/, "")}`;
  return text === "HALT 0" ? "HALT" : text;
}

export const disassembler: Disassembler = simpleDisassembler({
  wordBits: WORD_BITS,
  wordRadix: 16,
  decode(word: bigint, _address: number, configuration: Configuration): Omit<Statement, "bits"> | undefined {
    const fields = Object.fromEntries(
      INSTRUCTION.map(({ name, from, bits }) => [name, Number(getField(word, WORD_BITS, from, bits))]),
    );
    const operation = TABLE[fields.OP];
    if (!operation || (operation.family === "sigma" && !uses1958(configuration))) return undefined;
    const text = instructionText(operation, fields);
    const call = operation.action === "call" && fields.SA !== 0;
    return text ? { text, fields: INSTRUCTION, ...(call && { call }) } : undefined;
  },
});
