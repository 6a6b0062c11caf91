// Page numbers are those of the Reference Manual.
import { decodeTape, encodeTape, tapeRecord } from "@bigiron/io/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ecsCode } from "../../src/devices/code.js";
import { checkByte, correct } from "../../src/devices/ecc.js";
import { CONSOLE, counting, controlWord as cw, DISK, PRINTER, PUNCH, packed, READER, Rig, TAPES } from "./rig.js";

const END = 254;
const ANY_WORD = fc.bigInt(0n, 2n ** 64n - 1n);

it("has the 120 characters of the extended set", () => {
  expect([..." %&aAZ09.-?"].map(ecsCode.encode)).toEqual([
    0, 0x18, 0x20, 0x2c, 0x2d, 0x5f, 0x60, 0x72, 0x74, 0x76, 0x77,
  ]);
  expect(ecsCode.decode(120)).toBeUndefined();
});

it("corrects any one of a word's 72 bits, and detects any two", () => {
  const pair = fc.uniqueArray(fc.nat(71), { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 8, maxLength: 8 }), pair, (bytes, wrong) => {
      const recorded = Uint8Array.of(checkByte(bytes), ...bytes);
      for (const bit of wrong) recorded[bit >> 3] ^= 1 << (bit & 7);
      const read = recorded.slice(1);
      expect(correct(read, recorded[0])).toBe(wrong.length === 1);
      expect(read).toEqual(wrong.length === 1 ? bytes : recorded.slice(1));
    }),
    { numRuns: 500 },
  );
});

describe("cards (pp. 138-145)", () => {
  it("are imaged column by column, row 12 first", () => {
    const rig = new Rig().attach("reader", `A9-0  ${" ".repeat(73)}9`);
    rig.run("RD", READER, [cw(100, 15)]);
    expect([...rig.get(100, 1), ...rig.get(114, 1)]).toEqual([0x9000_0140_0200_0000n, 1n]);
  });

  it.each([
    [0o157, 2],
    [0o057, 3],
  ])("hold what was punched in mode %i, 30 words making %i cards", (mode, cards) => {
    const rig = new Rig().attach("punch");
    rig.run("CTL", PUNCH, mode);
    expect(
      rig.write(
        PUNCH,
        counting(-30, 30).map((word) => BigInt.asUintN(64, word)),
        "M",
      ),
    ).toBe("EOP");
    expect(rig.text("punch").split("\n")).toHaveLength(cards + 1);
    rig.attach("reader", rig.text("punch")).run("CTL", READER, mode);
    expect(rig.run("RD", READER, [cw(100, 30, "M")])).toBe("EE EOP");
    expect(rig.get(100, 30)).toEqual(rig.get(1000, 30));
  });

  it("give a data error, and stop at that card, for two stray holes in a word with ECC", () => {
    const rig = new Rig().attach("punch");
    rig.run("CTL", PUNCH, 0o057);
    rig.write(PUNCH, Array(26).fill(0n), "M");
    rig.attach("reader", rig.exchange.units.punch.contents("bin").with(2, 0x30));
    rig.run("CTL", READER, 0o057);
    expect(rig.run("RD SEOP", READER, [cw(100, 26, "M")])).toBe("UK EOP");
  });

  it("end a file at ~, and at once if there are none", () => {
    const rig = new Rig().attach("reader", "A\n~\nB\nC");
    expect([1, 2, 3].map(() => rig.run("RD", READER, [cw(100, 1)]))).toEqual(["EE EOP", "EOP", "EE EOP"]);
    expect([rig.attach("reader").run("RD", READER, 40), rig.copy(READER).count]).toEqual(["EE EOP", 1]);
  });
});

it.each([
  ["reader", 1000, {}, (rig) => rig.run("RD", READER, [cw(100, 15)])],
  ["punch", 250, {}, (rig) => rig.write(PUNCH, counting(0, 15))],
  ["printer", 600, { printerChain: "48-ecs" }, (rig) => rig.write(PRINTER, packed(0, "X".repeat(132)))],
  ["printer", 275, {}, (rig) => rig.write(PRINTER, packed(0, "X".repeat(132)))],
])("runs the %s at %i a minute", (_, rate, configuration, once) => {
  const rig = new Rig(configuration).attach("reader", "\n".repeat(20));
  once(rig);
  const began = rig.now;
  for (let count = 0; count < 10; count++) once(rig);
  expect(Math.round(600e6 / (rig.now - began))).toBe(rate);
});

