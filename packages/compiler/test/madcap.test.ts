import { readFileSync } from "node:fs";
import { createHost } from "@bigiron/host";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate, languages } from "../src/index.js";

const parse = (text) => languages.madcap.parse({ name: "test.mad", text });
const numbersIn = (printed) => printed.replaceAll("E ", "E+").split(/\s+/).filter(Boolean).map(Number);
const rod = readFileSync(new URL("../examples/rod.mad", import.meta.url), "utf8");

function run(text, options = {}) {
  const { module, diagnostics } = parse(`${text}\nend`);
  expect(diagnostics).toEqual([]);
  const { printed, stop } = evaluate(module, { limit: 100_000, ...options });
  expect(stop.reason).toBe("halt");
  return printed;
}

const SCALARS =
  "fixed point--i, j, n\na = 2.0, b = 8.0, c = 5.0, g = 0.5, P = 3.0, Rn = 4.0, α39 = 7.0, ∆ = 1.0, ε = 1.0, i = 7, j = 2\n";

describe("algebra", () => {
  it.each([
    ["ac/b", 1.25],
    ["a/cb", 3.2],
    ["a/(cb)", 0.05],
    ["a/b/c", 0.05],
    ["P x 14 + a x 3 + P × b + P*a", 78],
    ["Rn² + α39 + alpha39", 30],
    ["(a+c)³ - P^2P^3", 100],
    ["((a)²)³", 64],
    ["-a²", -4],
    ["Rn(gth) + a((j+1)th)", 10],
    ["(P x a) (ath)", 36],
    ["Rn²/a√(1-g³-0.625)", 4],
    ["sqrt(b+1) sin(pi/6) + 2cos (π)", -0.5],
    ["log(exp(g)) + 4arctan(1.0)/π + tanh(0.0)", 1.5],
    ["max(a, c, j) - min(b, abs(-P))", 2],
    ["(b - a) x 1/(i - j)", 1.2],
    ["i/j", 3.5],
    ["α39 + 0 Delta + 0ϵ", 7],
    ["a +\n c (b\n - a)", 32],
  ])("%s is %d", (expression, value) => {
    expect(numbersIn(run(`${SCALARS}#1 y = ${expression}, print(y)`))).toEqual([value]);
  });

  it("is fixed point as the defined quantity is", () => {
    expect(run(`${SCALARS}#1 i/j → n, print(n) i+1 -> i n = 1.9a print(i, n, -a)`)).toBe(
      "       3\n       8       3  -2.000000E 00\n",
    );
  });

  it("needs no blanks, and no commas between equations", () => {
    expect(numbersIn(run("fixedpoint-i,I\n#1I=2a=3.0b=2a#2fori=1(1)Ido#3#3ifi>1letb=ab#4print(b)"))).toEqual([18]);
  });

  it("takes x for a letter in a program that defines it", () => {
    expect(numbersIn(run("a = 2.0, x = 3.0\n#1 print(a x a)"))).toEqual([12]);
  });
});

const PROGRAMS = {
  subscripts: [
    `fixed point--i, j, m, f2, P
     R.i for i = -1(1)N are 10 20 30,
       40 50 -60
     i.j for j = 1(1)2 are 3, -1
     P.i for i = 0(2)4 are 0, 1, 2
     A.i,j for i = 1(1)2, j = -1(1)1 are 1 2 3 4 5 6
     N = 4, i = 2, j = 1, m = -1
     #1 print(R.i, R.i.j, R.i.(j+1), R.(P.i+1), R.(2j), R.m, R.4)
        print(A.i,j, A.(i-1),(2j-3), A.j,0, max(R.j), min(A.i,j))
        A.i,m = 0.5, print(all A.i,j, all P.i, all i.j)`,
    [40, 50, 10, 40, 40, 10, -60, 6, 1, 2, 50, 1, 1, 2, 3, 0.5, 5, 6, 0, 1, 2, 3, -1],
  ],
  "a loop goes on after its range": [
    "fixed point--j, J\nJ = 3\n#1 j = 1(1)J do #2\n#2 print(j)\n#3 print(9)",
    [1, 2, 3, 9],
  ],
  "two loops end on one group": [
    `fixed point--i, j, p, J
     p = 2, J = 3
     #1 i = 1(2)4 do #2 thru #3 go #5
     #2 j = 0(p)J do #3
     #3 print(10i + j)
     #4 print(-1)
     #5 print(9)`,
    [10, 12, 30, 32, 9],
  ],
  "a range anywhere on the tape": [
    `fixed point--i
     #14 for i = 0(1)1 do #43 thru #19, go to #15
     #19 print(i+10)
     #43 print(i), go to #19
     #15 print(9)`,
    [0, 10, 1, 11, 9],
  ],
  "a loop as another's last group": [
    "fixed point--i, j\n#1 i = 1(1)2 do #2 go #4\n#2 j = 1(1)i do #3\n#3 print(10i+j)\n#4 print(9)",
    [11, 21, 22, 9],
  ],
  "thru and then": [
    `fixed point--j, m
     m = 2, j = 3
     #1 go to #25 thru #27, then #2
     #2 if j = 2 m - 1 go to #27 thru #27, then #4
     #4 print(4)
     #25 print(25)
     #27 print(27)
     #28 print(28)`,
    [25, 27, 27, 4, 25, 27, 28],
  ],
  "till, inf, let and the stepping entry": [
    `fixed point--i, n
     A.i for i = 1(1)3 are 19.6, 16.2, 12.3
     A = 17.0
     #14 i = 1(1)till A > A.i
     #15 print(i)
     #29 n = 0(1)inf do #30 thru #90
     #30 if n = 1 go #29+
         if n = 3 let d = 5.0, X = -d go to #91
     #90 print(n)
     #91 i = 3(-1)1 let A.i = A.i + X go #93
     #92 stop
     #93 print(all A.i)`,
    [2, 0, 2, 14.6, 11.2, 7.3],
  ],
  "loops that were left by a jump start afresh": [
    `fixed point--i, j, n
     #1 i = 1(1)2 do #2 thru #3
     #2 j = 1(1)2 do #3
     #3 n+1 → n, if n = 2 go #1
     #4 print(n)`,
    [6],
  ],
  "floating and variable steps": [
    "fixed point--i, p\np = -2\n#1 t = 0.0(0.1)0.3 let print(t)\n#2 i = 3(p)-1 let print(i)",
    [0, 0.1, 0.2, 0.3, 3, 1, -1],
  ],
  "sense passes over a statement unless its lights are on": [
    "set sense to 1 (2, 4, 5)\nset sense to 0 (4)\nsense (2, 5) print(1)\nsense (2, 4) print(2)\nprint(3)",
    [1, 3],
  ],
};

