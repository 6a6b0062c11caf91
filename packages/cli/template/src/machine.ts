import { LinePrinter } from "bigiron/io";
import { WordMemory } from "bigiron/memory";
import {
  type Configuration,
  type Environment,
  fieldRegister,
  type Location,
  type Machine,
  type Stop,
} from "bigiron/plugin";
import { ADDRESS_BITS, INSTRUCTIONS, WORD_BITS, WORDS } from "./instructions.js";

const MASK = 2 ** WORD_BITS - 1;

export function create(_configuration: Configuration, environment: Environment): Machine {
  const memory = new WordMemory({ words: WORDS, wordBits: WORD_BITS });
  const printer = new LinePrinter("printer", environment);
  // Everything that changes belongs here. Snapshots and running backwards then need no more code.
  const state = { memory: memory.state, pc: 0, ac: 0, instructions: 0, microseconds: 0 };

  function step(): Stop | null {
    const { pc } = state;
    // `read` is silent, as a fetch should be; `load` and `store` tell the debugger's watchpoints.
    const word = Number(memory.read(pc));
    const [row, address] = [INSTRUCTIONS.at(word >> ADDRESS_BITS), word % WORDS];
    state.pc = (pc + 1) % WORDS;
    state.instructions++;
    state.microseconds += row?.microseconds ?? 0;
    switch (row?.mnemonic) {
      case undefined:
        return { reason: "fault", location: pc * WORD_BITS, message: `No such operation at ${pc}` };
      case "HALT":
        return { reason: "halt", location: pc * WORD_BITS, message: `HALT at ${pc}` };
      case "LOAD":
        state.ac = Number(memory.load(address));
        return null;
      case "STORE":
        memory.store(address, BigInt(state.ac));
        return null;
      case "ADD":
        state.ac = (state.ac + Number(memory.load(address))) & MASK;
        return null;
      case "SUB":
        state.ac = (state.ac - Number(memory.load(address))) & MASK;
        return null;
      case "JUMP":
        state.pc = address;
        return null;
      case "JNZ":
        if (state.ac !== 0) state.pc = address;
        return null;
      case "PRINT":
        printer.print(String(memory.load(address)));
        return null;
    }
  }

  return {
    state,
    memory,
    units: { printer },
    registers: { PC: fieldRegister(state, "pc"), AC: fieldRegister(state, "ac") },
    get location(): Location {
      return state.pc * WORD_BITS;
    },
    get instructions(): number {
      return state.instructions;
    },
    get microseconds(): number {
      return state.microseconds;
    },
    jump(location: Location): void {
      state.pc = Math.floor(location / WORD_BITS);
    },
    run(budget: number): Stop | null {
      for (let left = budget; left > 0; left--) {
        const stop = step();
        if (stop) return stop;
      }
      return null;
    },
  };
}
