import { statementAt } from "@bigiron/debugger/internal";
import { readFile, sourceText } from "@bigiron/host/internal";
import { type Computer, fileStore, type RunOptions, type RunResult, type RunStop } from "@bigiron/host/node";
import { InputError, type Location, type Timing } from "@bigiron/plugin";
import { csv, textTable } from "@bigiron/report";
import * as timed from "@bigiron/timing";
import { forOption, openHost, writeFile } from "../options.js";
import { type SetupOptions, setUp } from "../setup.js";
import { Attendant, describeProgress, EXIT_STATUS, printJson } from "../terminal.js";
import { checkFiles } from "./inputs.js";

export interface TimingOptions extends SetupOptions {
  readonly limit?: number;
  readonly lines: number;
  readonly csv?: string;
  readonly chart?: number;
  readonly after?: number;
  readonly at?: string;
  readonly svg?: string;
  readonly json?: boolean;
}

const MOST_CHARTED = 200;
const USUALLY_CHARTED = 16;
/** An instruction's last events, such as its store, may come while later ones are in hand. */
const BEYOND_CHART = 16;

function statement(computer: Computer, location: Location): string {
  return statementAt(computer, location)?.text ?? "";
}

/** Where a line is and what it says. One whose file is not at hand is shown as its first instruction. */
function describer(computer: Computer): (line: timed.LineTime) => [string, string] {
  const files = new Map<string, readonly string[]>();
  const read = (name: string): readonly string[] => {
    try {
      return sourceText({ name, text: readFile(fileStore, name) }).text.split("\n");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return computer.plugin.examples?.find((example): boolean => example.name === name)?.source.split("\n") ?? [];
    }
  };
  return ({ file, line, location }) => {
    if (file === null || line === null) return [computer.places.format(location), statement(computer, location)];
    if (!files.has(file)) files.set(file, read(file));
    const text = files.get(file)?.[line - 1]?.trim().replace(/\s+/g, " ");
    return [`${file.replace(/.*[\\/]/, "")}:${line}`, text ?? statement(computer, location)];
  };
}

async function report(computer: Computer, model: Timing, options: TimingOptions): Promise<RunResult> {
  const result = await Attendant.during((attendant) => computer.run({ ...attendant.options, limit: options.limit }));
  const whole = model.report();
  const lines = timed.timeByLine(whole, computer.names.sourceMap);
  const describe = describer(computer);
  if (options.csv !== undefined) writeFile(options.csv, csv(timed.lineTable(whole, lines, describe, true)));
  if (options.json) printJson({ version: 1, ...result, ...whole, lines });
  else {
    const costliest = timed.lineTable(whole, lines.slice(0, options.lines), describe);
    const tables = [timed.causeTable(whole), costliest, timed.unitTable(whole), timed.countTable(whole)];
    const shown = tables.filter(({ rows }): boolean => rows.length > 0).map(textTable);
    console.log([`${whole.model}: ${describeProgress(result)}`, ...shown].join("\n\n"));
  }
  return result;
}

function runTo(computer: Computer, target: Location, options: RunOptions): Promise<RunResult> {
  return computer.drive((budget: number): RunStop | null => {
    for (let step = 0; step < budget; step++) {
      if (computer.machine.location === target) return { reason: "breakpoint", location: target, message: "" };
      const stop = computer.advance(1);
      if (stop) return stop;
    }
    return null;
  }, options);
}

async function chart(computer: Computer, model: Timing, options: TimingOptions): Promise<RunResult> {
  const { chart: count = USUALLY_CHARTED, after = 0, at, svg, limit = Number.POSITIVE_INFINITY } = options;
  if (count < 1 || count > MOST_CHARTED) throw new InputError(`--chart takes from 1 to ${MOST_CHARTED} instructions`);
  if (options.csv !== undefined) throw new InputError("--csv writes the report, so it cannot go with a chart");
  const target = at === undefined ? null : forOption(`--at ${at}`, () => computer.places.locate(at));
  const { machine } = computer;
  const last = machine.instructions + limit;
  let first = Number.POSITIVE_INFINITY;

  const result = await Attendant.during(async (attendant: Attendant): Promise<RunResult> => {
    const upTo = (most: number): RunOptions => {
      return { ...attendant.options, limit: Math.min(most, last - machine.instructions) };
    };
    let reached = await computer.run(upTo(after));
    if (target !== null && reached.stop.reason === "limit") reached = await runTo(computer, target, upTo(last));
    if (reached.stop.reason !== (target === null ? "limit" : "breakpoint") || machine.instructions >= last)
      return reached;
    first = machine.instructions + 1;
    return computer.run(upTo(count + BEYOND_CHART));
  });
  if (result.stop.reason === "aborted") return result;
  if (first > machine.instructions) {
    const why = result.stop.reason === "limit" ? "the limit was reached" : result.stop.message;
    throw new InputError(`the run ended before the chart was to begin: ${why} (${describeProgress(result)})`);
  }

  const pipeline = timed.stretchOf(model.pipeline(count + BEYOND_CHART), first, count);
  if (!pipeline.events.some(({ instruction }): boolean => instruction === first)) {
    console.error("warning: the model has kept no events of the chart's first instructions; chart fewer");
  }
  const label = (location: Location): string => `${computer.places.format(location)}  ${statement(computer, location)}`;
  if (svg !== undefined) writeFile(svg, timed.pipelineSvg(pipeline, { label }));
  if (options.json) printJson({ version: 1, machine: result.machine, ...pipeline });
  else if (svg === undefined) console.log(timed.pipelineText(pipeline, { label }));
  if (result.stop.reason !== "limit") return result;
  const message = `Charted from instruction ${first}`;
  return { ...result, stop: { ...result.stop, message } };
}

export async function timing(id: string, file: string | undefined, options: TimingOptions): Promise<void> {
  const host = await openHost(options);
  const plugin = await host.plugin(id);
  if (!plugin.timing) throw new InputError(`${id} has no detailed timing; \`bigiron console\` can profile it by line`);
  checkFiles(file, options, [options.csv, options.svg]);
  const computer = await setUp(host, id, file, options, plugin.timing.settings);
  const model = computer.machine.timing;
  if (!model) {
    const settings = Object.entries(plugin.timing.settings).map(([name, value]): string => `--set ${name}=${value}`);
    const whose = options.restore === undefined ? "these" : `${options.restore}'s`;
    throw new InputError(`${whose} settings turn detailed timing off; it is on with ${settings.join(" ")}`);
  }
  const charting = [options.chart, options.after, options.at, options.svg].some((given) => given !== undefined);
  const { stop } = await (charting ? chart : report)(computer, model, options);
  computer.flush();
  if (!options.json) console.error(stop.message);
  process.exitCode = EXIT_STATUS[stop.reason];
}
