export { Diagnostics, nameCharacter, type Place, quote, runAssembly } from "./diagnostics.js";
export { digitsValue, type ExpressionScope, type ExpressionSyntax, evaluate, inRange } from "./expression.js";
export { Fragment, Scanner } from "./fragment.js";
export { Image } from "./image.js";
export { includeName, libraryFrom, withoutComment } from "./includes.js";
export { listingRow, listSymbols } from "./listing.js";
export {
  type SimpleDatum,
  type SimpleDirective,
  type SimpleInstruction,
  type SimpleLanguage,
  simpleAssembler,
} from "./simple.js";
export { type SimpleCode, simpleDisassembler } from "./simple-disassembler.js";
export { readSource, type SourceLayout, type SourceLine } from "./source.js";
export { SymbolTable } from "./symbols.js";
