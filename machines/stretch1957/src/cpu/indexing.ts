import { INDICATOR } from "../indicators.js";
import { EQUAL, GREATER, LESS, type Operation } from "../instructions.js";
import { ADDRESS_MASK, INDEX_BASE, NEGATIVE } from "../word.js";
import type { Core } from "./core.js";
import type { IndexWords } from "./index-words.js";

// A selection of index words is 0 for none, one word's address, or a bit for each of registers 1-13 from bit 28 down.
const FIRST_REGISTER = 28;
const DIRECT = 0xfff;

/** What an instruction's X and XD select. */
export function selectionOf(high: number, low: number): number {
  return high & 0x200 ? (low >>> 20) << (FIRST_REGISTER - 11) : low >>> 20;
}

/** What its SAX selects: register 1, register 13 or both. */
export function secondSelectionOf(low: number): number {
  return ((low & 0x80) << (FIRST_REGISTER - 7)) | ((low & 0x40) << (FIRST_REGISTER - 12 - 6));
}

const firstOf = (selection: number): number =>
  selection <= DIRECT ? selection : INDEX_BASE + Math.clz32(selection) - (30 - FIRST_REGISTER);
const restOf = (selection: number): number =>
  selection <= DIRECT ? 0 : selection & ~(0x80000000 >>> Math.clz32(selection));

/** How many indirect address words one step follows. */
const LINKS = 16;

/** Address modification (sections III and IV) and the operations on index words (section V.B). */
export class Indexing {
  readonly words: IndexWords;
  readonly #core: Core;

  constructor(core: Core, words: IndexWords) {
    this.#core = core;
    this.words = words;
  }

  /** The signed sum of an address and the selected values. */
  modify(address: number, selection: number): number {
    let sum = address;
    for (let left = selection; left !== 0; left = restOf(left)) sum = this.words.modify(sum, firstOf(left));
    return sum;
  }

  /**
   * The end of an indirect chain, or -1 if it needs another step. Each word's index modifies the address in the next
   * word, so the first is found unindexed and the last one's index is not used.
   */
  follow(address: number, selection: number, whose: "OA" | "SA"): number {
    const { cells, state } = this.#core;
    let next = state.chain === whose ? state.link : address;
    let owed = state.chain === whose ? state.owedIndex : selection;
    state.chain = "none";
    for (let links = 0; links < LINKS; links++) {
      const at = this.#core.fetch(next);
      const high = cells[at];
      const own = selectionOf(high, cells[at + 1]);
      next = this.modify(high >>> 12, owed) & ADDRESS_MASK;
      if ((high & 0x400) === 0) return next;
      owed = own;
    }
    state.chain = whose;
    state.link = next;
    state.owedIndex = owed;
    return -1;
  }

  /** Tells whether to transfer. With several registers, each is changed and their sum is tested. */
  perform(operation: Operation, selection: number, second: number): boolean {
    const core = this.#core;
    const { words } = this;
    const { action, resets } = operation;
    core.spend(2);
    if (action === "set") return this.#set(selection, core.fetch(second));
    if (action === "reset") return this.#reset(selection);
    const size = action === "stepByCount" ? words.count(core.fetch(second)) : second;
    const delta = operation.sign === NEGATIVE ? 0 - size : size;
    let sum = 0;
    if (action === "testCount" || action === "testValue") {
      for (let left = selection; left !== 0; left = restOf(left)) {
        const at = core.fetchIndex(firstOf(left));
        sum += action === "testCount" ? words.count(at) : words.value(at);
      }
      const met = (operation.when & (sum < delta ? LESS : sum === delta ? EQUAL : GREATER)) !== 0;
      return met && resets ? this.#reset(selection) : met;
    }
    for (let left = selection; left !== 0; left = restOf(left)) {
      const word = firstOf(left);
      const at = core.fetchIndex(word);
      const count = words.count(at);
      core.changeIndex(word);
      words.setValue(at, words.value(at) + delta);
      if (action === "modify") {
        if (resets && count === 0) words.reset(at);
      } else if (count === 0) core.raise(INDICATOR.COUNTUNDER);
      else {
        words.countDown(at);
        sum += count - 1;
      }
    }
    if (action === "modify") return true;
    if (sum === 0 && resets) this.#reset(selection);
    return operation.when === (sum === 0 ? EQUAL : GREATER);
  }

  #set(selection: number, from: number): true {
    const { cells } = this.#core;
    for (let left = selection; left !== 0; left = restOf(left)) {
      const word = firstOf(left);
      this.#core.changeIndex(word);
      cells[2 * word] = cells[from];
      cells[2 * word + 1] = cells[from + 1];
    }
    return true;
  }

  #reset(selection: number): true {
    for (let left = selection; left !== 0; left = restOf(left)) {
      const at = this.#core.fetchIndex(firstOf(left));
      this.#core.changeIndex(at >> 1);
      this.words.reset(at);
    }
    return true;
  }
}
