import { describe, expect, it } from "vitest";
import { Bench, EARLY, int, real, word } from "./support.js";

const TRAPPING = 0o10000;
const trap = (bit: number) => 0o100000 >> bit;

describe("stops", () => {
  it("HTR obeys field 3, and goes on from M", () => {
    const bench = new Bench().lines("HTR 102, B1+1", "HTR Z", "IF(NZE)HTR Z", "IF(ZER)HTR Z");
    expect(bench.machine.run(9)).toEqual({ reason: "halt", location: 0o100 * 54, message: "HTR at 00100" });
    expect([bench.get("B1"), bench.machine.instructions]).toEqual([1n, 1]);
    expect(bench.machine.run(9)?.location).toBe(0o103 * 54);
  });

  it.each(["DIV a7", "IDV Z", "FDV Z", "FDV 010000000000000001"])("%s is an improper division", (line) => {
    const bench = new Bench().lines(line).set({ U: real("1") });
    expect(bench.machine.run(1)).toMatchObject({
      reason: "fault",
      message: expect.stringMatching(/improper division/),
    });
    expect(
      new Bench()
        .lines(line)
        .set({ U: real("1"), MS1: 1 })
        .machine.run(1),
    ).toBeNull();
  });

  it.each([
    [{}, ["30000", "70000", "11000", "10020", "22000", "43000", "45030", "51000", "60200", "63000"]],
    [EARLY, ["30000", "70000", "23000", "47000", "42300", "63000"]],
  ])("names a code that %o lacks", (configuration, codes) => {
    for (const code of codes) {
      const message = expect.stringContaining(`order ${code} at 00100 is not in the`);
      expect(new Bench(configuration).obey(`01 ${code} 00 4000 00000`)).toMatchObject({ reason: "fault", message });
    }
  });
});

describe("addresses", () => {
  it("runs orders from the T registers", () => {
    const bench = new Bench().set({ T4: word("01 10000 00 4000 00003"), T5: word("01 00000 00 4000 00000"), CC: 4 });
    expect(bench.machine.run(9)?.location).toBe(5 * 54);
    expect(bench.get("U")).toBe(3n);
  });

  it("gives the new U as address 1", () => {
    const bench = new Bench().lines("T4 ADD U").set({ T4: 21, U: 5 });
    bench.machine.run(1);
    expect(bench.get("U")).toBe(42n);
  });

  it("obeys an order that the program has just changed", () => {
    const bench = new Bench().lines(
      "SB1 1",
      "L: CLA a5",
      "ADD T4, U→T4",
      "|Z| ADD→ L",
      "B1 IF(NZE)TRA L, B1-1",
      "HTR Z",
    );
    bench.machine.run(99);
    expect(bench.get("T4")).toBe(11n);
  });

  it("follows a long chain, and can be stopped in an endless one", () => {
    const bench = new Bench().lines("-U ADD *200").set({ U: 1, 300: 9 });
    for (let at = 0o200; at < 0o300; at++) bench.set({ [at.toString(8)]: (at < 0o277 ? 0o40000000 : 0) + at + 1 });
    while (bench.machine.instructions === 0) bench.machine.run(1);
    expect(bench.get("U")).toBe(8n);

    const endless = new Bench().lines("L: CLA *L");
    expect(endless.machine.run(1000)).toBeNull();
    expect([endless.machine.instructions, endless.machine.location]).toEqual([0, 0o100 * 54]);
  });
});

