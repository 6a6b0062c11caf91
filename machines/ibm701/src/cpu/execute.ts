import { operationOf } from "../instructions.js";
import type { Processor } from "../state.js";

const USUAL_CYCLES = Uint8Array.from({ length: 32 }, (_, code) => operationOf(code << 12).cycles[0]);
const SHORT_CYCLES = Uint8Array.from({ length: 32 }, (_, code) => operationOf(code << 12).cycles[1]);
const UP = Float64Array.from({ length: 256 }, (_, places) => 2 ** places);
const DOWN = UP.map((power) => 1 / power);

/** The most orders in one call, which keeps the count of cycles a small integer. */
export const LONGEST_RUN = 2 ** 22;

/** `execute` ran out its budget. */
export const SPENT = -1;

function modulo(value: number, power: number): number {
  return value - Math.floor(value / power) * power;
}

/** A shift takes one cycle and another for every eight places, if that is longer than its least time (Table I, note 8). */
function shiftDelay(places: number, least: number): number {
  return Math.max(0, 1 + ((places + 7) >> 3) - least);
}

/**
 * Obeys `first`, which stands for the order at the counter, and those after it: at most `budget` in all. Returns SPENT,
 * or an order that needs the rest of the machine: STOP, a DIV that fails, or codes 24-31. That order has been counted
 * and timed, and the counter is past it.
 */
