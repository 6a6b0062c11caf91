export { deviceKeys, deviceRegisters, deviceSettings, unitDeclarations } from "./declarations.js";
export type { Wanted } from "./device.js";
export { Exchange, type ExchangePort, type LoadProgress } from "./exchange.js";
