import { cardFromRows, encodeDeck } from "@bigiron/io";
import { describe, expect, it } from "vitest";
import { ORIGIN, rig, word, Y } from "./rig.js";

/** A program that loads two more words and halts at 4. */
const LOADER = ["IOCD 3,0,2", "TCOA 1", "TRA 3", "AXT 7,1", "HPR"];

describe("the load keys", () => {
  const loads = (one, unit) => {
    one.set({ AC: 5, MQ: 6, TRAP: 1, SW1: 1 });
    one.machine.boot(unit);
    expect(one.halt() + ORIGIN).toBe(4);
    expect(["XR1", "AC", "MQ", "TRAP", "SW1"].map(one.get)).toEqual([7, 0, 6, 0, 1]);
  };

  it("load cards", () => {
    const deck = encodeDeck([cardFromRows(LOADER.map((line) => word(line)))], "cbn");
    loads(rig("HPR", {}, { reader: deck }), "reader");
  });

  it("load tape", () => {
    const one = rig("WTBA 4; RCHA Y; REWA 4; HPR", { [Y]: ["IOCD Y+1,0,5", ...LOADER] }, { tapeA4: "" });
    one.halt();
    loads(one, "tapeA4");
  });

  it("load drum, which stays connected for more copies", () => {
    const one = rig("WDR 1; CPY Y; CPY Y+1; CPY Y+2; HPR", { [Y]: "CPY 2; NOP; HTR 55" });
    one.halt();
    one.machine.boot("drum1");
    expect([one.halt() + ORIGIN, one.get("IC")]).toEqual([2, 0o55]);
  });

  it("say what is missing, and try again", () => {
    const { machine, run, attach } = rig();
    machine.boot("reader");
    expect(run()).toMatchObject({ reason: "device", unit: "reader", message: "reader has no cards, on loading" });
    attach("reader", "");
    expect(run().message).toMatch(/end of file in place of a program/);
    attach("reader", "\n");
    expect(run().message).toBe("HTR at 00001");
  });
});

describe("the other keys", () => {
  it("reset spares the sense indicators, the switches and storage; clear empties storage too", () => {
    const { machine, set, get, run } = rig("WTBA 1", { [Y]: 9 }, { tapeA1: "" });
    run(1);
    set({ AC: 1, MQ: 1, XR2: 1, SL1: 1, FLOAT704: 1, NULLIFY: 1, EOF_B: 1, SI: 3, KEYS: 4, SW2: 1 });
    machine.press("reset");
    const left = Object.keys(machine.registers).filter(get);
    expect([left, get(Y)]).toEqual([["SI", "KEYS", "SW2"], 9]);
    machine.press("clear");
    expect(get(Y)).toBe(0);
  });

  it("enter MQ and enter instruction store a word without moving the counter", () => {
    const { machine, set, get } = rig();
    set({ KEYS: 0o1234 });
    machine.press("enter-mq");
    set({ KEYS: word("STQ Y") });
    machine.press("enter-instruction");
    expect([get(Y), get("IC")]).toEqual([0o1234, ORIGIN]);
  });
});

it("tells a watcher what an instruction reads and writes", () => {
  const { machine, halt } = rig("ORS* Y; SXA Y+2,1; LXD Y+3,1; CRQ Y+4,0,1; TRA *+1; HPR", { [Y]: Y + 1 });
  const seen = [];
  machine.memory.watcher = { read: (at) => seen.push(`r${at - Y}`), write: (at) => seen.push(`w${at - Y}`) };
  halt();
  expect(seen.join(" ")).toBe("r0 r1 w1 w2 r3 r4");
});
