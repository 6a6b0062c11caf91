import { describe, expect, it } from "vitest";
import { BY_CODE, INSTRUCTIONS } from "../src/instructions.js";
import { AC_MINUS, MINUS, ONES, ORIGIN, P, Q, rig, word, Y } from "./rig.js";

const NEXT = ORIGIN + 1;
const [SKIP, SKIP_TWO, TAKEN] = [{ IC: NEXT + 1 }, { IC: NEXT + 2 }, { IC: Y }];
const LARGEST = 2 ** 35 - 1;
const PATTERN = 0o123456701234;
const [ONE, TWO, THREE, HALF] = [0o201400000000, 0o202400000000, 0o202600000000, 0o200400000000];

/** [instruction, state before, what changes, cycles], worked from the Reference Manual's descriptions. */
// biome-ignore format: a line for each case
const CASES = [
  ["CLA Y", { AC: Q + P, Y: MINUS + 5 }, { AC: AC_MINUS + 5 }, 2],
  ["CAL Y", { AC: AC_MINUS + Q, Y: MINUS + 5 }, { AC: P + 5 }, 2],
  ["CLS Y", { Y: 0 }, { AC: AC_MINUS }, 2],
  ["ADD Y", { AC: LARGEST, Y: 1 }, { AC: P, ACOVF: 1 }, 2],
  ["ADD Y", { AC: AC_MINUS + 7, Y: 7 }, { AC: AC_MINUS }, 2],
  ["ADM Y", { AC: AC_MINUS + 2, Y: MINUS + 5 }, { AC: 3 }, 2],
  ["SUB Y", { AC: 2, Y: 5 }, { AC: AC_MINUS + 3 }, 2],
  ["SBM Y", { AC: AC_MINUS + 2, Y: MINUS + 5 }, { AC: AC_MINUS + 7 }, 2],
  ["ACL Y", { AC: AC_MINUS + Q + P + 1, Y: MINUS + 1 }, { AC: AC_MINUS + Q + 3 }, 2],
  ["MPY Y", { MQ: MINUS + 13, Y: 6 }, { AC: AC_MINUS, MQ: MINUS + 78 }, 8],
  ["MPY Y", { MQ: LARGEST, Y: 2 }, { AC: 1, MQ: LARGEST - 1 }, 20],
  ["MPY Y", { AC: 9, MQ: 9, Y: MINUS }, { AC: AC_MINUS, MQ: MINUS }, 2],
  ["MPR Y", { MQ: LARGEST, Y: 2 }, { AC: 2, MQ: LARGEST - 1 }, 20],
  ["RND", { AC: AC_MINUS + 4, MQ: 2 ** 34 }, { AC: AC_MINUS + 5 }, 2],
  ["RND", { AC: LARGEST, MQ: 2 ** 34 }, { AC: P, ACOVF: 1 }, 2],
  ["VLM Y,0,4", { MQ: 0o137, Y: 6 }, { AC: 5, MQ: 10 * 2 ** 31 + 5 }, 5],
  ["VLM Y,0,0", { AC: 3, MQ: 4, Y: 6 }, {}, 2],
  ["DVH Y", { AC: AC_MINUS, MQ: 66, Y: 5 }, { AC: AC_MINUS + 1, MQ: MINUS + 13 }, 20],
  ["DVP Y", { AC: 5, MQ: 1, Y: MINUS + 5 }, { DVCHECK: 1 }, 3],
  ["VDH Y,0,4", { AC: 4, MQ: 2 * 2 ** 31, Y: 5 }, { AC: 1, MQ: 13 }, 5],
  ["VDP Y,0,4", { AC: P, Y: 5 }, { DVCHECK: 1 }, 3],

  ["FAD Y", { AC: ONE, MQ: 7, Y: TWO }, { AC: THREE, MQ: 0o147000000000 }, 6],
  ["FAD Y", { AC: AC_MINUS + ONE, Y: ONE }, { AC: AC_MINUS, MQ: MINUS }, 6],
  ["FAD Y", { Y: 0o233000000003 }, { AC: THREE, MQ: 0o147000000000 }, 8],
  ["FAM Y", { AC: ONE, Y: MINUS + TWO }, { AC: THREE, MQ: 0o147000000000 }, 6],
  ["FSB Y", { AC: THREE, Y: TWO }, { AC: ONE, MQ: 0o146000000000 }, 6],
  ["FSM Y", { AC: THREE, Y: MINUS + TWO }, { AC: ONE, MQ: 0o146000000000 }, 6],
  ["UFA Y", { AC: THREE, Y: 0o233000000000 }, { AC: 0o233000000003, MQ: 0o200000000000 }, 7],
  ["UAM Y", { AC: AC_MINUS + THREE, Y: MINUS + TWO }, { AC: AC_MINUS + 0o202200000000, MQ: 0o547000000000 }, 5],
  ["UFS Y", { AC: THREE, Y: TWO }, { AC: 0o202200000000, MQ: 0o147000000000 }, 5],
  ["USM Y", { AC: THREE, Y: MINUS + TWO }, { AC: 0o202200000000, MQ: 0o147000000000 }, 5],
  ["FRN", { AC: 0o201777777777, MQ: 0o400000000 }, { AC: TWO }, 2],
  ["FRN", { AC: 0o377777777777, MQ: 0o400000000 }, { AC: P + 0o400000000, IC: 0o10, 0: 0o6000000 + NEXT }, 2],
  // 9M05: a carry is no spill when P or Q was on already.
  ["FRN", { AC: P + LARGEST, MQ: 0o400000000 }, { AC: Q + 0o400000000 }, 2],
  ["FRN", { AC: Q + LARGEST, MQ: 0o400000000 }, { AC: Q + P + 0o400000000 }, 2],
  ["FMP Y", { MQ: MINUS + THREE, Y: HALF }, { AC: AC_MINUS + 0o201600000000, MQ: 0o546000000000 }],
  ["FMP Y", { MQ: 0o201777777777, Y: ONE }, { AC: 0o201777777777, MQ: 0o146000000000 }, 17],
  ["FMP Y", { AC: 1, MQ: THREE, Y: 0 }, { AC: 0, MQ: 0 }, 2],
  ["UFM Y", { MQ: THREE, Y: HALF }, { AC: 0o202300000000, MQ: 0o147000000000 }],
  ["FDH Y", { AC: THREE, Y: MINUS + TWO }, { AC: 0o150000000000, MQ: MINUS + 0o201600000000 }, 18],
  ["FDP Y", { AC: THREE, MQ: 5, Y: 0 }, { MQ: 0, DVCHECK: 1 }, 3],
  ["FDP Y", { AC: AC_MINUS + 0o200000000000, Y: ONE }, { AC: 0, MQ: MINUS }, 3],

  ["ALS 2", { AC: AC_MINUS + 2 ** 34 + 1 }, { AC: AC_MINUS + Q + 4, ACOVF: 1 }, 2],
  ["ALS 401", { AC: 1 }, { AC: 2 }, 2],
  ["ARS 11", { AC: Q }, { AC: 2 ** 27 }, 2],
  ["ARS 12", { AC: Q }, { AC: 2 ** 26 }, 3],
  ["ARS 45", { AC: AC_MINUS + Q }, { AC: AC_MINUS }, 5],
  ["LLS 43", { MQ: MINUS + PATTERN }, { AC: AC_MINUS + PATTERN, MQ: MINUS }, 5],
  ["LRS 106", { AC: AC_MINUS + Q }, { AC: AC_MINUS, MQ: MINUS + 2 }, 8],
  ["LGL 3", { MQ: 0o523456701234 }, { AC: 5, MQ: 0o234567012340 }, 2],
  ["LGR 3", { AC: AC_MINUS + 0o15, MQ: 0o17 }, { AC: AC_MINUS + 1, MQ: 0o500000000001 }, 2],
  ["RQL 25", { MQ: PATTERN }, { MQ: 0o012341234567 }, 3],

  ["LDQ Y", { Y: ONES }, { MQ: ONES }, 2],
  ["STQ Y", { MQ: ONES }, { Y: ONES }, 2],
  ["SLQ Y", { MQ: ONES, Y: PATTERN }, { Y: 0o777777701234 }, 2],
  ["STO Y", { AC: AC_MINUS + Q + 1 }, { Y: MINUS + 1 }, 2],
  ["SLW Y", { AC: Q + P + 1 }, { Y: MINUS + 1 }, 2],
  ["STP Y", { AC: ONES, Y: PATTERN }, { Y: 0o723456701234 }, 2],
  ["STD Y", { AC: ONES, Y: PATTERN }, { Y: 0o177777701234 }, 2],
  ["STT Y", { AC: 0, Y: PATTERN }, { Y: 0o123456001234 }, 2],
  ["STA Y", { AC: ONES, Y: 0 }, { Y: 0o77777 }, 2],
  ["STL Y", { Y: ONES }, { Y: 0o777777700000 + NEXT }, 2],
  ["STZ Y", { Y: ONES }, { Y: 0 }, 2],
  ["STR 1234,5,670", { 0: ONES }, { 0: 0o777777700000 + NEXT, IC: 2 }, 2],
  ["XCA", { AC: AC_MINUS + Q + P + 1, MQ: 2 }, { AC: 2, MQ: MINUS + 1 }, 2],
  ["XCL", { AC: AC_MINUS + Q + 1, MQ: MINUS + 2 }, { AC: P + 2, MQ: 1 }, 2],
  ["ENK", { KEYS: PATTERN }, { MQ: PATTERN }, 2],

  ["NOP", {}, {}, 2],
  ["XEC Y", { Y: "LBT", AC: 1 }, SKIP, 3],
  ["XEC Y", { Y: "TSX 7,4" }, { IC: 7, XR4: 0o100000 - ORIGIN }, 3],
  ["TRA Y", {}, TAKEN, 2],
  ["TTR Y", { TRAP: 1 }, TAKEN, 2],
  ["ETM", {}, { TRAP: 1 }, 2],
  ["LTM", { TRAP: 1 }, { TRAP: 0 }, 2],
  ["TRA *+1", { TRAP: 1 }, { IC: 1, 0: ORIGIN }, 2],
  ["TMI Y", { TRAP: 1 }, { 0: ORIGIN }, 2],
  ["TCNA Y", { TRAP: 1 }, { IC: 1, 0: ORIGIN }, 2],
  ["TEFB Y", { TRAP: 1, EOF_B: 1 }, { IC: 1, 0: ORIGIN, EOF_B: 0 }, 2],
  ["TZE Y", { AC: AC_MINUS }, TAKEN, 2],
  ["TZE Y", { AC: Q }, {}, 2],
  ["TNZ Y", { AC: Q }, TAKEN, 2],
  ["TNZ Y", { AC: AC_MINUS }, {}, 2],
  ["TPL Y", { AC: P }, TAKEN, 2],
  ["TPL Y", { AC: AC_MINUS }, {}, 2],
  ["TMI Y", { AC: AC_MINUS }, TAKEN, 2],
  ["TOV Y", { ACOVF: 1 }, { ...TAKEN, ACOVF: 0 }, 2],
  ["TOV Y", {}, {}, 2],
  ["TNO Y", { ACOVF: 1 }, { ACOVF: 0 }, 2],
  ["TNO Y", {}, TAKEN, 2],
  ["TQP Y", { MQ: 1 }, TAKEN, 2],
  ["TQP Y", { MQ: MINUS }, {}, 2],
  ["TQO Y", { MQOVF: 1, FLOAT704: 1 }, { ...TAKEN, MQOVF: 0 }, 2],
  ["TQO Y", { MQOVF: 1 }, {}, 2],
  ["TLQ Y", { MQ: MINUS }, TAKEN, 2],
  ["TLQ Y", { AC: Q, MQ: LARGEST }, TAKEN, 2],
  ["TLQ Y", { AC: 4, MQ: 4 }, {}, 2],
  ["TSX Y,3", {}, { ...TAKEN, XR1: 0o77700, XR2: 0o77700 }, 2],
  ["TXI Y,1,77777", { XR1: 5 }, { ...TAKEN, XR1: 4 }, 2],
  ["TXH Y,2,4", { XR2: 5 }, TAKEN, 2],
  ["TXH Y,2,5", { XR2: 5 }, {}, 2],
  ["TXL Y,3,7", { XR1: 5, XR2: 2 }, TAKEN, 2],
  ["TXL Y,3,6", { XR1: 5, XR2: 2 }, {}, 2],
  ["TIX Y,4,2", { XR4: 3 }, { ...TAKEN, XR4: 1 }, 2],
  ["TIX Y,4,3", { XR4: 3 }, {}, 2],
  ["TNX Y,4,2", { XR4: 3 }, { XR4: 1 }, 2],
  ["TNX Y,4,3", { XR4: 3 }, TAKEN, 2],

  ["PSE 143", { SL1: 1 }, { SL3: 1 }, 2],
  ["PSE 140", { SL1: 1, SL4: 1 }, { SL1: 0, SL4: 0 }, 2],
  ["PSE 166", { SW6: 1 }, SKIP, 2],
  ["PSE 165", { SW6: 1 }, {}, 2],
  ["PSE 5,1", { XR1: 2, AC: AC_MINUS }, { AC: 0 }, 2],
  ["MSE 142", { SL2: 1, SL3: 1 }, { ...SKIP, SL2: 0 }, 2],
  ["MSE 142", { SL3: 1 }, {}, 2],
  // IBSYS gives these two instructions of later machines.
  ["MSE 16", {}, {}, 2],
  [0o077600001221, {}, {}, 2],
  ["BTTC", { BOT_C: 1 }, { BOT_C: 0 }, 2],
  ["ETTF", { BOT_F: 1 }, SKIP, 2],
  ["IOT", { IOCHECK: 1 }, { IOCHECK: 0 }, 2],
  ["IOT", {}, SKIP, 2],
  ["PBT", { AC: P }, SKIP, 2],
  ["PBT", { AC: Q }, {}, 2],
  ["LBT", { AC: 2 }, {}, 2],
  ["DCT", { DVCHECK: 1 }, { DVCHECK: 0 }, 2],
  ["DCT", {}, SKIP, 2],
  ["ZET Y", { Y: MINUS }, SKIP, 2],
  ["ZET Y", { Y: 1 }, {}, 2],
  ["NZT Y", { Y: 2 ** 34 }, SKIP, 2],
  ["NZT Y", { Y: MINUS }, {}, 2],
  ["CAS Y", { AC: 0, Y: MINUS }, {}, 3],
  ["CAS Y", { AC: AC_MINUS + 4, Y: MINUS + 4 }, SKIP, 3],
  ["CAS Y", { AC: AC_MINUS + 5, Y: MINUS + 4 }, SKIP_TWO, 3],
  ["LAS Y", { AC: Q, Y: ONES }, {}, 3],
  ["LAS Y", { AC: AC_MINUS + P, Y: MINUS }, SKIP, 3],
  ["LAS Y", { AC: LARGEST, Y: MINUS }, SKIP_TWO, 3],

  ["LXA Y,5", { XR1: 9, Y: PATTERN }, { XR1: 0o1234, XR4: 0o1234 }, 2],
  ["LAC Y,1", { Y: PATTERN }, { XR1: 0o76544 }, 2],
  ["LXD Y,2", { Y: PATTERN }, { XR2: 0o23456 }, 2],
  ["LDC Y,2", { Y: PATTERN }, { XR2: 0o54322 }, 2],
  ["AXT 7,4", { XR4: 1 }, { XR4: 7 }, 2],
  ["AXC 7,4", {}, { XR4: 0o77771 }, 2],
  ["AXT 7,0", {}, {}, 2],
  ["PAX 0,1", { AC: PATTERN }, { XR1: 0o1234 }, 2],
  ["PAC 0,1", { AC: PATTERN }, { XR1: 0o76544 }, 2],
  ["PDX 0,1", { AC: PATTERN }, { XR1: 0o23456 }, 2],
  ["PDC 0,1", { AC: PATTERN }, { XR1: 0o54322 }, 2],
  ["SXA Y,3", { XR1: 0o54, XR2: 0o30, Y: PATTERN }, { Y: 0o123456700074 }, 2],
  ["SXD Y,0", { Y: PATTERN }, { Y: 0o100000701234 }, 2],
  ["PXA 0,2", { AC: AC_MINUS + Q, XR2: 6 }, { AC: 6 }, 2],
  ["PXD 0,2", { AC: 1, XR2: 6 }, { AC: 0o6000000 }, 2],
  ["CLA Y+3,3", { XR1: 1, XR2: 2, Y: 9 }, { AC: 9 }, 2],
  ["CLA* 41,1", { XR1: 1, XR2: 4, 32: "CLA* Y+4,2", Y: 9 }, { AC: 9 }, 3],

  ["ORA Y", { AC: AC_MINUS + Q + 3, Y: MINUS + 5 }, { AC: AC_MINUS + Q + P + 7 }, 2],
  ["ORS Y", { AC: P + 3, Y: 5 }, { Y: MINUS + 7 }, 2],
  ["ANA Y", { AC: AC_MINUS + Q + P + 3, Y: MINUS + 5 }, { AC: P + 1 }, 3],
  ["ANS Y", { AC: AC_MINUS + 3, Y: MINUS + 5 }, { Y: 1 }, 4],
  ["ERA Y", { AC: AC_MINUS + Q + 3, Y: MINUS + 5 }, { AC: P + 6 }, 3],
  ["COM", { AC: AC_MINUS + P + 1 }, { AC: AC_MINUS + Q + LARGEST - 1 }, 2],
  ["CLM", { AC: AC_MINUS + Q + 1 }, { AC: AC_MINUS }, 2],
  ["CHS", { AC: 1 }, { AC: AC_MINUS + 1 }, 2],
  ["SSP", { AC: AC_MINUS + 1 }, { AC: 1 }, 2],
  ["SSM", { AC: 1 }, { AC: AC_MINUS + 1 }, 2],

  ["PAI", { AC: Q + P + 1, SI: 2 }, { SI: MINUS + 1 }, 2],
  ["PIA", { AC: AC_MINUS + Q, SI: ONES }, { AC: ONES }, 2],
  ["LDI Y", { SI: 2, Y: PATTERN }, { SI: PATTERN }, 2],
  ["STI Y", { SI: PATTERN }, { Y: PATTERN }, 2],
  ["OAI", { AC: 3, SI: 5 }, { SI: 7 }, 2],
  ["OSI Y", { Y: 3, SI: 5 }, { SI: 7 }, 2],
  ["SIL 400003", { SI: 5 }, { SI: 0o400003000005 }, 2],
  ["SIR 400003", { SI: 5 }, { SI: 0o400007 }, 2],
  ["RIA", { AC: 3, SI: 5 }, { SI: 4 }, 2],
  ["RIS Y", { Y: 3, SI: 5 }, { SI: 4 }, 2],
  ["RIL 700001", { SI: ONES }, { SI: 0o077776777777 }, 2],
  ["RIR 700001", { SI: ONES }, { SI: 0o777777077776 }, 2],
  ["IIA", { AC: 3, SI: 5 }, { SI: 6 }, 2],
  ["IIS Y", { Y: 3, SI: 5 }, { SI: 6 }, 2],
  ["IIL 3", { SI: 0o5000005 }, { SI: 0o6000005 }, 2],
  ["IIR 3", { SI: 0o5000005 }, { SI: 0o5000006 }, 2],
  ["TIO Y", { AC: Q + 5, SI: 7 }, TAKEN, 2],
  ["TIO Y", { AC: 5, SI: 6 }, {}, 2],
  ["TIF Y", { AC: 5, SI: 2 }, TAKEN, 2],
  ["TIF Y", { AC: 5, SI: 6 }, {}, 2],
  ["ONT Y", { Y: 5, SI: 7 }, SKIP, 4],
  ["OFT Y", { Y: 5, SI: 6 }, {}, 4],
  ["LNT 5", { SI: 0o7000000 }, SKIP, 4],
  ["RNT 5", { SI: 0o7000000 }, {}, 4],
  ["LFT 5", { SI: 0o7000000 }, {}, 4],
  ["RFT 5", { SI: 0o7000000 }, SKIP, 4],

  // The table at Y sends 1 to 77 and goes on to a table at 600, which sends 2 to 55.
  ["CVR Y,1,2", { AC: 0o000000000201, 321: 0o770000000600, 386: 0o550000000321 }, { AC: 0o557700000000, XR1: 0o321 }, 4],
  ["CRQ Y,0,2", { MQ: 0o010203040506, 321: 0o770000000600, 386: 0o550000000321 }, { MQ: 0o030405067755 }, 4],
  ["CAQ Y,0,2", { AC: AC_MINUS, MQ: 0o010203040506, 321: 0o770000000600, 386: 0o550000000321 },
    { AC: AC_MINUS + 0o1540000001121, MQ: 0o030405060102 }, 4],

  ["ESNT 40500", {}, { ...TAKEN, NULLIFY: 1, SIMULATE: 1 }, 2],
  ["PXA 0,1", { NULLIFY: 1, XR1: 0o40003 }, { AC: 3 }, 2],
  ["LSNM", { NULLIFY: 1 }, { NULLIFY: 0, SIMULATE: 0 }, 2],
  ["ESTM", {}, { SELECTTRAP: 1, SIMULATE: 1 }, 2],
  ["ECTM", {}, { COPYTRAP: 1, SIMULATE: 1 }, 2],
  ["LFTM", {}, { FLOAT704: 1 }, 2],
  // 9COM: the MQ overflow indicator does not survive into the trapping mode.
  ["EFTM", { FLOAT704: 1, MQOVF: 1 }, { FLOAT704: 0, MQOVF: 0 }, 2],
  ["FAD Y", { FLOAT704: 1, AC: 0o377400000000, Y: 0o377400000000 }, { AC: P + 0o400000000, MQ: 0o345000000000, ACOVF: 1 }],
  ["FAD Y", { FLOAT704: 1, Y: 0o001400000000 }, { AC: 0o001400000000, MQ: 0o346000000000, MQOVF: 1 }],
  ...["RDS 221", "WRS 221", "BSR 201", "BSF 201", "WEF 201", "REW 201", "SPRA 1", "PSE 341", "MSE 12", "BTTA"].map((select) => [
    select, { SELECTTRAP: 1, COPYTRAP: 1, NULLIFY: 1 },
    { IC: 0o40001, 16384: NEXT, SELECTTRAP: 0, COPYTRAP: 0, NULLIFY: 0, SIMULATE: 0 },
  ]),
  ...["CPY Y", "CAD Y", "LDA Y"].flatMap((copy) => [
    [copy, { COPYTRAP: 1 }, { IC: 0o40002, 16384: NEXT, COPYTRAP: 0, SIMULATE: 0 }],
    [copy, { Y: 5, MQ: 6 }, { IOCHECK: 1 }],
  ]),

  ["ENB Y", { INHIBIT: 1 }, { INHIBIT: 0 }, 2],
  ["RCT", { INHIBIT: 1 }, { INHIBIT: 0 }, 2],
  ...[..."ABCDEF"].flatMap((c) => [
    [`TCO${c} Y`, {}, {}, 2],
    [`TCN${c} Y`, {}, TAKEN, 2],
    [`TRC${c} Y`, { [`TRC_${c}`]: 1 }, { ...TAKEN, [`TRC_${c}`]: 0 }, 2],
    [`TEF${c} Y`, { [`EOF_${c}`]: 1 }, { ...TAKEN, [`EOF_${c}`]: 0 }, 2],
    [`TEF${c} Y`, { [`TRC_${c}`]: 1 }, {}, 2],
    [`RCH${c} Y`, { Y: "IOCP 5,0,6" }, { IOCHECK: 1, [`OP_${c}`]: 4, [`WR_${c}`]: 6, [`AR_${c}`]: 5, [`LR_${c}`]: Y + 1 }, 3],
    [`LCH${c} Y`, { Y: "IOCP 5,0,6" }, { IOCHECK: 1 }, 3],
    [`SCH${c} Y`, { Y: ONES }, { Y: 0 }, 2],
  ]),
];

