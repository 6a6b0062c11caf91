import { Typewriter } from "bigiron/io";
import { WordMemory } from "bigiron/memory";
import { fieldRegister } from "bigiron/plugin";
import { NAMES } from "./assembler.js";

export function create({ cycle }, environment) {
  const memory = new WordMemory({ words: 256, wordBits: 16 });
  const typewriter = new Typewriter("typewriter", environment);
  const state = { memory: memory.state, ac: 0, pc: 0, keys: 0, instructions: 0, microseconds: 0 };

  function step() {
    const at = state.pc;
    const word = Number(memory.read(at));
    const [name, address] = [NAMES[word >> 8], word & 255];
    if (name === "KEY" && !typewriter.keyboard.ready)
      return { reason: "device", location: at * 16, message: "nothing has been typed", unit: "typewriter" };
    state.instructions++;
    state.microseconds += cycle;
    state.pc = (at + 1) % 256;
    if (name === "LOAD") state.ac = Number(memory.load(address));
    if (name === "ADD") state.ac = (state.ac + Number(memory.load(address))) & 0xffff;
    if (name === "SUB") state.ac = (state.ac - Number(memory.load(address))) & 0xffff;
    if (name === "STORE") memory.store(address, BigInt(state.ac));
    if (name === "JUMP" || (name === "JNZ" && state.ac)) state.pc = address;
    if (name === "KEY") state.ac = typewriter.keyboard.read().charCodeAt(0);
    if (name === "TYPE") typewriter.type(`${state.ac}\n`);
    return name === "HALT" ? { reason: "halt", location: at * 16, message: `HALT at ${at}` } : null;
  }

  return {
    state,
    memory,
    units: { typewriter },
    registers: { AC: fieldRegister(state, "ac"), PC: fieldRegister(state, "pc"), KEYS: fieldRegister(state, "keys") },
    get location() {
      return state.pc * 16;
    },
    get instructions() {
      return state.instructions;
    },
    get microseconds() {
      return state.microseconds;
    },
    jump(location) {
      state.pc = location >> 4;
    },
    press() {
      state.ac = state.keys;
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
