import { InputError, type Location, type Machine, type Stop } from "@bigiron/plugin";
import type { Clock } from "./surroundings.js";

/** How far a run has gone, in instructions and emulated time. */
export interface Progress {
  /** Both count from power-on. */
  readonly instructions: number;
  readonly microseconds: number;
}

export interface RunOptions {
  /** Stop after this many instructions, or in one wait that lasts as many steps (at least a million). */
  readonly limit?: number;
  readonly signal?: AbortSignal;
  /** Called about twenty times a second. */
  onProgress?(progress: Progress): void;
}

/** Why a run ended: the machine's own reasons, or the host's. */
export interface RunStop extends Omit<Stop, "reason"> {
  readonly reason: Stop["reason"] | "limit" | "breakpoint" | "aborted";
}

export interface RunResult extends Progress {
  readonly machine: string;
  readonly stop: RunStop & { readonly address: number };
}

const LEAST_WAITING = 1_000_000;
/** Waiting is counted in whole spans of this many steps, so that the host's pace cannot move the stop. */
const SPAN = 250_000;
const SLICE_MILLISECONDS = 10;
const PAUSE_MILLISECONDS = 50;

/** Runs in slices of a few milliseconds, so that the rest of the process stays alive and can abort the run. */
export async function runInSlices(
  machine: Machine,
  advance: (budget: number) => RunStop | null,
  { limit = Number.POSITIVE_INFINITY, signal, onProgress }: RunOptions,
  clock: Clock,
  format: (location: Location) => string,
): Promise<RunStop> {
  if (!(limit >= 0 && Math.floor(limit) === limit)) throw new InputError(`limit must be a whole number, not ${limit}`);
  const lastInstruction = machine.instructions + limit;
  const mostWaiting = Math.max(limit, LEAST_WAITING);
  let waiting = 0;
  let [leftInSpan, beforeSpan] = [SPAN, machine.instructions];
  const stopped = (reason: RunStop["reason"], why: string): RunStop => {
    return { reason, location: machine.location, message: `${why} at ${format(machine.location)}` };
  };
  let slice = 1024;
  let now = clock.now();
  let paused = now;
  while (!signal?.aborted) {
    if (machine.instructions >= lastInstruction) return stopped("limit", `Limit of ${limit} instructions reached`);
    if (waiting >= mostWaiting) return stopped("limit", "Limit reached in a wait or unfinished instruction");
    const budget = Math.min(slice, leftInSpan, lastInstruction - machine.instructions);
    const stop = advance(budget);
    if (stop) return stop;
    leftInSpan -= budget;
    if (leftInSpan === 0) {
      waiting = machine.instructions === beforeSpan ? waiting + SPAN : 0;
      [leftInSpan, beforeSpan] = [SPAN, machine.instructions];
    }
    const began = now;
    now = clock.now();
    if (now - began > 2 * SLICE_MILLISECONDS) slice = Math.max(slice >> 1, 64);
    else if (now - began < SLICE_MILLISECONDS && budget === slice) slice = Math.min(slice * 2, SPAN);
    if (now - paused >= PAUSE_MILLISECONDS) {
      onProgress?.({ instructions: machine.instructions, microseconds: machine.microseconds });
      await clock.pause();
      now = clock.now();
      paused = now;
    }
  }
  return stopped("aborted", "Interrupted");
}
