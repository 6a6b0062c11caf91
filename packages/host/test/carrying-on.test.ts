import { createHost, InputError } from "@bigiron/host";
import { describe, expect, it } from "vitest";
import { memoryStore, startToy } from "../../../test/support/start.js";
import { COUNTDOWN, ENDLESS } from "../../../test/support/toy.js";

const cards = (...lines) => lines.map((line) => `${line}\n`).join("");
const ECHO = cards("    1 READ 2,I", "    2 FORMAT(I2)", "      PRINT 2,I", "      GO TO 1", "      END");

function listen(computer) {
  const lines = [];
  computer.onOutput(({ line }) => lines.push(line.trim()));
  return lines;
}

it("stops an endless wait at the same step, however fast the host is", async () => {
  const stalls = [];
  for (const pace of [0, 15, 30]) {
    let time = 0;
    const { computer } = await startToy(`LOAD 0\n${ENDLESS}`, { clock: { now: () => (time += pace), pause() {} } });
    expect((await computer.run({ limit: 5000 })).stop.reason).toBe("limit");
    stalls.push(computer.machine.stalls);
  }
  expect(new Set(stalls).size).toBe(1);
});

it("keeps the machine whole, and the other listeners told, when a listener throws", async () => {
  const { computer, lines } = await startToy();
  const plain = await startToy();
  const quiet = computer.onOutput(() => expect.fail("a listener's own fault"));
  const later = listen(computer);
  await expect(computer.run({ limit: 20 })).rejects.toThrow(/a listener's own fault/);
  quiet();
  await computer.run();
  await plain.computer.run();
  expect([lines, later, computer.checkpoint()]).toEqual([plain.lines, plain.lines, plain.computer.checkpoint()]);
});

it("refuses a second run, or a restore, while one is under way", async () => {
  const { computer } = await startToy(ENDLESS);
  const saved = await (await startToy(COUNTDOWN)).computer.save();
  const abort = new AbortController();
  const running = computer.run({ signal: abort.signal });
  await expect(computer.run()).rejects.toThrow(/is running/);
  await expect(computer.restore(saved)).rejects.toThrow(/is running/);
  abort.abort();
  expect((await running).stop.reason).toBe("aborted");
});

describe.each(["ibm7030", "ibm709", "ibm701", "maniac2", "rice"])("FORTRAN on %s", (id) => {
  it("prints on the medium that the printer holds, and tells the listeners once", async () => {
    const computer = await createHost().create(id);
    computer.load(await computer.translate({ name: "echo.f", text: ECHO }));
    const lines = listen(computer);
    computer.attach("reader", cards(" 1", " 2"));
    computer.attach("printer");
    await computer.run();
    expect([new TextDecoder().decode(computer.unit("printer").contents()), lines]).toEqual([" 1\n 2\n", ["1", "2"]]);
  });

  it("reads a second deck from its first card, whether it replaces the first or follows it", async () => {
    const computer = await createHost().create(id);
    computer.load(await computer.translate({ name: "echo.f", text: ECHO }));
    const lines = listen(computer);
    computer.attach("reader", cards(" 1", " 2"));
    await computer.run();
    computer.attach("reader", cards(" 3", " 4"));
    while (lines.length < 3) await computer.run({ limit: 1 });
    computer.append("reader", cards(" 5"));
    expect((await computer.run()).stop.message).toMatch(/end of file/);
    expect(lines).toEqual(["1", "2", "3", "4", "5"]);
  });
});

describe("a file mounted again after a restore", () => {
  // It reads one record from the tape and one card, and halts.
  const READ_BOTH = cards(
    "       ORG 100",
    "START  RTDA 1",
    "       RCHA READ",
    "       TCOA *",
    "       RCDA",
    "       RCHA READ",
    "       TCOA *",
    "       HTR START",
    "READ   IORP 200,,24",
    "       IOCD",
    "       END START",
  );

  async function restored(options) {
    const store = memoryStore({ "in.txt": "one\r\ntwo\r\nthree", "deck.txt": "a\nb\nc\n", "twin.txt": "a\nb\nc\n" });
    const computer = await createHost({ store }).create("ibm709");
    computer.load(computer.assemble(READ_BOTH));
    computer.mount("tapeA1", "in.txt", options);
    computer.mount("reader", "deck.txt");
    await computer.run();
    await computer.restore(await computer.save());
    return { computer, positions: () => ["tapeA1", "reader"].map((unit) => computer.unit(unit).view(0, 0).position) };
  }

  it.each([{}, { readOnly: true }])("keeps its position, with %j", async (options) => {
    const { computer, positions } = await restored(options);
    computer.mount("tapeA1", "in.txt", options);
    computer.mount("reader", "deck.txt");
    expect(positions()).toEqual([1, 1]);
  });

  it("starts afresh if it is another deck, or the machine has run since", async () => {
    const { computer, positions } = await restored({});
    computer.mount("reader", "twin.txt");
    expect(positions()).toEqual([1, 0]);
    await computer.run();
    computer.mount("tapeA1", "in.txt");
    expect(positions()).toEqual([0, 1]);
  });
});

it("mounts a tape that cannot be written as read-only, but refuses such a listing or new tape", async () => {
  const checkWritable = () => {
    throw new InputError("permission is denied");
  };
  const computer = await createHost({ store: { ...memoryStore({ old: "A\n" }), checkWritable } }).create("ibm709");
  computer.mount("tapeA1", "old");
  expect(computer.unit("tapeA1").mounted().readOnly).toBe(true);
  expect(() => computer.mount("printer", "old")).toThrow(/denied/);
  expect(() => computer.mount("tapeA2", "new")).toThrow(/denied/);
});
