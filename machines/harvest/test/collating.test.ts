import fc from "fast-check";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { loaded, program, streamed } from "./support.js";

const RELATIONS = { GT: [1], GE: [1, 0], EQ: [0], LE: [0, -1], LT: [-1], NE: [1, -1] };
const LENGTH = 4;

/** Records of four bytes, with few enough values that keys are often equal. */
const file = fc.array(fc.array(fc.nat(3), { minLength: LENGTH, maxLength: LENGTH }), { maxLength: 13 });
const situation = fc.record({
  masters: file,
  details: file,
  size: fc.integer({ min: 2, max: 8 }),
  offset: fc.nat(2),
  width: fc.integer({ min: 1, max: 2 }),
  leading: fc.boolean(),
  down: fc.boolean(),
  option: fc.boolean(),
  relation: fc.constantFrom(...Object.keys(RELATIONS)),
});

function check(name, plan) {
  it(name, () =>
    fc.assert(
      fc.asyncProperty(situation, async (given) => {
        const { size, offset, width, leading, down } = given;
        const key = (record) =>
          record
            .slice(leading ? 0 : offset)
            .slice(0, width)
            .join("");
        const compare = (a, b) => Math.sign(Number(key(a)) - Number(key(b)));
        const order = (a, b) => (down ? compare(b, a) : compare(a, b));
        const {
          instruction,
          flags,
          records,
          numbers,
          masters = given.masters,
          details = given.details,
        } = plan({ ...given, compare, order });
        const words = Object.keys(flags).filter((flag) => flags[flag]);
        const setup = `FILE(P), A+3, SIZE=${size}, RECORDS=${masters.length}, LENGTH=${LENGTH}, KEY=${offset}, WIDTH=${width}
          FILE(Q), B, RECORDS=${details.length}, LENGTH=${LENGTH}, KEY=${offset}, CONTROL=3
          FILE(R), C`;
        const source = program(
          [instruction, ...words, ...(leading ? ["LEADING"] : []), "EXIT"].join(", "),
          setup,
          "MADE: SYN, $OUTPUT",
        );
        const bench = await loaded(source);
        bench.put(bench.at("A") + 3, masters.flat(), size);
        bench.put("B", details.flat(), size);
        bench.finish();
        expect(bench.get("MADE", 1, 24)).toEqual([(records ?? numbers).length]);
        if (records) expect(bench.get("C", LENGTH * records.length + 1, size)).toEqual([...records.flat(), 0]);
        else
          expect(bench.get("C", numbers.length, 32)).toEqual(
            numbers.map((n) => 256 * (bench.at("A") + 3 + n * LENGTH * size)),
          );
      }),
      { numRuns: 40 },
    ),
  );
}

function found(masters, chosen, addresses) {
  return addresses ? { numbers: chosen.map((record) => masters.indexOf(record)) } : { records: chosen };
}

/** Takes the first master with the detail's key that no earlier detail has taken. */
function updated(masters, details, order, actionOf) {
  const rest = [...masters];
  const done = [];
  for (const detail of details) {
    while (rest.length > 0 && order(rest[0], detail) < 0) done.push(rest.shift());
    const action = actionOf(detail);
    const matched = rest.length > 0 && order(rest[0], detail) === 0;
    if (action === 2 || (matched && action === 1)) done.push(detail);
    if (matched && action < 2) rest.shift();
  }
  return [...done, ...rest];
}

