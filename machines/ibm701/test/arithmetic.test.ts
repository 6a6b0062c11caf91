// The instruction loop against a plain model in bigint.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { it } from "vitest";
import plugin from "../src/index.js";
import { codes, orderOf } from "../src/instructions.js";

const ONE = 1n << 35n;

interface Signed {
  minus: boolean;
  size: bigint;
}

interface Registers {
  ac: Signed;
  mq: Signed;
  overflow: boolean;
}

/** Random bits, or runs of ones, which make carries. */
function signed(bits: number) {
  const place = fc.integer({ min: 0, max: bits }).map(BigInt);
  const run = fc.tuple(place, place).map(([a, b]) => ((1n << a) - 1n) ^ ((1n << b) - 1n));
  return fc.record({ minus: fc.boolean(), size: fc.oneof(fc.bigInt(0n, (1n << BigInt(bits)) - 1n), run) });
}

const registers = fc.record({ ac: signed(37), mq: signed(35), overflow: fc.boolean() });
const value = ({ minus, size }: Signed) => (minus ? -size : size);
const pattern = ({ minus, size }: Signed, bits: bigint) => (BigInt(minus) << bits) | size;

function add({ ac, mq, overflow }: Registers, y: Signed): Registers {
  const sum = value(ac) + value(y);
  const carried = ac.minus === y.minus && (ac.size % ONE) + y.size >= ONE;
  const size = (sum < 0n ? -sum : sum) % (4n * ONE);
  return { ac: { minus: sum === 0n ? ac.minus : sum < 0n, size }, mq, overflow: overflow || carried };
}

function round(before: Registers): Registers {
  return add(before, { minus: before.ac.minus, size: before.mq.size >> 34n });
}

function multiply({ mq, overflow }: Registers, y: Signed): Registers {
  const [minus, product] = [mq.minus !== y.minus, mq.size * y.size];
  return { ac: { minus, size: product / ONE }, mq: { minus, size: product % ONE }, overflow };
}

function divide({ ac, mq, overflow }: Registers, y: Signed): Registers {
  if (ac.size >= y.size) return { ac, mq, overflow };
  const dividend = ac.size * ONE + mq.size;
  return {
    ac: { ...ac, size: dividend % y.size },
    mq: { minus: ac.minus !== y.minus, size: dividend / y.size },
    overflow,
  };
}

const withOperand: Record<string, (before: Registers, y: Signed) => Registers> = {
  ADD: add,
  SUB: (before, y) => add(before, { ...y, minus: !y.minus }),
  ADDAB: (before, y) => add(before, { ...y, minus: false }),
  SUBAB: (before, y) => add(before, { ...y, minus: true }),
  RADD: (before, y) => ({ ...before, ac: y }),
  RSUB: (before, y) => ({ ...before, ac: { ...y, minus: !y.minus } }),
  MPY: multiply,
  MPYR: (before, y) => round(multiply(before, y)),
  DIV: divide,
  ROUND: round,
};

/** One place at a time. */
function shift({ ac, mq, overflow }: Registers, name: string, places: number): Registers {
  const long = name.startsWith("L");
  let [both, lost] = [ac.size * ONE + (long ? mq.size : 0n), overflow];
  for (let place = 0; place < places % 256; place++) {
    lost ||= name.endsWith("LEFT") && ((both >> 69n) & 1n) === 1n;
    both = name.endsWith("LEFT") ? (both << 1n) % (1n << 72n) : both >> 1n;
  }
  const minus = name === "LLEFT" ? mq.minus : ac.minus;
  return { ac: { minus, size: both / ONE }, mq: long ? { minus, size: both % ONE } : mq, overflow: lost };
}

const machine = plugin.create({}, { print() {} });

function check(order: number, before: Registers, word: bigint, expected: Registers) {
  const { AC, MQ, OV } = machine.registers;
  machine.memory.write(0, BigInt(order) << 18n);
  machine.memory.write(1, word);
  AC.set(pattern(before.ac, 37n));
  MQ.set(pattern(before.mq, 35n));
  OV.set(BigInt(before.overflow));
  machine.jump(0);
  machine.run(1);
  deepStrictEqual(
    [AC.get(), MQ.get(), OV.get()],
    [pattern(expected.ac, 37n), pattern(expected.mq, 35n), BigInt(expected.overflow)],
  );
}

for (const [name, model] of Object.entries(withOperand)) {
  it(`${name} agrees with the model on full and half words`, () => {
    const property = fc.property(registers, signed(35), fc.boolean(), (before, y, fits) => {
      const given = fits && y.size > 0n ? { ...before, ac: { ...before.ac, size: before.ac.size % y.size } } : before;
      const word = pattern(y, 35n);
      const right = { minus: ((word >> 17n) & 1n) === 1n, size: (word % (1n << 17n)) << 18n };
      check(orderOf(codes[name], 2, true), given, word, model(given, y));
      check(orderOf(codes[name], 2), given, word, model(given, { ...y, size: (y.size >> 18n) << 18n }));
      check(orderOf(codes[name], 3), given, word, model(given, right));
    });
    fc.assert(property, { numRuns: 600 });
  });
}

for (const name of ["LLEFT", "LRIGHT", "ALEFT", "ARIGHT"]) {
  it(`${name} agrees with shifting one place at a time`, () => {
    const places = fc.oneof(fc.integer({ min: 0, max: 75 }), fc.integer({ min: 0, max: 4095 }));
    const property = fc.property(registers, places, (before, count) =>
      check(orderOf(codes[name], count), before, 0n, shift(before, name, count)),
    );
    fc.assert(property, { numRuns: 1000 });
  });
}
