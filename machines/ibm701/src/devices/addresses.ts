// The papers give no addresses. These are the ones that the surviving programs use.
export const DRUMS: readonly number[] = [128, 129, 130, 131];
export const TAPES: readonly number[] = [256, 257, 258, 259];
export const PRINTER = 512;
export const PUNCH = 1024;
export const READER = 2048;
/** WRITE with this address selects nothing, and so only ends the record in progress. */
export const DELAY = 2052;

/** SENSE addresses. Lights 1-4 follow LIGHTS_OFF, and the printer's ten exits begin at its own address. */
export const LIGHTS_OFF = 64;
export const FIRST_SWITCH = 69;
export const PRINTER_ENTRY = 522;
