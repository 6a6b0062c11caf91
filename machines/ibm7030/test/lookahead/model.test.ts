import { conformanceChecks } from "@bigiron/conformance";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { programs } from "../../src/lookahead/kernels.js";
import { timingSettings } from "../../src/lookahead/parameters.js";
import { cause, finished, host, loaded, strap } from "./support.js";

const CLOCK_READER = strap([
  "START: LX,$1,TURNS",
  "TURN: L(BU,36),$TC; M+(BU,64),SUM; CB,$1,TURN",
  "BEW,$",
  "TURNS: XW,0,900",
  "SUM: DD(BU,64),0",
  "END,START",
]);
const subjects = [...plugin.examples, ...programs.slice(0, 4), { name: "clock", source: CLOCK_READER }];

/** Any of the settings, anywhere in a range that leaves room for input-output. */
const anySettings = fc.record(
  Object.fromEntries(
    Object.entries(timingSettings).map(([name, { enum: choices, type, minimum, maximum }]) => {
      if (choices) return [name, fc.constantFrom(...choices.filter((choice) => choice !== "published"))];
      if (type === "integer") return [name, fc.integer({ min: minimum, max: maximum })];
      return [name, fc.double({ min: minimum, max: name.endsWith("Rate") ? 0.05 : 4, noNaN: true })];
    }),
  ),
  { requiredKeys: ["timing"] },
);

async function outcome({ source, media = {}, configuration }, settings) {
  const computer = await loaded(source, { ...configuration, ...settings });
  const printed = [];
  for (const [unit, text] of Object.entries(media)) computer.attach(unit, text);
  computer.onOutput(({ line }) => printed.push(line));
  const { stop } = await computer.run({ limit: 25_000 });
  const { processor, exchange } = computer.machine.state;
  const cells = Buffer.from(computer.machine.memory.cells.buffer).toString("base64");
  return {
    computer,
    seen: JSON.stringify({ stop, printed, processor, exchange, cells }, (_, v) => (typeof v === "bigint" ? `${v}` : v)),
  };
}

const total = (times) => times.reduce((sum, time) => sum + time, 0);

it.each(subjects)("T1: no parameters change anything that $name does, and the accounts balance", async (subject) => {
  const { seen } = await outcome(subject, {});
  const check = async (settings) => {
    const timed = await outcome(subject, settings);
    expect(timed.seen === seen).toBe(true);
    const { microseconds, causes, places } = timed.computer.machine.timing.report();
    expect(microseconds).toBe(timed.computer.machine.microseconds);
    expect(total(causes.map((each) => each.microseconds))).toBeCloseTo(microseconds, 3);
    expect(total(places.flatMap((place) => place.microseconds))).toBeCloseTo(microseconds, 3);
    expect(total(places.map((place) => place.executions))).toBe(timed.computer.machine.instructions);
  };
  await fc.assert(fc.asyncProperty(anySettings, check), { numRuns: 4, examples: [[{ timing: "built" }]] });
});

it("never has a unit doing two things at once", async () => {
  const check = async (settings, { source }) => {
    const computer = await loaded(source, settings);
    await computer.run({ limit: 150 });
    const { events } = computer.machine.timing.pipeline(150);
    const busy = events
      .filter(({ kind }) => kind === "work" || kind === "wasted")
      .sort((a, b) => a.unit - b.unit || a.from - b.from);
    expect(busy.filter((event, at) => at && busy[at - 1].unit === event.unit && busy[at - 1].to > event.from)).toEqual(
      [],
    );
  };
  await fc.assert(fc.asyncProperty(anySettings, fc.constantFrom(...programs), check), { numRuns: 40 });
});

it("takes as long over a printed line however fast the processor is, and sees the exchange's words", async () => {
  const { source } = plugin.examples.find(({ name }) => name === "hello.strap");
  const [published, quick] = [await finished(source, {}), await finished(source, { timing: "simulator" })];
  expect(quick.machine.microseconds / published.machine.microseconds).toBeCloseTo(1, 1);
  expect(cause(quick, "waiting") / quick.machine.microseconds).toBeGreaterThan(0.99);
  expect(quick.machine.timing.report().counts["input-output words"]).toBeGreaterThan(1);
});

it("charges a wrong guess to the branch", async () => {
  const computer = await finished(
    ["START: K(N),ONE", "HERE: BAL,THERE", "L(N),ONE", "THERE: BEW,$", "ONE: DD(N),1", "END,START"],
    { timing: "built" },
  );
  const { causes, places, counts } = computer.machine.timing.report();
  const blamed = places.filter((place) => place.microseconds[causes.findIndex(({ name }) => name === "wrong guess")]);
  expect([blamed.map(({ location }) => location), counts["wrong guesses"]]).toEqual([
    [computer.places.locate("HERE")],
    1,
  ]);
});

it("gives the same report and pipeline after a step back or a snapshot", async () => {
  const computer = await loaded(programs[1].source, { timing: "built", diskRate: 0.25 });
  const told = ({ machine }) => [machine.timing.report(), machine.timing.pipeline(30)];
  await computer.run({ limit: 5 });
  const [checkpoint, snapshot] = [computer.checkpoint(), await computer.save()];
  await computer.run({ limit: 500 });
  const expected = told(computer);
  computer.rollBack(checkpoint);
  for (const again of [computer, await host.restore(snapshot)]) {
    await again.run({ limit: 500 });
    expect(told(again)).toEqual(expected);
  }
});

it.each([
  [{ levels: 2 }, /levels belongs to the look-ahead model/],
  [{ timing: "simulator", diskRate: 2 }, /would choke the processor.*at most 1.9 /],
  [{ timing: "built", levels: 17 }, /levels/],
])("refuses %j", async (settings, message) => {
  await expect(host.create("ibm7030", settings)).rejects.toThrow(message);
});

describe("the conformance kit, with the model on", () => {
  const configuration = { memoryWords: 16384, timing: "built", diskRate: 0.1 };
  const examples = plugin.examples
    .filter(({ name }) => /^(interrupts|reverse)/.test(name))
    .map((example) => ({ ...example, configuration: { ...example.configuration, ...configuration } }));
  const timed = { ...plugin, manifest: { ...plugin.manifest, id: "ibm7030-timed" }, examples };
  for (const { name, run } of conformanceChecks(timed, { configuration })) it(name, run, 60_000);
});
