// The Floating Point Instruction Set, by L. G. Allen, 25 March 1958: the typed text, without the handwritten changes.
import { INDICATOR } from "../indicators.js";
import type { Operation } from "../instructions.js";
import { AC, IND, LOW, MR, modifySign, SIGN, TAGS } from "../word.js";
import { type Float, HALF, mantissaOf, ONE } from "./float.js";
import { ADD_TIME, ArithmeticUnit, DIVIDE_TIME, MULTIPLY_TIME } from "./unit.js";

const LIMIT = 2047;

/**
 * The paper's register AB is the accumulator: its sign, flags and first 48 bits lie in the high word as in any number,
 * and AB bits 60-107 are the low word's mantissa. Single-precision operations leave those alone.
 */
export class SigmaUnit extends ArithmeticUnit {
  /** The 1957 add, multiply and divide, by these rules. */
  protected override calculate(operation: Operation, address: number, high: number, low: number): void {
    this.#showFlags(low);
    this.#compute(operation, address, high, low, 0, false);
  }

  /** One of the paper's own operations, with its modifiers SM and UM. */
  performSigma(operation: Operation, address: number, high: number, low: number, sm: number, um: boolean): void {
    const { a, cells } = this;
    a.unpack(cells[2 * AC], cells[2 * AC + 1], LIMIT);
    if (operation.oa === "result") {
      this.#store(operation.action, address, sm, um);
      return;
    }
    if (operation.oa === "direct") this.#showFlags(low);
    this.b.unpack(high, operation.action.startsWith("interchange") ? low : modifySign(low, sm), LIMIT);
    this.#compute(operation, address, high, low, sm, um);
  }

  #compute({ action, toMemory }: Operation, address: number, high: number, low: number, sm: number, um: boolean): void {
    const { a, b, rest, core, cells } = this;
    const double = action.endsWith("Double") || action === "addMantissa" || action === "cumulate" || action === "shift";
    if (double) a.low = mantissaOf(cells[2 * LOW], cells[2 * LOW + 1]);
    // An exponent or a shift count has its own sign, which is the one that SM modifies.
    const amount = modifySign(high & 0x100000 ? SIGN : 0, sm) ? 0 - (high >>> 21) : high >>> 21;
    switch (action) {
      case "load":
      case "loadDouble":
      case "loadFlags":
        a.copy(b);
        if (!um) a.normalize();
        if (action === "loadFlags") cells[2 * AC + 1] = low;
        break;
      case "loadMr":
        if (!um) b.normalize();
        this.#show(b);
        this.#put(MR, b);
        return;
      case "add":
      case "addDouble":
        this.#sum(double);
        this.#finishSum(um);
        break;
      case "magnitude":
      case "magnitudeDouble": {
        const { negative } = a;
        a.negative = false;
        this.#sum(double);
        a.negative = a.negative !== negative;
        this.#finishSum(um);
        break;
      }
      case "augment":
        this.#augment(a.negative, um);
        break;
      case "interchangeAugment":
        this.#modify(a, sm);
        this.#augment(b.negative, um);
        break;
      case "addMantissa":
        core.spend(ADD_TIME);
        a.addMantissa(b);
        // The paper names lost significance here, where every other addition has lost carry.
        this.#takeCarry(um, INDICATOR.LOSTSIG);
        break;
      case "multiply":
      case "multiplyDouble":
        core.spend(MULTIPLY_TIME);
        a.multiply(b);
        if (!um) a.normalize();
        break;
      case "cumulate":
        core.spend(MULTIPLY_TIME);
        rest.unpack(cells[2 * MR], cells[2 * MR + 1], LIMIT);
        b.multiply(rest);
        this.bound(b);
        this.#sum(true);
        this.#finishSum(um);
        break;
      case "compare":
        this.#compare(um);
        return;
      case "shift":
        core.spend(2);
        if (amount < 0) a.shiftRight(-amount);
        else if (a.shiftLeft(amount)) core.raise(INDICATOR.INCOMPLETE);
        break;
      case "addExponent":
        core.spend(2);
        a.exponent += amount;
        this.bound(a);
        this.#put(AC, a);
        return;
      default:
        if (action === "interchangeDivide") {
          this.#modify(a, sm);
          rest.copy(a);
          a.copy(b);
          b.copy(rest);
        }
        if (!this.#divide(double, um)) return;
    }
    if (!double) a.low = 0;
    this.#show(a);
    if (toMemory) core.store(address, a.highCell, a.lowCell | (low & TAGS));
    else this.#put(AC, a);
    if (!double || action === "divideDouble") return;
    a.takeLow();
    a.exponent = Math.max(a.exponent, -LIMIT);
    cells[2 * LOW] = a.highCell;
    cells[2 * LOW + 1] = a.lowCell;
  }

