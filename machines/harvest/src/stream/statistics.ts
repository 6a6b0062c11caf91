/** The statistical accumulator and counter (Planning a Computer System, section 17.6; memorandum, paragraph 4). */
import { Unpacked, type Values } from "../fields.js";
import { PLACES, SETUP } from "../layout.js";
import { STIMULUS, stimulusBit } from "./signals.js";

const { THRESHOLD, LIMIT } = STIMULUS;
export const SACC_BITS = SETUP.sacc.value.bits - 1;
export const SCTR_BITS = SETUP.sctr.value.bits;
const SACC_MASK = (1 << SACC_BITS) - 1;
const SCTR_MASK = (1 << SCTR_BITS) - 1;

export class Statistics {
  readonly sacc: Values<typeof SETUP.sacc>;
  readonly sctr: Values<typeof SETUP.sctr>;
  readonly #saccWords: Unpacked<typeof SETUP.sacc>;
  readonly #sctrWords: Unpacked<typeof SETUP.sctr>;
  /** The stimuli that step each unit, and those that reset either. */
  stepSacc: number = 0;
  stepSctr: number = 0;
  resets: number = 0;
  #resetSacc: number = 0;
  #resetSctr: number = 0;

  constructor(cells: Int32Array, base: number) {
    this.#saccWords = new Unpacked(cells, base + PLACES.sacc, SETUP.sacc);
    this.#sctrWords = new Unpacked(cells, base + PLACES.sctr, SETUP.sctr);
    this.sacc = this.#saccWords.values;
    this.sctr = this.#sctrWords.values;
  }

  load(): void {
    this.stepSacc = stimulusBit(this.#saccWords.load().step);
    this.stepSctr = stimulusBit(this.#sctrWords.load().step);
    this.#resetSacc = stimulusBit(this.sacc.reset);
    this.#resetSctr = stimulusBit(this.sctr.reset);
    this.resets = this.#resetSacc | this.#resetSctr;
  }

  save(): void {
    this.#saccWords.save();
    this.#sctrWords.save();
  }

  /** Each of the next three returns the stimuli that it causes. A carry out of the magnitude is lost. */
  add(amount: number): number {
    const { sacc } = this;
    const sum = sacc.value + amount;
    sacc.value = sum < 0 ? 0 - (-sum & SACC_MASK) : sum & SACC_MASK;
    return sacc.threshold !== 0 && (sacc.threshold > 0 ? sum >= sacc.threshold : sum <= sacc.threshold) ? THRESHOLD : 0;
  }

  count(): number {
    const { sctr } = this;
    sctr.value = (sctr.value + 1) & SCTR_MASK;
    return sctr.value === sctr.limit ? LIMIT : 0;
  }

  /** Either unit may be stepped by the other's stimulus. */
  step(stimuli: number): number {
    if (!(stimuli & (this.stepSacc | this.stepSctr))) return 0;
    const counted = stimuli & this.stepSctr ? this.count() : 0;
    const added = (stimuli | counted) & this.stepSacc ? this.add(1) : 0;
    return counted | added | (added & this.stepSctr & ~stimuli ? this.count() : 0);
  }

  reset(stimuli: number): void {
    if (stimuli & this.#resetSacc) this.sacc.value = 0;
    if (stimuli & this.#resetSctr) this.sctr.value = 0;
  }
}
