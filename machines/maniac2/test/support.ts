import plugin from "../src/index.js";

export const hex = (word) => word.toString(16).toUpperCase().padStart(12, "0");

export function translate(text, { name = "test.mac", configuration = {}, files = {} } = {}) {
  const include = (wanted) => (wanted in files ? { name: wanted, text: files[wanted] } : undefined);
  return plugin.assembler.assemble({ name, text }, { configuration, include });
}

/** A machine with helpers. Words and registers go in and out as hexadecimal text. */
export function bench() {
  let printed = "";
  const machine = plugin.create({}, { print: (_unit, text) => (printed += text) });
  const self = {
    machine,
    printed: () => printed,
    set(values) {
      for (const [where, text] of Object.entries(values)) {
        const value = typeof text === "string" ? BigInt(`0x${text.replaceAll(" ", "")}`) : BigInt(text);
        if (where in machine.registers) machine.registers[where].set(value);
        else machine.memory.write(Number.parseInt(where.slice(1), 16), value);
      }
      return self;
    },
    /** A register, or "@100" for a word. */
    value: (where) =>
      where in machine.registers
        ? machine.registers[where].get()
        : machine.memory.read(Number.parseInt(where.slice(1), 16)),
    get: (where) => hex(self.value(where)),
    /** Performs one instruction from the left half of word 0010. */
    perform(instruction) {
      self.set({ "@10": `${instruction}FF0000`, CC: "10" });
      return machine.run(1);
    },
    attach(unit, text = "", more = {}) {
      const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
      machine.units[unit].attach({ name: unit, bytes, ...more });
      return self;
    },
    contents: (unit) => new TextDecoder().decode(machine.units[unit].contents()),
    symbols: {},
    load(text, options) {
      const { program, diagnostics } = translate(text, options);
      if (!program) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join("\n"));
      for (const { word, value } of program.words) machine.memory.write(word, value);
      self.set(program.switches ?? {});
      self.symbols = program.symbols;
      machine.jump(program.start);
      return self;
    },
    wordOf: (symbol) => self.symbols[symbol].location / 48,
    run: () => machine.run(5_000_000),
  };
  return self;
}
