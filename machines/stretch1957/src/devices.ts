// The memo names RD and WR only to mark where input and output would go. All that they do here is our own.
import { CardReader, END_OF_FILE, hollerith, LinePrinter } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import type { Environment, NumberSystem } from "@bigiron/plugin";
import { formatDecimal, parseDecimal } from "@bigiron/word";
import { characters } from "./characters.js";
import type { Core } from "./cpu/core.js";
import type { IndexWords } from "./cpu/index-words.js";

/** What OA means to RD and WR. */
export const FORMS = { LINE: 0, CHARS: 1, NUMBER: 2, VALUE: 3 } as const;

const LINE_WIDTH = 120;
const CARD_WIDTH = 80;

export class Devices {
  readonly units: { readonly reader: CardReader; readonly printer: LinePrinter };
  readonly #core: Core;
  readonly #memory: WordMemory;
  readonly #real: NumberSystem;

  constructor(core: Core, memory: WordMemory, real: NumberSystem, environment: Environment) {
    this.units = { reader: new CardReader(), printer: new LinePrinter("printer", environment) };
    this.#core = core;
    this.#memory = memory;
    this.#real = real;
  }

  /** Passes over ends of file. */
  hasCard(): boolean {
    const { reader } = this.units;
    while (reader.peek() === END_OF_FILE) reader.read();
    return reader.ready;
  }

  /** Returns what is wrong, or null. */
  read(form: number, address: number): string | null {
    if (form !== FORMS.CHARS && form !== FORMS.NUMBER) return `RD ${form}: a card is read as CHARS (1) or NUMBER (2)`;
    const { reader } = this.units;
    const card = reader.read();
    const columns = card === null || card === END_OF_FILE ? [] : Array.from(card, (holes) => hollerith.decode(holes));
    const which = `card ${reader.state.position}`;
    if (columns.includes(undefined))
      return `${which}, column ${columns.indexOf(undefined) + 1}: the holes are no character`;
    const text = columns.join("").padEnd(CARD_WIDTH);
    if (form === FORMS.CHARS) {
      for (let word = 0; word < CARD_WIDTH / characters.perWord; word++) {
        this.#store(
          address + word,
          characters.encode(text.slice(word * characters.perWord, (word + 1) * characters.perWord)) ?? 0n,
        );
      }
      return null;
    }
    const figures = text.slice(0, 72).trim();
    const value = parseDecimal(figures);
    const word = value && this.#real.encode(value);
    if (word === null) return `${which}: "${figures}" is ${value ? "out of range" : "not one decimal number"}`;
    this.#store(address, word);
    return null;
  }

  write(form: number, address: number, words: IndexWords): string | null {
    if (form > FORMS.VALUE) return `WR ${form}: the forms are LINE (0), CHARS (1), NUMBER (2) and VALUE (3)`;
    if (form === FORMS.LINE) {
      this.#print();
      return null;
    }
    const at = this.#core.fetch(address);
    const word = this.#memory.read(at >> 1);
    if (form === FORMS.CHARS) this.#add(characters.decode(word));
    else if (form === FORMS.VALUE) this.#add(String(words.value(at)).padStart(10));
    else {
      const value = this.#real.decode(word);
      this.#add(` ${(value ? formatDecimal(value, 13) : "").toUpperCase().padStart(19)}`);
    }
    return null;
  }

  /** Prints an unfinished line. */
  flush(): void {
    if (this.#core.state.line !== "") this.#print();
  }

  #add(text: string): void {
    const { state } = this.#core;
    if (state.line.length + text.length > LINE_WIDTH) this.#print();
    state.line += text;
  }

  #print(): void {
    this.units.printer.print(this.#core.state.line);
    this.#core.state.line = "";
  }

  #store(address: number, word: bigint): void {
    this.#core.store(address, Number(word >> 32n) | 0, Number(BigInt.asIntN(32, word)));
  }
}
