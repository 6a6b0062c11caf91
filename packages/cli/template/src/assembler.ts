import { type SimpleInstruction, simpleAssembler, simpleDisassembler } from "bigiron/asm";
import type { Assembler, Disassembler, Statement } from "bigiron/plugin";
import { ADDRESS_BITS, FIELDS, INSTRUCTIONS, WORD_BITS, WORDS } from "./instructions.js";

export const assembler: Assembler = simpleAssembler({
  name: "my-machine assembler",
  extensions: [".asm"],
  wordBits: WORD_BITS,
  words: WORDS,
  encode({ mnemonic, operand }: SimpleInstruction): bigint | undefined {
    const code = INSTRUCTIONS.findIndex((row) => row.mnemonic === mnemonic);
    return code < 0 ? undefined : BigInt(code * WORDS) + operand(0, ADDRESS_BITS);
  },
});

export const disassembler: Disassembler = simpleDisassembler({
  wordBits: WORD_BITS,
  decode(word: bigint): Omit<Statement, "bits"> | undefined {
    const row = INSTRUCTIONS.at(Number(word) >> ADDRESS_BITS);
    return row && { text: `${row.mnemonic} ${Number(word) % WORDS}`, fields: FIELDS };
  },
});
