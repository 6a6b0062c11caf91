/** Microseconds for the basic operations, as measured on 6 December 1956. */
export const FETCH = 8;
export const ADD = 6;
export const SHIFT = 1.5;
export const COMPLEMENT = 1;
export const MOVE = 1;
export const EXPONENT_ADD = 3;

/** One fetch brings two instructions, so each is charged half. */
export const INSTRUCTION = FETCH / 2;
/** Moving a fraction by one digit of the floating-point base. */
export const DIGIT_SHIFT = 16 * SHIFT;

/** 200 words a second (report, "Storage"). */
export const TAPE_WORD = 5000;

// The report gives no speed for the other units. These are our own round figures.
export const READER_CHARACTER = 5000;
export const PUNCH_CHARACTER = 16000;
export const TYPED_CHARACTER = 100000;
export const PRINTED_LINE = 100000;
