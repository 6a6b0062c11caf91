import { createHost } from "@bigiron/host";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assembler } from "../src/assembler/index.js";
import { disassembler } from "../src/disassembler.js";
import { examples } from "../src/examples.js";

const assemble = (text, files = {}) =>
  assembler.assemble(
    { name: "t.sap", text },
    { configuration: {}, include: (name) => files[name] && { name, text: files[name] } },
  );
/** Each line is "symbol|operation|variable field", set in its card columns. */
const deck = (...lines) =>
  lines
    .map((line) => line.split("|"))
    .map(([a, b = "", c = ""]) => `${a.padEnd(7)}${b.padEnd(b === "BCD" ? 4 : 8)}${c}\n`)
    .join("");
function words(text, files?) {
  const { program, diagnostics } = assemble(text, files);
  expect(diagnostics).toEqual([]);
  return program.words.map(({ value }) => value.toString(8).padStart(12, "0")).join(" ");
}
const messages = (text) => assemble(text).diagnostics.map((d) => `${d.severity} ${d.line}:${d.column} ${d.message}`);

describe("words", () => {
  it.each([
    ["CLA|64", "050000000100"],
    ["CAL*|64,2", "450060200100"],
    ["TXI|*+1,1,-1", "177777100001"],
    ["TXL|**,4,3*4/5", "700002400000"],
    ["AXT|-1,1", "077400177777"],
    ["PDX|,4", "473400400000"],
    ["SSM|", "476000000003"],
    ["VLM|8,,17", "020421000010"],
    ["CAQ|8,1,6", "411406100010"],
    ["SIL|700001", "405500700001"],
    ["RNT|4681,1", "005600111111"],
    ["RTBB|10", "076200002232"],
    ["WPRA|", "076600001361"],
    ["SWT|3", "076000000163"],
    ["RTD|2", "076200000202"],
    ["IOCT|8,,2", "500002000010"],
    ["IORPN*|8,,2", "200002600010"],
    ["MTH|1,2,3", "700003200001"],
    ["DEC|10,-0,1.,-.75,5E-1", "000000000012 400000000000 201400000000 600600000000 200400000000"],
    ["DEC|1B17,.5B0,1.5B2E1B", null],
    ["DEC|1B17,.5B0,-1.5E1B4,.7", "000001000000 200000000000 760000000000 200546314631"],
    ["OCT|-1,777777777777,,+7", "400000000001 777777777777 000000000000 000000000007"],
    ["BCD|1A 1,=$ REMARK", "216001731353"],
    ["BCI|2,IBM 709", "312244600700 116060606060"],
    ["VFD|3/5,O9/777,H12/AB,12/-1,6/1", "577721227777 010000000000"],
    ["VFD|H18/A", "606021000000"],
  ])("%s", (statement, expected) => {
    if (expected) expect(words(deck(`|${statement}`))).toBe(expected);
    else expect(messages(deck(`|${statement}`))).toEqual([expect.stringMatching(/1:26 .* not a decimal number/)]);
  });
});

