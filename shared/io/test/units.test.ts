import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cardOf } from "../src/formats/card-text.js";
import {
  CardPunch,
  CardReader,
  END_OF_FILE,
  encodeDeck,
  hollerith,
  LIMITS,
  LinePrinter,
  oddParity,
  PaperTapePunch,
  PaperTapeReader,
  TapeDrive,
  Typewriter,
  WordStore,
} from "../src/index.js";
import { decodeTape } from "../src/internal.js";
import { medium, textOf } from "./support.js";

const card = (text) => cardOf([...text].map(hollerith.encode));
const PAPER = { characters: { A: 1, B: 2, "\n": 3 } };
const quiet = { print() {} };

function drain(reader) {
  const items = [];
  while (reader.ready) items.push(reader.read());
  return items;
}

describe("the card reader", () => {
  it("gives each card, one end of file, and then nothing", () => {
    const reader = new CardReader();
    expect([reader.ready, reader.read()]).toEqual([false, null]);
    reader.attach(medium("A\n~\nB"));
    expect(drain(reader)).toEqual([card("A"), END_OF_FILE, card("B"), END_OF_FILE]);
    expect(reader.read()).toBeNull();
    for (const text of ["", "~\n"]) {
      reader.attach(medium(text));
      expect(drain(reader)).toEqual([END_OF_FILE]);
    }
  });

  it("takes more cards, in any format, without replaying any", () => {
    const reader = new CardReader();
    reader.attach(medium("A\nB\n"));
    reader.read();
    reader.append(medium(encodeDeck([card("C")], "bin")));
    expect(drain(reader)).toEqual([card("B"), card("C"), END_OF_FILE]);
    reader.append(medium("D"));
    expect(drain(reader)).toEqual([card("D"), END_OF_FILE]);
  });

  it("drops the unread cards of a deck that is replaced", () => {
    const reader = new CardReader();
    reader.attach(medium("A\nB\n", "first", { format: "text" }));
    reader.attach(medium(encodeDeck([card("C")], "cbn")));
    expect(drain(reader)).toEqual([card("C"), END_OF_FILE]);
  });
});

describe("the punches", () => {
  it.each([
    ["x.cbn", "cbn"],
    ["X.DCK", "cbn"],
    ["x.crd", "bin"],
    ["x.bcd", "bcd"],
    ["x.txt", "text"],
    ["x", "text"],
  ])("punch a new %s in %s", (name, format) => {
    const punch = new CardPunch();
    punch.attach(medium(encodeDeck([card("OLD")], "bin"), "earlier"));
    punch.attach(medium("", name));
    punch.punch(card("HI"));
    expect(punch.contents()).toEqual(encodeDeck([card("HI")], format));
  });

  it("replace an old deck, in its own format, only once a card is punched", () => {
    const punch = new CardPunch();
    const old = encodeDeck([card("OLD")], "bin");
    punch.attach(medium(old, "x.txt"));
    expect([punch.mounted().changed, punch.contents()]).toEqual([false, old]);
    punch.punch(card("NEW"));
    expect([punch.mounted().changed, punch.contents()]).toEqual([true, encodeDeck([card("NEW")], "bin")]);
  });

  it("never lose a binary card to a BCD file", () => {
    const punch = new CardPunch();
    punch.attach(medium("", "x.bcd"));
    punch.punch([0xfff]);
    expect(punch.contents()).toEqual(encodeDeck([cardOf([0xfff])], "cbn"));
  });

  it("punch paper tape that a reader takes, spliced behind what it has not read", () => {
    const [punch, reader] = [new PaperTapePunch(PAPER), new PaperTapeReader(PAPER)];
    punch.attach(medium(""));
    for (const frame of [2, 3, 99]) punch.punch(frame);
    expect(textOf(punch.contents())).toBe("B\n{143}");
    reader.attach(medium([1, 1, 0]));
    reader.read();
    reader.append(medium(punch.contents()));
    expect(reader.view(0, 9).items.map(({ text }) => text)).toEqual(["A{000}B", "{143}"]);
    expect([...drain(reader), reader.read()]).toEqual([1, 0, 2, 3, 99, null]);
  });
});

describe("printers", () => {
  it("print to the environment, and to a file that they replace", () => {
    let printed = "";
    const printer = new LinePrinter("lp", { print: (unit, text) => (printed += `${unit}:${text}`) });
    printer.attach(medium("yesterday\n"));
    expect(textOf(printer.contents())).toBe("yesterday\n");
    printer.print(" A  ");
    printer.space(2);
    printer.newPage();
    printer.print("B");
    expect([printed, textOf(printer.contents())]).toEqual(["lp: A\nlp:\n\nlp:B\n", " A\n\n\n\fB\n"]);
  });

  it("say where a listing was cut", () => {
    const printer = new LinePrinter("lp", quiet);
    printer.attach(medium(""));
    const line = "X".repeat(2 ** 20);
    for (let count = 0; count < 30; count++) printer.print(line);
    expect(printer.contents().length).toBeLessThan(LIMITS.listingCharacters);
    expect(textOf(printer.contents().slice(-80))).toMatch(/the rest was not kept/);
  });

  it("take typing only of characters that have keys", () => {
    const typewriter = new Typewriter("tty", quiet, hollerith);
    typewriter.append(medium("A\u2013\r\nB"));
    expect(() => typewriter.append(medium("C%"))).toThrow(/file:1:2: .* no key for "%"/);
    expect(drain(typewriter.keyboard).join("")).toBe("A-\nB\n");
  });
});