export function execute(cpu: Processor, cells: Int32Array, budget: number, first: number): number {
  // V8 folds local constants and builds a jump table from literal cases. Going through the module halves the speed.
  const SIGN = 0x20000;
  const HIGH = 0x1ffff;
  const LOW = 0x3ffff;
  const TWO_17 = 2 ** 17;
  const TWO_18 = 2 ** 18;
  const TWO_35 = 2 ** 35;
  const TWO_37 = 2 ** 37;
  const usualCycles = USUAL_CYCLES;
  const shortCycles = SHORT_CYCLES;

  let counter = cpu.counter | 0;
  let acSign = cpu.acSign | 0;
  let acHigh = cpu.acHigh | 0;
  let acLow = cpu.acLow | 0;
  let mqHigh = cpu.mqHigh | 0;
  let mqLow = cpu.mqLow | 0;
  let overflow = cpu.overflow | 0;
  let hurried = cpu.hurried | 0;
  let left = budget | 0;
  let cycles = 0;
  let unfinished = SPENT;

  orders: for (let order = first | 0; left !== 0; order = cells[counter]) {
    const code = (order >> 12) & 31;
    const x = order & 0xfff;
    let time = usualCycles[code];
    if (hurried !== 0) {
      hurried = (hurried - 1) | 0;
      time = shortCycles[code];
    }
    cycles = (cycles + time) | 0;
    counter = (counter + 1) & 0xfff;
    left = (left - 1) | 0;

    switch (code) {
      case 1: // TR
        counter = x;
        break;
      case 2: // TR OV
        if (overflow !== 0) counter = x;
        overflow = 0;
        break;
      case 3: // TR +
        if (acSign === 0) counter = x;
        break;
      case 4: // TR 0
        if ((acHigh | acLow) === 0) counter = x;
        break;
      case 8: // NO OP
        break;

      case 6: // R SUB
      case 10: {
        // R ADD
        const high = cells[order < SIGN ? x : x & 0xffe];
        acSign = (high ^ (order << 3)) & SIGN;
        acHigh = high & HIGH;
        acLow = order < SIGN ? 0 : cells[x | 1];
        break;
      }
      case 5: // SUB
      case 7: // SUB AB
      case 9: // ADD
      case 11: {
        // ADD AB. In all these codes the 4 bit means subtract, and in the last four the 2 bit means magnitude.
        const high = cells[order < SIGN ? x : x & 0xffe];
        const low = order < SIGN ? 0 : cells[x | 1];
        if ((((high & ~(order << 4)) ^ (order << 3)) & SIGN) === acSign) {
          const sum = acLow + low;
          const addend = (high & HIGH) + (sum >> 18);
          overflow |= ((acHigh & HIGH) + addend) >> 17;
          acHigh = (acHigh + addend) & 0x7ffff;
          acLow = sum & LOW;
        } else {
          let difference = acLow - low;
          acHigh = acHigh - (high & HIGH) + (difference >> 18);
          // A zero result keeps the accumulator's sign.
          if (acHigh < 0) {
            difference = (0 - (difference & LOW)) | 0;
            acHigh = ((difference >> 18) - acHigh) | 0;
            acSign ^= SIGN;
          }
          acLow = difference & LOW;
        }
        break;
      }

      case 12: // STORE
        if (order < SIGN) cells[x] = acSign | (acHigh & HIGH);
        else {
          cells[x & 0xffe] = acSign | (acHigh & HIGH);
          cells[x | 1] = acLow;
        }
        break;
      case 13: // STORE A, EXTR
        if (order < SIGN) cells[x] = (cells[x] & 0x3f000) | (acHigh & 0xfff);
        else {
          cells[x & 0xffe] &= acSign | (acHigh & HIGH);
          cells[x | 1] &= acLow;
        }
        break;
      case 14: // STORE MQ
        if (order < SIGN) cells[x] = mqHigh;
        else {
          cells[x & 0xffe] = mqHigh;
          cells[x | 1] = mqLow;
        }
        break;
      case 15: // LOAD MQ
        mqHigh = cells[order < SIGN ? x : x & 0xffe];
        mqLow = order < SIGN ? 0 : cells[x | 1];
        break;

      case 16: // MPY
      case 17: {
        // MPY R. The multiplicand times either part of MQ has at most 53 bits, so doubles hold it exactly.
        const high = cells[order < SIGN ? x : x & 0xffe];
        const factor = (high & HIGH) * TWO_18 + (order < SIGN ? 0 : cells[x | 1]);
        const lower = factor * mqLow;
        const carry = Math.floor(lower / TWO_18);
        const upper = factor * (mqHigh & HIGH) + carry;
        const product = Math.floor(upper / TWO_17);
        acSign = (high ^ mqHigh) & SIGN;
        mqLow = (lower - carry * TWO_18) | 0;
        mqHigh = acSign | (upper - product * TWO_17);
        const rounded = product + (code & (mqHigh >> 16) & 1);
        acHigh = (rounded / TWO_18) | 0;
        acLow = (rounded - acHigh * TWO_18) | 0;
        hurried = 12;
        break;
      }
      case 18: {
        // DIV, as two steps of long division.
        const high = cells[order < SIGN ? x : x & 0xffe];
        const divisor = (high & HIGH) * TWO_18 + (order < SIGN ? 0 : cells[x | 1]);
        const dividend = acHigh * TWO_18 + acLow;
        if (dividend >= divisor) {
          unfinished = order;
          break orders;
        }
        const upper = dividend * TWO_17 + (mqHigh & HIGH);
        const digit = (upper / divisor) | 0;
        const lower = (upper - digit * divisor) * TWO_18 + mqLow;
        mqLow = (lower / divisor) | 0;
        mqHigh = ((acSign ^ high) & SIGN) | digit;
        const remainder = lower - mqLow * divisor;
        acHigh = (remainder / TWO_18) | 0;
        acLow = (remainder - acHigh * TWO_18) | 0;
        hurried = 12;
        break;
      }
      case 19: {
        // ROUND
        const sum = acLow + ((mqHigh >> 16) & 1);
        overflow |= ((acHigh & HIGH) + (sum >> 18)) >> 17;
        acHigh = (acHigh + (sum >> 18)) & 0x7ffff;
        acLow = sum & LOW;
        break;
      }

      case 20: // L LEFT
      case 22: {
        // A LEFT. Scaling a double by a power of two is exact.
        const scale = UP[x & 255];
        let ac = modulo((acHigh * TWO_18 + acLow) * scale, TWO_37);
        if (((acHigh & HIGH) * TWO_18 + acLow) * scale >= TWO_35) overflow = 1;
        if (code === 20) {
          const shifted = ((mqHigh & HIGH) * TWO_18 + mqLow) * scale;
          const out = Math.floor(shifted / TWO_35);
          const mq = shifted - out * TWO_35;
          const top = (mq / TWO_18) | 0;
          if (out >= TWO_35) overflow = 1;
          ac += modulo(out, TWO_37);
          acSign = mqHigh & SIGN;
          mqHigh = acSign | top;
          mqLow = (mq - top * TWO_18) | 0;
        }
        acHigh = (ac / TWO_18) | 0;
        acLow = (ac - acHigh * TWO_18) | 0;
        cycles = (cycles + shiftDelay(x & 255, time)) | 0;
        break;
      }
      case 21: {
        // L RIGHT
        const scale = DOWN[x & 255];
        const shifted = (acHigh * TWO_18 + acLow) * scale;
        const ac = Math.floor(shifted);
        const mq = Math.floor((shifted - ac) * TWO_35) + Math.floor(((mqHigh & HIGH) * TWO_18 + mqLow) * scale);
        const top = (mq / TWO_18) | 0;
        mqHigh = acSign | top;
        mqLow = (mq - top * TWO_18) | 0;
        acHigh = (ac / TWO_18) | 0;
        acLow = (ac - acHigh * TWO_18) | 0;
        cycles = (cycles + shiftDelay(x & 255, time)) | 0;
        break;
      }
      case 23: {
        // A RIGHT
        const places = x & 255;
        if (places < 18) {
          acLow = ((acLow >> places) | (acHigh << (18 - places))) & LOW;
          acHigh >>= places;
        } else {
          const rest = Math.min(places - 18, 31);
          acLow = (acHigh >> rest) & LOW;
          acHigh = (acHigh >> rest) >> 18;
        }
        cycles = (cycles + shiftDelay(places, time)) | 0;
        break;
      }

      default:
        unfinished = order;
        break orders;
    }
  }

  cpu.counter = counter;
  cpu.acSign = acSign;
  cpu.acHigh = acHigh;
  cpu.acLow = acLow;
  cpu.mqHigh = mqHigh;
  cpu.mqLow = mqLow;
  cpu.overflow = overflow;
  cpu.hurried = hurried;
  cpu.instructions += budget - left;
  cpu.microseconds += 12 * cycles;
  return unfinished;
}
