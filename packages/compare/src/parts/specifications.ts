import type { MachinePlugin } from "@bigiron/plugin";
import { rangeOf, roundingError } from "../exact.js";
import type { Field } from "../field.js";
import type { Specification, SpecificationEntry } from "../results.js";

function specify({ manifest, numbers = [] }: MachinePlugin): Specification {
  const { name, year, designStudy = false, wordBits, memory, registers, instructions, formats = [] } = manifest;
  const real = numbers.find(({ kind }): boolean => kind === "real");
  const error = real ? roundingError(real) : 0;
  const digits = error > 0 ? Math.round(-10 * Math.log10(error)) / 10 : null;
  return {
    name,
    year,
    designStudy,
    wordBits,
    memoryWords: memory.words,
    addressing: memory.addressing ?? null,
    operations: instructions?.length ?? null,
    registers: registers
      .filter(({ role }) => role !== "switch" && role !== "light")
      .map(({ name, bits }) => ({ name, bits })),
    reals: real ? { name: real.name, digits, range: rangeOf(real) } : null,
    formats,
  };
}

export async function compareSpecifications(field: Field): Promise<SpecificationEntry[]> {
  const entries: SpecificationEntry[] = [];
  for (const machine of field.ids) {
    entries.push(
      await field.attempt<SpecificationEntry>(
        machine,
        "specification",
        (plugin) => ({ machine, problem: null, specification: specify(plugin) }),
        (problem) => ({ machine, problem, specification: null }),
      ),
    );
  }
  return entries;
}
