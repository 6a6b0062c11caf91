import fc from "fast-check";
import { expect, it } from "vitest";
import { bench } from "./support.js";

// A plain model in bigint: a number is { e, minus, m }, worth m / 2^43 times 65536^e.
const ONE = 1n << 43n;
const mask = (bits) => (1n << BigInt(bits)) - 1n;
const split = (word) => ({
  e: Number((word >> 44n) & 7n) * (word >> 47n ? -1 : 1),
  minus: (word & ONE) !== 0n,
  m: word % ONE,
});
const join = (e, minus, m) => (BigInt(e < 0 ? 8 - e : e) << 44n) + (minus ? ONE : 0n) + m;
const head = (word) => word - (word % ONE);
const exponentBits = (word) => word & ~mask(44);
const signed = ({ minus, m }) => (minus ? -m : m);
const abs = (value) => (value < 0n ? -value : value);

const size = fc.oneof(
  fc.bigInt(0n, ONE - 1n),
  fc.tuple(fc.bigInt(0n, ONE - 1n), fc.bigInt(0n, 43n)).map(([m, places]) => m >> places),
  fc.tuple(fc.bigInt(0n, 43n), fc.bigInt(-2n, 2n)).map(([power, near]) => ((1n << power) + near) & mask(43)),
);
const word = fc.tuple(fc.bigInt(0n, 31n), size).map(([top, m]) => top * ONE + m);
const maniac = bench();

/** The model returns the registers that it predicts, or "fault". */
function agrees(instruction, model) {
  const property = fc.property(word, word, word, fc.integer({ min: 0, max: 300 }), (U, R, X, n) => {
    maniac.set({ U, R, S: 0n, "@100": X, B1: n, OV: 0, ALLOW: 1 });
    const stop = maniac.perform(instruction);
    const expected = model({ U, R, X, n: n % 128 });
    if (expected === "fault") return stop?.reason === "fault";
    return stop === null && Object.entries(expected).every(([name, value]) => maniac.value(name) === BigInt(value));
  });
  expect(fc.check(property, { numRuns: 2000 }).counterexample).toBeNull();
}

it.each([
  ["A80100", 1n],
  ["AA0100", -1n],
])("%s adds in fixed point", (instruction, sign) =>
  agrees(instruction, ({ U, R, X }) => {
    const sum = signed(split(U)) + sign * signed(split(X));
    const minus = sum === 0n ? split(U).minus : sum < 0n;
    return { U: exponentBits(U) + join(0, minus, abs(sum) % ONE), R, OV: abs(sum) >= ONE };
  }),
);

it.each([
  ["AC0100", 1n],
  ["AE0100", -1n],
])("%s adds in floating point", (instruction, sign) =>
  agrees(instruction, ({ U, R, X }) => {
    const [u, x] = [split(U), split(X)];
    const e = Math.max(u.e, x.e);
    const lined = (number) => signed(number) / 65536n ** BigInt(e - number.e);
    const sum = lined(u) + sign * lined(x);
    const minus = sum === 0n ? u.minus : sum < 0n;
    if (abs(sum) < ONE) return { U: join(e, minus, abs(sum)), R, OV: 0 };
    return e === 7 ? "fault" : { U: join(e + 1, minus, abs(sum) >> 16n), R, OV: 0 };
  }),
);

function normalized(e, long) {
  let shifts = 0;
  while (shifts < 3 && long << BigInt(16 * shifts) < 1n << 70n) shifts++;
  return [e - shifts, long << BigInt(16 * shifts)];
}

it.each([
  ["D40100", false, false],
  ["D50100", true, false],
  ["D60100", false, true],
  ["D70100", true, true],
])("%s multiplies", (instruction, normalize, round) =>
  agrees(instruction, ({ U, X }) => {
    const [u, x] = [split(U), split(X)];
    const minus = u.minus !== x.minus;
    if (u.e + x.e > 7) return "fault";
    const [e, product] = normalize ? normalized(u.e + x.e, u.m * x.m) : [u.e + x.e, u.m * x.m];
    if (e < -7) return { U: join(-7, minus, 0n), R: join(-7, minus, 0n) };
    const high = (product + (round ? ONE / 2n : 0n)) / ONE;
    return { U: join(e, minus, high % ONE), R: join(e, minus, product % ONE), OV: high === ONE };
  }),
);

