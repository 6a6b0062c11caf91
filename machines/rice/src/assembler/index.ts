import { type Diagnostics, includeName, libraryFrom, readSource, runAssembly } from "@bigiron/asm";
import type { Assembler, Assembly, AssemblyOptions, Program, SourceText } from "@bigiron/plugin";
import { orderCodeOf } from "../instructions.js";
import { texts } from "../texts.generated.js";
import { Emitter } from "./emit.js";
import { Layout } from "./layout.js";
import { selfLoadingTape } from "./load-tape.js";
import { type Notation, PSEUDO_ORDERS, readStatements } from "./statements.js";

const LIBRARY = libraryFrom(texts, "print.ap1");

/** What the Flexowriter and the printer have beyond ASCII. */
const CHARACTERS = "→←↑↓×≤√ΔΠΣαβλπσ";

function assemble(source: SourceText, options: AssemblyOptions): Assembly {
  const { configuration } = options;
  const notationOf = (file: string): Notation =>
    /\.ap2$/i.test(file) || configuration.notation === "ap2" ? "ap2" : "ap1";
  return runAssembly((diagnostics: Diagnostics): Program => {
    const lines = readSource(source, options, diagnostics, {
      cards: true,
      characters: CHARACTERS,
      includeName: (content) => includeName(content.before(";")),
      library: LIBRARY,
    });
    const layout = new Layout(readStatements(lines, notationOf, diagnostics), diagnostics);
    return new Emitter(layout, orderCodeOf(configuration), diagnostics).program();
  }, source);
}

export const assembler: Assembler = {
  name: "AP1",
  extensions: [".ap1", ".ap2"],
  syntax: { comment: ";.*", directives: PSEUDO_ORDERS },
  assemble,
  punch: selfLoadingTape,
};
