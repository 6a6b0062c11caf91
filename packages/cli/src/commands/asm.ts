import { addressBits, programOf, writeWords } from "@bigiron/host/internal";
import { InputError } from "@bigiron/plugin";
import type { Command } from "commander";
import {
  checkOutputs,
  type MachineOptions,
  openComputer,
  openHost,
  translateFile,
  withMachineOptions,
  writeFile,
} from "../options.js";
import { printable, printJson } from "../terminal.js";
import { hexadecimal } from "./run.js";

interface Options extends MachineOptions {
  readonly output?: string;
  readonly listing?: string;
  readonly punch?: string;
  readonly map?: string;
  readonly json?: boolean;
}

async function asm(id: string, file: string, options: Options): Promise<void> {
  const { output, listing, punch, map, json } = options;
  const computer = await openComputer(await openHost(options), id, options);
  const { manifest, places, plugin } = computer;
  checkOutputs([output, listing, punch, map], [file, options.config]);
  const program = programOf(await translateFile(computer, file));
  checkOutputs([output, listing, punch, map], [...new Set(program.sourceMap.map((span): string => span.file))]);
  const start = program.start === null ? null : places.address(program.start);
  if (punch !== undefined) {
    if (program.service)
      throw new InputError(`${file}: a compiled program needs bigiron's FORMAT service, so it cannot be punched`);
    const deck = plugin.assembler?.punch?.(program, computer.configuration);
    if (!deck) throw new InputError(`--punch: the assembler of ${manifest.id} punches no self-loading deck or tape`);
    writeFile(punch, deck.medium.bytes);
    console.error(`To run it: bigiron run ${manifest.id} --attach ${deck.unit}=${punch} --boot ${deck.unit}`);
  }
  if (output !== undefined) {
    const heading = program.start === null ? "" : `; run with --start ${places.format(program.start)}\n`;
    writeFile(output, heading + writeWords(program.words, manifest));
  }
  if (listing !== undefined) writeFile(listing, program.listing);
  if (map !== undefined)
    writeFile(map, `${JSON.stringify({ version: 1, symbols: program.symbols, spans: program.sourceMap })}\n`);
  if (json) {
    const perWord = manifest.wordBits / addressBits(manifest);
    printJson({
      words: program.words.map(({ word, value }) => [word * perWord, hexadecimal(value, manifest.wordBits)]),
      symbols: Object.fromEntries(Object.entries(program.symbols).map(([name, { text }]) => [name, text])),
      start,
    });
  } else if ((output ?? listing ?? punch ?? map) === undefined) {
    process.stdout.write(printable(program.listing));
  }
}

export function addAsm(program: Command): void {
  const command = program
    .command("asm")
    .summary("assemble a program and show its listing")
    .description("Assemble a program. With no option that asks for something else, print the listing.")
    .argument("<machine>", "an id from `bigiron machines`")
    .argument("<source>", "in the machine's assembly language, or FORTRAN II or Madcap")
    .option("-o, --output <file>", "write a .words memory image")
    .option("--listing <file>", "write the listing")
    .option("--punch <file>", "write a self-loading deck or tape")
    .option("--map <file>", "write the symbols and source map as JSON")
    .option("--json", "print the words, symbols and entry point as JSON");
  withMachineOptions(command)
    .addHelpText(
      "after",
      "\nExamples:\n  bigiron asm ibm7030 sum.strap\n  bigiron asm ibm7030 sum.strap --punch sum.cbn",
    )
    .action(asm);
}
