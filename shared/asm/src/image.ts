import type { Location, Program, ProgramWord, SourceSpan } from "@bigiron/plugin";
import { ones } from "@bigiron/word";
import type { Diagnostics } from "./diagnostics.js";
import type { Fragment } from "./fragment.js";

/** A program may fill memory this many times over, by setting its origin back. */
const MOST_FILLS = 4;

/** Memory as an assembler fills it, addressed in bits from the left end of word 0. */
export class Image {
  readonly #wordBits: number;
  readonly #words: number;
  readonly #diagnostics: Diagnostics;
  readonly #cells = new Map<number, { value: bigint; filled: bigint; tag?: number }>();
  readonly #spans: SourceSpan[] = [];
  #filledBits = 0;

  constructor(wordBits: number, words: number, diagnostics: Diagnostics) {
    this.#wordBits = wordBits;
    this.#words = words;
    this.#diagnostics = diagnostics;
  }

  /** Enters a statement's space in the source map without filling it. Fails at `where` if it is outside memory. */
  reserve(location: Location, bits: number, kind: SourceSpan["kind"], where: Fragment): void {
    if (location < 0 || location + bits > this.#words * this.#wordBits) {
      where.fail(`this lies outside the memory of ${this.#words} words`);
    }
    if (bits === 0) return;
    const { file, line } = where.place();
    const last = this.#spans.at(-1);
    const follows = last?.kind === "data" && last.location + last.bits === location;
    if (follows && kind === "data" && last.line === line && last.file === file) {
      this.#spans[this.#spans.length - 1] = { ...last, bits: last.bits + bits };
    } else this.#spans.push({ location, bits, kind, file, line });
  }

  /** As `reserve`, and fills the space with the low `bits` bits of `value`. Filling a bit twice draws a warning. */
  put(location: Location, bits: number, value: bigint, kind: SourceSpan["kind"], where: Fragment): void {
    this.reserve(location, bits, kind, where);
    this.#filledBits += bits;
    if (this.#filledBits > MOST_FILLS * this.#words * this.#wordBits) {
      where.fail(`the program fills memory more than ${MOST_FILLS} times over`);
    }
    let overlaps = false;
    for (let at = location, end = location + bits; at < end; ) {
      const room = this.#wordBits - (at % this.#wordBits);
      const width = Math.min(room, end - at);
      const mask = ones(width) << BigInt(room - width);
      const cell = this.#cell(Math.floor(at / this.#wordBits));
      at += width;
      overlaps ||= (cell.filled & mask) !== 0n;
      cell.value = (cell.value & ~mask) | (((value >> BigInt(end - at)) << BigInt(room - width)) & mask);
      cell.filled |= mask;
    }
    if (overlaps)
      this.#diagnostics.warning(where.place(), "this replaces something assembled earlier at the same place");
  }

  tag(word: number, tag: number): void {
    this.#cell(word).tag = tag;
  }

  /** Where the first instruction went. */
  get firstCode(): Location | null {
    return this.#spans.find(({ kind }) => kind === "code")?.location ?? null;
  }

  program(rest: Pick<Program, "start" | "symbols" | "listing">): Program {
    const words = [...this.#cells]
      .sort(([a], [b]) => a - b)
      .map(([word, { value, tag }]): ProgramWord => (tag ? { word, value, tag } : { word, value }));
    return { words, sourceMap: this.#spans, ...rest };
  }

  #cell(word: number): { value: bigint; filled: bigint; tag?: number } {
    const cell = this.#cells.get(word) ?? { value: 0n, filled: 0n };
    this.#cells.set(word, cell);
    return cell;
  }
}
