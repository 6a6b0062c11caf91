/** The logic unit, and the G unit that sums up a group (memorandum, paragraphs 7 and 9). */
import { FUNCTIONS } from "../layout.js";
import { NOTHING } from "./signals.js";

/** The unit's three one-bit outputs, numbered as the states of G that they lead to. */
export const K = 1;
export const L = 2;
export const M = 3;

const PARITY = FUNCTIONS.indexOf("PARITY0000");
const SELECT = FUNCTIONS.indexOf("P");
const SELECT_IF = FUNCTIONS.indexOf("PIFGT");
const ADD = FUNCTIONS.indexOf("ADD");

/** By state. Bits 0-1 are the state itself; bits 2-7 mean >, ≥, =, ≤, < and ≠. */
export const G_BYTES: readonly number[] = [0x00, 0x71, 0x9c, 0xc7];

/** A row for each state of G gives its next state on k, l and m. They are packed two bits to an entry. */
function packed(rows: readonly (readonly number[])[]): number {
  return rows.flatMap((row) => [0, ...row]).reduce((all, next, at) => all | (next << (2 * at)), 0);
}

// biome-ignore format: a matrix to a line. Only the last is documented
const MATRICES = {
  zero: packed([[1, 2, 3], [1, 3, 3], [3, 2, 3], [3, 3, 3]]),
  parity: packed([[1, 2, 3], [3, 1, 1], [1, 2, 3], [1, 3, 3]]),
  comparison: packed([[1, 2, 3], [1, 1, 1], [1, 2, 3], [3, 3, 3]]),
};

export function matrixOf(code: number): number {
  return code < PARITY ? MATRICES.zero : code < SELECT ? MATRICES.parity : MATRICES.comparison;
}

export function nextG(matrix: number, state: number, flag: number): number {
  return (matrix >> ((state << 3) | (flag << 1))) & 3;
}

export function compare(p: number, q: number): number {
  return p > q ? K : p === q ? L : M;
}

/** Whether one of the six relations, in the order of G's byte, holds for this outcome. */
export function holds(relation: number, outcome: number): boolean {
  return (G_BYTES[outcome] & (0x20 >> relation)) !== 0;
}

/** The byte that a function gives, or NOTHING. `ones` is a byte of the sources' size. */
export function result(code: number, p: number, q: number, modulus: number, ones: number): number {
  if (code < SELECT) {
    return (
      ((code & 8 ? ~p & ~q : 0) | (code & 4 ? ~p & q : 0) | (code & 2 ? p & ~q : 0) | (code & 1 ? p & q : 0)) & ones
    );
  }
  if (code >= ADD) {
    if (code <= ADD + 1) return (code === ADD ? p + q : (p + q) & 255) % modulus;
    return ((code === ADD + 2 ? p - q : q - p) + 256 * modulus) % modulus;
  }
  if (code < SELECT_IF) return code === SELECT ? p : code === SELECT + 1 ? q : (code === SELECT + 2) === p > q ? p : q;
  const fromP = code < SELECT_IF + 6;
  return holds(code - SELECT_IF - (fromP ? 0 : 6), compare(p, q)) ? (fromP ? p : q) : NOTHING;
}

/** Which of k, l and m is on. */
export function outcome(code: number, p: number, q: number, byte: number, ones: number): number {
  if (code >= SELECT) return compare(p, q);
  if (byte === 0) return L;
  if (code < PARITY) return byte === ones ? K : M;
  return (0x6996 >> ((byte ^ (byte >> 4)) & 15)) & 1 ? K : M;
}
