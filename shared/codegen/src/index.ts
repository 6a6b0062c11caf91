export { defineGenerator } from "./generator.js";
export { type Listing, type Syntax, signed } from "./listing.js";
export type * from "./steps.js";
export type { Target } from "./target.js";
export {
  type ActionOf,
  actionsIn,
  binary,
  calleesFirst,
  constant,
  destinationsOf,
  INTEGER_LIMIT,
  integer,
  place,
  placesIn,
  placesOf,
  replaceActions,
  rewriteAction,
  targetOf,
  temporary,
  typeOf,
  unary,
} from "./tree.js";
