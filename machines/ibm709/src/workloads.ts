import { type Workload, workloadsFrom } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const workloads: readonly Workload[] = workloadsFrom(texts, ".sap", {
  dot: "One index register, counted down by TIX; a multiply takes the AC, so the sum is kept in storage",
  matrix: "An index register for each matrix, stepped by TXI and TIX with no arithmetic in the AC",
  polynomial: "Horner's rule, with XCA passing the running value from the AC to the MQ",
  sieve: "A word for each number; the prime is planted in the decrement of a TIX as its stride",
  sort: "The key stays in the AC while TLQ compares each neighbour in the MQ",
  count: "The convert instruction CAQ looks up and adds six characters at a time",
});
