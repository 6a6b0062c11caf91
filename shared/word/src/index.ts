export * from "./bits.js";
export * from "./radix.js";
export * from "./ratio.js";
