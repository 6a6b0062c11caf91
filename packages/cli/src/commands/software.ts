import { readFile } from "@bigiron/host/internal";
import { type FoundFile, fileStore, findSoftware, type Host, type Output, operate } from "@bigiron/host/node";
import { formatForName } from "@bigiron/io/internal";
import { InputError, type Procedure, type SoftwareFile } from "@bigiron/plugin";
import type { Command } from "commander";
import {
  assignment,
  checkOutputs,
  collect,
  decimal,
  forOption,
  openHost,
  type PluginOptions,
  withPluginOption,
  writeFile,
} from "../options.js";
import { PRINTOUT_FULL, Printout } from "../printout.js";
import { Attendant, describeProgress, EXIT_STATUS, printJson, table } from "../terminal.js";

interface Options extends PluginOptions {
  readonly folder?: string;
  readonly machine?: string;
  readonly limit?: number;
  readonly keep?: readonly string[];
  readonly json?: boolean;
}

type Offer = Procedure & { readonly machine: string };

const WHERE = "Name the folder that holds the historical files with --folder or BIGIRON_SOFTWARE.";

/** The machines' procedures. Given a name, it loads no more machines than it must to find it. */
async function offers(host: Host, { machine }: Options, name?: string): Promise<Offer[]> {
  const found: Offer[] = [];
  for (const id of machine === undefined ? host.ids : [machine]) {
    found.push(...((await host.plugin(id)).procedures ?? []).map((procedure) => ({ ...procedure, machine: id })));
    if (found.some((offer: Offer): boolean => offer.name.toLowerCase() === name)) break;
  }
  return found;
}

async function locate({ folder }: Options, files: readonly SoftwareFile[]): Promise<FoundFile[]> {
  return folder ? findSoftware(folder, files) : files.map((file) => ({ ...file, status: "missing", path: null }));
}

async function list(host: Host, options: Options): Promise<void> {
  const all = await offers(host, options);
  const located = await locate(
    options,
    all.flatMap((offer: Offer) => offer.files),
  );
  const entries = all.map(({ name, machine, title, provenance, job = null, files }) => {
    return { name, machine, title, provenance, job, files: located.splice(0, files.length) };
  });
  if (options.json) return printJson(entries);
  for (const { name, machine, title, provenance, job, files } of entries) {
    const rows = files.flatMap((file) => [
      [file.status, `${file.name}, from ${file.origin}`],
      ["", `SHA-256 ${file.sha256}`],
    ]);
    console.log(
      `${name} (${machine}): ${title}\n  ${provenance}${job ? `\n  Job: ${job}` : ""}\n${table(rows, "  ")}\n`,
    );
  }
  if (!options.folder) console.log(WHERE);
}

async function historicalFiles(
  offer: Offer,
  options: Options,
): Promise<{ files: Record<string, Uint8Array>; paths: string[] }> {
  const paths: string[] = [];
  const files: Record<string, Uint8Array> = {};
  for (const { name, origin, status, path } of await locate(options, offer.files)) {
    const where = options.folder ? `It is not in ${options.folder}.` : WHERE;
    if (path === null) throw new InputError(`${offer.name} needs ${name}, from ${origin}. ${where}`);
    if (status === "different") console.error(`warning: ${path} is not the ${name} that ${offer.name} was tried with`);
    files[name] = readFile(fileStore, path);
    paths.push(path);
  }
  return { files, paths };
}

async function software(name: string | undefined, file: string | undefined, given: Options): Promise<void> {
  const options = { ...given, folder: given.folder ?? process.env.BIGIRON_SOFTWARE };
  const host = await openHost(options);
  if (name === undefined) return list(host, options);
  const all = await offers(host, options, name.toLowerCase());
  const offer = all.find((candidate: Offer): boolean => candidate.name.toLowerCase() === name.toLowerCase());
  if (!offer) throw new InputError(`there is no software "${name}"; there is ${all.map((one) => one.name).join(", ")}`);
  const job = file === undefined ? undefined : { name: file, text: readFile(fileStore, file) };
  const computer = await host.create(offer.machine, offer.configuration);
  const kept = (options.keep ?? [])
    .map((text) => assignment("--keep", text))
    .map(([unit, to]) => ({ unit: computer.unit(unit), to }));
  const outputs = kept.map(({ to }): string => to);
  checkOutputs(outputs, [file]);
  // A name that asks for a format which the unit lacks is refused now, not after the run.
  for (const { unit, to } of kept) forOption(`--keep ${to}`, () => unit.contents(formatForName(to)));
  const { files, paths } = await historicalFiles(offer, options);
  checkOutputs(outputs, paths);

  const printout = new Printout(options.json);
  const ended = await Attendant.during((attendant: Attendant) =>
    operate(computer, offer, {
      ...attendant.options,
      files,
      job,
      limit: options.limit,
      onOutput: ({ line }: Output): void => printout.add(line, attendant),
    }),
  );
  const full = ended.stop.reason === "aborted" && printout.full;
  const stop = { ...ended.stop, reason: "limit", message: PRINTOUT_FULL } as const;
  const result = full ? { ...ended, stop, failure: PRINTOUT_FULL } : ended;
  for (const { unit, to } of kept) writeFile(to, unit.contents(formatForName(to)));
  if (options.json) printJson({ ...result, printed: printout.text });
  else
    console.error(
      `${offer.name} ${result.failure ? `failed: ${result.failure}` : "finished"} (${describeProgress(result)})`,
    );
  if (result.failure) process.exitCode = EXIT_STATUS[result.stop.reason] || 1;
}

export function addSoftware(program: Command): void {
  const command = program
    .command("software")
    .summary("run historical software on a job of yours")
    .description("List the historical software that bigiron can operate, or run some and print its listing.")
    .argument("[name]", "what to run; leave it out for the list")
    .argument("[job]", "your job, as plain text")
    .option("--folder <folder>", "where the historical files are (default: $BIGIRON_SOFTWARE)")
    .option("--machine <machine>", "consider only this machine's software")
    .option("--limit <n>", "give up after n (decimal) instructions", decimal)
    .option("--keep <unit=file>", "afterwards, write what a punch or tape holds to a file (repeatable)", collect)
    .option("--json", "print the list or the result as JSON");
  withPluginOption(command)
    .addHelpText(
      "after",
      "\nExamples:\n  bigiron software --folder ~/tapes\n  bigiron software lisp job.lsp --folder ~/tapes",
    )
    .action(software);
}
