import { Debugger } from "@bigiron/debugger";
import { createHost } from "@bigiron/host";
import { describe, expect, it } from "vitest";

async function debug(id, text, options?) {
  const computer = await createHost().create(id);
  computer.load(computer.assemble(text));
  return { computer, engine: new Debugger(computer, options) };
}

const cards = (...lines) => lines.map((line) => `${line}\n`).join("");

describe("stepping over a call", () => {
  it.each([
    ["lies just before the subroutine's own helper", "Hi"],
    ["is followed by twelve words of text", "Long".repeat(24)],
  ])("returns from one that %s", async (_, text) => {
    const { computer, engine } = await debug(
      "ibm7030",
      cards("START LINK; B, PRTEXT", ` (IQS*)DD(BU), "${text}"*`, "BACK BEW, $", " INCLUDE, PRINT", " END, START"),
    );
    await engine.step();
    const { stop } = await engine.stepOver({ limit: 100_000 });
    expect([stop.reason, computer.machine.location]).toEqual(["limit", computer.places.locate("BACK")]);
  });

  it("waits for its own return when the subroutine calls itself", async () => {
    // XR1 counts three calls down, and N counts the returns to just after the inner call: the third is the one.
    const { computer, engine } = await debug(
      "ibm709",
      cards(
        "       ORG 100",
        "START  AXT 4,1",
        "       TSX SUB,4",
        "       HTR *",
        "SUB    TNX OUT,1,1",
        "INNER  TSX SUB,4",
        "       CLA N",
        "       ADD ONE",
        "       STO N",
        "OUT    TRA 1,4",
        "N      PZE 0",
        "ONE    PZE 1",
        "       END START",
      ),
    );
    await engine.runTo("INNER");
    await engine.stepOver({ limit: 100 });
    expect([computer.examine("N"), computer.machine.location]).toEqual([2n, computer.places.locate("INNER+1")]);
  });
});

it("finds the channel that read a card into a word, and puts the card back", async () => {
  const { computer, engine } = await debug(
    "ibm709",
    cards(
      "       ORG 100",
      "START  RCDA",
      "       RCHA READ",
      "       TCOA *",
      "       HTR *",
      "READ   IOCD ROWS,,24",
      "ROWS   BSS 24",
      "       END START",
    ),
  );
  await engine.change(() => computer.attach("reader", "9\n"));
  await engine.run();
  // Row 9 is read first, and column 1 is the sign.
  expect(await engine.lastWrite("ROWS")).toMatchObject({ before: 0n, after: 1n << 35n, by: "channel A" });
  engine.watch("ROWS");
  expect((await engine.runBack()).stop.reason).toBe("breakpoint");
  expect(computer.examine("ROWS")).toBe(0n);
  engine.seek(0);
  expect(computer.unit("reader").view(0, 0).position).toBe(0);
});

it("undoes a step that gave up in an instruction that never ends", async () => {
  const { engine } = await debug("ibm709", cards("       ORG 100", "START  NOP", "       XEC *", "       END START"));
  await engine.step();
  expect((await engine.step()).stop.message).toMatch(/unfinished instruction/);
  engine.back();
  expect(engine.time.now).toBe(1);
});

it("counts the media of its checkpoints against the room for history", async () => {
  const { computer, engine } = await debug("ibm709", cards("       ORG 100", "START  TRA *", "       END START"), {
    historyBytes: 2_000_000,
  });
  // Each of these tapes holds 420,000 frames, so five of them are more than the room.
  for (let count = 0; count < 6; count++) {
    await engine.step();
    await engine.change(() => computer.attach("tapeA1", `${"A".repeat(4200)}\n`.repeat(100)));
  }
  expect(engine.time.start).toBeGreaterThan(1);
});
