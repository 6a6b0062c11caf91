import { formatDiagnostic } from "@bigiron/plugin";
import { parseDecimal } from "@bigiron/word";
import plugin from "../src/index.js";
import { Rice } from "../src/machine.js";
import { encodeFloat } from "../src/numbers.js";

export const MANTISSA = (1n << 48n) - 1n;
export const ALL = (1n << 54n) - 1n;
export const EARLY = { orderCode: "1958" };

/** A word from octal digits, with any blanks; "..." continues the last digit to the end. */
export function word(text: string): bigint {
  const digits = text.replace(/[ .]/g, "");
  return BigInt(`0o${text.endsWith("...") ? digits.padEnd(18, digits.at(-1)) : digits}`);
}

export const int = (value: number | bigint) => (value < 0 ? MANTISSA + BigInt(value) : BigInt(value));
export const real = (text: string) => encodeFloat(parseDecimal(text));

export function assemble(text: string, configuration = {}, name = "test.ap1") {
  return plugin.assembler.assemble({ name, text }, { configuration });
}

export function program(text: string, configuration = {}, name = "test.ap1") {
  const { program, diagnostics } = assemble(text, configuration, name);
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return program;
}

/** Values by register name, octal address, or "tag" and an octal address. */
export type Values = Record<string, bigint | number>;

export class Bench {
  printed = "";
  readonly machine: Rice;
  symbols = {};

  constructor(readonly configuration = {}) {
    const print = (_, text) => {
      this.printed += text;
    };
    this.machine = new Rice(configuration, { print });
  }

  set(values: Values) {
    const { memory, registers } = this.machine;
    for (const [name, value] of Object.entries(values)) {
      if (/^\d/.test(name)) memory.write(Number.parseInt(name, 8), BigInt(value));
      else if (name.startsWith("tag")) memory.writeTag(Number.parseInt(name.slice(3), 8), Number(value));
      else registers[name].set(BigInt(value));
    }
    return this;
  }

  get(name: string): bigint {
    const { memory, registers } = this.machine;
    if (name.startsWith("tag")) return BigInt(memory.readTag(Number.parseInt(name.slice(3), 8)));
    return /^\d/.test(name) ? memory.read(Number.parseInt(name, 8)) : registers[name].get();
  }

  /** The same places as `expected`, and `expected` itself, in octal, to be compared. */
  beside(expected: Values) {
    const shown = (value: (name: string) => bigint | number) =>
      Object.fromEntries(Object.keys(expected).map((name) => [name, value(name).toString(8)]));
    return [shown((name) => this.get(name)), shown((name) => expected[name])];
  }

  address(symbol: string): number {
    return this.symbols[symbol].location / 54;
  }

  load(text: string, name = "test.ap1") {
    const { words, start, symbols } = program(text, this.configuration, name);
    for (const { word, value, tag = 0 } of words) {
      this.machine.memory.write(word, value);
      this.machine.memory.writeTag(word, tag);
    }
    this.symbols = symbols;
    if (start !== null) this.machine.jump(start);
    return this;
  }

  /** Loads lines of AP1 at 100; one that starts with a label and a colon has that label. */
  lines(...lines: string[]) {
    return this.load(
      [" ORG 100", ...lines.map((line) => (/^\w+:/.test(line) ? line.replace(":", "") : ` ${line}`))].join("\n"),
    );
  }

  /** Obeys one order, given in octal, from 100. */
  obey(order: string | bigint) {
    this.set({ 100: typeof order === "string" ? word(order) : order, CC: 0o100 });
    return this.machine.run(1);
  }

  tape(frames: readonly number[]) {
    this.machine.units.reader.attach({ name: "tape", bytes: Uint8Array.from(frames), format: "binary" });
    return this;
  }
}
