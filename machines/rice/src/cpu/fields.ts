import type { DoubleLength } from "../arithmetic/double-length.js";
import { floatingAdd } from "../arithmetic/floating.js";
import type { Memory, State } from "../state.js";
import * as Registers from "../state.js";
import * as Time from "../timing.js";
import * as Word from "../word.js";
import { earlyTrap } from "./conditions.js";

const { U, R, S, X, ML, PF2, CC, TRAPPING_MODE, setFastRegister } = Registers;
const { ADDRESS, HALF, MANTISSA, SIGN, INDIRECT, MODIFIERS, MODIFIER_SHIFT, addAddresses, isStorage } = Word;
const { PULSE, READ, WRITE } = Time;

/** What field 4 reports, other than a trap's address. */
export const READY = 0;
export const UNFINISHED = -1;

/** A chain of indirect addresses may have no end, so one step follows only so many links. */
const LINKS_IN_A_STEP = 16;

/** The part of field 4 that an indirect word replaces. */
const REFERENCE = INDIRECT | MODIFIERS | ADDRESS;
const MINUS_ONE = 0o77776;

/** The sign options of fields 1 and 4: 1 negates, 2 takes the magnitude, 3 its negative. The exponent is spared. */
export function inflect(cells: Int32Array, register: number, option: number): void {
  if (option !== (cells[register] & SIGN ? 3 : 2)) {
    cells[register] ^= MANTISSA;
    cells[register + 1] ^= HALF;
  }
}

/** Brings a fast register to U. */
export function field1(state: State, field: number, ap1: boolean): void {
  const cells = state.cells;
  const register = field & 7;
  if (field & 0o40) {
    const value = state.b[register];
    const negative = value & 0o40000;
    cells[U] = negative ? MANTISSA : 0;
    cells[U + 1] = negative ? value | (HALF ^ ADDRESS) : value;
  } else {
    cells[U] = cells[register << 1];
    // |Z| and -|Z| stand for +1 and -1 (AP1-AP2 Programming, section I.3).
    cells[U + 1] = (field & 0o27) === 0o20 && ap1 ? 1 : cells[(register << 1) | 1];
  }
  if ((field & 0o47) !== 1) state.mantissaSpill = state.exponentSpill = 0;
  if (field & 0o30) inflect(cells, U, (field >> 3) & 3);
}

/** Adds every B register that I names into its address. Returns the time taken. */
export function modify(state: State): number {
  const field = state.right;
  let m = field & ADDRESS;
  let time = 0;
  for (let chosen = (field & MODIFIERS) >> MODIFIER_SHIFT; chosen !== 0; chosen &= chosen - 1) {
    m = addAddresses(m, state.b[31 - Math.clz32(chosen & -chosen)]);
    time += PULSE;
  }
  state.right = (field & ~ADDRESS) | m;
  return time;
}

/** Forms the final address where there may be indirect words or control-tag traps on the way. */
export function followChain({ owner: state, watcher }: Memory): number {
  const { cells, tags } = state;
  for (let links = 0; links < LINKS_IN_A_STEP; links++) {
    if (cells[ML] & TRAPPING_MODE && earlyTrap(state) !== READY) return earlyTrap(state);
    const time = modify(state);
    state.microseconds += time;
    if ((state.right & INDIRECT) === 0) return READY;
    const m = state.right & ADDRESS;
    const stored = isStorage(m);
    if (stored) watcher?.read(m);
    state.controlTag = stored ? tags[m] : 0;
    state.microseconds += stored ? READ : PULSE;
    state.right = (state.right & ~REFERENCE) | (cells[2 * m + 1] & REFERENCE);
  }
  return UNFINISHED;
}

export function store({ owner: state, watcher }: Memory, address: number, register: number, tag: number): void {
  const cells = state.cells;
  if (isStorage(address)) {
    if (watcher !== null) watcher.write(address);
    cells[address << 1] = cells[register];
    cells[(address << 1) | 1] = cells[register + 1];
    state.tags[address] = tag;
    state.microseconds += WRITE;
  } else {
    setFastRegister(state, address, cells[register], cells[register + 1]);
    state.microseconds += PULSE;
  }
}

/** Class 2 of the 1958 code: by Op1, Op3 and Op4, it stores, substitutes, adds to memory or only sets the tag. */
export function toMemory(memory: Memory, wide: DoubleLength, digits: number, rounding: number): void {
  const state = memory.owner;
  const { cells } = state;
  const m = state.right & ADDRESS;
  const op1 = digits >> 6;
  const part = (digits >> 3) & 7;
  const tagging = digits & 7;
  const tag = tagging < 4 ? tagging : tagging === 4 ? state.arithmeticTag : state.tags[m];
  if (op1 === 1) {
    if (part === 2) cells[S] = cells[U];
    else cells[S + 1] ^= (cells[S + 1] ^ cells[U + 1]) & (part === 1 ? HALF : ADDRESS);
  }
  if (op1 === 2) floatingAdd(state, wide, false, rounding);
  store(memory, m, op1 >= 4 ? 2 * m : op1 === 1 ? S : U, tag);
}

/** Any change of CC but its normal step leaves the old value in PF2. */
export function setB({ cells, b }: State, register: number, value: number): void {
  if (register === CC) cells[PF2] = b[CC];
  b[register] = value;
}

/** Files U or R in a fast register, or changes a B register. */
export function field3(state: State, action: number, register: number, ap1: boolean): void {
  const cells = state.cells;
  const from = action & 1 ? R : U;
  if (action < 2) {
    // R→Z clears R (AP1-AP2 Programming, section I.3).
    if (register === 0 && ap1) cells[R] = cells[R + 1] = 0;
    else if (register << 1 !== from) setFastRegister(state, register, cells[from], cells[from + 1]);
  } else if (action === 4 || action === 5 || action === 7) {
    setB(state, register, (action === 7 ? state.right : cells[from + 1]) & ADDRESS);
  } else {
    setB(state, register, addAddresses(state.b[register], action === 2 ? 1 : action === 3 ? cells[X] : MINUS_ONE));
  }
}
