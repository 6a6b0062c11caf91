// Every operation of March 1958. Indicators are numbered as in that paper, from 0.
import { expect, it } from "vitest";
import { OPERATIONS } from "../src/instructions.js";
import { float, floatWord, load, MARCH_1958 } from "./support.js";

const HALF = 2 ** 47;
const FULL = 2 ** 48 - 1;
const w = (exponent, mantissa) => floatWord(mantissa < 0, exponent, Math.abs(mantissa));
const words = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, typeof value === "number" ? float(value) : value]),
  );

/** Instruction, words before, words after, and which of indicators 30-41 are then on. */
const ROWS = [
  ["FADD M", { AC: 1, LOW: 7, M: 2 }, { AC: 3, LOW: 7 }],
  ["FADD.VN M", { AC: 1, M: -3 }, { AC: -2 }],
  ["FADD M", { AC: 5, M: -5 }, { AC: w(3 - 48, 0) }, [34]],
  ["FADD.U M", { AC: 5, M: -5 }, { AC: w(3, 0) }],
  ["FADD.U M", { AC: 0.75, M: 0.5 }, { AC: w(0, HALF / 2) }, [30]],
  ["FADD M", { AC: w(49, 0), M: 0.5 }, { AC: w(1, 0) }, [34, 35]],
  ["FAUG M", { AC: 1, M: -3 }, { AC: w(2 - 48, 0) }],
  ["FAUG M", { AC: 1, M: -1 }, { AC: w(1 - 48, 0) }, [34]],
  ["FAUG M", { AC: -3, M: 1 }, { AC: -2 }],
  ["FIAUG M", { AC: 1, M: -3 }, { AC: -2 }],
  ["FIAUG.N M", { AC: 3, M: 1 }, { AC: w(2 - 48, 0) }],
  ["FMAG M", { AC: 1, M: -3 }, { AC: -2 }],
  ["FMAG M", { AC: -1, M: 3 }, { AC: -4 }],
  ["FMAG M", { AC: -1, M: -3 }, { AC: 2 }],
  ["FADDM M", { AC: 1, M: float(2) | 5n }, { AC: 1, M: float(3) | 5n }],
  ["FMAGM M", { AC: -1, M: 3 }, { AC: -1, M: -4 }],
  ["FADDD M", { AC: 0.5, LOW: w(0, 1), M: w(-48, HALF) }, { AC: 0.5, LOW: w(-48, HALF + 1) }],
  ["FMAGD M", { AC: -0.5, LOW: w(0, 1), M: w(-48, HALF) }, { AC: -0.5, LOW: w(-48, -HALF - 1) }],
  ["FADDF M", { AC: 8, M: 0.75 }, { AC: 20 }],
  ["FADDF.U M", { AC: 8, M: 0.75 }, { AC: w(4, HALF / 2) }, [34]],
  ["FLOAD M", { AC: 3n, LOW: 7, M: w(2, HALF / 2) | 4n }, { AC: float(1) | 3n, LOW: 7 }],
  ["FLOAD.UN M", { M: w(2, 1) }, { AC: w(2, -1) }],
  ["FLOADD M", { LOW: 7, M: 1 }, { AC: 1, LOW: w(-47, 0) }],
  ["FLOADF M", { AC: 3n, M: float(1) | 4n }, { AC: float(1) | 4n }],
  ["FLOADMR.N M", { AC: 3, M: w(2, HALF / 2) }, { AC: 3, MR: -1 }],
  ["FSTORE.N M", { AC: w(2, HALF / 2) | 6n }, { AC: w(2, HALF / 2) | 6n, M: float(-1) | 6n }],
  ["FSTLOW M", { AC: -1, LOW: w(0, 1) }, { M: w(1 - 48 - 47, -HALF) }],
  ["FSTLOW.U M", { AC: 1, LOW: w(0, 1) }, { M: w(1 - 48, 1) }],
  ["FSTMR M", { MR: w(2, HALF / 2) }, { M: 1 }],
  ["FSTMR.U M", { MR: w(2, 1) | 7n }, { M: w(2, 1) | 7n }],
  ["FROOT M", { AC: 9, LOW: 7 }, { AC: 3, LOW: 0, M: 3 }],
  ["FROOT M", { AC: -16 }, { M: -4 }, [33]],
  ["FROUND.N M", { AC: w(0, FULL), LOW: w(0, HALF) }, { AC: 1, LOW: 0, M: -1 }],
  ["FROUND M", { AC: 1, LOW: w(0, HALF - 1) }, { M: 1 }],
  ["FROUND.U M", { AC: w(5, FULL), LOW: w(0, HALF) }, { AC: w(5, 0), M: w(5, 0) }, [30]],
  ["FBORROW M", { AC: w(10, -HALF - 5), LOW: 7 }, { AC: w(10 - 47, -HALF), LOW: 0, M: w(10, -HALF - 4) }],
  ["FBORROW M", { AC: w(10, 0) }, { AC: w(10, 0), M: w(10, 0) }],
  ["FMUL M", { AC: 3, LOW: 7, M: -4 }, { AC: -12, LOW: 7 }],
  ["FMUL.U M", { AC: 1, M: 1 }, { AC: w(2, HALF / 2) }],
  ["FMUL M", { AC: w(600, HALF), M: w(601, HALF) }, { AC: w(1200, HALF) }],
  ["FMUL M", { AC: w(1500, HALF), M: w(1500, HALF) }, {}, [36]],
  ["FMUL M", { AC: w(-1500, HALF), M: w(-1500, HALF) }, {}, [41]],
  ["FMULD M", { AC: w(0, FULL), M: w(0, FULL) }, { AC: w(0, FULL - 1), LOW: w(-48, 1) }],
  ["FCUM.N M", { AC: 20, MR: 3, M: 4 }, { AC: 8, MR: 3 }],
  ["FDIV M", { AC: 1, M: 3 }, { AC: w(-1, 0xaaaaaaaaaaab) }],
  ["FDIV M", { AC: 5, M: w(9, 0) }, { AC: 5 }, [32]],
  ["FDIV.U M", { AC: 1, M: w(4, HALF / 8) }, { AC: 1, LZC: 3n, AOC: 3n }, [30]],
  ["FDIV.U M", { AC: w(4, HALF / 8), M: 1 }, { AC: 1, LZC: 0x83n, AOC: 0n }],
  ["FDIVD M", { AC: -1, M: 3 }, { AC: w(-1, -0xaaaaaaaaaaaa), MR: w(1 - 48, -HALF) }],
  ["FIDIV.N M", { AC: 4, M: 3 }, { AC: -0.75 }],
  ["FSHIFT -49", { AC: w(0, 6) }, { AC: 0, LOW: w(-48, 3) }],
  ["FSHIFT.N -1", { AC: w(0, HALF + 1), LOW: w(0, HALF) }, { AC: w(0, 3) }, [31]],
  ["FADDE M", { AC: 3, M: -0.125 }, { AC: 0.75 }],
  ["FADDEI.N 2", { AC: 3 }, { AC: 0.75 }],
  ["FCOMP M", { AC: 3, M: 4 }, { AC: 3 }],
];

