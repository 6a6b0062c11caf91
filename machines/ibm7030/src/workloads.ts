import { type Workload, workloadsFrom } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const workloads: readonly Workload[] = workloadsFrom(texts, ".strap", {
  dot: "Load factor, multiply and add in 96 bits, count and branch: three instructions a term",
  matrix: "Multiply and add in 96 bits; an index refills itself at the end of each row",
  polynomial: "Multiply, add, and one instruction that steps, counts, refills and branches",
  sieve: "One bit to a number, tested by branch on bit and set by a connective",
  sort: "The item stays in the accumulator while transmit moves the larger ones up",
  count: "Compares 8-bit bytes where they lie, with progressive indexing",
});
