import { LinePrinter, PaperTapePunch, PaperTapeReader, TapeDrive, Typewriter } from "@bigiron/io";
import type { WordMemory } from "@bigiron/memory";
import type { Environment } from "@bigiron/plugin";
import { HEXADS, PRINTER_TYPE } from "../characters.js";
import { type InputOutput, illegalAddress, memorySize, type Refusal } from "../cpu/processor.js";
import { orderOf } from "../instructions.js";
import type { ManiacState } from "../state.js";
import { PRINTED_LINE, PUNCH_CHARACTER, READER_CHARACTER, TYPED_CHARACTER } from "../timing.js";
import { tetrads, WORD_BITS } from "../word.js";
import { MagneticTapes } from "./magnetic-tape.js";
import { nextHexad, nextWord, PAPER_CODE, type Reading } from "./paper-tape.js";

/** The input-output orders. The machine waits for each: nothing overlaps. */
export class Devices implements InputOutput {
  readonly units: {
    readonly reader: PaperTapeReader;
    readonly punch: PaperTapePunch;
    readonly printer: LinePrinter;
    readonly typewriter: Typewriter;
    readonly tape1: TapeDrive;
    readonly tape2: TapeDrive;
  };
  readonly #state: ManiacState;
  readonly #memory: WordMemory;
  readonly #tapes: MagneticTapes;

  constructor(state: ManiacState, memory: WordMemory, environment: Environment) {
    this.#state = state;
    this.#memory = memory;
    this.units = {
      reader: new PaperTapeReader(PAPER_CODE),
      punch: new PaperTapePunch(PAPER_CODE),
      printer: new LinePrinter("printer", environment),
      typewriter: new Typewriter("typewriter", environment),
      tape1: new TapeDrive(),
      tape2: new TapeDrive(),
    };
    this.#tapes = new MagneticTapes(state, memory, [this.units.tape1, this.units.tape2]);
  }

  perform(order: number, x: number): Refusal | null {
    const s = this.#state;
    const last = x + (order === 0x94 ? PRINTER_TYPE.length - 1 : 0);
    if (orderOf(order)?.operand === "unit" && last >= memorySize(s)) {
      return { reason: "fault", message: illegalAddress(s, Math.max(x, memorySize(s))) };
    }
    switch (order) {
      case 0x90:
        return this.accept(nextHexad(this.units.reader), x);
      case 0x91:
        return this.accept(nextWord(this.units.reader, false), x);
      case 0x92:
        return (
          this.#punchStop("fast punch") ?? this.#punch(HEXADS[Number(this.#memory.load(x) & 63n)], PUNCH_CHARACTER)
        );
      case 0x93:
        return this.#punchStop("fast punch") ?? this.#punch(tetrads(this.#memory.load(x), 12), PUNCH_CHARACTER);
      case 0x94:
        return this.#print(x);
      case 0x95:
        this.units.printer.space();
        s.microseconds += PRINTED_LINE;
        return null;
      case 0x96:
      case 0x97: {
        const refusal = s.flexopunch ? this.#punchStop("Flexowriter") : null;
        if (refusal) return refusal;
        const text = order === 0x96 ? tetrads(this.#memory.load(x), 12) : "\n";
        this.type(text);
        s.microseconds += TYPED_CHARACTER * text.length;
        return null;
      }
      case 0xf6:
      case 0xf8:
        return this.#tapes.position(x, order === 0xf6);
      default:
        return this.#tapes.transfer(x, order === 0xf0 ? "dump" : order === 0xf2 ? "call" : "backwards");
    }
  }

  /** Moves the paper tape past a reading, and stores its value. */
  accept(reading: Reading, address: number): Refusal | null {
    if (reading.kind === "run out") {
      const why = this.units.reader.mounted() ? "the paper tape has run out" : "there is no paper tape";
      return { reason: "device", unit: "reader", message: `read stop: ${why}` };
    }
    for (let frame = 0; frame < reading.frames; frame++) this.units.reader.read();
    this.#state.microseconds += READER_CHARACTER * reading.frames;
    if (reading.kind === "value") this.#memory.store(address, reading.value);
    if (reading.kind !== "no tetrad") return null;
    const frame = this.units.reader.state.position;
    return { reason: "fault", message: `frame ${frame} of the paper tape is "${HEXADS[reading.hexad]}", not a tetrad` };
  }

  /** The Flexowriter's own punch shares the unit `punch`. */
  type(text: string): void {
    this.units.typewriter.type(text);
    if (this.#state.flexopunch) this.#punch(text, 0);
  }

  #punchStop(name: string): Refusal | null {
    const { punch } = this.units;
    if (punch.mounted() && punch.ready) return null;
    return { reason: "device", unit: "punch", message: `${name} stop: there is no blank paper tape` };
  }

  #punch(text: string, microsecondsEach: number): null {
    for (const character of text) this.units.punch.punch(HEXADS.indexOf(character));
    this.#state.microseconds += microsecondsEach * text.length;
    return null;
  }

  /** Word k of the matrix has a one for each column in which character k is to be printed. */
  #print(x: number): Refusal | null {
    const s = this.#state;
    if (s.badMatrix) {
      s.badMatrix = false;
      return { reason: "fault", message: "fast print stop: the last matrix had two characters in one column" };
    }
    const line: string[] = Array(WORD_BITS).fill(" ");
    for (const [row, character] of [...PRINTER_TYPE].entries()) {
      const bits = this.#memory.load(x + row).toString(2);
      for (const [at, bit] of [...bits.padStart(WORD_BITS, "0")].entries()) {
        if (bit === "0") continue;
        if (line[at] === " ") line[at] = character;
        else s.badMatrix = true;
      }
    }
    this.units.printer.print(line.join(""));
    s.pf = s.cc;
    s.microseconds += PRINTED_LINE;
    return null;
  }
}
