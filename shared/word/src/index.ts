export * from "./bits.js";
export * from "./fixed-point.js";
export { formatNumber, formatReadable } from "./radix.js";
export * from "./ratio.js";
