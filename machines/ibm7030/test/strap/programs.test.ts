import { createHost } from "@bigiron/host";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeWorkloads } from "../../../../test/support/workloads.js";
import ibm7030 from "../../src/index.js";

const host = createHost();
const create = () => host.create("ibm7030", { memoryWords: 16384 });

async function finish(computer) {
  const lines = [];
  computer.onOutput(({ line }) => lines.push(line));
  const { stop } = await computer.run({ limit: 3_000_000 });
  expect(stop.reason, stop.message).toBe("halt");
  return lines;
}

async function run(text, media = {}) {
  const computer = await create();
  const { program, diagnostics } = ibm7030.assembler.assemble({ name: "test", text }, { configuration: {} });
  expect(diagnostics).toEqual([]);
  computer.load(program);
  for (const [unit, contents] of Object.entries(media)) computer.attach(unit, contents);
  return finish(computer);
}

const example = (name) => ibm7030.examples.find((candidate) => candidate.name === name);
const runExample = (name) => run(example(name).source, example(name).media);
const isPrime = (n) => n > 1 && Array.from({ length: n - 2 }, (_, d) => n % (d + 2)).every(Boolean);
const primesBelow = (limit) => [...Array(limit).keys()].filter(isPrime);

describe("the examples", () => {
  test("hello", async () => {
    expect(await runExample("hello.strap")).toEqual(["Hello from Stretch."]);
  });

  test("primes", async () => {
    const lines = await runExample("primes.strap");
    expect(lines.slice(1, -1).join("")).toBe(
      primesBelow(500)
        .map((n) => String(n).padStart(5))
        .join(""),
    );
    expect(lines.at(-1)).toBe("95 in all");
  });

  test("fibonacci", async () => {
    const terms = [0n, 1n];
    while (terms.length <= 150) terms.push(terms.at(-1) + terms.at(-2));
    const expected = Array.from(
      { length: 15 },
      (_, n) => `${10 * n + 10}`.padStart(3) + `${terms[10 * n + 10]}`.padStart(33),
    );
    expect(await runExample("fibonacci.strap")).toEqual(expected);
  });

  test("noisy mode's disagreement measures the true error", async () => {
    const rows = (await runExample("noisy.strap")).slice(1).map((line) => line.trim().split(/\s+/).map(Number));
    expect(rows.map(([x]) => x)).toEqual([1, 5, 10, 15, 20]);
    expect(rows[0][1]).toBeCloseTo(Math.exp(-1), 11);
    for (const [x, ordinary, noisy] of rows.slice(2)) {
      const ratio = Math.abs(noisy - ordinary) / Math.abs(ordinary - Math.exp(-x));
      expect(Math.abs(Math.log10(ratio))).toBeLessThan(1.5);
    }
  });

  test("interrupts", async () => {
    expect(await runExample("interrupts.strap")).toEqual([
      "    4.0000    5.0000",
      "    0.0000  zero divisor",
      "  -25.0000  i times    2.0000",
      "    2.0000    7.0711",
      "    0.0100  100.0000",
    ]);
  });

  test("reverse", async () => {
    const { source, media } = example("reverse.strap");
    expect(await run(source, media)).toEqual(media.reader.trim().split("\n").reverse());
    expect(await run(source, { ...media, reader: "" })).toEqual([]);
  });

  test("a punched deck boots and prints the same", async () => {
    const computer = await create();
    const program = computer.assemble(example("primes.strap").source);
    const { unit, medium } = ibm7030.assembler.punch(program, computer.configuration);
    computer.attach(unit, medium.bytes);
    computer.boot(unit);
    expect(await finish(computer)).toEqual(await runExample("primes.strap"));
  });
});

