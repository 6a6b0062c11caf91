/** The channel of each unit. Each installation chose its own (Reference Manual, p. 111); these are ours. */
export const CHANNELS = Object.freeze({ disk: 0, tapes: 32, reader: 33, punch: 34, printer: 35, console: 36 });

/** The smallest exchange has eight channels (p. 104), so three stand empty. */
export const LAST_CHANNEL = 39;

/** Tape units on the one tape control. */
export const TAPES = 8;
