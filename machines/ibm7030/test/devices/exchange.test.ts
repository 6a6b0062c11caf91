// Page numbers are those of the Reference Manual.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadDeck } from "../../src/devices/load-deck.js";
import {
  CONSOLE,
  counting,
  controlWord as cw,
  DISK,
  deckOf,
  PRINTER,
  PUNCH,
  READER,
  Rig,
  TAPES,
  WORDS,
} from "./rig.js";

/** Four cards that hold the numbers 1 to 60. */
const loaded = (configuration) => new Rig(configuration).attach("reader", deckOf(counting(1, 60)));
const zeros = (length) => Array(length).fill(0n);

describe("reading under control words (pp. 106-110)", () => {
  it.each([
    ["stops at the count", [cw(100, 10)], counting(1, 10), 1],
    ["stops at the end of the block", [cw(100, 20)], counting(1, 15), 1],
    ["takes a count of zero as 2^18", [cw(100, 0)], counting(1, 15), 1],
    ["crosses blocks with the multiple flag", [cw(100, 40, "M")], counting(1, 40), 3],
    ["chains within a block", [cw(100, 2, "C", 41), cw(103, 2)], [1n, 2n, 0n, 3n, 4n], 1],
    [
      "does not chain past a block's end without the multiple flag",
      [cw(100, 15, "C", 41), cw(115, 5, "M")],
      counting(1, 15),
      1,
    ],
    ["does with it, whatever the next flag", [cw(100, 15, "CM", 41), cw(115, 20)], counting(1, 30), 2],
    ["skips the rest of a block when both flags are on", [cw(100, 2, "CM", 41), cw(102, 2)], [1n, 2n, 16n, 17n], 2],
    ["obeys the new word's multiple flag", [cw(100, 10, "C", 41), cw(110, 10, "M")], counting(1, 20), 2],
    ["stores nothing under the skip flag", [cw(100, 3, "CS", 41), cw(103, 2)], [0n, 0n, 0n, 4n, 5n], 1],
    ["may skip beyond the end of storage", [cw(WORDS + 5, 3, "CS", 41), cw(100, 1)], [4n], 1],
  ])("%s", (_, words, expected, cards) => {
    const rig = loaded();
    expect(rig.run("RD", READER, words)).toBe("EOP");
    expect(rig.get(100, 50)).toEqual([...expected, ...zeros(50 - expected.length)]);
    expect(rig.exchange.units.reader.remaining).toBe(4 - cards);
    expect(rig.get(40, words.length)).toEqual(words);
  });

  it("moves one word at a time, and shows its progress", () => {
    const rig = loaded();
    rig.give("RD SEOP", READER, [cw(100, 15)]);
    rig.pass(3.5 * 8 * 62);
    expect(rig.get(100, 4)).toEqual([1n, 2n, 3n, 0n]);
    expect(rig.copy(READER)).toEqual({ address: 103, count: 12, ready: 1, seop: 1, status: "" });
    expect(rig.status()).toBe("");
    expect(rig.copy(READER)).toEqual({ address: 115, count: 0, ready: 1, seop: 0, status: "" });
  });

  it("shows an address two too high after a write (p. 124)", () => {
    const rig = new Rig();
    rig.write(PUNCH, counting(1, 20));
    expect(rig.copy(PUNCH)).toMatchObject({ address: 1017, count: 5 });
  });
});