describe("pseudo-operations", () => {
  it("define symbols in any order, and reserve blocks", () => {
    const { program } = assemble(
      deck("|ORG|-96", "A|SYN|9ROW+1", "9ROW|BSS|2", "(B)|BES|3", "M|BOOL|70+7*/2-10", "GO|TRA|A", "|END|GO"),
    );
    const symbols = Object.entries(program.symbols).map(([name, { text }]) => `${name}=${text}`);
    expect(symbols).toEqual(["A=77641", "9ROW=77640", "(B)=77645", "M=00065", "GO=77645"]);
    expect(program.start).toBe(0o77645 * 36);
    expect(program.sourceMap.at(-1)).toEqual({
      location: 0o77645 * 36,
      bits: 36,
      kind: "code",
      file: "t.sap",
      line: 6,
    });
    expect(program.listing).toMatch(/^77645 +0020 00 0 77641 +GO +TRA +A$/m);
  });

  it("keep headed symbols apart, except those of six characters", () => {
    const text = deck(
      "X|PZE|A$X",
      "A|HED",
      "X|PZE|$X,,X",
      "SHARED|PZE|B$X",
      "|HEAD|B",
      "X|PZE|SHARED",
      "|HEAD",
      "|PZE|X",
    );
    expect(words(text)).toBe("000000000001 000001000000 000000000003 000000000002 000000000000");
  });

  it("repeat cards with DUP and words with REP", () => {
    expect(
      words(deck("|DUP|1,3", "A|PZE|*-A", "|REP|2,1", "|DUP|1,0", "|HTR|5"))
        .split(" ")
        .map(Number),
    ).toEqual([0, 1, 2, 1, 2]);
  });

  it("pool equal literals after the program", () => {
    expect(words(deck("|CLA|=8", "|CLA|=O10,1", "|CLA|=HA, B  ,2"))).toBe(
      "050000000003 050000100003 050000200004 000000000010 217360226060",
    );
  });

  it("include a user's file, and leave lines out of the listing", () => {
    expect(words(deck("|TRA|X", "|INCLUDE|Two.sap"), { "Two.sap": "x: dec 2\n" })).toBe("002000000001 000000000002");
    expect(assemble(deck("|UNLIST", "|DEC|1", "|LIST", "|DEC|2")).program.listing).toMatch(/^00001 +\+0+2 +DEC +2\n$/);
  });
});

describe("layouts", () => {
  const expected = "050000100003 013100000000 200001100000 216022606060";
  it.each([
    ["cards", " LOOP  CLA X,1 REMARK\n       XCA           X\n       TIX LOOP,1,1\n X     BCD 1A B\n"],
    ["tabs", "LOOP\tCLA\tX,1\tREMARK\n\tXCA\t\tX\n\tTIX\tLOOP,1,1\nX\tBCD\t1A B\n"],
    ["free", "loop:\n cla x,1 ; remark\n\n  xca swap them\ntix   loop,1,1;again\nx          bci       1,a b"],
    [
      "numbered",
      deck("LOOP|CLA|X,1", "|XCA", "|TIX|LOOP,1,1", "X|BCI|1,A B").replace(
        /.+/g,
        (card) => `${card.padEnd(72)}TEST0010`,
      ),
    ],
  ])("%s", (_, text) => {
    expect(words(text)).toBe(expected);
    expect(words(`\ufeff${text.replace(/\n/g, " \r\n")}`)).toBe(expected);
  });

  it("take a blank operation on a card for PZE", () => {
    expect(words(deck("|CLA|B", "A||      COUNT OF WORDS", "B||5,,1", "|HTR"))).toBe(
      "050000000002 000000000000 000001000005 000000000000",
    );
  });
});

describe("faults", () => {
  it("are all reported in one run, each at its place", () => {
    const text = deck(
      "A|CLX|1",
      "A|CLA|B,8",
      "|TIX*|A",
      "|BCI|1,A~",
      "|BSS|N",
      "N|EQU|N",
      "|DEC|1E50",
      "|ORG|32767",
      "|OCT|1,2",
    );
    expect(messages(text)).toEqual([
      'error 1:8 there is no operation "CLX"',
      'error 2:1 "A" is already defined, on line 1',
      'error 2:16 "B" is not defined',
      "error 2:18 the tag must be from 0 to 7, not 8",
      "error 3:8 TIX has no indirect form",
      'error 4:19 the 709 has no character "~"',
      'error 5:16 "N" must be defined above this line',
      'error 6:1 "N" is defined in terms of itself: N → N',
      'error 7:16 "1E50" is outside the floating-point range',
      "error 9:8 this lies outside the memory of 32768 words",
    ]);
  });

  it.each([
    ["X      CLA        X", /warning 1:19 "X" is too far/],
    ["X      CLA     X, 1", /warning 1:19 a blank ends/],
    ["X      CLA     X + 1", /warning 1:18 a blank ends/],
    ["       BCI     1,SEVENTH", /warning 1:24 the count of words cuts/],
    ["       END\n       CLA", /warning 2:1 .* after END/],
    ["       DUP     2,32768\n       ORG     1\n       BSS     30000", /error 1:16 DUP makes more than/],
    ["       CLA     1\n                    MORE REMARKS", /warning 2:21 .* makes a word of zeros/],
    ["       TCD     5", /warning 1:8 the whole program is loaded at once/],
    ["       CLA     (1+2)*3", /error .* do not group/],
    ["       DUP     2,2\n       DUP     1,2\n       PZE", /error 1:16 the range of a DUP/],
  ])("%s", (text, message) => expect(messages(text).join("\n")).toMatch(message));

  it("never escape as exceptions", () => {
    const pieces = [
      ..."CLA TIX* DEC OCT BCD BCI VFD DUP REP ORG BSS BES EQU BOOL HED HEAD END SIR SPACE INCLUDE X 1 99999 1E9 H6/ =H é".split(
        " ",
      ),
      ..."*,/-+=$:; \t\n",
      "\n       ",
      "\n       ",
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }), (parts) => {
        const { program, diagnostics } = assemble(parts.join(parts.length % 2 ? " " : ""));
        expect(program === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
      }),
      { numRuns: 2000 },
    );
  });
});

