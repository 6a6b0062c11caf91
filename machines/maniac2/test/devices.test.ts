import { describe, expect, it } from "vitest";
import { bench } from "./support.js";

describe("paper tape and the Flexowriter", () => {
  it("reads hexads and words, passing frames with a seventh hole", () => {
    const maniac = bench().set({ "@100": "FFFFFFFFFFFF" }).attach("reader", "{177}Z0123 45{105}6789ab\n");
    maniac.perform("900100");
    maniac.perform("910101");
    expect(["@100", "@101"].map(maniac.get)).toEqual(["000000000023", "0123456789AB"]);
  });

  it("names a frame that is no tetrad", () => {
    expect(bench().attach("reader", "012X").perform("910100").message).toMatch(/frame 4 .* "X"/);
  });

  it("punches and types", () => {
    const maniac = bench().set({ "@100": "0123456789E3" }).attach("punch");
    for (const instruction of ["920100", "930100", "960100", "970000"]) maniac.perform(instruction);
    maniac.set({ FLEXPUNCH: 1 }).perform("960100");
    expect(maniac.contents("punch")).toBe("Z0123456789E30123456789E3");
    expect(maniac.printed()).toBe("0123456789E3\n0123456789E3");
  });

  it.each([
    ["900100", "reader"],
    ["910100", "reader"],
    ["920100", "punch"],
    ["930100", "punch"],
    ["960100", "punch"],
    ["F00100", "tape2"],
    ["F61001", "tape1"],
  ])("%s waits for %s, with nothing changed", (instruction, unit) => {
    const maniac = bench().set({ FLEXPUNCH: 1, "@100": "020200 000001" });
    expect(maniac.perform(instruction)).toMatchObject({ reason: "device", unit });
    const { location, instructions, microseconds } = maniac.machine;
    expect([location, instructions, microseconds]).toEqual([0x10 * 48, 0, 0]);
  });
});

describe("the fast printer", () => {
  it("prints a matrix, borrowing the pathfinder, and spaces", () => {
    const maniac = bench().set({ "@101": "A00000000000", "@112": "400000000000", "@10F": "1" });
    maniac.perform("940100");
    maniac.perform("950000");
    expect(maniac.printed()).toBe(`${"1.1".padEnd(47)}F\n\n`);
    expect(maniac.value("PF")).toBe(0x4010n);
  });

  it("stops at the print after an improper matrix", () => {
    const maniac = bench().set({ "@100": "1", "@101": "1" });
    expect(maniac.perform("940100")).toBeNull();
    expect(maniac.perform("940200").message).toMatch(/fast print stop/);
  });
});

describe("magnetic tape", () => {
  function twoBlocks() {
    const maniac = bench().set({ "@200": "FFFFFFFFFFFF", "@201": "3", "@202": "5" }).attach("tape2");
    maniac.set({ "@100": "020200 000002" }).perform("F00100");
    maniac.set({ "@100": "020201 000002" }).perform("F00100");
    return maniac.set({ "@100": "020300 000002" });
  }

  it("records each block with its sum, at 200 words a second", () => {
    const maniac = twoBlocks();
    expect(maniac.machine.microseconds).toBe(2 * (12 + 3 * 5000));
    maniac.perform("F82FFF");
    maniac.perform("F20100");
    expect(["@300", "@301", "S"].map(maniac.value)).toEqual([0xffffffffffffn, 3n, 2n]);
  });

  it("advances, and calls backwards", () => {
    const maniac = twoBlocks();
    for (const instruction of ["F82002", "F62002", "F40100"]) expect(maniac.perform(instruction)).toBeNull();
    expect(["@300", "@301", "S"].map(maniac.value)).toEqual([3n, 5n, 8n]);
    expect(maniac.perform("F62002").reason).toBe("device");
  });

  it("checks parity on a call", () => {
    const bytes = twoBlocks().machine.units.tape2.contents("simh");
    bytes[4 + 9] ^= 1;
    const maniac = bench().set({ "@100": "010300 000002" }).attach("tape1", bytes, { format: "simh" });
    expect(maniac.perform("F20100").message).toMatch(/parity check stop/);
    expect(["TILT", "PCR"].map(maniac.value)).toEqual([1n, 0x301n]);
  });
});
