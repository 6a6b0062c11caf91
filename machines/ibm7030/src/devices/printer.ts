import { LinePrinter, tapeBcd } from "@bigiron/io";
import type { Environment } from "@bigiron/plugin";
import { END_CODE, ecsCode } from "./code.js";
import { type Device, type Outcome, type Sink, STANDARD_RESET, standardControl } from "./device.js";

export const CHAINS = ["120-ecs", "48-ecs", "48-bcd"] as const;
export type Chain = (typeof CHAINS)[number];

const POSITIONS = 132;
const LAST_SKIP = 223;
const SUPPRESS_POST_SPACING = 240;
const SKIP_TO_RESTORE = 241;

/** What a code prints (pp. 147-148, 166); a code with no type prints nothing. */
function typeFor(chain: Chain, code: number): string {
  if (chain === "120-ecs") return ecsCode.decode(code & 0x7f) ?? " ";
  if (chain === "48-bcd") return /[A-Z0-9=',($*.)+/-]/.exec(tapeBcd.decode(code & 0o77) ?? "")?.[0] ?? " ";
  return code >= 0x18 ? (ecsCode.decode(code & ~1)?.toUpperCase() ?? " ") : " ";
}

/** Up to three lines pass in 20 ms (p. 148); for longer moves we allow 5 ms a line. */
function carriageTime(lines: number): number {
  return lines === 0 ? 0 : 20_000 + 5000 * Math.max(0, lines - 3);
}

/** The 1403 Printer (pp. 145-149). A block is a carriage control field, then up to 132 characters. */
export class Printer implements Device, Sink {
  readonly unit: LinePrinter;
  readonly state = {
    ...STANDARD_RESET,
    line: "",
    /** The carriage control field is over. */
    printing: false,
    skip: 0,
    restore: false,
    suppress: false,
    /** The carriage has not moved since the last line was printed. */
    overLine: false,
    /** When the last line was done, and post-spacing began. */
    doneAt: -1e6,
  };
  readonly ready = true;
  readonly ecc = false;
  readonly byteTime = 64;
  readonly sink: Sink = this;
  readonly #chain: Chain;

  constructor(environment: Environment, chain: Chain) {
    this.unit = new LinePrinter("printer", environment);
    this.#chain = chain;
  }

  begin(now: number): number {
    Object.assign(this.state, { line: "", printing: false, skip: 0, restore: false, suppress: false });
    return now;
  }

  put(byte: number): boolean {
    const { state } = this;
    if (byte === END_CODE) return false;
    if (state.printing) state.line += typeFor(this.#chain, byte);
    else if (byte === SUPPRESS_POST_SPACING) state.suppress = true;
    else if (byte <= LAST_SKIP || byte === SKIP_TO_RESTORE) {
      // Any other code is ignored: the selective printing keys are off.
      state.printing = true;
      state.restore = byte === SKIP_TO_RESTORE;
      state.skip = state.restore ? 0 : byte;
    }
    return state.line.length < POSITIONS;
  }

  end(now: number): Outcome {
    const { state, unit } = this;
    // A restore is timed as half of a 66-line form.
    const moved = state.restore ? 33 : state.skip;
    const spaced = Math.max(
      now + carriageTime(moved) - 8500,
      state.doneAt + carriageTime(moved + (state.overLine ? 0 : 1)),
    );
    if (state.restore) unit.newPage();
    else if (state.skip > 0) unit.space(state.skip - (state.overLine ? 1 : 0));
    if (moved > 0) state.overLine = false;
    // Text cannot be struck over, so a second printing on one line comes out below the first.
    if (state.line.trim() !== "") {
      unit.print(state.line);
      state.overLine = true;
    }
    if (!state.suppress && !state.overLine) unit.space(1);
    if (!state.suppress) state.overLine = false;
    // 600 lines a minute, or 275 with the long chain (p. 145).
    const printTime = this.#chain === "120-ecs" ? 198_000 : 80_000;
    state.doneAt = Math.max(now, spaced) + (state.printing ? printTime : 0);
    return { time: state.doneAt, status: 0 };
  }

  control(code: number, now: number): Outcome {
    return standardControl(this.state, code, false, now + this.byteTime);
  }

  reset(): void {
    Object.assign(this.state, STANDARD_RESET);
  }
}
