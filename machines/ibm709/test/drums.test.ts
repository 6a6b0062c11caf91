import { describe, expect, it } from "vitest";
import { BUFFER, rig, Y } from "./rig.js";

const DATA = { [Y]: [0o3777, 11, 22, "IOCD 0,0,100"] };

function after(program, media = {}) {
  const one = rig(`${program}; HPR`, DATA, media);
  one.halt();
  return one;
}

describe("a drum", () => {
  it("keeps words from the address located, round its end", () => {
    const { words, get } = after("WDR 20; LDA Y; CPY Y+1; CPY Y+2; RDR 20; CPY BUFFER; RDR 20; LDA Y; CPY BUFFER+1");
    expect([...words(BUFFER, 2), get("MQ"), get("IOCHECK")]).toEqual([22, 11, 11, 0]);
  });

  it("sums the words of CAD", () => {
    expect(after("WDR 1; CAD Y+1; CAD Y+2").get("AC")).toBe(33);
  });

  it("passes a word every 96 microseconds", () => {
    const time = (words) => after(`AXT ${words},1; RDR 1; CPY BUFFER; TIX *-1,1,1`).machine.microseconds;
    expect(time(13) - time(1)).toBe(960);
  });

  it.each([
    ["ANA Y", 0, 22],
    ["NOP; NOP", 1, 0],
  ])("allows 36 microseconds between copies: %s", (between, check, second) => {
    const { get } = after(`WDR 1; CPY Y+1; ${between}; CPY Y+2; RDR 1; CPY BUFFER; CPY BUFFER+1`);
    expect([get("IOCHECK"), get(BUFFER + 1)]).toEqual([check, second]);
  });

  it("is an input-output check if selected and never used", () => {
    expect(after("RDR 1; RDR 2; CPY BUFFER").get("IOCHECK")).toBe(1);
  });

  it("refuses to write when read-only", () => {
    const { attach, run } = rig("WDR 2");
    attach("drum2", "", { readOnly: true });
    expect(run()).toMatchObject({ reason: "device", unit: "drum2" });
  });
});

describe("what 9D01 and 9SY1 expect of a drum", () => {
  it("waits any time for the first copy", () => {
    expect(after("WDR 1; AXT 77777,1; TIX *,1,1; CPY Y").get("IOCHECK")).toBe(0);
  });

  it("leaves twice the address in the MQ after LDA", () => {
    expect(after("RDR 1; LDA Y").get("MQ")).toBe(0o7776);
  });

  it("is not selected until the channels are idle", () => {
    expect(after("WTBB 1; RCHB Y+3; RDR 1; TCOB *+2; AXT 1,1", { tapeB1: "" }).get("XR1")).toBe(1);
  });

  it.each([
    ["WDR 1", 1],
    ["WTV", 0],
  ])("a channel select after %s gives an input-output check of %i", (select, check) => {
    expect(after(`${select}; CPY Y; WTBB 1; CPY Y`, { tapeB1: "" }).get("IOCHECK")).toBe(check);
  });
});
