export { defineGenerator } from "./generator.js";
export { type Listing, type Syntax, signed } from "./listing.js";
export type * from "./steps.js";
export { justStored } from "./steps.js";
export type { Target } from "./target.js";
