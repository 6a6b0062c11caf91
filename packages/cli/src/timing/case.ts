import type { Host } from "@bigiron/host/node";
import { type Configuration, InputError } from "@bigiron/plugin";
import type { SweepRow } from "@bigiron/timing";
import { type SetupOptions, setUp } from "../setup.js";

/** One run of a sweep, as plain data for a worker. */
export interface Case {
  readonly id: string;
  readonly file: string | undefined;
  readonly options: SetupOptions & { readonly limit?: number };
  /** Under the user's settings, and over them. */
  readonly base: Configuration;
  readonly varied: Configuration;
}

/** The `--set` options with some more settings after them. */
export function typedSettings({ set = [] }: SetupOptions, more: Configuration): string[] {
  const typed = Object.entries(more).map(
    ([name, value]): string => `${name}=${typeof value === "string" ? value : JSON.stringify(value)}`,
  );
  return [...set, ...typed];
}

export async function runCase(host: Host, task: Case, signal?: AbortSignal): Promise<SweepRow> {
  const { id, file, options, base, varied: settings } = task;
  try {
    const computer = await setUp(
      host,
      id,
      file,
      { ...options, set: typedSettings(options, settings), quiet: true },
      base,
    );
    const { stop, instructions, microseconds } = await computer.run({ limit: options.limit, signal });
    const row = { settings, stop: { reason: stop.reason, message: stop.message }, instructions, microseconds };
    if (!computer.machine.timing) return row;
    const { model, units, causes, counts } = computer.machine.timing.report();
    return { ...row, timing: { model, units, causes, counts } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { settings, stop: { reason: "refused", message: error.message }, instructions: null, microseconds: null };
  }
}
