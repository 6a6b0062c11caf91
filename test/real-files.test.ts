// Every reader gets the plugins' own examples, saved in the ways that people really save files.
import { operate } from "@bigiron/host";
import { describe, expect, it } from "vitest";
import { bigiron, scratchFolder } from "./support/command.js";
import { host, outcome, SOURCES, UNITS } from "./support/readers.js";
import { ENCODINGS, LAYOUTS, TYPINGS } from "./support/savings.js";

const FOREIGN = [
  ["\u20ac", '"\u20ac" (U+20AC)'],
  ["\u00df", '"\u00df" (U+00DF)'], // Its capital is SS.
  ["\u0131", '"\u0131" (U+0131)'], // Its capital is I.
  ["\u041e", '"\u041e" (U+041E)'], // It looks like O.
  ["\u{1f600}", '"\u{1f600}" (U+1F600)'],
  ["\u200b", '"<U+200B>"'],
];

/** Where a code has two cases, text constants keep theirs; Madcap's names do too. */
const CASE_MATTERS = { ".strap": /\((IQS|P).\)|"/, ".ap1": /BCD|FLX/, ".ap2": /BCD|FLX/, ".mad": /./ };

/** In a text constant, a tab could be any number of blanks. */
const AMBIGUOUS = { "tabs for blanks": /has no (character )?"<tab>"/ };

describe.each(SOURCES)("$title", ({ name, text, read, language }) => {
  // Encodings are undone before any language sees the text, so one example of each language is enough.
  const isFirst = SOURCES.find((source) => source.language === language).name === name;
  const kept = CASE_MATTERS[name.replace(/.*\./, ".")];
  const savings = {
    ...(isFirst && ENCODINGS),
    ...TYPINGS,
    ...LAYOUTS,
    "lower case": (whole) => whole.replace(/.+/g, (line) => (kept?.test(line) ? line : TYPINGS["lower case"](line))),
    "all at once": (whole) =>
      ENCODINGS["UTF-16 with CRLF"](
        TYPINGS["no-break spaces"](TYPINGS["en dashes"](LAYOUTS["sequence labels"](whole))),
      ),
  };

  it("gives the same words however it was saved", async () => {
    const clean = await read(text);
    for (const [how, save] of Object.entries(savings)) {
      const saved = save(text);
      if (saved === text) continue;
      const { value, message } = await outcome(() => read(Buffer.from(saved)));
      if (message && AMBIGUOUS[how]) expect.soft(message, how).toMatch(AMBIGUOUS[how]);
      else expect.soft(message ?? value === clean, how).toBe(true);
    }
  });

  it("names a foreign character and its place, unless it is in a comment", async () => {
    const clean = await read(text);
    const places = [...text.matchAll(/(?<=^[^;'\n]{0,30})\w/gm)].map(({ index }) => index);
    for (const [round, [character, named]] of FOREIGN.entries()) {
      const at = places[(7919 * round + 101) % places.length];
      const [before, after] = [text.slice(0, at), text.slice(at)];
      const { value, diagnostics } = await outcome(() => read(before + character + after));
      const [line, column] = [before.split("\n").length, at - before.lastIndexOf("\n")];
      const isNamed = diagnostics.some(
        (found) =>
          found.line === line &&
          found.message.includes(named.replace(/^"<|>"$/g, "")) &&
          (found.column === column || found.message.includes(`column ${column}`) || character === "\u200b"),
      );
      const seen = `${named} at ${line}:${column}: ${JSON.stringify(diagnostics.filter((found) => found.line === line))}`;
      expect.soft(isNamed || value === clean, seen).toBe(true);
    }
  });

  if (!isFirst) return;
  it("is refused in a code page, at the first doubtful character", async () => {
    const { message } = await outcome(() => read(Buffer.from(`\n  \u00e9${text}`, "latin1")));
    expect(message).toMatch(/:2:3: error: .*save it as UTF-8/);
  });
});

it.each([
  ["stretch1957", "t.s57", ` DATA  ${"1,    ".repeat(11)}12345`, 12],
  ["maniac2", "t.desc", `000100\n000001\n${"B20000  ".repeat(10)}\n0C0DED\n`, 5],
])("%s does not take the end of a wide table for a sequence number", async (id, name, text, words) => {
  const computer = await host.create(id);
  const wordsOf = async (text) => (await computer.translate({ name, text })).program.words;
  expect(await wordsOf(text)).toEqual(await wordsOf(text.replace(/ +/g, " ")));
  expect((await wordsOf(text)).length).toBeGreaterThanOrEqual(words);
});

const READING = ["card-reader", "tape", "paper-reader", "keyboard"];

/** On a paper tape or a keyboard these are keys like any other. */
const KEYSTROKES = [
  "no final newline",
  "trailing blanks",
  "lines filled to 80 columns",
  "tabs for blanks",
  "lower case",
];

describe.each(UNITS.filter(({ kind }) => READING.includes(kind)))("$title", ({ kind, read }) => {
  const typed = kind === "paper-reader" || kind === "keyboard";
  const text = kind === "paper-reader" ? "12 AB -3\n45      6\n" : "IT'S A  -1*2\nNEXT    CARD\n";

  it("holds the same however its text was saved", async () => {
    const clean = await read(text);
    for (const [how, save] of Object.entries({ ...ENCODINGS, ...TYPINGS })) {
      if (typed && KEYSTROKES.includes(how)) continue;
      // The name is no help: the content must show that it is text.
      expect.soft(await read(Buffer.from(save(text)), kind === "paper-reader" ? "data" : "data.txt"), how).toBe(clean);
    }
  });

  it.each(FOREIGN)("names %s and its place", async (character, named) => {
    const { message } = await outcome(() => read(`12\n34${character}5\n`));
    expect(message).toContain("data.txt:2:3: error: ");
    expect(message).toContain(named);
  });
});

describe.each(host.ids)("%s", (id) => {
  it("runs its examples alike however their data was saved", async () => {
    const { examples = [] } = await host.plugin(id);
    for (const { name, source, configuration, media } of examples.filter(({ media }) => media?.reader)) {
      const printed = async (data) => {
        const computer = await host.create(id, configuration);
        const lines = [];
        computer.onOutput(({ line }) => lines.push(line));
        computer.load(computer.assemble({ name, text: source }));
        for (const [unit, text] of Object.entries({ ...media, reader: data })) computer.attach(unit, text);
        return [(await computer.run({ limit: 10_000_000 })).stop.message, ...lines];
      };
      const clean = await printed(media.reader);
      for (const how of ["no final newline", "trailing blanks"])
        expect.soft(await printed(TYPINGS[how](media.reader)), `${name}, ${how}`).toEqual(clean);
    }
  });

  it("restores a snapshot that an editor has saved again", async () => {
    const computer = await host.create(id);
    const { text, translate } = SOURCES.find((source) => source.id === id);
    computer.load(await translate(text));
    const snapshot = await computer.save();
    const indented = `${JSON.stringify(JSON.parse(snapshot), null, "\t")}\n`;
    expect(await (await host.restore(ENCODINGS["UTF-16 with CRLF"](TYPINGS["trailing blanks"](indented)))).save()).toBe(
      snapshot,
    );
  });
});

describe("a job for historical software", () => {
  const cardsOf = async (handling, text) => {
    const computer = await host.create("ibm701");
    const steps = [{ attach: "reader", from: [{ job: handling }] }];
    await operate(
      computer,
      { name: "trial", job: "cards", files: [], limit: 1, steps },
      { files: {}, job: { name: "job", text } },
    );
    return new TextDecoder().decode(computer.unit("reader").contents("text"));
  };
  const SORTED = { drop: "^;|^ *$", sort: { from: 9, to: 10, descending: true } };
  const JOB = "; A comment\n        10 A-B\n        30 C\n\nX       20 D\n";

  it("is sorted and edited alike however it was saved", async () => {
    const handling = { ...SORTED, replace: [{ pattern: " A-B", by: " A+B", before: "^X" }] };
    for (const [how, save] of Object.entries({ ...ENCODINGS, ...TYPINGS }))
      expect
        .soft(await cardsOf(handling, save(`${JOB}        05 A-B\n`)), how)
        .toBe("        30 C\nX       20 D\n        10 A+B\n        05 A-B\n");
  });

  it("has a fault reported by the line that the user typed", async () => {
    await expect(cardsOf(SORTED, JOB.replace("D", "\u20ac"))).rejects.toThrow(/job:5:12: error: .*U\+20AC/);
  });
});

describe("through the command", () => {
  const mangle = (text) =>
    ENCODINGS["UTF-16 with CRLF"](
      ["curly quotes", "en dashes", "no-break spaces", "no final newline"].reduce(
        (before, how) => TYPINGS[how](before),
        text,
      ),
    );

  it("a script and what it loads work as clean ones do", () => {
    const script = 'LOAD ONE.WORDS\n\nEXAMINE\t100-101\nSTEP 1\nASSERT AC=5\nECHO "IT RAN"\n';
    const folder = scratchFolder({
      script: mangle(LAYOUTS["sequence numbers"](script)),
      "ONE.WORDS": mangle(LAYOUTS["sequence numbers"]("100 050000000101\n101 5\n")),
    });
    expect(bigiron("console ibm709 script", folder)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(/^IT RAN$/m),
    });
  });

  it("a configuration works as a clean one does", () => {
    const folder = scratchFolder({
      "small.json": mangle('{\n\t"memoryWords": 16384 \n}\n'),
      "high.words": "20000 0\n",
    });
    expect(bigiron("run ibm7030 high.words --config small.json", folder).stderr).toContain("outside the 16384 words");
  });
});
