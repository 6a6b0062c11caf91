import type { Host } from "@bigiron/host";
import { type CompareOptions, Field } from "./field.js";
import { parseExpression } from "./parts/expression.js";
import { compareNumbers } from "./parts/numbers.js";
import { compareProgram, type ProgramRequest } from "./parts/program.js";
import { compareSpecifications } from "./parts/specifications.js";
import { compareWorkloads, type WorkloadRequest } from "./parts/workloads.js";
import type { Comparison } from "./results.js";

/** The parts that are wanted. */
export interface CompareRequest {
  readonly specifications?: boolean;
  /** A decimal value, or two joined by + - * or /. */
  readonly numbers?: string;
  readonly workloads?: WorkloadRequest;
  readonly program?: ProgramRequest;
}

/** Throws InputError for a fault in the request. A machine that fails gets a `problem`, and the others go on. */
export async function compare(host: Host, request: CompareRequest, options: CompareOptions = {}): Promise<Comparison> {
  const { specifications, numbers, workloads, program } = request;
  const field = new Field(host, options);
  const expression = numbers === undefined ? undefined : parseExpression(numbers);
  await field.checkSettings();
  return {
    version: 1,
    ...(specifications && { specifications: { entries: await compareSpecifications(field) } }),
    ...(expression && { numbers: await compareNumbers(field, expression) }),
    ...(workloads && { workloads: await compareWorkloads(field, workloads) }),
    ...(program && { program: await compareProgram(field, program) }),
  };
}
