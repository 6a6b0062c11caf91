import { type Example, exampleMaker } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

const example = exampleMaker(texts);

export const examples: readonly Example[] = [
  example("hello.asm", "Hello", "Sends the printer one card image, from a loop that rewrites its own COPY order."),
  example("primes.asm", "Primes", "Finds primes by division, and builds each line's card image digit by digit."),
  example("functions.asm", "A table of functions", "Roots, logarithms and sines in Dual's floating point."),
  example("compound.asm", "A breakpoint", "Compound interest in Dual, watched through a plus-signed order."),
  example(
    "backward.asm",
    "Cards, tape and drum",
    "Copies cards to tape, then reads it backward to print them last first.",
    { media: { reader: "        FIRST CARD\n        SECOND CARD\n        THIRD CARD\n", tape256: "" } },
  ),
];
