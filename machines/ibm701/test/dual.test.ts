// Dual against its manual. D1-D4 are the manual's own examples; the other numbered cases follow from its text.
import { describe, expect, it } from "vitest";
import { loaded, MINUS } from "./support.js";

/** Interprets the orders from 302, then halts at END. */
function interpreted(orders: string, data = "", library = "DUAL") {
  return loaded(
    `ORG 300 | R ADD * | TR DUAL | ${orders} | +TR END | END: STOP END | R: WORDS 1 | ${data}`,
    {},
    library,
  );
}

const fields = (line: string) => line.trim().split(/\s+/);

it("has every entry, stop and cell at the manual's address", async () => {
  const computer = await loaded("INCLUDE DUAL-TRACE");
  const documented = {
    ...{ COSH: 3026, SINH: 3037, ATANH: 3074, ATAN: 3124, LOG: 3204, EXP: 3268, COS: 3364, SIN: 3369, SQRT: 3472 },
    ...{ FLOAT: 3508, FIX: 3516, PRINT: 3536, ABS: 4016, NEGABS: 4019, NEGATE: 4022 },
    ...{ NOTBELOWONE: 3119, TOOWIDE: 3469, NEGATIVE: 3475, TOOLARGE: 3520, UNDER: 3951, OVER: 3956, DIVIDE: 3990 },
    ...{
      EX: 0o7757,
      FR: 0o7762,
      COUNTER: 0o7452,
      ORDER: 0o7474,
      THRESHOLD: 0o7433,
      TRACECOUNTER: 0o117,
      TRACEORDER: 0o174,
    },
  };
  expect(Object.fromEntries(Object.keys(documented).map((name) => [name, computer.address(`DUAL.${name}`)]))).toEqual(
    documented,
  );
  expect(computer.address("DUAL")).toBe(3876);
  const within = (from: number, to: number) => (half: number) => half >= from && half <= to;
  const halves = computer.names.sourceMap.flatMap(({ location, bits }) => [location / 18, (location + bits) / 18 - 1]);
  expect(halves.filter((half) => !within(52, 209)(half) && !within(3026, 4095)(half))).toEqual([]);
});

describe("constants", () => {
  it.each([
    ["D1", "-.56789123", "-50.56789123", MINUS | 0o145105412435n],
    ["D2", "59.78", "52.59780000", 0o151144113274n],
    ["D3", "-1673330.5", "-57.16733305", MINUS | 0o162253262554n],
  ])("%s: %s is written and printed %s", async (_, number, written, word) => {
    const computer = await loaded(
      `R ADD * | -TR DUAL.PRINT | (1) A | STOP A+2 | STOP | A: FLOAT ${number} | DUAL ${written} | INCLUDE DUAL`,
    );
    await computer.go();
    expect(computer.dump("A", 2)).toEqual([word, word]);
    expect(computer.printed.map((line) => line.trim())).toEqual([written]);
  });
});

describe("printing", () => {
  const call = (perLine: number) =>
    loaded(
      `ORG 500 | R ADD 500 | -TR 3536 | (${perLine}) 1000 | STOP 1012 | STOP | ORG 1000 | FLOAT 1, -2, 3e10, -4e-10, 0, 6, 7, 8 | INCLUDE DUAL`,
    );

  it("D4: makes two lines of three and returns at 504; at four to a line, two more words appear", async () => {
    const [three, four] = [await call(3), await call(4)];
    expect([(await three.go()).address, (await four.go()).address]).toEqual([504, 504]);
    expect(three.printed).toEqual([
      " 51.10000000  -51.20000000   61.30000000",
      "-41.40000000   00.00000000   51.60000000",
    ]);
    expect(four.printed.map(fields)[1]).toEqual(["00.00000000", "51.60000000", "51.70000000", "51.80000000"]);
  });

  it("gives fixed numbers as ten-digit fractions, six to a line, at 150 lines a minute", async () => {
    const numbers = "-.0005978630, .5, -.1234567891, -.9999999999, .99999999997, -.0000000001";
    const computer = await loaded(
      `R ADD * | TR DUAL.PRINT | (6) A | STOP A+120 | STOP | A: FRACTION ${numbers} | INCLUDE DUAL`,
    );
    await computer.go();
    expect(fields(computer.printed[0])).toEqual([
      "-.0005978630",
      ".5000000000",
      "-.1234567891",
      "-.9999999999",
      ".9999999999",
      "-.0000000001",
    ]);
    expect([computer.printed.length, Math.ceil(computer.machine.microseconds / 400_000)]).toEqual([10, 10]);
  });
});

