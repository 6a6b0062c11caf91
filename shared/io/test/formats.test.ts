import { InputError } from "@bigiron/plugin";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cardOf } from "../src/formats/card-text.js";
import { decodePaper, encodePaper } from "../src/formats/paper.js";
import { END_OF_FILE, encodeDeck, LIMITS, TAPE_MARK } from "../src/index.js";
import { convertMedia, decodeDeck, decodeTape, encodeTape, kindOf, tapeRecord } from "../src/internal.js";
import { anyCard, anyDeck, anyRecords, medium, textOf } from "./support.js";

const filled = (length, byte) => Array(length).fill(byte);
const record = (...frames) => tapeRecord(Uint8Array.from(frames));
const utf16 = (text, swap) => (swap ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, "utf16le"));

describe("decks", () => {
  // "A" is 12-1 and "9" is 9.
  const card = cardOf([0x900, 0x001]);
  it.each([
    ["cbn", [0xe4, 0x40, 0x40, 0x01, ...filled(156, 0x40)]],
    ["bin", [0x00, 0x90, 0x10, 0x00, ...filled(156, 0)]],
    ["bcd", [0xf1, 0x09, ...filled(78, 0x50)]],
    ["text", [0x41, 0x39, 0x0a]],
  ])("lay out a card in %s, and know it whatever its name", (format, bytes) => {
    expect([...encodeDeck([card], format)]).toEqual(bytes);
    expect(decodeDeck(medium(bytes, "misleading.txt"))).toEqual({ format, cards: [card] });
  });

  it("are recognised and read back as written", () => {
    fc.assert(
      fc.property(anyDeck, fc.constantFrom("text", "cbn", "bin"), (deck, format) => {
        const cards = [...deck.filter((each) => format !== "bin" || each !== END_OF_FILE), card];
        expect(decodeDeck(medium(encodeDeck(cards, format)))).toEqual({ format, cards });
      }),
    );
  });

  it("know a BIN card of any one column repeated, though its bytes be all blanks", () => {
    for (const holes of [0, 0x202, 0x404, 0x808, 0x888, 0xfff, 0x001, 0x300]) {
      const cards = [cardOf(filled(80, holes))];
      expect(decodeDeck(medium(encodeDeck(cards, "bin")))).toEqual({ format: "bin", cards });
    }
  });

  it("read the ~ lines", () => {
    const { cards } = decodeDeck(medium("~raw77770001\n~\n~eor\n~EOF\n~eoi  \n\n"));
    expect(cards).toEqual([cardOf([0o7777, 1]), END_OF_FILE, cardOf([7]), cardOf([13]), cardOf([15]), cardOf([])]);
  });

  it("take BCD and binary cards in one file", () => {
    const bytes = [...encodeDeck([card], "bcd"), ...encodeDeck([card, END_OF_FILE], "cbn")];
    expect(decodeDeck(medium(bytes)).cards).toEqual([card, card, END_OF_FILE]);
  });

  it.each([
    ["cbn", (bytes) => bytes.slice(0, 400), /card 3 .* cut short at 80 of 160/],
    ["bin", (bytes) => bytes.slice(0, 161), /card 2 .* cut short at 1 of 160/],
    ["cbn", (bytes) => bytes.with(169, 0x41), /card 2 .* column 5 has the wrong parity/],
    ["bcd", (bytes) => bytes.with(84, 0x51), /card 2 .* column 5 has the wrong parity/],
    ["bin", (bytes) => bytes.with(324, 0x01), /card 3 .* column 3 has bits outside/],
    ["cbn", (bytes) => bytes.with(160, 0x64), /card 1 .* 320 bytes/],
  ])("name the damaged card of a %s deck", (format, damage, message) => {
    expect(() => decodeDeck(medium(damage(encodeDeck([card, card, card], format)), "x.dck"))).toThrow(message);
  });

  it("refuse a format that would lose something", () => {
    expect(() => encodeDeck([card, END_OF_FILE], "bin")).toThrow(/card 2: .* an end of file/);
    expect(() => encodeDeck([cardOf([0xfff])], "bcd")).toThrow(/card 1: .* binary punching/);
    expect(() => encodeDeck([card], "simh")).toThrow(/"simh" is no format of a card deck/);
  });
});

