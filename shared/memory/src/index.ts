export { readBits, writeBits } from "./fields.js";
export { type MemoryShape, WordMemory } from "./word-memory.js";
