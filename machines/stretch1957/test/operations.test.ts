// Every operation of July 1957. Expected values follow the memo's formulas.
import { describe, expect, it } from "vitest";
import { OPERATIONS } from "../src/instructions.js";
import { float, floatWord, indexWord, load, MARCH_1958 } from "./support.js";

const covered = new Set();
const cover = (rows) => {
  for (const [text] of rows) covered.add(/^\w+/.exec(text)[0]);
  return rows;
};

describe("arithmetic, with -6 in the accumulator, 7 in its low half and -2 in memory", () => {
  const rows = cover([
    ["A", -8, -2],
    ["S", -4, -2],
    ["M", 12, -2],
    ["D", 3, -2],
    ["L", -2, -2],
    ["ST", -6, -6],
    ["STL", -6, 7],
    ["AV", -4, -2],
    ["SV", -8, -2],
    ["MV", -12, -2],
    ["DV", -3, -2],
    ["LV", 2, -2],
    ["LNV", -2, -2],
    ["LN", 2, -2],
    ["STV", -6, 6],
    ["STNV", -6, -6],
    ["STN", -6, 6],
    ["AM", -6, -8],
    ["SM", -6, -4],
    ["MM", -6, 12],
    ["DM", -6, 3],
    ["AVM", -6, -4],
    ["SVM", -6, -8],
    ["MVM", -6, -12],
    ["DVM", -6, -3],
    ["CHS", -6, 2],
    ["MP", -6, 2],
    ["MN", -6, -2],
  ]);
  const run = (name, ac, m, configuration) =>
    load(`${name} M|M: BSS 1`, configuration)
      .set({ AC: float(ac), LOW: float(7), M: float(m) })
      .run(1);

  it.each(rows)("%s leaves %d and %d", (name, ac, m) => {
    for (const configuration of [{}, MARCH_1958]) {
      const after = run(name, -6, -2, configuration);
      expect([after.real("AC"), after.real("M")]).toEqual([ac, m]);
    }
  });

  it.each([
    ["LV", 2, 2],
    ["LNV", -2, 2],
    ["LN", -2, 2],
    ["STV", 6, 6],
    ["STNV", 6, -6],
    ["STN", 6, -6],
    ["CHS", 6, -2],
    ["MP", 6, 2],
    ["MN", 6, -2],
  ])("%s of positive numbers", (name, ac, m) => {
    const after = run(name, 6, 2);
    expect([after.real("AC"), after.real("M")]).toEqual([ac, m]);
  });

  it.each(
    cover([
      ["LL M", -6, -2],
      ["AE 3", -48, 7],
      ["SE 4", -0.375, 7],
      ["AE @M", -24, 7],
    ]),
  )("%s", (text, ac, low) => {
    const after = load(`${text}|M: FLOAT -2`)
      .set({ AC: float(-6), LOW: float(7) })
      .run(1);
    expect([after.real("AC"), after.real("LOW")]).toEqual([ac, low]);
  });

  it("keeps the tags of a word that it adds to", () => {
    expect(
      load("AM M|M: FLOAT 1 PT4 PT2")
        .set({ AC: float(2) })
        .run(1)
        .word("M"),
    ).toBe(float(3) | (1n << 63n) | 2n);
  });

  it("does not let zero swamp a small number", () => {
    expect(load("L ZERO|A M|A ZERO|M: FLOAT 1E-100").run(3).word("AC")).toBe(float("1E-100"));
  });
});

describe("pre- and post-operations on S, with 10 in the accumulator, 3 at OA and 100 at SA", () => {
  it.each([
    ["S M", 7, 100],
    ["S,T M,,R", 7, 3],
    ["S,L M,,R", 97, 100],
    ["S,S M,,R", 7, 7],
    ["S,LS M,,R", 97, 97],
    ["S,LS M,,@P", 97, 97],
    ["S,S M,,R-5,G(1,13)", 7, 7],
    ["S,S M,,R-3,13", 7, 7],
  ])("%s", (text, ac, r) => {
    const after = load(`${text}|M: FLOAT 3|R: FLOAT 100|P: INDEX R`)
      .set({ AC: float(10), X1: indexWord(2), X13: indexWord(3) })
      .run(1);
    expect([after.real("AC"), after.real("R")]).toEqual([ac, r]);
  });
});

describe("addressing", () => {
  const table = `ORG 2000|T: FLOAT ${Array.from({ length: 40 }, (_, n) => n)}`;
  const registers = { X1: indexWord(1), X2: indexWord(-4), X12: indexWord(16), X16: indexWord(9) };
  it.each([
    ["T,1", 1],
    ["T,X16", 9],
    ["T+5,2", 1],
    ["T,G(1,2,12)", 13],
    ["T,W", 30],
    ["@P", 10],
    ["@P,1", 11],
    ["@Q,1", 26],
  ])("L %s finds word %d", (operand, n) => {
    // Q leads, with the instruction's index, to the word after R, whose address takes Q's index and not its own.
    const text = `L ${operand}|W: INDEX 30|P: L T+10,2|Q: L @R,12|R: L 0|L T+10,G(1,2)|${table}`;
    expect(load(text).set(registers).run(1).real("AC")).toBe(n);
  });

  it("follows chains longer than a step, for both addresses", () => {
    const after = load(`A,S @C,,@C|HALT|C: ${"L @*+1|".repeat(50)}L M|M: FLOAT 2`)
      .set({ AC: float(5) })
      .run();
    expect([after.real("M"), after.machine.instructions, after.machine.stalls > 0]).toEqual([7, 2, true]);
  });

  it("makes a transfer's address direct", () => {
    expect(load("TSL @P,1|P: INDEX 500|INDEX 600").set(registers).run(1).word("IC")).toBe(600n);
  });

  it("transfers on a store to the instruction counter", () => {
    expect(load("L,S P,,IC|P: INDEX 700").run(1).word("IC")).toBe(700n);
  });
});

