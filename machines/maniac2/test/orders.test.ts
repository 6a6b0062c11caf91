import { describe, expect, it } from "vitest";
import { ORDERS } from "../src/instructions.js";
import { bench } from "./support.js";

// Expected values follow from the vocabulary of 5 June 1956 and the table of register contents of 18 April.
// U is +1/2 with exponent 5, R is -1/4 with exponent -2, and the word at 0100 is -1/8 with exponent 3.
const START = { U: "540000000000", R: "AA0000000000", S: "123456789ABC", "@100": "390000000000" };
const M = START["@100"];
const SIDE = ["U", "R", "S", "@100", "B1", "B2", "B3", "PF", "OV", "SENSE", "CC", "INSIG"];

/** Instruction, what it changes, and any other starting values. All else must stay as it was. */
const ROWS = [
  ["9C0005", { SENSE: "2" }, { SENSE: "7" }],
  ["9D2001", { SENSE: "2003" }, { SENSE: "2" }],
  ["9D4001", { SENSE: "4" }, { B1: "3" }],
  ["9E0005", {}, { SENSE: "7" }],
  ["9E0005", { CC: "11" }, { SENSE: "6" }],
  ["9F0005", { CC: "11" }, { SENSE: "3" }],
  ["9F0000", {}],
  ["A00100", { U: "310000000000", S: M }],
  ["A10000", { U: "A20000000000", S: START.R }],
  ["A20100", { U: "390000000001", S: "310000000001" }, { "@100": "310000000001" }],
  ["A30000", { U: "AA0000000000", S: "A20000000000" }, { R: "A20000000000" }],
  ["A40100", { U: M, S: M }],
  ["A4BFFF", { U: M, S: M }, { B2: "101" }],
  ["240100", { U: M, S: M }],
  ["A53FFF", { U: START.R, S: START.R }],
  ["A60100", { U: "310000000000", S: M }],
  ["A70000", { U: "A20000000000", S: START.R }],
  ["A80100", { U: "530000000000", S: "3EFFFFFFFFFF" }],
  ["A80100", { U: "580000000000", S: "36FFFFFFFFFF" }, { U: "590000000000", "@100": "310000000000" }],
  ["A80100", { U: "580000000000", S: M, OV: "1" }, { U: "5F0000000000" }],
  ["A90000", { U: "520000000000", S: "ADFFFFFFFFFF" }],
  ["AA0100", { U: "550000000000", S: M }],
  ["AB0000", { U: "560000000000", S: START.R }],
  ["2B0000", { U: "560000000000", S: START.R }],
  ["AC0100", { U: "53FFFFFFFF00", S: "3EFFFFFFFFFF" }],
  ["AC0100", { U: "480008000000", S: M }, { U: "3F0000000000" }],
  ["AD0000", { U: "540000000000", S: "ADFFFFFFFFFF" }],
  ["AE0100", { U: "540000000100", S: M }],
  ["AF0000", { U: "A80000000000", S: "ADFFFFFFFFFF" }, { U: START.R }],
  ["B10100", { B1: "3234" }, { "@100": "FFF234 005678" }],
  ["B20100", { B2: "1234" }, { "@100": "001234 005678" }],
  ["B30100", { B3: "1234" }, { "@100": "001234 005678" }],
  ["B50100", { B1: "1", S: "000001000001" }, { B1: "3FFF", "@100": "000002 000007" }],
  ["B60100", { B2: "5", S: "000005000005" }, { B2: "3", "@100": "000002 000007" }],
  ["B70100", { B3: "2", S: "000002000002" }, { "@100": "000002 000007" }],
  ["B90100", { B1: "7" }, { B1: "5", "@100": "000002 FFC007" }],
  ["BA0100", { B2: "8", CC: "11" }, { B2: "6", "@100": "000002 000007" }],
  ["BB0100", { B3: "2", CC: "11" }, { "@100": "000002 000007" }],
  ["BC0100", { "@100": START.S }],
  ["BD0000", { U: START.S }],
  ["BE0100", { "@100": START.U, S: START.U }],
  ["BF0000", { R: START.U }],
  ["C00100", { R: M }],
  ["C10100", { R: M }],
  ["C20100", { "@100": START.R, S: START.R }],
  ["C30100", { U: "7C0000000000", S: M }],
  ["C40100", { "@100": "C9C123C8FFFF", S: "C9C123C8FFFF" }, { PF: "4123", "@100": "C8FFFF C8FFFF" }],
  ["C50100", { "@100": "C9FFFFC8C123", S: "C9FFFFC8C123" }, { PF: "0123", "@100": "C9FFFF C9FFFF" }],
  ["C60100", { "@100": "013FFF000000", S: "013FFF000000" }, { U: "FFFFFFFFFFFF", "@100": "0" }],
  ["C70100", { "@100": "000000013FFF", S: "000000013FFF" }, { U: "FFFFFFFFFFFF", "@100": "0" }],
  ["C80123", { CC: "123", PF: "4010" }],
  ["C94123", { CC: "4125", PF: "4010" }, { B1: "2" }],
  ["CA0123", { CC: "123", PF: "4010", OV: "0" }, { OV: "1" }],
  ["CA0123", {}],
  ["CB0123", { CC: "4123", PF: "4010", OV: "0" }, { OV: "1" }],
  ["CC0123", { CC: "123", PF: "4010" }],
  ["CC0123", {}, { U: "080000000000" }],
  ["CD0123", { CC: "4123", PF: "4010" }, { U: "F00000000000" }],
  ["CE0123", { CC: "123", PF: "4010" }, { U: "F80000000000" }],
  ["CE0123", {}, { U: "000000000001" }],
  ["CF0123", { CC: "4123", PF: "4010" }, { U: "0" }],
  ["D10000", {}],
  ["D10000", { U: "300140000000", R: "A80000000000", S: "623456789ABC" }, { U: "500000000001" }],
  ["D10000", { U: "B00000000000", S: "123456789ABC" }, { U: "0", R: "0" }],
  ["D10000", { U: "F80000000000", R: "F80000000000" }, { U: "F80000000001", ALLOW: "1" }],
  ["D20000", { S: "0" }],
  ["D20000", { U: "540000000001", S: "0" }, { R: "040000000000" }],
  ["D20000", { U: "580000000000", S: "0", OV: "1" }, { U: "5FFFFFFFFFFF", R: "040000000000" }],
  ["D40100", { U: "488000000000", R: "480000000000", S: "3C0000000000" }, { U: "140000000000" }],
  [
    "D40100",
    { U: "F80000000000", R: "F80000000000", S: "BC0000000000" },
    { U: "D40000000000", "@100": "B90000000000", ALLOW: "1" },
  ],
  ["D50100", { U: "488000000000", R: "480000000000", S: "3C0000000000" }, { U: "140000000000" }],
  ["D50100", { U: "381000000000", R: "380000000000", S: "680000800000" }, { U: "100000800000" }],
  ["D60100", { U: "380000000001", R: "3C0000000000", S: "0" }, { U: "000000000004" }],
  ["D70100", { U: "381000000000", R: "380000000000", S: "0" }, { U: "100000800000" }],
  [
    "D80100",
    { U: "5AAAAAAAAAAB", R: "5C0000000000", S: "5AAAAAAAAAAA" },
    { U: "520000000000", R: "0", "@100": "3E0000000000" },
  ],
  ["D90100", { U: "380020000000", R: "580000000000", S: "380020000000" }, { R: "0" }],
  [
    "D90100",
    { U: "302000000000", S: "302000000000", INSIG: "1" },
    { U: "040000000000", R: "0", "@100": "000000000001" },
  ],
  ["D90100", { U: "F80000000000", R: "D80000000000", S: "FC0000000000" }, { U: "D08000000000", R: "0", ALLOW: "1" }],
  ["DA0000", { U: "240000000000", R: "A00000000000", S: "FC0000000000" }, { U: "420000000000" }],
  ["DA0000", { U: "10000B504F33", R: "A20000000000", S: "180B504F333F" }, { U: "100010000000" }],
  ["E00000", { U: "5C0000000000" }],
  ["E10000", { R: "A20000000000" }],
  ["E20000", { U: "540000000000" }, { U: "5C0000000000" }],
  ["E30000", { R: "A20000000000" }],
  ["E80001", { U: "500000000000", OV: "1" }],
  ["E80084", { U: "580000000010" }, { U: "580000000001" }],
  ["E90002", { U: "500000000001", R: "A80000000002", OV: "1" }],
  ["EA0004", { U: "400000000004", R: "A80000000005" }],
  ["EC0004", { U: "504000000000" }],
  ["ED002B", { U: "500000000000", R: "AC0000000000" }],
  ["EE0004", { U: "054000000000" }],
];

