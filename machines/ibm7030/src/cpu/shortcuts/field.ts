/**
 * A shortcut (see loop.ts) for the commonest variable-field instructions: L, +, ST, M+, M+1, K, KF, and C and CM with
 * eight-bit bytes, on binary fields of up to 32 bits. The first six also take a longer field that holds only zeros
 * before its last 32 bits. It declines whatever would raise LC or PF or change a sign.
 */
import { connected, onesIn } from "../../arithmetic/binary.js";
import { addToValue, indexed } from "../addressing.js";
import { setIndexResult } from "../indicators.js";
import { EXTRA, serialTime } from "../timing.js";

const DECLINED = -1;

// Cells.
const LEFT_ZEROS = 14;
const ALL_ONES = 15;
const ACC = 16;
const SIGN = 20;
const INDICATORS = 23;

// Indicators.
const DATA_FLAGS = 0x1c000000;
const TO_MEMORY = 0x100;
const RESULT = 0xf0;
const COMPARISON = 0x0e;

/** The operations, of which the first four store. */
export const FIELD_SHORTCUTS: readonly string[] = ["ST", "M+1", "M+", "CM", "C", "L", "+", "K", "KF"];
const [STORE, COUNT, ADD_TO_MEMORY, CONNECT_TO_MEMORY, CONNECT, LOAD, ADD, COMPARE] = FIELD_SHORTCUTS.keys();

/** The 32 bits of storage that begin at a bit address. */
function bitsAt(cells: Int32Array, address: number): number {
  return (cells[address >>> 5] << address) | ((cells[(address >>> 5) + 1] >>> 1) >>> ~address);
}

/** The 32 accumulator bits from the offset leftward. The offset is at most 96. */
function windowAt(cells: Int32Array, offset: number): number {
  const at = ACC + 3 - (offset >> 5);
  return offset & 31 ? (cells[at] >>> offset) | (cells[at - 1] << -offset) : cells[at];
}

/** Inverts the accumulator bits that are ones in `bits`, placed at the offset. */
function flipAt(cells: Int32Array, offset: number, bits: number): void {
  const at = ACC + 3 - (offset >> 5);
  cells[at] ^= bits << offset;
  if (offset & 31) cells[at - 1] ^= bits >>> -offset;
}

function isClearLeftOfWindow(cells: Int32Array, offset: number): boolean {
  const at = ACC + 2 - (offset >> 5);
  if (at < ACC) return true;
  return cells[at] >>> offset === 0 && (at === ACC || (cells[ACC] | (at > ACC + 1 ? cells[ACC + 1] : 0)) === 0);
}

function resultOf(zero: boolean, negative: number): number {
  return (zero ? 0x40 : negative ? 0x80 : 0x20) | (negative << 4);
}

/** `from` and `to` bound the words that need no address check. */
type FieldShortcut = (first: number, second: number, operation: number, from: number, to: number) => number;

