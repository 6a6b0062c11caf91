import { runAssembly } from "@bigiron/asm";
import type { Assembler, Assembly, AssemblyOptions, SourceText } from "@bigiron/plugin";
import { assembleDescriptive } from "./descriptive.js";
import { loadTape } from "./load-tape.js";
import { assembleSymbolic, DIRECTIVES } from "./symbolic.js";

/** Two languages: a file whose name ends in .desc is descriptive code, and any other is symbolic. */
export const assembler: Assembler = {
  name: "MANIAC II assembly language",
  extensions: [".mac", ".desc"],
  syntax: { comment: ";.*", directives: DIRECTIVES },
  assemble: (source: SourceText, options: AssemblyOptions): Assembly =>
    runAssembly(
      (diagnostics) =>
        (/\.desc$/i.test(source.name) ? assembleDescriptive : assembleSymbolic)(source, options, diagnostics),
      source,
    ),
  punch: loadTape,
};
