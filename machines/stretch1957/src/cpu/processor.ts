import type { Configuration, Stop } from "@bigiron/plugin";
import { SigmaUnit } from "../arithmetic/sigma.js";
import { ArithmeticUnit } from "../arithmetic/unit.js";
import type { Devices } from "../devices.js";
import { INDICATOR } from "../indicators.js";
import { decodeTable, type Operation, SIGMA, UNNORMALIZED } from "../instructions.js";
import { INSTRUCTIONS, STALLS } from "../state.js";
import { AC, ADDRESS_MASK, IC, IND, uses1956, uses1958, WORD_BITS, WORDS } from "../word.js";
import type { Core } from "./core.js";
import { ChainedWords, SelfAdvancingWords } from "./index-words.js";
import { Indexing, secondSelectionOf, selectionOf } from "./indexing.js";
import { performLogic, testBits } from "./logic.js";

// Parts of an instruction's high cell, then of its low cell.
const OAD = 0x400;
const SAD = 0x100;
const SA_AND_SAX = 0xfffc0;
const PRE_LOAD = 0x10;
const POST_STORE = 0x20;
const BREAK_1 = 8;
const BREAK_2 = 4;

function stopAt(word: number, reason: Stop["reason"], message: string): Stop {
  return { reason, location: word * WORD_BITS, message };
}

/**
 * Fetches instructions, works out both addresses, and hands each to the unit that performs it. The busiest methods are
 * arrow functions, in which V8 can treat `this` and its `declare`d fields as constants.
 */
export class Processor {
  declare private readonly core: Core;
  readonly #devices: Devices;
  declare private readonly table: readonly (Operation | undefined)[];
  declare private readonly indexing: Indexing;
  declare private readonly arithmetic: ArithmeticUnit;
  readonly #sigma: SigmaUnit | null;
  readonly #selfAdvancing: boolean;

  constructor(core: Core, devices: Devices, configuration: Configuration) {
    this.core = core;
    this.#devices = devices;
    this.table = decodeTable(uses1958(configuration));
    this.#selfAdvancing = uses1956(configuration);
    this.indexing = new Indexing(core, this.#selfAdvancing ? new SelfAdvancingWords(core) : new ChainedWords(core));
    this.#sigma = uses1958(configuration) ? new SigmaUnit(core) : null;
    this.arithmetic = this.#sigma ?? new ArithmeticUnit(core);
  }

  run(budget: number): Stop | null {
    let stop: Stop | null = null;
    for (let left = budget; left > 0 && stop === null; left--) stop = this.#step();
    this.core.settle();
    return stop;
  }

  readonly #step = (): Stop | null => {
    const core = this.core;
    const { cells, state } = core;
    const indexing = this.indexing;
    const here = cells[2 * IC] >>> 12;
    if (here <= IND) core.settle();
    if (here >= WORDS) {
      core.invalid(here);
      return this.#invalidAddress(here);
    }
    const high = cells[2 * here];
    const low = cells[2 * here + 1];
    const operation = this.table[high & 0xff];
    if (operation === undefined) return this.#invalidOperation(here, high & 0xff);
    const { family, oa } = operation;
    if (operation.action === "read" && !this.#devices.hasCard()) {
      return { ...stopAt(here, "device", "the card reader has no card"), unit: "reader" };
    }

    const selection = selectionOf(high, low);
    const modifying = family === "index" ? 0 : selection;
    let sum = high >>> 12;
    if (state.chain === "SA") sum = state.heldAddress;
    else if ((high & OAD) === 0) {
      if (modifying !== 0) sum = indexing.modify(sum, modifying);
    } else if (oa === "immediate" || oa === "exponent") {
      sum = cells[core.fetch(indexing.modify(sum, modifying) & ADDRESS_MASK)] >>> 12;
    } else {
      sum = indexing.follow(sum, modifying, "OA");
      if (sum < 0) return this.#stall();
    }
    const address = sum & ADDRESS_MASK;

    let second = (low >>> 8) & 0xfff;
    if ((high & SAD) !== 0 && operation.sa === "direct") {
      state.heldAddress = sum;
      second = indexing.follow(second, secondSelectionOf(low), "SA");
      if (second < 0) return this.#stall();
    } else {
      if ((low & 0xc0) !== 0) second = indexing.modify(second, secondSelectionOf(low));
      if ((high & SAD) !== 0) second = indexing.words.value(core.fetch(second & ADDRESS_MASK));
      else if (operation.sa === "direct") second &= ADDRESS_MASK;
    }

    this.#begin(here);
    if (low & BREAK_1) core.raise(INDICATOR.BREAK1);
    if (low & BREAK_2) core.raise(INDICATOR.BREAK2);
    let stop: Stop | null = null;
    if (family === "index") {
      if (indexing.perform(operation, selection, second)) core.transfer(address);
    } else if (family === "control") stop = this.#control(operation, here, sum, second);
    else this.#calculate(operation, high, low, address, second);
    return state.invalidAddress < 0 ? stop : this.#invalidAddress(here);
  };

