// The worked examples of the two documents. Short ones are widened to 47 bits with copies of the sign.
import { ratio } from "@bigiron/word";
import { describe, expect, it } from "vitest";
import { numbers, REAL } from "../src/numbers.js";
import { groupedOctal, octal } from "../src/word.js";
import { ALL, Bench, EARLY, int, MANTISSA, program, real, type Values, word } from "./support.js";

const FRACTION = numbers.find(({ id }) => id === "fraction");
const short = (bits: string) => BigInt(`0b${bits.padEnd(48, bits[0])}`);

function check(order: string, before: Values, after: Values, configuration = {}) {
  const bench = new Bench(configuration).set(before);
  bench.obey(order);
  const [actual, expected] = bench.beside(after);
  expect(actual, order).toEqual(expected);
}

describe("1958 manual, sections II and III: numbers", () => {
  it("writes triads in octal", () => {
    expect(octal(0b000101011001010100111, 7)).toBe("0531247");
    expect(groupedOctal(word("010120006400006122"))).toBe("01 01200 06 4000 06122");
  });

  it("reads mantissas and exponents", () => {
    const values = ["0100", "0011", "1011", "1100"].map((bits) => FRACTION.decode(short(bits)));
    expect(values).toEqual([ratio(1n, 2n), ratio(3n, 8n), ratio(-1n, 2n), ratio(-3n, 8n)]);
    expect(REAL.decode(word("03200..."))).toEqual(ratio(256n ** 3n, 2n));
    const fixed = ["00000...", "00200...", "00777...", "00577..."].map((text) => FRACTION.decode(word(text)));
    expect(fixed).toEqual([ratio(0n), ratio(1n, 2n), ratio(0n), ratio(-1n, 2n)]);
    const floating = ["77000...", "75200...", "02577..."].map((text) => REAL.decode(word(text)));
    expect(floating).toEqual([ratio(0n), ratio(1n, 2n * 65536n), ratio(-32768n)]);
  });
});

describe("1958 manual, section V: fields", () => {
  it("field 1", () => {
    const results = { "00": 0n, "01": 9n, "05": int(-4), 15: 4n, 25: 4n, 35: int(-4), 45: 6n };
    for (const [field, U] of Object.entries(results)) {
      check(`${field} 20040 00 4000 00000`, { U: 9, T5: int(-4), B5: 6 }, { U });
    }
  });

  const B = { B1: 0o1, B2: 0o20, B3: 0o300, B4: 0o4000, B6: 0o50000, PF: 0o600 };

  it("B modification", () => {
    const sums = { "112": 0o50301, "200": 0o600, "001": 0o101, "005": 0o121 };
    for (const [bits, S] of Object.entries(sums)) check(`00 20040 00 4${bits} 00000`, B, { S });
  });

  it("field 4", () => {
    const memory = { T5: 11, T6: 12, 77: 13, 106: 14, 4026: 15, 100: 0, 500: 17 };
    const operands = {
      "0000 00000": 0n,
      "0000 00005": 11n,
      "1000 00077": int(-13),
      "4002 00000": 1n,
      "0001 00005": 14n,
      "0002 00005": 12n,
      "0026 00005": 15n,
      "4000 00077": 0o77n,
    };
    for (const [field, S] of Object.entries(operands)) check(`00 20040 00 ${field}`, { ...B, ...memory, S: 1 }, { S });
    check("00 20040 00 3002 00077", { B1: 0o101, 200: 5 }, { S: int(-5) });
    check("00 20040 00 0402 00077", { B1: 0o101, B2: 2, 200: word("7004 00476"), 500: 17 }, { S: 17 });
  });

  it("field 3", () => {
    const before = { U: 0o1234, R: 77, B2: 5, B3: 5, B4: 5, X: 3 };
    const results = {
      62: { B2: 4 },
      14: { T4: 77 },
      24: { B4: 6 },
      33: { B3: 8 },
      40: { CC: 0o1234 },
      75: { B5: 0o707 },
    };
    for (const [field, after] of Object.entries(results)) check(`01 20040 ${field} 4000 00707`, before, after);
  });
});

