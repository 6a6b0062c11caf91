import { createHost } from "@bigiron/host";
import { expect, it } from "vitest";
import plugin from "../../src/index.js";

/** Reads a card, then punches it and copies it to disk and tape all at once, and reads the tape back. */
const COPY = `
        SLC, 100.0
START   RD(SEOP), $RDR, IN
R       CCW, $RDR, SEEN
        BB, SEEN+0.24, R
        W(SEOP), $PCH, IN
        W(SEOP), $DISK, IN
        W(SEOP), $TC0, IN
W       CCW, $TC0, SEEN
        BB, SEEN+0.24, W
        CTL(SEOP), $TC0, 126.0
B       CCW, $TC0, SEEN
        BB, SEEN+0.24, B
        RD(SEOP), $TC0, OUT
        BEW, $
IN      XW, CARD, 15
OUT     XW, BACK, 15
SEEN    XW, 0
CARD    DR(N), 15
BACK    DR(N), 15
        END, START
`;

async function started(source, configuration = {}) {
  const computer = await createHost().create("ibm7030", { memoryWords: 16384, ...configuration });
  computer.load(computer.assemble(source));
  return computer;
}

it("stops for each unit that has nothing on it, and goes on when it has", async () => {
  const computer = await started(COPY);
  computer.attach("punch");
  for (const [unit, text] of [
    ["reader", "HELLO\nWORLD"],
    ["tape0", ""],
  ]) {
    expect((await computer.run({ limit: 1e6 })).stop).toMatchObject({ reason: "device", unit });
    computer.attach(unit, text);
  }
  const { stop, microseconds } = await computer.run({ limit: 1e6 });
  expect([stop.reason, Buffer.from(computer.unit("punch").contents()).toString()]).toEqual(["halt", "HELLO\n"]);
  expect(computer.dump("BACK")).toEqual([0x8028_1044_0440_4080n]);
  // The disk and the tape worked within the punch's one cycle.
  expect(Math.round(microseconds / 1000)).toBe(240);
});

it("turns on UNRJ instead when told to reject", async () => {
  const computer = await started(" RD, $RDR, 100.0\n NOP", { notReady: "reject" });
  await computer.run({ limit: 1 });
  expect(computer.examine("IND")).toBe(1n << 56n);
});

it("boots a punched program, index registers included", async () => {
  const source = " SLC, 19.0\n XW, 7.0\n SLC, 32.0\nGO SX, $3, 5000.0\n BEW, $\n END, GO";
  const computer = await createHost().create("ibm7030", { memoryWords: 16384 });
  const { unit, medium } = plugin.assembler.punch(computer.assemble(source), computer.configuration);
  computer.attach(unit, medium.bytes);
  computer.boot(unit);
  expect((await computer.run({ limit: 100 })).stop.reason).toBe("halt");
  expect(computer.dump(5000)).toEqual([7n << 46n]);
});

it("ends alike from a snapshot taken in the middle of any transfer", async () => {
  const whole = await started(COPY);
  for (const [unit, text] of Object.entries({ reader: "HELLO\nWORLD", tape0: "", punch: "" })) whole.attach(unit, text);
  const start = await whole.save();
  await whole.run();
  const pieces = await createHost().create("ibm7030");
  await pieces.restore(start);
  while ((await pieces.run({ limit: 211 })).stop.reason === "limit") await pieces.restore(await pieces.save());
  expect(pieces.checkpoint()).toEqual(whole.checkpoint());
});
