/** The match units, and the pairing of stimuli with reactions (Planning a Computer System, 17.8; memorandum, 10). */
import { Unpacked, type Values } from "../fields.js";
import { PATHS, PLACES, SETUP } from "../layout.js";
import { REACTION, reactionBit, STIMULUS, stimulusBit } from "./signals.js";

const { W, X, Y, Z } = STIMULUS;
const { BOTH } = REACTION;
const MATCH_STIMULI: readonly number[] = [W, X, Y, Z];
const ANY_MATCH = W | X | Y | Z;

/** Of a match unit's direct action. */
const DROPS = 1;
const ENDS = 2;

export class Adjuster {
  readonly setup: Values<typeof SETUP.adjuster>;
  /** The stimuli of the match units, at 256 × path + byte. */
  readonly matches: Int32Array = new Int32Array(256 * PATHS.length);
  /** The match units that drop their byte, and those that end a level with it. */
  dropping: number = 0;
  ending: number = 0;
  /** No reaction follows unless one of these stimuli is on. */
  triggers: number = 0;
  readonly #own: Unpacked<typeof SETUP.adjuster>;
  readonly #matches: readonly Unpacked<typeof SETUP.match>[];
  readonly #slots: readonly Unpacked<typeof SETUP.adjustment>[];
  /** Each match unit's path and byte, as one number. */
  readonly #keys: Int32Array = new Int32Array(MATCH_STIMULI.length);
  /** For each adjustment in use: the stimuli that must be on, those that must be off, and the reactions. */
  readonly #rules: Int32Array = new Int32Array(3 * (PLACES.adjustments.length + 1));
  #used: number = 0;

  constructor(cells: Int32Array, base: number) {
    this.#own = new Unpacked(cells, base + PLACES.adjuster, SETUP.adjuster);
    this.#matches = Object.values(PLACES.match).map((place) => new Unpacked(cells, base + place, SETUP.match));
    this.#slots = PLACES.adjustments.map((place) => new Unpacked(cells, base + place, SETUP.adjustment));
    this.setup = this.#own.values;
  }

  load(): void {
    this.#own.load();
    for (const key of this.#keys) this.matches[key] = 0;
    this.dropping = 0;
    this.ending = 0;
    this.triggers = (this.setup.wx > 1 ? W : 0) | (this.setup.yz > 1 ? Y : 0);
    this.#used = 0;
    for (let unit = 0; unit < MATCH_STIMULI.length; unit++) {
      const { at, byte, action, do: reaction } = this.#matches[unit].load();
      this.#keys[unit] = (at << 8) | byte;
      this.matches[(at << 8) | byte] |= MATCH_STIMULI[unit];
      if (reaction !== 0) this.triggers |= MATCH_STIMULI[unit];
      if (action & DROPS) this.dropping |= MATCH_STIMULI[unit];
      if (action & ENDS) this.ending |= MATCH_STIMULI[unit];
    }
    for (const slot of this.#slots) {
      const rule = slot.load();
      this.add(rule.when, reactionBit(rule.do) | reactionBit(rule.also), rule.and, rule.unless);
    }
  }

  /** Adds an adjustment. There is room for one beyond the set-up's: the instruction's own. */
  add(when: number, reactions: number, and: number = 0, unless: number = 0): void {
    if (stimulusBit(when) === 0) return;
    this.triggers |= stimulusBit(when);
    this.#rules[this.#used++] = stimulusBit(when) | stimulusBit(and);
    this.#rules[this.#used++] = stimulusBit(unless);
    this.#rules[this.#used++] = reactions;
  }

  /** The stimuli of the match units that find their byte on this path. */
  match(path: number, byte: number): number {
    return this.matches[(path << 8) | byte];
  }

  /** The stimuli of all the match units on a path. */
  watching(path: number): number {
    return MATCH_STIMULI.reduce((all, stimulus, unit) => (this.#keys[unit] >> 8 === path ? all | stimulus : all), 0);
  }

  reactions(stimuli: number): number {
    if (!(stimuli & this.triggers)) return 0;
    const rules = this.#rules;
    let wanted =
      stimuli & ANY_MATCH ? this.#ofPair(stimuli, 0, this.setup.wx) | this.#ofPair(stimuli, 2, this.setup.yz) : 0;
    for (let at = 0; at < this.#used; at += 3) {
      if ((stimuli & (rules[at] | rules[at + 1])) === rules[at] && !(stimuli & rules[at + 1])) wanted |= rules[at + 2];
    }
    return wanted;
  }

  /** A double match takes the pair's reaction in place of the two units' own, unless that is BOTH. */
  #ofPair(stimuli: number, unit: number, pairCode: number): number {
    const first = (stimuli & MATCH_STIMULI[unit]) !== 0;
    const second = (stimuli & MATCH_STIMULI[unit + 1]) !== 0;
    if (first && second && reactionBit(pairCode) !== BOTH) return reactionBit(pairCode);
    return (
      (first ? reactionBit(this.#matches[unit].values.do) : 0) |
      (second ? reactionBit(this.#matches[unit + 1].values.do) : 0)
    );
  }
}
