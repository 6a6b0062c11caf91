import type { Field } from "bigiron/plugin";

export const WORD_BITS = 16;
export const ADDRESS_BITS = 12;
export const WORDS = 2 ** ADDRESS_BITS;

export const FIELDS: readonly Field[] = [
  { name: "operation", from: 0, bits: WORD_BITS - ADDRESS_BITS },
  { name: "address", from: WORD_BITS - ADDRESS_BITS, bits: ADDRESS_BITS },
];

/** The one table behind the decoder, assembler, disassembler and reference. A row's place is its operation code. */
export const INSTRUCTIONS = [
  { mnemonic: "HALT", microseconds: 10, summary: "Stop" },
  { mnemonic: "LOAD", microseconds: 20, summary: "AC becomes the word at the address" },
  { mnemonic: "STORE", microseconds: 20, summary: "The word at the address becomes AC" },
  { mnemonic: "ADD", microseconds: 20, summary: "Add the word at the address to AC" },
  { mnemonic: "SUB", microseconds: 20, summary: "Subtract the word at the address from AC" },
  { mnemonic: "JUMP", microseconds: 10, summary: "Go to the address" },
  { mnemonic: "JNZ", microseconds: 10, summary: "Go to the address unless AC is zero" },
  { mnemonic: "PRINT", microseconds: 400_000, summary: "Print the word at the address in decimal" },
] as const;
