import type { PublishedSpeed } from "@bigiron/plugin";

const PAIR = { machine: "ibm7030", against: "ibm709" } as const;
const FLOATING = ["dot", "matrix", "polynomial"] as const;

/** Most figures are against the 704. The 709 stands in for it: it has the same memory cycle, and multiplies faster. */
export const published: readonly PublishedSpeed[] = [
  {
    ...PAIR,
    ratio: 36,
    claim: "IBM's timing of a Monte Carlo program",
    source: "derived from IBM 7030 Performance Characteristics, volume 1, p. 4-6",
    tasks: FLOATING,
    explanation:
      "Stretch followed 10,000 particles in 33 seconds, and a 709 half as many in 10 minutes. That was a whole " +
      "application, with its own mix of operations and its own coding for each machine. These loops hold two " +
      "operations each, so Stretch steps an index and branches for every multiply.",
  },
  {
    ...PAIR,
    ratio: 76,
    claim: "A floating multiply alone, against the 704",
    source:
      "derived: 204 µs in Bloch, The Engineering Design of the Stretch Computer, fig. 10; 2.7 µs in Planning a Computer System, chapter 14",
    tasks: FLOATING,
    explanation:
      "This is the arithmetic unit with nothing to wait for. In these loops it works for about half of the time, and " +
      "otherwise waits for operands and for the instruction unit. Adding, loading and storing also gain less than " +
      "multiplying does.",
  },
  {
    ...PAIR,
    ratio: 100,
    claim: "The project's goal, against the 704",
    source: "Planning a Computer System, chapter 1",
    explanation:
      "The designers say that it was missed on problems that fit the 704, as all of these do, and might be passed " +
      "on those too large for its word and memory. The sieve, sort and count show Stretch at its worst: " +
      "variable-field instructions are slow to decode and work a byte at a time, and a transmit or a wrongly guessed " +
      "branch empties the look-ahead.",
  },
  {
    ...PAIR,
    ratio: 75,
    claim: "As advertised, against the 704",
    source: "Computer History Museum, This Day in History, April 26",
    explanation: "A sales figure, for which no program is named. It is close to the ratio for a multiply alone.",
  },
  {
    ...PAIR,
    ratio: 30,
    claim: "In retrospect, against the best earlier machine",
    source: "IBM Research's history of Stretch",
    tasks: FLOATING,
    explanation:
      "Neither the machine nor the program is named. It is set beside floating-point work, for which Stretch was " +
      "bought; its results there also have 48 bits to the 709's 27, which no ratio of times shows.",
  },
];
