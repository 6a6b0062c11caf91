import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { spellings } from "../../src/assembler/mnemonics.js";
import { disassembler } from "../../src/disassembler.js";
import { operations } from "../../src/instructions.js";
import { assemble, bitsOf } from "./support.js";

/** Reads IBM's octal-hex form. */
function printed(code) {
  return [...code.matchAll(/(\d{6})\.(\d\d) (\w\w)/g)]
    .map(([, word, bit, rest]) =>
      (Number.parseInt(word + bit, 8) * 256 + Number.parseInt(rest, 16)).toString(2).padStart(32, "0"),
    )
    .join("");
}

describe("instructions assemble as in IBM's listings", () => {
  test.each([
    // The Master Control Program, March 1963, pp. 49-53.
    ["LX,$13,(8)2407.0", "002407.32 10"],
    ["SX,$13,(8)2407.0", "002407.33 10"],
    ["LV,$13,1.0($15)", "000001.32 3F"],
    ["V+,$2,(8)2556.0", "002556.04 B0"],
    ["LVI,$3,5.32", "000005.47 01"],
    ["B,1.32($15)", "000001.50 0F"],
    ["NOP,0.0", "000000.30 00"],
    ["BXCZ,(8)2401.0", "002401.30 42"],
    ["BZAE,(8)2442.0", "002442.36 C0"],
    ["CBRZ,$3,(8)2530.0", "002530.06 4E"],
    ["TI,2,(8)2403.0,(8)2374.0", "002403.00 80 002374.04 A0"],
    ["SWAPI,6,(8)2472.0,17.0", "002472.00 80 000021.14 E0"],
    ["L(V+I)(BU,8),0.8($14),43", "000000.10 8E 110025.60 50"],
    ["LI(BU,24),1.32,40", "000001.40 80 430024.20 50"],
    ["KFI(BU,9),66", "102000.00 80 411000.23 10"],
    ["M+1(BU,18),1.32($15)", "000001.40 8F 022000.22 B0"],
    ["CM0000(BU,18,8),1.32($15)", "000001.40 8F 022000.00 F0"],
    ["SF(V+I)(BU,6),0.6($2),64", "000000.06 82 106040.12 F0"],
    // The floating-point diagnostic JB AF1C.
    ["ST(BU,64),(8)22355.0", "022355.00 80 000000.20 D0"],
    ["L(U),(8)22172.0", "022172.40 60"],
    ["M+(U),(8)22355.0", "022355.40 A0"],
    ["DL(U),(8)22123.0", "022123.44 60"],
    ["SHFR(U),107", "032600.77 20"],
    ["SIC,(8)1310.0;BRGZ,(8)1304.0", "001310.00 80 001304.35 42"],
    // The STRAP II manual, figure 3.
    ["LX,7,(8)112.0", "000112.16 10"],
    ["L(BU),(8)113.20", "000113.20 80 000000.20 50"],
    ["ST(BU,4)(V+IC),.8($7)", "000000.10 87 204000.20 D0"],
    ["BZXCZ,(8)101.40", "000101.70 40"],
  ])("%s", (statement, code) => {
    expect(bitsOf(statement)).toBe(printed(code));
    if (!statement.includes(";")) expect(assemble(`\t${statement}`).listing).toContain(code);
  });
});

const definitions = `
M\tSYN, 5
JOE\tSYN, 817.35
HUNDRED\tSYN, 100.0
CAT\tDD(D,27,6), 32
DOG\tDD(BU,12,7), 738
REAL\tDR(N), (10, 20)
INNER\tSYN, REAL(5, 5)
FLAG\tSYN(BU,3,8), .61
VIA3\tSYN, REAL($3)
SAM\tDDI(DU,12), 342
BILL\tDDI(DU,24), 12
IDATA\tDDI(DU,4,4), 4
ALF\tDDI(B), -142
JIM\tSYN(B,24), 389
RIP\tSYN(B,24), -210`;

