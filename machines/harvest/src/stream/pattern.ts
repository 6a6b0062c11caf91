/** A pattern-selection unit (Planning a Computer System, section 17.4; memorandum, paragraph 6). */
import { Unpacked, type Values } from "../fields.js";
import { LEVELS, levelPlace, SETUP } from "../layout.js";

export const ADDRESS_MASK = 0xffffff;
const ENDLESS = ADDRESS_MASK + 1;

type Level = Values<typeof SETUP.level>;

export class Pattern {
  readonly unit: Values<typeof SETUP.pattern>;
  /** Its top level has ended, and it does not cycle. */
  exhausted: boolean = false;
  /** The stimuli that may not set indicators. */
  silent: number = 0;
  readonly #header: Unpacked<typeof SETUP.pattern>;
  readonly #words: readonly Unpacked<typeof SETUP.level>[];
  readonly #levels: readonly Level[];
  /** The stimulus for the end of each level below the last, and then for the end of the whole pattern. */
  readonly #stimuli: readonly number[];
  #top: number = 0;
  /** The level that each byte steps, and how many places it has this time round. */
  #level: Level;
  #places: number = 0;

  constructor(cells: Int32Array, base: number, stimuli: readonly number[]) {
    this.#header = new Unpacked(cells, base, SETUP.pattern);
    this.#words = Array.from(
      { length: LEVELS },
      (_, level) => new Unpacked(cells, levelPlace(base, level), SETUP.level),
    );
    this.#levels = this.#words.map(({ values }) => values);
    this.#stimuli = stimuli;
    this.unit = this.#header.values;
    this.#level = this.#levels[0];
  }

  load(): void {
    this.#header.load();
    this.exhausted = false;
    this.silent = 0;
    for (this.#top = 0; ; this.#top++) {
      const { top, indicate } = this.#words[this.#top].load();
      if (this.#top > 0 && this.#top < LEVELS - 1 && !indicate) this.silent |= this.#stimuli[this.#top];
      if (top || this.#top === LEVELS - 1) break;
    }
    this.#settle(Math.min(this.unit.floor, this.#top));
  }

  save(): void {
    this.#header.save();
    for (let level = 0; level <= this.#top; level++) this.#words[level].save();
  }

  /** The stimuli for the levels that end with the present byte. */
  ends(): number {
    return this.#level.done + 1 < this.#places || this.#level.count === 0 ? 0 : this.endsIfCut();
  }

  /** The same, if the lowest level is made to end here. */
  endsIfCut(): number {
    let stimuli = 0;
    for (let at = this.unit.floor; ; at++) {
      if (at < LEVELS - 1) stimuli |= this.#stimuli[at];
      if (at === this.#top) return stimuli | this.#stimuli[LEVELS - 1];
      if (this.#goesOn(at + 1)) return stimuli;
    }
  }

  advance(): void {
    const level = this.#level;
    if (level.done + 1 < this.#places || level.count === 0) this.#step(level, 1);
    else this.cut();
  }

  /** Moves a source on as the reactions say. Ending the level outranks skipping, and that outranks holding. */
  move(end: number, skip: number, hold: number): void {
    if (end) this.cut();
    else if (skip || !hold) this.advance();
    if (skip && !end && !this.exhausted) this.advance();
  }

  /** It stays at one address for ever. */
  isStill(): boolean {
    return this.#level.count === 0 && this.#level.step === 0;
  }

  stride(): number {
    return this.#level.step;
  }

  /** The bytes left in this level, the present one included. */
  left(): number {
    return this.#level.count === 0 ? ENDLESS : Math.max(this.#places - this.#level.done, 1);
  }

  /** How many bytes go round, if it is one level that cycles for ever and gives no noticed stimulus. Otherwise 0. */
  ring(noticed: number): number {
    const { count, reset, done, sum, step } = this.#level;
    const isRing = this.#top === 0 && this.unit.cycle === 1 && reset === 1 && done < count;
    return isRing && sum === (Math.imul(done, step) & ADDRESS_MASK) && !(this.endsIfCut() & noticed) ? count : 0;
  }

  /** Advances within a level, or round a ring. Returns the stimuli on the way. */
  pass(bytes: number): number {
    const level = this.#level;
    const left = this.left();
    if (bytes < left) {
      this.#step(level, bytes);
      return 0;
    }
    this.cut();
    this.#step(level, (bytes - left) % level.count);
    return this.endsIfCut();
  }

  /** Goes back one place, but not past the start of the lowest level. */
  retreat(): void {
    const level = this.#level;
    if (level.done > 0) this.#step(level, -1);
  }

  /** Ends the lowest level and consults those above it. */
  cut(): void {
    const { unit } = this;
    for (let at = unit.floor; ; at++) {
      const level = this.#levels[at];
      const kept = level.reset ? 0 : level.sum;
      unit.address = (unit.address - level.sum + kept) & ADDRESS_MASK;
      level.sum = 0;
      level.done = 0;
      if (at === this.#top) {
        // The pattern can then be taken up again where it left off.
        if (!level.reset) unit.address = (unit.address + level.step) & ADDRESS_MASK;
        if (!unit.cycle) this.exhausted = true;
        this.#settle(0);
        return;
      }
      const above = this.#levels[at + 1];
      above.sum = (above.sum + kept) & ADDRESS_MASK;
      if (this.#goesOn(at + 1)) {
        this.#step(above, 1);
        this.#settle(above.stay ? at + 1 : 0);
        return;
      }
    }
  }

  #step(level: Level, places: number): void {
    const distance = Math.imul(level.step, places);
    level.done = (level.done + places) & ADDRESS_MASK;
    level.sum = (level.sum + distance) & ADDRESS_MASK;
    this.unit.address = (this.unit.address + distance) & ADDRESS_MASK;
  }

  #goesOn(at: number): boolean {
    return this.#levels[at].count === 0 || this.#levels[at].done + 1 < this.#placesOf(at);
  }

  /** A count that changes with each pass of the level above makes a triangle. */
  #placesOf(at: number): number {
    const { count, change } = this.#levels[at];
    const places = at === this.#top ? count : count + change * this.#levels[at + 1].done;
    return count === 0 ? ENDLESS : Math.max(1, Math.min(places, ENDLESS)) | 0;
  }

  #settle(floor: number): void {
    this.unit.floor = floor;
    this.#level = this.#levels[floor];
    this.#places = this.#placesOf(floor);
  }
}
