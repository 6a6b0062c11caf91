import type { Location, Statement } from "@bigiron/plugin";
import { formatDiagnostic } from "@bigiron/plugin";
import { parseDecimal, ratioToNumber } from "@bigiron/word";
import { Nonconformity, type Rule, type Trial } from "./trial.js";

const MOST_EXAMPLE_INSTRUCTIONS = 50_000_000;

async function roundTrip(trial: Trial): Promise<void> {
  const { assembler, disassembler, manifest } = trial.plugin;
  if (!assembler || !disassembler) return;
  const { machine, configuration } = await trial.create();
  const { wordBits } = manifest;
  const first = machine.memory.words >> 2;
  const count = Math.min(first, 400);
  for (let round = 0; round < 8; round++) {
    for (let word = first; word < first + count; word++) machine.memory.write(word, trial.randomWord());
    const statements = new Map<Location, Statement>();
    for (let location = first * wordBits; location < (first + count) * wordBits; ) {
      const statement = disassembler.disassemble(machine.memory, location, configuration);
      if (!(statement.bits > 0)) throw new Nonconformity(`"${statement.text}" is ${statement.bits} bits long`);
      statements.set(location, statement);
      location += statement.bits;
    }
    const lines = [...statements.values()].map(({ text }): string => text);
    const text = disassembler.source([{ location: first * wordBits, lines }], null);
    const { program, diagnostics } = assembler.assemble({ name: "disassembly", text }, { configuration });
    const error = diagnostics.find(({ severity }): boolean => severity === "error");
    if (error) throw new Nonconformity(`${formatDiagnostic(error)}, in "${text.split("\n")[error.line - 1]?.trim()}"`);
    const words = new Map(program?.words.map(({ word, value }) => [word, value]));
    for (let word = first; word < first + count; word++) {
      const [before, after] = [machine.memory.read(word), words.get(word) ?? 0n];
      if (before === after) continue;
      const here = [...statements].filter(
        ([at, { bits }]) => at + bits > word * wordBits && at < (word + 1) * wordBits,
      );
      const shown = here.map(([, statement]): string => statement.text).join(" | ");
      throw new Nonconformity(`0x${before.toString(16)} became "${shown}", and that became 0x${after.toString(16)}`);
    }
  }
}

export const ABILITY_RULES: readonly Rule[] = [
  {
    name: "disassembly reassembles to the same bits",
    advice: "Show a word as data whenever the instruction's text would lose any of its bits.",
    check: roundTrip,
  },
  {
    name: "the assembler answers any text with a program or a diagnostic",
    advice: "Report each fault as a diagnostic with its line and column; never throw from assemble.",
    async check(trial: Trial): Promise<void> {
      const { assembler, examples = [] } = trial.plugin;
      const { configuration } = await trial.create();
      const pieces = [..."(),;'$*+-./=\t\n é→09AZ", "99999999999999999999", "1E999", "__proto__", "constructor"];
      for (let round = 0; assembler && round < 60; round++) {
        let text = examples[round % examples.length]?.source ?? "";
        for (let edits = 1 + trial.random(8); edits > 0; edits--) {
          const at = trial.random(text.length);
          text = text.slice(0, at) + pieces[trial.random(pieces.length)] + text.slice(at + trial.random(6));
        }
        const { program, diagnostics } = assembler.assemble({ name: "damaged", text }, { configuration });
        const errors = diagnostics.filter(({ severity }): boolean => severity === "error");
        if (!program === !errors.length)
          throw new Nonconformity(`it gave ${program ? "a" : "no"} program with ${errors.length} errors`);
        const placeless = diagnostics.find(({ line, column }): boolean => !(line >= 1 && column >= 1));
        if (placeless) throw new Nonconformity(`"${formatDiagnostic(placeless)}" names no place`);
      }
    },
  },
  {
    name: "every example runs to a halt",
    advice: "Mend the example, or give it the configuration and media that it needs.",
    async check(trial: Trial): Promise<void> {
      for (const scenario of trial.examples) {
        const { stop } = await (await trial.start(scenario)).computer.run({ limit: MOST_EXAMPLE_INSTRUCTIONS });
        if (stop.reason !== "halt") throw new Nonconformity(`${scenario.name}: ${stop.message}`);
      }
    },
  },
  {
    name: "numbers and text read back as they were written",
    advice: "Make each decode the inverse of its encode.",
    async check({ plugin: { numbers = [], characters } }: Trial): Promise<void> {
      const samples = { real: ["0", "1", "-2.5", "0.1"], integer: ["0", "1", "7"], fraction: ["0", "0.5", "-0.25"] };
      for (const system of numbers) {
        for (const text of samples[system.kind]) {
          const value = parseDecimal(text);
          const word = value && system.encode(value);
          const held = word === null ? null : system.decode(word);
          if (held && Math.abs(ratioToNumber(held) - Number(text)) <= 0.01) continue;
          throw new Nonconformity(`${system.id} gives ${held && ratioToNumber(held)} back for ${text}`);
        }
      }
      const text = "STRETCH".slice(0, characters?.perWord);
      const back = characters?.decode(characters.encode(text) ?? 0n).trimEnd() ?? text;
      if (back !== text) throw new Nonconformity(`characters gives "${back}" back for "${text}"`);
    },
  },
];
