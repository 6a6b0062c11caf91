import { type Workload, workloadsFrom } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const workloads: readonly Workload[] = workloadsFrom(texts, ".s57", {
  dot: "A post-store keeps the running sum in a register, and one instruction steps, counts and branches",
  matrix: "Geometric indexing adds row and column, and each index word resets itself when its loop ends",
  polynomial: "Horner's rule, with x pre-transmitted to a register and the coefficients in fast memory",
  sieve: "A word for each number, all in index arithmetic, since there is no fixed point",
  sort: "The key is an index value, compared with each word through the indexed second address",
  count: "A long shift brings each character into an index value, where it is compared",
});
