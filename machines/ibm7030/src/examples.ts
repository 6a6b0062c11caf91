import { type Example, exampleMaker } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

const example = exampleMaker(texts);

export const examples: readonly Example[] = [
  example("primes.strap", "Primes", "A sieve with one bit to a number, reached by bit addresses."),
  example("hello.strap", "Hello", "The smallest program that prints."),
  example("fibonacci.strap", "Fibonacci numbers", "Exact to 31 digits, by decimal arithmetic on variable fields."),
  example("noisy.strap", "Noisy mode", "A series summed twice shows which of its digits are lost to cancellation."),
  example(
    "interrupts.strap",
    "Interrupts",
    "A zero divisor and an imaginary root are caught with no tests in the loop.",
  ),
  example("reverse.strap", "Cards and tape", "Copies a deck to tape, then backspaces to print it in reverse.", {
    media: { reader: texts["examples/reverse.cards"], tape0: "" },
  }),
];