export function createFieldShortcut(cells: Int32Array): FieldShortcut {
  return (first, second, operation, from, to) => {
    const mode = second >>> 29;
    const whole = (second >>> 23) & 63 || 64;
    const length = Math.min(whole, 32);
    const offset = (second >>> 13) & 127;
    const byteSize = (second >>> 20) & 7 || 8;
    const connective = operation === CONNECT || operation === CONNECT_TO_MEMORY;
    const signBits = connective || second & 0x1000 ? 0 : byteSize;
    if (length <= signBits || offset > 96 || second & 15 || (connective && byteSize !== 8)) return DECLINED;
    if (whole > 32 && (mode === 4 || connective || operation > COMPARE)) return DECLINED;

    const index = 32 + 2 * (first & 15);
    const progressive = (mode & 3) !== 0;
    if (progressive && (index === 32 || ((mode & 3) !== 1 && cells[index + 1] >>> 18 < 2))) return DECLINED;
    const start = progressive ? cells[index] >>> 8 : indexed(cells, first >>> 8, first & 15);
    const address = start + whole - length;
    const at = address >>> 5;
    const stores = operation <= CONNECT_TO_MEMORY;
    if (mode === 4 ? stores : start >> 6 < from || (at + 1) >> 1 >= to) return DECLINED;
    if (whole > 32 && bitsAt(cells, start) >>> (64 - whole) !== 0) return DECLINED;

    const aligned = mode === 4 ? address << 8 : bitsAt(cells, address);
    const field = (aligned >>> -length) | 0;
    const bits = length - signBits;
    const mask = (-1 >>> -bits) | 0;
    const number = (field >>> signBits) | 0;
    const signShift = byteSize < 4 ? 4 - byteSize : 0;
    const signMask = (1 << signBits) - 1;
    const signByte = (field & signMask) << signShift;
    const negate = (second >>> 11) & 1;
    const negative = ((signByte >> 3) & 1) ^ negate;
    const accNegative = (cells[SIGN] >>> 27) & 1;
    const window = windowAt(cells, offset);

    // What the operation leaves in the field, and which indicators it changes, to what.
    let stored = 0;
    let changed = DATA_FLAGS | RESULT;
    let shown = (signByte & 7) << 26;
    if (operation === LOAD) {
      for (let cell = ACC; cell < ACC + 4; cell++) cells[cell] = 0;
      flipAt(cells, offset, number);
      cells[SIGN] = (cells[SIGN] & ~0x0f000000) | (negative << 27);
      shown |= resultOf(number === 0, negative);
    } else if (operation === STORE) {
      if (window & ~mask || !isClearLeftOfWindow(cells, offset)) return DECLINED;
      stored = (window << signBits) | ((((cells[SIGN] >>> 24) ^ (negate << 3)) >> signShift) & signMask);
      changed = RESULT;
      shown = resultOf(window === 0, accNegative ^ negate);
    } else if (operation === ADD) {
      const sum = negative === accNegative ? (window >>> 0) + (number >>> 0) : (window >>> 0) - (number >>> 0);
      if (sum < 0 || sum > 0xffffffff) return DECLINED;
      flipAt(cells, offset, window ^ sum);
      shown |= resultOf((cells[ACC] | cells[ACC + 1] | cells[ACC + 2] | cells[ACC + 3]) === 0, accNegative);
    } else if (operation === COUNT) {
      if (number === (negative ? 0 : mask)) return DECLINED;
      const sum = (number + (negative ? -1 : 1)) | 0;
      stored = (sum << signBits) | (field & signMask);
      shown |= resultOf(sum === 0, negative ^ negate);
    } else if (operation === ADD_TO_MEMORY) {
      const sum = negative === accNegative ? (number >>> 0) + (window >>> 0) : (number >>> 0) - (window >>> 0);
      if (sum < 0 || sum > mask >>> 0 || !isClearLeftOfWindow(cells, offset)) return DECLINED;
      stored = (sum << signBits) | (field & signMask);
      shown |= resultOf(sum === 0, negative ^ negate);
    } else if (connective) {
      stored = connected(field, window, (second >>> 9) & 15) & mask;
      if (operation === CONNECT) flipAt(cells, offset, (window ^ stored) & mask);
      cells[LEFT_ZEROS] = (Math.clz32(stored) + length - 32) << 8;
      cells[ALL_ONES] = onesIn(stored) << 13;
      changed = RESULT;
      shown = resultOf(stored === 0, 0);
    } else {
      if (operation === COMPARE && !isClearLeftOfWindow(cells, offset)) return DECLINED;
      const own = operation !== COMPARE ? (window & mask) >>> 0 : accNegative ? 0 - (window >>> 0) : window >>> 0;
      const difference = negative ? own + (number >>> 0) : own - (number >>> 0);
      changed = DATA_FLAGS | COMPARISON;
      shown |= difference < 0 ? 8 : difference === 0 ? 4 : 2;
    }
    cells[INDICATORS] = (cells[INDICATORS] & ~(changed | TO_MEMORY)) | shown | (stores ? TO_MEMORY : 0);
    if (stores) {
      const flipped = (field ^ stored) << -length;
      cells[at] ^= flipped >>> address;
      cells[at + 1] ^= (flipped << 1) << ~address;
    }

    const time = serialTime(((whole - signBits + 7) >> 3) + (signBits === 0 ? 0 : 1));
    if (!progressive) return time;
    cells[index] = addToValue(cells[index], mode & 4 ? 0 - (first >>> 8) : first >>> 8);
    if ((mode & 3) !== 1) cells[index + 1] -= 0x40000;
    setIndexResult(cells, cells[index], cells[index + 1]);
    return time + EXTRA.progressive;
  };
}
