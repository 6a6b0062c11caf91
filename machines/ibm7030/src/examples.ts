import type { Example } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

function example(name: string, title: string, description: string, media?: Example["media"]): Example {
  return { name, title, description, source: texts[`examples/${name}`], ...(media && { media }) };
}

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
    reader: texts["examples/reverse.cards"],
    tape0: "",
  }),
];
