import { InputError, type Medium, type MediumView, type Mount, type Unit } from "@bigiron/plugin";
import { checkFormat, type Formats, formatOf } from "../formats/recognise.js";
import { mountOf, written } from "./mount.js";

const WORDS: Formats<"words"> = {
  kind: "drum or disk image",
  names: ["words"],
  endings: {},
  usual: "words",
  recognise: () => "words",
};

const PAGE_WORDS = 2048;
const PAGE_BYTES = 8 * PAGE_WORDS;

type Pages = (Uint8Array | null)[];

/**
 * A drum or disk of words up to 64 bits wide. It works with nothing attached, and takes memory only for the parts
 * written. Its file is eight bytes a word, least significant first; words beyond the end of the file are zero.
 */
export class WordStore implements Unit {
  readonly state: { mount: Mount | null; readonly pages: Pages } = { mount: null, pages: [] };
  readonly words: number;
  readonly #wordBits: number;

  constructor({ words, wordBits }: { readonly words: number; readonly wordBits: number }) {
    this.words = words;
    this.#wordBits = wordBits;
  }

  get writable(): boolean {
    return !this.state.mount?.readOnly;
  }

  read(address: number): bigint {
    const page = this.state.pages[Math.floor(address / PAGE_WORDS)];
    return page ? new DataView(page.buffer, page.byteOffset).getBigUint64(8 * (address % PAGE_WORDS), true) : 0n;
  }

  /** False, with no change, if the store is read-only or has no such address. */
  write(address: number, value: bigint): boolean {
    const { mount, pages } = this.state;
    if (!this.writable || !(address >= 0 && address < this.words)) return false;
    if (mount) this.state.mount = written(mount);
    const index = Math.floor(address / PAGE_WORDS);
    while (pages.length <= index) pages.push(null);
    const page = pages[index] ?? new Uint8Array(PAGE_BYTES);
    pages[index] = page;
    const view = new DataView(page.buffer, page.byteOffset);
    view.setBigUint64(8 * (address % PAGE_WORDS), BigInt.asUintN(this.#wordBits, value), true);
    return true;
  }

  attach(medium: Medium): void {
    const { name, bytes } = medium;
    const format = formatOf(WORDS, medium);
    const words = Math.floor(bytes.length / 8);
    if (words > this.words) throw new InputError(`${name}: it has ${words} words, and the unit holds ${this.words}`);
    if (bytes.length % 8 !== 0)
      throw new InputError(`${name}: word ${words} is cut short: a drum or disk image has eight bytes for each word`);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let word = 0; this.#wordBits < 64 && word < words; word++)
      if (view.getBigUint64(8 * word, true) >> BigInt(this.#wordBits))
        throw new InputError(
          `${name}: word ${word} has more than ${this.#wordBits} bits, so this is no image of this unit`,
        );
    this.detach();
    this.state.mount = mountOf(medium, format);
    for (let at = 0; at < bytes.length; at += PAGE_BYTES) {
      const part = bytes.subarray(at, at + PAGE_BYTES);
      const page = part.some((byte) => byte !== 0) ? new Uint8Array(PAGE_BYTES) : null;
      page?.set(part);
      this.state.pages.push(page);
    }
  }

  detach(): void {
    this.state.mount = null;
    this.state.pages.length = 0;
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  contents(format: string = "words"): Uint8Array {
    checkFormat(WORDS, this.state.mount?.name ?? "image", format);
    const bytes = new Uint8Array(this.state.pages.length * PAGE_BYTES);
    for (const [index, page] of this.state.pages.entries()) if (page) bytes.set(page, index * PAGE_BYTES);
    return bytes.subarray(0, 8 * this.words);
  }

  /** An item is a word, in octal. */
  view(from: number, count: number): MediumView {
    const first = Math.max(0, from);
    const items = Array.from({ length: Math.max(0, Math.min(count, this.words - first)) }, (_, index) => ({
      text: this.read(first + index)
        .toString(8)
        .padStart(Math.ceil(this.#wordBits / 3), "0"),
    }));
    return { length: this.words, position: 0, items };
  }
}
