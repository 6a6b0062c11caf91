// Madcap, the formula language that Los Alamos described for MANIAC II on 18 July 1956.
import { Fragment, readSource, runAssembly } from "@bigiron/asm";
import type { Module, SourceText } from "@bigiron/plugin";
import type { Parsed } from "../language.js";
import { Statements } from "./statements.js";
import { Cursor, scan } from "./tokens.js";

const MOST_CHARACTERS = 200_000;

export function parseMadcap(source: SourceText): Parsed {
  let module: Module | null = null;
  const { diagnostics } = runAssembly((found) => {
    const lines = readSource(source, {}, found, { cards: true, characters: "Δ∆αεϵ×·→²³√π≥≤≠" });
    const last = lines.at(-1)?.content ?? Fragment.at("", { file: source.name, line: 1, column: 1 });
    if (lines.reduce((sum, { content }) => sum + content.before(";").text.trim().length, 0) > MOST_CHARACTERS) {
      last.fail(`a Madcap tape may have at most ${MOST_CHARACTERS} characters`);
    }
    const tokens = scan(lines, last.slice(last.text.length), found);
    if (found.failed) return null;
    const program = new Statements(new Cursor(tokens), found).program();
    if (!found.failed) module = { ...program, source: lines.map(({ content }) => content.text) };
    return null;
  });
  return { module, diagnostics };
}
