import fc from "fast-check";
import { expect, it } from "vitest";
import plugin from "../src/index.js";
import { load, MARCH_1958, NOVEMBER_1956, translate } from "./support.js";

it.each([
  "A,LS @2000,G(1,2,12),@X14,G(1,13)",
  "L.12 AC,AC",
  "IBR 40,X3,7,13",
  "BBC 40,,BF(8,4)",
  "AE 3",
  "FSHIFT.UVN -4",
  "FADD.1,S 100,200,300",
  "TSL 1,X13",
  "HALT",
])("%s reads back as it was written", (text) => {
  const { machine } = load(text, MARCH_1958);
  expect(plugin.disassembler.disassemble(machine.memory, 33 * 64, MARCH_1958).text).toBe(text);
});

it("puts each field where the documented layout has it", () => {
  expect(load("I: A.1,LS @0xABCDE,G(1,12),@0x123,13").word("I")).toBe(0xabcde710_80112378n);
});

it("keeps punctuation inside quotes, in either case", () => {
  const { word } = load('t: text "a:b;c, (d"  ; ten: to a word');
  expect(plugin.characters.decode(word("T"))).toBe("A:B;C, (D ");
});

it("lets a program define a built-in name for itself", () => {
  expect(load("I: L LINE|LINE: BSS 1").word("I") >> 44n).toBe(34n);
});

it.each([
  ["A 100,,200", 1, "say what the second address is for"],
  ["A,S 100", 1, "needs a second address"],
  ["A,Q 1,,1", 3, "expected T, L, S or LS"],
  ["TI,S 1,,1", 1, "takes no pre- or post-operation"],
  ["A.U 1", 3, "has no modifier U"],
  ["L 1,G(1,13)", 9, "only registers 1 to 12"],
  ["L 1,G(2,X2)", 9, "named twice"],
  ["L,S 1,,4096", 8, "from 0 to 4095"],
  ["L,S 1,,5,2", 10, "only index registers 1 and 13"],
  ["L 1,2,3,1,5", 11, "only four operands"],
  ["BB 1,,BF(60,5)", 13, "from 0 to 4"],
  ["FADD 1", 1, "floatingPoint=march-1958"],
  ["COUNT 1", 7, "indexWords=november-1956"],
  ["INDEX 1", 7, "COMPARE or COUNT", NOVEMBER_1956],
  ["FLOAT 1E400", 7, "out of range"],
  ["FLOAT 1 2", 9, "a comma or a tag"],
  ['TEXT "café"', 10, "U+00E9"],
])("explains %s", (text, column, message, configuration) => {
  expect(translate(text, configuration).diagnostics).toMatchObject([
    { line: 1, column, message: expect.stringContaining(message) },
  ]);
});

it("answers any text with a program or an error", () => {
  const pieces = [
    ..."@(),.;:\"' \n-*",
    ..."A L FADD BB AE G BF X1 AC 1 13 64 4096 U LS PT1 FLOAT TEXT INDEX COUNT"
      .split(" ")
      .flatMap((word) => [word, `${word} `]),
  ];
  const property = fc.property(
    fc.array(fc.constantFrom(...pieces), { maxLength: 12 }),
    fc.constantFrom({}, MARCH_1958, NOVEMBER_1956),
    (parts, configuration) => {
      const { program, diagnostics } = translate(parts.join(""), configuration);
      expect(program === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
    },
  );
  fc.assert(property, { numRuns: 2000 });
});
