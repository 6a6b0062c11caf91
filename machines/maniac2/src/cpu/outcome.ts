/** How an order ended. Anything but DONE stops the machine. */
export const DONE = 0;
export const STOP_ORDER = 1;
export const POSITIVE_SPILL = 2;
export const NEGATIVE_SPILL = 3;
export const DIVISION = 4;
export const ZERO_DIVISOR = 5;
export const NEGATIVE_ROOT = 6;
export const ILLEGAL_ADDRESS = 7;

/** The machine checks, by the names of the report's section "Stops". */
export const FAULTS: Readonly<Record<number, string>> = {
  [POSITIVE_SPILL]: "positive exponent spill: the exponent passed +7",
  [NEGATIVE_SPILL]: "negative exponent spill: the exponent passed -7 (the switch ALLOW makes such results zero)",
  [DIVISION]: "fixed point division stop: the rounded quotient is not less than one",
  [ZERO_DIVISOR]: "floating division by zero",
  [NEGATIVE_ROOT]: "square root stop: U is negative",
  [ILLEGAL_ADDRESS]: "illegal address stop",
};