describe("traps", () => {
  function after(line: string, values) {
    const bench = new Bench().lines(line).set({ ML: TRAPPING, T4: 5, ...values });
    bench.machine.run(1);
    return Object.fromEntries(["CC", "PF2", "ML", "U", "B1"].map((name) => [name, Number(bench.get(name))]));
  }
  const LINE = "T4 ADD 200, B1+1";

  it.each([1, 2, 3])("tag %i traps at each of its three times", (tag) => {
    const early = { PF2: 0o101, ML: 0, U: 5, B1: 0 };
    expect(after(LINE, { 200: 1, tag200: tag, TR: trap(tag) })).toEqual({ ...early, CC: [9, 17, 25][tag - 1] });
    const CC = [41, 49, 57][tag - 1];
    expect(after(LINE, { 200: 1, tag100: tag, TR: trap(3 + tag) })).toEqual({ ...early, CC });
    expect(after("T4 ADD *200", { tag200: tag, TR: trap(3 + tag) })).toEqual({ ...early, CC });
    expect(after(LINE, { 200: 1, tag100: tag, TR: trap(6 + tag) | trap(10) })).toEqual({ ...early, CC, U: 6, B1: 1 });
  });

  it("traps to 33 on U's sign and on overflow", () => {
    const cases = [
      [10, { 200: 1 }, { 200: int(-9) }],
      [11, { 200: int(-9) }, { 200: 1 }],
      [12, { IR: 0o4000 }, { IR: 0o2000 }],
      [13, { IR: 0o2000 }, { IR: 0o4000 }],
    ] as const;
    for (const [bit, trapped, spared] of cases) {
      expect(after(LINE, { ...trapped, TR: trap(bit) })).toMatchObject({ CC: 33, B1: 1, ML: 0 });
      expect(after(LINE, { ...spared, TR: trap(bit) })).toMatchObject({ CC: 0o101, ML: TRAPPING });
    }
  });

  it("needs the mode light and the right bit", () => {
    expect(after(LINE, { tag200: 1, TR: 0o77777, ML: 0 }).CC).toBe(0o101);
    expect(after(LINE, { tag200: 1, TR: trap(2) }).CC).toBe(0o101);
  });
});

describe("the repeat mode", () => {
  it("keeps the modified address, and ends when a test succeeds", () => {
    const bench = new Bench().lines("SB1,ERM 2", "Z IF(TG1)SKP 176+B1, B2+1", "HTR Z", "HTR Z").set({ tag206: 1 });
    bench.machine.run(3);
    expect([bench.machine.location / 54, bench.get("CC")]).toEqual([0o101, 0o102n]);
    bench.machine.run(2);
    expect([bench.get("B2"), bench.get("ML"), bench.get("I") & 0o77777n]).toEqual([4n, 0n, 0o206n]);
    expect(bench.machine.run(9)?.location).toBe(0o103 * 54);
  });

  it("ends when the operator puts the light out", () => {
    const bench = new Bench().lines("MLN 20000", "ADD a1", "HTR Z");
    expect(bench.machine.run(11)).toBeNull();
    expect(bench.set({ ML: 0 }).machine.run(9)?.location).toBe(0o102 * 54);
    expect(bench.get("U")).toBe(10n);
  });
});

describe("the console", () => {
  it("locks lights on and off", () => {
    const bench = new Bench().lines("SLF 77777", "SLN 30000", "SLF 77777").set({ SW1: 1, SW2: 2 });
    bench.machine.run(2);
    expect(bench.get("SL")).toBe(0o50000n);
    bench.set({ SW1: 0 }).machine.run(1);
    expect(bench.get("SL")).toBe(0n);
  });

  it("obeys an order typed into I, and types registers", () => {
    const bench = new Bench().set({ CC: 0o200, I: word("00 10000 71 4000 00017") });
    bench.machine.press("OBEY");
    bench.machine.run(1);
    for (const key of ["TYPE-U", "TYPE-B1", "TYPE-CC"]) bench.machine.press(key);
    expect(bench.printed).toBe("000000000000000017\n00017\n00200\n");
  });
});

it("takes the design times: read 10, write 20, add 4, multiply 120", () => {
  const time = (line: string) => {
    const { machine } = new Bench().lines(line).set({ U: 3 });
    machine.run(1);
    return machine.microseconds;
  };
  const overhead = 10 + 1;
  expect(["ADD a200", "ADD 200", "ADD→ 200", "MPY a5"].map(time)).toEqual([4, 14, 34, 120].map((t) => t + overhead));
});
