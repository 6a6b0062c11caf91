import type { Program } from "@bigiron/plugin";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assembler } from "../src/assembler/index.js";
import { library } from "../src/assembler/library.js";
import { disassembler } from "../src/disassembler.js";
import { loaded } from "./support.js";

function assemble(text: string, files: Record<string, string> = {}) {
  const include = (name: string) => (Object.hasOwn(files, name) ? { name, text: files[name] } : undefined);
  return assembler.assemble({ name: "t.asm", text }, { configuration: {}, include });
}

function program(text: string, files?: Record<string, string>) {
  const { program, diagnostics } = assemble(text, files);
  expect(diagnostics).toEqual([]);
  return program as Program;
}

const octal = (text: string) => program(text).words.map(({ value }) => value.toString(8).padStart(12, "0"));

describe("orders", () => {
  it.each([
    ["R ADD 5", "120005"],
    ["radd 5", "120005"],
    ["-R ADD 5", "520005"],
    ["- r add 5", "520005"],
    ["R ADD -5", "520005"],
    ["COPY -0", "770000"],
    ["TR 0", "010000"],
    ["TR 0 0", "040000"],
    ["TR + 7", "030007"],
    ["TR+ *+2", "030002"],
    ["TR 0 *", "040000"],
    ["A: STORE A", "140000"],
    ["A: STORE A + 1", "140001"],
    ["A: STORE A A+1", "150001"],
    ["STORE MQ -2", "560002"],
    ["EXTR 2", "550002"],
    ["-STORE A 2", "550002"],
    ["(3) 1000", "031750"],
    ["NO OP", "100000"],
    ["LOOP\tSTOP LOOP+0o17 ; comment", "000017"],
  ])("%s is %s", (text, half) => expect(octal(text)).toEqual([`${half}000000`]));

  it("come back from every half word through the disassembler", () => {
    const halves = Array.from({ length: 256 }, (_, at) => ((at >> 2) << 12) | [0, 1, 2048, 4095][at % 4]);
    const words = halves.flatMap((half, at) => (at % 2 ? [] : [(BigInt(half) << 18n) | BigInt(halves[at + 1])]));
    const memory = { words: words.length, read: (word: number) => words[word] };
    const lines = halves.map((_, at) => disassembler.disassemble(memory, 18 * at, {}).text);
    expect(program(disassembler.source([{ location: 0, lines }], 18))).toMatchObject({
      start: 18,
      words: words.map((value) => ({ value })),
    });
  });

  it("are calls only behind their own link", async () => {
    const { machine } = await loaded("R ADD * | TR 9 | R ADD 0 | TR 9");
    expect([1, 3].map((at) => disassembler.disassemble(machine.memory, 18 * at, {}).call)).toEqual([true, undefined]);
  });
});

describe("data", () => {
  it("is sign and magnitude, with full words at even addresses", () => {
    expect(octal("HALF -3, 0o777777, 1\nFULL -0, 10\nFRACTION -.75")).toEqual([
      "400003777777",
      "000001000000",
      "400000000000",
      "000000000012",
      "700000000000",
    ]);
    expect(octal('TEXT "Ab, 1.Z"')).toEqual(["212273600133", "716060606060"]);
  });

  it("gives a label on its own line the aligned address and the size of what follows", () => {
    expect(program("NO OP\nX:\n  WORDS 2\nY HALVES 1\nZ EQU -Y").symbols).toEqual({
      X: { text: "2", location: 36, bits: 36 },
      Y: { text: "6", location: 108, bits: 18 },
      Z: { text: "-6" },
    });
  });
});

describe("files", () => {
  it("have their own scopes, and an END that ends only them", () => {
    const { symbols } = program("INCLUDE part\n.X: TR P.X", { part: "SCOPE P\n.X: STOP .X\nEND\nrubbish here" });
    expect([symbols["P.X"].text, symbols[".X"].text]).toEqual(["0", "1"]);
  });

  it("may patch what is assembled before or after", () => {
    expect(octal("PATCH 1\nTR 7\nNO OP\nNO OP")).toEqual(["100000010007"]);
  });

  it("start at their own first order, wherever Dual is included", () => {
    expect(program("ORG 301\nINCLUDE DUAL-TRACE\nHALF 0\nNO OP").start).toBe(302 * 18);
  });

  it.each(Object.keys(library).filter((name) => name !== "dual-scale"))(
    "%s assembles by itself, from an odd origin",
    (name) => {
      expect(program(`ORG 1001\nINCLUDE ${name}`).words.length).toBeGreaterThan(0);
    },
  );

  it("are listed with orders in decimal and data in octal", () => {
    expect(program("A: -R ADD B\nB: FULL 8, 9").listing).toBe(
      "   0  -10 0002       A: -R ADD B\n   2  000000000010   B: FULL 8, 9\n   4  000000000011\n\nSYMBOLS\nA         0\nB         2\n",
    );
  });
});