describe("two ways of writing an instruction agree", () => {
  test.each([
    // Integers count the units of their field (Programming Examples, A4.8.1).
    ["SRT(N), 215", "SRT(N), 215.0"],
    ["M+1(BU,63,8), 17", "M+1(BU,63,8), 0.17"],
    ["CBRH, $4, 28", "CBRH, $4, 14.0"],
    ["*I(BU,7,8), 127", "*I(BU,7,8), 260096.0"],
    ["SHF, -2", "SHF(U), 320.0"],
    ["V+I, $3, 13", "V+I, $3, 6.32"],
    ["C-I, $3, 13", "C-I, $3, 13.0"],
    ["TI, 16, 40+1, 50.0+2", "TI, 0, 41.0, 52.0"],
    ["LCI, $1, HUNDRED-1", "LCI, $1, 99.0"],
    ["LI(BU,12,8), 1", "LI(BU,12,8), 64.0"],
    ["LI(BU,24,8), 2+2.2+6", "LI(BU,24,8), 2.10"],
    // Points and signs.
    ["L, .M", "L, 0.5"],
    ["L, M.M", "L, 5.5"],
    ["L, JOE.JOE", "L, 1634.70"],
    ["L, $R.32", "L, 9.32"],
    ["L(BU,4), -0.24($1), -18", "L(BU,4), 262143.40($1), 110"],
    ["B, $+.32", "B, 1000.32"],
    ["L, , 1(1.)", "L(BU,64,8), 0, 1($1)"],
    ["B, ($15)", "B, 0.0($X15)"],
    // Radices and parenthetical entries.
    ["L, (8)7436.(10)60+9", "L, 3871.5"],
    ["KFI(BU,2), (2)10, 14", "KFI(BU,2), 2, 14"],
    ["(8)L, 17.0, 10", "L, 15.0, 8"],
    ["L, (16)0FF", "L, 255"],
    ["E+I, (.8)41", "E+I, 20992.0"],
    ["+(BU), 5.0, 20(.23)4", "+(BU), 5.4, 20"],
    ["L, 0(8,.22)11(.23)1", "L, 19"],
    // STRAP II's products.
    ["M+(BU), 2.0*2", "M+(BU), 4.0"],
    ["M+(BU), (200*50).", "M+(BU), 10000.0"],
    ["SRD(BU), 200+70.0-600*2/4", "SRD(BU), 70.0-100"],
    ["SF(BU,M*M,M), 0", "CM0101(BU,25,5), 0"],
    // Data descriptions.
    ["+, DOG+CAT", "+(D,27,6), DOG+CAT"],
    ["+, DOG+M", "+(BU,12,7), DOG+5"],
    ["L, REAL+FLAG", "L(BU,3,8), REAL+0.61"],
    ["L(P,DOG), REAL", "L(BU,12,7), REAL"],
    ["L(BU), DOG", "L(BU,64,8), DOG"],
    ["L(B,9)", "L(B,9,1)"],
    ["L(DU)", "L(DU,64,4)"],
    ["LI, 5", "LI(BU,24,8), 5"],
    ["R/N, REAL", "R/N(N), REAL"],
    ["SRT, $L", "SRT(N), 8.0"],
    ["E+, 40", "E+(U), 40"],
    ["M+1, REAL", "M+1(BU,64,8), REAL"],
    ["L, $AOC", "L(BU,7,8), 7.44"],
    ["L, $AL", "L(BU,1,1), 11.60"],
    ["L(V+I)(BU,8), 8($1)", "L(BU,8)(V+I), 8($1)"],
    // Arrays and synonyms.
    ["L, REAL(3,2)($1)", "L(N), REAL+23.0($1)"],
    ["L, INNER(-4,-5)", "L(N), REAL(1,0)"],
    ["L, DOG(2)", "L, DOG+24"],
    ["+, VIA3", "+(N), REAL($3)"],
    ["+, VIA3($6)", "+(N), REAL($6)"],
    // Immediate data (STRAP-1 manual, p. 31; STRAP II manual, p. 17).
    ["-I, SAM+BILL", "-I(DU,24,4), (16)342012"],
    ["LI, IDATA", "LI(DU,4,4), (16)10000.0"],
    ["LI(D,8,4), -IDATA", "LI(D,8,4), (16)12000.0"],
    ["LI, ALF", "LI(B,24,1), 0.285"],
    ["+I, JIM+RIP", "+I(B,24,1), 0.358"],
    // Other spellings.
    ["CBZR+, $4, 0", "CBRZ+, $4, 0"],
    ["B57Z, 0", "BRZZ, 0"],
    ["LFI(BU,8), 1", "CI0011(BU,8), 1"],
    ["LINK", "LVI, $15, $+1.0"],
    ["LVS, $3, $0, 15", "LVS, $3, (.0)1(.15)1"],
    ["REW(SEOP), $TC0", "CTLSEOP, 16.0, (8)136"],
    ["E+I, (N), 1", "E+I(N), 1"],
    ["SU, 32, 3", "LOC, 32, 3.0"],
    [", 5.7", "SIC, 5.7"],
  ])("%s = %s", (first, second) => {
    expect(bitsOf(first, definitions)).toBe(bitsOf(second, definitions));
  });
});

