import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ORIGIN, rig, word, Y } from "./rig.js";

// The references below work on whole registers as bigints, a bit at a time where the manual does.
const ones = (bits) => (1n << BigInt(bits)) - 1n;
const [M27, M35, M36, M37] = [27, 35, 36, 37].map(ones);

const bits = (width) =>
  fc.oneof(
    fc.bigInt(0n, ones(width)),
    fc.integer({ min: 0, max: width }).map(ones),
    fc.tuple(fc.bigInt(0n, 15n), fc.integer({ min: 0, max: width })).map(([n, at]) => (n << BigInt(at)) & ones(width)),
    fc.bigInt(0n, 3n).map((n) => ones(width) - n),
  );
const sign = fc.bigInt(0n, 1n);
const fixed = fc.record({ s: sign, m: bits(35) });
const accumulator = fc.record({ s: sign, m: fc.oneof(bits(35), bits(37)) });
const characteristic = fc.oneof(fc.bigInt(0n, 255n), fc.bigInt(120n, 160n), fc.constantFrom(0n, 26n, 27n, 255n));
const fraction = fc.oneof(
  bits(27),
  bits(26).map((low) => low | (1n << 26n)),
);
const floating = fc.tuple(sign, characteristic, fraction).map(([s, c, f]) => ({ s, m: (c << 27n) | f }));

const { machine } = rig();

/** Compares one instruction with a reference, which returns what changes. */
function agrees(line, operands, reference) {
  const property = fc.property(...operands, (ac, mq, y, n = 0) => {
    const { registers, memory } = machine;
    const start = { AC: (ac.s << 37n) | ac.m, MQ: (mq.s << 35n) | mq.m, ACOVF: 0n, DVCHECK: 0n };
    for (const [name, value] of Object.entries(start)) registers[name].set(value);
    memory.write(0, 0n);
    memory.write(Y, (y.s << 35n) | y.m);
    memory.write(ORIGIN, word(line.replace("#", n.toString(8))));
    machine.jump(ORIGIN * 36);
    machine.run(1);
    const after = { ac, mq, overflow: false, check: false, spill: 0n, ...reference(ac, mq, y, BigInt(n)) };
    expect([...Object.keys(start).map((name) => registers[name].get()), memory.read(0) >> 18n]).toEqual([
      (after.ac.s << 37n) | after.ac.m,
      (after.mq.s << 35n) | after.mq.m,
      BigInt(after.overflow),
      BigInt(after.check),
      after.spill,
    ]);
  });
  it(line, () => fc.assert(property, { numRuns: 1000 }));
}

function add(ac, y) {
  if (ac.s === y.s) return { ac: { s: ac.s, m: (ac.m + y.m) & M37 }, overflow: (ac.m & M35) + y.m > M35 };
  return { ac: ac.m >= y.m ? { s: ac.s, m: ac.m - y.m } : { s: y.s, m: y.m - ac.m } };
}

function multiply(mq, y, count) {
  if (count === 0n) return {};
  const s = mq.s ^ y.s;
  const product = y.m === 0n ? 0n : (((mq.m & ones(count)) * y.m) << (35n - count)) | (mq.m >> count);
  return { ac: { s, m: product >> 35n }, mq: { s, m: product & M35 } };
}

function divide(ac, mq, y, count) {
  if (count === 0n) return {};
  if (ac.m >= y.m) return { check: true };
  const dividend = ((ac.m << 35n) | mq.m) >> (35n - count);
  return { ac: { s: ac.s, m: dividend % y.m }, mq: { s: ac.s ^ y.s, m: ((mq.m << count) & M35) | (dividend / y.m) } };
}

