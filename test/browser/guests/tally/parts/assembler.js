import { simpleAssembler } from "bigiron/asm";

export const NAMES = ["HALT", "LOAD", "ADD", "SUB", "STORE", "JUMP", "JNZ", "TYPE", "REST", "KEY"];

export const assembler = simpleAssembler({
  name: "Tally",
  extensions: [".tally"],
  wordBits: 16,
  words: 256,
  encode: ({ mnemonic, operand }) =>
    NAMES.includes(mnemonic) ? (BigInt(NAMES.indexOf(mnemonic)) << 8n) | operand(0, 8) : undefined,
});