describe("the print library", () => {
  /** Each call is statements that load the accumulator, a routine, and a constant that the statements know as #. */
  const print = (calls) =>
    run(
      [
        ...calls.map(
          ([setUp, routine], n) => `\t${setUp.replaceAll("#", `V${n}`)}; LINK; B, ${routine}; LINK; B, PRLINE`,
        ),
        "\tBEW, $",
        ...calls.map(([, , constant = "XW"], n) => `V${n}\t${constant}`),
        "\tINCLUDE, PRINT",
      ].join("\n"),
    );
  const real = (routine, places, value) => [`LI(BU,8), ${places}; ST, PRPLACES; L, #`, routine, `DD(N), ${value}`];

  test("integers and characters", async () => {
    const calls = [
      ["L, #", "PRINT", "DD(B), 0"],
      ["L, #", "PRINT", "DD(B), -0"],
      ["L, #", "PRINT", "DD(B), -1200"],
      ["L, #", "PRINT", "DD(BU), 18446744073709551615"],
      ["L, #", "PRCHAR", "(IQS*)DD(BU),z*"],
      ["LI(BU,8), 6; ST, PRWIDTH; L, #", "PRDEC", "DD(D), -907"],
      ["L, #", "PRDEC", "DD(D), 12345678"],
    ];
    expect(await print(calls)).toEqual(["0", "0", "-1200", "18446744073709551615", "z", "  -907", "12345678"]);
  });

  test("floating values at the edges", async () => {
    const cases = [
      [real("PRREAL", 3, "0"), "0.000E+00"],
      [real("PRREAL", 3, "0X48"), "0.000E+00"],
      [real("PRREAL", 3, "-9.9996"), "-1.000E+01"],
      [real("PRREAL", 0, "1000"), "1E+03"],
      [real("PRREAL", 99, "$PI"), "3.1415926535898E+00"],
      [real("PRREAL", 6, "8.5E307"), "8.500000E+307"],
      [real("PRREAL", 6, "2.5E-307"), "2.500000E-307"],
      [real("PRREAL", 6, "-$INF"), "-INF"],
      [real("PRFIX", 2, "-0.004"), "0.00"],
      [real("PRFIX", 2, "-0.996"), "-1.00"],
      [real("PRFIX", 0, "123456789012345"), "123456789012345"],
      [real("PRFIX", 6, "1E10"), "1.000000E+10"],
      [real("PRFIX", 2, "1E300"), "1.00E+300"],
      [["L(U), #", "PRFIX", "DD(U), 17"], "17.00"],
    ];
    expect(await print(cases.map(([call]) => call))).toEqual(cases.map(([, text]) => text));
  });

  test("floating values are correctly rounded to 14 digits", async () => {
    const value = fc.tuple(
      fc.integer({ min: 2 ** 23, max: 2 ** 24 - 1 }),
      fc.nat(2 ** 24 - 1),
      fc.integer({ min: -900, max: 900 }),
    );
    const samples = fc.sample(value, 25).map(([high, low, exponent]) => [high * 2 ** 24 + low, exponent]);
    const lines = await print(samples.map(([fraction, exponent]) => real("PRREAL", 13, `${fraction}X${exponent}`)));
    const expected = samples.map(([fraction, exponent]) => (fraction * 2 ** (exponent - 48)).toExponential(13));
    expect(lines.map(Number)).toEqual(expected.map(Number));
  });

  test("a long line is folded at 132 characters", async () => {
    const lines = await run(
      `\tLINK; B, PRTEXT; (IQS*)DD(BU),/${"ab".repeat(70)}/*\n\tLINK; B, PRLINE; BEW, $\n\tINCLUDE, PRINT`,
    );
    expect(lines).toEqual(["ab".repeat(66), "ab".repeat(4)]);
  });

  test("a call changes no register but $15", async () => {
    const computer = await create();
    const source = `
\tLX, $1, X; LX, $2, X; LX, $3, X; LX, $4, X; LFT, X; DL, X; D/, X; CM1111(BU,1), $NM; CM1111(BU,1), $LS+1.0
\tLINK; B, KEEP; LINK; B, PRREAL; TI, 14, 7.0, AFTER; BEW, $
KEEP\tTI, 14, 7.0, BEFORE; B, 0($15)
X\tDD(N), -1/3
BEFORE\tDR(N), 14
AFTER\tDR(N), 14
\tINCLUDE, PRINT`;
    computer.load(computer.assemble(source));
    await finish(computer);
    expect(computer.dump("AFTER", 14)).toEqual(computer.dump("BEFORE", 14));
    expect(computer.dump("AFTER", 14)[10]).toBe(computer.examine("X"));
  });
});

describeWorkloads(ibm7030, {
  // Small multiples of 1/4, so that JavaScript's arithmetic and the machine's are both exact.
  real: (at, seed) => (((at * (2 * seed + 3)) % 23) - 11) / 4,
  integer: (value) => BigInt(value) << 4n,
});
