import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  blankCard,
  cardFromRows,
  coreBcd,
  coreToTape,
  EventQueue,
  evenParity,
  hasOddParity,
  hollerith,
  oddParity,
  printedLine,
  rowWord,
  tapeBcd,
  tapeToCore,
} from "../src/index.js";
import { printedCharacter } from "../src/rows.js";

const ROWS = [9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 11, 12];
const holes = (...rows) => rows.reduce((sum, row) => sum + 2 ** ROWS.indexOf(row), 0);

describe("character codes", () => {
  it.each([
    [" ", [], 0o20, 0o60],
    ["0", [0], 0o12, 0o00],
    ["7", [7], 0o07, 0o07],
    ["=", [3, 8], 0o13, 0o13],
    ["'", [4, 8], 0o14, 0o14],
    ["+", [12], 0o60, 0o20],
    ["A", [12, 1], 0o61, 0o21],
    ["I", [12, 9], 0o71, 0o31],
    [".", [12, 3, 8], 0o73, 0o33],
    [")", [12, 4, 8], 0o74, 0o34],
    ["-", [11], 0o40, 0o40],
    ["J", [11, 1], 0o41, 0o41],
    ["$", [11, 3, 8], 0o53, 0o53],
    ["*", [11, 4, 8], 0o54, 0o54],
    ["/", [0, 1], 0o21, 0o61],
    ["S", [0, 2], 0o22, 0o62],
    ["z", [0, 9], 0o31, 0o71],
    [",", [0, 3, 8], 0o33, 0o73],
    ["(", [0, 4, 8], 0o34, 0o74],
  ])("punch, record and store %j", (character, rows, tape, core) => {
    expect([hollerith, tapeBcd, coreBcd].map((code) => code.encode(character))).toEqual([holes(...rows), tape, core]);
    expect([tapeToCore(evenParity(tape)), coreToTape(core)]).toEqual([core, tape]);
  });

  it("give each of the 64 codes its own character and holes", () => {
    const characters = Array.from({ length: 64 }, (_, code) => tapeBcd.decode(code));
    expect(new Set(characters.map(hollerith.encode)).size).toBe(64);
    expect(new Set(characters.map(coreBcd.encode)).size).toBe(64);
  });

  it("count parity over seven tracks", () => {
    for (let frame = 0; frame < 128; frame++) {
      expect(hasOddParity(frame)).toBe(frame.toString(2).replaceAll("0", "").length % 2 === 1);
      expect([hasOddParity(oddParity(frame)), hasOddParity(evenParity(frame))]).toEqual([true, false]);
    }
  });
});

describe("row binary", () => {
  it.each([1, 9])("puts the sign of 9 left in column %i, and the last bit of 12 right 71 columns on", (first) => {
    const card = blankCard();
    card[first - 1] = holes(9);
    card[first + 70] = holes(12);
    expect(cardFromRows([2 ** 35, ...Array(22).fill(0), 1], first)).toEqual(card);
  });

  it("reads back any 24 words", () => {
    const words = fc.array(fc.integer({ min: 0, max: 2 ** 36 - 1 }), { minLength: 24, maxLength: 24 });
    fc.assert(
      fc.property(words, fc.constantFrom(1, 9), (each, first) => {
        expect(each.map((_, index) => rowWord(cardFromRows(each, first), index, first))).toEqual(each);
      }),
    );
  });

  it("prints an image, obeying the first impulses where they spell nothing", () => {
    expect(printedLine([holes(12, 8), holes(12, 9), 0, holes(11, 3, 8)])).toBe("HI $");
    expect([holes(12, 5, 2), holes(0, 11, 12, 3)].map(printedCharacter)).toEqual(["E", "T"]);
  });
});

describe("the event queue", () => {
  it("gives events in order of time, then of source, one for each source", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(5), fc.option(fc.nat(9)))), (orders) => {
        const queue = new EventQueue(6);
        const model = new Map();
        for (const [source, time] of orders) {
          if (time === null) queue.cancel(source);
          else queue.schedule(source, time);
          model.set(source, time);
        }
        const copy = new EventQueue(6);
        copy.state.times.set(queue.state.times);
        const due = [...model].filter(([, time]) => time !== null).sort((a, b) => a[1] - b[1] || a[0] - b[0]);
        for (const [source, time] of due)
          expect([copy.next, copy.take(time - 0.5), copy.take(time)]).toEqual([time, -1, source]);
        expect([copy.next, copy.take(Infinity)]).toEqual([Infinity, -1]);
      }),
    );
  });
});
