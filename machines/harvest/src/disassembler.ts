import { createDisassembler, notation } from "@bigiron/ibm7030/internal";
import { readBits } from "@bigiron/memory";
import type { Disassembler, Location, Statement, Storage } from "@bigiron/plugin";
import { blankInstruction, keywordsOf } from "./encoding.js";
import { get, mnemonicAt, put } from "./fields.js";
import { ADDRESSED } from "./instructions.js";
import { type FieldLayout, type Group, INSTRUCTION_BITS, OPERAND, OPERATION } from "./layout.js";

function keyword(name: string, field: FieldLayout, value: number): string {
  if (field.bits === 1) return name.toUpperCase();
  const text = name === "to" ? notation.format(value) : (field.names?.[value] ?? value * (field.scale ?? 1));
  return `${name.toUpperCase()}=${text}`;
}

/** Only bits that the text would assemble to again are shown as an instruction. */
function disassemble(memory: Pick<Storage, "words" | "read">, location: Location): Statement | undefined {
  const cells = Int32Array.from({ length: INSTRUCTION_BITS / 32 }, (_, half) =>
    Number(readBits(memory, 64, location + 32 * half, 32)),
  );
  const mnemonic = mnemonicAt(cells, 0);
  const again = blankInstruction(mnemonic ?? "BES");
  const keywords: Group = mnemonic ? keywordsOf(mnemonic) : {};
  const all = Object.entries({ ...OPERAND, ...keywords });
  for (const [, field] of all) put(again, 0, field, get(cells, 0, field));
  const bits = 32 * again.length;
  if (again.some((cell, half) => cell !== cells[half]) || location + bits > 64 * memory.words) return undefined;

  const index = get(cells, 0, OPERAND.index);
  const address = notation.format(get(cells, 0, OPERAND.address)) + (index ? `($${index})` : "");
  const first = !mnemonic || ADDRESSED.includes(mnemonic) ? [address] : address === "0.0" ? [] : [`LEAVE=${address}`];
  const rest = Object.entries(keywords).flatMap(([name, field]) => {
    const value = get(cells, 0, field);
    return value === (field.initial ?? 0) ? [] : [keyword(name, field, value)];
  });
  const fields = [...all, ...(mnemonic ? [["operation", OPERATION] as const] : [])]
    .map(([name, { from, bits: width }]) => ({ name, from, bits: width }))
    .sort((a, b) => a.from - b.from);
  return { text: [mnemonic ?? "BES", ...first, ...rest].join(", "), bits, fields };
}

export const disassembler: Disassembler = createDisassembler(disassemble);
