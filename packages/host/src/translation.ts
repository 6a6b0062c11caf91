import { decodeText, normalizeText } from "@bigiron/io/internal";
import {
  type Assembly,
  type AssemblyOptions,
  InputError,
  type MachinePlugin,
  type Program,
  type Service,
  type SourceText,
} from "@bigiron/plugin";
import type { MediaStore } from "./surroundings.js";
import { readWords } from "./words-file.js";

/** `generated` is the assembly language that a compiler wrote. */
export type Translation = Assembly & { readonly generated?: string };

/** The compiled languages, by the endings of their files. */
const LANGUAGES: Readonly<Record<string, readonly string[]>> = {
  fortran: [".f", ".for", ".ftn"],
  madcap: [".mad", ".madcap"],
};
const MOST_CHARACTERS = 2 ** 24;

/** Source as text or as the bytes of a file, with or without a name for messages. */
export type Source = string | Uint8Array | { readonly name: string; readonly text: string | Uint8Array };

export function sourceText(source: Source): SourceText {
  const { name, text } = typeof source === "object" && "name" in source ? source : { name: "source", text: source };
  if (text.length > MOST_CHARACTERS) throw new InputError(`${name}: a source is limited to 16 MiB`);
  return { name, text: typeof text === "string" ? normalizeText(text) : decodeText(name, text) };
}

export function readFile(store: MediaStore, name: string): Uint8Array {
  const bytes = store.read(name);
  if (!bytes) throw new InputError(`${name}: there is no such file`);
  return bytes;
}

/** Lets a source include the files beside it. */
export function includeFrom(store: MediaStore): AssemblyOptions["include"] {
  return (wanted: string, from: string): SourceText | undefined => {
    const name = store.resolve?.(wanted, from) ?? wanted;
    const text = store.read(name);
    return text && sourceText({ name, text });
  };
}

export function assemble(plugin: MachinePlugin, source: SourceText, options: AssemblyOptions): Assembly {
  if (plugin.assembler) return plugin.assembler.assemble(source, options);
  throw new InputError(`${source.name}: ${plugin.manifest.id} has no assembler; give it a .words image`);
}

/** The compiled language that a file's ending names, if any. */
export function languageOf(file: string): string | undefined {
  const ending = /\.[^.]*$/.exec(file.toLowerCase())?.[0] ?? "";
  return Object.keys(LANGUAGES).find((name: string): boolean => LANGUAGES[name].includes(ending));
}

/** Reads an image, compiles or assembles, as the ending of the source's name asks. */
export async function translate(
  plugin: MachinePlugin,
  source: SourceText,
  options: AssemblyOptions,
  memoryWords: number,
): Promise<Translation> {
  if (source.name.toLowerCase().endsWith(".words")) return readWords(source, plugin.manifest, memoryWords);
  const language = languageOf(source.name);
  if (!language) return assemble(plugin, source, options);
  const { languages } = await import("@bigiron/compiler");
  return languages[language].compile(source, plugin, options);
}

/** The program, or an InputError with every diagnostic. */
export function programOf({ program, diagnostics }: Assembly): Program {
  if (!program) throw new InputError(diagnostics);
  return program;
}

export async function compilerServices(): Promise<Readonly<Record<string, Service>>> {
  return (await import("@bigiron/compiler")).services;
}
