export { deviceKeys, deviceRegisters, deviceSettings, unitDeclarations } from "./declarations.js";
export { Exchange } from "./exchange.js";
