import { describe, expect, it } from "vitest";
import { BUFFER, MINUS, rig, word, Y } from "./rig.js";

/** The 24 words of a line whose first columns are punched in these rows. */
function image(...columns) {
  const rows = [9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 11, 12];
  return rows.flatMap((row) => [
    columns.reduce((sum, holes, at) => sum + (holes.includes(row) ? MINUS / 2 ** at : 0), 0),
    0,
  ]);
}

const A = image([12, 1]);
const ECHO = 0o2000;
const READ_CARD = { [Y]: "IOCD BUFFER,0,30" };

describe("the reader", () => {
  it("gives columns 1-72 by rows", () => {
    const { words, halt } = rig("RCDC; RCHC Y; HPR", READ_CARD, { readerC: `A${" ".repeat(70)}9Z` });
    halt();
    expect(words(BUFFER, 24)).toEqual(A.with(1, 1));
  });

  it("reads 250 cards a minute when selected promptly", () => {
    const time = (cards) => {
      const one = rig(`AXT ${cards},1; RCDA; RCHA Y; TCOA *; TIX *-3,1,1; HPR`, READ_CARD, { reader: "A\n".repeat(7) });
      one.halt();
      return one.machine.microseconds;
    };
    expect(time(6) - time(1)).toBeCloseTo(5 * 240_000, -2);
  });

  it("gives an end of file, waits for more cards, and goes on", () => {
    const { run, get, append, halt, words } = rig("RCDA; TCOA *; RCDA; RCHA Y; HPR", READ_CARD, { reader: "" });
    expect([run().unit, get("EOF_A")]).toEqual(["reader", 1]);
    append("reader", "A");
    halt();
    expect(words(BUFFER, 24)).toEqual(A);
  });
});

describe("the punch", () => {
  // 9B01: a record command with no words still takes a cycle, and one with too many ends with its card.
  it.each([
    ["IOCD BUFFER,0,30", "A\n"],
    ["IOCP BUFFER,0,30; IOSP BUFFER,0,30; IOCD", "A\nA\n"],
    ["IORP BUFFER,0,77; IOCD", "A\n"],
    ["IORP; IOCD BUFFER,0,30", "\nA\n"],
    ["IOCD BUFFER,0,22", "1\n"],
  ])("obeys %s", (commands, cards) => {
    const { text, halt } = rig("WPUA; RCHA Y; HPR", { [Y]: commands, [BUFFER]: A }, { punch: "" });
    halt();
    expect(text("punch")).toBe(cards);
  });
});

it("a halt is not reported while a channel runs on", () => {
  const { machine, run } = rig("WPUA; RCHA Y; HPR", { [Y]: "IOCP 0,0,77777; TCH Y" });
  expect([run(1000), machine.instructions, machine.stalls]).toEqual([null, 3, 997]);
});

describe("the printer", () => {
  const printing = (program) => {
    const one = rig(`${program}; HPR`, {
      [Y]: "IOCD BUFFER,0,30; IOCD 2000,0,30",
      [BUFFER]: A,
      [ECHO]: image([], [2]),
    });
    one.halt();
    return one;
  };
  const line = (exits = [], command = "Y") =>
    ["WPRA", ...exits.map((hub) => `SPRA ${hub}`), `RCHA ${command}`].join("; ");

  it.each([
    ["spaces once", [], "A\n 2\n"],
    ["spaces twice", [3], "A\n\n 2\n"],
    ["adds columns 73-120", [11], `A${" ".repeat(72)}2\n`],
    ["stays on the line", [6, 7, 10, 2], "A2\n"],
    ["skips to line 7", [6, 2], "A\n\n\n\n\n\n 2\n"],
    ["prints nothing", [5, 12], "A\n"],
  ])("%s", (_, exits, expected) => {
    expect(printing(`${line()}; ${line(exits, "Y+1")}`).printed()).toBe(expected);
  });

  it("prints a 1 for each bit in binary", () => {
    const { printed, halt } = rig("WPBA; RCHA Y; HPR", { [Y]: "IOCD BUFFER,0,2", [BUFFER]: [0o500000000000, 1] });
    halt();
    expect(printed()).toBe(`1 1${" ".repeat(68)}1\n`);
  });

  it("signals overflow after printing on line 62, until a skip to the top", () => {
    const fill = "WPRA; TCOA *; TXI *+1,1,1; SPTA; TRA *-4";
    const { get } = printing(`${fill}; WPRA; SPRA 1; TCOA *; SPTA; AXT 1,2`);
    expect([get("XR1"), get("XR2")]).toEqual([62, 1]);
  });

  it("shows a line although the program never halts, or stops for a tape", () => {
    for (const next of ["TRA *", "RTBB 1"]) {
      const { run, printed } = rig(`${line()}; ${next}`, { ...READ_CARD, [BUFFER]: A });
      run();
      expect(printed()).toBe("A\n");
    }
  });

  it("clears the channel's registers at a select, as 9P01 expects", () => {
    expect(printing(`${line()}; WPRA; SCHA 477`).get(0o477)).toBe(0);
  });

  const WITH_ECHO = `IOCP BUFFER,0,22; IOCP 2024,0,2; IOCP BUFFER+22,0,2; IOCP 2022,0,2; IOCP BUFFER+24,0,2;
    IOCP 2000,0,2; IOCP BUFFER+26,0,2; IORT 2002,0,20; IOCD BUFFER,0,2`;

  it("echoes each type wheel's digit, with 8-3 and 8-4 apart", () => {
    const data = { [Y]: WITH_ECHO, [BUFFER]: image([12, 9], [0, 8], [12, 8, 3], [11, 8, 4], [1], [11]) };
    const { halt, words, printed } = rig("RPRA; RCHA Y; HPR", data);
    halt();
    expect(printed()).toBe("IY.*1-\n");
    expect(words(ECHO, 22)).toEqual([...image([9], [8], [], [], [1]).slice(0, 18), MINUS / 4, 0, MINUS / 8, 0]);
  });

  it("fetches nothing between the last echo and the next line, as 9P01 expects", () => {
    const { halt, get } = rig("RPRA; RCHA Y; LCHA Y+10; SCHA 477; HPR", { [Y]: WITH_ECHO });
    halt();
    expect(get(0o477)).toBe(Number(word("IOCD BUFFER,0,Y+11")));
  });
});
