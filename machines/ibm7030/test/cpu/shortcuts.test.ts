import fc from "fast-check";
import { expect, it } from "vitest";
import { codes } from "../../src/instructions.js";
import { code, index, loaded, newMachine } from "./bench.js";

/** With a timing model fitted, every instruction goes through its general handler. */
const published = { state: {}, begin() {}, access() {}, branched() {}, executed() {} };

/** One of the instructions that have shortcuts, as two half-words, with operands in and around words 200-203. */
function instruction(random) {
  const pick = (items) => items[random(items.length)];
  const indexed = random(3) === 0 ? 1 + random(2) : 0;
  const target = pick([220, 221, 3, 600]) << 13;
  const kind = random(8);
  if (kind < 3) {
    const code = codes.floating[pick(["L", "ST", "LFT", "+", "+", "*", "*+", "*+"])];
    return [
      ((indexed ? 0 : pick([200, 201, 8])) << 14) | (pick([0, 0, 0, 1, 2, 3, 4]) << 11) | (code << 6) | 0x20 | indexed,
      0,
    ];
  }
  if (kind === 3) {
    const j = random(3) << 9;
    const count = target | j | (random(4) << 7) | 0x48 | random(8);
    return [
      pick([target | j | pick([0x105, 0x10d]), count, target | (random(64) << 7) | 0x40 | random(8), target | 0x800]),
      0,
    ];
  }
  const { L, ST, K, KF } = codes.integer;
  const arithmetic =
    (random(4) << 11) |
    (pick([L, ST, K, KF, codes.integer["+"], codes.integer["M+"], codes.integer["M+1"]]) << 5) |
    0x10;
  const operation = random(4) ? arithmetic : (random(16) << 9) | (random(2) << 7) | 0x70;
  const shape =
    (pick([1 + random(34), 32, random(64), 0]) << 23) |
    (pick([0, random(8)]) << 20) |
    (pick([0, 32, 96, random(128)]) << 13);
  return [
    (((indexed ? 0 : 12800) + random(128)) << 8) | 0x80 | indexed,
    (pick([0, 0, 4, random(8)]) << 29) | shape | operation,
  ];
}

function randomFrom(seed) {
  let state = seed | 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

it("each shortcut leaves the same state and time as the general handler", () => {
  const machines = [newMachine(), newMachine({ timing: published })];
  const cells = new Int32Array(416);
  const check = (seed) => {
    const random = randomFrom(seed);
    const bits = () => [random(2 ** 32), -1, 0, 0, 1 << random(32), random(2 ** 32) >>> random(32)][random(6)];
    const exponent = () => (random(8) ? random(2 ** random(9)) : random(4096)) << 20;
    for (let round = 0; round < 400; round++) {
      const [first, second] = instruction(random);
      const floating = (first & 0x30) === 0x20;
      for (const at of [16, 17, 18, 19, 28, 29, 400, 401, 402, 403, 404, 405, 406, 407]) cells[at] = bits();
      if (floating)
        for (const at of [16, 28, 400, 402]) cells[at] = exponent() | (bits() & 0xfffff) | (random(4) ? 0x80000 : 0);
      else if (random(2)) cells.fill(0, 16, 17 + random(3));
      for (const at of [32, 34, 36])
        cells.set([((12800 + random(128)) << 8) | (random(3) ? 0 : random(256)), random(4) << 18], at);
      cells.set([(random(2) ? 202 : 400) << 14, 201 << 14], 6);
      cells.set([random(256) << 24, 0, 0, random(2 ** 32) & ~(random(8) ? 1 : 0), -1 << 12, 0], 20);
      cells.set([first, second], 200);
      const enabled = random(4) === 0;
      const [quick, general] = machines.map((machine) => {
        machine.memory.cells.set(cells);
        machine.registers.ENABLED.set(enabled ? 1n : 0n);
        machine.jump(6400);
        machine.run(1);
        return `${machine.memory.cells.subarray(0, 40)} ${machine.memory.cells.subarray(400, 416)} ${machine.location} ${machine.microseconds}`;
      });
      if (quick !== general)
        expect(quick, `${(first >>> 0).toString(16)} ${(second >>> 0).toString(16)}`).toBe(general);
    }
  };
  fc.assert(fc.property(fc.integer(), check), { numRuns: Number(process.env.RUNS ?? 100), endOnFailure: true });
});

it("passing over a loop that polls a channel changes no count, time or interrupt", () => {
  const program = "SV,$1,1.0;BE,101.0;W(SEOP),35,200.0;CCW,35,201.0;BB,201.24,102.0;B,101.0";
  const given = { X1: index(300 * 32), IA: 500, 504: code("TI,1,201.0,202.0"), 200: index(300 * 64, 4) };
  const [quick, general] = [loaded(program, given), loaded(program, given, { timing: published })];
  for (const budget of [1, 2, 3, 4, 5, 6, 7, 8, 1000, 1001, 30_000, 9999]) {
    for (const machine of [quick, general]) expect(machine.run(budget)).toBeNull();
    expect(quick.state.processor).toEqual(general.state.processor);
    expect(quick.memory.cells.subarray(0, 700)).toEqual(general.memory.cells.subarray(0, 700));
  }
  expect(quick.memory.read(202)).not.toBe(0n);
});
