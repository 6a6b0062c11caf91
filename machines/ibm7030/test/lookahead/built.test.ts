// The machine as built, against IBM's figures. T5-T7 set the model's constants; T8-T10 had no part in that.
import { describe, expect, it } from "vitest";
import { Bus } from "../../src/lookahead/bus.js";
import { programs } from "../../src/lookahead/kernels.js";
import { BUS, Ledger, WORK } from "../../src/lookahead/ledger.js";
import { parametersOf } from "../../src/lookahead/parameters.js";
import { cause, finished, loaded, MEASURED, repeated } from "./support.js";

const BUILT = { timing: "built" };
const counts = (computer) => computer.machine.timing.report().counts;
const DATA = ["SLC,32768.0", "A: DD(N),3", "D: DD(N),4", "T: DD(N),2", "R: DD(N),0", "END,START"];

function busOf(settings) {
  const { parameters } = parametersOf(settings);
  const ledger = new Ledger(parameters);
  ledger.begin(1, 64);
  return { ledger, bus: new Bus(parameters, ledger) };
}

describe.each(["built", "sigma", "simulator"])("hazards with the %s set", (timing) => {
  it("T2: a store into the next instruction is waited for, and the new instruction runs", async () => {
    const program = (target) => [
      "START: LX,$1,NEW",
      `SX,$1,${target}`,
      "OLD: LVI,$2,1.0; BEW,$",
      "NEW: LVI,$2,7.0; BEW,$",
      ...DATA,
    ];
    const [changed, plain] = [await finished(program("OLD"), { timing }), await finished(program("R"), { timing })];
    expect([changed, plain].map((computer) => computer.examine("X2") >> 46n)).toEqual([7n, 1n]);
    const waits = (computer) =>
      computer.machine.timing
        .pipeline(9)
        .events.filter((e) => e.unit === 0 && e.kind === "wait" && e.instruction === 2);
    expect(waits(changed).length).toBe(waits(plain).length + 1);
  });

  it("T2: a word just stored is forwarded to the multiply", async () => {
    const computer = await finished(["START: L,T; +,D; ST,T; *,T; ST,R; BEW,$", "WANTED: DD(N),36", ...DATA], {
      timing,
    });
    expect(computer.examine("R")).toBe(computer.examine("WANTED"));
    expect(counts(computer)).toMatchObject({ "operands fetched": 2, "operands forwarded": 1 });
  });

  it("T3: a cube needs one fetch", async () => {
    const cube = ["START: L,A; *,A; *,A; BEW,$", ...DATA];
    expect(counts(await finished(cube, { timing }))).toMatchObject({ "operands fetched": 1, "operands forwarded": 2 });
    expect(counts(await finished(cube, { timing, forwarding: "none" }))["operands fetched"]).toBe(3);
  });
});

// Cocke and Kolsky, sections III.C.5 and III.C.9.
describe("a wrong guess", () => {
  const timing = "simulator";
  const astray = (...wrongSide) => ["START: L,A; /,D; K,T; BAL,THERE", ...wrongSide, "THERE: BEW,$", ...DATA];
  const wasted = ({ machine }, unit) => {
    const { units, events } = machine.timing.pipeline(9);
    return events.filter((event) => event.kind === "wasted" && units[event.unit].name.startsWith(unit));
  };

  it("drops the fetches whose box was still busy, and those behind them", async () => {
    // The branch is tested soon after its operands come, and A's box is busy for 100 µs.
    const settings = { timing, levels: 8, dataCycle: 100, arithmeticTime: 3 };
    expect(wasted(await finished(astray("L,R"), settings), "data box")).toHaveLength(1);
    expect(wasted(await finished(astray("L,A+4.0; L,R"), settings), "data box")).toHaveLength(0);
  });

  it("forwards on the wrong side too", async () => {
    const computer = await finished(astray("L,R; *,R; *,R"), { timing, levels: 8, arithmeticTime: 10 });
    expect(wasted(computer, "data box")).toHaveLength(1);
  });

  it("leaves nothing to forward", async () => {
    const again = (branch) => [`START: L,A; K,T; ${branch},$+0.32; L,T; BEW,$`, ...DATA];
    const settings = { timing, levels: 16 };
    const [right, wrong] = [await finished(again("BAL"), settings), await finished(again("BAH"), settings)];
    expect([right, wrong].map((computer) => counts(computer)["operands forwarded"])).toEqual([1, 0]);
  });
});

