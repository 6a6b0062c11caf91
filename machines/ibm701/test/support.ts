import { createHost } from "@bigiron/host";
import type { Configuration } from "@bigiron/plugin";
import { numberToRatio, ratioToNumber } from "@bigiron/word";
import { dual } from "../src/numbers.js";

const host = createHost();

/** A 701 with a program loaded. In the source, " | " stands for the end of a line. */
export async function loaded(source = "", configuration?: Configuration) {
  const computer = await host.create("ibm701", configuration);
  const printed: string[] = [];
  computer.onOutput(({ line }) => printed.push(line));
  if (source) computer.load(computer.assemble(source.replaceAll(" | ", "\n ")));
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