describe.each([{}, EARLY])("1958 manual, section VI: single orders, with %o", (code) => {
  it("stops", () => {
    const bench = new Bench(code).set({ U: 1, S: 1 });
    expect(bench.obey("00 00000 00 0000 00000")).toMatchObject({ reason: "halt", location: 0o100 * 54 });
    expect(["U", "S", "CC"].map((name) => bench.get(name))).toEqual([0n, 0n, 0n]);
  });

  it("transfers and skips", () => {
    check("01 01200 06 4000 06122", { U: 5, IR: 0o4000 }, { CC: 0o6122, U: 5, T6: 5 }, code);
    check("01 01200 06 4000 06122", { U: 5 }, { CC: 0o101, T6: 5 }, code);
    check("01 01000 00 4001 00015", { U: 5 }, { CC: 0o116, U: 5 }, code);
    for (const B1 of [6, 7, 8]) check("51 06150 00 5000 00007", { B1 }, { CC: B1 < 7 ? 0o102 : 0o101 }, code);
  });

  it("loads and multiplies", () => {
    check("00 10000 00 0000 12345", { U: 1, 12345: real("2.5") }, { U: real("2.5") }, code);
    check("04 10600 04 0002 12345", { T4: real("3.0"), B1: 2, 12347: real("2.5") }, { T4: real("7.5") }, code);
    check("41 10200 53 4004 00000", { B1: 12, B2: 11 }, { B3: 132 }, code);
  });

  it("exchanges U and R, each reversed", () => {
    check("01 45056 00 4000 00066", { U: 0o13, R: word("6400...") }, { U: 0o13, R: word("6400...") }, code);
    check("01 45056 00 4000 00066", { U: 0o1, R: 0o3 }, { U: word("600..."), R: word("400...") }, code);
  });
});

it("1958 manual, section VI: orders of that code alone", () => {
  check("01 20000 00 0000 12345", { U: 5, tag12345: 2 }, { 12345: 5, tag12345: 0 }, EARLY);
  check("44 44400 07 4002 12345", { B4: 9, B1: 2 }, { T7: 9, B4: 0o12347, S: 0o12347 }, EARLY);
  check("01 40400 00 4400 12345", { B4: 9, 12345: 3 }, { B4: 12 }, EARLY);
  check("01 55000 00 0002 12345", { U: 5, B1: 1, 12346: 3 }, { U: ALL ^ 7n }, EARLY);
});

describe("1958 manual, section XV: fixed point", () => {
  it("adds", () => {
    for (const [u, s, sum] of [
      ["0100", "0010", "0110"],
      ["0110", "1011", "0010"],
      ["0010", "1100", "1110"],
    ]) {
      check("01 10000 00 0000 00200", { U: short(u), 200: short(s) }, { U: short(sum), UMO: 0 });
    }
  });

  it("shifts", () => {
    // 11001 right 2 is 11110 in the first five bits; left 2 it is 10111, with the overflow bit unlike the sign.
    check("01 44000 00 4000 00002", { U: short("1001"), R: MANTISSA }, { U: short("111001") });
    check("01 44010 00 4000 00002", { U: short("1001"), R: MANTISSA }, { U: MANTISSA, UMO: 1, IR: 0o4000 });
  });

  it("multiplies and divides", () => {
    check("01 10200 00 0000 00200", { U: short("0100"), 200: short("1001") }, { U: short("1100"), R: MANTISSA });
    check("01 10300 00 0000 00200", { U: short("0010"), 200: short("0100") }, { U: short("0100"), R: 0 });
    const bench = new Bench().set({ U: short("11010"), R: MANTISSA, 200: short("11000") });
    bench.obey("01 10300 00 0000 00200");
    expect(bench.get("U") >> 43n).toBe(0b01011n);
    check("01 10320 00 0000 00200", { R: int(-80), 200: int(-7) }, { U: 0b1011, R: int(-3) }, EARLY);
  });
});

