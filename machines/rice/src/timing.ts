/** Design times in microseconds (1958 manual, sections I and IV). */
export const PULSE = 1;
export const READ = 10;
export const WRITE = 20;
export const ADD = 4;
export const MULTIPLY = 120;
export const PRINT_REVOLUTION = 100_000;

/** Ours: the manual gives the steps of a division, 47 subtractions and shifts, but no time. */
export const DIVIDE = 47 * (ADD + PULSE);

/** Ours: usual speeds for the period, 400, 60 and 10 characters a second. */
export const READER_FRAME = 2_500;
export const PUNCH_FRAME = 16_667;
export const TYPED_CHARACTER = 100_000;
