import fc from "fast-check";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { bench, hex, translate } from "./support.js";

function words(text, options) {
  const { program, diagnostics } = translate(text, options);
  expect(diagnostics).toEqual([]);
  return Object.fromEntries(program.words.map(({ word, value }) => [word.toString(16), hex(value)]));
}
const fault = (text, options) => {
  const [{ line, column, message }] = translate(text, options).diagnostics;
  return `${line}:${column} ${message}`;
};

describe("symbolic code", () => {
  it.each([
    ["m→U 0x123,B2\n!-R", ["A48123" + "2B0000"]],
    ["a: T b\nb: TZ a\nSP b\nSU a", ["C90000CE0000", "C50000C60000"]],
    ["Rnd\nLEFT\nRIGHT\nx: TOv x\nT *+1\nT *", ["D200009C0000", "9C0000CB0001", "C80003C90002"]],
    ["Stop\nx:\nINT -3, x", ["FF0000000000", "080003000000", "000001000000"]],
    ["FLOAT 1, 0.5, -65536, 0", ["100008000000", "040000000000", "280008000000", "F00000000000"]],
    ['FIXED -0.25\nWORD -1\nPAIR -1,7\nTEXT "a;"', ["0A0000000000", "080000000001", "003FFF000007", "2B4924924924"]],
    [
      "SB1 =2\nCB1C =(1,n)\nF+ =2.0\nSB2 = 2\nn: EQU 9",
      ["B10002B90003", "AC0004B20002", "000002000000", "000001000009", "100010000000"],
    ],
  ])("assembles %j", (text, expected) => {
    expect(Object.values(words(text))).toEqual(expected);
  });

  it.each([
    ["loop m->U 1", /^1:1 .*a label ends with a colon/],
    ["m->U", /needs an address/],
    ["m->U 16384", /^1:6 an address must be/],
    ["m->U 1,4", /^1:8 the B register/],
    ["T nowhere", /"NOWHERE" is not defined/],
    ["FLOAT 1e34", /outside the range/],
    ["L =3", /drop the =/],
    ['TEXT "é"', /^1:7 .*U\+00E9/],
    ["SWITCH U", /there is no switch/],
    ["ORG 0x2FFF\nBSS 2", /outside the memory/],
    ["Stop\nTL *", /T would choose/],
  ])("explains %j", (text, message) => expect(fault(text)).toMatch(message));

  it("marks a transfer to a subroutine as a call", () => {
    const { machine } = bench().load("T sub\nT 0\nsub: SP 5");
    expect([0, 24].map((at) => plugin.disassembler.disassemble(machine.memory, at, {}).call)).toEqual([
      true,
      undefined,
    ]);
  });
});

