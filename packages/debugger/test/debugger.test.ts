import { Debugger } from "@bigiron/debugger";
import { createHost } from "@bigiron/host";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { startToy } from "../../../test/support/start.js";
import { ENDLESS } from "../../../test/support/toy.js";

async function debug(source?, options?) {
  const { computer } = await startToy(source);
  return { computer, engine: new Debugger(computer, options) };
}

// FIRST is written once; then X counts up for ever, four instructions a turn.
const COUNTER = "LOAD ONE\nSTORE FIRST\nL: LOAD X\nADD ONE\nSTORE X\nJUMP L\nX: DATA 0\nONE: DATA 1\nFIRST: DATA 0";

describe("forwards", () => {
  it("breaks before an instruction, when its condition holds", async () => {
    const { engine, computer } = await debug();
    engine.break("START", "SUM > 4 && N != 0");
    expect(await engine.run()).toMatchObject({ stop: { reason: "breakpoint", address: 10 }, instructions: 18 });
    expect((await engine.run()).instructions).toBe(27);
    expect((await engine.run()).stop.reason).toBe("halt");
    expect(computer.examine("SUM")).toBe(10n);
  });

  it("breaks at the very first instruction, and at a source line", async () => {
    const { engine } = await debug();
    engine.break("START");
    engine.break("test.toy:9");
    expect([(await engine.run()).instructions, (await engine.run()).instructions]).toEqual([0, 6]);
  });

  it("watches reads, writes, parts of words and registers", async () => {
    const firstHit = async (...given) => {
      const { engine } = await debug();
      engine.watch(...given);
      return (await engine.run()).instructions;
    };
    expect(await firstHit("N", "read")).toBe(2);
    expect(await firstHit("N")).toBe(8);
    expect(await firstHit("SUM", "write", "SUM=9")).toBe(21);
    // The bit of weight 8 first changes when the sum goes from 7 to 9.
    expect(await firstHit("21.12/1")).toBe(21);
    expect(await firstHit("AC")).toBe(2);
  });

  it("steps over a call, even to a subroutine just after it", async () => {
    const { engine, computer } = await debug("CALL S\nHALT\nS: DATA 0\nLOAD S\nCHAIN S");
    expect((await engine.stepOver()).instructions).toBe(3);
    expect(computer.examine("PC")).toBe(1n);
  });

  it("runs to a place, traces, and profiles by line without counting a replay twice", async () => {
    const { engine } = await debug();
    const traced = [];
    engine.profiling(true);
    engine.trace = ({ text }) => traced.push(text);
    await engine.runTo("START+2");
    expect(traced).toEqual(["LOAD 21", "ADD 20"]);
    engine.back(2);
    await engine.run();
    expect(engine.profile()[0]).toMatchObject({ file: "test.toy", line: 3, instructions: 4, microseconds: 8 });
    expect(engine.profile().at(-1)).toMatchObject({ line: 12, instructions: 1 });
  });

  it("examines and deposits in every form", async () => {
    const { engine } = await debug();
    await engine.deposit("SUM", "-2", "integer");
    await engine.deposit("DONE", "jump 10", "instruction");
    expect(["number", "hex", "integer"].map((form) => engine.examine("SUM", form))).toEqual(["65534", "0xFFFE", "-2"]);
    expect(engine.examine("DONE", "instruction")).toBe("JUMP 10");
    expect(engine.holds("SUM as integer < 0 && SUM&1=0 && N > ONE")).toBe(true);
    expect(() => engine.examine("SUM", "real")).toThrow(/has no form "real"/);
  });
});