describe("tapes", () => {
  const records = [record(1, 2, 4), TAPE_MARK, record(0o100, 7)];
  const simh = [3, 0, 0, 0, 1, 2, 4, 0, 3, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0o100, 7, 2, 0, 0, 0];
  it.each([
    ["simh", simh],
    ["p7b", [0x81, 2, 4, 0x8f, 0xc0, 7]],
    ["text", [...Buffer.from("~frames001002004\n~\n~frames100007\n")]],
  ])("lay out records in %s", (format, bytes) => {
    expect([...encodeTape(records, format)]).toEqual(bytes);
    expect(decodeTape(medium(bytes))).toEqual({ format, records });
  });

  it("are recognised and read back as written", () => {
    fc.assert(
      fc.property(anyRecords, fc.constantFrom("simh", "p7b"), (each, format) => {
        expect(decodeTape(medium(encodeTape(each, format)))).toEqual({ format, records: each });
      }),
    );
  });

  it("pass SIMH's gaps, stop at its end of medium and keep its flag for a bad record", () => {
    const bad = [1, 0, 0, 0x80, 7, 0, 1, 0, 0, 0x80];
    const tape = decodeTape(medium([0xfe, 0xff, 0xff, 0xff, ...bad, 0xff, 0xff, 0xff, 0xff, 9]));
    expect(tape.records).toEqual([tapeRecord(Uint8Array.of(7), true)]);
    expect([...encodeTape(tape.records, "simh")]).toEqual(bad);
    expect(() => encodeTape(tape.records, "p7b")).toThrow(/record 1/);
  });

  it("name the record at every place where a SIMH tape can be cut", () => {
    for (let length = 1; length < simh.length; length++) {
      const read = () => decodeTape(medium(simh.slice(0, length), "x.tap"));
      if (length === 12 || length === 16) expect(read().format).toBe("simh");
      else expect(read).toThrow(`x.tap: record ${length < 12 ? 1 : length < 16 ? 2 : 3} `);
    }
    expect(() => decodeTape(medium(simh.with(22, 3)))).toThrow(/record 3 .* differ/);
  });

  it("make a line an 84-frame BCD record, and a longer one whole words", () => {
    const [first, mark, long] = decodeTape(medium(`a0\n~\n${"X".repeat(121)}`)).records;
    expect([...first.frames]).toEqual([0o161, 0o012, ...filled(82, 0o120)]);
    expect([mark, long.frames.length]).toEqual([TAPE_MARK, 126]);
  });

  it("read back as a listing, parting lines at record marks", () => {
    const packed = record(0o120, 0o161, 0o132, 0o101, 0o162, 0o120, 0o132, 0o120);
    expect(textOf(encodeTape([packed, record(0o120, 0o120), TAPE_MARK], "text"))).toBe(" A\n1B\n\n~\n");
  });
});

describe.each([
  ["deck", decodeDeck],
  ["tape", decodeTape],
])("a text %s", (_, decode) => {
  const clean = "      X = 'A' - 1\n\n        END\n";
  it.each([
    ["a byte-order mark", `\uFEFF${clean}`],
    ["UTF-16LE", utf16(`\uFEFF${clean}`)],
    ["UTF-16BE", utf16(`\uFEFF${clean}`, true)],
    ["UTF-16LE with no mark", utf16(clean)],
    ["UTF-16BE with no mark", utf16(clean, true)],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["lower case", clean.toLowerCase()],
    ["tabs", clean.replace("        ", "  \t")],
    ["trailing blanks", clean.replaceAll("\n", `${" ".repeat(90)}\n`)],
    ["no last newline", clean.trimEnd()],
    ["a DOS end mark", `${clean}\x1a`],
    ["the commercial keypunch's @", clean.replaceAll("'", "@")],
    ["pasted punctuation", clean.replace("'A' -", "\u2018A\u2019\u00a0\u2013")],
  ])("reads the same with %s", (_, contents) => {
    expect(decode(medium(contents))).toEqual(decode(medium(clean)));
  });

  it.each([
    ["OK\nA{B\n5%", /job:2:2: .* no code for "{".*\njob:3:2: .* "%"/],
    ["é", /job:1:1: .* "é" \(U\+00E9\)/],
    ["A\x1bB AND MUCH MORE TEXT AFTER IT", /job:1:2: .* "<U\+001B>"/],
    [[0xe9, ...Buffer.from("TAT DE LA MACHINE\n")], /job:1:1: .* save it as UTF-8/],
    ["~raw0008", /job:1:8: .* octal digits only/],
    ["~raw000", /job:1:7: .* last group is short/],
    ["~what", /job:1:1: .* "~" alone/],
  ])("names the place and cause in %j", (contents, message) => {
    expect(() => decode(medium(contents, "job"))).toThrow(message);
  });
});

it("refuses a line that is too long for a card", () => {
  expect(decodeDeck(medium("9".repeat(80))).cards).toEqual([cardOf(filled(80, 1))]);
  expect(() => decodeDeck(medium(`\n${"9".repeat(81)}`))).toThrow(/:2:81: .* longer than the 80 columns/);
});

