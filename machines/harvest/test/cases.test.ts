import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { decode, encode, loaded, program, strap, streamed } from "./support.js";

function roman(number) {
  const signs = { M: 1000, CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 };
  const [sign, value] = Object.entries(signs).find(([, worth]) => worth <= number) ?? [];
  return sign ? sign + roman(number - value) : "";
}

async function converter(text) {
  const bench = await loaded(
    program("SSTL, EXIT", "SOURCE(P), A\nLOOKUP, ROMAN\nSINK, C\nSCTR, STEP=LOOKUP", "INCLUDE, ROMAN"),
  );
  bench.put(
    "A",
    [...text].map((character) => " IVXLCDM".indexOf(character)),
  );
  return bench;
}

describe("the acceptance cases", () => {
  it("H1: DCLXXVIII takes the book's nine look-ups, with digits at the third, sixth and ninth", async () => {
    const bench = await converter("DCLXXVIII  ");
    bench.reach("GO");
    const [tables, written] = [[], []];
    for (let step = 0; step < 9; step++) {
      bench.computer.advance(1);
      tables.push(Number.parseInt(plugin.flow.read(bench.machine).units.TAA, 10));
      written.push((bench.value("RADDR") - bench.at("C")) / 8);
    }
    const path = ["FIRST", "D1", "DC1", "L1", "LX1", "LX2", "V1", "V2", "V3"];
    expect(tables).toEqual(
      path.map((name, step) => bench.at(`${name}$ROMAN`) / 64 + " IVXLCDM".indexOf("DCLXXVIII"[step])),
    );
    expect(written).toEqual([0, 0, 1, 1, 1, 2, 2, 2, 4]);
    expect(decode(bench.get("C", 4))).toBe("678 ");
  });

  it("H2: 18 tables can be reached, and hold 82 entries", async () => {
    const { machine, at } = await converter("");
    const tables = new Set([at("ROMAN") / 64]);
    let entries = 0;
    for (const table of tables) {
      const words = Array.from({ length: 9 }, (_, n) => machine.memory.read(table + n)).filter(Boolean);
      entries += words.length;
      for (const word of words) if (word >> 46n) tables.add(Number(word >> 46n));
    }
    expect([tables.size, entries]).toEqual([18, 82]);
  });

  it("H3: one instruction converts 1 to 1000 in 6,601 look-ups", async () => {
    const numbers = Array.from({ length: 1000 }, (_, n) => n + 1);
    const bench = await converter(`${numbers.map(roman).join(" ")}  `);
    bench.reach("GO");
    const before = bench.machine.instructions;
    bench.reach("DONE");
    const expected = `${numbers.join(" ")}  `;
    expect(decode(bench.get("C", expected.length))).toBe(expected);
    expect([
      bench.value("SCTR"),
      bench.machine.stalls,
      bench.machine.instructions - before,
      bench.value("SMODE"),
    ]).toEqual([6601, 6601, 1, 0]);
  });

  it("H4: G gives 71, 9C and C7 for greater, equal and less", async () => {
    const setup = "SOURCE(P), A, COUNT=2\nLEVEL(P), STEP=8, COUNT=3\nSOURCE(Q), B\nSINK, C";
    const bench = await streamed(
      "SBBB, P, Q, LU=P, GROUP=P1, R=G, EXIT",
      setup,
      [5, 1, 4, 4, 4, 3],
      [4, 9, 4, 4, 4, 4],
    );
    expect(bench.get("C", 4)).toEqual([0x71, 0x9c, 0xc7, 0]);
  });

  it("H5: U enabled for l and m is 1 exactly when P is at most Q", async () => {
    const pairs = [0, 1, 127, 128, 255].flatMap((p, _, all) => all.map((q) => [p, q]));
    const setup = "SOURCE(P), A, COUNT=25\nSOURCE(Q), B\nSINK, C, SIZE=1";
    const bench = await streamed(
      "SBBB, P, Q, LU=P, U=LM, R=U, EXIT",
      setup,
      pairs.map(([p]) => p),
      pairs.map(([, q]) => q),
    );
    expect(bench.get("C", 25, 1)).toEqual(pairs.map(([p, q]) => Number(p <= q)));
  });

  it.each([
    ["INSERT", 1, 1, 9],
    ["BOTH", 2, 2, 0],
  ])("H6: when W and X match together with the pair's reaction %s", async (pair, sacc, sctr, inserted) => {
    const setup = `SOURCE(P), A, COUNT=3\nSOURCE(Q), B\nSINK, C\nADJUSTER, WX=${pair}, INSERT=9
      MATCH(W), AT=P, BYTE=1, DO=STEPSACC\nMATCH(X), AT=Q, BYTE=2, DO=STEPSCTR`;
    const bench = await streamed("SBBB, P, Q, EXIT", setup, [1, 0, 1], [0, 2, 2]);
    expect([bench.value("SACC") / 2, bench.value("SCTR"), ...bench.get("C", 2)]).toEqual([sacc, sctr, inserted, 0]);
  });

  it("H7: existence gives the earlier bit, 0 and then 1", async () => {
    const setup = "SOURCE(P), A, COUNT=3\nLOOKUP, B, ACTION=OR\nEXTRACT, 0, LENGTH=1\nSINK, C";
    const bench = await streamed("SBBB, T1=P, R=TEU, EXIT", setup, [3, 3, 6]);
    expect([bench.get("C", 3), bench.get("B", 1)]).toEqual([[0, 1, 0], [0b00010010]]);
  });

  it("H8: SACC sums the weights of pairs, and SCTR counts them", async () => {
    const setup =
      "SOURCE(P), A, COUNT=5\nSOURCE(Q), B\nLOOKUP, WEIGHTS, SHIFT1=5, SHIFT2=4\nEXTRACT, 0, LENGTH=16, SIGNED\nSCTR, STEP=LOOKUP";
    const weights = "WEIGHTS: DD(B,16,1), 1, 20, -300, 4000";
    const bench = await streamed("SBBB, T1=P, T2=Q, SACC=TEU, EXIT", setup, [0, 0, 1, 1, 1], [0, 1, 0, 1, 0], weights);
    expect([bench.value("SACC"), bench.value("SCTR")]).toEqual([2 * (1 + 20 - 300 + 4000 - 300), 5]);
  });

  it.each([
    [[1, 1, 1, 7, 1, 1], 4, 2],
    [[1, 7, 1, 1, 1, 7], 4, 0],
  ])(
    "H9: an adjustment runs Store and Clear, whose skip of -1 resumes the stream over %j",
    async (bytes, stored, left) => {
      const setup = "SOURCE(P), A, COUNT=6\nSINK, C\nSCTR, STEP=BYTE\nMATCH(W), AT=P, BYTE=7, DO=RUN";
      const bench = await streamed("SBBB, R=P, SKIP=1, EXIT\nSSC, B, CLEARSCTR, SKIP=-1", setup, bytes);
      expect([bench.get("B", 4, 16)[3], bench.value("SCTR"), bench.get("C", 7)]).toEqual([stored, left, [...bytes, 0]]);
    },
  );

  it("H10: two levels read a 3 by 4 matrix by columns", async () => {
    const offsets = Array.from({ length: 12 }, (_, n) => 8 * n);
    const bench = await streamed(
      "SBBB, R=P, EXIT",
      "SOURCE(P), A, STEP=32, COUNT=3, RESET\nLEVEL(P), STEP=8, COUNT=4\nSINK, C",
      offsets,
    );
    expect(bench.get("C", 13)).toEqual([0, 32, 64, 8, 40, 72, 16, 48, 80, 24, 56, 88, 0]);
  });

  it("H11: a long stream takes 0.3 µs and one step for each byte", async () => {
    const { machine } = await streamed(
      "SBBB, R=P, EXIT",
      "SOURCE(P), A, COUNT=1000, RESET\nLEVEL(P), COUNT=1000\nSINK, C, STEP=0",
      encode("A"),
    );
    expect(machine.stalls).toBe(1e6);
    expect(machine.microseconds / 1e6).toBeCloseTo(0.3, 3);
  });

  it("H12: 2,048 words clear in under 3.5 µs, and 2^18 in under 1 ms", async () => {
    // The program and the set-up words must be spared, so the two ends of storage are cleared by overlapping blocks.
    const starts = Array.from({ length: 128 }, (_, n) => Math.min(512 + 2048 * n, 2 ** 18 - 64 - 2048));
    const lines = starts.map((word, n) => `C${n}: SCLEAR, ${word}.0, WORDS=2048${n === 127 ? ", EXIT" : ""}`);
    const bench = await loaded(strap(`BES, C0\n${lines.join("\n")}\nDONE: BEW, $`), {});
    const { cells } = bench.machine.memory;
    cells.fill(-1, 2 * 500);
    const times = ["C0", "C1", "DONE"].map(bench.reach);
    expect(times[1] - times[0]).toBeLessThan(3.5);
    expect(times[2] - times[0]).toBeLessThan(1000);
    expect([cells[1023], cells.subarray(1024, -128).some(Boolean)]).toEqual([-1, false]);
  });
});
