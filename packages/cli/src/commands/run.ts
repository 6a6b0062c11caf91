import type { Computer, RunResult } from "@bigiron/host";
import { canWrite } from "@bigiron/host/internal";
import { InputError } from "@bigiron/plugin";
import { formatNumber, formatReadable } from "@bigiron/word";
import { parseNumber } from "@bigiron/word/internal";
import type { Command } from "commander";
import { assignment, checkOutputs, collect, decimal, forOption, openHost, writeFile } from "../options.js";
import { PRINTOUT_FULL, Printout } from "../printout.js";
import { type SetupOptions, setUp, withSetupOptions } from "../setup.js";
import { Attendant, describeProgress, EXIT_STATUS, printJson } from "../terminal.js";

interface Options extends SetupOptions {
  readonly limit?: number;
  readonly dump?: readonly string[];
  readonly save?: string;
  readonly json?: boolean;
}

function dump(computer: Computer, request: string): { readonly first: number; readonly words: bigint[] } {
  const [, where, count = "1"] = /^(.*?)(?::(\d+|0x[\da-f]+|0o[0-7]+|0d\d+))?$/is.exec(request) ?? [];
  return forOption(`--dump ${request}`, () => ({
    first: Math.floor(computer.places.locate(where) / computer.manifest.wordBits),
    words: computer.dump(where, Number(parseNumber(count, 10))),
  }));
}

export function hexadecimal(word: bigint, bits: number): string {
  return `0x${formatNumber(word, 16, bits).toLowerCase()}`;
}

function printDumps(computer: Computer, requests: readonly string[]): void {
  const { wordBits, radix, wordRadix = radix } = computer.manifest;
  const { places } = computer;
  for (const request of requests) {
    const { first, words } = dump(computer, request);
    const line = (word: bigint, index: number): string =>
      `  ${places.format((first + index) * wordBits)}  ${formatReadable(word, wordRadix, wordBits, radix)}\n`;
    process.stdout.write(`${request}\n${words.map(line).join("")}`);
  }
}

function explain({ message, reason, unit }: RunResult["stop"]): string {
  return reason === "device" && unit ? `${message}; mount a file with --attach ${unit}=<file>` : message;
}

/** A snapshot's media are not tied to files, so say when what the machine wrote on one is about to be dropped. */
function warnOfUnsaved(computer: Computer, before: ReadonlyMap<string, Uint8Array>): void {
  for (const [name, bytes] of before) {
    const unit = computer.unit(name);
    if (Buffer.compare(unit.contents(), bytes) === 0) continue;
    console.error(`warning: ${name} was written, but not to a file; add --attach ${name}=${unit.mounted()?.name}`);
  }
}

function untiedMedia(computer: Computer, { restore, save, attach = [] }: Options): Map<string, Uint8Array> {
  if (restore === undefined || save !== undefined) return new Map();
  const tied = attach.map((text: string) => computer.unit(assignment("--attach", text)[0]));
  const untied = (computer.manifest.units ?? []).filter(({ name, kind }): boolean => {
    return canWrite(kind) && !tied.includes(computer.unit(name)) && computer.unit(name).mounted() !== null;
  });
  return new Map(untied.map(({ name }) => [name, computer.unit(name).contents()]));
}

async function run(id: string, file: string | undefined, options: Options): Promise<void> {
  const { example, boot, restore, start, save, limit, json, dump: requests = [] } = options;
  const host = await openHost(options);
  await host.plugin(id);
  if ([file, example, boot, restore, start].every((given): boolean => given === undefined)) {
    throw new InputError("there is nothing to run: give a program, --example, --boot, --restore or --start");
  }
  const computer = await setUp(host, id, file, options);
  for (const request of requests) dump(computer, request);
  const media = [...(options.attach ?? []), ...(options.attachReadOnly ?? [])];
  checkOutputs([save], [file, options.config, ...media.map((text: string) => assignment("--attach", text)[1])]);
  const untied = untiedMedia(computer, options);

  const printout = new Printout(json);
  const result = await Attendant.during(async (attendant: Attendant): Promise<RunResult> => {
    computer.onOutput(({ line }): void => printout.add(line, attendant));
    const ended = await computer.run({ ...attendant.options, limit });
    // A snapshot keeps a half-typed line, to finish it later.
    if (save === undefined) computer.endLines();
    return ended;
  });
  const full = result.stop.reason === "aborted" && printout.full;
  const reason = full ? "limit" : result.stop.reason;
  const message = full ? PRINTOUT_FULL : explain(result.stop);
  process.exitCode = EXIT_STATUS[reason];

  try {
    if (save !== undefined) writeFile(save, await computer.save());
  } finally {
    computer.flush();
  }
  warnOfUnsaved(computer, untied);
  if (json) {
    const { machine, stop, instructions, microseconds } = result;
    const words = (request: string): string[] =>
      dump(computer, request).words.map((word: bigint): string => hexadecimal(word, computer.manifest.wordBits));
    const dumps = Object.fromEntries(requests.map((request: string) => [request, words(request)]));
    printJson({
      machine,
      stop: { reason, address: stop.address, message },
      instructions,
      microseconds,
      dump: dumps,
      printed: printout.text,
    });
  } else {
    printDumps(computer, requests);
    console.error(`${message} (${describeProgress(result)})`);
  }
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .summary("run a program, a deck or a snapshot")
    .description("Run a program on a machine. Printed lines go to standard output, and the stop to standard error.")
    .argument("<machine>", "an id from `bigiron machines`")
    .argument("[program]", "assembly source, FORTRAN II (.f), Madcap (.mad) or a memory image (.words)");
  withSetupOptions(command)
    .option("--limit <n>", "stop after n (decimal) instructions", decimal)
    .option(
      "--dump <place[:n]>",
      "report n (decimal) words from a symbol or address after the stop (repeatable)",
      collect,
    )
    .option("--save <file>", "write a snapshot at the stop")
    .option("--json", "print only one JSON object: the stop, counts, dumps and printed text")
    .addHelpText(
      "after",
      `
Addresses and values are in the machine's own radix unless they begin 0x, 0o or 0d.
Exit status: 0 halt or limit; 1 unit not ready or machine check; 2 bad input; 130 Ctrl-C.

Examples:
  bigiron run ibm7030 --example primes
  bigiron run ibm7030 sum.strap --dump TOTAL --limit 1000000
  bigiron run ibm709 --attach reader=job.cbn --boot reader --deposit SW6=1`,
    )
    .action(run);
}
