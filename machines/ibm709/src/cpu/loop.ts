import type { WordMemory } from "@bigiron/memory";
import {
  add,
  addAndCarry,
  compare,
  compareLogical,
  divide,
  divideVariable,
  multiply,
  round,
} from "../arithmetic/fixed.js";
import { floatingAdd, floatingDivide, floatingMultiply } from "../arithmetic/floating.js";
import { accumulatorLeft, accumulatorRight } from "../arithmetic/shifts.js";
import { BITS, type Cpu, writeIndex } from "../state.js";
import { type Case, DECODER, senseKey } from "./decode.js";
import { shiftCycles } from "./operations.js";
import { spill } from "./traps.js";

const { HALF, SIGN, MAGNITUDE, ADDRESS, TOP_THREE, FLAG } = BITS;
const { directCases, flaggedCases, operations, senseOperations, extraCycles } = DECODER;

/** Positions 9, 10 and 11 of a high half: the last octal digit of an operation code. */
const CODE_4 = 0o400;
const CODE_2 = 0o200;
const CODE_1 = 0o100;

export const WINDOW_SPENT = -1;

/**
 * Performs the instruction whose halves are given, the counter having been stepped already, and then those that follow
 * until `window` cycles have passed. Every instruction takes at least two, so this one countdown serves both for the
 * caller's budget and for the next channel event.
 *
 * It returns early at an instruction that involves more than registers and storage, leaving it undone and uncounted.
 * The result is then that instruction's code, shifted left 15, plus its effective address.
 */
export type Loop = (high: number, low: number, window: number) => number;

