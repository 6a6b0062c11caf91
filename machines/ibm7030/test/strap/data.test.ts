import { describe, expect, test } from "vitest";
import { assemble, bitsOf } from "./support.js";

const binary = (value, bits) => BigInt(value).toString(2).padStart(bits, "0");
const float = (exponent, fraction, signByte = 0) =>
  binary(Math.abs(exponent), 11) + (exponent < 0 ? "1" : "0") + binary(fraction, 48) + binary(signByte, 4);
const HALF = 2 ** 47;

describe("constants", () => {
  test.each([
    // The STRAP II manual, figure 3.
    ["DD(N), 28671X7", float(7, 0o6777700000000000)],
    ["DD(N), 183007S7", float(18, 0o5453370000000000, 7)],
    ["(8)DD(BU,12), 5703", binary(0o5703, 12)],
    ["DD(N), 0", float(-1024, 0)],
    ["DD(N), -0.0X48", float(48, 0, 8)],
    ["DD(N), 1, -.25", float(1, HALF) + float(-1, HALF, 8)],
    ["DD(N), 4+3*7/5*5 S4", float(5, 25 * 2 ** 43, 4)],
    ["DD(N), 1/3", float(-1, (2n ** 49n + 1n) / 3n)],
    ["DD(N), 12.5 E-2", float(-2, HALF)],
    ["DD(N), $PI", float(2, Math.round(Math.PI * 2 ** 46))],
    ["DD(N), $E*$M/$M", float(2, Math.round(Math.E * 2 ** 46))],
    ["DD(N), $NX-11", float(-11, Math.round(Math.LN2 * 2 ** 48))],
    ["DD(N), 1(.63,2)1011", float(1, HALF, 0b1011)],
    ["DD(U), 17, 17X-35", float(48, 17) + float(-35, 17)],
    ["DD(U), 17.5", float(5, 17.5 * 2 ** 43)],
    ["DD(U), (F21)-343.75", float(27, 343.75 * 2 ** 21, 8)],
    ["(F2)DD(BU,8), 2.25, (8)17, (F1)3", "00001001 00001111 00000110"],
    ["(2)DD(B,16,8), (10)-97, 101S201", "01100001 00001000 00000101 10000001"],
    ["DD(B,6), -3, 3S1, -0", "000111 000111 000001"],
    ["DD(B,6,3), -3", "011 100"],
    ["DD(BU,12), 12E2", binary(1200, 12)],
    ["DD(BU), 18446744073709551615", "1".repeat(64)],
    ["DD(DU,12,4), 12", "0000 0001 0010"],
    ["DD(D,24,6), -123", "000001 000010 000011 001000"],
    ["(2)DD(DU,8), 1100", "0001 0010"],
    ["DD(BU,8), SEVEN*2", binary(14, 8)],
    ["DD(BU,32), 1(.23)5.1", binary(321, 24) + binary(1, 8)],
    ["(AQ)DD(BU,60,6),A 0Q", "110001 010000 001010"],
    ["(A*)DD(BU,8,8), b*", "00010000 00110010"],
    ["(IQS*)DD(BU),Aa0;'*", "00101101 00101100 01100000 00101001 00101010"],
    ["(CC,)DD(BU),A9,", "100100000000 000000000001"],
    ["XW, -1.5, 7.0-1, 3, 4", `${binary(69, 24)} 1 100 ${binary(6, 18)} ${binary(3, 18)}`],
    ["VF, 0.1+0.SEVEN", `${binary(8, 24)} 0`],
    ["CF, 5", binary(5, 18)],
    ["RF, -1", "1".repeat(18)],
    ["CW(CCR), 9.0, 15, 2", `${binary(9, 18)} 0000000 100 ${binary(15, 18)} ${binary(2, 18)}`],
    ["CW(SCD), 9.0", `${binary(9, 18)} 0000000 011 ${"0".repeat(36)}`],
    ["EXT(18,47) +(B,18,7), 73.16", "010000 1000 0000 000 010010 111 0000"],
    ["EXT, (,35,8) XW, 0, -1", "11111111"],
    ["EXT(28,39) B, 0($15)", "1111 00000000"],
  ])("%s", (statement, bits) => {
    expect(bitsOf(statement, "SEVEN\tSYN, 7")).toBe(bits.replaceAll(" ", ""));
  });
});

function places(source) {
  return Object.fromEntries(
    Object.entries(assemble(source).symbols).map(([name, { location, text }]) => [
      name,
      location === undefined ? text : `${location >> 6}.${location & 63}`,
    ]),
  );
}

