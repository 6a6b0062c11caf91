import { expect, it } from "vitest";
import { examples } from "../src/index.js";
import { runFortran } from "./suite.js";

async function numbersFrom(name: string) {
  const example = examples.find((each) => each.name === name);
  const { printed } = await runFortran("ibm7030", example?.source ?? "", example?.media?.reader);
  return printed
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => (line.match(/-?[\d.]+/g) ?? []).map(Number));
}

it("hilbert.f finds that every unknown is 1", async () => {
  const unknowns = (await numbersFrom("hilbert.f")).flatMap((row) => row.slice(1));
  expect(unknowns).toHaveLength(3 + 5 + 7);
  for (const unknown of unknowns) expect(unknown).toBeCloseTo(1, 4);
});

it("kepler.f satisfies Kepler's equation and the ellipse's", async () => {
  const rows = await numbersFrom("kepler.f");
  expect(rows).toHaveLength(9);
  for (const [mean, eccentric, angle, radius] of rows) {
    expect(eccentric - 0.85 * Math.sin(eccentric)).toBeCloseTo((mean * Math.PI) / 180, 5);
    expect(radius).toBeCloseTo((17.8 * (1 - 0.85 ** 2)) / (1 + 0.85 * Math.cos((angle * Math.PI) / 180)), 3);
  }
});

it("primes.f lists the primes", async () => {
  const candidates = Array.from({ length: 498 }, (_, at) => at + 2);
  const primes = candidates.filter((n) => candidates.every((divisor) => divisor >= n || n % divisor));
  expect((await numbersFrom("primes.f")).flat()).toEqual(primes);
});

it("fit.f fits its cards", async () => {
  // About the mean load of 2.5, the sum of products is 43.85 and the sum of squares 17.5.
  const [[points, slope, intercept]] = await numbersFrom("fit.f");
  expect(points).toBe(6);
  expect(slope).toBeCloseTo(43.85 / 17.5, 4);
  expect(intercept).toBeCloseTo(97.7 / 6 - (2.5 * 43.85) / 17.5, 4);
});
