import {
  InputError,
  type Location,
  type MachinePlugin,
  type Manifest,
  type Program,
  type RegisterDeclaration,
} from "@bigiron/plugin";
import { formatReadable } from "@bigiron/word";
import { parseNumber } from "@bigiron/word/internal";

/** What is kept of a loaded program. */
export type Names = Pick<Program, "symbols" | "sourceMap">;

/** Something that can be examined: `bits` bits of a register, counted from its left; of memory; or a word's tag. */
export type Place =
  | { readonly kind: "register"; readonly register: RegisterDeclaration; readonly from: number; readonly bits: number }
  | { readonly kind: "memory" | "tag"; readonly location: Location; readonly bits: number };

const MOST_BITS = 1024;

export function addressBits(manifest: Manifest): number {
  return manifest.addressBits ?? manifest.wordBits;
}

/** Whether a word of a memory of `words` words is a register, which changes without a watcher being told. */
export function isRegisterWord({ memory }: Manifest, words: number, word: number): boolean {
  return word < (memory.registerWords ?? 0) || word >= words - (memory.topRegisterWords ?? 0);
}

/** Reads and writes the names of places in one machine. */
export class Places {
  constructor(
    private readonly plugin: MachinePlugin,
    private readonly words: number,
    private readonly symbols: Names["symbols"],
  ) {}

  /** The address, as the command line counts them, that holds a location. */
  address(location: Location): number {
    return Math.floor(location / addressBits(this.plugin.manifest));
  }

  /** Text that `locate` reads back. */
  format(location: Location): string {
    const { manifest, notation } = this.plugin;
    if (notation) return notation.format(location);
    const last = this.address(this.words * manifest.wordBits - 1);
    const address = formatReadable(this.address(location), manifest.radix, last.toString(2).length, manifest.radix);
    const bit = location % addressBits(manifest);
    return bit === 0 ? address : `${address}.${bit}`;
  }

  /** An address, a symbol, either with `+n` or `-n` addresses, `address.bit`, or the machine's own notation. */
  locate(where: string | number): Location {
    const unit = addressBits(this.plugin.manifest);
    const location = typeof where === "number" ? Math.trunc(where) * unit : this.#parse(where.trim());
    const { id, radix, wordBits } = this.plugin.manifest;
    if (location === null) {
      throw new InputError(
        `"${where}" is not a symbol of the program, nor a register or radix ${radix} address of ${id}`,
      );
    }
    if (!(location >= 0 && location < this.words * wordBits)) {
      throw new InputError(
        `${where} is outside memory, whose last word is ${this.format((this.words - 1) * wordBits)}`,
      );
    }
    return location;
  }

  /**
   * A register, `REGISTER.FIELD`, or whatever `locate` takes. In memory it runs to the end of its symbol or word,
   * unless `/n` gives its bits or `/tag` asks for the word's tag.
   */
  find(where: string | number): Place {
    const register = typeof where === "string" ? this.#register(where.trim().toUpperCase()) : null;
    if (register) return register;
    const { id, wordBits, memory } = this.plugin.manifest;
    const [, start = where, size] = /^(.*)\/(\d+|tag)$/i.exec(String(where).trim()) ?? [];
    const location = this.locate(start);
    if (size?.toLowerCase() === "tag") {
      if (!memory.tagBits) throw new InputError(`${where}: the words of ${id} have no tags`);
      return { kind: "tag", location, bits: memory.tagBits };
    }
    const named = typeof start === "string" ? this.#symbol(start.trim())?.bits : undefined;
    const bits = size ? Number(size) : named && named <= wordBits ? named : wordBits - (location % wordBits);
    if (bits < 1 || bits > MOST_BITS || location + bits > this.words * wordBits) {
      throw new InputError(`${where}: a field is 1 to ${MOST_BITS} bits long and ends inside memory`);
    }
    return { kind: "memory", location, bits };
  }

  /** A bit pattern as typed: in the machine's radix, or with a prefix. */
  value(text: string): bigint {
    const { radix } = this.plugin.manifest;
    const value = parseNumber(text.replace(/\s/g, ""), radix);
    if (value !== null) return value;
    throw new InputError(`"${text}" is not an unsigned number in radix ${radix}; 0x, 0o and 0d choose another radix`);
  }

  #register(name: string): Place | null {
    for (const register of this.plugin.manifest.registers) {
      if (register.name === name) return { kind: "register", register, from: 0, bits: register.bits };
      const field = register.fields?.find((part): boolean => `${register.name}.${part.name.toUpperCase()}` === name);
      if (field) return { kind: "register", register, from: field.from, bits: field.bits };
    }
    return null;
  }

  #symbol(name: string): Names["symbols"][string] | undefined {
    const spelling = [name, name.toUpperCase()].find((text: string): boolean => Object.hasOwn(this.symbols, text));
    return spelling === undefined ? undefined : this.symbols[spelling];
  }

  #parse(text: string): Location | null {
    const plain = this.#parsePlain(text);
    const [, base, sign, offset] = (plain === null && /^(.+)([+-])\s*(\w+)$/.exec(text)) || [];
    if (base === undefined) return plain;
    const [from, by] = [this.#parsePlain(base.trim()), parseNumber(offset, this.plugin.manifest.radix)];
    if (from === null || by === null) return null;
    return from + Number(sign === "-" ? -by : by) * addressBits(this.plugin.manifest);
  }

  #parsePlain(text: string): Location | null {
    const { manifest, notation } = this.plugin;
    const symbol = this.#symbol(text);
    if (symbol && symbol.location === undefined)
      throw new InputError(`${text} is ${symbol.text}, not a place in memory`);
    const known = symbol?.location ?? notation?.parse(text) ?? null;
    if (known !== null) return known;
    const [, digits = "", bit = "0"] = /^(\w+)(?:\.(\d+))?$/.exec(text) ?? [];
    const address = parseNumber(digits, manifest.radix);
    return address === null || Number(bit) >= manifest.wordBits
      ? null
      : Number(address) * addressBits(manifest) + Number(bit);
  }
}
