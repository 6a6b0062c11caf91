import { simpleAssembler, simpleDisassembler } from "@bigiron/asm";
import { expect, it } from "vitest";

const language = { name: "None", extensions: [".x"], wordBits: 16, words: 256, encode: () => undefined };
const assemble = (text, more = {}) =>
  simpleAssembler({ ...language, ...more }).assemble({ name: "a.x", text }, { configuration: {} });

it("takes any character as a constant, marks and lower case included", () => {
  const { program } = assemble("data ',', ';', ':', ' ', 'a', '(', ''', ‘0’+1 ; it's 'a' comment");
  expect(program.words.map(({ value }) => Number(value))).toEqual([44, 59, 58, 32, 97, 40, 39, 49]);
});

it("uses the machine's own code, and names a character that it lacks", () => {
  const character = (text) => (text === "A" ? 17 : undefined);
  expect(assemble("DATA 'A'", { character }).program.words[0].value).toBe(17n);
  expect(assemble("DATA 1, 'B'", { character }).diagnostics).toMatchObject([
    { column: 10, message: expect.stringContaining("B") },
  ]);
});

it.each([8, 10, 16])("writes data in radix %i that assembles to the same words", (radix) => {
  const disassembler = simpleDisassembler({ wordBits: 16, radix, decode: () => undefined });
  const lines = [0xffffn, 0xd12n, 0n].map((word) => disassembler.disassemble({ read: () => word }, 0).text);
  const { program } = assemble(disassembler.source([{ location: 171 * 16, lines }], 172 * 16), { radix });
  expect(program.words.map(({ word, value }) => [word, value])).toEqual([
    [171, 0xffffn],
    [172, 0xd12n],
    [173, 0n],
  ]);
  expect(program.start).toBe(172 * 16);
});
