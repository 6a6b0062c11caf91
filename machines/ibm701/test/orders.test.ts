// Each order as Buchholz's Table I describes it, with expected values derived from that table.
import { describe, expect, it } from "vitest";
import { operations } from "../src/instructions.js";
import { loaded, MINUS } from "./support.js";

const NEGATIVE = 1n << 37n;
const P = 1n << 35n;
const ALL = P - 1n;
const HALF = 1n << 18n;

type Registers = Partial<Record<"AC" | "MQ" | "OV" | "Y" | "IC" | "SW3" | "SL2" | "SL4", bigint>>;

/** The order is at 0 and Y is the word at 100. */
const cases: [order: string, before: Registers, after: Registers][] = [
  ["TR 50", {}, { IC: 50n }],
  ["TR OV 50", { OV: 1n }, { IC: 50n, OV: 0n }],
  ["TR OV 50", { AC: P }, { IC: 1n }],
  ["TR + 50", { AC: 0n }, { IC: 50n }],
  ["TR + 50", { AC: NEGATIVE }, { IC: 1n }],
  ["TR 0 50", { AC: NEGATIVE }, { IC: 50n }],
  ["TR 0 50", { AC: P }, { IC: 1n }],
  ["NO OP", { AC: 5n }, { AC: 5n, IC: 1n }],
  ["-SUB Y", { AC: 5n, Y: 7n }, { AC: NEGATIVE | 2n }],
  ["-SUB Y", { AC: 7n, Y: 7n }, { AC: 0n }],
  ["-R SUB Y", { AC: P, Y: 7n }, { AC: NEGATIVE | 7n }],
  ["-R SUB Y", { Y: 0n }, { AC: NEGATIVE }],
  ["-SUB AB Y", { AC: 9n, Y: MINUS | 7n }, { AC: 2n }],
  ["-ADD Y", { AC: NEGATIVE | 7n, Y: 7n }, { AC: NEGATIVE }],
  ["-ADD Y", { AC: ALL, Y: 1n }, { AC: P, OV: 1n }],
  ["-ADD Y", { AC: P, Y: MINUS | 1n }, { AC: ALL, OV: 0n }],
  ["ADD Y+1", { AC: 1n, Y: 0o400003n }, { AC: NEGATIVE | (3n * HALF - 1n) }],
  ["-R ADD Y", { AC: P, Y: MINUS | 7n }, { AC: NEGATIVE | 7n }],
  ["R ADD Y", { Y: 3n * HALF + 9n }, { AC: 3n * HALF }],
  ["-R ADD Y+1", { Y: 3n * HALF + 9n }, { AC: 3n * HALF + 9n }],
  ["-ADD AB Y", { AC: 1n, Y: MINUS | 7n }, { AC: 8n }],
  ["-STORE Y", { AC: NEGATIVE | P | 6n }, { Y: MINUS | 6n }],
  ["STORE Y+1", { AC: NEGATIVE | (5n * HALF + 1n), Y: 2n * HALF }, { Y: 2n * HALF + 0o400005n }],
  ["STORE A Y", { AC: NEGATIVE | 0o171234000077n, Y: 0o127777654321n }, { Y: 0o121234654321n }],
  ["EXTR Y", { AC: 0o1414n, Y: MINUS | 0o1212n }, { Y: 0o1010n }],
  ["EXTR Y", { AC: NEGATIVE, Y: MINUS | 1n }, { Y: MINUS }],
  ["-STORE MQ Y", { MQ: MINUS | 9n }, { Y: MINUS | 9n }],
  ["STORE MQ Y", { MQ: 4n * HALF + 1n, Y: 7n }, { Y: 4n * HALF + 7n }],
  ["LOAD MQ Y+1", { MQ: 1n, Y: 7n }, { MQ: 7n * HALF }],
  ["-MPY Y", { MQ: 1n << 34n, Y: MINUS | 7n }, { AC: NEGATIVE | 3n, MQ: MINUS | (1n << 34n) }],
  ["-MPY Y", { MQ: 0n, Y: MINUS | 1n }, { AC: NEGATIVE, MQ: MINUS }],
  ["-MPY R Y", { MQ: 1n << 34n, Y: 7n }, { AC: 4n, MQ: 1n << 34n }],
  ["-DIV Y", { MQ: 7n, Y: MINUS | 2n }, { AC: 1n, MQ: MINUS | 3n }],
  ["-DIV Y", { AC: NEGATIVE, MQ: 7n, Y: 2n }, { AC: NEGATIVE | 1n, MQ: MINUS | 3n }],
  ["ROUND", { AC: NEGATIVE | 4n, MQ: 1n << 34n }, { AC: NEGATIVE | 5n, MQ: 1n << 34n }],
  ["ROUND", { AC: ALL, MQ: 1n << 34n }, { AC: P, OV: 1n }],
  ["L LEFT 2", { AC: 1n, MQ: MINUS | (1n << 34n) | 1n }, { AC: NEGATIVE | 6n, MQ: MINUS | 4n }],
  ["L LEFT 0", { AC: 2n * P, MQ: MINUS }, { AC: NEGATIVE | (2n * P), OV: 0n }],
  ["L RIGHT 1", { AC: NEGATIVE | 3n, MQ: 2n }, { AC: NEGATIVE | 1n, MQ: MINUS | (1n << 34n) | 1n }],
  ["A LEFT 200", { AC: NEGATIVE | 1n }, { AC: NEGATIVE, OV: 1n }],
  ["A LEFT 1", { AC: P }, { AC: 2n * P, OV: 0n }],
  ["A RIGHT 35", { AC: 3n * P }, { AC: 3n }],
  ["A RIGHT 64", { AC: 5n }, { AC: 0n }],
  ["SENSE 71", { SW3: 1n }, { IC: 2n }],
  ["SENSE 71", {}, { IC: 1n }],
  ["SENSE 66", {}, { SL2: 1n, SL4: 0n, IC: 1n }],
  ["SENSE 64", { SL2: 1n, SL4: 1n }, { SL2: 0n, SL4: 0n }],
];

