import type { WordMemory } from "@bigiron/memory";

/** The positions of a breakpoint switch. */
export const OFF = 0;
export const TRANSFER = 2;

/** The positions of the switch on the Flexowriter. */
export const NEUTRAL = 0;
export const ENTER_I = 1;

/** Registers, lights and switches. U, R and S are each a left (h) and a right (l) half; see word.ts. */
export class ManiacState {
  uh = 0;
  ul = 0;
  rh = 0;
  rl = 0;
  sh = 0;
  sl = 0;
  /** B0 is the report's "mythical" register, which is always zero. */
  readonly b = new Int32Array(4);
  /** The control counter and the pathfinder count half words, as do the two rows of address switches. */
  cc = 0;
  pf = 0;
  i = 0;

  senseLights = 0;
  overflow = false;
  positiveSpill = false;
  negativeSpill = false;
  insignificant = false;
  tilt = false;
  parityAddress = 0;

  ccSwitches = 0;
  purpleAddress = 0;
  red = OFF;
  purple = OFF;
  allowNegativeSpill = false;
  halfMemory = false;
  manual = false;
  flexowriter = NEUTRAL;
  flexopunch = false;

  /** The load switch is reading a tape. */
  loading = false;
  /** The last print matrix asked for two characters in one column. */
  badMatrix = false;
  /** The word whose parity is wrong for as long as its halves are these, or -1. */
  readonly damage = { word: -1, left: 0, right: 0 };

  instructions = 0;
  microseconds = 0;
  readonly memory: WordMemory["state"];

  constructor(memory: WordMemory["state"]) {
    this.memory = memory;
  }
}
