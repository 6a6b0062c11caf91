import type { Evidence } from "@bigiron/plugin";
import { ADD, COMPLEMENT, EXPONENT_ADD, FETCH, INSTRUCTION, MOVE, SHIFT } from "./timing.js";

/** What an order does with X, the sum of its address part and a B register. */
export type Operand =
  /** Ignores it. */
  | "none"
  /** Ignores it, and brings R into S. */
  | "R"
  /** Brings the word at X into S. */
  | "fetch"
  /** Reads the word at X past S. */
  | "read"
  | "write"
  /** Changes an address in the word at X. */
  | "substitute"
  | "transfer"
  /** Uses X itself. */
  | "number"
  /** Hands the word or words at X to a unit. */
  | "unit";

export interface Order {
  readonly code: number;
  /** The vocabulary's abbreviation, with -> for its arrow. */
  readonly mnemonic: string;
  readonly operand: Operand;
  readonly summary: string;
  readonly group: string;
  /** The part of its time that does not depend on its operands. */
  readonly microseconds: number;
  readonly evidence: Evidence;
}

const VOCABULARY = "MANIAC II vocabulary, 5 June 1956";
const DOCUMENTED: Evidence = { grade: "documented", source: VOCABULARY };
const derived = (what: string): Evidence => ({ grade: "derived", source: `${VOCABULARY}; ${what} is inferred` });
const ours = (what: string): Evidence => ({ grade: "reconstructed", source: `${VOCABULARY}; ${what} is our own` });

const FRAMING = ours("the form on tape");
const TAPE = ours("the meaning of X");
const ALIGNING = derived("the lining up of exponents");
const MULTIPLY = 43 * SHIFT;
const DIVIDE = 44 * ADD + 43 * SHIFT + 2 * MOVE;
const ROOT = 44 * (2 * SHIFT + ADD) + COMPLEMENT + EXPONENT_ADD;

const OPERAND_TIME: Readonly<Record<Operand, number>> = {
  none: 0,
  R: MOVE,
  fetch: FETCH,
  read: FETCH,
  write: FETCH,
  substitute: 2 * FETCH,
  transfer: MOVE,
  number: 0,
  unit: FETCH,
};

type Row = readonly [code: number, mnemonic: string, operand: Operand, work: number, summary: string, Evidence?];

