import { conformanceChecks } from "@bigiron/conformance";
import { createHost } from "@bigiron/host";
import { parseDecimal, ratio } from "@bigiron/word";
import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { assemble, code, float, index, indicators, loaded, set, WORDS } from "./bench.js";

const value = (machine, register) => Number(machine.registers[register].get());

describe("stopping", () => {
  it("takes a wait that nothing will end as a halt, and goes on from its branch address", () => {
    const machine = loaded("NOP;BEW,101.0;Z,200.0;BEW,$", { 200: 1 });
    expect(machine.run(2)).toEqual({ reason: "halt", location: 6432, message: "BEW at 100.32" });
    expect(machine.run(9)?.message).toBe("BEW at 101.32");
    expect([machine.instructions, machine.memory.read(200)]).toEqual([4, 0n]);
  });

  it("mentions an indicator that had no table to interrupt to", () => {
    expect(loaded("B,0;BEW,$").run(9)?.message).toBe("BEW at 100.32, with AD on and no interrupt table");
  });

  it("reports the hang-up of a program that runs into empty storage", () => {
    expect(loaded("NOP").run(9)).toMatchObject({
      reason: "fault",
      message: expect.stringMatching(/^AD .* after 100.32/),
    });
  });

  it("keeps an order for a unit that is not ready, even under EXIC", () => {
    const machine = loaded("EXIC,200.0;BEW,$", {
      200: 420n << 45n,
      210: code("RD,16.32,201.0"),
      201: index(300 * 64, 15),
    });
    for (let tries = 0; tries < 2; tries++) expect(machine.run(9)).toMatchObject({ reason: "device", unit: "reader" });
    expect(machine.location).toBe(6400);
    machine.units.reader.attach({ name: "deck.txt", bytes: new TextEncoder().encode("A\n") });
    expect(machine.run(1000)?.reason).toBe("halt");
    // An A is rows 12 and 1 of the first column.
    expect([machine.memory.read(300) >> 52n, machine.memory.read(200) >> 45n]).toEqual([0x900n, 422n]);
  });
});

describe("the timers", () => {
  it("end a wait when the interval runs out", () => {
    const machine = loaded("SV,$1,1.0;BEW,$", { X1: index(1024 * 32), IA: 500, 504: code("SIC,200.0;BD,210.0") });
    expect(machine.run(4)).toBeNull();
    expect([machine.location, machine.instructions, machine.stalls]).toEqual([210 * 64, 3, 1]);
    expect([value(machine, "IT"), value(machine, "TC"), machine.memory.read(200) >> 45n]).toEqual([0, 1024, 201n]);
    expect(machine.microseconds).toBeCloseTo(1e6 + 6.6);
  });

  it("run while the program does, wrap, and clear the bits between them", () => {
    const machine = loaded("SV,$1,1.0;B,$", { X1: index(-63), TC: 2 ** 36 - 1 });
    machine.run(1);
    expect(machine.memory.read(1)).toBe(0x00003f8f_ffffffffn);
    machine.run(500);
    expect([machine.memory.read(1), machine.registers.IND.get()]).toEqual([
      0xffffe000_00000001n,
      indicators("TS XCZ XVLZ"),
    ]);
  });
});

describe("published times, in microseconds", () => {
  const given = { ACC: float(0.5, 1) << 64n, 200: float(0.5, 1), 201: float(0.5, -11), X1: index(0, 1, 200) };
  const times = {
    "L(N),200": 1.2,
    "+(N),200": 1.5,
    "+(N),201": 2.4,
    "*(N),200": 2.7,
    "/(N),200": 9.9,
    "+(BU,16),200.0": 3.6,
    "+(DU,20,4),200.0": 5.4,
    "L(BU,64),200.0": 7.2,
    "*(BU,16),200.0": 10.5,
    "V+ICR,$1,1": 7.8,
    "CB,$2,200.0": 4.8,
    "BXE,200.0": 2.26,
    "BZAE,200.0": 19.78,
    "TI,4,200.0,300.0": 17.4,
  };
  for (const [statement, time] of Object.entries(times)) {
    it(`${statement} takes ${time}`, () => {
      const machine = loaded(statement, given);
      machine.run(1);
      expect(machine.microseconds).toBeCloseTo(time);
    });
  }
});