/** A closure, so that the engine can treat the arrays of a process's only machine as constants. */
export function createLoop(cpu: Cpu, memory: WordMemory): Loop {
  const { cells } = memory;
  const { index } = cpu;
  return (firstHigh: number, firstLow: number, window: number): number => {
    const mask = cpu.addressMask | 0;
    let ic = cpu.ic | 0;
    let high = firstHigh | 0;
    let low = firstLow | 0;
    let left = window | 0;
    let count = 0;
    let kind = flaggedCases[high >> 4];
    let result = WINDOW_SPENT;

    running: for (;;) {
      const tag = low >> 15;
      const x = tag ? (index[tag & 1] | index[tag & 2] | index[tag & 4]) & mask : 0;
      const y = (low - x) & mask;
      const cell = y << 1;

      switch (kind | 0) {
        case 0 satisfies Case<"system">:
          result = ((high >> 6) << 15) | y;
          break running;
        case 1 satisfies Case<"operation">:
        case 2 satisfies Case<"sense">: {
          const operation = operations[high >> 6] ?? senseOperations[senseKey(high >> 6, y)];
          if (operation === undefined) {
            result = ((high >> 6) << 15) | y;
            break running;
          }
          cpu.ic = ic;
          left = (left - extraCycles[high >> 6] - (operation(cpu, memory, y, high, low) ?? 0)) | 0;
          ic = cpu.ic | 0;
          break;
        }
        case 3 satisfies Case<"indirect">:
          low = cells[cell + 1];
          kind = directCases[high >> 6];
          left--;
          continue;

        case 4 satisfies Case<"CLA">:
          cpu.acSign = cells[cell] & SIGN;
          cpu.acHigh = cells[cell] & MAGNITUDE;
          cpu.acLow = cells[cell + 1];
          break;
        case 5 satisfies Case<"CAL">:
          cpu.acSign = 0;
          cpu.acHigh = cells[cell];
          cpu.acLow = cells[cell + 1];
          break;
        case 6 satisfies Case<"CLS">:
          cpu.acSign = ~cells[cell] & SIGN;
          cpu.acHigh = cells[cell] & MAGNITUDE;
          cpu.acLow = cells[cell + 1];
          break;
        case 7 satisfies Case<"add">:
          // ADM clears the operand's sign, SUB reverses it and SBM sets it.
          add(
            cpu,
            ((cells[cell] & ~((high & CODE_1) << 11)) ^ ((high & CODE_2) << 10)) | (high & SIGN),
            cells[cell + 1],
          );
          break;
        case 8 satisfies Case<"ACL">:
          addAndCarry(cpu, cells[cell], cells[cell + 1]);
          break;
        case 9 satisfies Case<"multiply">:
          left = (left + 2 - multiply(cpu, cells[cell], cells[cell + 1])) | 0;
          if (high & SIGN) round(cpu);
          break;
        case 10 satisfies Case<"divide">:
        case 11 satisfies Case<"floatingAdd">:
        case 12 satisfies Case<"floatingMultiply">:
        case 13 satisfies Case<"floatingDivide">: {
          let outcome: number;
          if (kind === (11 satisfies Case<"floatingAdd">)) {
            // The magnitude forms clear the operand's sign, and the subtracting forms then reverse it.
            const signed = (cells[cell] & ~((high & CODE_4) << 9)) ^ ((high & CODE_2) << 10);
            outcome = floatingAdd(cpu, signed, cells[cell + 1], high < SIGN);
          } else if (kind === (12 satisfies Case<"floatingMultiply">))
            outcome = floatingMultiply(cpu, cells[cell], cells[cell + 1], high < SIGN);
          else if (kind === (13 satisfies Case<"floatingDivide">))
            outcome = floatingDivide(cpu, cells[cell], cells[cell + 1]);
          else if (high & CODE_4) outcome = divideVariable(cpu, cells[cell], cells[cell + 1], high & 63);
          else outcome = divide(cpu, cells[cell], cells[cell + 1]);

          if (outcome === 0) {
            cpu.divideCheck = true;
            if (!(high & CODE_1)) {
              result = ((high >> 6) << 15) | y;
              break running;
            }
            outcome = 3;
          }
          left = (left + 2 - (outcome & 255)) | 0;
          if (outcome > 255) {
            cpu.ic = ic;
            spill(cpu, memory, outcome >> 8);
            ic = cpu.ic | 0;
          }
          break;
        }
        case 14 satisfies Case<"ALS">:
          accumulatorLeft(cpu, y & 255);
          if ((y & 255) > 9) left -= shiftCycles(y & 255);
          break;
        case 15 satisfies Case<"ARS">:
          accumulatorRight(cpu, y & 255);
          if ((y & 255) > 9) left -= shiftCycles(y & 255);
          break;

        case 16 satisfies Case<"LDQ">:
          cpu.mqHigh = cells[cell];
          cpu.mqLow = cells[cell + 1];
          break;
        case 17 satisfies Case<"STQ">:
          cells[cell] = cpu.mqHigh;
          cells[cell + 1] = cpu.mqLow;
          break;
        case 18 satisfies Case<"STO">:
          cells[cell] = cpu.acSign | (cpu.acHigh & MAGNITUDE);
          cells[cell + 1] = cpu.acLow;
          break;
        case 19 satisfies Case<"SLW">:
          cells[cell] = cpu.acHigh & HALF;
          cells[cell + 1] = cpu.acLow;
          break;
        case 20 satisfies Case<"STD">:
          cells[cell] = (cells[cell] & TOP_THREE) | (cpu.acHigh & ADDRESS);
          break;
        case 21 satisfies Case<"STA">:
          cells[cell + 1] = (cells[cell + 1] & TOP_THREE) | (cpu.acLow & ADDRESS);
          break;
        case 22 satisfies Case<"STZ">:
          cells[cell] = cells[cell + 1] = 0;
          break;
        case 23 satisfies Case<"exchange">: {
          const { mqHigh, mqLow } = cpu;
          // XCA exchanges the MQ's sign with the AC's; XCL, which is minus, exchanges it with P.
          const sign = ~high & SIGN;
          cpu.mqHigh = (cpu.acSign & sign) | (cpu.acHigh & (HALF ^ sign));
          cpu.mqLow = cpu.acLow;
          cpu.acSign = mqHigh & sign;
          cpu.acHigh = mqHigh & ~sign;
          cpu.acLow = mqLow;
          break;
        }

        case 24 satisfies Case<"NOP">:
          break;
        case 25 satisfies Case<"transfer">:
          ic = y;
          break;
        case 26 satisfies Case<"TZE">:
          if ((cpu.acHigh | cpu.acLow) === 0) ic = y;
          break;
        case 27 satisfies Case<"TNZ">:
          if (cpu.acHigh | cpu.acLow) ic = y;
          break;
        case 28 satisfies Case<"TPL">:
          if (cpu.acSign === 0) ic = y;
          break;
        case 29 satisfies Case<"TMI">:
          if (cpu.acSign !== 0) ic = y;
          break;
        case 30 satisfies Case<"TSX">:
          writeIndex(index, tag, (1 - ic) & mask);
          ic = low & mask;
          break;
        case 31 satisfies Case<"TXI">:
          writeIndex(index, tag, (x + high) & mask);
          ic = low & mask;
          break;
        case 32 satisfies Case<"TXH">:
          if (x > (high & mask)) ic = low & mask;
          break;
        case 33 satisfies Case<"TXL">:
          if (x <= (high & mask)) ic = low & mask;
          break;
        case 34 satisfies Case<"TIX">:
          if (x > (high & mask)) {
            writeIndex(index, tag, x - (high & mask));
            ic = low & mask;
          }
          break;
        case 35 satisfies Case<"TNX">:
          if (x > (high & mask)) writeIndex(index, tag, x - (high & mask));
          else ic = low & mask;
          break;
        case 36 satisfies Case<"channelBusy">:
          if (((cpu.busyChannels >> ((high >> 6) & 7)) & 1) === high >> 17) break;
          // Nothing can end a transfer to itself before the next event, so all its turns are taken at once.
          if (y === ic - 1 && (high & FLAG) !== FLAG) {
            const turns = (left - 1) >> 1;
            count += turns;
            left -= 2 * turns;
          }
          ic = y;
          break;

        case 37 satisfies Case<"ZET">:
          if (((cells[cell] & MAGNITUDE) | cells[cell + 1]) === 0) ic = (ic + 1) & mask;
          break;
        case 38 satisfies Case<"NZT">:
          if ((cells[cell] & MAGNITUDE) | cells[cell + 1]) ic = (ic + 1) & mask;
          break;
        case 39 satisfies Case<"CAS">:
          ic = (ic + compare(cpu, cells[cell], cells[cell + 1])) & mask;
          left--;
          break;
        case 40 satisfies Case<"LAS">:
          ic = (ic + compareLogical(cpu, cells[cell], cells[cell + 1])) & mask;
          left--;
          break;

        // Minus codes load from a decrement, and odd codes load the complement.
        case 41 satisfies Case<"loadIndex">:
          writeIndex(
            index,
            tag,
            complementIf(high & CODE_1, cells[((low & mask) << 1) + (high < SIGN ? 1 : 0)]) & mask,
          );
          break;
        case 42 satisfies Case<"placeInIndex">:
          writeIndex(index, tag, complementIf(high & CODE_1, high < SIGN ? cpu.acLow : cpu.acHigh) & mask);
          break;
        case 43 satisfies Case<"addressToIndex">:
          writeIndex(index, tag, complementIf(high & SIGN, low) & mask);
          break;
        case 44 satisfies Case<"storeIndex">: {
          const half = ((low & mask) << 1) + (high < SIGN ? 1 : 0);
          cells[half] = (cells[half] & TOP_THREE) | x;
          break;
        }
        case 45 satisfies Case<"PXA">:
          cpu.acSign = cpu.acHigh = 0;
          cpu.acLow = x;
          break;
        case 46 satisfies Case<"PXD">:
          cpu.acSign = cpu.acLow = 0;
          cpu.acHigh = x;
          break;

        case 47 satisfies Case<"ORA">:
          cpu.acHigh |= cells[cell];
          cpu.acLow |= cells[cell + 1];
          break;
        case 48 satisfies Case<"ORS">:
          cells[cell] |= cpu.acHigh & HALF;
          cells[cell + 1] |= cpu.acLow;
          break;
        case 49 satisfies Case<"ANA">:
          cpu.acSign = 0;
          cpu.acHigh &= cells[cell];
          cpu.acLow &= cells[cell + 1];
          left--;
          break;
        case 50 satisfies Case<"ERA">:
          cpu.acSign = 0;
          cpu.acHigh = (cpu.acHigh & HALF) ^ cells[cell];
          cpu.acLow ^= cells[cell + 1];
          left--;
          break;
      }

      count = (count + 1) | 0;
      left = (left - 2) | 0;
      if (left <= 0) break;
      high = cells[ic << 1];
      low = cells[(ic << 1) + 1];
      ic = (ic + 1) & mask;
      kind = flaggedCases[high >> 4];
    }

    cpu.ic = ic;
    cpu.instructions += count;
    cpu.cycles += window - left;
    return result;
  };
}

function complementIf(condition: number, value: number): number {
  return condition ? 0 - value : value;
}
