import type { Workload } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

export const workloads: readonly Workload[] = [
  {
    task: "dot",
    source: texts["workloads/dot.ap1"],
    method: "The sum stays in T4; one order tests B1, steps it and closes the loop",
  },
  {
    task: "matrix",
    source: texts["workloads/matrix.ap1"],
    method: "Each address adds two B registers, which are stepped free in field 3",
  },
  {
    task: "polynomial",
    source: texts["workloads/polynomial.ap1"],
    method: "The argument and the running value stay in T4 and T5; three orders a term",
  },
  {
    task: "sieve",
    source: texts["workloads/sieve.ap1"],
    method: "A word for each number; the increment register X holds the stride",
  },
  {
    task: "sort",
    source: texts["workloads/sort.ap1"],
    method: "Compare-and-skip orders, with the item in hand kept in T4",
  },
  {
    task: "count",
    source: texts["workloads/count.ap1"],
    method: "Logic orders match nine characters at once, and BCT counts the matches",
  },
];
