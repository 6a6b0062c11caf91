import stretch from "@bigiron/ibm7030";
import type { Task, Workload } from "@bigiron/plugin";
import { texts } from "./texts.generated.js";

const streamed: Readonly<Partial<Record<Task, string>>> = {
  sieve: "A sink of one-bit bytes strikes the multiples of each prime below 32, and one stream counts what is left",
  count: "One stream: a match unit steps the statistical counter",
};

/** The 7951 has no floating point, and MERGE is not straight insertion, so the rest are the 7030's own. */
export const workloads: readonly Workload[] = (stretch.workloads ?? []).map((workload: Workload): Workload => {
  const { task } = workload;
  const method = streamed[task];
  return method ? { task, source: texts[`workloads/${task}.strap`], method } : workload;
});
