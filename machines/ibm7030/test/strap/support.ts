import { formatDiagnostic } from "@bigiron/plugin";
import { assembler } from "../../src/assembler/index.js";

export function attempt(text, files = {}) {
  const include = (name) => (Object.hasOwn(files, name) ? { name, text: files[name] } : undefined);
  return assembler.assemble({ name: "test", text }, { configuration: {}, include });
}

export function assemble(text, files = {}) {
  const { program, diagnostics } = attempt(text, files);
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return program;
}

/** The bits of the first statement, placed at 1000.0, as a string of noughts and ones. */
export function bitsOf(statement, definitions = "") {
  const { words, sourceMap } = assemble(`\tSLC, 1000.0\n\t${statement}\n\tSLC, 2000.0\n${definitions}`);
  const length = sourceMap.filter(({ line }) => line === 2).reduce((sum, { bits }) => sum + bits, 0);
  return words
    .map(({ value }) => value.toString(2).padStart(64, "0"))
    .join("")
    .slice(0, length);
}

export function diagnosticsOf(text) {
  return attempt(text).diagnostics.map(
    ({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`,
  );
}
