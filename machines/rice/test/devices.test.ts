import { describe, expect, it } from "vitest";
import { STOP_CODE, unpackHexads } from "../src/devices/codes.js";
import plugin from "../src/index.js";
import { Bench, EARLY, program, word } from "./support.js";

const W = word("123456701234567012");
const MARKER = (frames: number, bits: number) => 1n << BigInt(54 - frames * bits);

describe("the reader", () => {
  it("reads until the marker leaves U, skipping frames with the seventh hole", () => {
    const bench = new Bench().lines("|Z| RHX→ 200", "T4 RTR Z").set({ T4: MARKER(2, 3) });
    bench.tape([0o177, ...unpackHexads(W), 0o15, 0o130, 0o26, 0o77]).machine.run(2);
    expect([bench.get("200"), bench.get("U"), bench.get("IR")]).toEqual([W, 0o56n, 0n]);
    expect(bench.machine.units.reader.peek()).toBe(0o77);
  });

  it("waits for more tape in the middle of a word", () => {
    const bench = new Bench().lines("|Z| RHX→ 200, B1+1").tape(unpackHexads(W).slice(0, 4));
    expect(bench.machine.run(1)).toMatchObject({ reason: "device", unit: "reader", location: 0o100 * 54 });
    expect([bench.machine.instructions, bench.machine.location]).toEqual([0, 0o100 * 54]);
    expect(bench.tape(unpackHexads(W).slice(4)).machine.run(1)).toBeNull();
    expect([bench.get("200"), bench.get("B1")]).toEqual([W, 1n]);
  });

  it("has the meanings of 60000 and 60100 reversed in 1958, and always stores", () => {
    const bench = new Bench(EARLY).set({ T4: MARKER(1, 3) }).tape([0o15, 0o26]);
    bench.obey("04 60000 00 4000 00200");
    bench.obey("04 60100 00 4000 00201");
    expect([bench.get("200"), bench.get("201")]).toEqual([0o15n, 0o6n]);
  });

  it("takes text in the Flexowriter's code", () => {
    const { reader } = new Bench().machine.units;
    reader.attach({ name: "t.txt", bytes: new TextEncoder().encode("a1 B(\n+") });
    expect([...reader.contents("binary")]).toEqual([0o40, 1, 0o14, 0o74, 0o41, 0, 0o31, 0o76, 0o20]);
  });
});

describe.each([{}, EARLY])("the load button, with %o", (configuration) => {
  it("loads from 10 upward, and obeys the last word from U", () => {
    const [halt, transfer] = [word("00 00000 00 4000 00000"), word("00 01000 00 4000 00011")];
    const bench = new Bench(configuration);
    bench.machine.boot();
    expect(bench.machine.run(9)).toMatchObject({ reason: "device", unit: "reader" });
    bench.tape([...unpackHexads(W), ...unpackHexads(halt), STOP_CODE, ...unpackHexads(transfer)]);
    expect(bench.machine.run(9)).toMatchObject({ reason: "halt", location: 0o11 * 54 });
    expect(["10", "11", "12", "ML"].map((name) => bench.get(name))).toEqual([W, halt, transfer, 0n]);
  });

  it("loads a punched program, with its tags", () => {
    const source = " ORG 11\n OCT 27\n TAG 2\n OCT 5\n ORG 500\nGO TYP 11\n HTR Z\n END GO";
    const { unit, medium } = plugin.assembler.punch(program(source, configuration), configuration);
    const bench = new Bench(configuration);
    bench.machine.units[unit].attach(medium);
    bench.machine.boot();
    expect(bench.machine.run(99)).toMatchObject({ reason: "halt", location: 0o501 * 54 });
    expect(["10", "11", "tag11", "12", "tag12"].map((name) => bench.get(name))).toEqual([0n, 0o27n, 2n, 5n, 0n]);
    expect(bench.printed).toBe("000000000000000027\n");
  });
});

describe("the punch", () => {
  function punched(line: string, U: bigint, configuration = {}) {
    const bench = new Bench(configuration).lines(line).set({ U, 200: W });
    bench.machine.units.punch.attach({ name: "out.ptp", bytes: new Uint8Array() });
    bench.machine.run(1);
    return [...bench.machine.units.punch.contents()];
  }

  it.each([{}, EARLY])("punches from the left of S, with %o", (configuration) => {
    expect(punched("PHX 200", 1n, configuration)).toEqual(unpackHexads(W));
    expect(punched("PH7 200", MARKER(2, 6), configuration)).toEqual([0o112, 0o134]);
    expect(punched("PTR 200", MARKER(3, 3), configuration)).toEqual([1, 2, 3]);
  });

  it("refuses to punch for ever", () => {
    expect(new Bench().lines("Z PHX Z").machine.run(1)).toMatchObject({ reason: "fault" });
  });
});

describe("the printer", () => {
  const column = (t: number) => 1n << BigInt(54 - t);
  const at = (code: number) => (0o1000 + code).toString(8);
  const matrix = { [at(7)]: column(1), [at(0o20)]: column(2), [at(0o40)]: column(3), [at(64 + 1)]: column(54) };
  const print = (values, ...lines: string[]) => {
    const bench = new Bench().lines(...lines).set(values);
    bench.machine.run(lines.length);
    return bench;
  };

  it("prints the matrix of the manual's figure 5", () => {
    const columns = { D: 2, E: 3, F: 11, I: 6, N: 4, O: 10, S: 5, T: 7, Y: 8 };
    const words = Object.entries(columns).map(([letter, t]) => [at(0o40 + letter.charCodeAt(0) - 65), column(t)]);
    expect(print(Object.fromEntries(words), "PRA 1000").printed).toBe(" DENSITY OF\n");
  });

  it("scans 64, 32 or 8 characters, or up to a tag 3", () => {
    const lines = ["7+A", "7+", "7"].map((left) => `${left.padEnd(107)}1\n`);
    expect(print(matrix, "PRA 1000", "PRN 1000", "PRO 1000").printed).toBe(lines.join(""));
    expect(print({ ...matrix, tag1020: 3 }, "PRA 1000").printed).toBe(lines[1]);
  });

  it("overprints without spacing, and spaces as Op3 says in 1958", () => {
    const bench = new Bench(EARLY).set({ [at(1)]: column(1), 2002: column(2) });
    for (const order of ["62000 00 4000 01000", "62030 00 4000 02000", "62020 00 4000 01000"])
      bench.obey(`00 ${order}`);
    expect(bench.printed).toBe("12\n\n1\n");
  });

  it("prints 600 lines a minute, or 300 with every character, while the computer goes on", () => {
    const seconds = (...lines: string[]) => Math.round(print({}, ...lines).machine.microseconds / 1e4) / 100;
    expect([seconds("PRN 1000"), seconds("PRN 1000", "PRN 1000"), seconds("PRA 1000", "PRN 1000")]).toEqual([
      0, 0.1, 0.2,
    ]);
  });
});

it("TYP types S in octal", () => {
  const bench = new Bench().lines("TYP -a5");
  bench.machine.run(1);
  expect(bench.printed).toBe("007777777777777772\n");
});