describe("1958 manual, appendix 3: a matrix routine of its design", () => {
  // The printed routine predates the manual's corrections, and runs only with nine words repaired. This routine is
  // our own, to its calling sequence; the rules on which those nine words turn are tested singly below.
  const routine = `
      ORG   1000
      B1 RPA LEAVE
      Z ORU PF+3, U→B1
      Z ORU SIGNS+B1
      STO WORK
      Z ORU PF
      RPA FETCH
      Z ORU PF+1
      RPA WORK
      Z ORU PF+2
      RPA PUT
      Z ORU PF+4
      MPY PF+5, R→T7
      Z IF(EOV)TRA CC, U→B1
FETCH Z ORU B1
WORK  OCT 0
PUT   STO B1, B1+1
      B1 IF(EOV)TRA PF+6
      B1 SUB T7
      IF(NZE)TRA FETCH
LEAVE SB1 Z
      TRA PF+7
SIGNS FAD B1
      FSB B1`;

  function call(subtract: number, a: string[], b: string[]) {
    const bench = new Bench(EARLY)
      .load(routine)
      .lines("TRA 1000", `OCT 200, 210, 220, ${subtract}, 2, 2`, "HTR Z", "HTR Z");
    for (let at = 0; at < 4; at++) bench.set({ [`20${at}`]: real(a[at]), [`21${at}`]: real(b[at]) });
    const stop = bench.set({ B1: 11, B2: 22, ML: 0o2000 }).machine.run(1000);
    return { bench, returned: stop.location / 54 - 0o100, c: [0, 1, 2, 3].map((at) => bench.get(`22${at}`)) };
  }

  it("adds and subtracts, and returns to a+8 with the B registers restored", () => {
    const [a, b] = [
      ["1", "2.5", "-3", "400"],
      ["5", "0.25", "7", "-1"],
    ];
    const { bench, returned, c } = call(0, a, b);
    expect([returned, bench.get("B1"), bench.get("B2")]).toEqual([8, 11n, 22n]);
    expect(c).toEqual(["6", "2.75", "4", "399"].map(real));
    expect(call(1, a, b).c).toEqual(["-4", "2.25", "-10", "401"].map(real));
  });

  it("returns to a+7 on overflow, with the element's number in U", () => {
    const { bench, returned } = call(0, ["1", "1", "4e74", "1"], ["1", "1", "4e74", "1"]);
    expect([returned, bench.get("U")]).toEqual([7, 3n]);
  });

  it.each<[string, string, Values, Values]>([
    ["substitutes into the old word", "43 21000 00 0000 00300", { B3: 5, 300: ALL }, { 300: ALL - 0o77772n }],
    ["loses the old word if M is immediate", "43 21000 00 4000 00300", { B3: 5, 300: ALL }, { 300: 5 }],
    ["skips by adding 1 to CC in field 3", "00 51000 20 0000 00300", { 300: 9 }, { U: 9, CC: 0o102, PF: 0 }],
    ["goes back by field 3's code 6", "00 51000 60 0000 00300", {}, { CC: 0o100 }],
    [
      "keeps its own IM, not that of a T register",
      "00 51000 00 0400 00005",
      { T5: word("4010 00300"), B3: 2, 302: 9 },
      { U: 9 },
    ],
    [
      "takes an indirect address as the operand",
      "00 51000 00 4400 00005",
      { T5: word("0010 00300"), B3: 2 },
      { U: 0o302 },
    ],
    ["skips on a B register equal to a T register", "43 02010 00 0000 00004", { B3: 6, T4: 6 }, { CC: 0o102, PF: 0 }],
    ["does not take that for non-zero", "43 02050 00 0000 00004", { B3: 6, T4: 6 }, { CC: 0o101 }],
    ["finds 0 - 0 odd", "00 06060 00 4000 00000", {}, { U: MANTISSA, CC: 0o102 }],
    ["steps a B register while it skips", "00 02700 23 4000 00000", { B3: 1 }, { B3: 2, CC: 0o102 }],
    ["turns an indicator off by testing it", "00 01300 00 4001 00000", { IR: 0o2000 }, { IR: 0, CC: 0o101, PF: 0 }],
    ["moves PF to a B register and sets another", "47 44300 44 4000 00000", { PF: 0o77, B3: 1 }, { B3: 0, B4: 0o77 }],
  ])("%s", (_, order, before, after) => check(order, before, after, EARLY));

  it("leaves a difference one unit short without the round mode (section XVI, steps 10 and 11)", () => {
    check("01 10500 00 0000 00300", { U: real("1"), 300: real("5") }, { U: real("-4") + 1n }, EARLY);
    check("01 10500 00 0000 00300", { U: real("5"), 300: real("1") }, { U: real("4") }, EARLY);
  });
});

