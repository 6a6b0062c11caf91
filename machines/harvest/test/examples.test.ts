import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { encode, loaded } from "./support.js";

const example = (name) => plugin.examples.find((one) => one.name === `${name}.strap`);
const PAGE = readFileSync(new URL("../../../docs/machines/harvest.md", import.meta.url), "utf8");
const TEXT = example("letters").media.reader;

async function started(name, cards = example(name).media.reader) {
  const bench = await loaded(example(name).source, {});
  bench.computer.attach("reader", cards);
  return bench;
}

async function printed(name, cards) {
  const bench = await started(name, cards);
  const lines = [];
  bench.computer.onOutput(({ line }) => lines.push(line.trimEnd()));
  bench.finish();
  return lines;
}

function tally(items) {
  const counts = {};
  for (const item of items) counts[item] = (counts[item] ?? 0) + 1;
  return counts;
}

describe("the examples", () => {
  it("count letters and digraphs, with and without streaming", async () => {
    const [lines, plain] = [await printed("letters"), await printed("letters-7030")];
    const counts = tally(TEXT);
    const pairs = Object.entries(tally([...TEXT.matchAll(/(?=([A-Z]{2}))/g)].map((match) => match[1])));
    const ranked = pairs.sort(([a, m], [b, n]) => n - m || a.localeCompare(b)).slice(0, 10);
    const expected = [...[..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => [letter, counts[letter] ?? 0]), ...ranked];
    expect(lines.join(" ").split(/ +/)).toEqual(expected.flat().map(String));
    expect(plain).toEqual(lines.slice(0, 3));
  });

  it("count letters in the emulated times that the manual page gives", async () => {
    const times = [];
    for (const name of ["letters", "letters-7030"]) {
      const { reach } = await started(name);
      times.push((-reach("COUNT") + reach("COUNTED")).toFixed(1));
    }
    // No count is quicker than half a cycle of the fast memory, or slower than a whole one; 200 µs allows for the set-up.
    expect([times[0] > 960 * 0.35, times[0] < 960 * 0.7 + 200]).toEqual([true, true]);
    const [streamed, plain] = times.map((time) => Number(time).toLocaleString("en-US"));
    expect(PAGE).toContain(`${streamed} µs streamed and ${plain} µs in plain code`);
  });

  it("convert Roman numerals, and refuse what is not one", async () => {
    const lines = await printed("roman", "XIV CMXCIX M\nIVI\nIIII\nMCMLXII\nHELLO\n");
    expect(lines.filter((_, n) => n % 2)).toEqual([
      "  = 14 999 1000",
      ...Array(4).fill("  is not a list of numerals from I to M"),
    ]);
  });

  it.each(["TRACTOR", "CRYPTOGRAPHY", "BYTE"])("break a Vigenère cipher whose key is %s", async (key) => {
    const letters = TEXT.replace(/[^A-Z]/g, "");
    const cipher = [...letters].map((letter, n) =>
      String.fromCharCode(65 + ((letter.charCodeAt(0) + key.charCodeAt(n % key.length) - 130) % 26)),
    );
    const lines = await printed("vigenere", key === "TRACTOR" ? undefined : cipher.join("").replace(/.{50}/g, "$&\n"));
    expect(lines[1]).toMatch(new RegExp(`^Key: (${key})+$`));
    expect(lines.slice(2).join("")).toBe(letters);
  });

  it("sort and transpose", async () => {
    expect(await printed("sort")).toEqual(example("sort").media.reader.trim().split("\n").sort());
    expect(await printed("transpose", "ABC\nDEF\n")).toEqual(["AD", "BE", "CF"]);
  });

  it.each(plugin.examples.map(({ name }) => name.replace(".strap", "")))(
    "%s prints nothing for an empty deck",
    async (name) => {
      expect(await printed(name, "")).toEqual([]);
    },
  );
});

it("the manual page's program counts four Es", async () => {
  const bench = await loaded(PAGE.split("```\n")[1]);
  const lines = [];
  bench.computer.onOutput(({ line }) => lines.push(line.trim()));
  bench.finish();
  expect(lines).toEqual(["4"]);
});

it("the streamed workloads count primes and letters", async () => {
  const answers = [];
  for (const task of ["sieve", "count"]) {
    const bench = await loaded(plugin.workloads.find((workload) => workload.task === task).source);
    if (task === "count") bench.put("TEXT", encode("E TREE".repeat(120)));
    bench.finish();
    answers.push(bench.computer.dump("RESULT")[0] >> 4n);
  }
  expect(answers).toEqual([168n, 360n]);
});
