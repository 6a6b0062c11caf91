/** The interval timer and the time clock, which share word 1 and one oscillator (Reference Manual, pp. 34-35). */
import { type ProcessorState, TIMERS } from "../state.js";
import { raise, TS } from "./indicators.js";

/** Nanoseconds from one pulse to the next, at 1,024 a second. */
const PERIOD = 1e9 / 1024;
const TIMER_CYCLE = 2 ** 19;
const AT = 2 * TIMERS;

function pulsesToSignal(cells: Int32Array): number {
  return cells[AT] >>> 13 || TIMER_CYCLE;
}

export function nextPulse(state: ProcessorState): number {
  return Math.ceil((state.pulses + 1) * PERIOD);
}

/** When the timer will next go from one to zero. */
export function nextTimeSignal(cells: Int32Array, state: ProcessorState): number {
  return Math.ceil((state.pulses + pulsesToSignal(cells)) * PERIOD);
}

/** Applies the pulses that have fallen due. Each also clears the unused bits between the two counts. */
export function advanceTimers(cells: Int32Array, state: ProcessorState): void {
  const pulses = Math.floor(state.nanoseconds / PERIOD) - state.pulses;
  if (pulses <= 0) return;
  state.pulses += pulses;
  if (pulses >= pulsesToSignal(cells)) raise(cells, TS);
  const clock = (cells[AT] & 15) * 2 ** 32 + (cells[AT + 1] >>> 0) + pulses;
  cells[AT] = (((cells[AT] >>> 13) - pulses) << 13) | ((clock / 2 ** 32) & 15);
  cells[AT + 1] = clock;
}
