import { type Computer, createHost } from "@bigiron/host";
import type { Configuration, Program } from "@bigiron/plugin";
import { numberToRatio, ratioToNumber } from "@bigiron/word";
import { dual } from "../src/numbers.js";

const host = createHost();

const wholes = new Map<string, Program>();

/** Dual takes far longer to assemble than a test's own lines, so it is assembled once and its names are handed on. */
function besideDual(computer: Computer, source: string, library: string): Program {
  const whole = wholes.get(library) ?? computer.assemble(` INCLUDE ${library}`);
  wholes.set(library, whole);
  const used = [...new Set(source.match(/DUAL(\.\w+)?/g))].map((name) => `${name}: EQU ${whole.symbols[name].text}`);
  const own = computer.assemble([...used, source].join("\n "));
  return { ...own, words: [...own.words, ...whole.words], symbols: { ...whole.symbols, ...own.symbols } };
}

/** A 701 with a program loaded, and DUAL or DUAL-TRACE if `library` says so. In the source, " | " ends a line. */
export async function loaded(source = "", configuration?: Configuration, library?: string) {
  const computer = await host.create("ibm701", configuration);
  const printed: string[] = [];
  computer.onOutput(({ line }) => printed.push(line));
  const text = source.replaceAll(" | ", "\n ");
  if (text) computer.load(library ? besideDual(computer, text, library) : computer.assemble(text));
  return Object.assign(computer, {
    printed,
    go: async () => (await computer.run({ limit: 2_000_000 })).stop,
    address: (symbol: string) => Number(computer.names.symbols[symbol].text),
    real: (where: string) => fromDual(computer.dump(where)[0]),
  });
}

export const MINUS = 1n << 35n;

export function toDual(value: number) {
  return dual.encode(numberToRatio(value)) as bigint;
}

export function fromDual(word: bigint) {
  const value = dual.decode(word);
  return value ? ratioToNumber(value) : Number.NaN;
}
