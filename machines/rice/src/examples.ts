import { type Example, exampleMaker } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

const example = exampleMaker(texts);

export const examples: readonly Example[] = [
  example("hello.ap1", "Hello", "Prints a line from a print matrix that is written out bit by bit, and types a word."),
  example("primes.ap1", "Primes", "Sieves with tags instead of flags, and prints the primes below 200."),
  example(
    "roots.ap2",
    "Square roots",
    "Newton's method in base-256 floating point, written in AP2's decimal notation.",
  ),
  example("repeat.ap1", "Repeat and trap", "One repeated order sums a list until a tag traps; another searches it."),
  example(
    "tape.ap1",
    "Paper tape",
    "Reads decimal numbers from Flexowriter tape, copies the tape to the punch and prints their sum.",
    { media: { reader: texts["examples/numbers.txt"], punch: "" } },
  ),
  example(
    "design1958.ap1",
    "The 1958 order code",
    "Types Fibonacci numbers in the order code that was planned, using its add-to-memory order.",
    { configuration: { orderCode: "1958" } },
  ),
];