describe("the printer (pp. 145-149)", () => {
  it.each([
    [
      "skips lines before printing",
      [
        [0, "A"],
        [2, "B"],
      ],
      "A\n\n\nB\n",
    ],
    ["stops at the end code", [[0, "A", END, "B"]], "A\n"],
    ["stops after 132 characters", [[0, "a".repeat(140)]], `${"a".repeat(132)}\n`],
    ["passes over fillers and report codes", [[255, 225, 250, 1, "A"]], "\nA\n"],
    ["spaces for a blank line", [[0], [0, "A"]], "\nA\n"],
    [
      "saves a line when post-spacing is suppressed",
      [
        [240, 0, "A"],
        [2, "B"],
      ],
      "A\n\nB\n",
    ],
    [
      "does nothing for suppress and end",
      [
        [240, END, 0],
        [0, "A"],
      ],
      "A\n",
    ],
    [
      "starts a page",
      [
        [0, "A"],
        [241, "B"],
      ],
      "A\n\fB\n",
    ],
  ])("%s", (_, lines, text) => {
    const rig = new Rig().attach("printer");
    for (const line of lines) expect(rig.write(PRINTER, packed(...line))).toBe("EOP");
    expect([rig.text("printer"), rig.printed]).toEqual([text, text.replace("\f", "")]);
  });

  it("begins each line of a multiple write with a new word", () => {
    const rig = new Rig();
    rig.write(PRINTER, [...packed(0, "A", END, "lost"), ...packed(0, "B", END)], "M");
    expect(rig.printed).toBe("A\nB\n");
  });

  it.each([
    ["48-ecs", ["aA=%>", 0xad, "1"], "AA$%  1\n"],
    ["48-bcd", [0o61, 0, 0o12, 0o20, 0o300 + 0o22], "A 0 S\n"],
  ])("prints with the %s chain", (printerChain, codes, text) => {
    const rig = new Rig({ printerChain });
    rig.write(PRINTER, packed(0, ...codes));
    expect(rig.printed).toBe(text);
  });
});

describe("the console (pp. 149-156)", () => {
  it("shows three words, then types in either colour until the end code", () => {
    const rig = new Rig();
    const message = [5n, 0xfefen, 9n << 32n, ...packed("Hi", 0xfb, 0x0d, 0xa0, 0xfd, END, "no")];
    const shown = () => ["KEYS", "DISPLAY", "LIGHTS"].map((name) => rig.exchange.registers[name].get());
    expect([rig.write(CONSOLE, message), rig.printed, shown()]).toEqual(["EOP", "Hi\tA0\n", [5n, 0xfefen, 9n]]);
    rig.write(CONSOLE, [6n]);
    expect(shown()).toEqual([6n, 2n ** 64n - 1n, 0n]);
  });

  it("gives only its switches until a line is typed", () => {
    const rig = new Rig();
    for (const [name, value] of Object.entries({ KEYS: 1n, DIGITS: 2n, SWITCHES: 3n, POTS: 0xff0102n }))
      rig.exchange.registers[name].set(value);
    rig.run("RD", CONSOLE, [cw(100, 9)]);
    expect(rig.get(100, 4)).toEqual([1n, 2n, 0x3_7f0102_fen, 0n]);
    rig.attach("keyboard", "Go 1\nlater\n");
    expect(rig.run("RD", CONSOLE, [cw(100, 7, "M")])).toBe("EOP");
    expect(rig.get(102, 5)).toEqual([0x3_7f0102_ffn, ...packed("Go 1", END), 1n, 2n, 0x3_7f0102_fen]);
    expect(rig.printed).toBe("Go 1\n");
  });
});

