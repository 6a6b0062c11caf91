/** The less common instructions that need only the registers and storage. */
import type { WordMemory } from "@bigiron/memory";
import { compare, multiplyVariable, round } from "../arithmetic/fixed.js";
import { floatingRound } from "../arithmetic/floating.js";
import { longLeft, longRight, rotateMq } from "../arithmetic/shifts.js";
import { BITS, type Cpu, skipIf } from "../state.js";
import { spill, storeTrapWord } from "./traps.js";

const { HALF, SIGN, MAGNITUDE, AC_HIGH, ADDRESS, TOP_THREE } = BITS;

/**
 * Performs an instruction whose effective address is `y` and whose halves are `high` and `low`. The counter has been
 * stepped. It returns any cycles taken beyond the instruction table's figure.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: most operations take no extra time and return nothing
export type Operation = (cpu: Cpu, memory: WordMemory, y: number, high: number, low: number) => number | void;

/** An operation on the word at Y. */
function withWord(action: (cpu: Cpu, high: number, low: number) => void): Operation {
  return (cpu, { cells }, y): void => action(cpu, cells[2 * y], cells[2 * y + 1]);
}

function withAccumulator(action: (cpu: Cpu, high: number, low: number) => void): Operation {
  return (cpu): void => action(cpu, cpu.acHigh & HALF, cpu.acLow);
}

function withLeftMask(action: (cpu: Cpu, high: number, low: number) => void): Operation {
  return (cpu, _memory, _y, _high, mask): void => action(cpu, mask, 0);
}

function withRightMask(action: (cpu: Cpu, high: number, low: number) => void): Operation {
  return (cpu, _memory, _y, _high, mask): void => action(cpu, 0, mask);
}

function loadIndicators(cpu: Cpu, high: number, low: number): void {
  cpu.siHigh = high;
  cpu.siLow = low;
}

const setIndicators = (cpu: Cpu, high: number, low: number): void =>
  loadIndicators(cpu, cpu.siHigh | high, cpu.siLow | low);
const resetIndicators = (cpu: Cpu, high: number, low: number): void =>
  loadIndicators(cpu, cpu.siHigh & ~high, cpu.siLow & ~low);
const invertIndicators = (cpu: Cpu, high: number, low: number): void =>
  loadIndicators(cpu, cpu.siHigh ^ high, cpu.siLow ^ low);
const allOn = (cpu: Cpu, high: number, low: number): boolean => ((high & ~cpu.siHigh) | (low & ~cpu.siLow)) === 0;
const allOff = (cpu: Cpu, high: number, low: number): boolean => ((high & cpu.siHigh) | (low & cpu.siLow)) === 0;
const onTest = (cpu: Cpu, high: number, low: number): void => skipIf(cpu, allOn(cpu, high, low));
const offTest = (cpu: Cpu, high: number, low: number): void => skipIf(cpu, allOff(cpu, high, low));

function transferIf(condition: (cpu: Cpu) => boolean): Operation {
  return (cpu, _memory, y): void => {
    if (condition(cpu)) cpu.ic = y;
  };
}

/** Nine places are free, and each further twelve take a cycle. */
export function shiftCycles(places: number): number {
  return ((places + 2) / 12) | 0;
}

function shift(action: (cpu: Cpu, places: number) => void): Operation {
  return (cpu, _memory, y): number => {
    action(cpu, y & 255);
    return shiftCycles(y & 255);
  };
}

