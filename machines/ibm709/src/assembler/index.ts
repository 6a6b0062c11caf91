import { libraryFrom, readSource, runAssembly } from "@bigiron/asm";
import type { Assembler, Configuration, Medium, Program } from "@bigiron/plugin";
import { texts } from "../texts.generated.js";
import { Assembly } from "./assembly.js";
import { includeName, readCards } from "./cards.js";
import { loadDeck } from "./deck.js";
import { PSEUDO_OPERATIONS } from "./operations.js";

const library = libraryFrom(texts, "print.sap", "read.sap");

export const assembler: Assembler = {
  name: "SAP",
  extensions: [".sap", ".fap", ".scat"],
  syntax: { comment: "^\\*.*|^.{7}REM\\b.*|;.*", directives: PSEUDO_OPERATIONS },
  assemble: (source, options) =>
    runAssembly((diagnostics): Program => {
      const lines = readSource(source, options, diagnostics, { cards: true, includeName, library });
      return new Assembly(readCards(lines, diagnostics), diagnostics).program();
    }, source),
  punch(program: Program, configuration: Configuration): { unit: string; medium: Medium } {
    const assemble = (text: string): Program =>
      assembler.assemble({ name: "loader.sap", text }, { configuration }).program as Program;
    return { unit: "reader", medium: { name: "program.cbn", bytes: loadDeck(program, assemble) } };
  },
};
