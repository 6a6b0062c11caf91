/** Shifts (Reference Manual, pp. 37-38). A long shift is made in steps that fit within a half word. */
import { BITS, type Cpu } from "../state.js";

const { HALF, SIGN, MAGNITUDE, AC_HIGH } = BITS;
const LONGEST_STEP = 17;

/** Shifts the accumulator left by one step, with `entering` coming in at position 35. */
function stepLeft(cpu: Cpu, places: number, entering: number): void {
  cpu.acOverflow |= (cpu.acHigh & MAGNITUDE) >> (17 - places);
  cpu.acHigh = ((cpu.acHigh << places) | (cpu.acLow >> (18 - places))) & AC_HIGH;
  cpu.acLow = ((cpu.acLow << places) | entering) & HALF;
}

function stepRight(cpu: Cpu, places: number): void {
  cpu.acLow = ((cpu.acHigh << (18 - places)) | (cpu.acLow >> places)) & HALF;
  cpu.acHigh >>= places;
}

export function accumulatorLeft(cpu: Cpu, places: number): void {
  for (let left = places; left > 0; left -= LONGEST_STEP) stepLeft(cpu, Math.min(left, LONGEST_STEP), 0);
}

export function accumulatorRight(cpu: Cpu, places: number): void {
  for (let left = places; left > 0; left -= LONGEST_STEP) stepRight(cpu, Math.min(left, LONGEST_STEP));
}

/** `width` is how much of the MQ's high half takes part: 17 bits for LLS, or 18 with the sign for LGL. */
export function longLeft(cpu: Cpu, places: number, width: number): void {
  const moving = (1 << width) - 1;
  for (let left = places; left > 0; left -= LONGEST_STEP) {
    const step = Math.min(left, LONGEST_STEP);
    stepLeft(cpu, step, (cpu.mqHigh & moving) >> (width - step));
    cpu.mqHigh = (cpu.mqHigh & SIGN & ~moving) | (((cpu.mqHigh << step) | (cpu.mqLow >> (18 - step))) & moving);
    cpu.mqLow = (cpu.mqLow << step) & HALF;
  }
}

export function longRight(cpu: Cpu, places: number, width: number): void {
  const moving = (1 << width) - 1;
  for (let left = places; left > 0; left -= LONGEST_STEP) {
    const step = Math.min(left, LONGEST_STEP);
    const high = cpu.mqHigh & moving;
    cpu.mqLow = ((high << (18 - step)) | (cpu.mqLow >> step)) & HALF;
    cpu.mqHigh = (cpu.mqHigh & SIGN & ~moving) | (((cpu.acLow << (width - step)) | (high >> step)) & moving);
    stepRight(cpu, step);
  }
}

export function rotateMq(cpu: Cpu, places: number): void {
  const turn = places % 36;
  const high = turn < 18 ? cpu.mqHigh : cpu.mqLow;
  const low = turn < 18 ? cpu.mqLow : cpu.mqHigh;
  const step = turn % 18;
  cpu.mqHigh = ((high << step) | (low >> (18 - step))) & HALF;
  cpu.mqLow = ((low << step) | (high >> (18 - step))) & HALF;
}