describe("descriptive code", () => {
  const name = "test.desc";
  const tape = (body, options = {}) => words(`000100\n${body}\n0C0DED`, { name, ...options });
  const places = (text, blanks) => {
    const { symbols } = translate(text, { name, configuration: { blanks } }).program;
    return Object.entries(symbols)
      .map(([symbol, { text }]) => `${symbol}=${text}`)
      .join(" ");
  };

  it("translates class C: types, indexing, R, absolute addresses and the current box", () => {
    const storage = "8---2F 0A2000  8---03 0A1000";
    expect(
      tape(`${storage} 000001 A42F03 A4AF03 B00003 A4AF03 A84000 BE4000 A44005 A48000 A42304 A40003 0FF---`),
    ).toEqual({
      100: "A42003A4A003",
      101: "A4E003A90000",
      102: "BF0000A40005",
      103: "A4C000A41204",
      104: "A401010FF000",
    });
  });

  it("translates class B, choosing the half, and leaves class A alone", () => {
    expect(tape("000001 C80202 C40500 4C8002 E84001 000002 9D0102 C80500")).toEqual({
      100: "C90102C50102",
      101: "4D8100E84001",
      102: "9D0102C80000",
    });
  });

  it("reserves the paper's hundred words of type 0C", () => {
    expect(places("000100 8---OCOD0064 8---02 0D0001 OCODED")).toBe("TYPE0C=0100 TYPE02=0164");
  });

  it("converts constants by their type", () => {
    const body =
      "8---0A0D0000 004001000B00  8---0B0D0000 =80000C0D0064  8---0C0D0001 125000000000  8---0E0D0000 000120000000 110062500000";
    expect(tape(body)).toEqual({
      100: "000001000101",
      101: "80000C0D0064",
      102: "0A0000000000",
      104: "100010000000",
      105: "0D0000000000",
    });
  });

  it("puts boxes on the side asked for, and transfers over blanks", () => {
    expect(tape("002401 D20000 000002 D20000 000803 0FF000")).toEqual({
      100: "9C0000D20000",
      101: "C80104000000",
      104: "D200009C0000",
      105: "0FF000000000",
    });
  });

  const main = "000100 002001 D20000 000002 D20000 000003 D20000 0C0DED";
  it("modifies, inserts and deletes boxes, the earliest tape prevailing", () => {
    const corrections = "000001 E00000 0C0DED  000001 E10000 000002 FF--03 000007 E20000 0C0DED";
    expect(words(`${corrections} ${main}`, { name })).toEqual({ 100: "E00000E20000", 101: "D20000000000" });
  });

  it("can ignore blanks, or spend them to keep other boxes in place", () => {
    const text = `003001 D20000 D20000 D20000 0C0DED ${main}`;
    expect(places(text, "leave")).toBe("BOX01=0100 BOX02=0105 BOX03=0105R");
    expect(places(text, "ignore")).toBe("BOX01=0100 BOX02=0101R BOX03=0102");
    expect(places(text, "keep-places")).toBe("BOX01=0100 BOX02=0103 BOX03=0103R");
  });

  it("brings in a subroutine, moving its dynamic storage by a Delta word", () => {
    const files = { "F123.mac": "SP out\nStU DYNAMIC+1\nout: T 0" };
    const text = "000100 8---01 0A0200 805123 8---0B 0D0000 00000000002A 000001 A40B00 C8F123 0FF--- 0C0DED";
    const maniac = bench().load(text, { name, files });
    expect([maniac.run().message, maniac.value("@206")]).toEqual([expect.stringMatching(/0F/), 42n]);
  });

  it.each([
    ["000100 000001 A4010", /^1:15 .*5 tetrads/],
    ["000100 000001 A4010G", /^1:20 "G" is not a tetrad/],
    ["000100 000080", /box number/],
    ["000100 000001 A40500", /type 05 is not introduced/],
    ["000100 000001 C80102", /box 01 has no instruction 02/],
    ["000100 000001 D44000", /no form for R/],
    ["000100 000001 980000", /not an order/],
    ["000100 000001 C8F777", /F777\.mac/],
    ["000100 000001 C40300", /no such variable transfer/],
    ["000100 8---02 0A0100 000001 D20000", /overlaps/],
    ["000009 D20000 0C0DED 000100", /no such box to change/],
  ])("explains %j", (text, message) => expect(fault(`${text} 0C0DED`, { name })).toMatch(message));

  it("insists on the last control word", () => expect(fault("000100", { name })).toMatch(/must end with/));
});

it("answers damaged source in either language with a program or an error", () => {
  const junk = fc.constantFrom(...'0123456789ABCDEF-=:,*()"! \n'.split(""), "0C0DED ", "8---0A0D0000 ", "FF--01 ");
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), junk), { maxLength: 6 });
  fc.assert(
    fc.property(fc.constantFrom(...plugin.examples.slice(-2)), edits, ({ name, source }, changes) => {
      let text = source.replace(/;.*/g, "").replace(/ +/g, " ");
      for (const [place, cut, piece] of changes) {
        text = text.slice(0, place % text.length) + piece + text.slice((place % text.length) + cut);
      }
      const { program, diagnostics } = translate(text, { name });
      return (program === null) === diagnostics.some(({ severity }) => severity === "error");
    }),
    { numRuns: 100 },
  );
});
