// The loop that is written for a wiring, against the general path, which a memory watcher forces.
import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { put } from "../src/fields.js";
import { FUNCTIONS, levelPlace, ORDERS, PATHS, PLACES, REACTIONS, SETUP, STIMULI } from "../src/layout.js";
import { fastWord, setupWord } from "../src/registers.js";
import { Shortcut } from "../src/stream/shortcut.js";
import { loaded, program, SMALL, streamed } from "./support.js";

const WORDS = SMALL.memoryWords;
const [FAST, TOP] = [64 * fastWord(WORDS), 64 * setupWord(WORDS)];
const STEPS = 1500;

const pick = (...choices) => fc.constantFrom(...choices);
const between = (min, max) => fc.noBias(fc.integer({ min, max }));
/** One time in `odds` it is the rare thing. */
const seldom = (rare, odds = 5, usual = pick(0)) =>
  fc.noBias(fc.oneof({ arbitrary: usual, weight: odds - 1 }, { arbitrary: rare, weight: 1 }));
const stimulus = between(0, STIMULI.length - 1);
/** Not RUN or LEAVE, which would end the comparison early. */
const reaction = between(REACTIONS.indexOf("DROP"), REACTIONS.length - 1);
const path = (last) => between(0, PATHS.indexOf(last));

/** They overlap each other and the tables, and some run into the registers or the set-up words. */
const address = seldom(
  pick(TOP - 900, FAST - 200, FAST + 70, 64 * 32 + 5),
  8,
  fc.oneof(between(256000, 256300), between(400000, 700000)),
);
const level = (count) =>
  fc.record({
    step: fc.oneof(between(-9, 9), pick(8, 64, 70)),
    count,
    reset: between(0, 1),
    change: seldom(between(-2, 2), 10),
    stay: seldom(pick(1), 10),
    indicate: between(0, 1),
  });
const pattern = fc.record({
  unit: fc.record({
    address,
    size: between(1, 8),
    mask: seldom(between(0, 255), 3, pick(255)),
    cycle: seldom(pick(0), 4, pick(1)),
    replace: seldom(pick(1), 30),
  }),
  levels: fc.array(level(fc.oneof(pick(0), between(1, 12), between(13, 900))), { minLength: 1, maxLength: 3 }),
});
const tablePattern = (start) =>
  fc.record({
    unit: fc.record({ address: start }),
    levels: fc.tuple(seldom(level(between(0, 5)), 30, pick({}))),
  });
const match = seldom(
  fc.record({ at: path("TEU"), byte: between(0, 3), action: pick(0, 0, 1, 1, 2, 3), do: seldom(reaction) }),
  2,
  pick({}),
);

const wiring = fc.record({
  order: fc.record({
    p: seldom(pick(0), 4, pick(1)),
    q: between(0, 1),
    lu: seldom(pick(63), 6, between(0, FUNCTIONS.length - 1)),
    modulus: between(1, 256),
    constant: between(0, 255),
    u: between(0, 7),
    f: seldom(between(1, 3), 30),
    fromw: seldom(pick(1), 30),
    group: seldom(stimulus, 30),
    t1: path("LU"),
    t2: seldom(path("LU"), 2),
    r: seldom(path("G"), 20, path("TEU")),
    sacc: seldom(path("G"), 20, path("TEU")),
    when: seldom(stimulus),
    do: reaction,
  }),
  patterns: fc.record({
    P: pattern,
    Q: pattern,
    R: pattern,
    T: tablePattern(seldom(address, 4, between(FAST, FAST + 9000))),
    E: tablePattern(between(0, 70)),
  }),
  table: fc.record({
    shift1: between(0, 7),
    shift2: between(0, 7),
    long: seldom(pick(1), 30),
    roll: between(0, 3),
    md: seldom(pick(1), 50),
    action: between(0, 2),
    counter: between(0, 3),
    displacement: between(0, 63),
    length: seldom(between(0, 30), 4, between(1, 4)),
    signed: between(0, 1),
  }),
  matches: fc.tuple(match, match, match, match),
  adjuster: fc.record({
    wx: seldom(reaction, 10, pick(1)),
    yz: seldom(reaction, 10, pick(1)),
    insert: between(0, 255),
  }),
  adjustment: fc.record({ when: seldom(stimulus), and: seldom(stimulus), unless: seldom(stimulus), do: reaction }),
  sacc: fc.record({
    value: seldom(pick(2 ** 24 - 500, 500 - 2 ** 24, -300)),
    threshold: seldom(between(-3000, 3000), 3),
    step: seldom(stimulus, 2),
    reset: seldom(stimulus),
  }),
  sctr: fc.record({
    value: seldom(pick(65500)),
    limit: seldom(between(1, 200)),
    step: stimulus,
    reset: seldom(stimulus),
  }),
  status: fc.record({ f: seldom(pick(1)), g: between(0, 3) }),
});