describe("programs", () => {
  it.each(Object.entries(PROGRAMS))("%s", (_name, [text, expected]) => expect(numbersIn(run(text))).toEqual(expected));

  it("reads numbers one after another, and sees the operator's switches", () => {
    const text =
      "fixed point--k\nR.k for k = 1(1)2\n#1 read (k), read (R.k), print(R.2), read (all R.k)\nsense (3) print(all R.k)";
    expect(numbersIn(run(text, { cards: ["2 1.5, 3", "4"], switches: [3] }))).toEqual([1.5, 3, 4]);
  });

  it.each(["ibm7030", "ibm709", "ibm701", "maniac2", "rice"])("run alike on %s", async (id) => {
    const printed = async (text) => {
      const computer = await createHost().create(id);
      const lines = [];
      computer.onOutput(({ line }) => lines.push(line));
      computer.load(await computer.translate({ name: "test.mad", text }));
      expect((await computer.run({ limit: 5_000_000 })).stop.reason).toBe("halt");
      return numbersIn(lines.join("\n"));
    };
    const near = (values) => values.map((value) => expect.closeTo(value, 3));
    for (const [text, expected] of Object.values(PROGRAMS))
      expect(await printed(`${text}\nend`)).toEqual(near(expected));
    // The exact temperature is 20i + 2i(5 - i).
    expect((await printed(rod)).slice(1)).toEqual(near([0, 28, 52, 72, 88, 100]));
  });
});

describe("faults", () => {
  it.each([
    ["a = b\nend", /^1:5 "b" is never given a value/],
    ["P = 1.0, b = 1.0\n#1 y = P b\nend", /"Pb" is never .* needs its sign/],
    ["#1 y = R.1\nend", /^1:8 "R" needs its range/],
    ["R.i for i = 1(1)3\n#1 R.4 = 1\nend", /subscript 4 is outside the range 1 to 3/],
    ["R.i for i = 1(1)3\n#1 i = 1, R.i = 1\nend", /^2:13 a subscript must be fixed point/],
    ["R.i for i = 1(1)N\nend", /"N" needs a value/],
    ["R.i for i = 1(1)3 are 1 2\nend", /3 elements, but 2/],
    ["#1 go to #2\nend", /there is no group #2/],
    ["#1 go to #1+\nend", /#1 is not a loop/],
    ["#1\n#1\nend", /^2:2 there is already/],
    ["#1 a = 1\ni = 1(1)2 do #1\nend", /a group of its own/],
    ["#1 a = 1\nfixed point--a\nend", /must come before/],
    ["#1 a = (1\nend", /expected "\)"/],
    ["#1 a = Σ\nend", /meaning is not recorded/],
    ["#1 a = 2^4\nend", /P\(gth\)/],
    ["#1 a = 200000\nend", /decimal point/],
    ["#1 sense (15)\nend", /1 to 14/],
    ["#1 a = 1", /the word "end"/],
    ["start at 02C9\nend", /starting address is not used/],
    [`#1 a = ${"(".repeat(500)}\nend`, /nested more than 32/],
    [`#1 a = 1${"+1.0".repeat(400)}\nend`, /at most 300 factors/],
  ])("%#: %j", (text, message) => {
    const [{ line, column, message: found }] = parse(text).diagnostics;
    expect(`${line}:${column} ${found}`).toMatch(message);
  });

  it("answers damaged programs with a module or an error", () => {
    const sources = [rod, ...Object.values(PROGRAMS).map(([text]) => `${text}\nend`)];
    const junk = fc.constantFrom(..."().,#=+-→²√x1iR \n", "", "th)", "do", "let", "go", "thru", "for", "all", "till");
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), junk), { maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(...sources), edits, (source, changes) => {
        const text = changes.reduce((now, [place, cut, piece]) => {
          const at = place % now.length;
          return now.slice(0, at) + piece + now.slice(at + cut);
        }, source);
        const { module, diagnostics } = parse(text);
        if (module) evaluate(module, { limit: 500 });
        return (module === null) === diagnostics.some(({ severity }) => severity === "error");
      }),
      { numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
    );
  });
});