const GROUPS: Readonly<Record<string, readonly Row[]>> = {
  "Input and output": [
    [0x90, "RH", "unit", 0, "Read one hexad from paper tape into X", FRAMING],
    [0x91, "RW", "unit", 0, "Read one word from paper tape into X", FRAMING],
    [0x92, "PH", "unit", 0, "Punch one hexad from X", FRAMING],
    [0x93, "PW", "unit", 0, "Punch the word at X", FRAMING],
    [
      0x94,
      "FPr",
      "unit",
      18 * FETCH,
      "Print one line, whose matrix is the 19 words from X",
      ours("the matrix's layout"),
    ],
    [0x95, "SFP", "none", 0, "Space the fast printer", ours("the distance")],
    [0x96, "Flx", "unit", 0, "Type the word at X, and punch it if the Flexopunch is on", ours("the typed form")],
    [0x97, "RC", "none", 0, "Return the Flexowriter's carriage"],
  ],
  "Sense lights": [
    [0x9c, "SS0", "number", MOVE, "Turn off the lights that match ones in X"],
    [0x9d, "SS1", "number", MOVE, "Turn on the lights that match ones in X"],
    [0x9e, "Sn", "number", MOVE, "Skip if any light that matches a one in X is off"],
    [0x9f, "Sn.2", "number", MOVE, "The same as Sn"],
  ],
  Loading: [
    [0xa0, "Mm->U", "fetch", 0, "Magnitude of the word at X to U"],
    [0xa1, "MR->U", "R", 0, "Magnitude of R to U"],
    [0xa2, "-Mm->U", "fetch", 0, "Negative magnitude of the word at X to U"],
    [0xa3, "-MR->U", "R", 0, "Negative magnitude of R to U"],
    [0xa4, "m->U", "fetch", 0, "The word at X to U"],
    [0xa5, "R->U", "R", 0, "R to U"],
    [0xa6, "-m->U", "fetch", 0, "Negative of the word at X to U"],
    [0xa7, "-R->U", "R", 0, "Negative of R to U"],
  ],
  Adding: [
    [0xa8, "+", "fetch", ADD, "Add in fixed point"],
    [0xa9, "+R", "R", ADD, "Add R in fixed point"],
    [0xaa, "-", "fetch", ADD, "Subtract in fixed point"],
    [0xab, "-R", "R", ADD, "Subtract R in fixed point"],
    [0xac, "F+", "fetch", ADD + EXPONENT_ADD, "Add in floating point", ALIGNING],
    [0xad, "F+R", "R", ADD + EXPONENT_ADD, "Add R in floating point", ALIGNING],
    [0xae, "F-", "fetch", ADD + EXPONENT_ADD, "Subtract in floating point", ALIGNING],
    [0xaf, "F-R", "R", ADD + EXPONENT_ADD, "Subtract R in floating point", ALIGNING],
  ],
  "B registers": [1, 2, 3].flatMap((n: number): Row[] => [
    [0xb0 + n, `SB${n}`, "read", 0, `Set B${n} to the left address of the word at X`],
    [0xb4 + n, `CB${n}`, "read", ADD, `Add that address to B${n}, and copy B${n} to both addresses of S`],
    [0xb8 + n, `CB${n}C`, "read", ADD, `Add that address to B${n}; skip unless B${n} equals the right address`],
  ]),
  Moving: [
    [0xbc, "StS", "write", 0, "Store S"],
    [0xbd, "S->U", "none", MOVE, "S to U"],
    [0xbe, "StU", "write", 0, "Store U"],
    [0xbf, "U->R", "none", MOVE, "U to R"],
    [0xc0, "m->R", "read", 0, "The word at X to R"],
    [0xc1, "m->R.2", "read", 0, "The same as m->R"],
    [0xc2, "StR", "write", 0, "Store R"],
    [0xc3, "E", "fetch", MOVE, "Extract: where R has ones, U takes the bits of the word at X"],
    [0xc4, "SLP", "substitute", 0, "Put the pathfinder into the left address of the word at X"],
    [0xc5, "SRP", "substitute", 0, "Put the pathfinder into the right address of the word at X"],
    [0xc6, "SLU", "substitute", 0, "Put U's left address into that of the word at X"],
    [0xc7, "SRU", "substitute", 0, "Put U's right address into that of the word at X"],
  ],
  Transfers: [
    ["", ""],
    ["Ov", " if overflow is on, turning it off"],
    ["P", " if U's sign is plus"],
    ["Z", " if U's magnitude is zero"],
  ].flatMap(([suffix, condition]: string[], index: number): Row[] => [
    [0xc8 + 2 * index, `TL${suffix}`, "transfer", 0, `Transfer to the left half of X${condition}`],
    [0xc9 + 2 * index, `TR${suffix}`, "transfer", 0, `Transfer to the right half of X${condition}`],
  ]),
  "Multiplying and dividing": [
    [0xd1, "Nm", "none", 0, "Normalize UR, by three shifts of 16 at most", derived("the normal form")],
    [0xd2, "Rnd", "none", ADD, "Round U by the first bit of R"],
    [0xd4, "X", "fetch", MULTIPLY, "Multiply, into UR"],
    [0xd5, "XN", "fetch", MULTIPLY, "Multiply and normalize"],
    [0xd6, "XR", "fetch", MULTIPLY + ADD, "Multiply and round"],
    [0xd7, "XNR", "fetch", MULTIPLY + ADD, "Multiply, normalize and round"],
    [0xd8, "Dv", "fetch", DIVIDE, "Divide UR in fixed point: rounded quotient to U, remainder to R"],
    [0xd9, "FDv", "fetch", DIVIDE, "Divide UR in floating point", derived("the shifting of the dividend")],
    [0xda, "SqR", "none", ROOT, "Square root of U", derived("the handling of an odd exponent")],
  ],
  "Signs and shifts": [
    [0xe0, "CSU", "none", COMPLEMENT, "Change the sign of U"],
    [0xe1, "CSR", "none", COMPLEMENT, "Change the sign of R"],
    [0xe2, "PSU", "none", COMPLEMENT, "Make U's sign plus"],
    [0xe3, "PSR", "none", COMPLEMENT, "Make R's sign plus"],
    [0xe8, "L", "number", 0, "Shift U's magnitude left; a lost one turns overflow on"],
    [0xe9, "LL", "number", 0, "Rotate the magnitudes of U and R left; a one leaving U turns overflow on"],
    [0xea, "LgL", "number", 0, "Rotate all of U and R's magnitude left"],
    [0xec, "R", "number", 0, "Shift U's magnitude right"],
    [0xed, "LR", "number", 0, "Shift the magnitudes of U and R right"],
    [0xee, "LgR", "number", 0, "Shift all of U right"],
  ],
  "Magnetic tape": [
    [0xf0, "DT", "unit", 0, "Dump a block on tape, as the control word at X says", TAPE],
    [0xf2, "CT", "unit", 0, "Call a block from tape", TAPE],
    [0xf4, "CTB", "unit", 0, "Call a block from tape backwards", TAPE],
    [0xf6, "AT", "number", 0, "Advance a tape: X is 1000 times the unit plus the number of blocks", TAPE],
    [0xf8, "BT", "number", 0, "Backspace a tape likewise", TAPE],
  ],
  Stopping: [[0xff, "Stop", "none", 0, "Stop, as does every code that is not in this table"]],
};

export const STOP_CODE = 0xff;

/** The vocabulary of 5 June 1956. A code with its first bit cleared is the same order with a red breakpoint tag. */
export const ORDERS: readonly Order[] = Object.entries(GROUPS)
  .flatMap(([group, rows]): Order[] =>
    rows.map(
      ([code, mnemonic, operand, work, summary, evidence = DOCUMENTED]: Row): Order => ({
        code,
        mnemonic,
        operand,
        summary,
        group,
        microseconds: INSTRUCTION + OPERAND_TIME[operand] + work,
        evidence,
      }),
    ),
  )
  .sort((a: Order, b: Order): number => a.code - b.code);

const BY_CODE: ReadonlyMap<number, Order> = new Map(ORDERS.map((order: Order) => [order.code, order]));

/** The order with this code, tagged or not; undefined for the unnamed stops. */
export function orderOf(code: number): Order | undefined {
  return BY_CODE.get(code | 0x80);
}