describe("control", () => {
  it("D5: interprets from two orders after the calling sequence", async () => {
    const computer = await loaded(
      "ORG 1354 | R ADD 1354 | TR 3876 | -R SUB A | -STORE MQ A | +STOP | A: FLOAT 2.5 | INCLUDE DUAL",
    );
    await computer.go();
    expect([computer.real("A"), computer.examine("DUAL.COUNTER") % 4096n]).toEqual([-2.5, 1358n]);
  });

  it("D6: stays interpreted past a plus transfer that is not taken, and leaves on one that is", async () => {
    const computer = await interpreted(
      "-LOAD MQ A | +TR 0 END | -ADD A | -STORE R | +TR + OUT",
      "A: FLOAT 2.5 | OUT: STOP",
    );
    expect((await computer.go()).address).toBe(computer.address("OUT"));
    expect([computer.real("R"), computer.printed]).toEqual([5, []]);
  });

  it("follows minus transfers inside the interpreter", async () => {
    const computer = await interpreted(
      "-R SUB A | -TR + END | -ADD A | -TR 0 ON | +TR END | ON: -TR *+2 | +TR END | -R ADD A | -STORE R",
      "A: FLOAT 2.5",
    );
    await computer.go();
    expect(computer.real("R")).toBe(2.5);
  });

  it("halts at 4028 for a minus STOP, and at 3826 for a plus one, which leaves the interpreter", async () => {
    const computer = await interpreted("-STOP *+2 | +TR END | +STOP OUT", "OUT: STOP");
    expect([await computer.go(), await computer.go(), await computer.go()].map(({ address }) => address)).toEqual([
      4028,
      3826,
      computer.address("OUT"),
    ]);
  });

  it.each([2, 17, 19, 25, 31])("halts on code %i, and goes on when the order has been mended", async (code) => {
    const computer = await interpreted(`BAD: -(${code}) 0`);
    expect((await computer.go()).address).toBe(4028 + code);
    computer.deposit("BAD", 0o500000);
    expect((await computer.go()).address).toBe(computer.address("END"));
  });

  it("D7: prints a plus order while switch 1 is up, with the same sum either way", async () => {
    for (const down of [0, 1]) {
      const computer = await interpreted("-R ADD A | +ADD A | -STORE R", "A: FLOAT -2.5");
      computer.deposit("SW1", down);
      await computer.go();
      expect([computer.real("R"), computer.printed.map(fields)]).toEqual([
        -5,
        down ? [] : [["0303", "09", "0310", "-51.50000000"]],
      ]);
    }
  });

  it("calls a user's own function, which returns through DUAL.NORMAL", async () => {
    const computer = await interpreted(
      "-R ADD A | -STORE A TWICE | -STORE R",
      "A: FLOAT -.625 | TWICE: A LEFT 1 | TR DUAL.NORMAL",
    );
    await computer.go();
    expect(computer.real("R")).toBe(-1.25);
  });
});