  #begin(here: number): void {
    const core = this.core;
    core.state.chain = "none";
    core.state.counts[INSTRUCTIONS]++;
    core.transfer(here + 1);
  }

  /** An arithmetic operation between its pre- and post-operations (section V.A.6). */
  readonly #calculate = (operation: Operation, high: number, low: number, address: number, second: number): void => {
    const core = this.core;
    const { cells } = core;
    if (low & PRE_LOAD) {
      const at = core.fetch(second);
      this.arithmetic.load(cells[at], cells[at + 1]);
    }
    const transmits = (low & (PRE_LOAD | POST_STORE)) === 0 && (low & SA_AND_SAX) !== 0;
    let operandHigh = address << 12;
    let operandLow = 0;
    if (operation.oa === "direct" || (transmits && operation.oa === "result")) {
      const at = core.fetch(address);
      operandHigh = cells[at];
      operandLow = cells[at + 1];
      core.showTags(operandHigh, operandLow);
    }
    if (transmits) core.store(second, operandHigh, operandLow);
    if (operation.family === "arithmetic") this.arithmetic.perform(operation, address, operandHigh, operandLow);
    else this.#sigma?.performSigma(operation, address, operandHigh, operandLow, low & 3, (high & UNNORMALIZED) !== 0);
    if (low & POST_STORE) core.store(second, cells[2 * AC], cells[2 * AC + 1]);
  };

  /** `sum` is the effective address with its sign. */
  #control(operation: Operation, here: number, sum: number, second: number): Stop | null {
    const core = this.core;
    const address = sum & ADDRESS_MASK;
    core.spend(2);
    switch (operation.action) {
      case "bits":
        if (testBits(core, operation, second)) core.transfer(address);
        return null;
      case "call":
        // The memo's calling sequence finds its first argument at 1 plus this, so it is the TSL's own location.
        if (second !== 0) this.#setValue(second, here, !this.#selfAdvancing);
        core.transfer(address);
        return null;
      case "address":
        this.#setValue(second, sum, false);
        return null;
      case "halt":
        this.#devices.flush();
        return stopAt(here, "halt", address === 0 ? "HALT" : `HALT ${address}`);
      case "read":
      case "write": {
        const { words } = this.indexing;
        const fault =
          operation.action === "read"
            ? this.#devices.read(address, second)
            : this.#devices.write(address, second, words);
        return fault === null ? null : stopAt(here, "fault", fault);
      }
      default:
        performLogic(core, operation, address, second);
        return null;
    }
  }

  #setValue(word: number, value: number, keepsSign: boolean): void {
    const core = this.core;
    const at = core.fetchIndex(word);
    if (at === 0) return;
    core.changeIndex(word);
    if (keepsSign) core.cells[at] = (value << 12) | (core.cells[at] & 0xfff);
    else this.indexing.words.setValue(at, value);
  }

  #stall(): null {
    this.core.state.counts[STALLS]++;
    return null;
  }

  // The memo only lights an indicator for these two. With no interrupt to notice it, we stop as well.
  #invalidAddress(here: number): Stop {
    const { state } = this.core;
    const message = `invalid address ${state.invalidAddress}: memory ends at ${WORDS - 1}`;
    state.invalidAddress = -1;
    return stopAt(here, "fault", message);
  }

  #invalidOperation(here: number, code: number): Stop {
    this.#begin(here);
    this.core.raise(INDICATOR.BADOPERATION);
    const hint = code >= SIGMA && !this.#sigma ? "; the 1958 operations need the setting floatingPoint=march-1958" : "";
    return stopAt(here, "fault", `invalid operation ${code}${hint}`);
  }
}
