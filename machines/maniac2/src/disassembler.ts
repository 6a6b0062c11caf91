import { readBits } from "@bigiron/memory";
import type { Disassembler, Location, Notation, Statement, StatementBlock, Storage } from "@bigiron/plugin";
import { formatReadable } from "@bigiron/word";
import { orderOf } from "./instructions.js";
import { INSTRUCTION_FIELDS } from "./manifest.js";
import { ADDRESS, HALF_BITS, placeName, tetrads, UNTAGGED, WORD_BITS } from "./word.js";

type Memory = Pick<Storage, "words" | "read">;

function halfAt(memory: Memory, location: Location): number {
  return Number(readBits(memory, WORD_BITS, location, HALF_BITS));
}

/** A subroutine shows itself by saving the pathfinder first. */
function isCall(memory: Memory, instruction: number): boolean {
  const order = (instruction >> 16) | 0x80;
  if ((order & 0xfe) !== 0xc8 || (instruction & 0xc000) !== 0) return false;
  return ((halfAt(memory, (2 * (instruction & ADDRESS) + (order & 1)) * HALF_BITS) >> 16) & 0x7e) === 0x44;
}

export const disassembler: Disassembler = {
  alignment: HALF_BITS,
  disassemble(memory: Memory, location: Location): Statement {
    const instruction = halfAt(memory, location);
    const order = orderOf(instruction >> 16);
    if (!order) return { text: `HALF 0x${tetrads(instruction, 6)}`, bits: HALF_BITS };
    const b = (instruction >> 14) & 3;
    const m = instruction & ADDRESS;
    const unused = (order.operand === "none" || order.operand === "R") && b + m === 0;
    const address = order.group === "Signs and shifts" ? String(m) : `0x${tetrads(m, 4)}`;
    const operand = unused ? "" : ` ${address}${b ? `,${b}` : ""}`;
    return {
      text: `${instruction & UNTAGGED ? "" : "!"}${order.mnemonic}${operand}`,
      bits: HALF_BITS,
      fields: INSTRUCTION_FIELDS,
      ...(isCall(memory, instruction) && { call: true }),
    };
  },
  source(blocks: readonly StatementBlock[], start: Location | null): string {
    const word = (location: Location): string => `0x${tetrads(Math.floor(location / WORD_BITS), 4)}`;
    const lines = blocks.flatMap(({ location, lines }) => [`ORG ${word(location)}`, ...lines]);
    const end = start === null ? "END" : `END ${word(start)}${start % WORD_BITS ? ",RIGHT" : ""}`;
    return [...lines, end].map((line: string): string => `        ${line}\n`).join("");
  },
};

/** A word's address names its left half; `0011R` is a right half, and `0011L` may be written too. */
export const notation: Notation = {
  format: (location: Location): string =>
    location % WORD_BITS < HALF_BITS
      ? formatReadable(Math.floor(location / WORD_BITS), 16, 14, 16)
      : placeName(Math.floor(location / HALF_BITS)),
  parse(text: string): Location | null {
    const match = /^(?:0x)?(\d[\da-f]{0,3})([lr])$/i.exec(text);
    return match && Number.parseInt(match[1], 16) * WORD_BITS + (match[2].toUpperCase() === "R" ? HALF_BITS : 0);
  },
};
