import { libraryFrom, readSource, runAssembly } from "@bigiron/asm";
import type { Assembler, SourceText } from "@bigiron/plugin";
import { texts } from "../texts.generated.js";
import { includeName, readCards } from "./cards.js";
import { Job, type StatementKind } from "./context.js";
import { controlKinds } from "./control.js";
import { dataKinds } from "./data.js";
import { memoryWords, punch } from "./deck.js";
import { instructionKinds } from "./encode.js";
import { assembleCards } from "./passes.js";
import { type SystemSymbol, systemSymbols } from "./system-symbols.js";

export type { Piece, Statement, StatementKind } from "./context.js";
export { instructionPlan } from "./encode.js";
export { Packer } from "./packer.js";
export { registerSymbol, type SystemSymbol } from "./system-symbols.js";

/** What a machine built on the 7030 adds to STRAP. */
export interface StrapExtension {
  readonly name?: string;
  readonly extensions?: readonly string[];
  /** Further statements, by mnemonic. */
  readonly statements?: Readonly<Record<string, StatementKind>>;
  /** Further system symbols, by name with the $. */
  readonly symbols?: Readonly<Record<string, SystemSymbol>>;
  /** Further files for INCLUDE, by lower-case name. */
  readonly library?: Readonly<Record<string, SourceText>>;
}

export function createAssembler(extension: StrapExtension = {}): Assembler {
  const directives = { ...dataKinds, ...controlKinds };
  const kinds = new Map([...instructionKinds(), ...Object.entries({ ...directives, ...extension.statements })]);
  const system = new Map([...systemSymbols, ...Object.entries(extension.symbols ?? {})]);
  const library = { ...libraryFrom(texts, "print.strap"), ...extension.library };
  return {
    name: extension.name ?? "STRAP",
    extensions: extension.extensions ?? [".strap"],
    syntax: { comment: "^\\s*'.*|'[^;]*", directives: [...Object.keys(directives), "INCLUDE"] },
    assemble: (source, options) =>
      runAssembly((diagnostics) => {
        const lines = readSource(source, options, diagnostics, { cards: true, includeName, library });
        const cards = readCards(lines, (text) => kinds.has(text), diagnostics);
        if (!diagnostics.failed && !cards.some(({ body }) => body)) {
          diagnostics.error({ file: source.name, line: 1, column: 1 }, "there is no statement to assemble");
        }
        return assembleCards(new Job(diagnostics, kinds, system), cards, memoryWords(options.configuration));
      }),
    punch,
  };
}

export const assembler: Assembler = createAssembler();
