import { parseDecimal, ratioToNumber } from "@bigiron/word";
import plugin from "../src/index.js";
import { real1958 } from "../src/numbers.js";

export const MARCH_1958 = { floatingPoint: "march-1958" };
export const NOVEMBER_1956 = { indexWords: "november-1956" };

export const translate = (text, configuration = {}) =>
  plugin.assembler.assemble({ name: "test.s57", text }, { configuration });

/** Words put together from the memos' layouts, without the assembler. */
export const floatWord = (negative, exponent, mantissa) =>
  (BigInt(Math.abs(exponent)) << 53n) |
  (exponent < 0 ? 1n << 52n : 0n) |
  (BigInt(mantissa) << 4n) |
  (negative ? 8n : 0n);
export const indexWord = (v, c = 0, r = 0) =>
  (BigInt(Math.abs(v)) << 44n) | (v < 0 ? 1n << 43n : 0n) | (BigInt(c) << 23n) | (BigInt(r) << 3n);
export const float = (value) => real1958.encode(parseDecimal(String(value)));

/** Loads a program, whose lines may be parted by "|". */
export function load(text, configuration = {}) {
  const { program, diagnostics } = translate(text.replaceAll("|", "\n"), configuration);
  if (!program) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join("\n"));
  const lines = [];
  const machine = plugin.create(configuration, { print: (_unit, line) => lines.push(line.trimEnd()) });
  for (const { word, value } of program.words) machine.memory.write(word, value);
  const address = (name) => (typeof name === "number" ? name : program.symbols[name].location / 64);
  const self = {
    machine,
    lines,
    address,
    stop: null,
    word: (name) => (name in machine.registers ? machine.registers[name].get() : machine.memory.read(address(name))),
    real: (name) => ratioToNumber(real1958.decode(self.word(name))),
    /** By bit address, from 1. */
    on: (bit) => ((self.word("IND") >> BigInt(64 - bit)) & 1n) === 1n,
    set(values) {
      for (const [name, value] of Object.entries(values)) {
        if (name in machine.registers) machine.registers[name].set(value);
        else machine.memory.write(address(name), value);
      }
      return self;
    },
    run(steps = 1_000_000) {
      machine.jump(program.start);
      self.stop = machine.run(steps);
      return self;
    },
  };
  return self;
}