describe("index operations", () => {
  const RESET = indexWord(77, 8, 9);
  /** Whether it transferred, and the word that register 2 then holds. */
  function perform(name, v, c, second = "3") {
    const after = load(`${name} 500,2,${second}|K: INDEX -1,3|ORG 900|INDEX 77,8,9`)
      .set({ X2: indexWord(v, c, 900) })
      .run(1);
    return [after.word("IC") === 500n, after.word("X2")];
  }
  const kept = (v, c) => indexWord(v, c, 900);

  it.each(
    cover([
      ["TI", 0, kept(4, 0)],
      ["TD", 2, kept(-2, 2)],
      ["TR", 2, RESET],
      ["TIR", 2, kept(4, 2)],
      ["TIR", 0, RESET],
      ["TDR", 2, kept(-2, 2)],
      ["TDR", 0, RESET],
      ["TS", 2, indexWord(-1, 3), "K"],
      ["TI", 2, kept(0, 2), "@K"],
    ]),
  )("%s with a count of %d", (name, c, word, second) => {
    expect(perform(name, 1, c, second)).toEqual([true, word]);
  });

  const relations = { G: (a, b) => a > b, E: (a, b) => a === b, L: (a, b) => a < b };
  const tests = "BCG BCE BCL BVG BVE BVL BVGN BVEN BVLN".split(" ").flatMap((name) => [[name], [`${name}R`]]);
  it.each(cover(tests))("%s", (name) => {
    for (const [v, c] of [
      [-4, 3],
      [-3, 4],
      [-2, 2],
      [2, 4],
      [3, 2],
      [4, 3],
    ]) {
      const met = relations[name[2]](name[1] === "C" ? c : v, name[3] === "N" ? -3 : 3);
      expect(perform(name, v, c)).toEqual([met, met && name.endsWith("R") ? RESET : kept(v, c)]);
    }
  });

  const steps = "IB DB ICB DCB INB DNB ICNB DCNB".split(" ").flatMap((name) => [[name], [`${name}R`]]);
  it.each(cover(steps))("%s", (name) => {
    for (const c of [0, 1, 2, 512, 513]) {
      const left = Math.max(c - 1, 0);
      const word = left === 0 && name.endsWith("R") ? RESET : kept(name[0] === "I" ? 4 : -2, left);
      expect(perform(name, 1, c, name[1] === "C" ? "K" : "3")).toEqual([(left === 0) === name.includes("N"), word]);
    }
  });

  it("resets only those of several registers whose count is zero", () => {
    const after = load("TIR 500,G(1,3),5|ORG 900|INDEX 77,8,9")
      .set({ X1: kept(1, 0), X3: kept(1, 1) })
      .run(1);
    expect([after.word("X1"), after.word("X3")]).toEqual([RESET, kept(6, 1)]);
  });

  it("takes an indirect count, and an indexed Δ", () => {
    const after = load("ICB *+1,2,@P,1|TI 0,3,10,1|P: INDEX K-1|K: INDEX 0,6")
      .set({ X1: indexWord(1) })
      .run(2);
    expect([after.word("X2"), after.word("X3")]).toEqual([indexWord(6), indexWord(11)]);
  });
});

describe("control", () => {
  it.each(
    cover([
      ["TSL 500,,X13", indexWord(-33, 5)],
      ["SEA 3,1,X13", indexWord(-7, 5)],
      ["SEA 13,1,X13", indexWord(3, 5)],
    ]),
  )("%s", (text, word) => {
    expect(
      load(text)
        .set({ X1: indexWord(-10), X13: indexWord(-1, 5) })
        .run(1)
        .word("X13"),
    ).toBe(word);
  });

  it.each(
    cover([
      ["BB 500,,37", true, true],
      ["BB 500,,36", false, true],
      ["BB 500,,BF(30,7)", true, true],
      ["BB 500,,BF(30,6)", false, true],
      ["BB 500,,BF(38,26)", false, true],
      ["BBZ 500,,37", false, true],
      ["BBZ 500,,8", true, true],
      ["BBC 500,,37", true, false],
      ["BBC 500,,8", false, true],
      ["BBZC 500,,37", false, false],
      ["BBZC 500,,8", true, true],
    ]),
  )("%s with only indicator 37 set", (text, taken, stays) => {
    const after = load(text)
      .set({ IND: 1n << 27n })
      .run(1);
    expect([after.word("IC") === 500n, after.on(37)]).toEqual([taken, stays]);
  });

  it.each(cover([["HALT 7"]]))("%s stops, and START goes on", (text) => {
    const { stop, machine } = load(`${text}|HALT`).run();
    expect([stop, machine.run(5).location]).toEqual([
      { reason: "halt", location: 33 * 64, message: "HALT 7" },
      34 * 64,
    ]);
  });
});

