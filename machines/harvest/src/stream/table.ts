/** The table address assembler and table extract unit (Planning a Computer System, 17.5; memorandum, paragraph 5). */
import { peek, poke, type Values } from "../fields.js";
import { codesOf, type SETUP, TABLE_ACTIONS } from "../layout.js";
import type { Bus } from "./bus.js";
import { ADDRESS_MASK, type Pattern } from "./pattern.js";
import { ENDING, STIMULUS } from "./signals.js";

const { OR, COUNT } = codesOf(TABLE_ACTIONS);
const { EXISTS, OVERFLOW } = STIMULUS;
const LONGEST_FIELD = 64;

export class Table {
  /** The rightmost 24 bits of the field last extracted, without its sign. */
  magnitude: number = 0;
  negative: boolean = false;
  /** That field as bytes for the sink. */
  readonly bytes: Uint8Array = new Uint8Array(LONGEST_FIELD);
  byteCount: number = 0;
  readonly #setup: Values<typeof SETUP.table>;
  readonly #bus: Bus;
  readonly #bases: Pattern;
  readonly #offsets: Pattern;

  constructor(setup: Values<typeof SETUP.table>, bus: Bus, bases: Pattern, offsets: Pattern) {
    this.#setup = setup;
    this.#bus = bus;
    this.#bases = bases;
    this.#offsets = offsets;
  }

  /** Adds a byte from each of the two sources to the argument. */
  accept(first: number, second: number): void {
    const setup = this.#setup;
    setup.argument =
      ((setup.argument << setup.roll) + (first << setup.shift1) + (second << setup.shift2)) & ADDRESS_MASK;
  }

  /** Ends the argument, and returns the address of its entry. */
  assemble(): number {
    const setup = this.#setup;
    const address = ((this.#bases.unit.address + setup.argument) << setup.md) & ADDRESS_MASK;
    setup.argument = 0;
    this.#bases.advance();
    return address;
  }

  /** Takes the field from an entry and cuts it into bytes of `size` bits, the first of which may be short. */
  extract(entry: number, size: number): void {
    const { cells } = this.#bus;
    const length = Math.min(this.#setup.length, LONGEST_FIELD);
    const address = (entry + this.#offsets.unit.address) & ADDRESS_MASK;
    this.#offsets.advance();
    this.magnitude = 0;
    this.negative = false;
    this.byteCount = 0;
    if (!this.#bus.allows(address, length, false)) return;
    const bits = length > 1 ? length - this.#setup.signed : 1;
    const kept = Math.min(bits, 24);
    this.magnitude = peek(cells, address + bits - kept, kept);
    this.negative = bits < length && peek(cells, address + bits, 1) === 1;
    if (bits <= size) {
      this.bytes[0] = this.magnitude;
      this.byteCount = 1;
      return;
    }
    for (let done = 0, take = bits % size || size; done < bits; done += take, take = size) {
      this.bytes[this.byteCount++] = peek(cells, address + done, take);
    }
  }

  /** Existence or count, at the bit that the count displacement picks out. Returns the stimuli. */
  alter(entry: number): number {
    const bus = this.#bus;
    const { action, displacement, counter } = this.#setup;
    if (action !== OR && action !== COUNT) return 0;
    const bits = action === OR ? 1 : 8 * Math.min(counter + 1, 3);
    const address = ((entry | displacement) - bits + 1) & ADDRESS_MASK;
    if (action === COUNT && !bus.isFast(address)) {
      bus.refuse(ENDING.MAINCOUNT);
      return 0;
    }
    if (!bus.allows(address, bits, true)) return 0;
    const before = peek(bus.cells, address, bits);
    poke(bus.cells, address, bits, action === OR ? 1 : before + 1, -1);
    return (before === 0 ? 0 : EXISTS) | (action === COUNT && (before + 1) >> bits ? OVERFLOW : 0);
  }
}