describe("places", () => {
  test("each statement is aligned as its format needs", () => {
    const source = [
      "\tSLC, 100.1",
      "A\tDD(BU,3), 1",
      "B\tVF, 0",
      "C\tDR(BU,4), 2",
      "D\tL, LATER",
      "E\tCNOP",
      "F\tCF, 0",
      "G\tCNOP",
      "H\tL, A",
      "I\tDD(DU,4), 1",
      "J\tXW, 0",
      "K\tDRZ(B,1), (3)",
      "LATER\tDR(U), (2, N)",
      "\tSLC, $+1.0",
      "Z\tNOP",
      "N\tSYN, M+1",
      "M\tSYN, 2",
    ];
    expect(places(source.join("\n"))).toEqual({
      ...{ A: "100.1", B: "100.32", C: "100.57", D: "101.32", E: "102.0", F: "102.0", G: "102.32", H: "103.0" },
      ...{ I: "104.0", J: "105.0", K: "106.0", LATER: "107.0", Z: "114.0", N: "+00000003", M: "+00000002" },
    });
  });

  test("DR, SLCR and NOPUN fill nothing, and DRZ fills with zeros", () => {
    const source =
      "\tSLCR, 0\nP\tDD(BU,24), 1\nQ\tDD(BU,6), 1\n\tSLC, 50.0\n\tDR(N), 2; DRZ(N), 1; NOPUN; XW, 1; PUNNOR; XW";
    expect(places(source)).toEqual({ P: "0.0", Q: "0.24" });
    expect(assemble(source).words).toEqual([52, 54].map((word) => ({ word, value: 0n })));
  });

  test("the start comes from TLB, then END, then the first instruction", () => {
    expect(assemble("\tNOP; TLB, 70.0\n\tEND, 80.32").start).toBe(70 * 64);
    expect(assemble("\tNOP\n\tEND, 80.32").start).toBe(80 * 64 + 32);
    const { start, symbols } = assemble("\tXW\n\tINCLUDE, PRINT\nGO\tNOP");
    expect(start).toBe(symbols.GO.location);
  });

  test("tails keep the names of blocks apart, and end with an included file", () => {
    const source = `
JOE\tSYN, 1
ONLY\tSYN, 9
\tTAIL, X
JOE\tSYN, 2
A\tSYN, JOE*100 + JOE$*10 + ONLY
\tTAIL, (2)DOG
JOE\tSYN, 3
\tUNTAIL
\tINCLUDE, other
B\tSYN, JOE$X + JOE$X$DOG + JOE$Y`;
    const { symbols } = assemble(source, { other: "\tTAIL, Y\nJOE\tSYN, 4" });
    expect([symbols.A$X.text, symbols.B.text].map((text) => Number.parseInt(text, 8))).toEqual([219, 9]);
  });

  test("once the mark is suppressed, END gives each undefined symbol a floating-point word", () => {
    expect(places("\tSLC, 100.0; SEM, *\n\tL, P; ST, Q\nAFTER\tNOP\n\tEND")).toEqual({
      AFTER: "101.0",
      P: "102.0",
      Q: "103.0",
    });
  });
});

test("the listing and source map show each statement in IBM's forms", () => {
  const source =
    "\tPRNID, A TEST; 'TIS\n\tSLC, 64.\nGO\tL, X; BEW, $ 'stop\nX\tDD(N), 183007S7\n\tXW, X, 4\n\tDD(D,16), -42\nN\tSYN, 8\n\tNOPRNT\n\tEND, GO";
  const { listing, sourceMap } = assemble(source);
  expect(listing.split("\n").map((line) => line.trim().replace(/\s+/g, " "))).toEqual([
    "A TEST; 'TIS",
    "",
    "LINE LOCATION BINARY OUTPUT NAME STATEMENT",
    "1 PRNID, A TEST; 'TIS",
    "2 000100.00 SLC, 64.",
    "3 000100.00 000101.00 60 GO L, X",
    "000100.40 000100.60 00 BEW, $ 'stop",
    "4 000101.00 0022+ 5453370000000000 +TUV X DD(N), 183007S7",
    "5 000102.00 000101.00+ 000 000004 000000 XW, X, 4",
    "6 000103.00 042- DD(D,16), -42",
    "7 +00000010 N SYN, 8",
    "",
    "SYMBOLS",
    "GO 000100.00",
    "N +00000010",
    "X 000101.00",
    "",
  ]);
  expect(sourceMap.slice(1, 3)).toEqual([
    { location: 4128, bits: 32, kind: "code", file: "test", line: 3 },
    { location: 4160, bits: 64, kind: "data", file: "test", line: 4 },
  ]);
});
