import { AssertionFailure, Session } from "@bigiron/debugger/internal";
import { InputError } from "@bigiron/host";
import fc from "fast-check";
import { expect, it } from "vitest";
import { damaged, memoryStore, startToy } from "../../../test/support/start.js";
import { COUNTDOWN } from "../../../test/support/toy.js";

async function script(text, files = {}) {
  const store = memoryStore({ "sum.toy": COUNTDOWN, "main.do": text, ...files });
  const { host } = await startToy(COUNTDOWN, { store });
  const lines = [];
  const session = new Session(await host.create("toy"), {
    store,
    print: (line) => lines.push(line.replace(/\s+/g, " ")),
    attend: (work) => work({}),
    create: (configuration) => host.create("toy", configuration),
    setting: (_, value) => Number(value),
  });
  session.limit = 1000;
  await session.runScript("main.do");
  session.checkExpectations();
  return { lines, session, store };
}

const TOUR = `; a comment
lo sum.toy
br START+3 if SUM=7
g
asse SUM=7
s 2
back 2
assert PC=13
nobr all
w N
c
who SUM
rc
nobreak #2
d AC 0
cont
assert printed "7"
assert SUM=7 ; done
`;

it("takes SIMH's abbreviations", async () => {
  const { session } = await script("");
  const short = "e ex d g ru s c co b br nobr at det lo sa rest get q sh se exp do r".split(" ");
  expect(short.map((word) => session.command(word).name).join(" ")).toBe(
    "examine examine deposit go run step continue continue boot break nobreak attach detach load save restore restore exit show set expect do reset",
  );
});

it.each([TOUR, `\uFEFF${TOUR.replaceAll("\n", " \r\n").replaceAll(" ", "\t")}`, TOUR.replace('"7"', "“7”").trimEnd()])(
  "runs a script however it was saved",
  async (text) => {
    const { lines } = await script(text);
    expect(lines).toContain("Breakpoint 1 at 13");
    expect(lines).toContain("SUM went from 4 to 7, written by the instruction 6 back: 12 STORE 21 sum.toy:5");
  },
);

it("examines ranges and forms, and deposits in them", async () => {
  const { lines } = await script(
    "load sum.toy\ne -m 10-11\nd 30:2 0x10\ne -h 30:2\nd -i SUM -3\ne SUM as integer\nset SW1=1\ne ac,sw1\ne ONE-1",
  );
  expect(lines).toEqual([
    "10: LOAD 21",
    "11: ADD 20",
    "30: 0x0010",
    "31: 0x0010",
    "SUM: -3",
    "ac: 0",
    "sw1: 1",
    "ONE-1: 65533",
  ]);
});

it("pauses at expected text, and fails if it never comes", async () => {
  await script('load sum.toy\nexpect "9"\ngo\nassert SUM=9\nassert N=2');
  await expect(script('load sum.toy\nexpect "11"\ngo')).rejects.toThrow(/^main.do:2: "11" was expected/);
});

it("fails an assertion with its line and the true value", async () => {
  const failure = await script("load sum.toy\ngo\nassert SUM=11").catch((error) => error);
  expect(failure).toBeInstanceOf(AssertionFailure);
  expect(failure.message).toBe("main.do:3: assertion failed: SUM=11 (SUM is 10)");
});

it("saves, restores, sets and nests scripts with parameters", async () => {
  const text = "set cpu cycle=5\nload sum.toy\nstep 9\nsave s\ngo\nget s\ndo check.do 3\nshow time\nexit\nnonsense";
  const { lines } = await script(text, { "check.do": "assert N=%1" });
  expect(lines.at(-1)).toMatch(/^9 instructions, 45 microseconds/);
});

it("attaches, stacks cards and writes a tape", async () => {
  const files = { "p.toy": "READ X\nREAD X\nLOAD X\nWRITE\nHALT\nX: DATA 0", one: "1", two: "9" };
  const { lines, store } = await script(
    "load p.toy\nat cdr one\nat -s cdr two\ngo\nat tape -n -q out.tap\nc\ndet all",
    files,
  );
  expect(lines[0]).toBe("tape is not ready; attach tape <file>, then continue");
  expect(store.files.get("out.tap")[4]).toBe(1);
});

it.each([
  ["\nfrobnicate", /^main.do:2:1: error: there is no command "frobnicate"/],
  ["step many", /"many" is not a whole decimal number/],
  ["examine -z 1", /no switch -z/],
  ["load", /write load <file>/],
  ["do main.do", /nested only 10 deep/],
  ["load sum.toy\nset cycle=3", /makes a new machine/],
])("refuses %j", (text, message) => expect(script(text)).rejects.toThrow(message));

it("completes commands, places and units", async () => {
  const { session } = await script("load sum.toy");
  const complete = (line) => session.complete(line, () => ["file"])[0];
  expect(["wh", "e -m s", "at t", "at tape "].map(complete)).toEqual([
    ["who"],
    ["SW1", "START", "SUM"],
    ["typewriter", "tape"],
    ["file"],
  ]);
});

it("answers any script with a result or a message", async () => {
  await fc.assert(
    fc.asyncProperty(
      damaged(fc, TOUR, ["-", "/", ":", " as constructor", '"', "&", "\ne ", "\nshow ", "\nd "]),
      async (text) => {
        await script(text).catch((error) => {
          if (!(error instanceof InputError || error instanceof AssertionFailure)) throw error;
        });
      },
    ),
    { numRuns: 150 },
  );
});
