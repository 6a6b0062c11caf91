import { cardFromRows, encodeDeck } from "@bigiron/io";
import { decodeDeck, decodeTape, encodeTape, tapeRecord } from "@bigiron/io/internal";
import { describe, expect, it } from "vitest";
import { loaded, MINUS } from "./support.js";

const copies = (from: number | string, count: number) =>
  Array.from({ length: count }, (_, word) => `-COPY ${from}+${2 * word}`).join(" | ");
const deck = (...cards: bigint[][]) =>
  encodeDeck(
    cards.map((words) => cardFromRows(words, 9)),
    "cbn",
  );
const tapeOf = (...records: number[][]) =>
  encodeTape(
    records.map((frames) => tapeRecord(Uint8Array.from(frames))),
    "simh",
  );

/** Halts at WORD, FILE or RECORD by what one more COPY meets. */
const PROBE = "-COPY 900 | WORD: STOP | FILE: STOP | RECORD: STOP";

async function stopsAt(computer: Awaited<ReturnType<typeof loaded>>, symbol: string) {
  expect(await computer.go()).toMatchObject({ reason: "halt", address: computer.address(symbol) });
}

describe("the card reader", () => {
  it("gives columns 9-80 row by row, 9 first, then skips two", async () => {
    const computer = await loaded(`READ 2048 | ${copies(200, 24)} | ${PROBE}`);
    computer.attach("reader", `${"XXXXXXXX9".padEnd(79)}A\n`);
    await stopsAt(computer, "RECORD");
    const words = computer.dump(200, 24);
    expect(words.flatMap((word, index) => (word ? [[index, word]] : []))).toEqual([
      [0, MINUS],
      [17, 1n],
      [23, 1n],
    ]);
  });

  it("skips one at the end of the deck", async () => {
    const computer = await loaded(`READ 2048 | READ 2048 | ${PROBE}`);
    computer.attach("reader", "ONE CARD\n");
    await stopsAt(computer, "FILE");
  });

  it("waits for cards, then tries the READ again", async () => {
    const computer = await loaded(`NO OP | READ 2048 | ${PROBE}`);
    expect(await computer.go()).toMatchObject({ reason: "device", unit: "reader", address: 1 });
    computer.attach("reader", deck([5n]));
    await stopsAt(computer, "WORD");
    expect([computer.examine(900), computer.examine("MQ"), computer.machine.instructions]).toEqual([5n, 5n, 4]);
  });

  it("stores the left half of MQ for a plus COPY", async () => {
    const computer = await loaded("READ 2048 | COPY 201 | STOP");
    computer.attach("reader", deck([0o123456701234n]));
    await computer.go();
    expect(computer.dump(200)).toEqual([0o123456n]);
  });
});

describe("the copy check", () => {
  const dawdling = "READ 2048 | -COPY 200 | MPY 0 | MPY 0 | MPY 0 | -COPY 202 | STOP";

  it("stops a COPY with no unit selected", async () => {
    const computer = await loaded("-COPY 200");
    expect(await computer.go()).toMatchObject({
      reason: "fault",
      message: "-COPY 200 at 0: copy check: no unit is selected",
    });
    expect(computer.examine("COPYCHECK")).toBe(1n);
  });

  it("stops a 25th word to the printer, and a COPY after WRITE 2052", async () => {
    expect(await (await loaded(`WRITE 512 | ${copies(200, 25)}`)).go()).toMatchObject({ reason: "fault", address: 25 });
    expect(await (await loaded("WRITE 128 | WRITE 2052 | -COPY 0")).go()).toMatchObject({
      reason: "fault",
      address: 2,
    });
  });

  it("stops a COPY that misses its row, unless the units are set to wait", async () => {
    const [strict, patient] = [await loaded(dawdling), await loaded(dawdling, { lateCopy: "wait" })];
    for (const computer of [strict, patient]) computer.attach("reader", deck([1n, 2n]));
    expect((await strict.go()).message).toMatch(/at 5: copy check: it came too late for reader/);
    expect((await patient.go()).reason).toBe("halt");
    expect(patient.dump(200, 2)).toEqual([1n, 2n]);
  });
});

