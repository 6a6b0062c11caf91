import { conformanceChecks } from "@bigiron/conformance";
import stretch from "@bigiron/ibm7030";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { MNEMONICS } from "../src/layout.js";
import { host, loaded, program, SMALL, strap, streamed } from "./support.js";

/** The timer interrupts a long copy. The handler uses the 7951 itself, between saving and restoring the set-up. */
const INTERRUPTED = strap(`START: LVI, $1, TRAPS; SV, $1, $IA
  LVI, $1, 2; SV, $1, $IT
  LSU, COPYING
  BE, $+0.32
  BES, GO
  GO: SBBB, R=P, SACC=P, EXIT
  BD, DONE
  DONE: NOP
  B, $
  HANDLER: SSU, SAVED
  L, $PDONE; ST(BU,24), REACHED
  LSU, OTHER
  BES, INNER
  INNER: SBBB, LU=C1111, R=LU, EXIT
  LSU, SAVED
  BACK: BE, 0
  COPYING: SETUP
  SOURCE(P), A, COUNT=10000
  SINK, C
  OTHER: SETUP
  SINK, MARKED, COUNT=1
  SAVED: SETUP
  REACHED: VF, 0
  MARKED: VF, 0
  CNOP
  TRAPS: DRZ(BU), 4
  SIC, BACK; BD, HANDLER
  A: SYN, 4000.0
  C: SYN, 6000.0
  END, START`);

const scenario = (name, source) => ({
  name,
  configuration: SMALL,
  prepare: (computer) => computer.load(computer.assemble(source)),
});

describe("conformance", () => {
  const options = {
    configuration: SMALL,
    scenarios: [scenario("an interrupted stream", INTERRUPTED)],
    endless: [scenario("an endless stream", program("SBBB, P, EXIT", "SOURCE(P), A, STEP=0"))],
  };
  for (const { name, run } of conformanceChecks(plugin, options)) it(name, run);
});

describe("a stream", () => {
  it("gives way to an interrupt between two bytes, and goes on afterwards", async () => {
    const bench = await loaded(INTERRUPTED);
    const bytes = Array.from({ length: 10000 }, (_, n) => n % 251);
    bench.put("A", bytes);
    bench.computer.advance(11000);
    const [reached] = bench.get("REACHED", 1, 24);
    expect(reached).toBeGreaterThan(3000);
    expect(reached).toBeLessThan(7000);
    expect(bench.get("MARKED", 1)).toEqual([255]);
    expect(bench.get("C", 10001)).toEqual([...bytes, 0]);
    expect(bench.value("SACC") / 2).toBe(bytes.reduce((sum, byte) => sum + byte));
  });

  const BYTES = Array.from({ length: 4000 }, (_, n) => (n * n + (n >> 3)) % 7);
  const STATES = `T: TABLE(64), 7\n${[0, 1, 2, 3, 4, 5, 6].map((n) => `ENTRY(${n}, NEXT=U), ${n}`).join("\n")}
    U: TABLE(64), 7\n${[0, 1, 2, 3, 4, 5, 6].map((n) => `ENTRY(${n}, NEXT=T), ${n + 10}`).join("\n")}`;

  it.each([
    ["SMERGE, SORT", "FILE(P), A, RECORDS=500, LENGTH=1\nFILE(R), C", BYTES.slice(0, 500).sort()],
    ["SSTL", `SOURCE(P), A, COUNT=4000\nLOOKUP, T\nSINK, C\n${STATES}`, BYTES.map((byte, n) => byte + 10 * (n % 2))],
    [
      "SILS",
      "SOURCE(P), A, COUNT=4000\nSOURCE(Q), 0, COUNT=2\nLOOKUP, A, SHIFT1=3\nSINK, C",
      BYTES.flatMap((byte) => BYTES.slice(byte, byte + 2)),
    ],
  ])("is taken up again after an interrupt in %s", async (instruction, setup, expected) => {
    const source = INTERRUPTED.replace("SBBB, R=P, SACC=P", instruction)
      .replace("\tSOURCE(P), A, COUNT=10000\n\tSINK, C\n", strap(setup))
      .replace("L, $PDONE;", "L, $LEFT;");
    const bench = await loaded(source);
    bench.put("A", BYTES);
    bench.computer.advance(12000 + 100);
    expect([bench.get("REACHED", 1, 24), bench.get("MARKED", 1)]).toEqual([[1], [255]]);
    expect(bench.get("C", expected.length + 1)).toEqual([...expected, 0]);
  });

  it("respects the boundaries", async () => {
    const guard = "START: LVI, $1, 6001.0; SV, $1, $LB; LVI, $1, 7000.0; SV, $1, $UB; BE, $+0.32\nLSU";
    const bench = await loaded(
      program("SBBB, LU=C1111, R=LU, EXIT", "SINK, C, COUNT=20").replace("START\tLSU", strap(guard).trimEnd()),
    );
    expect(bench.computer.advance(1000).message).toMatch(/^DS/);
    expect(bench.get("C", 9)).toEqual([...Array(8).fill(255), 0]);
  });

  it("carries on from a snapshot taken between two bytes", async () => {
    const bench = await loaded(program("SMERGE, SORT, EXIT", "FILE(P), A, RECORDS=5, LENGTH=1\nFILE(R), C"));
    bench.put("A", [3, 5, 1, 4, 2]);
    bench.reach("GO");
    bench.computer.advance(7);
    const restored = await host.restore(await bench.computer.save());
    expect(restored.examine("SMODE")).toBe(1n);
    await restored.run();
    expect(restored.dump("C")).toEqual([0x0102030405000000n]);
  });

  it("shows each byte in the data-flow diagram", async () => {
    const bench = await loaded(program("SBBB, P, Q, LU=ADD, R=LU, EXIT", "SOURCE(P), A\nSOURCE(Q), B\nSINK, C"));
    bench.put("A", [1, 2]);
    bench.put("B", [4, 7]);
    expect(plugin.flow.read(bench.machine).active).toBe(false);
    bench.reach("GO");
    bench.computer.advance(2);
    const { active, links } = plugin.flow.read(bench.machine);
    const lit = plugin.flow.links.flatMap(({ from, to }, n) => (links[n] ? [`${from} ${links[n]} ${to}`] : []));
    expect([active, lit]).toEqual([true, ["P 2 LU", "Q 7 LU", "LU 9 R", "LU M ADJUST"]]);
  });

  it("takes its time under the look-ahead model too", async () => {
    const source = program("SBBB, P, EXIT", "SOURCE(P), A, STEP=0, COUNT=100000");
    const bench = await loaded(source, { ...SMALL, ...stretch.timing.settings });
    bench.finish();
    expect(bench.machine.microseconds / 1e5).toBeCloseTo(0.3, 2);
  });
});

