import { type Workload, workloadsFrom } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const workloads: readonly Workload[] = workloadsFrom(texts, ".mac", {
  dot: "One B register with Count and Compare; the sum is left unnormalized",
  matrix: "Three B registers, with the limit of the inner loop advanced in its control word",
  polynomial: "Horner's rule with the running value in U, and two B registers",
  sieve: "A word for each number; the end of a stride is found from the copy of B that Count leaves in S",
  sort: "A B register counts down; the key waits in R, the fast temporary",
  count: "A B-modified shift brings each hexad to the end of U, where Extract isolates it",
});