describe("AP1-AP2 Programming", () => {
  it.each([
    ["COMM+10", "COMM+8", "0000 00510"],
    ["COMM+d8", "COMM++10", "0000 00510"],
    ["-|A+B1-d12|", "-|A+B1-12|", "3002 00564"],
    ["-|A+B1-14|", "-|A+B1-+14|", "3002 00564"],
    ["a*ZETA", "#*ZETA", "4400 00700"],
    ["d48", "48", "0000 00060"],
    ["-ad122+B1", "-#122+B1", "5002 00172"],
    ["B4+B5", "B4+B5", "0060 00000"],
    ["00500", "+00500", "0000 00500"],
    ["d2.009027", "2.009027", "0000 00101"],
    ["777700000", "+777700000", "0000 00101"],
  ])("section I.3: %s in AP1 is %s in AP2", (ap1, ap2, field) => {
    const source = (address) => ` ORG +100\n CLA ${address}\nCOMM EQU +500\nA EQU +600\nZETA EQU +700\n END`;
    const { words } = program(source(ap1));
    expect(words[0].value).toBe(word(`01 21700 00 ${field}`));
    expect(program(source(ap2), { notation: "ap2" }).words).toEqual(words);
    expect(program(source(ap2), {}, "test.ap2").words).toEqual(words);
  });

  // Only fragments of the printed example are legible, so this is a routine to its description.
  const poly = `230\t\tORG
\t\tREM\tT4 IS THE SUM OF THE POWERS OF T5 UP TO J,
\t\t\tWHERE SENSE LIGHT J IS ON
\t\tTSR\tPOLY
\t\tHTR\tCC
POLY\t\tCLA\td1.0, U→T4
\t\tIF(SLF)SKP\t10000
\t\tTRA\tTHREE
\t\tIF(SLF)SKP\t20000
\t\tTRA\tTWO
\t\tIF(SLN)SKP\t40000
\t\tTRA\tEXIT
\t\tTRA\tONE
THREE\tT5\tFAD\td1.0
\t\tFMP\tT5
\t\tFAD\td1.0, U→T4
\t\tTRA\tONE
TWO\tT5\tFAD\td1.0, U→T4
ONE\tT4\tFMP\tT5
\t\tFAD\td1.0, U→T4
\t\tSLF\t70000
EXIT\t\tTRA\tPF
\t\tEND\n\n`;

  it.each([
    [0o40000, "4"],
    [0o20000, "13"],
    [0o10000, "40"],
  ])("section III.6: the polynomial chosen by sense lights %o", (SL, sum) => {
    const bench = new Bench().load(poly).set({ SL, T5: real("3") });
    expect(bench.machine.run(100)).toMatchObject({ reason: "halt", location: 0o101 * 54 });
    expect([bench.get("T4"), bench.get("SL")]).toEqual([real(sum), 0n]);
  });

  it("section III.6: a light's test subtracts nothing, SLF clears only its own light, and TRA keeps the return", () => {
    const bench = new Bench().lines("IF(SLN)SKP 20000", "HTR Z", "SLF 20000", "TRA OUT", "HTR Z", "OUT: TRA PF");
    bench.set({ SL: 0o30000, U: 5, PF: 0o2000 }).machine.run(4);
    expect(["CC", "SL", "U"].map((name) => bench.get(name))).toEqual([0o2000n, 0o10000n, 5n]);
  });

  it("section I.2: takes as labels the names of pseudo-orders that AP1 did not have", () => {
    const { words } = program("\t\tORG\t100\n\t\tCLA\tTAG\nTAG\t\tOCT\t7\n\t\tEND");
    expect(words.map(({ value }) => value)).toEqual([word("01 21700 00 0000 00101"), 7n]);
  });
});
