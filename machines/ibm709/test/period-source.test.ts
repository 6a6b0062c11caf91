// The assembler against IBM's: real source must give the words that 9AP punches, or that the diagnostic decks hold.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createHost, operate } from "@bigiron/host/node";
import { rowWord } from "@bigiron/io";
import { decodeDeck } from "@bigiron/io/internal";
import { describe, expect, it } from "vitest";
import { assembler } from "../src/assembler/index.js";
import { procedures } from "../src/procedures.js";

const folder = process.env.BIGIRON_SOFTWARE;
const has = (...names) => folder !== undefined && names.every((name) => existsSync(join(folder, name)));
const read = (name) => readFileSync(join(folder, name));
const rows = (card) => Array.from({ length: 24 }, (_, at) => BigInt(rowWord(card, at)));

function ours(text) {
  const { program, diagnostics } = assembler.assemble({ name: "source", text }, { configuration: {} });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return program.words;
}

function loaded(cards) {
  const words = new Map();
  for (const [control, , ...data] of cards) {
    const count = Number(control >> 18n);
    for (let at = 0; count <= 22 && at < count; at++) words.set(Number(control & 0o77777n) + at, data[at]);
  }
  return words;
}

async function punchedBy9ap(text) {
  const computer = await createHost().create("ibm709");
  const procedure = procedures.find(({ name }) => name === "9ap");
  await operate(computer, procedure, { files: { "9ap.bcd": read("9ap.bcd") }, job: { name: "job", text } });
  return computer
    .unit("punch")
    .view(0, 1000)
    .items.map(({ holes }) => rows(holes));
}

describe("source of the period, from the folder that BIGIRON_SOFTWARE names", () => {
  for (const [file, count] of [
    ["boc.src", 1],
    ["9ap.src", 6],
  ] as const) {
    for (let part = 0; part < count; part++) {
      it.skipIf(!has(file, "9ap.bcd"))(`program ${part + 1} of ${file} is as 9AP punches it`, async () => {
        const text = read(file)
          .toString()
          .split(/(?<=^ {7}END\b.*\n)/m)[part];
        const [words, cards] = [ours(text), await punchedBy9ap(text)];
        expect(words.length).toBeGreaterThan(0);
        if (/^ {7}FUL/m.test(text)) {
          // FUL punches 24 words to a card, with no addresses.
          expect(cards.flat().join()).toContain(words.map(({ value }) => value).join());
        } else {
          const theirs = loaded(cards);
          expect(words.filter(({ word, value }) => theirs.get(word) !== value)).toEqual([]);
        }
      });
    }
  }

  for (const name of "9a01a 9b01a 9b03b 9c01a 9d01a 9m01b 9m02a 9m08a 9m21a 9p01c 9p02a 9pacc 9r01a 9s04la 9s05ha 9t01a 9t03a 9iota".split(
    " ",
  )) {
    it.skipIf(!has(`${name}.asm`, `${name}.dck`))(`diagnostic ${name} is as its deck has it`, () => {
      const { cards } = decodeDeck({ name, bytes: read(`${name}.dck`) });
      // Data cards may follow the last transfer card.
      const all = cards.map(rows);
      const transfer = all.findLastIndex(([left, right]) => left === 0n && right !== 0n);
      const theirs = loaded(transfer < 0 ? all : all.slice(0, transfer));
      const words = ours(read(`${name}.asm`).toString("latin1"));
      expect(words.length).toBeGreaterThan(200);
      expect(words.filter(({ word, value }) => theirs.get(word) !== value)).toEqual([]);
    });
  }
});
