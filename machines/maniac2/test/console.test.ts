import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { bench, translate } from "./support.js";

const at = (word, right = false) => word * 48 + (right ? 24 : 0);

describe("breakpoints", () => {
  const start = (first, switches) =>
    bench().set({ "@10": `${first} FF0000`, "@100": "7", CC: "10", CCS: "4020", ...switches });

  it.each([
    ["240100", { RED: 1 }, /red/],
    ["A40100", { PURPLE: 1, PBA: "10" }, /purple/],
  ])("stops after %s with %j", (instruction, switches, message) => {
    const maniac = start(instruction, switches);
    expect(maniac.run()).toMatchObject({ reason: "halt", location: at(0x10), message: expect.stringMatching(message) });
    expect([maniac.value("U"), maniac.value("CC")]).toEqual([7n, 0x4010n]);
  });

  it.each([
    ["240100", {}],
    ["A40100", { RED: 1, PBA: "10" }],
    ["A40100", { PURPLE: 1, PBA: "11" }],
  ])("passes %s with %j", (instruction, switches) => {
    expect(start(instruction, switches).run().location).toBe(at(0x10, true));
  });

  it.each([
    ["240100", { RED: 2 }],
    ["A40100", { PURPLE: 2, PBA: "10" }],
    ["450011", { RED: 2 }],
    ["440010", { RED: 2 }],
  ])("transfers after %s with %j, setting the pathfinder", (instruction, switches) => {
    const maniac = start(instruction, switches);
    expect(maniac.run().location).toBe(at(0x20, true));
    expect(maniac.value("PF")).toBe(0x4010n);
  });

  it.each(["480030", "4A0030", "1E0001", "390100", "450010", "470010"])("stops instead after %s", (instruction) => {
    expect(start(instruction, { RED: 2 }).run().message).toMatch(/red breakpoint/);
  });
});

describe("manual operation", () => {
  it("fetches in numerical order, and performs what is in I as often as asked", () => {
    const maniac = bench().set({ "@0": "C80100 A80100", "@100": "3", MANUAL: 1 });
    for (const key of ["FETCH", "FETCH", "PERFORM", "PERFORM"]) maniac.machine.press(key);
    expect(["I", "U", "CC"].map(maniac.value)).toEqual([0xa80100n, 6n, 1n]);
  });

  it.each([
    ["FF0000", "halt", /stop order FF/],
    ["A43000", "fault", /illegal address/],
    ["D80100", "fault", /division stop/],
    ["910100", "device", /read stop/],
  ])("reports the stop of %s when it is performed by key", (instruction, reason, message) => {
    const { machine } = bench().set({ I: instruction, MANUAL: 1 });
    expect(machine.press("PERFORM")).toMatchObject({ reason, message: expect.stringMatching(message) });
  });

  it("stops on fetching from an address that does not exist", () => {
    expect(bench().set({ CC: "1800", HALF: 1 }).machine.press("FETCH").message).toMatch(/illegal address/);
  });

  it("steps on Manual, and sets the counter only then", () => {
    const maniac = bench().set({ "@5": "9D0001 9D0002", CCS: "5" });
    maniac.machine.press("SETCC");
    expect(maniac.value("CC")).toBe(0n);
    maniac.set({ MANUAL: 1 }).machine.press("SETCC");
    expect(maniac.run().reason).toBe("halt");
    expect(["SENSE", "SW1", "CC"].map(maniac.value)).toEqual([1n, 1n, 0x4005n]);
  });

  it("takes I and S from the Flexowriter, with a typed record", () => {
    const maniac = bench().set({ MANUAL: 1, FLEX: 2 });
    const type = (text) => [...text].map((digit) => maniac.machine.press(`KEY${digit}`));
    type("F123456789ABC");
    maniac.set({ FLEX: 1 });
    type("BC0200");
    maniac.machine.press("PERFORM");
    expect([maniac.get("@200"), maniac.printed()]).toEqual(["123456789ABC", "F123456789ABCBC0200"]);
    expect(maniac.set({ MANUAL: 0 }).run().message).toMatch(/not at neutral/);
  });

  it("holds at a parity check until the word is written again", () => {
    const maniac = bench().set({ CCS: "123" });
    maniac.machine.press("DROPBIT");
    expect([maniac.run().reason, maniac.run().reason]).toEqual(["fault", "fault"]);
    expect(["TILT", "PCR"].map(maniac.value)).toEqual([1n, 0x123n]);
    expect(maniac.set({ "@123": "0" }).run().reason).toBe("halt");
  });
});

describe("the load switch", () => {
  it("reads to the stop code, and leaves control at the first word", () => {
    const maniac = bench().set({ CCS: "40" }).attach("reader", "A40041 FF0000\n000000 00002A\n~111111111111");
    maniac.machine.boot("reader");
    expect(["CC", "@41", "@42"].map(maniac.value)).toEqual([0x40n, 42n, 0n]);
  });

  it("waits for more tape", () => {
    const maniac = bench().attach("reader", "A40001FF0000 0000");
    maniac.machine.boot("reader");
    expect(maniac.run()).toMatchObject({ reason: "device", unit: "reader" });
    maniac.machine.units.reader.append({ name: "more", bytes: new TextEncoder().encode("00000007~") });
    expect([maniac.run().reason, maniac.value("U")]).toEqual(["halt", 7n]);
  });

  it.each(["", "ORG 100", "INT 5", "Stop"])("boots a punched program that begins with '%s'", (first) => {
    const { program } = translate(`${first}\ngo: m->U =#77\nStop\nEND go`);
    const maniac = bench().attach("reader", plugin.assembler.punch(program, {}).medium.bytes);
    maniac.machine.boot("reader");
    expect([maniac.run().reason, maniac.value("U")]).toEqual(["halt", 77n]);
    for (const { word, value } of program.words) expect(maniac.machine.memory.read(word)).toBe(value);
  });
});