  #sum(double: boolean): void {
    const { a, b, core } = this;
    core.spend(ADD_TIME);
    if (Math.abs(a.exponent - b.exponent) > 48) core.raise(INDICATOR.LONGSHIFT);
    a.align(b);
    // The 49 bits of the adder are taken to be 48 and the carry.
    if (!double) a.low = b.low = 0;
    a.addMantissa(b);
  }

  #finishSum(um: boolean): void {
    if (!um && this.a.isZero) {
      this.core.raise(INDICATOR.LOSTSIG);
      this.a.exponent -= 48;
    }
    this.#takeCarry(um, INDICATOR.LOSTCARRY);
  }

  #takeCarry(um: boolean, indicator: number): void {
    if (!um) this.a.normalize();
    else if (this.a.high >= ONE) {
      this.a.high -= ONE;
      this.core.raise(indicator);
    }
  }

  /** The sum is zero if its sign would differ from `negative`. */
  #augment(negative: boolean, um: boolean): void {
    const { a } = this;
    this.#sum(false);
    if (a.isZero) this.core.raise(INDICATOR.LOSTSIG);
    if (a.isZero || a.negative !== negative) {
      a.high = 0;
      a.exponent -= 48;
      a.negative = negative;
    }
    this.#takeCarry(um, INDICATOR.LOSTCARRY);
  }

  /** False if there is no quotient. */
  #divide(double: boolean, um: boolean): boolean {
    const { a, b, rest, core } = this;
    core.spend(DIVIDE_TIME);
    if (um) core.state.leftZeros = core.state.allOnes = 0;
    if (b.high === 0) {
      core.raise(INDICATOR.ZERODIVISOR);
      core.raise(INDICATOR.DIVISOR);
      return false;
    }
    const zeros = b.normalize();
    const excess = zeros - a.normalize();
    if (um) {
      core.state.allOnes = zeros;
      core.state.leftZeros = excess < 0 ? 0x80 - excess : excess;
      if (excess > 0) core.raise(INDICATOR.LOSTCARRY);
    }
    a.divide(b, rest);
    if (double) {
      this.bound(rest);
      this.#put(MR, rest);
    } else if (2 * rest.high >= b.high) a.high++;
    return true;
  }

  /** Field by field, so that it can mislead unless both numbers are normalized. */
  #compare(um: boolean): void {
    const { a, b, cells } = this;
    this.core.spend(ADD_TIME);
    if (!um) {
      a.normalize();
      b.normalize();
    }
    const size = a.negative === b.negative ? a.exponent - b.exponent || a.high - b.high : 1;
    const order = a.negative ? -size : size;
    cells[2 * IND + 1] = (cells[2 * IND + 1] & ~7) | (order < 0 ? 4 : order === 0 ? 2 : 1);
  }

  #store(action: string, address: number, sm: number, um: boolean): void {
    const { a, b, core, cells } = this;
    const lower = mantissaOf(cells[2 * LOW], cells[2 * LOW + 1]);
    const flags = cells[2 * (action === "storeMr" ? MR : AC) + 1] & TAGS;
    if (action === "storeMr") a.unpack(cells[2 * MR], cells[2 * MR + 1], LIMIT);
    if (action === "storeLow") {
      a.low = lower;
      a.takeLow();
    }
    if (action === "borrow") {
      core.spend(ADD_TIME);
      this.#modify(a, sm);
      b.copy(a);
      if (a.high !== 0) {
        b.high--;
        a.high = HALF;
        a.exponent -= 47;
      }
    } else if (action === "root") {
      core.spend(DIVIDE_TIME);
      if (a.negative) core.raise(INDICATOR.IMPROPER);
      a.root(b);
    } else if (action === "round") {
      core.spend(ADD_TIME);
      if (lower >= HALF) a.high++;
      this.#takeCarry(um, INDICATOR.LOSTCARRY);
    } else if (!um) a.normalize();
    this.#show(a);
    if (action !== "borrow") {
      b.copy(a);
      if (action !== "storeMr") this.#modify(b, sm);
    }
    if (action === "borrow" || action === "root" || action === "round") {
      this.#put(AC, a);
      cells[2 * LOW] = cells[2 * LOW + 1] = 0;
    }
    core.store(address, b.highCell, b.lowCell | flags);
  }

  #modify(number: Float, sm: number): void {
    number.negative = modifySign(number.negative ? SIGN : 0, sm) !== 0;
  }

  /** The register keeps its flags. */
  #put(register: number, number: Float): void {
    const { cells } = this;
    cells[2 * register] = number.highCell;
    cells[2 * register + 1] = number.lowCell | (cells[2 * register + 1] & TAGS);
  }

  /** Indicators 27-29. */
  #showFlags(low: number): void {
    this.cells[2 * IND] = (this.cells[2 * IND] & ~0x1c) | ((low & TAGS) << 2);
  }

  /** Bounds a result, and describes it in indicators 57-60. */
  #show(number: Float): void {
    this.bound(number);
    const bits = (number.isZero ? 4 : number.negative ? 8 : 2) | (number.negative ? 1 : 0);
    this.cells[2 * IND + 1] = (this.cells[2 * IND + 1] & ~0x78) | (bits << 3);
  }

  protected override bound(number: Float): void {
    if (Math.abs(number.exponent) > LIMIT)
      this.core.raise(number.exponent < 0 ? INDICATOR.EXPUNDER : INDICATOR.EXPOVER);
    super.bound(number);
  }
}
