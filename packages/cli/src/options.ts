import { type Computer, createHost, fileStore, type Host, type Translation } from "@bigiron/host/node";
import { type Configuration, type Example, InputError, type Json, type MachinePlugin } from "@bigiron/plugin";
import { parseNumber } from "@bigiron/word/internal";
import { type Command, InvalidArgumentError } from "commander";
import { clockThatWaitsFor } from "./clock.js";
import { readConfiguration } from "./configuration-file.js";
import { printWarnings } from "./terminal.js";

export interface PluginOptions {
  readonly plugin?: readonly string[];
}

export interface MachineOptions extends PluginOptions {
  readonly config?: string;
  readonly set?: readonly string[];
}

/** The parser of a repeatable option. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function decimal(text: string): number {
  const value = Number(parseNumber(text, 10) ?? Number.NaN);
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError("It must be a whole decimal number.");
  return value;
}

/** Splits an option's `name=value`. */
export function assignment(option: string, text: string): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1 || at === text.length - 1) throw new InputError(`${option} ${text}: write it as name=value`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

/** Does the work for one option, naming the option in any complaint. */
export function forOption<T>(option: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !error.diagnostics.length
      ? new InputError(`${option}: ${error.message}`)
      : error;
  }
}

export function withPluginOption(command: Command): Command {
  return command.option("--plugin <path or package>", "load a machine from outside bigiron (repeatable)", collect);
}

export function withMachineOptions(command: Command): Command {
  return withPluginOption(command)
    .option("--config <file>", "read the machine's settings from a JSON file")
    .option(
      "--set <setting=value>",
      "change one setting; `bigiron machines <machine>` lists them (repeatable)",
      collect,
    );
}

export async function openHost({ plugin = [] }: PluginOptions): Promise<Host> {
  const host = createHost({ clock: clockThatWaitsFor(process.stdout) });
  for (const specifier of plugin) await host.use(specifier);
  return host;
}

/** A setting as typed: JSON if it reads as JSON and the setting is not text. */
export function settingValue({ manifest }: MachinePlugin, name: string, text: string): Json {
  const schema = manifest.configuration?.[name];
  if (schema?.type === "string" || (Array.isArray(schema?.enum) && schema.enum.includes(text))) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** A new computer: `--set` over `--config` over the given settings. */
export async function openComputer(
  host: Host,
  id: string,
  options: MachineOptions,
  base: Configuration = {},
): Promise<Computer> {
  const plugin = await host.plugin(id);
  const stored = options.config === undefined ? {} : readConfiguration(options.config);
  const typed = (options.set ?? []).map((text: string) => assignment("--set", text));
  const settings = Object.fromEntries(typed.map(([name, text]) => [name, settingValue(plugin, name, text)]));
  try {
    return await host.create(id, { ...base, ...stored, ...settings });
  } catch (error) {
    throw error instanceof InputError && options.config ? new InputError(`${options.config}: ${error.message}`) : error;
  }
}

export function findExample({ manifest, examples = [] }: MachinePlugin, name: string): Example {
  const stem = (example: Example): string => example.name.replace(/\.[^.]*$/, "");
  const found = examples.find((example): boolean => [example.name, stem(example)].includes(name.toLowerCase()));
  if (found) return found;
  throw new InputError(`${manifest.id} has no example "${name}"; it has ${examples.map(stem).join(", ") || "none"}`);
}

/** Translates a file and shows its warnings. Throws InputError with its errors. */
export async function translateFile(computer: Computer, file: string): Promise<Translation> {
  const translation = await computer.translateFile(file);
  if (!translation.program) throw new InputError(translation.diagnostics);
  printWarnings(translation.diagnostics);
  return translation;
}

export function writeFile(name: string, contents: string | Uint8Array): void {
  fileStore.write(name, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
}

/** Refuses, before any work is done, an output that cannot be written or that would replace another file in use. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const taken = new Set(inputs.map((name) => name && fileStore.resolve(name)));
  for (const name of outputs) {
    if (name === undefined) continue;
    fileStore.checkWritable(name);
    if (taken.has(fileStore.resolve(name)))
      throw new InputError(`${name}: writing it would replace a file that this command uses`);
    taken.add(fileStore.resolve(name));
  }
}
