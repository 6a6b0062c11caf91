import { canWrite, programOf, readFile, unitDeclaration } from "@bigiron/host/internal";
import { type Computer, fileStore, type Host } from "@bigiron/host/node";
import { type Configuration, InputError } from "@bigiron/plugin";
import type { Command } from "commander";
import {
  assignment,
  checkOutputs,
  collect,
  findExample,
  forOption,
  type MachineOptions,
  openComputer,
  translateFile,
  withMachineOptions,
} from "./options.js";
import { printable } from "./terminal.js";

export interface SetupOptions extends MachineOptions {
  readonly example?: string;
  readonly start?: string;
  readonly attach?: readonly string[];
  readonly attachReadOnly?: readonly string[];
  readonly boot?: string;
  readonly deposit?: readonly string[];
  readonly restore?: string;
  /** The program's warnings have been shown already. */
  readonly quiet?: boolean;
}

/** The options that make a machine ready to start. */
export function withSetupOptions(command: Command): Command {
  command
    .option("--example <name>", "load one of the machine's examples in place of a program")
    .option("--start <address>", "start here (default: the program's own entry point)")
    .option("--attach <unit=file>", "mount a file; a missing output file is created (repeatable)", collect)
    .option("--attach-read-only <unit=file>", "mount a file that the machine may not write (repeatable)", collect)
    .option("--boot <unit>", "press the load key of a unit")
    .option("--deposit <place=value>", "set a register, switch or address before starting (repeatable)", collect)
    .option("--restore <file>", "carry on from a snapshot, as if START were pressed");
  return withMachineOptions(command);
}

function attachAll(computer: Computer, options: SetupOptions, program: string | undefined): void {
  const given = new Set<object>();
  for (const [option, texts = []] of [
    ["--attach", options.attach],
    ["--attach-read-only", options.attachReadOnly],
  ] as const) {
    for (const text of texts) {
      const [name, file] = assignment(option, text);
      const unit = computer.unit(name);
      const written = option === "--attach" && canWrite(unitDeclaration(computer.manifest, name).kind);
      if (!given.has(unit)) computer.mount(name, file, { readOnly: option !== "--attach" });
      else if (unit.append) computer.append(name, readFile(fileStore, file), { name: file });
      else throw new InputError(`${option} ${text}: ${name} already has a file; only a reader takes several`);
      given.add(unit);
      if (written && unit.mounted()?.readOnly)
        console.error(printable(`warning: ${file} cannot be written, so ${name} is read-only`));
      else if (written) checkOutputs([file], [program, options.config, options.restore]);
    }
  }
}

/** A computer with its program, media and switches in place. No file has been changed yet. */
export async function setUp(
  host: Host,
  id: string,
  file: string | undefined,
  options: SetupOptions,
  base: Configuration = {},
): Promise<Computer> {
  const { restore, start, boot } = options;
  if (file !== undefined && options.example !== undefined)
    throw new InputError("give a program or --example, not both");
  if (restore !== undefined && (options.config || options.set)) {
    throw new InputError(`${restore}: a snapshot holds its own configuration, so --config and --set cannot go with it`);
  }
  const example = options.example === undefined ? null : findExample(await host.plugin(id), options.example);
  const computer = await openComputer(host, id, options, { ...base, ...example?.configuration });
  if (restore !== undefined) await computer.restore(readFile(fileStore, restore), restore);
  if (example) {
    computer.load(await computer.translate({ name: example.name, text: example.source }));
    for (const [unit, text] of Object.entries(example.media ?? {})) computer.attach(unit, text);
  } else if (file !== undefined) {
    const program = programOf(await (options.quiet ? computer.translateFile(file) : translateFile(computer, file)));
    computer.load(program);
    if (!program.words.length && (start ?? boot ?? restore) === undefined)
      throw new InputError(`${file}: it holds no program`);
  }
  attachAll(computer, options, file);
  for (const text of options.deposit ?? []) {
    const [place, value] = assignment("--deposit", text);
    forOption(`--deposit ${text}`, () => computer.deposit(place, computer.places.value(value)));
  }
  if (boot !== undefined) forOption(`--boot ${boot}`, () => computer.boot(boot));
  if (start !== undefined) forOption(`--start ${start}`, () => computer.jump(start));
  return computer;
}
