// Page numbers in this folder are those of the Reference Manual, A22-6530-2.

/** Status bits, in the order of control word bits 19-23 and of indicators 9-13. */
export const EPGK = 16;
export const UK = 8;
export const EE = 4;
export const EOP = 2;
export const CS = 1;

/** How and when a unit finishes a block or a control function. Times are in microseconds. */
export interface Outcome {
  readonly time: number;
  /** With UK, EOP marks a data error rather than a failure of the unit. */
  readonly status: number;
}

/** A unit that cannot go on without the operator. */
export interface Wanted {
  readonly unit: string;
  readonly message: string;
}

export interface Source {
  /** Starts a block and returns the time at which its first byte begins to arrive. */
  begin(now: number, firstBlock: boolean): number;
  /** The block has another byte. */
  more(): boolean;
  get(): number;
  /** Runs on to the end of the block, whether or not every byte was taken. */
  end(now: number): Outcome;
}

export interface Sink {
  /** Starts a block and returns the time at which it can take a byte; null if the unit refuses to write. */
  begin(now: number): number | null;
  /** False if this byte ends the block. */
  put(byte: number): boolean;
  end(now: number): Outcome;
}

/** A control unit and its units, as an exchange channel sees them: blocks of eight-bit bytes. */
export interface Device {
  readonly state: object;
  readonly ready: boolean;
  /** Words go with a check byte. */
  readonly ecc: boolean;
  /** For the next byte. */
  readonly byteTime: number;
  readonly source?: Source;
  readonly sink?: Sink;
  /** Why it is not ready, if only the operator can help. */
  wanted?(): Wanted | null;
  control(code: number, now: number): Outcome;
  locate?(address: number, now: number): Outcome;
  /** The effect of the INITIAL PROGRAM LOAD key (p. 125). */
  reset(): void;
}

/** What the units with standard control functions keep (p. 130). */
export interface Standard {
  reserved: boolean;
  check: boolean;
  ecc: boolean;
}

export const STANDARD_RESET: Readonly<Standard> = Object.freeze({ reserved: false, check: false, ecc: false });

/** The light codes and, on a unit that has them, the ECC codes. Any other code is a program check. */
export function standardControl(state: Standard, code: number, hasEcc: boolean, time: number): Outcome {
  if (code === 0o016 || code === 0o017) state.reserved = code === 0o017;
  else if (code === 0o116) state.check = true;
  else if (hasEcc && (code === 0o057 || code === 0o157)) state.ecc = code === 0o057;
  else return { time, status: EPGK };
  return { time, status: 0 };
}