describe("program checks (pp. 113-114)", () => {
  it("end a read at a word that cannot be reached, one beyond it", () => {
    const rig = loaded();
    expect(rig.run("RD SEOP", READER, [cw(WORDS - 2, 5)])).toBe("EPGK");
    expect([rig.get(WORDS - 2, 2), rig.copy(READER).address]).toEqual([[1n, 2n], WORDS + 1]);
    expect(rig.run("RD", READER, [cw(31, 1)])).toBe("EPGK");
    expect([rig.get(31, 1), rig.exchange.units.reader.remaining]).toEqual([[0n], 2]);
  });

  it("keep the old control word, spent, when its refill is bad", () => {
    const rig = loaded();
    expect(rig.run("RD", READER, [cw(100, 2, "C", 16)])).toBe("EPGK");
    expect(rig.copy(READER)).toMatchObject({ address: 102, count: 0 });
  });

  it("write a word of zeros when there is none to fetch, but start no further block", () => {
    const rig = new Rig().attach("punch");
    expect(rig.run("W", PUNCH, [cw(0, 1)])).toBe("EPGK");
    expect(rig.run("W", PUNCH, [cw(WORDS - 15, 30, "M")])).toBe("EPGK");
    expect(rig.text("punch")).toBe("\n\n");
  });

  it("arise from fetching ahead only when the unit ends the write", () => {
    const rig = new Rig();
    expect([15, 16].map((count) => rig.run("W", PUNCH, [cw(WORDS - 15, count)]))).toEqual(["EOP", "EPGK"]);
  });

  it("answer what a unit cannot do", () => {
    const rig = loaded();
    expect([
      rig.run("RD", PRINTER, [cw(100, 1)]),
      rig.run("W", READER, [cw(100, 1)]),
      rig.run("CTL", PRINTER, 0o057),
      rig.run("LOC", PUNCH, 1),
      rig.run("CTL", DISK, 0o016),
    ]).toEqual(Array(5).fill("EPGK"));
  });
});

describe("rejects (p. 112)", () => {
  it("tell a missing channel from an empty one", () => {
    const rig = new Rig();
    expect([1, 31, 40, 127, 37].map((channel) => rig.give("CTL", channel))).toEqual([
      "EKJ",
      "EKJ",
      "EKJ",
      "EKJ",
      "UNRJ",
    ]);
  });

  it("hold a channel busy until it has reported", () => {
    const rig = loaded();
    rig.give("RD", READER, [cw(100, 1)]);
    expect(rig.give("RD", READER, 40)).toBe("CBJ");
    rig.pass(1e6);
    expect([rig.give("RD", READER, 40), rig.status(), rig.give("RD", READER, 40)]).toEqual(["CBJ", "EOP", "accepted"]);
  });

  it("name a unit that needs the operator, unless told to reject", () => {
    expect(new Rig().give("RD", READER, 40)).toEqual({ unit: "reader", message: "the reader has no deck" });
    const rig = new Rig({ notReady: "reject" });
    rig.exchange.press("READER-SIGNAL");
    expect([rig.give("RD", READER, 40), rig.give("REL SEOP", READER), rig.run("LOC", TAPES, 3)]).toEqual([
      "UNRJ",
      "accepted",
      "EOP",
    ]);
  });
});

describe("status (pp. 115-122)", () => {
  it("gives end exception with the last card, and EOP only if the read was complete", () => {
    const [whole, short] = [loaded(), loaded()];
    expect(whole.run("RD SEOP", READER, [cw(100, 60, "M")])).toBe("EE EOP");
    expect(short.run("RD", READER, [cw(100, 61, "M")])).toBe("EE");
    expect(short.copy(READER)).toMatchObject({ ready: 0, count: 1 });
  });

  it("holds a channel signal back until the operation ends", () => {
    const rig = loaded();
    rig.give("RD SEOP", READER, [cw(100, 15)]);
    rig.exchange.press("READER-SIGNAL");
    expect([rig.exchange.pending, rig.copy(READER).status, rig.status()]).toEqual([false, "CS", "CS"]);
  });

  it("is reported from the channel last addressed, then in rising order", () => {
    const rig = loaded();
    for (const channel of [CONSOLE, READER, PRINTER, PUNCH]) rig.give("CTL", channel, 0o017);
    rig.pass(1000);
    rig.give("CCW", PRINTER, 39);
    expect([1, 2, 3, 4].map(() => rig.exchange.report().channel)).toEqual([PRINTER, CONSOLE, READER, PUNCH]);
    expect([rig.exchange.pending, rig.exchange.registers.RESERVED.get()]).toEqual([false, 15n]);
  });

  it("is cleared by RELEASE, which gives its own EOP unless suppressed", () => {
    const rig = new Rig();
    for (const [name, status] of [
      ["REL", "EOP"],
      ["REL SEOP", ""],
    ]) {
      rig.give("CTL", PRINTER, 0);
      rig.pass(1000);
      expect(rig.run(name, PRINTER)).toBe(status);
    }
  });

  it("lets a released read move a card but no data, and a released write one word", () => {
    const rig = loaded().attach("punch");
    rig.give("RD SEOP", READER, [cw(100, 60, "M")]);
    expect([rig.run("REL", READER), rig.get(100, 1), rig.exchange.units.reader.remaining]).toEqual(["EOP", [0n], 3]);
    rig.put(100, counting(7, 30));
    rig.give("W", PUNCH, [cw(100, 30, "M")]);
    expect([rig.run("REL SEOP", PUNCH), rig.text("punch")]).toEqual(["", deckOf([7n])]);
  });
});