it("normalizes", () =>
  agrees("D10000", ({ U, R }) => {
    const u = split(U);
    const [e, long] = normalized(u.e, u.m * ONE + (R % ONE));
    if (e === u.e) return { U, R };
    if (e < -7) return { U: join(-7, u.minus, 0n), R: join(-7, split(R).minus, 0n) };
    return { U: join(e, u.minus, long / ONE), R: head(R) + (long % ONE) };
  }));

it("divides in fixed point", () =>
  agrees("D80100", ({ U, R, X }) => {
    const [u, x] = [split(U), split(X)];
    const long = u.m * ONE + (R % ONE);
    const rounded = x.m && (2n * long + x.m) / (2n * x.m);
    if (x.m === 0n || rounded >= ONE) return "fault";
    const made = (m) => exponentBits(U) + join(0, u.minus !== x.minus, m);
    return { U: made(rounded), R: made(long % x.m), S: made(long / x.m) };
  }));

it("divides in floating point", () =>
  agrees("D90100", ({ U, R, X }) => {
    const [u, x] = [split(U), split(X)];
    const minus = u.minus !== x.minus;
    if (x.m === 0n) return "fault";
    let [long, e] = [u.m * ONE + (R % ONE), u.e - x.e];
    for (; long >= x.m * ONE; e++) long >>= 16n;
    let [quotient, rounded] = [long / x.m, (2n * long + x.m) / (2n * x.m)];
    if (rounded === ONE) [quotient, rounded, e] = [quotient >> 16n, rounded >> 16n, e + 1];
    const remainder = (m) => exponentBits(U) + join(0, minus, m);
    if (e > 7) return "fault";
    if (e < -7) return { U: join(-7, minus, 0n), R: remainder(0n), S: join(-7, minus, quotient) };
    return { U: join(e, minus, rounded), R: remainder(long % x.m), S: join(e, minus, quotient) };
  }));

function floorRoot(value) {
  let root = 0n;
  for (let bit = ONE * 2n; bit > 0n; bit >>= 1n) if ((root + bit) ** 2n <= value) root += bit;
  return root;
}

it("takes square roots", () =>
  agrees("DA0000", ({ U, R }) => {
    const { e, minus, m } = split(U);
    if (minus) return "fault";
    const [root, rounded] = [floorRoot(m * ONE), (floorRoot(4n * m * ONE) + 1n) / 2n];
    if (e % 2 === 0) return { U: join(e / 2, false, rounded), R: exponentBits(R), S: join(-7, true, root) };
    const low = (rounded % 256n) << 35n;
    return { U: join((e + 1) / 2, false, rounded >> 8n), R: exponentBits(R) + low, S: join(1, true, root) };
  }));

function rotated(value, bits, places) {
  const shifted = value << BigInt(places % bits);
  return (shifted & mask(bits)) | (shifted >> BigInt(bits));
}
const longOf = (U, R) => (U % ONE) * ONE + (R % ONE);
const apart = (U, R, long) => ({ U: head(U) + long / ONE, R: head(R) + (long % ONE) });

it.each([
  [
    "E84000",
    ({ U, R, n }) => ({ U: head(U) + (((U % ONE) << BigInt(n)) % ONE), R, OV: (U % ONE) << BigInt(n) >= ONE }),
  ],
  [
    "E94000",
    ({ U, R, n }) => ({ ...apart(U, R, rotated(longOf(U, R), 86, n)), OV: longOf(U, R) << BigInt(n) >= ONE * ONE }),
  ],
  ["EA4000", ({ U, R, n }) => ({ ...apart(0n, R, rotated(U * ONE + (R % ONE), 91, n)), OV: 0 })],
  ["EC4000", ({ U, R, n }) => ({ U: head(U) + ((U % ONE) >> BigInt(n)), R })],
  ["ED4000", ({ U, R, n }) => apart(U, R, longOf(U, R) >> BigInt(n))],
  ["EE4000", ({ U, R, n }) => ({ U: U >> BigInt(n), R })],
])("%s shifts", (instruction, model) => agrees(instruction, model));
