import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Host } from "@bigiron/host/node";
import { type Configuration, InputError, type MachinePlugin } from "@bigiron/plugin";
import { csv, textTable } from "@bigiron/report";
import { type Axis, parseValues, type SweepRow, sweepCases, sweepPlot, sweepTable } from "@bigiron/timing";
import { assignment, forOption, openComputer, openHost, settingValue, writeFile } from "../options.js";
import { type SetupOptions, setUp } from "../setup.js";
import { Attendant, EXIT_STATUS, printJson } from "../terminal.js";
import { packageRoot } from "../version.js";
import { type Case, runCase, typedSettings } from "./case.js";
import { checkFiles } from "./inputs.js";

export interface SweepOptions extends SetupOptions {
  readonly vary: readonly string[];
  readonly limit?: number;
  readonly threads?: number;
  readonly csv?: string;
  readonly svg?: string;
  readonly json?: boolean;
}

const MOST_THREADS = 256;
const PROGRESS_MILLISECONDS = 200;

function axisOf(plugin: MachinePlugin, text: string): Axis {
  const [setting, list] = assignment("--vary", text);
  const known = Object.keys(plugin.manifest.configuration ?? {});
  return forOption(`--vary ${text}`, (): Axis => {
    if (!known.includes(setting)) {
      throw new InputError(`${plugin.manifest.id} has no setting "${setting}"; it has ${known.join(", ") || "none"}`);
    }
    return { setting, values: parseValues(list).map((value: string) => settingValue(plugin, setting, value)) };
  });
}

/** The first case, and each other case that differs from it at one end of one axis or in a value that is no number. */
function samples(axes: readonly Axis[], first: Configuration): Configuration[] {
  return axes.flatMap(({ setting, values }) =>
    values
      .filter((value, at): boolean => typeof value !== "number" || at === 0 || at === values.length - 1)
      .map((value) => ({ ...first, [setting]: value })),
  );
}

/** Checks the settings before any work is done. Returns those that turn detailed timing on, if they are needed. */
async function baseFor(host: Host, id: string, options: SweepOptions, trials: Configuration[]): Promise<Configuration> {
  const tryAll = async (base: Configuration): Promise<Configuration> => {
    for (const varied of trials)
      await openComputer(host, id, { ...options, set: typedSettings(options, varied) }, base);
    return base;
  };
  try {
    return await tryAll({});
  } catch (error) {
    const { timing } = await host.plugin(id);
    if (!(error instanceof InputError) || !timing) throw error;
    return tryAll(timing.settings);
  }
}

/** The rows of the runs that finished, in the order of the cases. */
async function runAll(host: Host, cases: readonly Case[], threads: number, attendant: Attendant): Promise<SweepRow[]> {
  const { signal } = attendant.options;
  const rows: SweepRow[] = [];
  let done = 0;
  const keep = (row: SweepRow, at: number): void => {
    if (row.stop.reason === "aborted") return;
    rows[at] = row;
    done++;
  };
  const ticker = setInterval(() => attendant.show(`${done} of ${cases.length} runs done`), PROGRESS_MILLISECONDS);
  try {
    if (threads > 0) await onWorkers(cases, threads, signal, keep);
    for (let at = 0; threads === 0 && at < cases.length && !signal.aborted; at++) {
      keep(await runCase(host, cases[at], signal), at);
      await setImmediate();
    }
  } finally {
    clearInterval(ticker);
  }
  return rows.filter(Boolean);
}

async function onWorkers(
  cases: readonly Case[],
  threads: number,
  signal: AbortSignal,
  keep: (row: SweepRow, at: number) => void,
): Promise<void> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Case, SweepRow>({
    filename: new URL("dist/cli/worker.cjs", packageRoot()).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: { plugin: cases[0].options.plugin },
  });
  try {
    const runs = Promise.all(
      cases.map(async (task: Case, at: number): Promise<void> => keep(await pool.run(task), at)),
    );
    const aborted = new Promise((resolve): void =>
      signal.aborted ? resolve(null) : signal.addEventListener("abort", resolve),
    );
    await Promise.race([runs, aborted]);
  } finally {
    await pool.destroy();
  }
}

export async function sweep(id: string, file: string | undefined, options: SweepOptions): Promise<void> {
  const host = await openHost(options);
  const plugin = await host.plugin(id);
  const { threads = availableParallelism(), svg, json } = options;
  if (options.restore !== undefined) throw new InputError("a snapshot holds its own settings, so it cannot be swept");
  if (options.threads !== undefined && threads > MOST_THREADS)
    throw new InputError(`--threads is at most ${MOST_THREADS}`);
  checkFiles(file, options, [options.csv, svg]);
  const axes = options.vary.map((text: string): Axis => axisOf(plugin, text));
  const combinations = sweepCases(axes);
  const base = await baseFor(host, id, options, samples(axes, combinations[0]));
  await setUp(host, id, file, { ...options, set: typedSettings(options, combinations[0]) }, base);
  const added = typedSettings({}, base);
  if (added.length > 0) console.error(`These settings need detailed timing, so the runs have ${added.join(", ")}.`);

  const cases = combinations.map((varied: Configuration): Case => ({ id, file, options, base, varied }));
  const rows = await Attendant.during((attendant) => runAll(host, cases, Math.min(threads, cases.length), attendant));
  const complete = rows.length === cases.length;
  const failed = rows.some(({ stop }): boolean => stop.reason !== "halt" && stop.reason !== "limit");
  process.exitCode = complete ? Number(failed) : EXIT_STATUS.aborted;

  if (json) printJson({ version: 1, machine: plugin.manifest.id, axes, complete, runs: rows });
  else if (rows.length > 0) console.log(textTable(sweepTable(axes, rows)));
  if (!complete) console.error(`Interrupted after ${rows.length} of ${cases.length} runs`);
  if (rows.length === 0) return;
  if (options.csv !== undefined) writeFile(options.csv, csv(sweepTable(axes, rows, true)));
  const name = (file ?? options.example ?? "A run").replace(/.*[\\/]/, "");
  if (svg !== undefined) writeFile(svg, await sweepPlot(`${name} on ${plugin.manifest.name}`, axes, rows));
}