describe("tapes (pp. 130-138)", () => {
  const [TILF, LD, ECC, SP, SPFL, WEF, REW, UNLOAD, EVEN, BS, BSFL] = [
    0o016, 0o037, 0o057, 0o076, 0o077, 0o117, 0o136, 0o137, 0o156, 0o176, 0o177,
  ];
  const records = (rig) => decodeTape({ name: "tape", bytes: rig.exchange.units.tape0.contents() }).records;
  const controls = (rig, ...codes) => codes.map((code) => rig.run("CTL", TAPES, code));

  it("pack words into frames with no gaps, so that a read may bring an extra zero word", () => {
    fc.assert(
      fc.property(fc.array(ANY_WORD, { minLength: 1 }), (words) => {
        const rig = new Rig().attach("tape0");
        rig.write(TAPES, words);
        const bits = words.map((word) => word.toString(2).padStart(64, "0")).join("");
        const frames = bits.match(/.{1,6}/g).map((six) => Number.parseInt(six.padEnd(6, "0"), 2));
        expect([...records(rig)[0].frames].map((frame) => frame & 63)).toEqual(frames);
        expect([...controls(rig, BS), rig.run("RD", TAPES, [cw(100, 0)])]).toEqual(["EOP", "EOP"]);
        expect(rig.get(100, words.length)).toEqual(words);
        expect(rig.copy(TAPES).address).toBe(100 + words.length + (words.length % 3 ? 1 : 0));
      }),
      { numRuns: 40 },
    );
  });

  it("get a gap where both flags are on (figure 37)", () => {
    const rig = new Rig().attach("tape0");
    rig.run("W", TAPES, [cw(100, 3, "C", 41), cw(100, 3, "CM", 42), cw(100, 3)]);
    expect(records(rig).map(({ frames }) => frames.length)).toEqual([64, 32]);
  });

  it("read text in even parity, and give a data error in odd", () => {
    const rig = new Rig().attach("tape0", "A1\nA1\n");
    expect(rig.run("RD SEOP", TAPES, [cw(100, 99, "M")])).toBe("UK EOP");
    controls(rig, EVEN);
    expect([rig.run("RD", TAPES, [cw(200, 1)]), rig.get(200, 1)[0] >> 46n]).toEqual(["EOP", 0o610120n]);
  });

  it("end an even block at two zero frames, drop one, and refuse to begin with one", () => {
    const rig = new Rig().attach("tape0");
    controls(rig, EVEN);
    expect([rig.write(TAPES, [0o61_00_62_00_00_63n << 28n]), rig.write(TAPES, [1n])]).toEqual(["EOP", "EPGK"]);
    expect([rig.text("tape0"), records(rig).length]).toEqual(["AB\n", 1]);
  });

  it("mend one wrong bit in a word with ECC, and report two", () => {
    const rig = new Rig().attach("tape0");
    controls(rig, ECC);
    rig.write(TAPES, [123n]);
    const [{ frames }] = records(rig);
    const once = frames.with(5, frames[5] ^ 4);
    rig.attach("tape0", encodeTape([tapeRecord(once), tapeRecord(once.with(7, once[7] ^ 1))], "simh"));
    expect([frames.length, rig.run("RD", TAPES, [cw(100, 9)]), rig.get(100, 1)]).toEqual([12, "EOP", [123n]]);
    expect(rig.run("RD", TAPES, 40)).toBe("UK EOP");
  });

  it("give the status of figure 41 at marks and the load point", () => {
    const rig = new Rig().attach("tape0", "A\n~\n~\nB\nC\n~\n");
    expect(controls(rig, BS, REW, SP)).toEqual(["EPGK", "EOP CS", "EOP"]);
    expect([rig.run("RD", TAPES, [cw(100, 5)]), rig.run("RD", TAPES, [cw(100, 5, "M")])]).toEqual(["EE EOP", "EE"]);
    expect(rig.copy(TAPES)).toMatchObject({ address: 100, count: 5 });
    expect(controls(rig, SPFL, BS, BSFL)).toEqual(["EE EOP", "EE EOP", "EE EOP"]);
    expect(rig.exchange.units.tape0.position).toBe(2);
  });

  it("are not ready while they rewind, leaving the channel free, and then signal", () => {
    const rig = new Rig().attach("tape0", "A\n".repeat(99).concat("~")).attach("tape1");
    expect(controls(rig, SPFL, REW, SP)).toEqual(["EE EOP", "EOP", "UNRJ"]);
    expect([rig.run("LOC", TAPES, 1), ...controls(rig, WEF), rig.status()]).toEqual(["EOP", "EOP", "CS"]);
  });

  it("need the operator once unloaded or pulled off the reel", () => {
    const rig = new Rig().attach("tape0", "A");
    expect(controls(rig, SP, SP, SP)).toEqual(["EOP", "UK", expect.objectContaining({ unit: "tape0" })]);
    rig.attach("tape0", "A");
    expect(controls(rig, UNLOAD, SP)).toEqual(["EOP", expect.objectContaining({ unit: "tape0" })]);
  });

  it("refuse to write when protected", () => {
    const rig = new Rig().attach("tape0", "A\n", { readOnly: true });
    expect([rig.write(TAPES, [1n]), ...controls(rig, WEF), rig.text("tape0")]).toEqual(["EPGK", "EPGK", "A\n"]);
  });

  it("give end exception for writes beyond the reflective strip", () => {
    const rig = new Rig().attach("tape0", encodeTape([tapeRecord(new Uint8Array(2391 * 12 * 200).fill(1))], "simh"));
    expect(controls(rig, LD, SP, WEF, TILF)).toEqual(["EOP", "EOP", "EE EOP", "EOP"]);
    expect(rig.run("W", TAPES, [cw(100, 1, "CM", 40)])).toBe("EE");
  });

  it.each([
    [0o036, 170],
    [LD, 474],
  ])("in density mode %i move a word in %i microseconds", (mode, period) => {
    const rig = new Rig().attach("tape0");
    controls(rig, mode, WEF);
    const began = rig.now;
    rig.write(TAPES, counting(0, 3000));
    expect(Math.floor((rig.now - began - 7800) / 3000)).toBe(period);
  });
});

