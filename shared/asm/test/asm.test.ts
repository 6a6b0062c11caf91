import { Diagnostics, evaluate, Fragment, Image, readSource, simpleAssembler } from "@bigiron/asm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const fragment = (text) => Fragment.at(text, { file: "t", line: 1, column: 1 });

const codes = new Map([
  ["HALT", 0n],
  ["LOAD", 1n],
  ["JUMP", 2n],
]);
const toy = simpleAssembler({
  name: "Toy",
  extensions: [".toy"],
  wordBits: 16,
  words: 256,
  library: { one: { name: "library/one.toy", text: "ONE: DATA 1\n" } },
  encode: ({ mnemonic, operand }) => {
    const code = codes.get(mnemonic);
    return code === undefined ? undefined : (code << 8n) | operand(0, 8);
  },
});

function assemble(text, files = {}) {
  const include = (name) => (Object.hasOwn(files, name) ? { name, text: files[name] } : undefined);
  return toy.assemble({ name: "t", text }, { configuration: {}, include });
}
const faults = (text, files) =>
  assemble(text, files).diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`);

describe("the ready-made assembler", () => {
  test("assembles labels, forward references and data, with symbols and a source map", () => {
    const { program } = assemble(
      " org 16\ngo: load x+n ; first\n\tjump *\nn: equ m\nm: equ 1\nx: data 5, \u22121\n end go",
    );
    expect(program.words.map(({ word, value }) => [word, value])).toEqual([
      [16, 0x113n],
      [17, 0x211n],
      [18, 5n],
      [19, 0xffffn],
    ]);
    expect(program.start).toBe(256);
    expect(program.symbols.X).toEqual({ text: "18", location: 288 });
    expect(program.sourceMap.at(-1)).toEqual({ location: 288, bits: 32, kind: "data", file: "t", line: 6 });
    expect(program.listing).toContain(" 16    275  go: load x+n ; first");
  });

  test("reports every error with its place", () => {
    expect(faults("a: load b\na: fly\n load 256\nc: equ d\nd: equ c\n load 1, 2\n data 1/0, 70000")).toEqual([
      't:1:9 "B" is not defined',
      't:2:1 "A" is already defined, on line 1',
      't:2:4 there is no operation "FLY"',
      "t:3:7 this must be from 0 to 255, not 256",
      't:4:1 "C" is defined in terms of itself: C → D → C',
      "t:6:10 LOAD has too many operands",
      "t:7:8 division by zero",
      "t:7:12 70000 does not fit in a word",
    ]);
  });

  test("stops after 200 errors", () => {
    const found = faults("fly\n".repeat(5000));
    expect(found).toHaveLength(201);
    expect(found[200]).toContain("more than 200 errors");
  });

  test("includes the user's files, and each library file once", () => {
    const { program } = assemble("load one\ninclude more\ninclude ONE", { more: "data 7\ninclude one.toy" });
    expect(program.words.map(({ value }) => value)).toEqual([0x102n, 7n, 1n]);
    expect(program.sourceMap.map(({ file }) => file)).toEqual(["t", "more", "library/one.toy"]);
    expect(faults("include a", { a: "include a" })).toEqual(['a:1:9 "a" includes itself']);
    expect(faults("include b")).toEqual(['t:1:9 cannot find "b" to include; the built-in library has one']);
  });

  test("refuses what passes its limits", () => {
    const chain = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`f${n}`, `include f${n + 1}`]));
    expect(faults("include f0", chain)[0]).toContain("nested more than 16 deep");
    expect(faults(`data ${"(".repeat(500)}`)[0]).toContain("nested more than 32 deep");
    expect(faults("x".repeat(3000))[0]).toContain("longer than 2000 characters");
    expect(faults(Array.from({ length: 3000 }, (_, n) => `s${n}: equ s${n + 1}`).join("\n"))[0]).toContain("100 deep");
  });

  test("answers any text with a program or an error", () => {
    const piece = fc.constantFrom(
      ..."a b: : load data org bss equ end include 1 99999 ( ) * / - , ; é".split(" "),
      " ",
      "\n",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 30, size: "max" }), (pieces) => {
        const { program, diagnostics } = assemble(pieces.join(" "));
        expect(program === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
      }),
      { numRuns: 500 },
    );
  });
});

test("characters keep their columns through cutting, joining and widening", () => {
  expect(fragment(" a b\tc").withoutBlanks().place(2).column).toBe(6);
  expect(fragment("a(1,2), b").split()[1].place().column).toBe(9);
  const wide = fragment("a\tb\tc").expandTabs([8]);
  expect([wide.text, wide.place(7).column]).toEqual(["a      b        c", 3]);
  expect(Fragment.join([fragment("ab"), fragment("  cd").trim()]).place(3).column).toBe(4);
});

test("columns 73-80 are dropped only when they hold a sequence number", () => {
  const read = (...lines) =>
    readSource({ name: "t", text: lines.join("\r\n") }, {}, new Diagnostics(), { cards: true }).map(
      ({ content }) => content.text,
    );
  const long = `${"1, ".repeat(24)}12345678`;
  expect(read(long, "A", `${"B".padEnd(72)}PROG0010`)).toEqual([long, "A", "B"]);
  expect(read(long)).toEqual([long]);
  expect(read(`${"C".repeat(72)}PROG0010`, `${"D".padEnd(72)}PROG0020`)).toEqual(["C".repeat(72), "D"]);
});

test("expressions follow the usual precedence, in the language's radix", () => {
  const scope = { here: 100n, symbol: () => 3n };
  expect(evaluate(fragment("** 2 - (10 + x) / -2"), scope, { radix: 8 })).toBe(205n);
  expect(evaluate(fragment("0x10+0d10"), scope, { radix: 8 })).toBe(26n);
  expect(() => evaluate(fragment("9"), scope, { radix: 8 })).toThrow("radix 8");
});

test("an image takes fields across word boundaries, and warns of overlap", () => {
  const diagnostics = new Diagnostics();
  const image = new Image(12, 4, diagnostics);
  image.put(8, 20, 0xabcden, "data", fragment(""));
  expect(diagnostics.list()).toEqual([]);
  image.put(12, 4, 1n, "data", fragment(""));
  const { words } = image.program({ start: null, symbols: {}, listing: "" });
  expect(words.map(({ value }) => value)).toEqual([0xan, 0x1cdn, 0xe00n]);
  expect(diagnostics.list()[0].severity).toBe("warning");
  expect(() => image.put(47, 2, 0n, "data", fragment(""))).toThrow("outside the memory");
});
