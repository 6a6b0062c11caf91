import fc from "fast-check";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { assemble, EARLY, int, program, real, word } from "./support.js";

const values = (text: string, configuration = {}) => program(text, configuration).words.map(({ value }) => value);
const one = (line: string, configuration = {}) => values(` ORG 100\n${line}`, configuration)[0];
const messages = (text: string, configuration = {}) =>
  assemble(text, configuration).diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);

describe("fields", () => {
  it.each([
    ["\t\tCLA\t200", "01 21700 00 0000 00200"],
    ["\t-|T6|\tFAD→\t*200+B1+PF, R→PF", "36 10401 57 0602 00200"],
    ["  -|T6|  FAD->  *200 + B1 + PF , R->PF ; in ASCII", "36 10401 57 0602 00200"],
    ["\t-PF\tIF(PNZ×TG1)JMP\tT4, B4+X", "57 07151 34 0000 00004"],
    [" -pf if(pnz x tg1)jmp t4, b4+x", "57 07151 34 0000 00004"],
    [" IF(MOV*ODD*NT2)HTR Z, I→B1", "01 04266 71 4000 00000"],
    [" IF(SLF)SKP 70, B3-1", "01 02070 63 4000 00070"],
    ["\t45\t10400\t200, 14", "45 10400 14 0000 00200"],
    ["\t745\t7710400\t200, 714", "45 10400 14 0000 00200"],
    ["\t\t0\t200", "01 00000 00 0000 00200"],
    [" CLA (FWA)+B1+B2", "01 21700 00 0006 00000"],
    [" CLA X", "01 21700 00 0000 77772"],
    [" TRA CC-2", "01 01000 00 4001 77775"],
    [" BEU, BAU, ST2→ 200", "01 21121 00 0000 00200"],
    ["\t\tCLA\t200+B1\n\t\t\t+B2,\n\t\t\tU→T4", "01 21700 04 0006 00200"],
    ["     CLA   200+B1,\n           U→T4", "01 21700 04 0002 00200"],
    ["OP EQU 10460\n OP→ 200", "01 10461 00 0000 00200"],
  ])("%s", (line, digits) => {
    expect(one(line)).toBe(word(digits));
  });

  it("uses the 1958 codes under that configuration", () => {
    const words = values(" ORG 100\n SB4 1\n -ORU 2\n STO+3 3", EARLY);
    expect(words).toEqual(["01 44400 00 4000 00001", "01 55000 00 0000 00002", "01 20003 00 4000 00003"].map(word));
  });
});

describe("programs", () => {
  it("refers through CC when relative, and puts literals and unassigned symbols at the end", () => {
    const text = "7\t\tORG\t,200\nTOP FAD -d1.0\n STO TEMP\n FMP d1.0\n TRA TOP\n CLA (NOTED)+K\nK EQU 30\n END\n";
    const orders = ["10400 00 1001 00004", "20001 00 4001 00004", "10600 00 0001 00002", "01000 00 4001 77773"];
    const expected = [...orders, "21700 00 0000 00030"].map((digits) => word(`01 ${digits}`));
    expect(values(text)).toEqual([...expected, word("010010000000000000"), 0n, 0n]);
    expect(messages(text)).toEqual([]);
    expect(program(text).symbols).toMatchObject({ TEMP: { text: "00106" }, NOTED: { text: "00107" } });
  });

  it("lays out blocks, numeric locations and labels with a distance", () => {
    const { symbols, start } = program(
      " ORG 1000\nA BSS 3\nB BES d10\n02000 NOP\nLOOP+2 NOP\nLOOP+3 NOP\nLONGNAME-1 NOP\n END B",
    );
    const texts = Object.fromEntries(Object.entries(symbols).map(([name, { text }]) => [name, text]));
    expect(texts).toEqual({ A: "01000", B: "01014", LOOP: "01777", LONGNA: "02004" });
    expect(start).toBe(0o1014 * 54);
  });

  it("stores numbers", () => {
    expect(values(" DEC 5, -5, 0.5, -1.0, 99999999999999, 1.5E3\n OCT 17, 777777777777777777, -1")).toEqual([
      ...[5n, int(-5), word("772000..."), word("01776777..."), 99999999999999n, real("1500")],
      ...[0o17n, word("77..."), int(-1)],
    ]);
  });

  it("stores text nine characters to a word, with a blank for each continuation", () => {
    expect(values("\t\tBCD\tAB 19+(a)\n\t\t\tZ")).toEqual(["404130011120331234", "307130303030303030"].map(word));
    expect(values("\t\tFLX\taB,1")).toEqual([word("407441377601303030")]);
  });

  it("counts lines apart from locations, and lists symbols in seven columns", () => {
    const { listing } = program(" ORG 100\n REM TEN LETTERS\nK EQU 5\nA BSS 2\nB DEC 1, 2\nC CLA A\n STO Q\n END");
    const rows = listing.split("\n").map((row) => row.trim().replace(/\s+/g, " "));
    expect(rows).toContain("1 K 0 00005 0 000050000000000000 2");
    expect(rows).toContain("5 Q 0 00106 2 000000000000000000 0");
    expect(rows).toContain("13 00103 00 00000 00 0000 00002");
    expect(rows).toContain("14 C 00104 01 21700 00 0000 00100 A C CLA A");
  });

  it("reads a program in small letters, telling the marks a and d from symbols", () => {
    const text =
      " ORG 100\nALPHA CLA DATA\n ADD aDATA\n ADD ALPHA\n ADD ad12\n ADD A+B1\n CLA a*A\nDATA DEC 1\nA DEC 2";
    expect(values(text.toLowerCase())).toEqual(values(text));
    expect(messages("d12 cla d12")[0]).toMatch(/may be a symbol or begin with the mark d/);
  });

  it("reads the examples alike with tabs turned to blanks, or with CRLF", () => {
    for (const { name, source, configuration } of plugin.examples) {
      const lines = source
        .split("\n")
        .map((line) => line.replace(/[^\t]*\t/g, (cell) => cell.slice(0, -1).padEnd(8).concat(" ")));
      const words = (text) => program(text, configuration, name).words;
      expect(words(lines.join("\r\n"))).toEqual(words(source.replace("BCD\t ", "BCD\t")));
    }
  });

  it("includes the print routines in either notation", () => {
    expect(values(" INCLUDE print", { notation: "ap2" })).toEqual(values(" INCLUDE print"));
  });
});