describe("D8: the stops", () => {
  it.each([
    ["overflow", "-MPY A", 5e30, 3956, 2.5e48, 1],
    ["overflow of a sum", "-ADD A", 7.5e48, 3956, 1.5e48, 1],
    ["underflow", "-MPY A", 5e-30, 3951, 0, 1],
    ["a zero divisor", "-DIV R", 2.5, 3990, 2.5, 0],
    ["the root of -4", "-STORE A 3472", -4, 3475, 2, 0],
    ["arctanh 1", "-STORE A 3074", 1, 3119, 1, 1],
    ["the sine of 1e9", "-STORE A 3369", 1e9, 3469, 1e9, 1],
    ["the cosine of -1e9", "-STORE A 3364", -1e9, 3469, -1e9, 1],
    ["e to the 116", "-STORE A 3268", 116, 3956, null, 1],
    ["e to the -5e20", "-STORE A 3268", -5e20, 3951, 0, 1],
    ["the hyperbolic sine of -500", "-STORE A 3037", -500, 3956, null, 1],
    ["the logarithm of 0", "-STORE A 3204", 0, 3956, -8e48, 1],
    ["fixing 2.5 with a reference of 50", "-STORE A 3516", 2.5, 3520, 2.5, 0],
  ])("%s", async (_, order, argument, stop, result, lines) => {
    const computer = await interpreted(`-R ADD A | ${order} | -STORE R`, `A: FLOAT ${argument}`);
    computer.deposit("SW1", 1);
    expect((await computer.go()).address).toBe(stop);
    expect(computer.examine("DIVCHECK")).toBe(stop === 3990 ? 1n : 0n);
    expect((await computer.go()).address).toBe(computer.address("END"));
    expect(computer.printed.map((line) => fields(line)[0])).toEqual(lines ? ["0303"] : []);
    if (result !== null) expect(Math.abs(computer.real("R") - result)).toBeLessThanOrEqual(Math.abs(result) * 1e-7);
  });
});

describe("values", () => {
  it("D9: x - x is a word of zeros", async () => {
    for (const x of [1, -59.78, 3e-40]) {
      const computer = await interpreted("-R ADD A | -SUB A | -STORE A", `A: FLOAT ${x}`);
      await computer.go();
      expect(computer.examine("A")).toBe(0n);
    }
  });

  it.each([
    ["SIN", 1, 50.84147098],
    ["EXP", 1, 51.27182818],
    ["LOG", 2, 50.69314718],
    ["ATAN", 1, 50.78539816],
    ["SQRT", 2, 51.14142136],
  ])("D10: %s of %i is %f, within 3 in the last place", async (name, argument, written) => {
    const computer = await interpreted(`-R ADD A | +STORE A DUAL.${name}`, `A: FLOAT ${argument}`);
    await computer.go();
    expect(Math.abs(Number(fields(computer.printed[0])[3]) - written)).toBeLessThan(3.5e-8);
  });

  it("keeps 35 bits in the AMQ, and rounds up to the next power of ten on a store", async () => {
    const computer = await interpreted(
      "-R SUB A | -SUB B | -STORE R | -ADD A | -STORE B",
      "A: DUAL 50.999999996 | B: FLOAT 3e-9",
    );
    await computer.go();
    expect(computer.examine("R")).toBe(MINUS | (51n << 28n) | 26843546n);
    expect(computer.real("B")).toBeCloseTo(-3e-9, 10);
  });

  it.each([
    ["-R ADD A | -ADD B", 0n],
    ["-R SUB A | -SUB B", MINUS],
  ])("stores the greatest number where %s would round up past exponent 99", async (orders, sign) => {
    const greatest = 100n * 2n ** 28n - 1n;
    const computer = await interpreted(`${orders} | -STORE R`, `A: FULL ${greatest} | B: FLOAT 3e40`);
    expect([(await computer.go()).address, computer.examine("R")]).toEqual([computer.address("END"), sign | greatest]);
  });

  it("takes a tenth cut short as normal, even as a divisor", async () => {
    const computer = await interpreted(
      "-R ADD A | -DIV B | -STORE R",
      "A: DUAL 50.999999996 | B: FULL 50*268435456+26843545",
    );
    expect((await computer.go()).reason).toBe("halt");
    expect(computer.real("R")).toBeCloseTo(10, 6);
  });

  it("converts to fixed point and back, by the reference exponent", async () => {
    const orders = "-R ADD A | -STORE A DUAL.FIX | -STORE R | -R ADD F | -STORE A DUAL.FLOAT | -STORE F";
    const computer = await interpreted(orders, "A: FLOAT -62.5 | F: FRACTION .00390625");
    computer.deposit("DUAL.REFERENCE", 53 * 1024);
    await computer.go();
    expect([computer.examine("R"), computer.real("F")]).toEqual([MINUS | (1n << 31n), 3.90625]);
  });
});

