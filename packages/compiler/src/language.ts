import type {
  AssemblyOptions,
  Compilation,
  Diagnostic,
  Language,
  MachinePlugin,
  Module,
  SourceText,
} from "@bigiron/plugin";
import { link } from "./link.js";
import { serviceFor } from "./service.js";

/** What a front end makes of a source. The module is null if any diagnostic is an error. */
export interface Parsed {
  readonly module: Module | null;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Compiled extends Compilation {
  /** The words that the program needs and that the machine has, if code was generated. */
  readonly size?: { readonly words: number; readonly capacity: number };
  /** For each line of the generated code, the line of the source that it comes from, or 0. */
  readonly origins?: readonly number[];
}

export interface Compiler extends Language {
  parse(source: SourceText): Parsed;
  compile(source: SourceText, plugin: MachinePlugin, options: AssemblyOptions): Compiled;
}

function compile(
  { module, diagnostics }: Parsed,
  file: string,
  plugin: MachinePlugin,
  options: AssemblyOptions,
): Compiled {
  const { generator, assembler, manifest } = plugin;
  const failure = (faults: readonly { line: number; message: string }[]): Compilation => {
    const errors = faults.map(({ line, message }): Diagnostic => {
      return { severity: "error", file, line: Math.max(line, 1), column: 1, message };
    });
    return { program: null, generated: "", diagnostics: [...diagnostics, ...errors] };
  };
  if (!module) return failure([]);
  if (!generator || !assembler) return failure([{ line: 1, message: `${manifest.id} has no code generator` }]);

  const code = generator.generate(link(module, generator), options.configuration);
  const { words, capacity } = code;
  const result = { generated: code.text, origins: code.lines, size: { words, capacity } };
  if (words > capacity) {
    const excess = `${words - capacity} ${words - capacity === 1 ? "word" : "words"}`;
    const message = `the program does not fit the ${manifest.name} by ${excess}: it needs ${words}, and there is room for ${capacity}`;
    return { ...failure([{ line: 1, message }]), ...result };
  }
  if (code.errors.length > 0) {
    const errors = code.errors.map(({ line, message }) => ({ line, message: `${message} on the ${manifest.name}` }));
    return { ...failure(errors), ...result };
  }

  const name = `${file}${assembler.extensions[0]}`;
  const assembly = assembler.assemble({ name, text: code.text }, { configuration: options.configuration });
  const { program } = assembly;
  if (!program) {
    const errors = assembly.diagnostics
      .filter(({ severity }) => severity === "error")
      .map(({ line, message }) => ({
        line: code.lines[line - 1] ?? 1,
        message: `line ${line} of the generated ${assembler.name} does not assemble: ${message}`,
      }));
    return { ...failure(errors), ...result };
  }
  const sourceMap = program.sourceMap.flatMap((span) => {
    const line = span.file === name ? code.lines[span.line - 1] : 0;
    return line > 0 ? [{ ...span, file, line }] : [];
  });
  const service = serviceFor(file, module, code, program, manifest.wordBits);
  const switches = { ...program.switches, ...generator.switches };
  return { program: { ...program, sourceMap, service, switches }, diagnostics, ...result };
}

/** A compiler for every machine that has a code generator, given a front end. */
export function language(parse: (source: SourceText) => Parsed): Compiler {
  return {
    parse,
    compile: (source: SourceText, plugin: MachinePlugin, options: AssemblyOptions): Compiled =>
      compile(parse(source), source.name, plugin, options),
  };
}
