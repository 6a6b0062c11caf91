import { type Example, exampleMaker } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

const example = exampleMaker(texts);

export const examples: readonly Example[] = [
  example("hello.sap", "Hello", "Calls a subroutine with TSX to print one line."),
  example("factorials.sap", "Factorials", "Multiplies in fixed point until the product outgrows the MQ."),
  example("roots.sap", "Square roots", "Newton's method in floating point, with the idioms for floating and fixing."),
  example("cards.sap", "Reading cards", "Lists a deck, and counts its letters with a convert instruction.", {
    media: { reader: "A CARD HAS 80 COLUMNS,\nOF WHICH THE 709 READS 72 (ROW BY ROW).\n" },
  }),
  example("tape.sap", "Tape and channel", "Computes in one buffer while channel B moves the other to or from tape.", {
    media: { tapeB1: "" },
  }),
];
