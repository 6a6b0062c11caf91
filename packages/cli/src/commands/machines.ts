import { type Evidence, InputError, type MachinePlugin, type Manifest } from "@bigiron/plugin";
import type { Command } from "commander";
import { findExample, openHost, type PluginOptions, withPluginOption } from "../options.js";
import { printJson, table } from "../terminal.js";

interface Options extends PluginOptions {
  readonly instructions?: boolean;
  readonly example?: string;
  readonly json?: boolean;
}

function mark({ grade, source }: Evidence): string {
  return `[${grade}: ${source}]`;
}

function title({ name, designStudy }: Manifest): string {
  return designStudy && !/design study/i.test(name) ? `${name} (design study)` : name;
}

function describe({ manifest, assembler, examples = [] }: MachinePlugin): string {
  const { year, summary, wordBits, memory, radix, registers, units = [], keys = [], sources = [] } = manifest;
  const settings = Object.entries(manifest.configuration ?? {}).map(([name, schema]): string[] => {
    const choices = Array.isArray(schema.enum) ? ` (${schema.enum.join(", ")})` : "";
    return [name, JSON.stringify(schema.default) ?? "", `${schema.description ?? ""}${choices}`];
  });
  const sections: [string, string[][]][] = [
    ["Registers, switches and lights", registers.map(({ name, bits, help }) => [name, String(bits).padStart(3), help])],
    ["Keys", keys.map(({ name, help }) => [name, help])],
    ["Units", units.map(({ name, boot, help, evidence }) => [name, boot ? "boots" : "", `${help} ${mark(evidence)}`])],
    ["Settings (--set name=value), with their defaults", settings],
    ["Examples (--example name)", examples.map(({ name, title }) => [name, title])],
    ["Sources", sources.map((source: string) => [source])],
  ];
  const language = assembler ? ` Its assembly language is ${assembler.name} (${assembler.extensions.join(", ")}).` : "";
  return [
    `${title(manifest)}, ${year}\n${summary}\n${memory.words} words of ${wordBits} bits; numbers are in radix ${radix}.${language}`,
    ...sections.filter(([, rows]) => rows.length).map(([heading, rows]) => `${heading}\n${table(rows, "  ")}`),
  ].join("\n\n");
}

async function machines(id: string | undefined, options: Options): Promise<void> {
  const host = await openHost(options);
  if (id === undefined) {
    if (options.instructions || options.example) throw new InputError("--instructions and --example need a machine");
    const all = await host.machines();
    const brief = ({ id, name, year, wordBits, summary, designStudy = false }: Manifest): object => {
      return { id, name, year, wordBits, summary, designStudy };
    };
    if (options.json) printJson(all.map(brief));
    else console.log(table(all.map((one) => [one.id, title(one), `${one.year}`, `${one.wordBits} bits`, one.summary])));
    return;
  }
  const plugin = await host.plugin(id);
  const { instructions = [] } = plugin.manifest;
  if (options.example !== undefined) process.stdout.write(findExample(plugin, options.example).source);
  else if (options.json) printJson(plugin.manifest);
  else if (!options.instructions) console.log(describe(plugin));
  else console.log(table(instructions.map((row) => [row.mnemonic, row.code, `${row.summary} ${mark(row.evidence)}`])));
}

export function addMachines(program: Command): void {
  const command = program
    .command("machines")
    .summary("list the machines, or describe one")
    .description("List the machines, or describe one: its registers, units, settings, examples and sources.")
    .argument("[machine]", "the id of one machine")
    .option("--instructions", "print its instruction reference, with the evidence for each")
    .option("--example <name>", "print the source of one of its examples")
    .option("--json", "print the list, or the machine's whole manifest, as JSON");
  withPluginOption(command).action(machines);
}