it.each([
  [" FETCH 5", '1:2 there is no operation "FETCH"'],
  ["FETCH 5", '1:1 neither "FETCH" nor "5" is an operation'],
  ["LOOP: FETCH 5", '1:7 there is no operation "FETCH"'],
  ["ADD", "1:4 expected an address but found nothing"],
  ["ADD 4096", "1:5 the address must be from 0 to 4095, not 4096"],
  ["ADD NOWHERE", '1:5 "NOWHERE" is not defined'],
  ["-ADD -5", "1:6 the order has a sign already"],
  ["+EXTR 5", "1:2 EXTR is always minus"],
  ["(32) 5", "1:1 an operation code must be from 0 to 31"],
  ["-HALF 5", "1:2 HALF takes no sign"],
  ["HALF 131072", "1:6 this must be from -131071 to 131071"],
  ["FRACTION 1", '1:10 "1" does not fit'],
  ["FLOAT 1e49", '1:7 "1e49" does not fit'],
  ["FLOAT 1.2.3", '1:7 "1.2.3" is not a decimal number'],
  ["DUAL 3.01", "FLOAT takes ordinary numbers"],
  ['IMAGE "Né"', '1:9 the card code has no "é" (U+00E9)'],
  [`IMAGE "${"A".repeat(73)}"`, "a card image has 72 columns, and this text has 73"],
  ["1A: NO OP", '1:1 "1A" cannot be a label'],
  ["ORG 4095\nFULL 1", "2:1 this lies beyond the end of storage"],
  ["NO OP\nORG 0\nWORDS 1", "3:1 this overlaps line 1 of t.asm"],
  ["ORG 3000\nWORDS 14\nINCLUDE DUAL", "2:1 this overlaps ibm701/library/dual-hyperbolic.asm"],
  ["PATCH 0\nWORDS 2048\n".repeat(5), "10:1 the program fills storage more than 4 times over"],
  ["PATCH 1\nFULL 1", "2:1 a full word must be patched in at an even address"],
])("%j is refused", (text, message) => {
  const { program, diagnostics } = assemble(text);
  expect(program).toBeNull();
  expect(diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`)[0]).toContain(message);
});

it("answers any run of its own words with a program or an error", () => {
  const words = [
    ...(assembler.syntax?.directives ?? []),
    ...'TR 0 + - * STORE A MQ X: .Y , " ; ( ) (3) 4095 1.5 \n \n \t'.split(" "),
  ];
  const property = fc.property(
    fc.array(fc.constantFrom(...words), { maxLength: 14 }),
    fc.constantFrom(" ", ""),
    (parts, gap) => {
      const { program, diagnostics } = assemble(parts.join(gap));
      expect(program === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
    },
  );
  fc.assert(property, { numRuns: 1500 });
});

describe("a self-loading deck", () => {
  it("loads any program over a dirty store, its first and last words too, and starts it", async () => {
    const values = Array.from({ length: 60 }, (_, at) => -1000 * at - 1);
    const made = program(`FULL ${values}\nGO: STOP 5\nZ: WORDS 2\nORG 4092\nFULL 1, 2\nEND GO`);
    const computer = await loaded();
    for (let word = 0; word < 2048; word++) computer.machine.memory.write(word, 0o777777777777n);
    computer.attach("reader", assembler.punch?.(made, {}).medium.bytes);
    computer.boot("reader");
    expect((await computer.go()).message).toBe("STOP 5 at 120");
    expect(made.words.map(({ word }) => computer.machine.memory.read(word))).toEqual(
      made.words.map(({ value }) => value),
    );
    expect(computer.dump(122, 2)).toEqual([0n, 0n]);
  });

  it("says so if the loader has no room", () => {
    expect(() => assembler.punch?.(program("WORDS 2042"), {})).toThrow(/needs 7 unused words/);
    expect(assembler.punch?.(program("WORDS 2041"), {}).unit).toBe("reader");
  });
});