describe("the self-loading deck", () => {
  async function boot(program, change = (bytes) => bytes) {
    const computer = await createHost().create("ibm709");
    const { unit, medium } = assembler.punch(program, {});
    computer.attach(unit, change(medium.bytes));
    computer.boot(unit);
    const lines = [];
    computer.onOutput(({ line }) => lines.push(line));
    return { computer, lines, ...(await computer.run({ limit: 2_000_000 })) };
  }
  const ends = assemble(
    deck("|HTR|7", "|DEC|-1", "|ORG|-30", "GO|TRA|0", "|DUP|1,29", "|OCT|777777777777", "|END|GO"),
  ).program;

  it("loads and starts a program", async () => {
    expect((await boot(assemble(examples[0].source).program)).lines).toEqual(["HELLO FROM THE IBM 709."]);
  });

  it("fills both ends of storage", async () => {
    const { computer, stop } = await boot(ends);
    expect(stop.address).toBe(0);
    for (const { word, value } of ends.words) expect(computer.machine.memory.read(word)).toBe(value);
  });

  it("halts in the loader if a card is mispunched or the last is missing", async () => {
    const mispunch = (bytes) => bytes.with(160 + 21, bytes[160 + 21] ^ 0o6);
    for (const change of [mispunch, (bytes) => bytes.slice(0, -160)]) {
      expect((await boot(ends, change)).stop).toMatchObject({ reason: "halt", address: 32768 - 30 - 21 + 16 });
    }
  });

  it("is refused if the loader has no room", () => {
    expect(() => assembler.punch(assemble(deck("|HTR", "|BSS|32750")).program, {})).toThrow(/no room/);
  });
});

describe("the disassembler", () => {
  const spell = (word) => disassembler.disassemble({ words: 1, read: () => word }, 0, {});

  it.each([
    "CLA* 64,2",
    "TXI 5,1,-1",
    "RTBA 3",
    "WPRA",
    "SLN 2",
    "SLF",
    "CHS",
    "XCA",
    "SIR 17",
    "CAQ 9,0,6",
    "OCT 050001000000",
  ])("spells %s", (text) => expect(spell(assemble(`  ${text}`).program.words[0].value).text).toBe(text));

  it("marks TSX as a call", () => {
    expect([spell(0o007400400100n).call, spell(0o002000000100n).call]).toEqual([true, undefined]);
  });

  it("keeps every bit, for every operation code and every sense address", () => {
    const all = Array.from({ length: 4096 }, (_, n) => BigInt(n)).flatMap((n) => [
      (n << 24n) | (n % 3n === 0n ? 0o60500123n : 0o100123n),
      (0o760n << 24n) | ((n & 1n) << 35n) | (n >> 1n),
    ]);
    const text = disassembler.source([{ location: 0, lines: all.map((word) => spell(word).text) }], null);
    expect(assemble(text).program.words.map(({ value }) => value)).toEqual(all);
  });
});
