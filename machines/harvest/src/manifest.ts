import stretch from "@bigiron/ibm7030";
import type { Format, Manifest } from "@bigiron/plugin";
import { BOOK, instructions, MEMORANDUM } from "./instructions.js";
import {
  ENTRY,
  ENTRY_BYTES,
  FULL_WORD,
  type Group,
  INSTRUCTION_BITS,
  LAYOUT_VERSION,
  OPERAND,
  OPERATION,
  ORDERS,
  SEQUENCE,
  SETUP,
  SETUP_WORDS,
  STREAM_MARK,
} from "./layout.js";
import { streamRegisters } from "./registers.js";

const base = stretch.manifest;

function format(name: string, kind: Format["kind"], bits: number, group: Group): Format {
  const fields = Object.entries(group).map(([field, { from, bits: width }]) => ({ name: field, from, bits: width }));
  return { name: `${name} (reconstructed)`, kind, bits, fields: fields.sort((a, b) => a.from - b.from) };
}

const FIRST_WORD: Group = {
  ...OPERAND,
  class: FULL_WORD.field,
  operation: OPERATION,
  ...SEQUENCE,
  mark: STREAM_MARK.field,
};

export const manifest: Manifest = {
  ...base,
  id: "harvest",
  name: "IBM 7950 (HARVEST)",
  year: 1962,
  summary: "A Stretch with a stream processor that selects, combines, looks up and counts 3.3 million bytes a second",
  introduction: [
    "HARVEST was built for the National Security Agency, which used it from 1962 to 1976. It is a whole 7030 with the " +
      "7951 processing unit attached to the same memory.",
    "A program sets up two sources and a sink, each with its own pattern of addresses, and the paths between them. One " +
      "instruction then sends any number of bytes through a logic unit, tables and counters, while match units watch " +
      "for the exceptions.",
    "Our sources describe the units and instructions, but give no bit layout. The encoding, the mnemonics and many " +
      "details here are a reconstruction, and would not run an original HARVEST program.",
  ].join("\n\n"),
  memory: {
    ...base.memory,
    topRegisterWords: SETUP_WORDS,
    addressing: `${base.memory.addressing}. The last 64 set up the 7951, and the 2,048 below them are fast`,
  },
  registers: [...base.registers, ...streamRegisters],
  instructions: [...(base.instructions ?? []), ...instructions],
  formats: [
    ...(base.formats ?? []),
    format("Byte-by-byte", "instruction", INSTRUCTION_BITS, { ...FIRST_WORD, ...ORDERS.SBBB }),
    format("Indexing level", "other", 128, SETUP.level),
    format("Sequential table entry", "other", 64, {
      ...ENTRY,
      bytes: { from: ENTRY_BYTES.from, bits: 8 * ENTRY_BYTES.most },
    }),
  ],
  sources: [`W. Buchholz (editor), ${BOOK}, chapter 17 (1962)`, `${MEMORANDUM} (undated)`, ...(base.sources ?? [])],
  // The state changes shape when the 7030's does, and changes meaning when the layout does.
  stateVersion: (base.stateVersion ?? 1) + LAYOUT_VERSION - 1,
};