function wire(cells, instruction, given) {
  const fill = (base, group, values) => {
    for (const [name, value] of Object.entries(values)) put(cells, base, group[name], value);
  };
  fill(instruction, ORDERS.SBBB, given.order);
  for (const name of ["table", "adjuster", "sacc", "sctr", "status"])
    fill(TOP + PLACES[name], SETUP[name], given[name]);
  fill(TOP + PLACES.adjustments[0], SETUP.adjustment, given.adjustment);
  for (const [at, place] of Object.values(PLACES.match).entries()) fill(TOP + place, SETUP.match, given.matches[at]);
  for (const [name, { unit, levels }] of Object.entries(given.patterns)) {
    const place = TOP + PLACES.pattern[name];
    fill(place, SETUP.pattern, unit);
    for (const [at, values] of levels.entries()) {
      fill(levelPlace(place, at), SETUP.level, { ...values, top: Number(at === levels.length - 1) });
    }
  }
}

/** Has the texts of the loops kept in a list. */
function recordLoops() {
  const texts = [];
  const construct = (target, parts) => {
    texts.push(parts.at(-1));
    return new target(...parts);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return texts;
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

it("leaves storage, time and the units as the general path does, for any wiring", async () => {
  const bench = await loaded(program("SBBB, EXIT", ""));
  const { computer, machine } = bench;
  const { cells } = machine.memory;
  bench.reach("GO");
  for (let at = 1000; at < TOP / 32; at++) cells[at] = Math.imul(at, 0x9e3779b1) ^ Math.imul(at >> 1, at);
  const start = computer.checkpoint();
  const taken = { fast: 0, all: 0 };
  const { run } = Shortcut.prototype;
  const counting = function (...limits) {
    const bytes = run.apply(this, limits);
    taken.fast += bytes;
    return bytes;
  };
  const outcome = (given, watcher) => {
    computer.rollBack(start);
    wire(cells, bench.at("GO"), given);
    machine.memory.watcher = watcher;
    const stop = machine.run(STEPS);
    const { processor, extension } = machine.state;
    return [JSON.stringify({ stop, processor, extension }), Buffer.from(cells.slice().buffer)];
  };
  const check = (given) => {
    const [fast, general] = [outcome(given, null), outcome(given, { read() {}, write() {} })];
    taken.all += machine.stalls;
    expect(fast[0]).toBe(general[0]);
    expect(fast[1].equals(general[1])).toBe(true);
  };
  Shortcut.prototype.run = counting;
  try {
    fc.assert(fc.property(wiring, check), { numRuns: Number(process.env.RANDOM_STREAMS ?? 300) });
  } finally {
    Shortcut.prototype.run = run;
  }
  // The comparison would be empty if the loop were seldom used.
  expect(taken.fast / taken.all).toBeGreaterThan(0.25);
}, 120_000);

it("is written from the bits alone, whatever the source called them", async () => {
  const texts = recordLoops();
  for (const [name, byte] of [
    ["PLAIN", "45"],
    ["NAMED", '"A"'],
  ]) {
    const instruction = `SBBB, P, LU=ADD, CONSTANT=${byte}, R=LU, EXIT 'a remark on ${name}`;
    await streamed(instruction, `SOURCE(P), ${name}, COUNT=900\nSINK, C`, [], [], `${name}: SYN, A`);
  }
  const loops = texts.filter((text) => text.includes("function stream"));
  expect(loops).toEqual([loops[0], loops[0]]);
  expect(loops[0]).not.toMatch(/PLAIN|NAMED|remark/);
});

it("gives way to the general path where code may not be made", async () => {
  const bench = await loaded(program("SBBB, P, LU=ADD, CONSTANT=1, R=LU, EXIT", "SOURCE(P), A, COUNT=900\nSINK, C"));
  const construct = vi.fn(() => {
    throw new EvalError("refused by the page's policy");
  });
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  bench.finish();
  expect([construct.mock.calls.length, bench.get("C", 901)]).toEqual([1, [...Array(900).fill(1), 0]]);
});