it("faults on a unit that is not there, or cannot do as it is told", async () => {
  const messages = ["READ 7", "READ 1024", "READ B 128", "REWIND 512"].map(
    async (order) => (await (await loaded(order)).go()).message,
  );
  expect(await Promise.all(messages)).toEqual([
    "READ 7 at 0: no unit has the address 7",
    "READ 1024 at 0: punch cannot be read",
    "READ B 128 at 0: drum128 cannot be read backward",
    "REWIND 512 at 0: printer is not a tape",
  ]);
});

describe("the punch and printer", () => {
  it("punch in columns 9-80, and finish a card that the program leaves", async () => {
    const computer = await loaded(
      `WRITE 1024 | ${copies("L", 24)} | WRITE 1024 | -COPY N | STOP | N: FULL -0 | L: IMAGE "PUNCHED 1."`,
    );
    computer.attach("punch", "", { name: "out.txt" });
    await computer.go();
    expect(new TextDecoder().decode(computer.unit("punch").contents())).toBe("        PUNCHED 1.\n        9\n");
    expect(decodeDeck({ name: "out", bytes: computer.unit("punch").contents("cbn") }).cards).toHaveLength(2);
  });

  it("print all 72 columns, and space on a sense exit", async () => {
    const line = "-ABCDEFGHIJKLMNOPQRSTUVWXYZ012345678+9.,$*/=()".padEnd(71).concat("Z");
    const computer = await loaded(`WRITE 512 | ${copies("L", 24)} | SENSE 513 | STOP | L: IMAGE "${line}"`);
    await computer.go();
    expect(computer.printed).toEqual([line, ""]);
  });

  it("print a short line once its time has run out, though the program runs on", async () => {
    const computer = await loaded("WRITE 512 | -COPY N | TR * | N: FULL 0o200000000000");
    await computer.run({ limit: 100 });
    expect(computer.printed).toEqual([" 9"]);
  });

  it("echo each digit that was printed under READ", async () => {
    const turns = [
      copies("L", 18),
      copies(200, 2),
      copies("L+36", 2),
      copies(204, 2),
      copies("L+40", 2),
      copies(208, 2),
    ];
    const computer = await loaded(
      `READ 512 | ${turns.join(" | ")} | ${copies("L+44", 2)} | ${copies(212, 16)} | STOP | L: IMAGE " 9.8*A"`,
    );
    expect((await computer.go()).reason).toBe("halt");
    const column = (number: number) => 1n << BigInt(36 - number);
    const left = computer.dump(200, 22).filter((_, index) => index % 2 === 0);
    expect(left).toEqual([column(5), column(3), column(2), column(4), 0n, 0n, 0n, 0n, 0n, 0n, column(6)]);
    expect(computer.printed).toEqual([" 9.8*A"]);
  });

  it.each([
    ["READ 2048", 150],
    ["WRITE 512", 150],
    ["WRITE 1024", 100],
  ])("%s keeps to %i a minute", async (select, rate) => {
    const computer = await loaded(`${select} | ${copies(200, 24)} | TR 0`);
    computer.attach("reader", "\n".repeat(20));
    await computer.run({ limit: 10 * 26 + 1 });
    expect(Math.round(600e6 / computer.machine.microseconds)).toBe(rate);
  });
});