describe("the orders", () => {
  it("number 33, with codes 0 to 31", () => {
    expect(operations).toHaveLength(33);
    expect(new Set(operations.map(({ code }) => code)).size).toBe(32);
  });

  for (const [index, [order, before, after]] of cases.entries()) {
    it(`${order} (case ${index})`, async () => {
      const computer = await loaded(`${order} | ORG 100 | Y: WORDS 1`);
      for (const [name, value] of Object.entries(before)) computer.deposit(name, value);
      expect(computer.advance(1)).toBeNull();
      expect(Object.fromEntries(Object.keys(after).map((name) => [name, computer.examine(name)]))).toEqual(after);
    });
  }

  it("STOP halts, and START goes on at its address", async () => {
    const computer = await loaded("STOP 2 | STOP 1 | STOP 4095");
    expect(await computer.go()).toMatchObject({ reason: "halt", address: 0, message: "STOP 2 at 0" });
    expect(await computer.go()).toMatchObject({ address: 2 });
    expect(computer.machine.instructions).toBe(2);
  });

  it("wrap from the end of storage to its start", async () => {
    const computer = await loaded("ORG 4095 | NO OP | ORG 0 | STOP");
    expect(await computer.go()).toMatchObject({ address: 0 });
  });
});

describe("the divide check", () => {
  const program = "-R ADD Y | -LOAD MQ Z | -DIV Y | STOP | Y: FULL 10 | Z: FULL 25";

  it("stops on a divisor that only equals the accumulator, and changes nothing", async () => {
    const computer = await loaded(program);
    expect(await computer.go()).toMatchObject({
      reason: "fault",
      address: 2,
      message: expect.stringMatching(/divide check/),
    });
    expect(["AC", "MQ", "DIVCHECK"].map((name) => computer.examine(name))).toEqual([10n, 25n, 1n]);
    expect(await computer.go()).toMatchObject({ reason: "halt", address: 3 });
    expect(computer.examine("DIVCHECK")).toBe(0n);
  });

  it("can be set to let that quotient spill into the sign", async () => {
    const computer = await loaded(program, { equalDivisor: "spill" });
    expect(await computer.go()).toMatchObject({ reason: "halt" });
    expect([computer.examine("AC"), computer.examine("MQ"), computer.machine.instructions]).toEqual([
      5n,
      MINUS | 2n,
      4,
    ]);
    expect(await (await loaded("-DIV 100", { equalDivisor: "spill" })).go()).toMatchObject({ reason: "fault" });
  });
});

describe("time, in microseconds", () => {
  async function times(source: string, count: number) {
    const computer = await loaded(`${source} | ORG 100 | Y: FULL 9`);
    return Array.from({ length: count }, () => {
      const before = computer.machine.microseconds;
      computer.advance(1);
      return computer.machine.microseconds - before;
    });
  }

  it("is Table I's, shortened after a multiply or divide", async () => {
    const orders = "TR *+1 | ADD Y | STORE 200 | LOAD MQ Y | ROUND | SENSE 64";
    expect(await times(orders, 6)).toEqual([48, 60, 60, 60, 48, 48]);
    expect(await times(`-DIV Y | ${orders} | MPY R Y`, 8)).toEqual([456, 24, 36, 24, 24, 24, 24, 456]);
  });

  it("is short for just twelve orders", async () => {
    expect((await times(`MPY Y${" | NO OP".repeat(13)}`, 14)).slice(-2)).toEqual([24, 48]);
  });

  it("grows with a shift by a cycle for eight places", async () => {
    expect(await times("A LEFT 24 | L LEFT 25 | L RIGHT 255 | MPY Y | A RIGHT 8 | A RIGHT 9", 6)).toEqual([
      48, 60, 396, 456, 24, 36,
    ]);
  });
});

describe("the console", () => {
  it("examines and deposits a half word without touching the other", async () => {
    const computer = await loaded("LEFT: HALF 1 | RIGHT: HALF -2");
    expect([computer.examine("LEFT"), computer.examine("RIGHT"), computer.examine(1)]).toEqual([
      1n,
      0o400002n,
      0o400002n,
    ]);
    computer.deposit("LEFT", 7);
    expect(computer.dump(0)).toEqual([0o000007400002n]);
    computer.deposit("1", 5);
    computer.deposit("0/18", 6);
    expect(computer.dump(0)).toEqual([0o000006000005n]);
  });

  it("reports the stop of an order from the entry keys", async () => {
    const computer = await loaded();
    computer.deposit("ORDERKEYS", 18 * 4096 + 9);
    expect(computer.press("ENTER-INSTRUCTION")).toMatchObject({
      reason: "fault",
      message: expect.stringMatching(/^DIV 9 from the keys: divide check/),
    });
  });

  it("stores a half word from the entry keys, leaving the counter alone", async () => {
    const computer = await loaded();
    computer.jump(40);
    computer.deposit("MQKEYS", 0o123456);
    computer.press("ENTER-MQ");
    computer.deposit("ORDERKEYS", 14 * 4096 + 9);
    computer.press("ENTER-INSTRUCTION");
    expect([computer.examine(9), computer.examine("IC")]).toEqual([0o123456n, 40n]);
    computer.press("RESET");
    expect([computer.examine(9), computer.examine("IC"), computer.examine("MQ")]).toEqual([0o123456n, 0n, 0n]);
    computer.press("CLEAR");
    expect(computer.examine(9)).toBe(0n);
  });
});
