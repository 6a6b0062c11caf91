import { Typewriter } from "@bigiron/io";
import type { Environment } from "@bigiron/plugin";
import { END_CODE, ecsCode } from "./code.js";
import { type Device, type Outcome, type Sink, type Source, STANDARD_RESET, standardControl } from "./device.js";

/** Every message begins with three words of switches or lights (p. 155). */
const PANEL_BYTES = 24;
const POTENTIOMETERS = 20;
const TAB = 0xfb;
const GONG = 0o177;
const FUNCTIONS: Readonly<Record<number, string>> = { 0: " ", 247: " ", [TAB]: "\t", 252: "\b", 253: "\n" };

/** The manual gives neither speed; these are the other units' byte time, and 15 characters a second. */
const PANEL_BYTE_TIME = 64;
const CHARACTER_TIME = 65_000;

/** What a code types, in either colour of the ribbon (figures 47 and 49). */
function typed(code: number): string {
  let plain = code >= 0xc0 ? 0x40 | (code & 0x1f) : code >= 0x80 ? code - 0x40 : code < 0x20 ? code + 0x20 : code;
  if (plain >= 0x78) plain = 0x20 | (plain & 7);
  return FUNCTIONS[code] ?? ecsCode.decode(plain) ?? " ";
}

/** The keyboard has the 88 characters from 0x20 on, a space bar and a tab key. */
function keyCode(character: string): number | undefined {
  const code = character === "\t" ? TAB : ecsCode.encode(character);
  return code === 0 || (code !== undefined && code >= 0x20) ? code : undefined;
}

/**
 * The 7152 Operator's Console (pp. 149-156). While a line of text waits at the keyboard, the ENTER key counts as
 * pressed; the end of the line is the END key.
 */
export class Console implements Device {
  readonly unit: Typewriter;
  readonly state = {
    ...STANDARD_RESET,
    /** As read: the key-lights, which a write also sets; numerical switches; binary switches; potentiometers. */
    switches: new Uint8Array(PANEL_BYTES),
    /** As written, after the key-lights: the numerical display, then the binary lights. */
    lights: new Uint8Array(12),
    at: 0,
    entering: false,
  };
  readonly ready = true;
  readonly ecc = false;

  constructor(environment: Environment) {
    this.unit = new Typewriter("console", environment, { encode: keyCode });
  }

  get byteTime(): number {
    return this.state.at < PANEL_BYTES ? PANEL_BYTE_TIME : CHARACTER_TIME;
  }

  readonly source: Source = {
    begin: (now, first) => {
      this.state.at = 0;
      // Only the first block of a read can come from the keyboard (p. 154).
      this.state.entering = first && this.unit.keyboard.ready;
      return now;
    },
    more: () => this.state.at < PANEL_BYTES || this.state.entering,
    get: () => {
      const { state, unit } = this;
      const at = state.at++;
      if (at < PANEL_BYTES - 1) return state.switches[at] & (at < POTENTIOMETERS ? 0xff : 0x7f);
      if (at < PANEL_BYTES) return state.entering ? 0xff : END_CODE;
      const character = unit.keyboard.read() ?? "\n";
      unit.type(character);
      state.entering = character !== "\n";
      return state.entering ? (keyCode(character) ?? 0) : END_CODE;
    },
    end: (now) => ({ time: now, status: 0 }),
  };

  readonly sink: Sink = {
    begin: (now) => {
      // Every write first darkens the display and the lights (p. 156).
      this.state.at = 0;
      this.state.lights.fill(0xff, 0, 8).fill(0, 8);
      return now;
    },
    put: (byte) => {
      const { state } = this;
      const at = state.at++;
      if (at < 8) state.switches[at] = byte;
      else if (at < 20) state.lights[at - 8] = byte;
      else if (at >= PANEL_BYTES && byte !== END_CODE) this.unit.type(typed(byte));
      return at < PANEL_BYTES || byte !== END_CODE;
    },
    end: (now) => ({ time: now, status: 0 }),
  };

  control(code: number, now: number): Outcome {
    const time = now + PANEL_BYTE_TIME;
    return code === GONG ? { time, status: 0 } : standardControl(this.state, code, false, time);
  }

  reset(): void {
    Object.assign(this.state, STANDARD_RESET);
  }
}
