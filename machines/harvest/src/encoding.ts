/** Whole instructions from the layout's fields, for the assembler and the disassembler alike. */
import { put } from "./fields.js";
import { operationCode } from "./instructions.js";
import {
  ENTER_MARK,
  FULL_WORD,
  type Group,
  INSTRUCTION_BITS,
  type Mnemonic,
  OPERATION,
  ORDERS,
  SEQUENCE,
  STREAM_MARK,
} from "./layout.js";

export function putInitials(cells: Int32Array, base: number, group: Group): void {
  for (const field of Object.values(group)) put(cells, base, field, field.initial ?? 0);
}

/** The fields that are written as keywords. */
export function keywordsOf(mnemonic: Mnemonic): Group {
  return { ...ORDERS[mnemonic], skip: SEQUENCE.skip, exit: SEQUENCE.exit };
}

/** An instruction of which nothing has been said but its name. */
export function blankInstruction(mnemonic: Mnemonic | "BES"): Int32Array {
  const cells = new Int32Array(mnemonic === "BES" ? 2 : INSTRUCTION_BITS / 32);
  const mark = mnemonic === "BES" ? ENTER_MARK : STREAM_MARK;
  for (const { field, value } of [FULL_WORD, mark]) put(cells, 0, field, value);
  if (mnemonic === "BES") return cells;
  put(cells, 0, OPERATION, operationCode(mnemonic));
  putInitials(cells, 0, keywordsOf(mnemonic));
  return cells;
}
