import { type Example, exampleMaker } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

const example = exampleMaker(texts);

export const examples: readonly Example[] = [
  example(
    "neighbours.s57",
    "Eight neighbours",
    "Geometric indexing and a chain of index words walk round each cell of a grid.",
  ),
  example("roots.s57", "A table of roots", "Newton's rule in a subroutine, with pre-loads and post-stores."),
  example("tags.s57", "Tags and indirection", "Sums lists that are found indirectly and end at a tagged number."),
  example("mean.s57", "Reading cards", "Copies a title card, and averages the numbers that follow it.", {
    media: { reader: "RAINFALL\n3\n1.5\n2.25\n6\n" },
  }),
  example(
    "sigma.s57",
    "Floating point of March 1958",
    "A rounded quotient, a sum that stops at zero, and a double product.",
    {
      configuration: { floatingPoint: "march-1958" },
    },
  ),
  example(
    "advance.s57",
    "Index words of November 1956",
    "Two tables are walked in rings with no instruction to step them.",
    {
      configuration: { indexWords: "november-1956" },
    },
  ),
];
