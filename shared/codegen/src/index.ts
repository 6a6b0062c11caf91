export { defineGenerator } from "./generator.js";
export { colonSyntax, type Listing, type Syntax, signed } from "./listing.js";
export type * from "./steps.js";
export { justStored } from "./steps.js";
export type { Target } from "./target.js";