describe("any set-up and any stream instruction", () => {
  it("run without throwing, and alike however they are cut", async () => {
    const words = (length) => fc.array(fc.integer(), { minLength: length, maxLength: length, size: "max" });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...MNEMONICS), words(4), words(128), async (mnemonic, order, setup) => {
        const isAddressed = MNEMONICS.indexOf(mnemonic) >= 7;
        const { computer, machine, at } = await loaded(program(`${mnemonic}${isAddressed ? ", A" : ""}, EXIT`, ""));
        const { cells } = machine.memory;
        // Addresses are brought inside storage, and some counts made small, so that streams last and levels end.
        cells.set(
          setup.map((half, n) => (n % 18 === 6 ? (half & 0x3ffffff) | 0x4000000 : half % 3 ? half & 0x0f0007ff : half)),
          at("SET") / 32,
        );
        cells.set(order, at("GO") / 32 + 2);
        const start = computer.checkpoint();
        const ends = [300, 1].map((budget) => {
          computer.rollBack(start);
          for (let steps = 0; steps < 300 && !machine.run(budget); ) steps += budget;
          return [machine.microseconds, machine.location, Buffer.from(cells.buffer).toString("latin1")];
        });
        expect(ends[0].map((part, n) => part === ends[1][n])).toEqual([true, true, true]);
      }),
      { numRuns: Number(process.env.RANDOM_STREAMS ?? 60) },
    );
  });
});

it("is a whole 7030", async () => {
  expect(plugin.manifest.units).toBe(stretch.manifest.units);
  expect(plugin.manifest.configuration).toBe(stretch.manifest.configuration);
  for (const { source, media } of stretch.examples) {
    const options = { configuration: {} };
    const words = ({ assembler }) => assembler.assemble({ name: "x", text: source }, options).program.words;
    if (!media) expect(words(plugin)).toEqual(words(stretch));
  }
  expect((await streamed("SBR, DONE, EXIT", "")).value("SMODE")).toBe(0);
});
