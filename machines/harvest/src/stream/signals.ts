/** Stimuli and reactions as sets, one to a bit, and the other codes that the units test. */
import { codesOf, ENDINGS, PATHS, PHASES, REACTIONS, REQUESTS, STIMULI } from "../layout.js";

/** The first stimulus is the leftmost bit, as it is in the stream indicator register. */
export function stimulusBit(code: number): number {
  return code === 0 || code >= STIMULI.length ? 0 : 1 << (32 - code);
}

export function reactionBit(code: number): number {
  return code === 0 || code >= REACTIONS.length ? 0 : 1 << code;
}

function bitsOf<Name extends string>(
  names: readonly Name[],
  bit: (code: number) => number,
): Readonly<Record<Name, number>> {
  return Object.freeze({ ...Object.fromEntries(names.map((name, code) => [name, bit(code)])) } as Record<Name, number>);
}

export const STIMULUS = bitsOf(STIMULI, stimulusBit);
export const REACTION = bitsOf(REACTIONS, reactionBit);
/** The reactions that touch no byte and no pattern, which are all that a collating instruction obeys. */
export const COLLATING_REACTIONS = (
  ["RUN", "STOP", "LEAVE", "STEPSACC", "STEPSCTR", "RESETSACC", "RESETSCTR", "SETF", "RESETF", "RESETG"] as const
).reduce((all: number, name): number => all | REACTION[name], 0);
export const PATH = codesOf(PATHS);
export const PHASE = codesOf(PHASES);
export const REQUEST = codesOf(REQUESTS);
export const ENDING = codesOf(ENDINGS);

/** No byte is on a path. */
export const NOTHING = -1;

/** What passed each point in the last byte time. It is kept for display alone. */
export class Trace {
  p: number = NOTHING;
  q: number = NOTHING;
  lu: number = NOTHING;
  address: number = NOTHING;
  /** The field that the table extract unit took, without its sign. */
  entry: number = NOTHING;
  r: number = NOTHING;
  stimuli: number = 0;
  reactions: number = 0;

  clear(): void {
    this.p = NOTHING;
    this.q = NOTHING;
    this.lu = NOTHING;
    this.address = NOTHING;
    this.entry = NOTHING;
    this.r = NOTHING;
    this.stimuli = 0;
    this.reactions = 0;
  }
}