describe("backwards", () => {
  it("always stands where a plain run of that length would", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: -12, max: 12 }), { maxLength: 8 }), async (moves) => {
        const { engine, computer } = await debug();
        let count = 0;
        for (const by of moves) {
          if (by < 0) engine.back(-by);
          else await engine.step(Math.min(by, 37 - count));
          count = Math.max(0, Math.min(37, count + by));
        }
        const plain = await startToy();
        await plain.computer.run({ limit: count });
        expect(computer.checkpoint()).toEqual(plain.computer.checkpoint());
        expect(engine.linesPrinted).toBe(plain.lines.length);
      }),
      { numRuns: 30 },
    );
  });

  it("keeps the user's changes in history", async () => {
    const { engine, computer } = await debug();
    await engine.step(9);
    await engine.deposit("SUM", "100");
    await engine.step(3);
    engine.back(3);
    expect(computer.examine("SUM")).toBe(100n);
    engine.back();
    expect(computer.examine("SUM")).toBe(4n);
    await engine.run();
    expect(computer.examine("SUM")).toBe(106n);
    engine.seek(0);
    await engine.deposit("N", "1");
    expect(engine.time).toEqual({ start: 0, now: 0, end: 0 });
  });

  it("returns to the middle of an unfinished instruction", async () => {
    const { engine, computer } = await debug("CHAIN A\nHALT\nA: DATA 32768+B\nB: DATA 32768+C\nC: DATA 1");
    await engine.tick();
    const before = computer.checkpoint();
    await engine.step();
    engine.back();
    expect(computer.checkpoint()).toEqual(before);
  });

  it("goes back to breakpoints and watchpoints, printing nothing", async () => {
    const { engine, computer } = await debug();
    await engine.run();
    engine.onOutput(() => expect.unreachable());
    engine.break("START");
    engine.watch("SUM", "write", "SUM=7");
    const stops = [];
    for (let count = 0; count < 6; count++) stops.push((await engine.runBack()).instructions);
    expect(stops).toEqual([27, 18, 11, 9, 0, 0]);
    expect(computer.examine("N")).toBe(4n);
  });

  it("finds the last write, by a unit too, and the recent history, changing nothing", async () => {
    const { engine, computer } = await debug("READ X\nLOAD X\nSTORE Y\nHALT\nX: DATA 0\nY: DATA 5");
    await engine.change(() => computer.attach("reader", "9"));
    await engine.run();
    const before = computer.checkpoint();
    expect(await engine.lastWrite("Y")).toMatchObject({ text: "STORE 5", before: 5n, after: 1n, by: undefined });
    expect(await engine.lastWrite("X")).toMatchObject({ instructions: 0, by: "the reader" });
    expect(await engine.lastWrite(100)).toBeNull();
    expect(engine.history(2).map(({ text }) => text)).toEqual(["STORE 5", "HALT 0"]);
    expect(computer.checkpoint()).toEqual(before);
  });

  it("does not take the user's deposit for an instruction's write", async () => {
    const { engine } = await debug("LOAD X\nJUMP 2\nJUMP 3\nHALT\nX: DATA 7");
    await engine.step();
    await engine.deposit("AC", "8");
    await engine.step();
    await engine.deposit("AC", "9");
    await engine.step();
    expect(await engine.lastWrite("AC")).toMatchObject({ instructions: 0, before: 0n, after: 7n });
    expect(engine.examine("AC")).toBe("9");
  });

  it("forgets where steps began in a future that a change has ended", async () => {
    const { engine } = await debug("LOAD C\nCHAIN A\nL: JUMP L\nA: DATA 32768+B\nB: DATA 32768+C\nC: DATA 2");
    for (let count = 0; count < 5; count++) await engine.step();
    engine.back(5);
    await engine.deposit("A", "2");
    await engine.run({ limit: 10 });
    expect(engine.back(7).instructions).toBe(3);
  });

  it("refuses a second movement without disturbing the first", async () => {
    const { engine } = await debug(COUNTER);
    engine.watch("X", "write", "X=0");
    const running = engine.run();
    await expect(engine.step()).rejects.toThrow(/debugger is running/);
    expect(await running).toMatchObject({ stop: { reason: "breakpoint" }, instructions: 2 + 4 * 65536 - 1 });
  });

  it("goes on, and back, after a listener has thrown", async () => {
    const { engine, computer } = await debug();
    const quiet = engine.onOutput(() => expect.fail("a listener's own fault"));
    await expect(engine.run({ limit: 20 })).rejects.toThrow(/own fault/);
    quiet();
    expect((await engine.run()).instructions).toBe(37);
    engine.back(37);
    expect(computer.examine("SUM")).toBe(0n);
  });

  it("reaches the start of a long run with only a few checkpoints", async () => {
    const { engine, computer } = await debug(COUNTER, { historyBytes: 150_000 });
    const taken = computer.checkpoint.bind(computer);
    let checkpoints = 0;
    computer.checkpoint = (earlier) => ++checkpoints && taken(earlier);
    await engine.run({ limit: 6_000_002 });
    expect([checkpoints > 4, engine.time.start]).toEqual([true, 0]);
    engine.back(5_999_000);
    expect(computer.examine("X")).toBe(250n);
    expect(await engine.lastWrite("FIRST")).toMatchObject({ instructions: 1 });
  });

  it("gives up the oldest history rather than grow", async () => {
    const { engine } = await debug(COUNTER, { historyBytes: 150_000 });
    for (let count = 0; count < 20; count++) {
      await engine.step();
      await engine.deposit("X", String(count));
    }
    expect(engine.time.start).toBeGreaterThan(10);
    expect(engine.back(100).stop.message).toMatch(/^Start of history/);
  });

  it("can be interrupted in an endless chain", async () => {
    const { engine } = await debug(ENDLESS);
    const abort = new AbortController();
    expect((await engine.run({ signal: abort.signal, onProgress: () => abort.abort() })).stop.reason).toBe("aborted");
  });
});

describe.each(createHost().ids)("on %s", (id) => {
  it("a watched run ends as a plain one, and a step back undoes a step", async () => {
    const host = createHost();
    for (const { name, source, configuration, media = {} } of (await host.plugin(id)).examples.slice(0, 2)) {
      const [plain, computer] = [await host.create(id, configuration), await host.create(id, configuration)];
      for (const one of [plain, computer]) {
        one.load(await one.translate({ name, text: source }));
        for (const [unit, text] of Object.entries(media)) one.attach(unit, text);
      }
      const engine = new Debugger(computer);
      const start = await computer.save();
      engine.profiling(true);
      engine.watch(
        computer.places.address((computer.machine.memory.words - 1) * computer.manifest.wordBits),
        "access",
        "0=1 && 0=2",
      );
      await engine.step();
      const before = await computer.save();
      await engine.step();
      engine.back();
      expect(await computer.save()).toBe(before);
      await engine.run({ limit: 199_999 });
      await plain.run({ limit: 200_000 });
      expect(await computer.save()).toBe(await plain.save());
      engine.back(200_000);
      expect(await computer.save()).toBe(start);
    }
  });
});
