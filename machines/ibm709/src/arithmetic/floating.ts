/**
 * Floating-point arithmetic, following the steps in the Reference Manual, pp. 32-37. Each function returns its time in
 * cycles, with any spill code above it from bit 8.
 */
import { BITS, type Cpu } from "../state.js";
import { DIVIDE_CHECK } from "./fixed.js";
import { multiplyHalfCycles } from "./timing.js";

const { HALF, SIGN, MAGNITUDE, AC_HIGH } = BITS;
const FRACTION = 0o777777777;
const TWO_27 = 0o1000000000;
const POSITION_9 = 0o400000000;

/** The bits of a spill code, which a trap stores in positions 14-17 of location 0. */
export const SPILL = { mq: 1, ac: 2, overflow: 4, divide: 8 } as const;
const { mq: MQ_SPILL, ac: AC_SPILL, overflow: OVERFLOW, divide: DIVIDE_SPILL } = SPILL;

export function floatingAdd(cpu: Cpu, high: number, low: number, normalize: boolean): number {
  const acHigh = cpu.acHigh;
  let characteristic = (high >> 9) & 255;
  let places = characteristic - (acHigh >> 9);
  let sign = cpu.acSign;
  let fraction = ((acHigh & 511) << 18) | cpu.acLow;
  let otherSign = high & SIGN;
  let other = ((high & 511) << 18) | low;
  if (places < 0) {
    // The interchange of step 3 turns P into a minus sign and loses Q.
    const larger = fraction;
    fraction = other;
    other = larger;
    sign = otherSign;
    otherSign = cpu.acSign | (acHigh & SIGN);
    characteristic = (acHigh >> 9) & 255;
    places = -places & 255;
  }
  let extension = 0;
  if (places < 27) {
    extension = (fraction << (27 - places)) & FRACTION;
    fraction >>= places;
  } else {
    extension = places < 54 ? fraction >> (places - 27) : 0;
    fraction = 0;
  }
  let cycles = places > 10 && places < 64 ? 5 + (((places + 1) / 12) | 0) : 5;

  if (sign === otherSign) {
    fraction += other;
    const carry = fraction >> 27;
    extension = (((fraction & carry) << 27) | extension) >> carry;
    fraction >>= carry;
    characteristic += carry;
  } else if (other > fraction) {
    sign = otherSign;
    fraction = other - fraction + ((0 - extension) >> 31);
    extension = (0 - extension) & FRACTION;
  } else fraction -= other;

  if (normalize) {
    cycles++;
    if (fraction < POSITION_9) {
      if (fraction | extension) {
        const shift = fraction ? Math.clz32(fraction) - 5 : Math.clz32(extension) + 22;
        fraction = shift < 27 ? (fraction << shift) | (extension >> (27 - shift)) : extension << (shift - 27);
        extension = shift < 27 ? (extension << shift) & FRACTION : 0;
        characteristic -= shift;
        if (shift > 3) cycles = Math.min(cycles + (((shift + 8) / 12) | 0), 15);
      } else characteristic = 0;
    }
  }
  return cycles | deliver(cpu, sign, characteristic, fraction, extension, (characteristic | fraction) === 0);
}

export function floatingMultiply(cpu: Cpu, high: number, low: number, normalize: boolean): number {
  const { mqHigh, mqLow } = cpu;
  const sign = (mqHigh ^ high) & SIGN;
  if (((high & MAGNITUDE) | low) === 0) return 2 | deliver(cpu, sign, 0, 0, 0, true);
  let characteristic = ((mqHigh >> 9) & 255) + ((high >> 9) & 255) - 128;
  const multiplicand = ((high & 511) << 18) | low;
  const multiplier = ((mqHigh & 511) << 18) | mqLow;
  let extension = Math.imul(multiplicand, multiplier) & FRACTION;
  // The double may have lost the 54-bit product's last bit, which the added half makes harmless.
  let fraction = ((multiplicand * multiplier - extension) / TWO_27 + 0.5) | 0;
  const zero = normalize && fraction === 0;
  if (zero) characteristic = 0;
  else if (normalize) {
    const shift = 1 - (fraction >> 26);
    fraction = (fraction << shift) | ((extension >> 26) & shift);
    extension = (extension << shift) & FRACTION;
    characteristic -= shift;
  }
  const cycles = 4 + (multiplyHalfCycles(mqHigh, mqLow, 27) >> 1);
  return cycles | deliver(cpu, sign, characteristic, fraction, extension, zero);
}

export function floatingDivide(cpu: Cpu, high: number, low: number): number {
  const divisor = ((high & 511) << 18) | low;
  const fraction = ((cpu.acHigh & 511) << 18) | cpu.acLow;
  const sign = (cpu.acSign ^ high) & SIGN;
  if (fraction >= 2 * divisor || fraction === 0) {
    cpu.mqHigh = sign;
    cpu.mqLow = 0;
    if (fraction >= 2 * divisor) return DIVIDE_CHECK;
    cpu.acSign = cpu.acHigh = cpu.acLow = 0;
    return 3;
  }
  const shift = ((divisor - 1 - fraction) >> 31) & 1;
  const characteristic = ((cpu.acHigh >> 9) & 255) + shift;
  // The dividend has only 27 significant bits, so it is exact; the remainder is small, so 32 bits are enough for it.
  const quotient = ((fraction * (TWO_27 >> shift)) / divisor) | 0;
  const remainder = ((fraction << (27 - shift)) - Math.imul(quotient, divisor)) | 0;
  const mqCharacteristic = characteristic - ((high >> 9) & 255) + 128;
  cpu.acHigh = (((characteristic - 27) << 9) & AC_HIGH) | (remainder >> 18);
  cpu.acLow = remainder & HALF;
  cpu.mqHigh = sign | ((mqCharacteristic & 255) << 9) | (quotient >> 18);
  cpu.mqLow = quotient & HALF;
  const spill = spillOf(characteristic - 27, mqCharacteristic);
  return spill ? 18 | ((spill | DIVIDE_SPILL) << 8) : 18;
}

export function floatingRound(cpu: Cpu): number {
  if (!(cpu.mqHigh & 0o400)) return 2;
  const before = cpu.acHigh;
  const low = cpu.acLow + 1;
  const high = before + (low >> 18);
  cpu.acLow = low & HALF;
  cpu.acHigh = ((high ^ before) & 0o1000 ? high | 0o400 : high) & AC_HIGH;
  // Diagnostic 9M05: there is no spill if P or Q was already on.
  return before < SIGN && high >= SIGN ? 2 | ((AC_SPILL | OVERFLOW) << 8) : 2;
}

/** Puts a double-length result in the AC and MQ, and returns its spill code in place. */
function deliver(
  cpu: Cpu,
  sign: number,
  characteristic: number,
  fraction: number,
  extension: number,
  normalZero: boolean,
): number {
  const mqCharacteristic = normalZero ? 0 : characteristic - 27;
  cpu.acSign = sign;
  cpu.acHigh = ((characteristic << 9) & AC_HIGH) | (fraction >> 18);
  cpu.acLow = fraction & HALF;
  cpu.mqHigh = sign | ((mqCharacteristic & 255) << 9) | (extension >> 18);
  cpu.mqLow = extension & HALF;
  return (characteristic | mqCharacteristic) >> 8 ? spillOf(characteristic, mqCharacteristic) << 8 : 0;
}

function spillOf(ac: number, mq: number): number {
  return (ac >> 8 ? AC_SPILL : 0) | (mq >> 8 ? MQ_SPILL : 0) | (ac > 255 || mq > 255 ? OVERFLOW : 0);
}
