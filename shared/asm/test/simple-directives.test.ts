import { expect, it } from "vitest";
import { simpleAssembler, simpleDisassembler } from "../src/index.js";

const assembler = simpleAssembler({
  name: "Test",
  extensions: [".t"],
  wordBits: 16,
  words: 256,
  wordRadix: 16,
  origin: 8,
  symbols: { PORT: 3 },
  directives: {
    TEXT: ({ text }) => [...text.text.slice(1, -1)].map((character) => () => BigInt(character.charCodeAt(0))),
    SCALED: ({ operands }) =>
      operands.map(
        (operand) =>
          ({ value, configuration }) =>
            value(operand) * BigInt(configuration.scale),
      ),
  },
  encode: ({ mnemonic, operation, operands, value }) =>
    mnemonic === "OLD" ? operation.fail("withdrawn") : 0xff00n | value(operands[0].slice(1)),
});
const assemble = (text) => assembler.assemble({ name: "t", text }, { configuration: { scale: 10 } });
const wordsOf = (text) => assemble(text).program.words.map(({ word, value }) => [word, Number(value)]);

it("fills a directive's words from the origin, with later labels and the settings", () => {
  expect(wordsOf('scaled last, port\nText "a;:" ; comment\nlast:')).toEqual([
    [8, 130],
    [9, 30],
    [10, 97],
    [11, 59],
    [12, 58],
  ]);
});

it("prefers a program's own name to a built-in one, even before it is defined", () => {
  expect([wordsOf("GO #port"), wordsOf("GO #port\nport:")]).toEqual([[[8, 0xff03]], [[8, 0xff09]]]);
});

it("reports a fault at the mnemonic, and one in each datum", () => {
  expect(assemble("  OLD\nSCALED a, b").diagnostics.map(({ line, column }) => [line, column])).toEqual([
    [1, 3],
    [2, 8],
    [2, 11],
  ]);
});

it("shows words in their own radix", () => {
  expect(assemble("GO #1").program.listing).toContain("8  FF01");
  const disassembler = simpleDisassembler({ wordBits: 16, wordRadix: 16, decode: () => undefined });
  expect(disassembler.disassemble({ words: 1, read: () => 0xff01n }, 0, {}).text).toBe("DATA 0xFF01");
});
