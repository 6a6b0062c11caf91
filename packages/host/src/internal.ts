// For the other packages of the project; none of this is public.
export { checkPluginShape } from "./manifest-check.js";
export { canWrite, unitDeclaration } from "./media.js";
export { addressBits, isRegisterWord } from "./places.js";
export { isTypedArray } from "./state.js";
export { languageOf, programOf, readFile, sourceText } from "./translation.js";
export { Validator } from "./validation.js";
export { plainLine, writeWords } from "./words-file.js";
