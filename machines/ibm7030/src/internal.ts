// What HARVEST, which contains a whole 7030, is built from. None of it is published.
export { characterBits } from "./assembler/characters.js";
export { memoryWords } from "./assembler/deck.js";
export { described } from "./assembler/description.js";
export {
  createAssembler,
  instructionPlan,
  Packer,
  type Piece,
  registerSymbol,
  type Statement,
  type StatementKind,
  type SystemSymbol,
} from "./assembler/index.js";
export { octalHex } from "./assembler/listing.js";
export { inBits } from "./assembler/value.js";
export { indexed } from "./cpu/addressing.js";
export { AD, DF, DS, EXE, interruptWanted, OP } from "./cpu/indicators.js";
export type { Processor } from "./cpu/processor.js";
export type { Extension } from "./cpu/seams.js";
export { ecsCode } from "./devices/code.js";
export { createDisassembler } from "./disassembler.js";
export { Stretch } from "./machine.js";
export { notation } from "./notation.js";