describe("time", () => {
  /** In milliseconds, averaged over operands of several sizes and signs. */
  async function timeOf(order: string) {
    const operands = [1.5, -2.75, 31.4, 0.68, -820, 9.9, 0.012];
    const computer = await interpreted(`-R ADD A | ${order}`, "A: FLOAT 7.3 | B: WORDS 1");
    const reach = (location: number) => {
      do computer.advance(1);
      while (computer.examine("IC") !== 3882n || computer.examine("DUAL.COUNTER") % 4096n !== BigInt(location));
      return computer.machine.microseconds;
    };
    const times = operands.map((operand) => {
      computer.deposit("B", computer.assemble(`FLOAT ${operand}`).words[0].value);
      computer.jump(300);
      const before = reach(303);
      return (reach(304) - before) / 1000;
    });
    return times.reduce((sum, time) => sum + time) / times.length;
  }

  it.each([
    ["-ADD B", 2],
    ["-SUB AB B", 2],
    ["-MPY B", 2],
    ["-DIV B", 2],
    ["-R SUB B", 1],
    ["-LOAD MQ B", 1],
    ["-STORE B", 1],
    ["-TR *+1", 1],
    ["-TR + *+1", 1],
  ])("D11: %s takes %i ms, give or take half", async (order, documented) => {
    expect(Math.abs((await timeOf(order)) / documented - 1)).toBeLessThanOrEqual(0.5);
  });

  // The manual's ratio needs most of the fixed-point time to go on addresses, so these are worked out from subscripts.
  it("D12: a general matrix product takes three times as long as in fixed point, give or take half", async () => {
    const address = (row: string, column: string, base: string, uses: string[]) =>
      `LOAD MQ ${row} | MPY N | L LEFT 17 | ADD ${column} | A LEFT 1 | ADD ${base}${uses.map((use) => ` | STORE A ${use}`).join("")}`;
    const count = (index: string) =>
      `R ADD ${index} | ADD ONE | STORE ${index} | SUB N | TR + *+2 | TR TERM | STORE ${index}`;
    async function product(term: string, constant: string) {
      const elements = `${constant} ${Array(36).fill(0.25)}`;
      const computer = await loaded(
        [
          `TERM: ${address("I", "K", "KA", ["A1"])} | ${address("K", "J", "KB", ["B1"])} | ${address("I", "J", "KC", ["C1", "C2"])}`,
          `${term} | ${count("K")} | ${count("J")} | ${count("I")} | STOP`,
          "I: HALF 0 | J: HALF 0 | K: HALF 0 | N: HALF 6 | ONE: HALF 1 | KA: HALF A | KB: HALF B | KC: HALF C",
          `A: ${elements} | B: ${elements} | C: WORDS 36 | INCLUDE DUAL`,
        ].join(" | "),
      );
      await computer.go();
      return computer;
    }
    const fixed = await product("A1: -LOAD MQ 0 | B1: -MPY R 0 | C1: -ADD 0 | C2: -STORE 0", "FRACTION");
    const floating = await product(
      "R ADD * | TR DUAL | A1: -LOAD MQ 0 | B1: -MPY 0 | C1: -ADD 0 | C2: -STORE 0 | +TR *+1",
      "FLOAT",
    );
    expect([fixed.dump("C+70")[0], floating.real("C+70")]).toEqual([3n << 32n, 0.375]);
    expect(Math.abs(floating.machine.microseconds / fixed.machine.microseconds / 3 - 1)).toBeLessThanOrEqual(0.5);
  });
});

