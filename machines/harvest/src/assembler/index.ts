/** STRAP, with statements of our own for the 7951. */
import { libraryFrom } from "@bigiron/asm";
import stretch from "@bigiron/ibm7030";
import { createAssembler, described, memoryWords, registerSymbol, type SystemSymbol } from "@bigiron/ibm7030/internal";
import type { Assembler, Assembly, AssemblyOptions, SourceText } from "@bigiron/plugin";
import { fastWord, namedFields, setupWord } from "../registers.js";
import { texts } from "../texts.generated.js";
import { instructionKinds } from "./instructions.js";
import { setupKinds } from "./setup.js";
import { tableKinds } from "./tables.js";

const LIBRARY = libraryFrom(texts, "text.strap", "roman.strap");

function symbolsFor(words: number): Record<string, SystemSymbol> {
  const fields = Object.entries(namedFields).map(([name, { from, bits, signed }]) => {
    const symbol = registerSymbol(setupWord(words), from, bits);
    return [`$${name}`, signed ? { ...symbol, description: described("B", bits) } : symbol];
  });
  return {
    ...Object.fromEntries(fields),
    $SETUP: registerSymbol(setupWord(words), 0, 64),
    $FAST: registerSymbol(fastWord(words), 0, 64),
  };
}

const plain = stretch.assembler as Required<Assembler>;

export const assembler: Assembler = {
  ...plain,
  syntax: {
    ...plain.syntax,
    directives: [...plain.syntax.directives, ...Object.keys({ ...setupKinds(), ...tableKinds() })],
  },
  // Each assembly has its own: the set-up words move with the size of storage, and blocks remember their clauses.
  assemble(source: SourceText, options: AssemblyOptions): Assembly {
    const words = memoryWords(options.configuration);
    const statements = { ...instructionKinds(setupWord(words)), ...setupKinds(), ...tableKinds() };
    return createAssembler({ statements, symbols: symbolsFor(words), library: LIBRARY }).assemble(source, options);
  },
};
