// An invented 16-bit machine, small enough that tests of the host and tools can derive every answer from this file.
import { simpleAssembler, simpleDisassembler } from "@bigiron/asm";
import { CardReader, END_OF_FILE, TapeDrive, Typewriter } from "@bigiron/io";
import { WordMemory } from "@bigiron/memory";
import { CONTRACT, fieldRegister } from "@bigiron/plugin";
import { ratio, roundRatio } from "@bigiron/word";

const NAMES = ["HALT", "LOAD", "ADD", "SUB", "STORE", "JUMP", "JNZ", "TYPE", "READ", "WRITE", "CALL", "CHAIN", "LINE"];
const WORDS = 4096;
const evidence = { grade: "reconstructed", source: "Invented for tests" };

export const COUNTDOWN = `
        ORG 10
START:  LOAD SUM
        ADD N
        STORE SUM
        TYPE
        LINE
        LOAD N
        SUB ONE
        STORE N
        JNZ START
DONE:   HALT
N:      DATA 4
SUM:    DATA 0
ONE:    DATA 1
        END START
`;

function create({ cycle }, environment) {
  const memory = new WordMemory({ words: WORDS, wordBits: 16 });
  const units = {
    typewriter: new Typewriter("typewriter", environment),
    reader: new CardReader(),
    tape: new TapeDrive(),
  };
  const state = { memory: memory.state, ac: 0, pc: 0, sw: false, link: -1, instructions: 0, stalls: 0 };

  function step() {
    const at = state.pc;
    const word = Number(memory.read(at));
    const [name, address] = [NAMES[word >> 12], word & 4095];
    const stop = (reason, message, unit?) => ({ reason, location: at * 16, message, unit });
    if (name === "READ" && !units.reader.ready) return stop("device", "reader is empty", "reader");
    if (name === "WRITE" && !units.tape.writable) return stop("device", "tape is not ready", "tape");
    if (name === "CHAIN") {
      // Follows words with the top bit set, one to a step, and jumps to where the last one points.
      const link = Number(memory.load(state.link < 0 ? address : state.link));
      state.link = link >> 15 ? link & 4095 : -1;
      if (link >> 15) state.stalls++;
      else [state.pc, state.instructions] = [link & 4095, state.instructions + 1];
      return null;
    }
    state.instructions++;
    state.pc = (at + 1) % WORDS;
    if (name === "LOAD") state.ac = Number(memory.load(address));
    if (name === "ADD") state.ac = (state.ac + Number(memory.load(address))) & 0xffff;
    if (name === "SUB") state.ac = (state.ac - Number(memory.load(address))) & 0xffff;
    if (name === "STORE") memory.store(address, BigInt(state.ac));
    if (name === "JUMP" || (name === "JNZ" && state.ac)) state.pc = address;
    if (name === "CALL") memory.store(address, BigInt(state.pc));
    if (name === "CALL") state.pc = (address + 1) % WORDS;
    if (name === "TYPE") units.typewriter.type(String(state.ac));
    if (name === "LINE") units.typewriter.type("\n");
    if (name === "READ") {
      const card = units.reader.read();
      memory.store(address, BigInt(card === END_OF_FILE ? 0 : card[0]), "the reader");
    }
    if (name === "WRITE") units.tape.write([state.ac & 63]);
    return name === "HALT" ? stop("halt", `HALT at ${at}`) : name ? null : stop("fault", "no such operation");
  }

  return {
    state,
    memory,
    units,
    registers: { AC: fieldRegister(state, "ac"), PC: fieldRegister(state, "pc"), SW1: fieldRegister(state, "sw") },
    get location() {
      return state.pc * 16;
    },
    get instructions() {
      return state.instructions;
    },
    get stalls() {
      return state.stalls;
    },
    get microseconds() {
      return (state.instructions + state.stalls) * cycle;
    },
    jump(location) {
      [state.pc, state.link] = [location >> 4, -1];
    },
    run(budget) {
      for (let left = budget; left > 0; left--) {
        const stop = step();
        if (stop) return stop;
      }
      return null;
    },
  };
}

export const toy = {
  manifest: {
    contract: CONTRACT,
    id: "toy",
    name: "Toy",
    year: 1960,
    summary: "For tests",
    wordBits: 16,
    radix: 10,
    memory: { words: WORDS },
    registers: [
      { name: "AC", bits: 16, help: "Accumulator", fields: [{ name: "top", from: 0, bits: 4 }] },
      { name: "PC", bits: 12, help: "Counter", role: "counter" },
      { name: "SW1", bits: 1, help: "A switch", role: "switch" },
    ],
    units: [
      { name: "typewriter", kind: "typewriter", help: "Types", evidence },
      { name: "reader", kind: "card-reader", help: "Reads", evidence, aliases: ["CDR"] },
      { name: "tape", kind: "tape", help: "Records", evidence },
    ],
    configuration: { cycle: { type: "number", minimum: 1, default: 2, description: "Microseconds a step" } },
  },
  create,
  assembler: simpleAssembler({
    name: "Toy",
    extensions: [".toy"],
    wordBits: 16,
    words: WORDS,
    encode: ({ mnemonic, operand }) =>
      NAMES.includes(mnemonic) ? (BigInt(NAMES.indexOf(mnemonic)) << 12n) | operand(0, 12) : undefined,
  }),
  disassembler: simpleDisassembler({
    wordBits: 16,
    decode(word) {
      const name = NAMES[Number(word >> 12n)];
      return name && { text: `${name} ${word & 4095n}`, call: name === "CALL" };
    },
  }),
  numbers: [
    {
      id: "integer",
      name: "Two's complement",
      kind: "integer",
      fields: [],
      least: ratio(1n),
      greatest: ratio(32767n),
      encode: (value) => BigInt.asUintN(16, roundRatio(value)),
      decode: (word) => ratio(BigInt.asIntN(16, word)),
    },
  ],
  examples: [{ name: "countdown.toy", title: "Sums", description: "Types 4, 7, 9, 10", source: COUNTDOWN }],
};

export const ENDLESS = "CHAIN SELF\nSELF: DATA 32768+SELF";
