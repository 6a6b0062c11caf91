import { type Workload, workloadsFrom } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const workloads: readonly Workload[] = workloadsFrom(texts, ".asm", {
  dot: "Four orders interpreted by Dual; machine orders step their two addresses",
  matrix: "Dual for the arithmetic; machine orders step the addresses and test them for the loops' ends",
  polynomial: "Horner's rule written out in Dual orders, so that no address changes within a value",
  sieve: "A half word for each number, struck out by an order that steps its own address",
  sort: "The key is compared in the accumulator; two planted addresses move down the table to a sentinel",
  count: "A long shift brings each character out of MQ; the first is half in the sign",
});