describe("paper tape", () => {
  const code = {
    characters: { a: 1, b: 2, " ": 3, "\n": 4 },
    upper: { characters: { A: 1, "*": 2, " ": 3, "\n": 4 }, shift: 6, unshift: 7 },
    comment: ";",
    ignored: "_",
  };
  it("shifts case only where it must", () => {
    expect([...decodePaper(medium("aA *_B{177};rest\n"), code).frames]).toEqual([1, 6, 1, 3, 2, 7, 2, 127, 4]);
    expect(textOf(encodePaper([1, 6, 1, 3, 2, 7, 2, 127, 7], "text", code))).toBe("aA *b{177}{007}");
  });

  it("carries any frames through text", () => {
    fc.assert(
      fc.property(fc.uint8Array({ max: 9, maxLength: 50, size: "max" }), (frames) => {
        expect(decodePaper(medium(encodePaper(frames, "text", code)), code).frames).toEqual(frames);
      }),
    );
  });

  it("takes raw frames, and names a character that the code lacks", () => {
    expect(decodePaper(medium([1, 2, 0]), code).format).toBe("binary");
    expect(decodePaper(medium("ab", "x.ptp"), code).frames).toEqual(Uint8Array.of(97, 98));
    expect(() => decodePaper(medium("a\nbq"), code)).toThrow(/file:2:2: .* "q"/);
  });
});

describe("conversion", () => {
  it("carries any deck through either tape format", () => {
    fc.assert(
      fc.property(anyDeck, fc.constantFrom("simh", "p7b"), (cards, format) => {
        const tape = convertMedia([medium(encodeDeck(cards, "cbn"))], format, "out");
        expect(decodeDeck(medium(convertMedia([medium(tape)], "cbn", "out"))).cards).toEqual(cards);
      }),
    );
  });

  it("tells decks from tapes", () => {
    fc.assert(
      fc.property(anyCard, fc.constantFrom("text", "cbn", "bin"), (card, format) => {
        expect(kindOf(medium(encodeDeck([card, card], format)))).toBe("deck");
      }),
    );
    const { records } = decodeTape(medium("~\nA\nB\n"));
    for (const format of ["simh", "p7b"]) expect(kindOf(medium(encodeTape(records, format)))).toBe("tape");
    expect(kindOf(medium("X".repeat(120)))).toBe("tape");
  });

  it("stacks media of different formats, and refuses a record that is no card", () => {
    const parts = [medium("A\n"), medium(convertMedia([medium("B\n~\n")], "simh", "b"))];
    expect(textOf(convertMedia(parts, "text", "out"))).toBe("A\nB\n~\n");
    const listing = convertMedia([medium(`A\n${"X".repeat(81)}`)], "simh", "out");
    expect(() => convertMedia([medium(listing)], "cbn", "out")).toThrow(/record 2 is no card/);
  });
});

describe("hostile files", () => {
  const readers = [decodeDeck, decodeTape, kindOf, (each) => decodePaper(each, { characters: { A: 1, "\n": 2 } })];
  const whole = fc.oneof(
    fc.tuple(anyDeck, fc.constantFrom("text", "cbn")).map(([cards, format]) => encodeDeck(cards, format)),
    anyCard.map((card) => encodeDeck([card, card], "bin")),
    fc.tuple(anyRecords, fc.constantFrom("text", "simh", "p7b")).map(([each, format]) => encodeTape(each, format)),
  );
  const damaged = fc
    .tuple(whole, fc.nat(), fc.nat(255), fc.nat())
    .map(([bytes, at, byte, cut]) => bytes.with(at % bytes.length, byte).slice(0, cut % (2 * bytes.length)));

  it("give a result or an error that names the file", () => {
    fc.assert(
      fc.property(fc.oneof(damaged, fc.uint8Array({ maxLength: 400, size: "max" })), (bytes) => {
        for (const read of readers) {
          try {
            read(medium(bytes));
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
            expect(error.message).toMatch(/^file:/);
          }
        }
      }),
      { numRuns: 1000 },
    );
  });

  it("are refused past the limits", () => {
    const huge = { name: "huge", bytes: new Uint8Array(LIMITS.fileBytes + 1) };
    for (const read of readers) expect(() => read(huge)).toThrow(/huge: more than the limit of 83,886,080 bytes/);
    const marks = (count) => ({ name: "marks", bytes: new Uint8Array(count).fill(0x8f) });
    expect(decodeTape(marks(LIMITS.records)).records).toHaveLength(LIMITS.records);
    expect(() => decodeTape(marks(LIMITS.records + 1))).toThrow(/250,000 records/);
    expect(() => decodeDeck(marks(LIMITS.cards + 1))).toThrow(/250,000 cards/);
  });

  it("give at most 20 faults, and take one pass over a very long line", () => {
    expect(() => decodeDeck(medium("%\n".repeat(1e5)))).toThrow(/^(.*\n){19}.*$/);
    expect(decodeDeck(medium(`${" ".repeat(2e6)}\nA`)).cards).toHaveLength(2);
    expect(() => decodeDeck(medium(`${" ".repeat(2e6)}A`))).toThrow(/:1:81:/);
  });
});
