import { LinePrinter, PaperTapePunch, PaperTapeReader, Typewriter } from "@bigiron/io";
import type { Environment } from "@bigiron/plugin";
import { SEVENTH_HOLE, TRIADS } from "../cpu/decoder.js";
import { shiftWords } from "../cpu/logic.js";
import { Action } from "../instructions.js";
import { type Memory, ML, R, REPEAT_MODE, S, type State, setSpecial, U } from "../state.js";
import * as Time from "../timing.js";
import { octal } from "../word.js";
import { FLEXOWRITER, HOLE_7, OLD_STOP_CODE, STOP_CODE } from "./codes.js";
import { printMatrix } from "./printer.js";

/** Why an order could not finish. With a unit, it goes on when that is ready. */
export interface Trouble {
  readonly cause: string;
  readonly unit?: string;
}

/** Class 6 (1958 manual, section V.3). A marker bit, set in U by field 1, counts the frames read or punched. */
export class Devices {
  readonly units: {
    readonly reader: PaperTapeReader;
    readonly punch: PaperTapePunch;
    readonly printer: LinePrinter;
    readonly typewriter: Typewriter;
  };
  private readonly state: State;

  constructor(
    private readonly memory: Memory,
    environment: Environment,
  ) {
    this.state = memory.owner;
    this.units = {
      reader: new PaperTapeReader(FLEXOWRITER),
      punch: new PaperTapePunch(FLEXOWRITER),
      printer: new LinePrinter("printer", environment),
      typewriter: new Typewriter("typewriter", environment),
    };
  }

  obey(action: number, argument: number, m: number): Trouble | null {
    if (action === Action.read) return this.read(argument & TRIADS ? 3 : 6);
    if (action === Action.punch) return this.punch(argument & TRIADS ? 3 : 6, argument & SEVENTH_HOLE ? HOLE_7 : 0);
    if (action === Action.type) this.type(octal(this.memory.read(S / 2), 18));
    else printMatrix(this.memory, this.units.printer, m, argument >> 3, argument & 7);
    return null;
  }

  type(digits: string): void {
    this.units.typewriter.type(`${digits}\n`);
    this.state.microseconds += (digits.length + 1) * Time.TYPED_CHARACTER;
  }

  /** If the tape runs out, U holds what has been read so far, and the order goes on from there. */
  private read(bits: number): Trouble | null {
    const { state } = this;
    for (let full = false; !full; ) {
      const frame = this.units.reader.read();
      if (frame === null) return { cause: "needs more paper tape in the reader", unit: "reader" };
      state.microseconds += Time.READER_FRAME;
      if (frame === STOP_CODE || frame === OLD_STOP_CODE) setSpecial(state, ML, state.cells[ML] & ~REPEAT_MODE);
      if (frame & HOLE_7) continue;
      full = shiftWords(state, 0o20, bits);
      state.cells[U + 1] |= frame & ((1 << bits) - 1);
    }
    return null;
  }

  private punch(bits: number, hole: number): Trouble | null {
    const { state } = this;
    const { cells } = state;
    if ((cells[U] | cells[U + 1] | cells[S] | cells[S + 1]) === 0) {
      return { cause: "would punch for ever: U has no marker bit and S is zero" };
    }
    cells[R] = cells[S];
    cells[R + 1] = cells[S + 1];
    for (let done = false; !done; ) {
      if (!this.units.punch.ready) {
        // The order starts again from S, which must therefore hold what is still to be punched.
        cells[S] = cells[R];
        cells[S + 1] = cells[R + 1];
        return { cause: "needs a new tape in the punch, which is full", unit: "punch" };
      }
      done = shiftWords(state, 0o62, bits);
      this.units.punch.punch((cells[U + 1] & ((1 << bits) - 1)) | hole);
      state.microseconds += Time.PUNCH_FRAME;
    }
    return null;
  }
}
