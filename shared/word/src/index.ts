export * from "./bits.js";
export * from "./fixed-point.js";
export * from "./radix.js";
export * from "./ratio.js";
