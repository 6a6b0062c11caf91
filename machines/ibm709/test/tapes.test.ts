import { describe, expect, it } from "vitest";
import { BUFFER, ONES, ORIGIN, rig, word, Y } from "./rig.js";

const SOURCE = 0o2000;
const NUMBERS = { [SOURCE]: [1, 2, 3, 4, 5, 6, 7, 8] };
const BLANK = { tapeA1: "" };

/** Writes the records 1-3, 4-6 and 7-8 and a tape mark, then reads from the start with these commands. */
function reading(commands, program = "") {
  const writer = "WTBA 1; RCHA 400; WEFA 1; REWA 1";
  const data = { ...NUMBERS, 256: "IORP 2000,0,3; IORP 2003,0,3; IOCD 2006,0,2", [Y]: commands };
  const one = rig(`${writer}; RTBA 1; RCHA Y; ${program} TCOA *; SCHA 477; HPR`, data, BLANK);
  one.halt();
  return one;
}

describe("channel commands on tape", () => {
  it.each([
    ["IOCD ignores gaps", "IOCD BUFFER,0,5", [1, 2, 3, 4, 5, 0]],
    ["IOCP goes on within a record", "IOCP BUFFER,0,1; IOCD BUFFER+2,0,3", [1, 0, 2, 3, 4, 0]],
    ["IORP passes the rest of a record", "IORP BUFFER,0,1; IOCD BUFFER+1,0,1", [1, 4, 0, 0, 0, 0]],
    ["IORP ends at a gap", "IORP BUFFER,0,77; IOCD BUFFER+4,0,1", [1, 2, 3, 0, 4, 0]],
    ["IOSP ends at its count", "IOSP BUFFER,0,2; IOCD BUFFER+3,0,1", [1, 2, 0, 3, 0, 0]],
    ["IOSP ends at a gap", "IOSP BUFFER,0,5; IOCD BUFFER+5,0,1", [1, 2, 3, 0, 0, 4]],
    [
      "IORP sees the gap after IOCP's last word",
      "IOCP BUFFER,0,3; IORP BUFFER+3,0,1; IOCD BUFFER+5,0,1",
      [1, 2, 3, 0, 0, 4],
    ],
    ["position 19 skips words", "IOCP BUFFER,2,4; IOCD BUFFER,0,1", [5, 0, 0, 0, 0, 0]],
    ["position 18 is indirect", "IOCD Y+1,4,2; IOCD BUFFER+1", [0, 1, 2, 0, 0, 0]],
    ["TCH transfers", "TCH Y+2; IOCD; IOCD BUFFER,0,1", [1, 0, 0, 0, 0, 0]],
  ])("%s", (_, commands, expected) => {
    expect(reading(commands).words(BUFFER, 6)).toEqual(expected);
  });

  it.each([
    ["IOCT BUFFER,0,4", [1, 2, 3, 4, 0, 5]],
    ["IORT BUFFER,0,2", [1, 2, 0, 0, 0, 4]],
    ["IOST BUFFER,0,2", [1, 2, 0, 0, 0, 3]],
    ["IOST BUFFER,0,4", [1, 2, 3, 0, 0, 4]],
  ])("LCH follows %s", (first, expected) => {
    const { words, get } = reading(`${first}; IOCD; IOCD BUFFER+5,0,1`, "LCHA Y+2;");
    expect([words(BUFFER, 6), get("IOCHECK")]).toEqual([expected, 0]);
  });

  it("an LCH that no command asks for is an input-output check", () => {
    const { words, get } = reading("IOCD BUFFER,0,1; IOCD BUFFER+1,0,1", "LCHA Y+1;");
    expect([words(BUFFER, 2), get("IOCHECK")]).toEqual([[1, 0], 1]);
  });

  it("a tape mark disconnects, and SCH shows how far the read went", () => {
    const { get } = reading("IOCP BUFFER,0,77");
    expect([get("EOF_A"), get("TRC_A"), get(0o477)]).toEqual([1, 0, Number(word("IOCP BUFFER+10,0,Y+1"))]);
  });

  it("a write fetches its first word at once, as 9B01 and 9IOT expect", () => {
    const { get, halt } = rig("WTBA 1; RCHA Y; SCHA 477; HPR", { [Y]: "IOCD 2000,0,3" }, BLANK);
    halt();
    expect(get(0o477)).toBe(Number(word("IOCD 2001,0,Y+1")));
  });

  it("an endless chain of commands is an input-output check", () => {
    expect(reading("TCH Y").get("IOCHECK")).toBe(1);
  });
});

