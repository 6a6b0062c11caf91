import type { Example } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const examples: readonly Example[] = [
  {
    name: "hello.ap1",
    title: "Hello",
    description: "Prints a line from a print matrix that is written out bit by bit, and types a word.",
    source: texts["examples/hello.ap1"],
  },
  {
    name: "primes.ap1",
    title: "Primes",
    description: "Sieves with tags instead of flags, and prints the primes below 200.",
    source: texts["examples/primes.ap1"],
  },
  {
    name: "roots.ap2",
    title: "Square roots",
    description: "Newton's method in base-256 floating point, written in AP2's decimal notation.",
    source: texts["examples/roots.ap2"],
  },
  {
    name: "repeat.ap1",
    title: "Repeat and trap",
    description: "One repeated order sums a list until a tag traps; another searches it.",
    source: texts["examples/repeat.ap1"],
  },
  {
    name: "tape.ap1",
    title: "Paper tape",
    description: "Reads decimal numbers from Flexowriter tape, copies the tape to the punch and prints their sum.",
    source: texts["examples/tape.ap1"],
    media: { reader: texts["examples/numbers.txt"], punch: "" },
  },
  {
    name: "design1958.ap1",
    title: "The 1958 order code",
    description: "Types Fibonacci numbers in the order code that was planned, using its add-to-memory order.",
    source: texts["examples/design1958.ap1"],
    configuration: { orderCode: "1958" },
  },
];