describe("masks, connectives and shifts", () => {
  const [A, M, K] = [0xf0f0123456789abcn, 0x0ff0fedcba987654n, 0xff00ff0000ff00ffn];
  it.each(
    cover([
      ["MST", A, (A & K) | (M & ~K), K],
      ["ML", (M & K) | (A & ~K), M, K],
      ["MLC", M & K, M, K],
      ["SWAP", A, K, M],
      ["NA", A & M, M, K],
      ["RA", A | M, M, K],
      ["NS", A, A & M, K],
      ["RS", A, A | M, K],
    ]),
  )("%s", (name, ...words) => {
    expect(["AC", "M", "K"].map(load(`${name} M,,K|M: BSS 1|K: BSS 1`).set({ AC: A, M, K }).run(1).word)).toEqual(
      words,
    );
  });

  it.each(cover([["AL"], ["HAL"], ["LAL"], ["AR"], ["HAR"], ["LAR"]]))("%s", (name) => {
    for (const places of [0, 4, 5, 31, 32, 33, 64, 68, 69, 100, 128, 5000]) {
      const bits = name.length === 2 ? 128 : 64;
      const before = { A: (M << 64n) | A, H: M, L: A }[name[0]];
      const moved = name.endsWith("L") ? before << BigInt(places) : before >> BigInt(places);
      const cut = BigInt.asUintN(bits, moved);
      const after = load(`${name} ${places}`).set({ AC: M, LOW: A }).run(1);
      expect((after.word("AC") << 64n) | after.word("LOW")).toBe(
        { A: cut, H: (cut << 64n) | A, L: (M << 64n) | cut }[name[0]],
      );
      expect(after.on(9)).toBe(name !== "LAL" && cut !== moved);
    }
  });
});

describe("indicators", () => {
  const lit = (after) => Array.from({ length: 27 }, (_, n) => n + 1).filter(after.on);
  it.each([
    ["L ZERO", [1, 16]],
    ["L M|M: FLOAT 2 PT1 PT4", [2, 4, 7, 17]],
    ["L M|M: FLOAT -0.1 PT2", [3, 5, 18]],
    ["L M|M: FLOAT 0.5 PT3", [2, 6, 16]],
    ["D ZERO", [2, 8, 16]],
    ["AE 63", [2, 17]],
    ["AE 64", [2, 10, 17]],
    ["AE 512", [2, 10, 11, 17]],
    ["SE 64", [2, 13, 18]],
    ["SE 512", [2, 13, 14, 18]],
    ["IB 0,1", [2, 16, 19]],
    ["L 40000", [1, 16, 21]],
    ["AE.1 0", [2, 16, 22]],
    ["AE.2 0", [2, 16, 23]],
    ["TI 0,M,1|M: INDEX 0xFFFFF", [2, 16, 27]],
  ])("%s, with a half in the accumulator", (text, numbers) => {
    expect(
      lit(
        load(text)
          .set({ AC: float(0.5) })
          .run(1),
      ),
    ).toEqual(numbers);
  });

  it("shows exponents out of range", () => {
    const square = (exponent) =>
      load("M AC")
        .set({ AC: floatWord(false, exponent, 2 ** 47) })
        .run(1);
    expect([lit(square(600)), lit(square(-600))]).toEqual([
      [2, 10, 11, 12, 17],
      [1, 13, 14, 15, 16],
    ]);
  });

  it("stops on an invalid operation or address", () => {
    const after = load("TSL 500").run();
    expect([after.stop.message, after.on(20)]).toEqual(["invalid operation 0", true]);
    expect(load("ST 40000").run().stop).toEqual({
      reason: "fault",
      location: 33 * 64,
      message: "invalid address 40000: memory ends at 32767",
    });
  });
});

describe("input and output", () => {
  cover([["RD"], ["WR"]]);
  it("waits for a card, prints it, and names a bad one", () => {
    const rig = load("R: RD NUMBER,,M|WR NUMBER,,M|WR LINE|TSL R|M: BSS 1").run();
    expect(rig.stop).toMatchObject({ reason: "device", unit: "reader" });
    rig.machine.units.reader.attach({ name: "cards.txt", bytes: new TextEncoder().encode("-2.5e3\n1,5\n") });
    expect(rig.machine.run(100).message).toBe('card 2: "1,5" is not one decimal number');
    expect(rig.lines).toEqual(["-2500".padStart(20)]);
  });
});

it("leaves no operation of 1957 untested", () => {
  expect(OPERATIONS.filter(({ family, mnemonic }) => family !== "sigma" && !covered.has(mnemonic))).toEqual([]);
  expect(new Set(OPERATIONS.map(({ code }) => code)).size).toBe(OPERATIONS.length);
});
