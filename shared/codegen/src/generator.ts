import type { CodeGenerator, Configuration, GeneratedCode, Module } from "@bigiron/plugin";
import { Listing } from "./listing.js";
import { lower } from "./lower.js";
import { Names } from "./names.js";
import type { Target } from "./target.js";

/** A machine's code generator: the shared analysis and lowering, then the machine's own templates. */
export function defineGenerator(target: Target): CodeGenerator {
  const { integer, real, minusZero, precision, functions, switches, resumes, explain } = target;
  const generate = (module: Module, configuration: Configuration): GeneratedCode => {
    const names = new Names(target.reserved);
    const program = lower(module, target, names);
    const out = new Listing(target.syntax, target.orderWords, names);
    out.remark("compiled by bigiron, whose compiler is not a historical one");
    target.write(program, out);
    return {
      text: `${out.text.join("\n")}\n`,
      lines: out.lines,
      words: Math.ceil(out.words),
      capacity: target.capacity(configuration),
      halts: program.steps.flatMap((step) => (step.op === "halt" ? [{ symbol: step.label, calls: step.calls }] : [])),
      errors: program.errors,
    };
  };
  return { integer, real, minusZero, precision, functions, switches, resumes, explain, generate };
}
