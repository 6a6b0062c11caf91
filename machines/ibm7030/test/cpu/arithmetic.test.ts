import { readBits, writeBits } from "@bigiron/memory";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { indicatorNames, operations } from "../../src/instructions.js";
import { indicators, newMachine, set } from "./bench.js";
import { arithmeticReference, connectiveReference, toBcd } from "./field-reference.js";
import { floatingReference } from "./floating-reference.js";

const RUNS = { numRuns: Number(process.env.RUNS ?? 150) };
const machine = newMachine();
const ofClass = (...classes) => operations.filter((operation) => classes.includes(operation.class));

/** Bit patterns with long runs of zeros and ones, which carries and shifts need. */
function pattern(bits) {
  const place = fc.integer({ min: 0, max: bits }).map(BigInt);
  const all = (1n << BigInt(bits)) - 1n;
  return fc
    .tuple(fc.oneof(fc.bigInt(0n, all), fc.constantFrom(all, all, 1n << BigInt(bits - 1), 0n)), place, place, fc.nat(3))
    .map(
      ([value, left, right, cut]) =>
        ((cut & 1 ? value >> left : value) >> (cut & 2 ? right : 0n)) << (cut & 2 ? right : 0n),
    );
}

const temporary = fc.subarray(["ZM", "TF", "UF", "MOP", "RZ", "RN", "AL", "AE", "AH", "NM"]);

/** Runs one instruction on the values that a reference was given, and expects what the reference made of them. */
function agree(instruction, before, after, location, length) {
  const registers = { acc: "ACC", sb: "SB", ft: "FT", rm: "RM", tr: "TR", lzc: "LZC", aoc: "AOC" };
  const key = "word" in before ? "word" : "field";
  const around = 0x5555555555555555n;
  set(machine, { IC: 100, 100: instruction, 200: around, 201: around, IND: indicators([...before.on].join(" ")) });
  for (const [name, register] of Object.entries(registers)) machine.registers[register].set(BigInt(before[name]));
  writeBits(machine.memory, 64, location, length, before[key]);
  machine.run(1);
  const found = { [key]: readBits(machine.memory, 64, location, length) };
  for (const [name, register] of Object.entries(registers)) {
    const value = machine.registers[register].get();
    found[name] = typeof after[name] === "bigint" ? value : Number(value);
  }
  const on = machine.registers.IND.get();
  found.on = new Set(indicatorNames.filter((name, n) => name !== "TS" && (on >> BigInt(63 - n)) & 1n));
  expect(found).toEqual(after);
  const outside = readBits(machine.memory, 64, 200 * 64, 128) ^ ((around << 64n) | around);
  expect(outside & ~(((1n << BigInt(length)) - 1n) << BigInt(202 * 64 - location - length))).toBe(0n);
}

const copy = (values) => ({ ...values, on: new Set(values.on) });
const others = { rm: 0x1230n, tr: 0x4560n, lzc: 7, aoc: 9 };

describe("floating point agrees with a bigint reference", () => {
  const exponent = fc.oneof(
    { weight: 4, arbitrary: fc.integer({ min: -3, max: 3 }) },
    { weight: 3, arbitrary: fc.integer({ min: -70, max: 70 }) },
    fc.constantFrom(511, 512, 1000, 1023, 1024, 1100, -512, -1000, -1023, -1024, -2047),
    fc.integer({ min: -2047, max: 2047 }),
  );
  const word = fc
    .tuple(exponent, pattern(48), fc.bigInt(0n, 15n))
    .map(([e, fraction, sign]) => (BigInt(2 * Math.abs(e) + (e < 0 ? 1 : 0)) << 52n) | (fraction << 4n) | sign);
  const values = fc.record({ high: word, low: pattern(68), sb: fc.nat(255), word, ft: word, on: temporary });
  const amounts = fc.oneof(fc.nat(200), fc.nat(4095));

  for (const { mnemonic, code } of ofClass("floating")) {
    it(mnemonic, () => {
      const check = ({ high, low, ...rest }, modifiers, amount) => {
        const before = { ...others, ...rest, acc: ((high >> 4n) << 68n) | low };
        const after = copy(before);
        const [unnormalized, absolute, negate] = [4, 2, 1].map((bit) => (modifiers & bit) !== 0);
        floatingReference(after, mnemonic, { unnormalized, absolute, negate, amount });
        const address = mnemonic === "SHF" || mnemonic === "E+I" ? amount << 6 : 200;
        const half = (BigInt(address) << 14n) | BigInt((modifiers << 11) | (code << 6) | 0x20);
        agree(half << 32n, before, after, 200 * 64, 64);
      };
      fc.assert(fc.property(values, fc.nat(7), amounts, check), RUNS);
    });
  }
});

describe("variable-field operations agree with a bigint reference", () => {
  const shape = fc.record({
    bit: fc.nat(63),
    length: fc.oneof(fc.integer({ min: 1, max: 64 }), fc.constantFrom(8, 31, 32, 33, 64)),
    byteSize: fc.oneof(fc.integer({ min: 1, max: 8 }), fc.constant(8)),
    offset: fc.oneof(fc.nat(127), fc.constantFrom(0, 0, 32, 96)),
    modifiers: fc.nat(15),
  });
  const values = fc.record({ acc: pattern(128), sb: fc.nat(255), field: pattern(64), ft: pattern(64), on: temporary });

  function instruction({ bit, length, byteSize, offset }, operation) {
    const second = ((length % 64) << 23) | ((byteSize % 8) << 20) | (offset << 13) | operation;
    return (BigInt(200 * 64 + bit) << 40n) | (0x80n << 32n) | BigInt(second);
  }

  /** Makes each digit over 9 a 9. */
  function withValidDigits(field, from, length, byteSize) {
    let valid = field;
    for (let at = BigInt(from); byteSize >= 4 && at < length; at += BigInt(byteSize))
      if (((valid >> at) & 15n) > 9n) valid = (valid & ~(15n << at)) | (9n << at);
    return valid;
  }

  for (const { mnemonic, code } of ofClass("integer", "convert")) {
    it(mnemonic, () => {
      const check = (given, form) => {
        const [unsigned, negate, decimal] = [4, 2, 1].map((bit) => (form.modifiers & bit) !== 0);
        fc.pre(unsigned || form.length > form.byteSize);
        const before = { ...others, ...given, field: BigInt.asUintN(form.length, given.field) };
        if (decimal) {
          before.acc = toBcd(given.acc.toString(16).replace(/[a-f]/g, "9"));
          before.field = withValidDigits(before.field, unsigned ? 0 : form.byteSize, form.length, form.byteSize);
        }
        const after = copy(before);
        arithmeticReference(after, mnemonic, { ...form, unsigned, negate, decimal });
        const word = instruction(form, ((form.modifiers & 7) << 10) | (code << 5) | 0x10);
        agree(word, before, after, 200 * 64 + form.bit, form.length);
      };
      fc.assert(fc.property(values, shape, check), RUNS);
    });
  }

  for (const { mnemonic, code } of ofClass("connective")) {
    it(mnemonic, () => {
      const check = (given, form) => {
        const before = { ...others, ...given, field: BigInt.asUintN(form.length, given.field) };
        const after = copy(before);
        connectiveReference(after, mnemonic, { ...form, table: form.modifiers });
        agree(
          instruction(form, (form.modifiers << 9) | (code << 7) | 0x70),
          before,
          after,
          200 * 64 + form.bit,
          form.length,
        );
      };
      fc.assert(fc.property(values, shape, check), RUNS);
    });
  }
});