describe("tape", () => {
  it("reads plain text as BCD", () => {
    const { words, halt } = rig("RTDB 12; RCHB Y; HPR", { [Y]: "IORT BUFFER,0,77" }, { tapeB10: "A0 /J9+\n" });
    halt();
    expect(words(BUFFER, 15)).toEqual([0o210060614111, 0o206060606060, ...Array(12).fill(0o606060606060), 0]);
  });

  it("writes BCD that reads back as text", () => {
    const data = { [Y]: "IOCD BUFFER,0,1", [BUFFER]: 0o210060614111 };
    const { text, halt } = rig("WTDA 1; RCHA Y; WEFA 1; HPR", data, BLANK);
    halt();
    expect(text("tapeA1")).toBe("A0 /J9\n~\n");
  });

  it("gives a tape check in the wrong mode", () => {
    const { get, halt } = rig("RTBA 1; RCHA Y; HPR", { [Y]: "IOCD BUFFER,0,1" }, { tapeA1: "A" });
    halt();
    expect(get("TRC_A")).toBe(1);
  });

  it("fills a short last word with zeros", () => {
    const { get, halt } = rig("RTBA 1; RCHA Y; HPR", { [Y]: "IORT BUFFER,0,7" }, { tapeA1: "~frames001002" });
    halt();
    expect([get(BUFFER), get("TRC_A")]).toEqual([0o010200000000, 0]);
  });

  it("does not take a record that begins like a tape mark for one, as 9T01 expects", () => {
    const data = { [Y]: "IOCD 2000,0,1; IOCD BUFFER,0,1", [SOURCE]: 0o171717171717 };
    const { get, halt } = rig("WTDA 1; RCHA Y; BSRA 1; RTDA 1; RCHA Y+1; HPR", data, BLANK);
    halt();
    expect([get(BUFFER), get("TRC_A"), get("EOF_A")]).toEqual([0o000017171717, 1, 0]);
  });

  it.each([
    ["BSRA 1", 3, 0],
    ["BSRA 1; BSRA 1; BSRA 1; BSRA 1", 0, 0],
    ["BSRA 1; BSRA 1; BSRA 1; BSRA 1; BSRA 1", 0, 1],
    ["BSFA 1", 1, 0],
    ["BSFA 1; BSFA 1", 0, 1],
    ["REWA 1", 0, 0],
    [[0o477200001201], 0, 0],
  ])("%s moves back from record 4 to %i", (motion, position, beginning) => {
    const { machine, get, halt } = rig([motion, "HPR"].flat(), {}, { tapeA1: "A\n~\nB\nC\n" });
    for (let record = 0; record < 4; record++) machine.units.tapeA1.read();
    halt();
    expect([machine.units.tapeA1.position, get("BOT_A")]).toEqual([position, beginning]);
  });

  it("turns on the end-of-tape indicator after 2,400 feet", () => {
    // Each record is 4,096 words: 122.88 inches at 200 frames to the inch, and a gap.
    const program = "WTBA 1; RCHA Y; TCOA *; TXI *+1,1,1; ETTA; HPR; TRA 100";
    const { get, run } = rig(program, { [Y]: "IOCD 0,0,10000" }, BLANK);
    expect(run(2 ** 30).reason).toBe("halt");
    expect(get("XR1")).toBe(Math.ceil(28_800 / 123.63));
  });

  it("answers to drive 0 on the tenth drive", () => {
    const { text, halt } = rig("WEFA 0; HPR", {}, { tapeA10: "" });
    halt();
    expect(text("tapeA10")).toBe("~\n");
  });

  it("gives one end of file past the last record, and then stops the machine", () => {
    const { run, get } = rig("RTDA 1; RCHA Y; TCOA *; TXI 100,1,1", { [Y]: "IORT BUFFER,0,1" }, { tapeA1: "A" });
    expect(run()).toMatchObject({ reason: "device", unit: "tapeA1", message: expect.stringMatching(/past the last/) });
    expect([get("XR1"), get("EOF_A")]).toEqual([2, 1]);
  });

  it("waits at the select for a missing or read-only tape, and then goes on", () => {
    const { run, attach, halt, text } = rig("WEFC 3; HPR");
    expect(run()).toMatchObject({ reason: "device", unit: "tapeC3", location: ORIGIN * 36 });
    attach("tapeC3", "", { readOnly: true });
    expect(run().message).toMatch(/read-only/);
    attach("tapeC3");
    expect([halt(), text("tapeC3")]).toEqual([1, "~\n"]);
  });

  it.each([
    ["RDS 221", /704/],
    ["RDS 7221", /lacks/],
    ["RDS 2321", /channel B has no unit 321/],
    ["WRS 1321", /channel A has no unit 321/],
  ])("%s names no unit", (select, message) => {
    expect(rig(select).run()).toMatchObject({ reason: "device", message: expect.stringMatching(message) });
  });

  it("does not let indexing change the channel", () => {
    const { run, set } = rig("RDS 2201,1");
    set({ XR1: 0o1000 });
    expect(run().unit).toBe("tapeB1");
  });
});