const perform = (text, before) => load(`${text}|M: BSS 1`, MARCH_1958).set(words(before)).run(1);
const lit = (after, from, to) =>
  Array.from({ length: to - from + 1 }, (_, n) => from + n).filter((n) => after.on(n + 1));

it.each(ROWS.map(([text, before, wanted, indicators = []]) => [text, before, wanted, indicators]))(
  "%s (row %#)",
  (text, before, wanted, indicators) => {
    const after = perform(text, before);
    expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, after.word(name)]))).toEqual(words(wanted));
    expect(lit(after, 30, 41)).toEqual(indicators);
  },
);

it("has a row for each of the 29 operations", () => {
  const names = OPERATIONS.filter(({ family }) => family === "sigma").map(({ mnemonic }) => mnemonic);
  expect(new Set(ROWS.map(([text]) => /^\w+/.exec(text)[0]))).toEqual(new Set(names));
  expect(names).toHaveLength(29);
});

it.each([
  ["FCOMP", 3, 4, 61],
  ["FCOMP", -3, -4, 63],
  ["FCOMP", -3, 0.1, 61],
  ["FCOMP", 0.1, 0.01, 63],
  ["FCOMP.N", 3, -3, 62],
  ["FCOMP", w(9, 1), 1, 61],
  ["FCOMP.U", w(9, 1), 1, 63],
])("%s of %s and %s sets %d", (name, AC, M, indicator) => {
  expect(lit(perform(`${name} M`, { AC, M }), 61, 63)).toEqual([indicator]);
});

it("shows an operand's flags and the result's sign", () => {
  expect(lit(perform("FLOAD M", { M: float(-2) | 5n }), 27, 63)).toEqual([27, 29, 57, 60]);
  expect([0, 2].map((M) => lit(perform("FLOAD M", { M }), 27, 63))).toEqual([[58], [59]]);
});

it("ends a third in 1011, where July 1957 truncates to 1010", () => {
  const lastBits = (configuration) =>
    (load("D,L T,,U|U: FLOAT 1|T: FLOAT 3", configuration).run(1).word("AC") >> 4n) & 15n;
  expect([lastBits(MARCH_1958), lastBits({})]).toEqual([0b1011n, 0b1010n]);
});

it("borrows without changing the sum", () => {
  const after = perform("FBORROW M", { AC: 1234.5 });
  expect(after.real("AC") + after.real("M")).toBe(1234.5);
});
