import { CONTRACT, type Evidence, type Manifest } from "bigiron/plugin";
import { ADDRESS_BITS, FIELDS, INSTRUCTIONS, WORD_BITS, WORDS } from "./instructions.js";

// For a real machine: { grade: "documented", source: "the manual's title and page" }.
const evidence: Evidence = { grade: "reconstructed", source: "Invented as a starting point" };

export const manifest: Manifest = {
  contract: CONTRACT,
  id: "my-machine",
  name: "my-machine",
  year: 1955,
  summary: "An invented machine with one accumulator",
  designStudy: true,
  wordBits: WORD_BITS,
  radix: 10,
  memory: { words: WORDS, addressing: "By word" },
  registers: [
    { name: "PC", bits: ADDRESS_BITS, help: "The next instruction", role: "counter" },
    { name: "AC", bits: WORD_BITS, help: "The accumulator" },
  ],
  units: [{ name: "printer", kind: "printer", help: "Prints a number to a line", evidence }],
  instructions: INSTRUCTIONS.map(({ mnemonic, summary }, code) => ({ mnemonic, code: `${code}`, summary, evidence })),
  formats: [{ name: "Instruction", kind: "instruction", bits: WORD_BITS, fields: FIELDS }],
};
