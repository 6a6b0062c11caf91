import type { Core } from "../cpu/core.js";
import { INDICATOR } from "../indicators.js";
import type { Operation } from "../instructions.js";
import { AC, LOW, modifySign, NEGATIVE, TAGS } from "../word.js";
import { Float } from "./float.js";

/** In tenths of a microsecond (section I.B). */
export const ADD_TIME = 6;
export const MULTIPLY_TIME = 12;
export const DIVIDE_TIME = 18;

/**
 * Section V.A of July 1957. The memo says only that the arithmetic resembles the 704's, so results are normalized and
 * truncated, and the low accumulator receives what the 704's MQ would: the next 48 bits, or the remainder.
 */
export class ArithmeticUnit {
  declare protected readonly core: Core;
  declare protected readonly cells: Int32Array;
  /** The accumulator and then the result; the operand; the remainder. */
  protected readonly a = new Float();
  protected readonly b = new Float();
  protected readonly rest = new Float();

  constructor(core: Core) {
    this.core = core;
    this.cells = core.cells;
  }

  /** `high` and `low` are the operand, which was found at `address`. */
  readonly perform = (operation: Operation, address: number, high: number, low: number): void => {
    const { cells, core, a } = this;
    switch (operation.action) {
      case "load":
        this.load(high, modifySign(low, operation.sign));
        return;
      case "store":
        core.store(address, cells[2 * AC], modifySign(cells[2 * AC + 1], operation.sign));
        return;
      case "loadLow":
        cells[2 * LOW] = high;
        cells[2 * LOW + 1] = low;
        return;
      case "storeLow":
        core.store(address, cells[2 * LOW], cells[2 * LOW + 1]);
        return;
      case "sign":
        core.store(address, high, modifySign(low, operation.sign));
        return;
      case "exponent": {
        const size = (high >>> 21) & 0x3ff;
        a.unpack(cells[2 * AC], cells[2 * AC + 1], core.limit);
        a.exponent += operation.sign === NEGATIVE ? 0 - size : size;
        core.spend(2);
        this.bound(a);
        cells[2 * AC] = a.highCell | (cells[2 * AC] & this.highTag);
        cells[2 * AC + 1] = a.lowCell | (cells[2 * AC + 1] & TAGS);
        return;
      }
      default:
        a.unpack(cells[2 * AC], cells[2 * AC + 1], core.limit);
        this.b.unpack(high, modifySign(low, operation.sign), core.limit);
        this.calculate(operation, address, high, low);
    }
  };

  load(high: number, low: number): void {
    const { cells } = this;
    cells[2 * AC] = high;
    cells[2 * AC + 1] = low;
    cells[2 * LOW] = cells[2 * LOW + 1] = 0;
  }

  /** The tag in a number's high cell, which the 1958 exponent takes over. */
  private get highTag(): number {
    return this.core.limit === 1023 ? 1 << 31 : 0;
  }

  /** Adds, multiplies or divides `a` and `b`. */
  protected calculate(operation: Operation, address: number, high: number, low: number): void {
    this.#calculate(operation, address, high, low);
  }

  /** An arrow function for speed, as in the processor. */
  readonly #calculate = ({ action, toMemory }: Operation, address: number, high: number, low: number): void => {
    const { a, b, rest, core, cells } = this;
    if (action === "add") {
      core.spend(ADD_TIME);
      // The zero word has the exponent 0, in the middle of the range, so it must not be aligned with.
      if (a.high === 0) a.copy(b);
      else if (b.high !== 0) {
        a.align(b);
        a.addMantissa(b);
      }
    } else if (action === "multiply") {
      core.spend(MULTIPLY_TIME);
      a.multiply(b);
    } else {
      core.spend(DIVIDE_TIME);
      if (b.high === 0) {
        core.raise(INDICATOR.DIVISOR);
        return;
      }
      a.normalize();
      b.normalize();
      a.divide(b, rest);
    }
    a.normalize();
    if (a.high !== 0) this.bound(a);
    if (a.high === 0) {
      a.exponent = 0;
      a.negative = false;
    }
    if (toMemory) {
      core.store(address, a.highCell | (high & this.highTag), a.lowCell | (low & TAGS));
      return;
    }
    cells[2 * AC] = a.highCell;
    cells[2 * AC + 1] = a.lowCell;
    if (action !== "divide") a.takeLow();
    const lower = action === "divide" ? rest : a;
    const held = lower.high !== 0 && Math.abs(lower.exponent) <= core.limit;
    cells[2 * LOW] = held ? lower.highCell : 0;
    cells[2 * LOW + 1] = held ? lower.lowCell : 0;
  };

  /** Sets indicators 10-15. An exponent out of range is held at its limit, and on underflow the mantissa is cleared. */
  protected bound(number: Float): void {
    const { core } = this;
    const size = Math.abs(number.exponent);
    if (size < 64) return;
    const small = number.exponent < 0;
    core.raise(small ? INDICATOR.UNDER7 : INDICATOR.OVER7);
    if (size >= 512) core.raise(small ? INDICATOR.UNDER10 : INDICATOR.OVER10);
    if (size <= core.limit) return;
    core.raise(small ? INDICATOR.UNDERFLOW : INDICATOR.OVERFLOW);
    number.exponent = small ? -core.limit : core.limit;
    if (small) number.high = number.low = 0;
  }
}