describe("initial program load (pp. 125-127)", () => {
  function load(rig, unit = "reader") {
    rig.exchange.initialLoad(unit);
    for (;;) {
      const progress = rig.exchange.continueLoad();
      if (progress !== "loading") return progress;
      rig.pass(1000);
    }
  }

  it("reads a control word into word 4, obeys it and leaves no status", () => {
    const rig = new Rig().attach("reader", deckOf([cw(500, 20, "M"), ...counting(1, 20)]));
    rig.give("CTL", PRINTER, 0o017);
    expect(load(rig)).toEqual({ start: 500 });
    expect([...rig.get(4, 1), ...rig.get(500, 21)]).toEqual([cw(500, 20, "M"), ...counting(1, 20), 0n]);
    expect([rig.exchange.pending, rig.exchange.registers.RESERVED.get()]).toEqual([false, 0n]);
  });

  it("loads from tape 0 in odd parity, whatever was selected", () => {
    const rig = new Rig().attach("tape0");
    rig.write(TAPES, [cw(500, 2), 8n, 9n]);
    rig.attach("tape0", rig.exchange.units.tape0.contents());
    rig.run("CTL", TAPES, 0o156);
    rig.run("LOC", TAPES, 5);
    expect([load(rig, "tape0"), rig.get(500, 2)]).toEqual([{ start: 500 }, [8n, 9n]]);
  });

  it("says why it failed, or waits for a deck", () => {
    const failure = (deck) => load(new Rig().attach("reader", deck)).message;
    expect(failure(deckOf([cw(5, 1), 1n]))).toMatch(/EPGK/);
    expect(failure(deckOf([cw(500, 40, "M")]))).toMatch(/ended before/);
    expect(failure("")).toMatch(/ended before/);
    expect(load(new Rig()).unit).toBe("reader");
  });

  it("loads any scattered words from a self-loading deck, and reads no card beyond it", () => {
    const address = fc.oneof(fc.integer({ min: 32, max: 200 }), fc.integer({ min: WORDS - 200, max: WORDS - 1 }));
    const words = fc.uniqueArray(fc.tuple(address, fc.bigInt(0n, 2n ** 64n - 1n)), {
      selector: ([at]) => at,
      maxLength: 40,
      size: "max",
    });
    fc.assert(
      fc.property(words, (program) => {
        const rig = new Rig().attach("reader", loadDeck(program, 64, WORDS));
        rig.exchange.units.reader.append({ name: "data", bytes: Buffer.from("DATA") });
        expect(load(rig)).toHaveProperty("start");
        expect(program.map(([at]) => [at, rig.memory.read(at)])).toEqual(program);
        expect(rig.exchange.units.reader.remaining).toBe(1);
      }),
      { numRuns: 30 },
    );
  });
});

it("survives any instructions and control words", () => {
  const name = fc.constantFrom("RD", "W", "RD SEOP", "W SEOP", "CTL", "LOC", "REL", "REL SEOP", "CCW");
  const word = fc.tuple(fc.nat(WORDS + 9), fc.nat(40), fc.constantFrom("", "C", "M", "CM", "CS"), fc.nat(45));
  const order = fc.tuple(
    name,
    fc.constantFrom(DISK, TAPES, TAPES, READER, PUNCH, PRINTER, CONSOLE, 38),
    word,
    fc.nat(127),
  );
  fc.assert(
    fc.property(fc.array(order, { maxLength: 40, size: "max" }), (orders) => {
      const rig = loaded().attach("tape0", "A\n~\nB").attach("keyboard", "hello");
      for (const [each, channel, fields, code] of orders) {
        rig.give(each, channel, /CTL|LOC/.test(each) ? code : [cw(...fields)]);
        rig.pass(code * 500);
        if (rig.exchange.pending) expect(rig.exchange.report().status & 18).not.toBe(18);
        expect(rig.exchange.nextEvent).toBeGreaterThan(rig.now);
      }
      expect(rig.get(0, 32)).toEqual(zeros(32));
    }),
  );
});
