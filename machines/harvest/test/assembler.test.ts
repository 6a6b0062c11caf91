import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { LEVELS, levelPlace, ORDERS, OUTPUT_FILE, PLACES, SETUP, SETUP_WORDS } from "../src/layout.js";
import { loaded, strap } from "./support.js";

describe("the layout", () => {
  const overlaps = (placed) => {
    const bits = placed.flatMap(([base, group]) =>
      Object.values(group).flatMap(({ from, bits }) => Array.from({ length: bits }, (_, n) => base + from + n)),
    );
    return { shared: bits.length - new Set(bits).size, end: Math.max(...bits) };
  };

  it("gives every field bits of its own", () => {
    const patterns = Object.values(PLACES.pattern);
    const { shared, end } = overlaps([
      ...["status", "sacc", "sctr", "adjuster", "table", "work"].map((name) => [PLACES[name], SETUP[name]]),
      ...Object.values(PLACES.match).map((place) => [place, SETUP.match]),
      ...PLACES.adjustments.map((place) => [place, SETUP.adjustment]),
      ...patterns.map((place) => [place, SETUP.pattern]),
      ...patterns.flatMap((place) =>
        Array.from({ length: LEVELS }, (_, level) => [levelPlace(place, level), SETUP.level]),
      ),
      ...Object.entries(PLACES.file).map(([unit, place]) => [place, unit === "R" ? OUTPUT_FILE : SETUP.file]),
    ]);
    expect([shared, end < 64 * SETUP_WORDS]).toEqual([0, true]);
    for (const order of Object.values(ORDERS)) expect(overlaps([[0, order]]).shared).toBe(0);
  });
});

describe("STRAP for the 7951", () => {
  it.each([
    "BES, 100.32($3)",
    "SBBB, LEAVE=200.0, P, Q, LU=SUB, MODULUS=26, U=LM, GROUP=P1, T1=LU, R=TEU, WHEN=W, DO=RUN, SKIP=1, EXIT",
    "SMERGE, DOWN, SORT",
    "SSEARCH, WHEN=R1, DO=STOP",
    "SSEARCH, RELATION=LE, ADDRESSES",
    "SILS, STORE, USE=LEFT",
    "SCLEAR, 500.0($1), WORDS=2048",
    "SSC, 500.0, CLEARSCTR, SKIP=-1",
    "SBB, 500.7, TO=40.32, OFF, CHANGE=INVERT",
  ])("disassembles %s as it was written", async (text) => {
    const { machine } = await loaded(strap(text.toLowerCase()));
    expect(plugin.disassembler.disassemble(machine.memory, machine.location, {}).text).toBe(text);
  });

  it("puts the sign last in a signed table", async () => {
    const bench = await loaded(strap("BEW, $\nT: TABLE(4, SIGNED), 4, -1\nVALUES, 7, -7, 0"));
    expect(bench.get("T", 4, 4)).toEqual([0b1110, 0b1111, 0b0000, 0b0011]);
  });

  it.each([
    ["SBBB, P, DO=STOP", /needs a stimulus and a reaction/],
    ["SBB, 100.0", /without TO/],
    ["SETUP\nFILE(P), 100.0, LENGTH=4, KEY=3, WIDTH=2", /past the end of its record/],
  ])("warns of %j", (text, message) => {
    const { diagnostics } = plugin.assembler.assemble({ name: "x", text: strap(text) }, { configuration: {} });
    expect(diagnostics).toMatchObject([{ severity: "warning", message: expect.stringMatching(message) }]);
  });

  it.each([
    ["SBBB, LU=XOR", /LU must be one of C0000/],
    ["SBBB, SPEED=3", /SBBB has no field "SPEED"; it has LEAVE, P, Q/],
    ["SBBB, R", /R needs a value/],
    ["SCLEAR, 100.0, WORDS=100", /multiple of 64/],
    ["SSC, CLEARSACC", /CLEARSACC.* not defined/],
    ["SOURCE(P), 100.0", /SOURCE must follow a SETUP/],
    ["SETUP\nSOURCE(R), 100.0", /write one of SOURCE\(P\), SOURCE\(Q\)/],
    ["SETUP\nSINK, 100.0, SIZE=9", /SIZE/],
    ["SETUP\nSINK, 100.0\nSINK, 200.0", /already described R/],
    ['SETUP\nMATCH(W), AT=P, BYTE="e"', /small letters/],
    ['SETUP\nMATCH(W), AT=P, BYTE=","', /as punctuation; give the code/],
    ["TABLE(4), 2\nVALUES, 16", /does not fit/],
    ["TABLE(4), 2\nVALUES, -1", /TABLE\(4, SIGNED\)/],
    ["TABLE(4, SIGNED), 2\nVALUES, -8", /does not fit/],
    ["TABLE(4), 2\nKEYS, 0, 1\nVALUES, 1", /2 keys but 1 values/],
    ["TABLE(64), 2\nENTRY(0)", /needs NEXT=table or STOP/],
    ["TABLE(64), 2\nENTRY(0, STOP, SKIPR), 1", /only one of SKIPR, BACKR and bytes/],
  ])("refuses %j", (text, message) => {
    const { diagnostics } = plugin.assembler.assemble({ name: "x", text: strap(text) }, { configuration: {} });
    expect(diagnostics[0]).toMatchObject({ severity: "error", message: expect.stringMatching(message) });
  });
});