describe("fixed point", () => {
  const any = [accumulator, fixed, fixed];
  const counted = [...any, fc.integer({ min: 0, max: 35 })];
  agrees("ADD Y", any, (ac, _, y) => add(ac, y));
  agrees("SUB Y", any, (ac, _, y) => add(ac, { ...y, s: 1n - y.s }));
  agrees("ADM Y", any, (ac, _, y) => add(ac, { ...y, s: 0n }));
  agrees("SBM Y", any, (ac, _, y) => add(ac, { ...y, s: 1n }));
  agrees("ACL Y", any, (ac, _, y) => {
    const sum = (ac.m & M36) + (y.s << 35n) + y.m;
    return { ac: { s: ac.s, m: (ac.m & ~M36) | (sum > M36 ? sum - M36 : sum) } };
  });
  agrees("MPY Y", any, (_, mq, y) => multiply(mq, y, 35n));
  agrees("MPR Y", any, (_, mq, y) => {
    const product = multiply(mq, y, 35n);
    return { ...product, ac: { ...product.ac, m: product.ac.m + (product.mq.m >> 34n) } };
  });
  agrees("VLM Y,0,#", counted, (_, mq, y, count) => multiply(mq, y, count));
  agrees("DVP Y", any, (ac, mq, y) => divide(ac, mq, y, 35n));
  agrees("VDP Y,0,#", counted, divide);

  // These dividends are within one of a multiple of the divisor, where a rounded double would give a wrong digit.
  it("DVP is exact next to a whole quotient", () => {
    const property = fc.property(bits(35), bits(35), fc.boolean(), (quotient, divisor, just) => {
      fc.pre(divisor > 0n);
      const remainder = just ? divisor - 1n : 0n;
      const dividend = quotient * divisor + remainder;
      machine.registers.AC.set(dividend >> 35n);
      machine.registers.MQ.set(dividend & M35);
      machine.memory.write(Y, divisor);
      machine.memory.write(ORIGIN, word("DVP Y"));
      machine.jump(ORIGIN * 36);
      machine.run(1);
      expect([machine.registers.AC.get(), machine.registers.MQ.get()]).toEqual([remainder, quotient]);
    });
    fc.assert(property, { numRuns: 2000 });
  });
});

describe("shifts", () => {
  const operands = [
    accumulator,
    fixed,
    fixed,
    fc.oneof(fc.integer({ min: 0, max: 75 }), fc.integer({ min: 0, max: 255 })),
  ];
  const logical = ({ s, m }) => (s << 35n) | m;
  const signed = (whole) => ({ s: (whole >> 35n) & 1n, m: whole & M35 });
  const left = (ac, right, width, n) => {
    const whole = ((ac.m << width) | right) << n;
    const overflow = ((((ac.m & M35) << width) | right) << n) >> (width + 35n) !== 0n;
    return { m: (whole >> width) & M37, right: whole & ones(width), overflow };
  };
  agrees("ALS #", operands, (ac, _mq, _y, n) => {
    const { m, overflow } = left(ac, 0n, 0n, n);
    return { ac: { s: ac.s, m }, overflow };
  });
  agrees("LLS #", operands, (ac, mq, _, n) => {
    const { m, right, overflow } = left(ac, mq.m, 35n, n);
    return { ac: { s: mq.s, m }, mq: { s: mq.s, m: right }, overflow };
  });
  agrees("LGL #", operands, (ac, mq, _, n) => {
    const { m, right, overflow } = left(ac, logical(mq), 36n, n);
    return { ac: { s: ac.s, m }, mq: signed(right), overflow };
  });
  agrees("ARS #", operands, (ac, _mq, _y, n) => ({ ac: { s: ac.s, m: ac.m >> n } }));
  agrees("LRS #", operands, (ac, mq, _, n) => ({
    ac: { s: ac.s, m: ac.m >> n },
    mq: { s: ac.s, m: (((ac.m << 35n) | mq.m) >> n) & M35 },
  }));
  agrees("LGR #", operands, (ac, mq, _, n) => ({
    ac: { s: ac.s, m: ac.m >> n },
    mq: signed(((ac.m << 36n) | logical(mq)) >> n),
  }));
  agrees("RQL #", operands, (_ac, mq, _y, n) => ({
    mq: signed((((logical(mq) << 36n) | logical(mq)) << (n % 36n)) >> 36n),
  }));
});