describe("the disk (pp. 157-162)", () => {
  it("runs on through arcs, heeds no flags and fills the last arc with zeros", () => {
    const rig = new Rig();
    rig.run("LOC", DISK, 7);
    rig.write(DISK, counting(1, 1100));
    rig.run("LOC", DISK, 7);
    expect(rig.write(DISK, counting(5001, 600), "CM")).toBe("EOP");
    expect(rig.run("RD", DISK, [cw(9000, 1)])).toBe("EOP");
    rig.run("LOC", DISK, 8);
    rig.run("RD", DISK, [cw(8000, 513, "S")]);
    expect([...rig.get(8086, 3), ...rig.get(8511, 2), ...rig.get(9000, 1)]).toEqual([
      5599n,
      5600n,
      0n,
      0n,
      1025n,
      1025n,
    ]);
    expect(rig.copy(DISK)).toMatchObject({ address: 8513, count: 0 });
  });

  it("refuses to copy its control word while it transfers, and arcs beyond the last", () => {
    const rig = new Rig();
    expect([rig.give("LOC", DISK, 4096), rig.run("LOC", DISK, 4095)]).toEqual(["EKJ", "EOP"]);
    expect(Math.round(rig.now / 1000)).toBe(265);
    rig.give("RD", DISK, [cw(100, 513)]);
    expect([rig.give("CCW", DISK, 39), rig.status(), rig.give("RD", DISK, 40)]).toEqual(["CBJ", "EPGK", "EKJ"]);
  });

  it("moves an aligned track from whichever arc comes first", () => {
    const rig = new Rig();
    rig.put(4096, counting(1, 4096));
    rig.pass(10_000);
    expect(rig.run("W", DISK, [cw(4096, 4096)])).toBe("EOP");
    expect(rig.now - 10_000).toBeLessThan(33_400 + 4200);
    rig.write(DISK, [77n]);
    rig.run("LOC", DISK, 0);
    rig.run("RD", DISK, [cw(9000, 4097)]);
    expect(rig.get(9000, 4097)).toEqual([...counting(1, 4096), 77n]);
  });

  it("stays on the arc where it was released, and is protected when read-only", () => {
    const rig = new Rig();
    rig.put(100, counting(1, 2000));
    rig.give("W", DISK, [cw(100, 2000)]);
    while (rig.exchange.units.disk0.read(513) === 0n) rig.pass(8);
    expect([rig.run("REL", DISK), rig.run("RD", DISK, [cw(3000, 3)]), rig.get(3000, 3)]).toEqual([
      "EOP",
      "EOP",
      [513n, 514n, 0n],
    ]);
    expect(rig.attach("disk0", "", { readOnly: true }).write(DISK, [1n])).toBe("EPGK");
  });
});
