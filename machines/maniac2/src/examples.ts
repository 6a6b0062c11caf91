import { type Example, exampleMaker } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

const example = exampleMaker(texts);

export const examples: readonly Example[] = [
  example("roots.mac", "A table of roots", "Counts with a B register, and prints squares and square roots."),
  example(
    "base.mac",
    "Base 65,536",
    "Types thirds of growing size, to show the precision wobble between 28 and 43 bits.",
  ),
  example("e.mac", "Forty-five places of e", "Long division in fixed point, with the remainder carried along in R."),
  example("tapes.mac", "Paper and magnetic tape", "Reads words from paper tape, dumps them, and calls them back.", {
    media: { reader: "00000A000000\n000014000000\n00001E000000\n", tape1: "" },
  }),
  example(
    "factorials.desc",
    "Descriptive code",
    "Factorials, in the boxes and storage types of the 1956 assembly routine.",
  ),
];
