// For the other packages of the project; none of this is public.
export { parseNumber } from "./radix.js";