describe("each order's effect on every register", () => {
  it.each(ROWS)("%s gives %j", (instruction, changes, start = {}) => {
    const actual = bench().set({ ...START, ...start });
    const expected = bench().set({ ...START, ...start, CC: "4010", ...changes });
    expect(actual.perform(instruction)).toBeNull();
    const all = (each) => Object.fromEntries(SIDE.map((name) => [name, each.get(name)]));
    expect(all(actual)).toEqual(all(expected));
  });

  it("covers the vocabulary, but for the units' orders and Stop", () => {
    const covered = new Set(ROWS.map(([instruction]) => Number.parseInt(instruction.slice(0, 2), 16)));
    const rest = ORDERS.filter(({ code }) => !covered.has(code)).map(({ mnemonic }) => mnemonic);
    expect(rest.join(" ")).toBe("RH RW PH PW FPr SFP Flx RC DT CT CTB AT BT Stop");
  });

  it("runs a right half that the left half has just changed", () => {
    const maniac = bench().set({ "@10": "C70010 C80000", U: "010123", CC: "10" });
    maniac.machine.run(2);
    expect(maniac.value("CC")).toBe(0x4123n);
  });
});

describe("stops", () => {
  it("halts on exactly the codes that the vocabulary leaves blank, tagged or not", () => {
    const blank =
      "80 81 82 83 84 85 86 87 88 89 8A 8B 8C 8D 8E 8F 98 99 9A 9B B0 B4 B8 D0 D3 DB DC DD DE DF E4 E5 E6 E7 EB EF F1 F3 F5 F7 F9 FA FB FC FD FE FF";
    const maniac = bench();
    for (let code = 0; code < 256; code++) {
      const stop = maniac.perform(`${code.toString(16).padStart(2, "0")}0100`);
      expect(stop?.reason === "halt").toBe(blank.includes((code | 0x80).toString(16).toUpperCase()));
    }
  });

  it.each([
    ["AC0100", { U: "740000000000", "@100": "740000000000" }, /positive exponent/, "PES"],
    ["D40100", { U: "440000000000", "@100": "440000000000" }, /positive exponent/, "PES"],
    // XN is a multiply and then a normalize, so 2^100 times 1.0 spills in its first step.
    ["D50100", { U: "700080000000", "@100": "100008000000" }, /positive exponent/, "PES"],
    ["D50100", { U: "F00008000000", "@100": "040000000000" }, /negative exponent/, "NES"],
    ["D90100", { U: "740000000000", "@100": "020000000000" }, /positive exponent/, "PES"],
    ["D40100", { U: "C40000000000", "@100": "C40000000000" }, /negative exponent/, "NES"],
    ["D10000", { U: "D00000000000" }, /negative exponent/, "NES"],
    ["D90100", { U: "F20000000000", "@100": "140000000000" }, /negative exponent/, "NES"],
    ["D80100", { U: "040000000000", "@100": "0C0000000000" }, /division stop/],
    ["D80100", { U: "03FFFFFFFFFF", R: "07FFFFFFFFFF", "@100": "040000000000" }, /division stop/],
    ["D90100", { U: "040000000000", "@100": "380000000000" }, /by zero/],
    ["A43000", {}, /no word 3000/],
    ["B17FFF", { B1: "3001" }, /no word 3000/],
    ["BE3FFF", {}, /no word 3FFF/],
    ["A41800", { HALF: "1" }, /no word 1800 in half memory/],
    ["942FF0", {}, /no word 3000/],
  ])("%s with %j faults, and can go on", (instruction, start, message, light) => {
    const maniac = bench().set(start);
    expect(maniac.perform(instruction)).toMatchObject({
      reason: "fault",
      location: 0x10 * 48,
      message: expect.stringMatching(message),
    });
    if (light) expect(maniac.value(light)).toBe(1n);
    maniac.machine.press("RESET");
    expect(maniac.value("PES") + maniac.value("NES")).toBe(0n);
    expect(maniac.run()).toMatchObject({ reason: "halt", location: 0x10 * 48 + 24 });
  });

  it("leaves U alone at a square root stop", () => {
    const maniac = bench().set({ U: "1C0000000000" });
    expect(maniac.perform("DA0000").message).toMatch(/square root/);
    expect(maniac.get("U")).toBe("1C0000000000");
  });

  it("reaches the last word of each size of memory, and fetches no further", () => {
    expect(bench().perform("A42FFF")).toBeNull();
    expect(bench().set({ HALF: "1" }).perform("A417FF")).toBeNull();
    expect(bench().set({ "@0": "C83000 000000" }).run().message).toMatch(/no word 3000/);
  });
});

