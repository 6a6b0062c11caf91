// The six workloads of any machine, against answers worked out in JavaScript's own arithmetic.
import { describe, expect, it } from "vitest";
import { createHost } from "../../packages/host/src/index.js";
import { numberToRatio, ratioToNumber } from "../../shared/word/src/index.js";

const series = (length, term) => Array.from({ length }, (_, at) => term(at));
const sum = (length, term) => series(length, term).reduce((a, b) => a + b, 0);

const UNSORTED = {
  "zeros throughout": series(100, (at) => (at % 9 === 4 ? 0 : (at * at * 7919 + 30_000) % 30_001)),
  "the least last": series(100, (at) => (at === 99 ? 0 : ((at % 90) * 7919 + 500) % 30_001)),
  "many repeats": series(100, (at) => ((at + 5) ** 3 % 61) * 500),
};

// In BCD, V has the code of E but for its first bit.
const PHRASES = ["EVERY EVENING VEXES THE SEVEN ELVES AGAIN", "EE ABCDFGHIJKLMNOPQRSTUVWXYZ ", "E"];

interface Options {
  /** One of the data, between -10 and 10. Each array has its own seed. */
  real(at: number, seed: number): number;
  /** One of the polynomial's arguments, if it is not to be `real`. */
  point?(at: number): number;
  /** An answer must be nearer than this, or exact if it is 0, as by default. */
  tolerance?(task: string, exact: number): number;
  /** The word that holds a whole number. */
  integer(value: number): bigint;
  /** Further checks of the halt. */
  halted?(stop, symbols): void;
}

export function describeWorkloads(plugin, options: Options) {
  const { real, point = (at) => real(at, 6), tolerance = () => 0, integer, halted } = options;
  const { id, wordBits } = plugin.manifest;
  const system = plugin.numbers.find(({ kind }) => kind === "real");
  const reals = (length, seed) => series(length, (at) => real(at, seed));

  async function perform(task, data, answer, count = 1) {
    const computer = await createHost().create(id);
    const program = computer.assemble(plugin.workloads.find((workload) => workload.task === task).source);
    const { memory } = computer.machine;
    const first = (name) => program.symbols[name].location / wordBits;
    computer.load(program);
    for (const [name, words] of Object.entries<bigint[]>(data)) {
      for (const [at, word] of words.entries()) memory.write(first(name) + at, word);
    }
    const { stop } = await computer.run({ limit: 1_000_000 });
    expect(stop.reason, stop.message).toBe("halt");
    halted?.(stop, program.symbols);
    return series(count, (at) => memory.read(first(answer) + at));
  }

  async function computes(task, data: Record<string, number[]>, answer, wanted) {
    const words = Object.entries(data).map(([name, values]) => [name, values.map(numberToRatio).map(system.encode)]);
    const found = (await perform(task, Object.fromEntries(words), answer, wanted.length)).map(system.decode);
    for (const [at, exact] of wanted.entries()) {
      const allowed = tolerance(task, exact);
      if (allowed === 0) expect(found[at]).toEqual(numberToRatio(exact));
      else expect(Math.abs(ratioToNumber(found[at]) - exact)).toBeLessThan(allowed);
    }
  }

  describe("workloads", () => {
    it("dot", () => {
      const [X, Y] = [reals(100, 1), reals(100, 2)];
      return computes("dot", { X, Y }, "RESULT", [sum(100, (at) => X[at] * Y[at])]);
    });

    it("matrix", () => {
      const [A, B] = [reals(144, 3), reals(144, 4)];
      const element = (at) => sum(12, (k) => A[at - (at % 12) + k] * B[12 * k + (at % 12)]);
      return computes("matrix", { A, B }, "C", series(144, element));
    });

    it("polynomial", () => {
      const [COEF, X] = [reals(11, 5), series(50, point)];
      const value = (at) => sum(11, (k) => COEF[k] * X[at] ** (10 - k));
      return computes("polynomial", { COEF, X }, "Y", series(50, value));
    });

    it("sieve", async () => expect(await perform("sieve", {}, "RESULT")).toEqual([integer(168)]));

    it.each(Object.entries(UNSORTED))("sort, with %s", async (_, data) => {
      const words = (values) => values.map((value) => integer(value));
      expect(await perform("sort", { DATA: words(data) }, "DATA", 100)).toEqual(words(data.toSorted((a, b) => a - b)));
    });

    it.each(PHRASES)("count in %s", async (phrase) => {
      const { perWord, encode } = plugin.characters;
      const text = phrase.repeat(720).slice(0, 720);
      const TEXT = series(720 / perWord, (at) => encode(text.slice(at * perWord, (at + 1) * perWord)));
      expect(await perform("count", { TEXT }, "RESULT")).toEqual([integer(text.split("E").length - 1)]);
    });
  });
}
