import type { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import type { Clock } from "@bigiron/host";

const ENDS_OF_WAITING = ["drain", "error", "close"];
const SIGNALS = ["SIGINT", "SIGTERM"];

/** Ends early at a signal that the command is listening for, so that the run can still be interrupted. */
function drained(output: Writable): Promise<void> {
  const signals = SIGNALS.filter((signal: string): boolean => process.listenerCount(signal) > 0);
  return new Promise((resolve): void => {
    const end = (): void => {
      for (const event of ENDS_OF_WAITING) output.off(event, end);
      for (const signal of signals) process.off(signal, end);
      resolve();
    };
    for (const event of ENDS_OF_WAITING) output.on(event, end);
    for (const signal of signals) process.on(signal, end);
  });
}

/** Node keeps whatever a pipe's reader has not yet taken. So a run waits for its reader, and memory stays flat. */
export function clockThatWaitsFor(output: Writable): Clock {
  return {
    now: (): number => Number(process.hrtime.bigint()) / 1e6,
    pause: (): Promise<void> => (output.writableNeedDrain ? drained(output) : setImmediate()),
  };
}
