// For the compiler's front ends; none of this is public.
export {
  type ActionOf,
  actionsIn,
  binary,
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
