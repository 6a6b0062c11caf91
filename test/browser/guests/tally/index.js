// An outside machine in several files, made of bigiron's shared parts.
import { CONTRACT } from "bigiron/plugin";
import { assembler } from "./parts/assembler.js";
import { create } from "./parts/machine.js";

const evidence = { grade: "reconstructed", source: "Invented for tests" };

const source = `START:  LOAD SUM
        ADD N
        STORE SUM
        TYPE
        LOAD N
        SUB ONE
        STORE N
        JNZ START
        HALT
N:      DATA 4
SUM:    DATA 0
ONE:    DATA 1
        END START
`;

export default {
  manifest: {
    contract: CONTRACT,
    id: "tally",
    name: "Tally",
    year: 1960,
    summary: "A guest in several files",
    wordBits: 16,
    radix: 10,
    memory: { words: 256 },
    registers: [
      { name: "PC", bits: 8, help: "Counter", role: "counter" },
      { name: "AC", bits: 16, help: "Accumulator" },
      { name: "KEYS", bits: 4, help: "Entry keys", role: "switch" },
    ],
    keys: [{ name: "ENTER", help: "Copies the entry keys to the accumulator" }],
    units: [{ name: "typewriter", kind: "typewriter", help: "Types", evidence }],
    formats: [
      {
        name: "Bytes",
        kind: "other",
        bits: 16,
        fields: [
          { name: "high", from: 0, bits: 8 },
          { name: "low", from: 8, bits: 8 },
        ],
      },
    ],
    configuration: { cycle: { type: "number", minimum: 1, default: 10, description: "Microseconds a step" } },
  },
  create,
  assembler,
  examples: [{ name: "sums.tally", title: "Sums", description: "Types 4, 7, 9 and 10.", source }],
};
