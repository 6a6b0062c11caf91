import type { CompareRequest, ReportFormat } from "@bigiron/compare";
import { readFile } from "@bigiron/host/internal";
import { fileStore, type Host } from "@bigiron/host/node";
import { type Configuration, InputError } from "@bigiron/plugin";
import { type Command, Option } from "commander";
import {
  assignment,
  checkOutputs,
  collect,
  decimal,
  openHost,
  type PluginOptions,
  settingValue,
  withPluginOption,
  writeFile,
} from "../options.js";
import { Attendant, EXIT_STATUS } from "../terminal.js";

interface Options extends PluginOptions {
  readonly machines?: string;
  readonly baseline?: string;
  readonly set?: readonly string[];
  readonly cards?: string;
  readonly example?: string;
  readonly seed?: number;
  readonly limit?: number;
  readonly format?: ReportFormat;
  readonly json?: boolean;
  readonly output?: string;
  readonly full?: boolean;
}

const ENDINGS: Readonly<Record<ReportFormat, RegExp>> = {
  text: /\.txt$/i,
  markdown: /\.(md|markdown)$/i,
  csv: /\.csv$/i,
  json: /\.json$/i,
  html: /\.html?$/i,
};
const FORMATS = Object.keys(ENDINGS) as ReportFormat[];
const USUAL_NUMBERS = "1/3";
const FURTHER = "For more: bigiron compare specifications, numbers 0.1+0.2, workloads, prog.f or -o report.html";

function formatOf({ format, json, output }: Options): ReportFormat {
  if (json) return "json";
  if (format || output === undefined) return format ?? "text";
  const found = FORMATS.find((name: ReportFormat): boolean => ENDINGS[name].test(output));
  if (!found) throw new InputError(`${output}: its ending names no format; add --format with ${FORMATS.join(", ")}`);
  return found;
}

async function programOf(file: string | undefined, { example, cards }: Options): Promise<CompareRequest["program"]> {
  const deck = cards === undefined ? undefined : { name: cards, text: readFile(fileStore, cards) };
  if (file !== undefined) return { name: file, text: readFile(fileStore, file), cards: deck };
  const { examples } = await import("@bigiron/compiler");
  const stem = (name: string): string => name.toLowerCase().replace(/\.\w+$/, "");
  const found = examples.find(({ name }): boolean => stem(name) === stem(example ?? ""));
  if (!found)
    throw new InputError(
      `there is no example "${example}"; there are ${examples.map(({ name }) => stem(name)).join(", ")}`,
    );
  const own = found.media?.reader;
  return { name: found.name, text: found.source, cards: deck ?? (own ? { name: "cards", text: own } : undefined) };
}

async function requestOf(
  [what, ...rest]: readonly string[],
  options: Options,
  format: ReportFormat,
): Promise<CompareRequest> {
  const { seed, example } = options;
  if (example !== undefined) {
    if (what !== undefined) throw new InputError(`give ${what} or --example, not both`);
    return { program: await programOf(undefined, options) };
  }
  if (what === undefined) {
    return { ...(format !== "csv" && { specifications: true, numbers: USUAL_NUMBERS }), workloads: { seed } };
  }
  const part = what.toLowerCase();
  if (part === "numbers") return { numbers: rest.join(" ") || USUAL_NUMBERS };
  if (part === "workloads") return { workloads: { seed, tasks: rest.length ? rest.flatMap(listOf) : undefined } };
  const specifications = part === "specifications" || part === "specs";
  if (!specifications && !/\.[a-z]+$/.test(part)) {
    throw new InputError(
      `"${what}" is not specifications, numbers, workloads or a program (.f, .mad); to choose machines, use --machines`,
    );
  }
  if (rest.length) throw new InputError(`nothing can follow ${what}, but "${rest[0]}" does; see --help`);
  return specifications ? { specifications } : { program: await programOf(what, options) };
}

function listOf(text: string): string[] {
  return text.split(/[,\s]+/).filter(Boolean);
}

