import { type Workload, workloadsFrom } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const workloads: readonly Workload[] = workloadsFrom(texts, ".ap1", {
  dot: "The sum stays in T4; one order tests B1, steps it and closes the loop",
  matrix: "Each address adds two B registers, which are stepped free in field 3",
  polynomial: "The argument and the running value stay in T4 and T5; three orders a term",
  sieve: "A word for each number; the increment register X holds the stride",
  sort: "Compare-and-skip orders, with the item in hand kept in T4",
  count: "Logic orders match nine characters at once, and BCT counts the matches",
});
