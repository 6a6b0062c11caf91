import type { Storage, Watcher } from "@bigiron/plugin";
import { ones } from "@bigiron/word";

/** The size of a `WordMemory` and of its words. */
export interface MemoryShape {
  readonly words: number;
  /** Up to 64. */
  readonly wordBits: number;
  /** How many of them the right cell holds. Default: half. Neither cell holds more than 32. */
  readonly lowBits?: number;
  /** Up to 8. */
  readonly tagBits?: number;
}

/**
 * Words kept as two cells each, so that an instruction loop needs no bigint: word n is `cells[2n]` followed by
 * `cells[2n + 1]`. A 32-bit cell reads as a signed number. A loop that goes to the cells calls `watcher` itself.
 */
export class WordMemory implements Storage {
  readonly words: number;
  readonly cells: Int32Array;
  /** One for each word, or empty on a machine without tags. */
  readonly tags: Uint8Array;
  /** The part to put in the machine's state. */
  readonly state: { readonly cells: Int32Array; readonly tags: Uint8Array };
  watcher: Watcher | null = null;
  readonly #lowBits: bigint;
  readonly #lowMask: bigint;
  readonly #highMask: bigint;

  constructor({ words, wordBits, lowBits = Math.ceil(wordBits / 2), tagBits = 0 }: MemoryShape) {
    if (lowBits > 32 || wordBits - lowBits > 32)
      throw new RangeError(`a word of ${wordBits} bits does not fit two cells`);
    this.words = words;
    this.cells = new Int32Array(2 * words);
    this.tags = new Uint8Array(tagBits ? words : 0);
    this.state = { cells: this.cells, tags: this.tags };
    this.#lowBits = BigInt(lowBits);
    this.#lowMask = ones(lowBits);
    this.#highMask = ones(wordBits - lowBits);
  }

  read(word: number): bigint {
    return (BigInt(this.cells[2 * word] >>> 0) << this.#lowBits) | BigInt(this.cells[2 * word + 1] >>> 0);
  }

  write(word: number, value: bigint): void {
    this.cells[2 * word] = Number((value >> this.#lowBits) & this.#highMask);
    this.cells[2 * word + 1] = Number(value & this.#lowMask);
  }

  readTag(word: number): number {
    return this.tags[word] ?? 0;
  }

  writeTag(word: number, tag: number): void {
    this.tags[word] = tag;
  }

  /** `read` for a running machine: the watcher is told. */
  load(word: number): bigint {
    this.watcher?.read(word);
    return this.read(word);
  }

  /** `write` for a running machine: the watcher is told. */
  store(word: number, value: bigint, by?: string): void {
    this.watcher?.write(word, by);
    this.write(word, value);
  }
}