async function settingsOf(host: Host, typed: readonly string[]): Promise<Record<string, Configuration>> {
  const settings = new Map<string, Configuration>();
  for (const text of typed) {
    const [place, value] = assignment("--set", text);
    const [, id, name] = /^([^.]+)\.(.+)$/.exec(place) ?? [];
    if (!id) throw new InputError(`--set ${text}: write it as machine.setting=value`);
    const plugin = await host.plugin(id);
    const machine = plugin.manifest.id;
    settings.set(machine, { ...settings.get(machine), [name]: settingValue(plugin, name, value) });
  }
  return Object.fromEntries(settings);
}

async function run(words: readonly string[], options: Options): Promise<void> {
  const { baseline, limit, output, cards, seed, full } = options;
  const format = formatOf(options);
  const request = await requestOf(words, options, format);
  if (cards !== undefined && !request.program) throw new InputError("--cards goes with a program");
  if (seed !== undefined && !request.workloads) throw new InputError("--seed goes with the workloads");
  checkOutputs([output], [request.program?.name, cards, ...(options.plugin ?? [])]);
  const host = await openHost(options);
  const settings = await settingsOf(host, options.set ?? []);
  const machines = options.machines === undefined ? undefined : listOf(options.machines);
  const { compare, render } = await import("@bigiron/compare");

  const comparison = await Attendant.during(async (attendant: Attendant) => {
    const { signal } = attendant.options;
    const onProgress = (doing: string): void => attendant.show(doing);
    return compare(host, request, { machines, baseline, settings, limit, signal, onProgress }).catch(
      (error: unknown) => {
        if (signal.aborted) return null;
        throw error;
      },
    );
  });
  if (!comparison) {
    process.exitCode = EXIT_STATUS.aborted;
    return;
  }
  const overview = Object.keys(request).length > 1;
  const report = await render(comparison, format, {
    length: full ? "full" : overview ? "brief" : "usual",
    colour: output === undefined && process.stdout.isTTY && process.stdout.hasColors(),
  });
  if (output === undefined) process.stdout.write(report);
  else writeFile(output, report);

  if (comparison.program?.entries.every(({ problem }): boolean => problem !== null))
    process.exitCode = EXIT_STATUS.fault;
  if (format !== "text" || output !== undefined) return;
  const unfed = cards === undefined && comparison.program?.entries.some(({ problem }) => problem?.includes("reader"));
  if (unfed) console.error("\nGive the program its data with --cards <file>.");
  else if (request.program && !full) console.error("\n--full shows all the generated code.");
  else if (overview) console.error(`\n${FURTHER}`);
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .summary("set the machines side by side")
    .description("Set the machines side by side, from real runs. With no argument, give an overview.")
    .usage("[specifications | numbers <expression> | workloads [task...] | <program>] [options]")
    .argument("[what...]", "one part of the comparison, or a FORTRAN II (.f) or Madcap (.mad) program")
    .option("--machines <ids>", "compare only these, separated by commas")
    .option("--baseline <machine>", "give speeds against this machine")
    .option("--set <machine.setting=value>", "change one machine's setting (repeatable)", collect)
    .option("--cards <file>", "data for the program's READ statements, a line to a card")
    .option("--example <name>", "compare one of the compiler's examples, such as hilbert")
    .option("--seed <n>", "make other data for the workloads (default: 1)", decimal)
    .option("--limit <n>", "give up on a machine after n instructions (default: 20000000)", decimal)
    .addOption(new Option("--format <format>", "default: by the ending of --output, or text").choices(FORMATS))
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("-o, --output <file>", "write the report to a file")
    .option("--full", "in text and Markdown, include every detail and whole listings");
  withPluginOption(command)
    .addHelpText(
      "after",
      `
A machine that fails or lacks an ability is named with the cause, and the others go on.
Exit status: 0 a report was made; 1 the program finished on no machine; 2 bad input; 130 Ctrl-C.

Examples:
  bigiron compare
  bigiron compare numbers 1.0001-1
  bigiron compare workloads sieve sort --format csv
  bigiron compare mine.f --cards mine.txt -o mine.html`,
    )
    .action(run);
}