describe("time", () => {
  const writing = (program) => rig(program, { [Y]: "IOCD 0,0,1750" }, { tapeA1: "", tapeF1: "" });

  it("moves 2,500 words a second, on two channels at once", () => {
    const { machine, halt } = writing("WTBA 1; RCHA Y; WTBF 1; RCHF Y; TCOA *; TCOF *; HPR");
    halt();
    expect(machine.microseconds / 1000).toBeCloseTo(50 + 400, -1);
  });

  it("counts every turn of a wait loop", () => {
    const [skipped, stepped] = [0, 1].map(() => writing("WTBA 1; RCHA Y; TCOA *; HPR"));
    skipped.halt();
    while (!stepped.run(1));
    expect(skipped.machine.instructions).toBe(stepped.machine.instructions);
    expect(skipped.machine.microseconds).toBe(stepped.machine.microseconds);
    expect(skipped.machine.microseconds).toBe(24 * skipped.machine.instructions + 12);
  });

  it("disconnects a unit whose RCH comes too late", () => {
    const { get, halt, text } = writing("WTBA 1; AXT 7777,1; TIX *,1,1; RCHA Y; HPR");
    halt();
    expect([get("IOCHECK"), text("tapeA1")]).toEqual([1, ""]);
  });

  it("lets one tape motion wait behind a write", () => {
    const { machine, run } = writing("WTBA 1; RCHA Y; WEFA 1; REWA 1");
    run(3);
    expect(machine.microseconds).toBe(84);
  });
});

describe("channel traps, as the write-up of 9IOT describes them", () => {
  const [ALL, NONE] = ["ENB 476", "ENB 477"];
  const common = { 10: [0, "TXI 600,1,1"], 12: [0, "TXI 600,2,1"], 318: [ONES, 0], 384: "HPR" };
  const trapping = (program, data = {}, media = { tapeA1: "~\n~\n", tapeB1: "~\n" }) => {
    const one = rig(program, { ...common, [Y]: "IOCT 0,0,1; IOCD BUFFER,0,1", ...data }, media);
    one.halt();
    return one;
  };
  const stored = (offset, cause) => cause * 2 ** 18 + ORIGIN + offset;
  const END_OF_FILE = "RTDA 1; RCHA Y+1; TCOA *";

  it("traps at once when enabled after the event", () => {
    const { get } = trapping(`${END_OF_FILE}; ${ALL}; NOP; HPR`);
    expect([get(0o12), get("EOF_A"), get("INHIBIT")]).toEqual([stored(4, 4), 0, 1]);
  });

  it("traps a command that finds no LCH, while the channel is still in operation", () => {
    expect(trapping(`${ALL}; WTBA 1; RCHA Y; TCOA *; HPR`).get(0o12)).toBe(stored(3, 1));
  });

  it("does not trap when an LCH is waiting", () => {
    expect(trapping(`${ALL}; WTBA 1; RCHA Y; LCHA Y+1; TCOA *; HPR`).get(0o12)).toBe(0);
  });

  it("traps a tape check without storing the word", () => {
    const { get } = trapping(`${ALL}; RTBA 1; RCHA Y+1; TRA *`, {}, { tapeA1: "A" });
    expect([get(0o12), get(BUFFER)]).toEqual([stored(3, 2), 0]);
  });

  // IBSYS hangs without this.
  it.each([ALL, "RCT"])("performs one more instruction after %s lifts an inhibition", (lift) => {
    const { get } = trapping(`${ALL}; ${END_OF_FILE}; ${END_OF_FILE}; ${lift}; NOP; NOP; HPR`, { 11: "NOP" });
    expect(get(0o12)).toBe(stored(9, 4));
  });

  it("performs one more instruction after a select", () => {
    expect(trapping(`${ALL}; RTDA 1; WTBA 1; NOP; NOP; HPR`).get(0o12)).toBe(stored(4, 4));
  });

  it("executes the trap instruction without changing the counter", () => {
    const { get } = trapping(`${END_OF_FILE}; ${ALL}; AXT 1,1; AXT 1,2; HPR`, { 11: "ZET 477" });
    expect([get("XR1"), get("XR2")]).toEqual([0, 1]);
  });

  it("takes channel A before channel B", () => {
    const { get } = trapping(`RTDB 1; TCOB *; ${END_OF_FILE}; ${ALL}; HPR`);
    expect([get("XR1"), get("XR2"), get("EOF_B")]).toEqual([1, 0, 1]);
  });

  it.each([
    ["HTR 0", 3],
    ["HPR", 4],
  ])("restarts the computer from %s", (halt, offset) => {
    expect(trapping(`${ALL}; WTBA 1; RCHA Y; ${halt}`).get(0o12)).toBe(stored(offset, 1));
  });

  it("hides an enabled indicator from its test", () => {
    const { get } = trapping(`${ALL}; ${END_OF_FILE}; ${END_OF_FILE}; TEFA *+2; AXT 1,4; HPR`, { 11: "NOP" });
    expect([get("XR4"), get("EOF_A")]).toEqual([1, 1]);
  });

  it("forgets a command signal at the next select, unless it is enabled", () => {
    const { get } = trapping(`${NONE}; WTBA 1; RCHA Y; TCOA *; REWA 1; ${ALL}; NOP; HPR`);
    expect(get(0o12)).toBe(0);
  });
});