test.each([
  ["*NA+(U), 0", "000000000000000000 1 11 01110 10 0000"],
  ["E-AI(N), 0", "000000000000000000 0 11 11101 10 0000"],
  ["SNRT, 0", "000000000000000000 0 01 11011 10 0000"],
  ["BZZD, 0($1)", "0000000000000000000 011000 1000 0 0 1"],
  ["BZMZ, 0", "0000000000000000000 100001 1000 1 1 0"],
  ["CBZ-, $9", "0000000000000000000 1001 11 1001 0 1 0"],
  ["BZB1, 0($2), 0($1)", "000000000000000000000000 1000 0010 0000000000000000000 111000000 11 0 1"],
  ["SWAPB, $3", "000000000000000000000000 1000 0000 0000000000000000000 0011 1 0 1 10 0000"],
  ["RD(SEOP), 33, 64.0", "000000000000010000100000 1000 0000 0000000000010000000 0100 10000 0000"],
  ["M-1(D,8)(V-ICR), 0($1)", "000000000000000000000000 1000 0001 111 001000 100 0000000 0 1 1 10101 1 0000"],
])("%s has the Reference Manual's format", (statement, bits) => {
  expect(bitsOf(statement)).toBe(bits.replaceAll(" ", ""));
});

test("every operation has a spelling, and no spelling has two meanings in one mode", () => {
  expect(new Set(spellings.map(({ operation }) => operation)).size).toBe(operations.length);
  const keys = spellings.map(({ text, operation }) => `${text} ${operation.class === "floating"}`);
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

describe("the disassembler", () => {
  const memoryOf = (words) => ({ words: 1000 + words.length, read: (word) => words[word - 1000] ?? 0n });
  function statements(words) {
    const found = [];
    for (let at = 0; at < 64 * words.length; at += found.at(-1).bits) {
      found.push(disassembler.disassemble(memoryOf(words), 64000 + at, {}));
    }
    return found;
  }
  function expectRoundTrip(words) {
    const source = disassembler.source([{ location: 64000, lines: statements(words).map(({ text }) => text) }], 64000);
    expect(assemble(source).words.map(({ value }) => value)).toEqual(words);
  }

  test("writes what a programmer would", () => {
    const lines = [
      "LX, $1, 200.0($2)",
      "L(V+I)(BU,8,8), 0.8($14), 43",
      "KFI(BU,9,8), 66",
      "SHFR(U), 107",
      "ST(N), $L",
      "CTL(SEOP), 32, (8)136",
      "SIC, 300.32; BD, 400.0",
      "TI, 16, $1, 500.0",
      "LVI, $15, 1007.32",
      "B, 600.0",
      "LVS, $3, $5, $6",
    ];
    const { words } = assemble(disassembler.source([{ location: 64000, lines }], null));
    const found = statements(words.map(({ value }) => value));
    expect(found.slice(0, lines.length).map(({ text }) => text)).toEqual(lines);
    expect(found[6].call).toBe(true);
    for (const { fields, bits } of found) expect(fields.reduce((sum, field) => sum + field.bits, 0)).toBe(bits);
  });

  test("marks a branch after LINK as a call", () => {
    const { words } = assemble("\tSLC, 1000.0\n\tLINK; B, 500.0; B, 500.0; NOP");
    expect(statements(words.map(({ value }) => value)).map(({ call }) => call)).toEqual([
      undefined,
      true,
      undefined,
      undefined,
    ]);
  });

  test("every spelling reassembles", () => {
    expectRoundTrip(spellings.map(({ fixed, bits }) => (bits === 64 ? fixed : (fixed << 32n) | fixed)));
  });

  test("any bits reassemble", () => {
    const word = fc.bigInt(0n, 2n ** 64n - 1n);
    const sparse = fc.tuple(word, word, word).map(([a, b, c]) => a & b & c);
    const fullWord = fc.oneof(word, sparse).map((bits) => (bits & ~(0xf0n << 32n)) | (0x80n << 32n));
    const words = fc.array(fc.oneof(word, sparse, fullWord, fullWord), { minLength: 60, maxLength: 60 });
    fc.assert(fc.property(words, expectRoundTrip), { numRuns: 60 });
  });
});