describe("attachments", () => {
  it("give an extension the unassigned codes, and steps of its own", () => {
    const state = { left: 0 };
    let cpu;
    const extension = {
      state,
      connect(processor) {
        cpu = processor;
      },
      execute(first) {
        if ((first & 0x1fff) !== 0x1600) return false;
        state.left = first >>> 13;
        cpu.divert();
        return true;
      },
      run() {
        cpu.store(200 + state.left, 0, 7);
        cpu.state.stalls++;
        cpu.state.diverted = --state.left > 0;
        return 1;
      },
    };
    const machine = loaded("DD(BU,32),(16)5600;DD(BU,32),(16)1A00;NOP", {}, { extension });
    machine.run(3);
    expect([201, 202].map((word) => machine.memory.read(word))).toEqual([7n, 7n]);
    expect([machine.location, value(machine, "IND")]).toEqual([6432, 0]);
    machine.run(1);
    expect(machine.registers.IND.get()).toBe(indicators("OP"));
    expect(machine.state.extension).toBe(state);
  });

  it("show a timing model each instruction and address", () => {
    const seen = [];
    const timing = {
      state: {},
      access: (word, write) => seen.push(`${write ? "write" : "read"} ${word}`),
      begin() {},
      branched: () => seen.push("taken"),
      executed: ({ address, next }) => seen.push(`${address}→${next}`),
    };
    const machine = loaded("M+(N),200;B,100.0", {}, { timing });
    machine.run(2);
    expect(seen).toEqual(["read 200", "write 200", "200→201", "taken", "201→200"]);
  });
});

describe("numbers and characters", () => {
  const [real, integer, noisy] = plugin.numbers;

  async function calculate(system, operation, a, b) {
    const computer = await createHost().create("ibm7030", { memoryWords: WORDS });
    computer.load(computer.assemble(system.calculation(operation)));
    computer.deposit("A", system.encode(parseDecimal(a)));
    computer.deposit("B", system.encode(parseDecimal(b)));
    expect((await computer.run({ limit: 100 })).stop.reason).toBe("halt");
    return system.decode(computer.examine("RESULT"));
  }

  it("lays words out as the manual does", () => {
    expect([real.encode(ratio(-3n, 16n)), real.encode(ratio(0n))]).toEqual([
      0x005c0000_00000008n,
      0x80100000_00000000n,
    ]);
    expect([real.encode(ratio(2n ** 1023n)), real.decode(1n << 63n), integer.encode(ratio(2n ** 60n))]).toEqual([
      null,
      null,
      null,
    ]);
    expect([plugin.characters.encode("Aa0"), plugin.characters.encode("é")]).toEqual([0x2d2c6000_00000000n, null]);
  });

  it("calculates in each system", async () => {
    for (const [operation, answer] of Object.entries({ add: -9n, subtract: -15n, multiply: -36n, divide: -4n }))
      for (const system of [real, integer])
        expect(await calculate(system, operation, "-12", "3")).toEqual(ratio(answer));
    expect(await calculate(noisy, "subtract", "0.75", "0.5")).toEqual(ratio(2n ** 47n + 1n, 2n ** 49n));
  });
});

describe("conformance", () => {
  const scenario = (name, statements, given) => ({
    configuration: { memoryWords: WORDS },
    name,
    prepare(computer) {
      computer.load(assemble(statements));
      set(computer.machine, given);
    },
  });
  const ticking = { X1: index(2 * 32), IA: 500, 504: code("SIC,200.0;BD,100.0") };
  const options = {
    configuration: { memoryWords: WORDS },
    scenarios: [
      scenario("timer interrupts in a loop of EX", "SV,$1,1.0;BE,$+0.32;EX,210.0;B,$-0.32", {
        ...ticking,
        210: code("M+1(BU,9),201.0"),
      }),
    ],
    endless: [
      scenario("an EX of itself", "EX,$;B,100.0", { IA: 500, 517: code("NOP") }),
      scenario("an LVE of itself", "LVE,$1,$;B,100.0", {}),
      scenario("a wait for the timer", "SV,$1,1.0;BEW,$", ticking),
      scenario("an interrupt that causes itself", "BE,0", { IA: 500 }),
    ],
  };
  // The least storage keeps the kit's many copies and comparisons quick.
  const examples = plugin.examples.map((example) => ({
    ...example,
    configuration: { ...example.configuration, memoryWords: WORDS },
  }));
  const small = { ...plugin, manifest: { ...plugin.manifest, id: "ibm7030-small" }, examples };
  for (const { name, run } of conformanceChecks(small, options)) it(name, run);
});
