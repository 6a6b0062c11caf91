import { conformanceChecks } from "@bigiron/conformance";
import { it } from "vitest";
import plugin from "../src/index.js";
import { load, ONES, Y } from "./rig.js";

function scenario(name, program, data = {}, media = {}) {
  return {
    name,
    prepare(computer) {
      load(computer.machine, program, data);
      for (const [unit, text] of Object.entries(media)) computer.attach(unit, text);
    },
  };
}

const scenarios = [
  scenario(
    "cards to printer and punch",
    "RCDA; RCHA Y; TCOA *; TEFA *+6; WPRA; RCHA Y; WPUA; RCHA Y; TRA 100; HPR",
    { [Y]: "IOCD BUFFER,0,30" },
    { reader: "FIRST CARD\nSECOND CARD\n", punch: "" },
  ),
  scenario(
    "tapes, traps and a drum",
    `ENB Y+2; RTDA 1; RCHA Y; WTBB 1; RCHB Y; LCHB Y+1; WEFB 1; BSFB 1; WDR 1; LDA Y; CPY Y; CPY Y+1;
      RTDA 1; RCHA Y; RCT; TXI *+1,1,1; TXL *-1,1,2000; HPR`,
    { 10: [0, "STL Y+3"], [Y]: ["IORT BUFFER,0,16; IOCD BUFFER,0,5", ONES] },
    { tapeA1: "A RECORD\n~\n", tapeB1: "" },
  ),
];

const endless = [
  scenario("XEC of itself", "XEC *"),
  scenario("an LCH that is never answered", "WPUA; RCHA Y; LCHA Y", { [Y]: "IOCP 0,0,77777; TCH Y" }),
];

for (const { name, run } of conformanceChecks(plugin, { scenarios, endless })) it(name, run);
