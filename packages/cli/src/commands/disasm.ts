import type { Computer } from "@bigiron/host";
import { programOf, readFile } from "@bigiron/host/internal";
import { fileStore } from "@bigiron/host/node";
import { readBits } from "@bigiron/memory";
import { type Disassembler, InputError, type Location, type Statement } from "@bigiron/plugin";
import { formatNumber } from "@bigiron/word";
import type { Command } from "commander";
import {
  decimal,
  forOption,
  type MachineOptions,
  openComputer,
  openHost,
  translateFile,
  withMachineOptions,
} from "../options.js";
import { table } from "../terminal.js";

interface Options extends MachineOptions {
  readonly from?: string;
  readonly count?: number;
  readonly restore?: string;
  readonly source?: boolean;
}

type Block = (Statement & { readonly location: Location })[];

/** The statements that cover the given words, in runs without a gap. */
function disassemble(computer: Computer, disassembler: Disassembler, words: readonly number[]): Block[] {
  const { manifest, machine, configuration } = computer;
  const blocks: Block[] = [];
  let location = -1;
  for (const word of words) {
    if (word * manifest.wordBits > location) {
      location = word * manifest.wordBits;
      blocks.push([]);
    }
    while (location < (word + 1) * manifest.wordBits) {
      const statement = disassembler.disassemble(machine.memory, location, configuration);
      blocks[blocks.length - 1].push({ ...statement, location });
      location += statement.bits;
    }
  }
  return blocks;
}

function listing(computer: Computer, blocks: readonly Block[]): string {
  const { manifest, machine, places } = computer;
  const radix = (manifest.wordRadix ?? manifest.radix) === 16 ? 16 : 8;
  const labels = new Map(Object.entries(computer.names.symbols).map(([name, { location }]) => [location, name]));
  const row = ({ location, bits, text }: Block[number]): string[] => {
    const pattern = formatNumber(readBits(machine.memory, manifest.wordBits, location, bits), radix, bits);
    return [places.format(location), pattern, labels.get(location) ?? "", text];
  };
  return `${table(blocks.flatMap((block: Block): string[][] => [[], ...block.map(row)]).slice(1))}\n`;
}

async function disasm(id: string, file: string | undefined, options: Options): Promise<void> {
  const { from, count, restore } = options;
  const computer = await openComputer(await openHost(options), id, options);
  const { disassembler, manifest } = computer.plugin;
  if (!disassembler) throw new InputError(`${manifest.id} has no disassembler`);
  if (restore !== undefined) await computer.restore(readFile(fileStore, restore), restore);
  else if (file === undefined) throw new InputError("there is nothing to disassemble: give a program or --restore");
  const program = file === undefined ? null : programOf(await translateFile(computer, file));
  if (program) computer.load(program);
  const { memory } = computer.machine;
  const first = from === undefined ? 0 : forOption("--from", () => computer.places.locate(from)) / manifest.wordBits;
  const filled =
    program?.words.map(({ word }): number => word) ??
    [...Array(memory.words).keys()].filter((word: number): boolean => memory.read(word) !== 0n);
  const blocks = disassemble(computer, disassembler, filled.filter((word) => word + 1 > first).slice(0, count));
  const plain = blocks.map((block: Block) => ({ location: block[0].location, lines: block.map(({ text }) => text) }));
  process.stdout.write(options.source ? disassembler.source(plain, program?.start ?? null) : listing(computer, blocks));
}

export function addDisasm(program: Command): void {
  const command = program
    .command("disasm")
    .summary("show memory as instructions")
    .description("Show the words of a program or snapshot as instructions.")
    .argument("<machine>", "an id from `bigiron machines`")
    .argument("[program]", "a .words image, or any source that `run` takes")
    .option("--restore <file>", "take memory from a snapshot, leaving out its zero words")
    .option("--from <place>", "begin at this symbol or address")
    .option("--count <n>", "show only n (decimal) words", decimal)
    .option("--source", "print source that assembles to the same bits");
  withMachineOptions(command)
    .addHelpText("after", "\nExample:\n  bigiron disasm ibm7030 sum.words --from 0o1000 --count 8")
    .action(disasm);
}
