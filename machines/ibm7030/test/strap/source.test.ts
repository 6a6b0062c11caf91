import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assemble, attempt, diagnosticsOf } from "./support.js";

const rows = [
  ["", "SLC, 100.0"],
  ["B", "B, LINK 1 'a name may spell an operation"],
  ["", "DL(U), END; ST(U), END"],
  ["LINK 1", "M+1(BU,8), TEXT"],
  ["", "*(N), END"],
  ["ADD", "-(N), END"],
  ["", "BB, TEXT, B"],
  ["TEXT", "(A*)DD(BU,6,6),IT IS*"],
  ["END", "DD(N), -1.5"],
  ["EIGHTCHR", "CNOP"],
  ["", "END, B"],
];
const card = ([name, statement]) => ` ${name.padEnd(8)}${statement}`;
const cards = rows.map(card);
const tabbed = rows.map((row) => row.join("\t"));

describe("layouts", () => {
  const expected = assemble(cards.join("\n"));

  test("the card layout is read by its columns", () => {
    expect(Object.keys(expected.symbols)).toEqual(["B", "LINK1", "ADD", "TEXT", "END", "EIGHTCHR"]);
  });

  test.each([
    ["numbered cards", cards.map((text, index) => `${text.padEnd(72)}TEST${String(index).padStart(4, "0")}`)],
    ["tabs", tabbed],
    ["names in column 1", rows.map(([name, statement]) => `${name.padEnd(7)} ${statement}`)],
    ["single blanks", rows.map((row) => row.join(" "))],
    ["no indentation", rows.map((row) => row.join("  ").trim())],
    ["everything indented", rows.map(([name, statement]) => `    ${name.padEnd(10)}${statement}`)],
    ["lower case", tabbed.map((text) => text.toLowerCase())],
    [
      "pasted from a PDF",
      tabbed.map((text) => `${text.replace(/'/g, "’").replace(/-/g, "−").replace(/, /g, ",\u00a0")}  \r`),
    ],
    ["blanks in mnemonics", cards.map((text) => text.replace("M+1(", "M + 1 (").replace("DL(", "D L ("))],
  ])("%s", (_, lines) => {
    const { words, symbols, start } = assemble(lines.join("\n"));
    expect({ words, symbols, start }).toEqual({
      words: expected.words,
      symbols: expected.symbols,
      start: expected.start,
    });
  });

  test("a card with * in column 1 continues the name and the statement", () => {
    const continued = assemble(" REALLONGDD(BU,8), 1,\n*NAME    2, 3\n SOME VERY\n*LONG    NOP");
    expect(continued.words).toEqual(assemble("\tDD(BU,8), 1, 2, 3; NOP").words);
    expect(Object.keys(continued.symbols)).toEqual(["REALLONGNAME", "SOMEVERYLONG"]);
  });
});