describe("the times of 6 December 1956", () => {
  const EIGHTEEN_ONES = "07FFFE000000";
  it.each([
    ["A80100", {}, 18],
    ["D40100", { U: "040000000000", "@100": EIGHTEEN_ONES }, 157.5],
    ["D60100", { U: "040000000000", "@100": EIGHTEEN_ONES }, 163.5],
    ["D70100", { U: "040000000000", "@100": EIGHTEEN_ONES }, 163.5],
    ["D70100", { U: "000000400000", "@100": EIGHTEEN_ONES }, 187.5],
    ["D70100", { U: "000000000040", "@100": EIGHTEEN_ONES }, 211.5],
    ["D80100", { U: "020000000000", "@100": "040000000000" }, 342.5],
    ["D90100", { U: "020000000000", "@100": "040000000000" }, 342.5],
    ["D90100", { U: "040000000000", "@100": "020000000000" }, 366.5],
    ["D90100", { U: "040000000000", "@100": "000000400000" }, 390.5],
    ["DA0000", { U: "040000000000" }, 404],
    ["DA0000", { U: "140000000000" }, 422],
  ])("%s with %j takes %d microseconds", (instruction, start, microseconds) => {
    const maniac = bench().set(start);
    maniac.perform(instruction);
    expect(maniac.machine.microseconds).toBe(microseconds);
  });
});
