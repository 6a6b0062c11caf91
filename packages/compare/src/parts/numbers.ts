import type { MachinePlugin, NumberSystem } from "@bigiron/plugin";
import { formatDecimal, magnitude, subtractRatios } from "@bigiron/word";
import { errorOf, exactText, rangeOf } from "../exact.js";
import { type Field, wordAt } from "../field.js";
import type { Cost, HeldNumber, NumberComparison, NumberEntry } from "../results.js";
import type { Expression } from "./expression.js";

const NOTHING = { system: null, operands: [], result: null, error: null, relativeError: null, cost: null };

/** Integers and fractions take part only when the operands and the result are such. */
function suits({ kind }: NumberSystem, { operands, exact }: Expression): boolean {
  if (kind === "real") return true;
  return [exact, ...operands.map(({ value }) => value)].every(({ numerator, denominator }): boolean =>
    kind === "integer" ? denominator === 1n : magnitude(numerator) < denominator,
  );
}

function systemsFor({ numbers = [] }: MachinePlugin, expression: Expression): NumberSystem[] {
  // Systems that differ only in their arithmetic hold a plain value alike.
  const isFirst = (system: NumberSystem): boolean => numbers.find(({ encode }) => encode === system.encode) === system;
  const systems = numbers.filter((system) => suits(system, expression) && (expression.operation || isFirst(system)));
  if (systems.length === 0) throw new Error("it declares no number system for such values");
  return systems.sort((a, b): number => Number(b.kind === "real") - Number(a.kind === "real"));
}

function describe(word: bigint, system: NumberSystem, wordBits: number): HeldNumber {
  const bits = word.toString(2).padStart(wordBits, "0");
  const value = system.decode(word);
  return {
    bits,
    fields: system.fields.map((field) => ({ name: field.name, bits: bits.slice(field.from, field.from + field.bits) })),
    value: value ? exactText(value) : "no number",
  };
}

async function calculate(
  field: Field,
  plugin: MachinePlugin,
  { configuration }: NumberSystem,
  source: string,
  [a, b]: readonly bigint[],
): Promise<{ word: bigint; cost: Cost }> {
  const computer = await field.computer(plugin, configuration);
  const program = computer.assemble({ name: "calculation", text: source });
  computer.load(program);
  const { memory } = computer.machine;
  const at = (symbol: string): number => wordAt(program, symbol, plugin.manifest.wordBits);
  memory.write(at("A"), a);
  memory.write(at("B"), b);
  const { stop, instructions, microseconds } = await field.run(computer);
  if (stop.reason !== "halt") throw new Error(stop.message);
  return { word: memory.read(at("RESULT")), cost: { instructions, microseconds } };
}

async function compute(
  field: Field,
  plugin: MachinePlugin,
  system: NumberSystem,
  { operation, operands, exact }: Expression,
): Promise<Omit<NumberEntry, "machine" | "system">> {
  const words = operands.map(({ text, value }): bigint => {
    const word = system.encode(value);
    if (word === null) throw new Error(`${text} is out of its range`);
    return word;
  });
  const source = operation && system.calculation?.(operation);
  if (operation && !source) throw new Error(`it has no program to ${operation}`);
  const { word, cost } = source
    ? await calculate(field, plugin, system, source, words)
    : { word: words[0], cost: null };
  const held = system.decode(word);
  const show = (bits: bigint): HeldNumber => describe(bits, system, plugin.manifest.wordBits);
  const outside = system.encode(exact) === null ? "the true result is out of its range" : null;
  return {
    problem: outside ?? (held ? null : "the result is no number"),
    operands: operation ? words.map(show) : [],
    result: show(word),
    error: held && formatDecimal(subtractRatios(held, exact), 3),
    relativeError: held && exact.numerator !== 0n ? errorOf(held, exact) : null,
    cost,
  };
}

export async function compareNumbers(field: Field, expression: Expression): Promise<NumberComparison> {
  const inSystem = (machine: string, system: NumberSystem): Promise<NumberEntry> => {
    const heading = { machine, system: { id: system.id, name: system.name, range: rangeOf(system) } };
    return field.attempt<NumberEntry>(
      machine,
      expression.text,
      async (plugin) => ({ ...heading, ...(await compute(field, plugin, system, expression)) }),
      (problem) => ({ ...NOTHING, ...heading, problem }),
    );
  };
  const entries: NumberEntry[] = [];
  for (const machine of field.ids) {
    const all = async (plugin: MachinePlugin): Promise<void> => {
      for (const system of systemsFor(plugin, expression)) entries.push(await inSystem(machine, system));
    };
    await field.attempt(
      machine,
      expression.text,
      all,
      (problem) => void entries.push({ machine, problem, ...NOTHING }),
    );
  }
  return { expression: expression.text, exact: exactText(expression.exact), entries };
}
