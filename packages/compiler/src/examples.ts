import type { Example } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

function example(name: string, title: string, description: string): Example {
  const cards = texts[`examples/${name.replace(/\.\w+$/, ".cards")}`];
  return { name, title, description, source: texts[`examples/${name}`], ...(cards && { media: { reader: cards } }) };
}

/** Programs that run on every machine with a code generator. */
export const examples: readonly Example[] = [
  example("hilbert.f", "Hilbert equations", "Ill-conditioned equations, whose answers show each machine's precision."),
  example("kepler.f", "Kepler's equation", "A comet's place by Newton's method, with the library's functions."),
  example("primes.f", "Primes", "The sieve of Eratosthenes, in fixed-point arithmetic."),
  example("fit.f", "Least squares", "Reads points from cards and fits a straight line to them."),
  example("rod.mad", "Heat in a rod", "Relaxation, in Madcap, MANIAC II's formula language."),
];