describe("diagnostics", () => {
  it.each([
    [" FOO 1", /^1:2 there is no operation "FOO"/],
    [" CLA 19", /^1:6 .*for decimal write "d19"/],
    [" CLA B3A", /^1:6 "B3A" is not a symbol/],
    [" CLA d1.0+B1", /must stand alone/],
    [" SB1 d40000", /only 15 bits/],
    [" CLA 5-B1", /can only be added/],
    [" CLA B1+B1", /only once/],
    [" CLA |5", /expected "\|"/],
    [" CLA 5 LOAD IT", /^1:8 .*comment begins with a semicolon/],
    [" CLA 5, I→T4", /^1:9 AUX must be/],
    [" IF(ZER+MOV×TG1)TRA 5", /both \+ and ×/],
    [" IF(ZER+ODD)TRA 5", /an earlier test has taken/],
    [" IF(POS×TG1)TRA 5", /only by \+/],
    [" IF(PNZ+TG1)TRA 5", /only by ×/],
    [" RPE,RPA 5", /a comma joins only/],
    [" SB2→ 5", /only classes 1, 2 and 5/],
    [" ADD+100 5", /10100, which is no such order/],
    [" -ADD 5", /only a class 5 order/],
    [" ERM", /ERM follows/],
    ["B1 NOP", /is a register/],
    ["END", /only labels begin in column 1/],
    ["ABCDEF1 NOP\nABCDEF2 NOP", /^2:1 "ABCDEF" is already defined/],
    ["100 NOP", /needs an absolute program/],
    ["A CLA A+CC", /already has CC/],
    [" BSS N\nN EQU 2", /"N" is not defined above/],
    [" ORG 77760\n BSS 20", /end of storage/],
    [" DEC 1.0E99", /outside the range/],
    [" DEC 999999999999999", /47 bits/],
    [" OCT 1234567012345670123", /18 octal digits/],
    ["\t\tBCD\tHI!", /^1:9 the printer has no "!"/],
    ["\t\tFLX\t$", /the Flexowriter has no "\$"/],
    [" TAG 1", /there is none/],
    [" AB1 -1", /for a negative M write Z-n/],
    [" TRA NOWHER", /"NOWHER" is never a label/],
    [" NOP\n END\n NOP", /^3:2 this follows END/],
  ])("%s", (text, message) => {
    expect(messages(text)).toEqual([expect.stringMatching(message)]);
  });

  it("names an order that the 1958 code lacks", () => {
    expect(messages(" CLA 5", EARLY)).toEqual(["1:2 the 1958 order code has no CLA"]);
  });

  it("answers any text with a program or an error", () => {
    const pieces = [
      ..."\t\t\n\n ,+-|*#ad()→×.;019AXZé",
      "IF(",
      "ZER",
      "TRA",
      "CLA",
      "B1",
      "T4",
      "77777",
      "constructor",
    ];
    const piece = fc.constantFrom(...pieces, ...plugin.assembler.syntax.directives.map((name) => ` ${name} `));
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14 }), (parts) => {
        const { program, diagnostics } = assemble(parts.join(""));
        expect(program === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
      }),
      { numRuns: 1000 },
    );
  });
});

describe("the disassembler", () => {
  const { disassemble, source } = plugin.disassembler;
  const statement = (value: bigint, configuration = {}) =>
    disassemble({ words: 1, read: () => value }, 0, configuration);

  it.each([
    "CLA a*200+B1, U→T4",
    "-|T6| FAD+10 -|T4|",
    "B1 IF(PNZ×TG1)SKP a7, B1+X",
    "IF(MOV+EVN)TRA CC-2",
    "STO,ST2 200",
    "-AND→ 200",
    "SB1,ERM 1",
    "NOP Z, R→Z",
    "OCT 00 30000 00 0000 00000",
  ])("gives back %s", (line) => {
    expect(statement(one(` ${line}`)).text).toBe(line);
  });

  it("marks calls", () => {
    expect([" TSR 5", " TRA 5"].map((line) => statement(one(line)).call)).toEqual([true, false]);
  });

  it.each([{}, { ...EARLY, notation: "ap2" }])("reassembles codes of every class, with %o", (configuration) => {
    const words = Array.from({ length: 0o100000 / 13 }, (_, n) => {
      const others = (BigInt(n) * 0x9e3779b97f4a7c15n) >> 20n;
      return BigInt.asUintN(54, others & ~(0o77777n << 33n)) | (BigInt(13 * n) << 33n);
    });
    const lines = words.map((value) => statement(value, configuration).text);
    expect(values(source([{ location: 0, lines }], null), configuration)).toEqual(words);
  });
});
