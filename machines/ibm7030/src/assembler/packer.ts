import type { Fragment } from "@bigiron/asm";
import { magnitude, ones } from "@bigiron/word";
import type { Statement } from "./context.js";
import type { Insertion, Operand } from "./expression.js";
import { inBits, inWords, WORD } from "./value.js";

const ADDRESS_LIMIT = 1n << 24n;

/** Builds an instruction or word field by field. An error in one field is reported, and the others are still tried. */
export class Packer {
  readonly #statement: Statement;
  readonly #bits: number;
  value: bigint;

  constructor(statement: Statement, bits: number, fixed: bigint = 0n) {
    this.#statement = statement;
    this.#bits = bits;
    this.value = fixed;
  }

  /** ORs in the low `bits` bits of a value, starting `from` bits from the left. */
  put(from: number, bits: number, value: bigint | number | boolean): void {
    this.value |= (BigInt(value) & ones(bits)) << BigInt(this.#bits - from - bits);
  }

  insert(insertions: readonly Insertion[]): void {
    for (const { lastBit, value, where } of insertions) {
      if (lastBit >= this.#bits) where.fail(`bit ${lastBit} is beyond these ${this.#bits} bits`);
      this.put(0, lastBit + 1, value);
    }
  }

  /**
   * Evaluates a field, unless it is null, and hands it to `use`. `index` is where its index register goes:
   * the first bit, and 4 bits for an I field or 1 for a K field.
   */
  field(
    field: Fragment | undefined,
    use: (operand: Operand, field: Fragment) => void,
    index?: readonly [from: number, bits: number],
  ): void {
    const statement = this.#statement;
    if (!field?.text) return;
    statement.job.diagnostics.attempt(() => {
      const operand = statement.evaluate(field);
      use(operand, field);
      this.insert(operand.insertions);
      if (operand.index === undefined) return;
      if (!index) return statement.flag("T", field, "this field cannot be indexed");
      const register = this.register(operand.index, field);
      if (register === 0n) statement.warn("T", field, "$0 cannot modify an address, so this is not indexed");
      if (index[1] === 1 && register > 1n) statement.flag("P", field, "a conditional branch can be indexed only by $1");
      this.put(...index, register);
    });
  }

  /** An index register may be named by its number or by its word. */
  register(word: bigint, field: Fragment): bigint {
    if (word < 0n || word > 31n) this.#statement.flag("V", field, "this is no index register; they are $0 to $15");
    return word & 15n;
  }

  /** A J field. */
  registerField(field: Fragment | undefined, from: number): void {
    const { mnemonic } = this.#statement.syntax;
    if (!field?.text) this.#statement.flag("Z", field ?? mnemonic, `${mnemonic.text} needs an index register`);
    this.field(field, (operand, text) => this.put(from, 4, this.register(inWords(operand), text)));
  }

  /** The left `bits` bits of a 24-bit address, in which an integer counts `unit` bits. Negative values wrap. */
  putAddress(operand: Operand, field: Fragment, from: number, bits: number, unit: number): void {
    const statement = this.#statement;
    const address = inBits(operand, unit);
    const dropped = BigInt(24 - bits);
    if (magnitude(address) >= ADDRESS_LIMIT) {
      statement.flag("V", field, `this does not fit in ${bits} bits: it comes to ${address >> 6n}.${address & 63n}`);
    } else if ((address & ((1n << dropped) - 1n)) !== 0n) {
      const boundary = bits === 18 ? "word" : "half-word";
      statement.warn(
        "V",
        field,
        `${address >> 6n}.${address & 63n} is not on a ${boundary} boundary, and is cut back to one`,
      );
    }
    if (operand.scaled && unit !== 1) {
      const units = unit === WORD ? "words" : "half-words";
      statement.warn("V", field, `a product of a bit address is an integer, and here counts ${units} instead of bits`);
    }
    this.put(from, bits, address >> dropped);
  }

  /** An address field, with an index field if one is given. */
  address(
    field: Fragment | undefined,
    from: number,
    bits: number,
    unit: number,
    index?: readonly [from: number, bits: number],
  ): void {
    this.field(field, (operand, text) => this.putAddress(operand, text, from, bits, unit), index);
  }

  /** A plain number of `bits` bits. Negative values wrap. */
  number(
    field: Fragment | undefined,
    from: number,
    bits: number,
    what: string,
    index?: readonly [number, number],
  ): void {
    const use = (operand: Operand, text: Fragment): void => {
      const value = inBits(operand);
      const most = ones(bits);
      if (value > most || value < -most - 1n)
        this.#statement.flag("V", text, `${what} must be from 0 to ${most}, not ${value}`);
      this.put(from, bits, value);
    };
    this.field(field, use, index);
  }
}
