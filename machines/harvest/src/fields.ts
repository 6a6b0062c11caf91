/** Reads and writes the layout's fields in memory's 32-bit cells. */
import { type FieldLayout, FULL_WORD, type Group, MNEMONICS, type Mnemonic, OPERATION, STREAM_MARK } from "./layout.js";

export type Values<Fields> = { -readonly [Name in keyof Fields]: number };

/** From 1 to 32 bits at a bit address. All 32 come as a signed number. */
export function peek(cells: Int32Array, address: number, bits: number): number {
  const at = address >>> 5;
  const offset = address & 31;
  let value = cells[at] << offset;
  if (offset + bits > 32) value |= cells[at + 1] >>> (32 - offset);
  return (value >>> (32 - bits)) | 0;
}

/** Changes those of the `bits` bits that are ones in `mask`. */
export function poke(cells: Int32Array, address: number, bits: number, value: number, mask: number): void {
  const at = address >>> 5;
  const offset = address & 31;
  const aligned = value << (32 - bits);
  const changed = mask << (32 - bits);
  cells[at] ^= (cells[at] ^ (aligned >>> offset)) & (changed >>> offset);
  if (offset + bits > 32) cells[at + 1] ^= (cells[at + 1] ^ (aligned << (32 - offset))) & (changed << (32 - offset));
}

export function get(cells: Int32Array, base: number, { from, bits, signed, wraps }: FieldLayout): number {
  const value = peek(cells, base + from, bits);
  if (signed) return value & 1 ? 0 - (value >> 1) : value >> 1;
  return wraps && value === 0 ? 1 << bits : value;
}

export function put(cells: Int32Array, base: number, { from, bits, signed }: FieldLayout, value: number): void {
  poke(cells, base + from, bits, signed ? (value < 0 ? (-value << 1) | 1 : value << 1) : value, -1);
}

/** A group's fields as plain numbers, which a stream can work on far faster than on the bits. */
export class Unpacked<Fields extends Group> {
  readonly values: Values<Fields>;
  readonly #cells: Int32Array;
  readonly #base: number;
  readonly #all: readonly (readonly [keyof Fields, FieldLayout])[];
  readonly #live: readonly (readonly [keyof Fields, FieldLayout])[];

  constructor(cells: Int32Array, base: number, fields: Fields) {
    this.#cells = cells;
    this.#base = base;
    this.#all = Object.entries(fields);
    this.#live = this.#all.filter(([, { live }]) => live);
    // Parsing gives an object with its fields inside it, as a literal would; one built field by field is slower.
    this.values = JSON.parse(JSON.stringify(Object.fromEntries(this.#all.map(([name]) => [name, 0]))));
  }

  load(): Values<Fields> {
    for (const entry of this.#all) this.values[entry[0]] = get(this.#cells, this.#base, entry[1]);
    return this.values;
  }

  save(): void {
    for (const entry of this.#live) put(this.#cells, this.#base, entry[1], this.values[entry[0]]);
  }
}

/** The stream instruction whose first word is at this bit address, if it is one. */
export function mnemonicAt(cells: Int32Array, base: number): Mnemonic | undefined {
  const marked =
    get(cells, base, FULL_WORD.field) === FULL_WORD.value && get(cells, base, STREAM_MARK.field) === STREAM_MARK.value;
  return marked ? MNEMONICS[get(cells, base, OPERATION) - 1] : undefined;
}

/** Cells as one number, for the assembler. */
export function joinCells(cells: Int32Array): bigint {
  return cells.reduce((all: bigint, cell: number): bigint => (all << 32n) | BigInt(cell >>> 0), 0n);
}
