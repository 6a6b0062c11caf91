import { includeName, readSource, runAssembly } from "@bigiron/asm";
import type { Assembler } from "@bigiron/plugin";
import { assemble } from "./assemble.js";
import { selfLoadingDeck } from "./deck.js";
import { Layout } from "./layout.js";
import { library } from "./library.js";
import { DIRECTIVES } from "./statement.js";

export const assembler: Assembler = {
  name: "701 symbolic (bigiron's own)",
  extensions: [".asm", ".701"],
  syntax: { comment: ";.*", directives: DIRECTIVES },
  assemble: (source, options) =>
    runAssembly((diagnostics) => {
      const lines = readSource(source, options, diagnostics, { cards: true, includeName, library });
      return assemble(new Layout(lines, diagnostics), diagnostics);
    }, source),
  punch: (program) => ({ unit: "reader", medium: selfLoadingDeck(program) }),
};