describe("floating point", () => {
  const parts = ({ s, m }) => ({ s, c: m >> 27n, f: m & M27 });
  const outside = (c) => c < 0n || c > 255n;
  const pack = (ac, mq, more = 0n) => {
    const spill = (outside(mq.c) ? 1n : 0n) | (outside(ac.c) ? 2n : 0n) | (ac.c > 255n || mq.c > 255n ? 4n : 0n);
    return {
      ac: { s: ac.s, m: ((ac.c << 27n) | ac.f) & M37 },
      mq: { s: mq.s, m: ((mq.c << 27n) | mq.f) & M35 },
      spill: spill && spill | more,
    };
  };
  const double = (s, c, f, zero) => pack({ s, c, f: f >> 27n }, { s, c: zero ? 0n : c - 27n, f: f & M27 });

  function floatingAdd(ac, y, normalize) {
    const [small, large] = parts(y).c < parts(ac).c ? [parts(y), parts(ac)] : [parts(ac), parts(y)];
    const aligned = (small.f << 27n) >> (large.c - small.c);
    const total = small.s === large.s ? aligned + (large.f << 27n) : aligned - (large.f << 27n);
    let [c, f] = [large.c, total < 0n ? -total : total];
    if (f >> 54n) [c, f] = [c + 1n, f >> 1n];
    while (normalize && f !== 0n && f >> 53n === 0n) [c, f] = [c - 1n, f << 1n];
    if (normalize && f === 0n) c = 0n;
    return double(total < 0n ? large.s : small.s, c, f, c === 0n && f >> 27n === 0n);
  }

  function floatingMultiply(mq, y, normalize) {
    const s = mq.s ^ y.s;
    const [c, f] = [parts(mq).c + parts(y).c - 128n, parts(mq).f * parts(y).f];
    if (y.m === 0n || (normalize && f >> 27n === 0n)) return double(s, 0n, f, true);
    return normalize && f >> 53n === 0n ? double(s, c - 1n, f << 1n, false) : double(s, c, f, false);
  }

  const operands = [floating, floating, floating];
  for (const [normal, unnormal, signOf] of [
    ["FAD", "UFA", (s) => s],
    ["FSB", "UFS", (s) => 1n - s],
    ["FAM", "UAM", () => 0n],
    ["FSM", "USM", () => 1n],
  ]) {
    agrees(`${normal} Y`, operands, (ac, _, y) => floatingAdd(ac, { ...y, s: signOf(y.s) }, true));
    agrees(`${unnormal} Y`, operands, (ac, _, y) => floatingAdd(ac, { ...y, s: signOf(y.s) }, false));
  }
  agrees("FMP Y", operands, (_, mq, y) => floatingMultiply(mq, y, true));
  agrees("UFM Y", operands, (_, mq, y) => floatingMultiply(mq, y, false));
  agrees("FDP Y", operands, (ac, _, y) => {
    const [top, bottom, s] = [parts(ac), parts(y), ac.s ^ y.s];
    if (top.f >= 2n * bottom.f) return { mq: { s, m: 0n }, check: true };
    if (top.f === 0n) return { ac: { s: 0n, m: 0n }, mq: { s, m: 0n } };
    const [c, f] = top.f >= bottom.f ? [top.c + 1n, top.f << 26n] : [top.c, top.f << 27n];
    return pack({ s: ac.s, c: c - 27n, f: f % bottom.f }, { s, c: c - bottom.c + 128n, f: f / bottom.f }, 8n);
  });
});

describe("multiply time", () => {
  // Table I of the manual gives the averages for random multipliers.
  it.each([
    ["MPY Y", 35, 0n, 15.8],
    ["FMP Y", 26, 0o200400000000n, 14.2],
  ])("%s averages close to the manual's figure", (line, width, lead, average) => {
    const { machine: timed } = rig(line, { [Y]: 0o201400000001 });
    const samples = fc.sample(fc.noBias(fc.bigInt(0n, ones(width))), 2000);
    for (const multiplier of samples) {
      timed.registers.MQ.set(lead | multiplier);
      timed.jump(ORIGIN * 36);
      timed.run(1);
    }
    expect(Math.abs(timed.microseconds / 12 / samples.length - average)).toBeLessThan(0.35);
  });
});