describe("with nothing attached", () => {
  it.each([
    ["a printer", new LinePrinter("lp", quiet), (unit) => unit.print("LINE")],
    ["a typewriter", new Typewriter("tty", quiet), (unit) => unit.type("LINE")],
    ["a card punch", new CardPunch(), (unit) => expect(unit.punch(card("A"))).toBe(true)],
    ["a paper tape punch", new PaperTapePunch(PAPER), (unit) => expect(unit.punch(1)).toBe(true)],
  ])("%s works and keeps nothing", (_, unit, write) => {
    const before = structuredClone(unit.state);
    for (let count = 0; count < 100; count++) write(unit);
    expect(unit.state).toEqual(before);
  });
});

describe("the tape drive", () => {
  const frames = fc.array(fc.nat(63).map(oddParity), { minLength: 1, maxLength: 7 });
  const motion = fc.oneof(frames, fc.constantFrom("mark", "read", "back", "back", "rewind", "append", "remount"));

  it.each(["x.tap", "x.p7b", "x.txt"])("moves %s as a list does", (name) => {
    const plain = (record) => record && (record.mark ? "mark" : [...record.frames]);
    fc.assert(
      fc.property(fc.array(motion, { maxLength: 60, size: "max" }), (motions) => {
        const drive = new TapeDrive();
        drive.attach(medium("", name));
        let [list, at] = [[], 0];
        for (const each of motions) {
          if (each === "read") expect(plain(drive.read())).toEqual(at < list.length ? list[at++] : null);
          else if (each === "back") expect(plain(drive.backspace())).toEqual(at > 0 ? list[--at] : null);
          else if (each === "append") while (at < list.length) expect(plain(drive.read())).toEqual(list[at++]);
          else if (each === "rewind" || each === "remount") {
            if (each === "rewind") drive.rewind();
            else drive.attach(medium(drive.contents(), name));
            at = 0;
          } else {
            expect(each === "mark" ? drive.writeMark() : drive.write(each)).toBe(true);
            list = [...list.slice(0, at++), each];
          }
          const passed = list.slice(0, at).filter(Array.isArray).flat().length;
          const { position, framesPassed, atLoadPoint, atEnd } = drive;
          expect([position, framesPassed, atLoadPoint, atEnd]).toEqual([at, passed, at === 0, at === list.length]);
        }
        expect(decodeTape(medium(drive.contents())).records.map(plain)).toEqual(list);
      }),
    );
  });

  it("is changed by writing only, and never when read-only", () => {
    const drive = new TapeDrive();
    drive.attach(medium("A\n", "x", { readOnly: true }));
    expect([drive.write([1]), drive.writeMark(), drive.read().frames.length]).toEqual([false, false, 84]);
    drive.attach(medium("A\n"));
    drive.read();
    drive.backspace();
    expect(drive.mounted().changed).toBe(false);
    drive.writeMark();
    expect([drive.mounted().changed, textOf(drive.contents())]).toEqual([true, "~\n"]);
  });

  it("keeps an unloaded reel, and forgets its format at the next mount", () => {
    const drive = new TapeDrive();
    drive.attach(medium("A\n"));
    drive.unload();
    expect([drive.ready, drive.read(), textOf(drive.contents())]).toEqual([false, null, "A\n"]);
    drive.attach(medium(""));
    expect([drive.ready, drive.mounted().format]).toEqual([true, "simh"]);
  });

  it("stops taking records at the limit", () => {
    const drive = new TapeDrive();
    drive.attach(medium(""));
    while (drive.writeMark());
    expect(drive.position).toBe(LIMITS.records);
  });
});

describe("the word store", () => {
  it("keeps words with no file, and writes eight bytes for each, least significant first", () => {
    const drum = new WordStore({ words: 3000, wordBits: 36 });
    expect([drum.write(1, 0x801020304n), drum.write(2999, 7n), drum.write(3000, 7n)]).toEqual([true, true, false]);
    const bytes = drum.contents();
    expect([bytes.length, ...bytes.slice(8, 16)]).toEqual([24000, 4, 3, 2, 1, 8, 0, 0, 0]);
    drum.attach(medium(bytes, "x", { readOnly: true }));
    expect([drum.write(1, 0n), drum.read(1), drum.read(2), drum.read(2999)]).toEqual([false, 0x801020304n, 0n, 7n]);
  });
});

describe("a refused medium", () => {
  it.each([
    [new CardReader(), "A", medium("%"), /no code/],
    [new CardPunch(), "A", medium("A", "x", { readOnly: true }), /read-only/],
    [new TapeDrive(), "A", medium([9, 0, 0, 0, 1]), /record 1/],
    [new LinePrinter("lp", quiet), "A", medium([0, 1, 0xff]), /not .*text/],
    [new PaperTapeReader(PAPER), "A", medium("Z"), /no code/],
    [
      new WordStore({ words: 2, wordBits: 36 }),
      [1, 0, 0, 0, 0, 0, 0, 0],
      medium("12345678"),
      /word 0 has more than 36/,
    ],
    [new WordStore({ words: 2, wordBits: 64 }), "12345678", medium("123456789"), /word 1 is cut short/],
    [new WordStore({ words: 1, wordBits: 64 }), "12345678", medium("1".repeat(16)), /holds 1/],
  ])("changes nothing (%#)", (unit, good, bad, message) => {
    unit.attach(medium(good));
    const before = structuredClone(unit.state);
    expect(() => unit.attach(bad)).toThrow(message);
    expect(unit.state).toEqual(before);
  });
});
