import { readFile } from "@bigiron/host/internal";
import { fileStore } from "@bigiron/host/node";
import { CardReader, TapeDrive } from "@bigiron/io";
import { convertMedia, formatForName, kindOf } from "@bigiron/io/internal";
import { InputError, type Medium, type MediumItem, type Unit } from "@bigiron/plugin";
import { type Command, Option } from "commander";
import {
  checkOutputs,
  collect,
  decimal,
  openHost,
  type PluginOptions,
  withPluginOption,
  writeFile,
} from "../options.js";
import { printable, printJson } from "../terminal.js";

interface ReadOptions extends PluginOptions {
  readonly format?: string;
  readonly unit?: string;
}

interface ShowOptions extends ReadOptions {
  readonly kind?: "deck" | "tape";
  readonly from: number;
  readonly count?: number;
  readonly octal?: boolean;
  readonly json?: boolean;
}

interface ConvertOptions extends ReadOptions {
  readonly to?: string;
  readonly add?: readonly string[];
}

/** Items are fetched from a unit this many at a time. */
const BATCH = 4096;

function readMedium(name: string, format?: string): Medium {
  return { name, bytes: readFile(fileStore, name), format };
}

/** A machine's own unit, for media whose code or word only the machine knows. */
async function unitOf(text: string, options: PluginOptions): Promise<Unit> {
  const [id, name, ...rest] = text.split(":");
  if (!id || !name || rest.length > 0) throw new InputError(`--unit ${text}: write it as machine:unit`);
  return (await (await openHost(options)).create(id)).unit(name);
}

function counted(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? "" : "s"}`;
}

function octalRows({ holes = [] }: MediumItem, digits: number): string[] {
  const perRow = digits === 4 ? 16 : 18;
  return Array.from({ length: Math.ceil(holes.length / perRow) }, (_, row) =>
    holes
      .slice(row * perRow, (row + 1) * perRow)
      .map((value) => value.toString(8).padStart(digits, "0"))
      .join(" "),
  );
}

async function show(file: string, options: ShowOptions): Promise<void> {
  const medium = readMedium(file, options.format);
  const own = options.unit === undefined ? undefined : await unitOf(options.unit, options);
  const unit = own ?? ((options.kind ?? kindOf(medium)) === "deck" ? new CardReader() : new TapeDrive());
  unit.attach(medium);
  if (!unit.view) throw new InputError(`--unit ${options.unit}: this unit cannot show its medium`);
  const kind = own ? "medium" : unit instanceof CardReader ? "deck" : "tape";
  const format = unit.mounted()?.format;
  const { length } = unit.view(0, 0);
  const first = Math.max(options.from, 1) - 1;
  const end = Math.min(length, first + (options.count ?? length));
  if (options.json) {
    const items = unit.view(first, end - first).items.map(({ text, mark = false, holes }, index) => {
      return { number: first + index + 1, text, mark, ...(options.octal && { holes }) };
    });
    return printJson({ version: 1, file, kind, format, length, items });
  }
  const thing = { deck: "card", tape: "record", medium: "item" }[kind];
  console.log(printable(`${file}: ${kind} in ${format} format, ${counted(length, thing)}`));
  for (let at = first; at < end; at += BATCH) {
    const rows = unit.view(at, Math.min(BATCH, end - at)).items.flatMap((item, index) => {
      const text = item.mark ? `(${item.text})` : item.text;
      const lines = [
        ...text.split("\n"),
        ...(options.octal ? octalRows(item, unit instanceof CardReader ? 4 : 3) : []),
      ];
      return lines.map((line, row) => `${String(row === 0 ? at + index + 1 : "").padStart(6)}  ${line}`.trimEnd());
    });
    console.log(printable(rows.join("\n")));
  }
}

async function convert(input: string, output: string | undefined, options: ConvertOptions): Promise<void> {
  const inputs = [input, ...(options.add ?? [])];
  checkOutputs([output], inputs);
  const media = inputs.map((name, index) => readMedium(name, index === 0 ? options.format : undefined));
  const format = options.to ?? (output === undefined ? "text" : formatForName(output));
  if (format === undefined) throw new InputError(`${output}: its ending does not say which format to write; add --to`);
  if (output === undefined && format !== "text") throw new InputError(`--to ${format}: name the file to write`);
  let bytes: Uint8Array;
  if (options.unit === undefined) bytes = convertMedia(media, format, output ?? input);
  else {
    const unit = await unitOf(options.unit, options);
    if (media.length > 1 && !unit.append) throw new InputError(`--add: ${options.unit} is not a reader`);
    unit.attach(media[0]);
    for (const medium of media.slice(1)) unit.append?.(medium);
    bytes = unit.contents(format);
  }
  if (output === undefined) process.stdout.write(printable(new TextDecoder().decode(bytes)));
  else writeFile(output, bytes);
}

function withReadOptions(command: Command): Command {
  command
    .option("--format <format>", "the file's format, if its content is not to decide")
    .option("--unit <machine:unit>", "read it as this unit does; needed for paper tapes, drums and disks");
  return withPluginOption(command);
}

export function addMedia(program: Command): void {
  const media = program
    .command("media")
    .summary("inspect and convert decks and tapes")
    .description(
      "Inspect and convert decks (text, cbn, bin, bcd) and tapes (text, simh, p7b). " +
        "Running a job needs no conversion: every unit mounts them all as they are.",
    )
    .addHelpText("after", "\nExamples:\n  bigiron media show job.cbn\n  bigiron media convert job.txt job.tap");
  const showing = media
    .command("show", { isDefault: true })
    .alias("inspect")
    .description("check a file, name its format and list its cards or records")
    .argument("<file>", "a deck or tape")
    .addOption(new Option("--kind <kind>", "what the file is, if it could be either").choices(["deck", "tape"]))
    .option("--from <n>", "the first card or record to list", decimal, 1)
    .option("--count <n>", "how many to list (default: all)", decimal)
    .option("--octal", "add each one's columns or frames")
    .option("--json", "print it as JSON");
  withReadOptions(showing).action(show);
  const converting = media
    .command("convert")
    .description("write a deck or tape in another format, or print it as text")
    .argument("<input>", "a deck or tape")
    .argument("[output]", "its ending chooses the format: .txt, .cbn, .crd (bin), .tap (simh) or .p7b")
    .option("--to <format>", "the format to write")
    .option("--add <file>", "put another deck or tape behind the input (repeatable)", collect);
  withReadOptions(converting).action(convert);
}