const HALTS = [
  ["HTR Y", {}, "halt", Y],
  ["HPR", {}, "halt", NEXT],
  ["DVH Y", { AC: 1 }, "fault", NEXT],
  ["VDH Y,0,5", { AC: 1 }, "fault", NEXT],
  ["FDH Y", { AC: ONE }, "fault", NEXT],
  ["HTR Y", { TRAP: 1 }, "halt", 1],
  [0o020200000000, {}, "fault", NEXT],
];

describe("each instruction", () => {
  it.each(CASES.map(([line, before, changes, cycles]) => ({ line, before, changes, cycles })))(
    "$line from $before",
    ({ line, before, changes, cycles }) => {
      const { machine, set, get, run } = rig([line]);
      set(before);
      const places = [...Object.keys({ ...machine.registers, ...changes }), "Y", "0"];
      const state = () => Object.fromEntries(places.map((place) => [place, get(place)]));
      const expected = { ...state(), IC: NEXT, ...changes };
      expect(run(1)).toBeNull();
      expect(state()).toEqual(expected);
      if (cycles) expect(machine.microseconds).toBe(12 * cycles);
    },
  );

  it.each(HALTS)("%s from %o stops with a %s", (line, before, reason, next) => {
    const { machine, set, get, run } = rig([line]);
    set(before);
    expect(run()).toMatchObject({ reason, location: ORIGIN * 36 });
    expect([get("IC"), machine.instructions]).toEqual([next, 1]);
  });

  it("has a case above", () => {
    const tried = new Set([...CASES, ...HALTS].map(([line]) => /^\w*/.exec(line)[0]));
    expect(INSTRUCTIONS.map(({ mnemonic }) => mnemonic).filter((name) => !tried.has(name))).toEqual([]);
  });

  it("has a code of its own", () => {
    const plain = INSTRUCTIONS.filter(({ address }) => address === undefined);
    expect(plain.map(({ code }) => BY_CODE[code])).toEqual(plain);
    expect(new Set(INSTRUCTIONS.map(({ mnemonic }) => word(mnemonic))).size).toBe(INSTRUCTIONS.length - 1); // CLM is PSE 0
  });

  it.each([
    ["TRCB", 0o402200000000],
    ["TRCE", 0o002600000000],
    ["TEFF", 0o403200000000],
    ["TCND", 0o406300000000],
    ["RCHD", 0o454100000000],
    ["LCHE", 0o054600000000],
    ["SCHF", 0o464200000000],
    ["RTBF 12", 0o076200006232],
    ["WPUE", 0o076600005341],
    ["ETTB", 0o476000002000],
  ])("%s is coded as the manual lists it", (line, code) => {
    expect(word(line)).toBe(BigInt(code));
  });
});