describe("against plain array code", () => {
  check("MERGE sorts a block, and keeps equal keys in order", ({ masters, down, order }) => ({
    instruction: "SMERGE",
    flags: { SORT: true, DOWN: down },
    records: masters.toSorted(order),
  }));

  check("MERGE merges two files", (given) => {
    const [masters, details] = [given.masters.toSorted(given.order), given.details.toSorted(given.order)];
    const all = [...masters, ...details].toSorted(given.order);
    const end = Math.min(...[masters, details].map((records) => all.indexOf(records.at(-1)) + 1));
    const flags = { DOWN: given.down, NORUNOUT: given.option };
    return { instruction: "SMERGE", flags, masters, details, records: given.option ? all.slice(0, end) : all };
  });

  check("SEARCH finds records or their addresses", ({ masters, details, compare, relation, option }) => {
    const chosen = details.flatMap((detail) =>
      masters.filter((master) => RELATIONS[relation].includes(compare(master, detail))),
    );
    return {
      instruction: `SSEARCH, RELATION=${relation}`,
      flags: { ADDRESSES: option },
      ...found(masters, chosen, option),
    };
  });

  check("SELECT finds the first least or greatest", ({ masters, order, down, option }) => ({
    instruction: "SSELECT",
    flags: { GREATEST: down, ADDRESSES: option },
    ...found(masters, masters.toSorted(order).slice(0, 1), option),
  }));

  check("TAKE-INSERT-REPLACE under instruction control", (given) => {
    const [masters, details] = [given.masters.toSorted(given.order), given.details.toSorted(given.order)];
    const records = updated(masters, details, given.order, () => Number(given.option));
    return { instruction: "STIR", flags: { DOWN: given.down, REPLACE: given.option }, masters, details, records };
  });

  // LEAVE goes to the BES, which is a full word before the instruction, so each interruption is at once resumed.
  check("TAKE-INSERT-REPLACE under data control", (given) => {
    const [masters, details] = [given.masters.toSorted(given.order), given.details.toSorted(given.order)];
    const records = updated(masters, details, given.order, (detail) => detail[3]);
    return { instruction: "STIR, LEAVE=GO-1.0", flags: { DOWN: given.down, DATA: true }, masters, details, records };
  });
});

it("a control byte of 3 leaves for the arithmetic mode with the master's address", async () => {
  const setup = "FILE(P), A, RECORDS=3, LENGTH=1\nFILE(Q), B, RECORDS=1, LENGTH=2, CONTROL=1\nFILE(R), C";
  const bench = await loaded(
    program("STIR, DATA, LEAVE=ASIDE, EXIT", setup, "ASIDE: L, $MARK; ST(BU,24), NOTED; BES, GO\nNOTED: VF, 0"),
  );
  bench.put("A", [1, 2, 3]);
  bench.put("B", [2, 3]);
  bench.finish();
  expect([bench.get("NOTED", 1, 24), bench.get("C", 4)]).toEqual([[bench.at("A") + 8], [1, 2, 3, 0]]);
});

it("a full output file ends the instruction", async () => {
  const bench = await loaded(program("SMERGE, EXIT", "FILE(P), A, RECORDS=3, LENGTH=1\nFILE(R), C, RECORDS=2"));
  bench.put("A", [1, 2, 3]);
  bench.finish();
  expect([bench.value("SEND"), bench.get("C", 3)]).toEqual([3, [1, 2, 0]]);
});

describe("adjustments", () => {
  const FILES = "FILE(P), A, RECORDS=4, LENGTH=2\nFILE(Q), B, RECORDS=1, LENGTH=2\nFILE(R), C";
  const MASTERS = [1, 2, 1, 3, 0, 9, 1, 3];

  it.each([
    ["L", 2],
    ["M", 2],
    ["K", 0],
    ["R1", 2],
    ["BYTE", 4],
  ])("count the stimulus %s of a search", async (stimulus, count) => {
    const bench = await streamed("SSEARCH, EXIT", `${FILES}\nSCTR, STEP=${stimulus}`, MASTERS, [1, 3]);
    expect([bench.value("SCTR"), bench.get("C", 5)]).toEqual([count, [1, 3, 1, 3, 0]]);
  });

  it("stop a search at its first find", async () => {
    const bench = await streamed("SSEARCH, WHEN=R1, DO=STOP, EXIT", FILES, MASTERS, [1, 3], "MADE: SYN, $OUTPUT");
    expect([bench.value("SEND"), bench.get("MADE", 1, 24), bench.get("C", 4)]).toEqual([1, [1], [1, 3, 0, 0]]);
  });

  it("leave a sort at each record and resume it, and never change a record", async () => {
    const setup = `${FILES}\nSCTR, STEP=R1\nMATCH(W), AT=P, BYTE=3, ACTION=DROP, DO=INSERT`;
    const bench = await streamed("SMERGE, SORT, WHEN=R1, DO=LEAVE, LEAVE=GO-1.0, EXIT", setup, MASTERS);
    // Two passes sort four records, and a third brings them back to R.
    expect([bench.value("SCTR"), bench.get("C", 9)]).toEqual([12, [0, 9, 1, 2, 1, 3, 1, 3, 0]]);
  });

  it("are warned of if they cannot be obeyed", () => {
    const source = { name: "x", text: "\tSMERGE, WHEN=K, DO=DROP\n" };
    expect(plugin.assembler.assemble(source, { configuration: {} }).diagnostics).toMatchObject([
      { severity: "warning", message: expect.stringContaining("does not obey DROP") },
    ]);
  });
});