/** A chain of table look-ups (pp. 61-63): `argument` gives the next six bits, and `use` takes the word found. */
function convert(argument: (cpu: Cpu) => number, use: (cpu: Cpu, high: number, low: number) => void): Operation {
  return (cpu, memory, _y, high, low): number => {
    const count = high & 255;
    let origin = low;
    for (let step = 0; step < count; step++) {
      const entry = (origin + argument(cpu)) & cpu.addressMask;
      memory.watcher?.read(entry);
      origin = memory.cells[2 * entry + 1];
      use(cpu, memory.cells[2 * entry], origin);
    }
    if (low & 0o100000) cpu.index[1] = origin & ADDRESS;
    return count;
  };
}

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  RND: round,
  VLM: (cpu, { cells }, y, high): number => multiplyVariable(cpu, cells[2 * y], cells[2 * y + 1], high & 63) - 2,
  FRN: (cpu, memory): void => {
    const code = floatingRound(cpu) >> 8;
    if (code) spill(cpu, memory, code);
  },

  LLS: shift((cpu, places): void => {
    longLeft(cpu, places, 17);
    cpu.acSign = cpu.mqHigh & SIGN;
  }),
  LRS: shift((cpu, places): void => {
    longRight(cpu, places, 17);
    cpu.mqHigh = cpu.acSign | (cpu.mqHigh & MAGNITUDE);
  }),
  LGL: shift((cpu, places): void => longLeft(cpu, places, 18)),
  LGR: shift((cpu, places): void => longRight(cpu, places, 18)),
  RQL: shift(rotateMq),

  SLQ: (cpu, { cells }, y): void => {
    cells[2 * y] = cpu.mqHigh;
  },
  STP: (cpu, { cells }, y): void => {
    cells[2 * y] = (cpu.acHigh & TOP_THREE) | (cells[2 * y] & ADDRESS);
  },
  STT: (cpu, { cells }, y): void => {
    cells[2 * y + 1] = (cpu.acLow & TOP_THREE) | (cells[2 * y + 1] & ADDRESS);
  },
  STL: (cpu, { cells }, y): void => {
    cells[2 * y + 1] = (cells[2 * y + 1] & TOP_THREE) | cpu.ic;
  },
  STR: (cpu, memory): void => {
    storeTrapWord(memory, 0, cpu.ic);
    cpu.ic = 2;
  },
  ENK: (cpu): void => {
    cpu.mqHigh = cpu.keysHigh;
    cpu.mqLow = cpu.keysLow;
  },

  TOV: transferIf(takeOverflow),
  TNO: transferIf((cpu): boolean => !takeOverflow(cpu)),
  TQP: transferIf((cpu): boolean => !(cpu.mqHigh & SIGN)),
  TQO: transferIf((cpu): boolean => {
    if (!cpu.spillsIndicate || !cpu.mqOverflow) return false;
    cpu.mqOverflow = false;
    return true;
  }),
  TLQ: transferIf((cpu): boolean => compare(cpu, cpu.mqHigh, cpu.mqLow) === 0),
  PBT: (cpu): void => skipIf(cpu, (cpu.acHigh & SIGN) !== 0),
  LBT: (cpu): void => skipIf(cpu, (cpu.acLow & 1) !== 0),
  DCT: (cpu): void => {
    skipIf(cpu, !cpu.divideCheck);
    cpu.divideCheck = false;
  },
  IOT: (cpu): void => {
    skipIf(cpu, !cpu.ioCheck);
    cpu.ioCheck = false;
  },

  ANS: (cpu, { cells }, y): void => {
    cells[2 * y] &= cpu.acHigh;
    cells[2 * y + 1] &= cpu.acLow;
  },
  COM: (cpu): void => {
    cpu.acHigh ^= AC_HIGH;
    cpu.acLow ^= HALF;
  },
  CLM: (cpu): void => {
    cpu.acHigh = cpu.acLow = 0;
  },
  CHS: (cpu): void => {
    cpu.acSign ^= SIGN;
  },
  SSP: (cpu): void => {
    cpu.acSign = 0;
  },
  SSM: (cpu): void => {
    cpu.acSign = SIGN;
  },

  PAI: withAccumulator(loadIndicators),
  PIA: (cpu): void => {
    cpu.acSign = 0;
    cpu.acHigh = cpu.siHigh;
    cpu.acLow = cpu.siLow;
  },
  LDI: withWord(loadIndicators),
  STI: (cpu, { cells }, y): void => {
    cells[2 * y] = cpu.siHigh;
    cells[2 * y + 1] = cpu.siLow;
  },
  OAI: withAccumulator(setIndicators),
  OSI: withWord(setIndicators),
  SIL: withLeftMask(setIndicators),
  SIR: withRightMask(setIndicators),
  RIA: withAccumulator(resetIndicators),
  RIS: withWord(resetIndicators),
  RIL: withLeftMask(resetIndicators),
  RIR: withRightMask(resetIndicators),
  IIA: withAccumulator(invertIndicators),
  IIS: withWord(invertIndicators),
  IIL: withLeftMask(invertIndicators),
  IIR: withRightMask(invertIndicators),
  TIO: transferIf((cpu): boolean => allOn(cpu, cpu.acHigh & HALF, cpu.acLow)),
  TIF: transferIf((cpu): boolean => allOff(cpu, cpu.acHigh & HALF, cpu.acLow)),
  ONT: withWord(onTest),
  LNT: withLeftMask(onTest),
  RNT: withRightMask(onTest),
  OFT: withWord(offTest),
  LFT: withLeftMask(offTest),
  RFT: withRightMask(offTest),

  CVR: convert(
    (cpu): number => cpu.acLow & 63,
    (cpu, high): void => {
      cpu.acLow = ((cpu.acHigh & 63) << 12) | (cpu.acLow >> 6);
      cpu.acHigh = (cpu.acHigh >> 6) | (high & 0o770000);
    },
  ),
  CRQ: convert(
    (cpu): number => cpu.mqHigh >> 12,
    (cpu, high): void => {
      rotateMq(cpu, 6);
      cpu.mqLow = (cpu.mqLow & ~63) | (high >> 12);
    },
  ),
  CAQ: convert(
    (cpu): number => cpu.mqHigh >> 12,
    (cpu, high, low): void => {
      rotateMq(cpu, 6);
      const sum = cpu.acLow + low;
      cpu.acHigh = (cpu.acHigh + high + (sum >> 18)) & AC_HIGH;
      cpu.acLow = sum & HALF;
    },
  ),

  ESTM: (cpu): void => {
    cpu.selectTrap = true;
  },
  ECTM: (cpu): void => {
    cpu.copyTrap = true;
  },
  EFTM: (cpu): void => {
    // Diagnostic 9COM: with the trap on, the MQ overflow indicator does not outlast the next storage reference.
    cpu.spillsIndicate = cpu.mqOverflow = false;
  },
  LFTM: (cpu): void => {
    cpu.spillsIndicate = true;
  },
};

function takeOverflow(cpu: Cpu): boolean {
  const on = cpu.acOverflow !== 0;
  cpu.acOverflow = 0;
  return on;
}