describe("tracing", () => {
  const loop = "-R ADD A | AGAIN: -SUB B | -TR + AGAIN | -STORE R";
  const data = "A: FLOAT 3.75 | B: FLOAT 2.5";

  it("D13: prints each interpreted order above the threshold but a transfer that is taken", async () => {
    const computer = await interpreted(loop, data, "DUAL-TRACE");
    computer.deposit("SW2", 1);
    computer.deposit("DUAL.THRESHOLD", 10 * 4096 + 302);
    await computer.go();
    expect(computer.printed.map((line) => fields(line).slice(0, 4).join(" "))).toEqual([
      "0303 -05 0312 51.12500000",
      "0303 -05 0312 -51.12500000",
      "0304 -03 0303 -51.12500000",
      "0305 -12 0308 -51.12500000",
    ]);
    expect(fields(computer.printed[0])[4]).toBe("51.25000000");
  });

  it("prints nothing with the switches up", async () => {
    const computer = await interpreted(loop, data, "DUAL-TRACE");
    await computer.go();
    expect([computer.printed, computer.real("R")]).toEqual([[], -1.25]);
  });

  async function traced(orders: string, down: number) {
    const computer = await loaded(
      `INCLUDE DUAL-TRACE | ORG 300 | R ADD * | TR DUAL | +TR *+1 | ${orders} | ORG 400 | H: FRACTION .75, -.5 | R: WORDS 3`,
    );
    computer.deposit("SW3", down);
    return computer;
  }

  it("shows machine orders with overflow, the overflow bits, both registers and the operand", async () => {
    const computer = await traced(
      "TR OV *+1 | -LOAD MQ H+2 | -R ADD H | -ADD H | TR 0 0 | TR OV *+1 | SENSE 71 | STOP | STOP *+1 | -STOP",
      1,
    );
    expect([(await computer.go()).address, (await computer.go()).address]).toEqual([68, 103]);
    expect(
      computer.printed
        .filter((line) => Number(line.slice(1, 5)) > 304)
        .map((line) => fields(line).slice(0, 9).join(" ")),
    ).toEqual([
      "0305 -10 0400 24 0000 0 .7500000000 -.5000000000 .7500000000",
      "-0306 -09 0400 16 0000 1 .5000000000 -.5000000000 .7500000000",
      "-0307 04 0000 16 0000 1 .5000000000 -.5000000000 .0000000000",
      expect.stringMatching(/^0309 30 0071 16 0000 1 /),
    ]);
  });

  it("changes no result, and lets input and output run untraced until the next interpreted order", async () => {
    const orders = [
      "-R SUB H | -SUB H | -SUB H | -LOAD MQ H+2 | L RIGHT 3 | -DIV H | -STORE MQ R | -STORE R+2 | WRITE 128 | -COPY R",
      "R ADD * | TR DUAL | +TR *+1 | R ADD H | R ADD * | TR DUAL.PRINT | (2) R | STOP R+4 | DONE: STOP",
    ].join(" | ");
    const [plain, watched] = [await traced(orders, 0), await traced(orders, 1)];
    for (const computer of [plain, watched]) expect((await computer.go()).address).toBe(computer.address("DONE"));
    expect(watched.dump("R", 2)).toEqual(plain.dump("R", 2));
    expect(watched.printed.at(-1)).toBe(plain.printed[0]);
    expect(watched.printed.slice(0, -1).map((line) => Number(line.slice(1, 5)))).toEqual([
      303, 304, 305, 306, 307, 308, 309, 310, 316, 317,
    ]);
  });
});