describe("the bus", () => {
  it.each([
    ["sigma", ["data box 1", "data box 3", "data box 2"]],
    ["simulator", ["data box 3", "data box 1", "data box 2"]],
  ])("T4: serves three requests made at once in three slots, by the %s set's priority", (timing, order) => {
    // The first exchange's traffic starts in box 1 and the second's in box 3, so the rates tell which is which.
    const { bus, ledger } = busOf({ timing, exchangeRate: 0.1, diskRate: 0.25 });
    const basicFirst = timing === "sigma";
    bus.trafficWord.set(basicFirst ? [0, 2] : [2, 0]);
    bus.accepted(bus.queueStore(32769, 0, 0));
    expect([...bus.due]).toEqual(basicFirst ? [10_000, 4000] : [4000, 10_000]);
    ledger.note(BUS, WORK, 0, 1);
    const { units, events } = ledger.pipeline(1, 200);
    const boxes = events.filter(({ unit }) => units[unit].name.includes("box"));
    expect(boxes.map(({ unit, from }) => [units[unit].name, from])).toEqual(
      order.map((name, slot) => [name, (slot * 200) / 1000]),
    );
  });

  it("lets a request pass one whose box is busy", () => {
    const { bus } = busOf({ timing: "sigma" });
    expect([32768, 32772, 32769].map((word) => bus.fetch(word, 0, false))).toEqual([1800, 3800, 2000]);
  });

  it.each([
    [32768, 1],
    [1000, 2],
  ])("T6: gives four consecutive words from %i every %i memory cycles", (first, cycles) => {
    const { bus } = busOf(BUILT);
    const arrivals = Array.from({ length: 41 }, (_, at) => bus.fetch(first + at, 0, false));
    expect((arrivals[40] - arrivals[0]) / 10).toBe(2100 * cycles);
  });
});

// Planning a Computer System, figure 14.15.
it.each([
  ["K(N),ONE", 1.5],
  ["*(N),ONE", 2.7],
  ["/(N),ONE", 9.9],
  ["+(BU,16),ONE", 3.6],
  ["*(BU,16),ONE", 10.5],
  ["/(BU,16),ONE", 16.2],
  ["+(DU,20,4),ONE", 5.4],
])("T5: %s keeps the arithmetic unit for %d µs", async (statement, time) => {
  expect((await repeated(statement)).arithmetic).toBeCloseTo(time, 6);
});

it("T5: a floating add with no shifting takes 1.5 µs", async () => {
  expect(cause(await finished(["START: L,A; +,D; BEW,$", ...DATA], BUILT), "arithmetic")).toBeCloseTo(0.9 + 1.5, 6);
});

it.each(MEASURED)("T7: a long run of %s is within 15%% of %d µs each", async (statement, time) => {
  expect(Math.abs((await repeated(statement)).each / time - 1)).toBeLessThan(0.15);
});

it("T8: a product of matrices by load factor and multiply-and-add is within 10% of IBM's 15.5 s", async () => {
  // Five of the hundred rows. The inner loop is the one that Performance Characteristics describes on p. 4-3.
  const computer = await loaded(
    [
      "START: LX,$1,CELLS; L(N),ONE",
      "FILL: ST(N),LEFT($1); CB+,$1,FILL",
      "LX,$1,ROWS",
      "ROW: LX,$4,HUNDRED; SV,$1,TERMS",
      "CELL: LX,$2,TERMS; LV,$3,$4; DL(U),ZERO",
      "TERM: LFT(U),LEFT($2); *+(N),RIGHT($3); V+I,$3,100.0; CB+,$2,TERM",
      "SRD(N),RESULT($4); CB+,$4,CELL",
      "V+I,$1,100.0; CB,$1,ROW; BEW,$",
      "CELLS: XW,0,10500",
      "ROWS: XW,0,5",
      "HUNDRED: XW,0,100",
      "TERMS: XW,0,100",
      "ONE: DD(N),1",
      "ZERO: DD(N),0",
      "SLC,32768.0",
      "LEFT: DR(N),500",
      "RIGHT: DR(N),10000",
      "RESULT: DR(N),100",
      "END,START",
    ],
    BUILT,
  );
  const filled = await computer.run({ limit: 2 + 21_000 });
  const seconds = (20 * ((await computer.run()).microseconds - filled.microseconds)) / 1e6;
  expect(Math.abs(seconds / 15.5 - 1)).toBeLessThan(0.1);
});

it.each(["mesh", "monte-carlo", "reactor", "polynomial", "equations"])(
  "T9: %s is within a factor of two of 2.5 µs an instruction",
  async (name) => {
    const { machine } = await finished(programs.find((program) => program.name === name).source, BUILT);
    const each = machine.microseconds / machine.instructions;
    expect([each > 1.25, each < 5]).toEqual([true, true]);
  },
);

it("T10: keeping data apart from instructions saves a few per cent, as IBM's 6.6% did", async () => {
  const { source } = programs[0];
  const [apart, together] = [await finished(source, BUILT), await finished(source.replace("32768.0", "1024.0"), BUILT)];
  const saved = 1 - apart.machine.microseconds / together.machine.microseconds;
  expect([saved > 0.01, saved < 0.12]).toEqual([true, true]);
});