describe("the tapes", () => {
  const written = `WRITE 257 | ${copies("D", 3)} | WRITE 257 | -COPY D | WRITE EF 257`;
  const data = "D: FULL -1, 2, 3";

  async function withTape(source: string, bytes?: Uint8Array) {
    const computer = await loaded(`${source} | ${PROBE} | ${data}`);
    computer.attach("tape257", bytes);
    return computer;
  }

  it("record six frames of odd parity to a word, sign first", async () => {
    const computer = await withTape(`${written} | STOP`);
    await computer.go();
    const { records } = decodeTape({ name: "tape", bytes: computer.unit("tape257").contents() });
    expect(records.map(({ frames, mark }) => (mark ? "mark" : frames.length))).toEqual([18, 6, "mark"]);
    expect([...records[1].frames]).toEqual([0o40, 0o100, 0o100, 0o100, 0o100, 0o1]);
  });

  it("read forward to the end of a record, and of the file", async () => {
    const record = await withTape(`${written} | REWIND 257 | READ 257 | ${copies(200, 3)}`);
    await stopsAt(record, "RECORD");
    expect([...record.dump(200, 3), record.examine("TAPECHECK")]).toEqual([MINUS | 1n, 2n, 3n, 0n]);
    await stopsAt(await withTape(`${written} | REWIND 257 | READ 257 | READ 257 | READ 257`), "FILE");
    await stopsAt(await withTape("READ 257"), "FILE");
  });

  it("read backward, last word first, as far as the load point", async () => {
    const record = await withTape(`${written} | READ B 257 | READ B 257 | ${copies(200, 3)}`);
    await stopsAt(record, "RECORD");
    expect(record.dump(200, 3)).toEqual([3n, 2n, MINUS | 1n]);
    await stopsAt(await withTape(`${written} | READ B 257 | READ B 257 | READ B 257`), "FILE");
  });

  it("move 1,250 words a second after an access of 10 ms", async () => {
    const computer = await withTape(`WRITE 257 | ${copies(200, 51)}`);
    computer.advance(52);
    expect(computer.machine.microseconds).toBe(48 + 10_000 + 50 * 800);
  });

  it("read a tape without parity lowest frame first, even a record that could be either", async () => {
    const computer = await withTape(
      "READ 257 | -COPY 200 | READ 257",
      tapeOf([1, 2, 4, 7, 8, 11], [3, 0, 0, 0, 0, 0o40]),
    );
    await stopsAt(computer, "WORD");
    expect([computer.examine(200), computer.examine(900), computer.examine("TAPECHECK")]).toEqual([
      0o131007040201n,
      MINUS | 3n,
      0n,
    ]);
  });

  it("light the tape check for wrong parity", async () => {
    const computer = await withTape("READ 257", tapeOf([0o100, 0o100, 0o100, 0o100, 0o100, 3]));
    await stopsAt(computer, "WORD");
    expect([computer.examine(900), computer.examine("TAPECHECK")]).toEqual([3n, 1n]);
  });

  it("wait for a reel, and for one that may be written", async () => {
    const computer = await loaded("WRITE 259");
    expect(await computer.go()).toMatchObject({
      reason: "device",
      unit: "tape259",
      message: expect.stringMatching(/no reel/),
    });
    computer.attach("tape259", "", { readOnly: true });
    expect((await computer.go()).message).toMatch(/read-only/);
  });
});

describe("the drums", () => {
  it("have even addresses, start at 0 without SET DR, and wrap", async () => {
    const computer = await loaded(
      `WRITE 130 | SET DR 4094 | ${copies("D", 3)} | READ 130 | ${copies(200, 2)} | READ 130 | SET DR 2 | -COPY 204 | READ 131 | -COPY D | STOP | D: FULL 7, 8, 9`,
    );
    await computer.go();
    expect([...computer.dump(200, 3), computer.examine("D")]).toEqual([8n, 9n, 9n, 0n]);
  });

  it("give a word every 1,280 microseconds", async () => {
    const computer = await loaded(`READ 128 | ${copies(200, 11)}`);
    computer.advance(2);
    const first = computer.machine.microseconds;
    computer.advance(10);
    expect(computer.machine.microseconds - first).toBe(12_800);
  });
});

describe("the load button", () => {
  /** A record that brings in its second word, which halts. */
  const record = (at: number) => `R: -COPY ${at + 2} | NO OP | STOP 77 | NO OP`;

  it.each(["tape256", "drum129"])(
    "copies one word from %s to the address in the keys, and goes there",
    async (unit) => {
      const address = unit.slice(4);
      const computer = await loaded(`WRITE ${address} | ${copies("R", 2)} | REWIND 256 | STOP | EVEN | ${record(500)}`);
      computer.attach("tape256");
      await computer.go();
      computer.deposit("KEYS", 500);
      computer.boot(unit);
      expect((await computer.go()).message).toBe("STOP 77 at 502");
    },
  );

  it("waits for a deck", async () => {
    const computer = await loaded();
    const words = computer.assemble(record(0).replaceAll(" | ", "\n")).words.map(({ value }) => value);
    computer.boot("reader");
    expect(await computer.go()).toMatchObject({ reason: "device", unit: "reader" });
    computer.attach("reader", "");
    expect((await computer.go()).message).toBe("LOAD: reader has nothing to load");
    computer.attach("reader", deck(words));
    expect((await computer.go()).message).toBe("STOP 77 at 2");
  });
});