describe("diagnostics", () => {
  test.each([
    ["\tL, NOWHERE", '1:5 error: "NOWHERE" is not defined'],
    ["A\tNOP\nA\tNOP", '2:1 error: "A" is already defined, on line 1'],
    ["A\tSYN, B\nB\tSYN, A", '1:1 error: "A" is defined in terms of itself: A → B → A'],
    ["A\tDD(BU,A(1)), 0", '"A" is defined in terms of itself'],
    ["' only a comment", "1:1 error: there is no statement to assemble"],
    ["\tSLC, A\nA\tNOP", '2:1 error: "A" is needed before its place is known'],
    ["\tLODE, 5", '1:2 error: there is no operation "LODE"'],
    ["A\tLODE, 5\n\tB, A", '1:3 error: there is no operation "LODE"'],
    ["\tLX $1, 5", "1:5 error: expected a comma after LX"],
    ["  B LOOP", "a comma must follow B"],
    ["\tL(BU,1) $L", '1:10 error: expected a comma after L but found "$"'],
    ["\tNOP 'one; two", "a semicolon ends a comment"],
    ["* A REMARK", "a comment begins with '"],
    ["\tL(BU,8, 5", "1:3 error: this parenthesis is never closed"],
    ["\tL(BU,65), 5", "1:7 error: a field length must be from 1 to 64, not 65"],
    ["\tL(BU,8,9), 5", "1:9 error: a byte size must be from 1 to 8, not 9"],
    ["\tL(X), 5", '1:4 error: "X" is not a mode'],
    ["\tM+1(N), 5", "1:6 error: M+1 is a variable-field operation"],
    ["\tL(N), 5, 6", "1:11 error: L takes at most 1 field"],
    ["\tL, 0, 128", "1:8 error: an offset must be from 0 to 127"],
    ["\tTI, 17, 40, 50", "1:6 error: an immediate count must be from 1 to 16"],
    ["\tB, 262144.0", "1:5 error: this does not fit in 19 bits"],
    ["\tLI(BU,4), 16", "1:12 error: 16 does not fit in this field of 4 bits"],
    ["\tCB, $1, 50.0($2)", "1:10 error: a conditional branch can be indexed only by $1"],
    ["\tLVI, $1, 5($2)", "1:11 error: this field cannot be indexed"],
    ["\tLX, $16, 40", '1:6 error: there is no system symbol "$16"'],
    ["\tB, 0(15)", "an index register is written ($15)"],
    ["\tL(V+I), 0.8", "progressive indexing needs one of $1 to $15"],
    ["\tLI(V+I), 1($1)", "an immediate operation has no progressive indexing"],
    ["\tL, (8)19", '1:8 error: "19" is not a radix 8 number'],
    ["\tL, 1/0", "1:6 error: division by zero"],
    ["\tL, 5×2", '1:6 error: expected an operator or a comma but found "×" (U+00D7)'],
    ["\tSLC, 100", "for 100 words write 100.0"],
    ["\tDD(BU,4), 16", "1:12 error: this needs 5 bits, but the field has 4"],
    ["\tDD(BU,8), 1.5", "a binary fraction needs an entry mode"],
    ["\tDD(N), 1E400", "outside the range of floating point"],
    ["\t(IQS*)DD(BU),né*", `1:16 error: the 7030's 8-bit code has no character "é" (U+00E9)`],
    ["\t(AQ)DD(BU),TEXT", "the characters must end with Q"],
    ["\tSYN, 5", "SYN needs a name"],
    ["LONELY", "1:1 error: this name has no statement"],
    ["LOOP:\tNOP", '1:5 error: expected a letter or digit in the name but found ":"'],
    ["\tSLC, 262143.32; XW", "outside the memory"],
    ["\tINCLUDE, NOTHING", 'cannot find "NOTHING" to include; the built-in library has print'],
    ["\tV+, $1, 7.17", "1:10 warning: 7.17 is not on a half-word boundary"],
    ["\tL(N), 2*50.0", "warning: a product of a bit address is an integer"],
    ["\tEND\n\tNOP", "2:2 warning: all that follows END is ignored"],
    ["D L(U), 40", "1:1 warning: read as the name D and the operation L"],
  ])("%j", (source, message) => {
    expect(diagnosticsOf(source)).toEqual([expect.stringContaining(message)]);
  });

  test("every error comes in one run, several to a statement", () => {
    const found = diagnosticsOf("\tT, $16, A, B\n\tFLY\n\tDD(BU,2), 4, 1, 5");
    expect(found.map((text) => text.split(" ")[0])).toEqual(["1:5", "1:10", "1:13", "2:2", "3:12", "3:18"]);
  });

  test("$ and SEM let a value be cut to fit, until REM", () => {
    expect(diagnosticsOf("\t$DD(BU,4), 17\n\tSEM, V\n\tDD(BU,4), 17\n\tREM\n\tDD(BU,4), 17")).toEqual([
      expect.stringMatching(/^5:/),
    ]);
    expect(assemble("\t$DD(BU,4), 17").words[0].value).toBe(1n << 60n);
  });

  test("a long chain of definitions is refused", () => {
    const link = (n) => `S${n}\tSYN, (((((((A${n}(1))))))))\nA${n}\tDR(BU,(((((((S${n + 1})))))))), 1`;
    expect(diagnosticsOf(Array.from({ length: 60 }, (_, n) => link(n)).join("\n")).join()).toContain("deep");
  });

  test("any text gives a program or an error with a place", () => {
    const words =
      `A B L LI DD DDI DR SYN SLC EXT XW CW TAIL END LVS TI SEM $ $1 $PI N BU D P V+I F3 E X S 0 1 8 64 99999999999
      . . , , , , ( ( ) ) ; ' + - * / (.5) (8) (BU,A) (N) (A*) (IQS() é`.split(/\s+/);
    const line = fc
      .tuple(
        fc.constantFrom("\t", "\t", "A\t", "B ", "*\t", ""),
        fc.constantFrom(...words.slice(1, 17), "(A*)DD", "$L"),
        fc.array(fc.constantFrom(...words), { maxLength: 8 }),
      )
      .map(([name, operation, rest]) => name + operation + rest.join(""));
    fc.assert(
      fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
        const { program, diagnostics } = attempt(lines.join("\n"));
        expect(program === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
        for (const { line, column } of diagnostics)
          expect(column).toBeLessThanOrEqual((lines[line - 1] ?? "").length + 1);
      }),
      { numRuns: 1500 },
    );
  });
});
