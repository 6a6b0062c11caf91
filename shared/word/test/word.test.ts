import * as word from "@bigiron/word";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseNumber } from "../src/internal.js";

it("gets and sets fields as slices of the binary digits", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 54n - 1n), fc.nat(40), fc.integer({ min: 1, max: 14 }), (value, from, bits) => {
      const digits = value.toString(2).padStart(54, "0");
      expect(word.getField(value, 54, from, bits)).toBe(BigInt(`0b${digits.slice(from, from + bits)}`));
      const filled = digits.slice(0, from) + "1".repeat(bits) + digits.slice(from + bits);
      expect(word.setField(value, 54, from, bits, -1n)).toBe(BigInt(`0b${filled}`));
    }),
  );
});

it("holds signed values both ways, with two zeros", () => {
  expect([word.toSignMagnitude(-5n, 6), word.toOnesComplement(-5n, 6)]).toEqual([0o45n, 0o72n]);
  expect([word.fromSignMagnitude(0o45n, 6), word.fromOnesComplement(0o72n, 6)]).toEqual([-5n, -5n]);
  expect([word.fromSignMagnitude(0o40n, 6), word.fromOnesComplement(0o77n, 6)]).toEqual([0n, 0n]);
  expect([word.toSignMagnitude(32n, 6), word.toOnesComplement(-32n, 6)]).toEqual([null, null]);
});

it("reads numbers by radix and prefix, and reads back what it writes", () => {
  const texts = ["17", "0x1F", "0D17", "18", "", "-1", "0b11"];
  expect(texts.map((text) => parseNumber(text, 8))).toEqual([15n, 31n, 17n, null, null, null, 3n]);
  expect(parseNumber("0B11", 16)).toBe(0xb11n);
  const radix = fc.constantFrom(2, 8, 10, 16);
  fc.assert(
    fc.property(fc.oneof(fc.constant(0xd12n), fc.bigInt(0n, 65535n)), radix, radix, (value, shown, customary) => {
      expect(parseNumber(word.formatReadable(value, shown, 16, customary), customary)).toBe(value);
    }),
  );
});

it("converts exactly between decimals, ratios and doubles", () => {
  expect(word.parseDecimal("-1.25e-1")).toEqual({ numerator: -1n, denominator: 8n });
  expect([".", "1e", "1e9999", "1,5"].map(word.parseDecimal)).toEqual([null, null, null, null]);
  fc.assert(
    fc.property(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), (value) => {
      const exact = word.numberToRatio(value);
      expect(word.ratioToNumber(exact)).toBe(value);
      expect(Number(word.formatDecimal(exact, 17))).toBe(value);
    }),
  );
});

it("splits a value into the nearest normal floating number", () => {
  fc.assert(
    fc.property(
      fc.double({ min: 1e-30, max: 1e30, noNaN: true }),
      fc.constantFrom(2n, 10n, 256n, 65536n),
      (value, base) => {
        const scale = base === 10n ? 10n ** 8n : 2n ** 32n;
        const { fraction, exponent } = word.splitFloat(word.numberToRatio(value), base, scale);
        expect(fraction * base >= scale && fraction < scale).toBe(true);
        expect(Math.abs((value / Number(base) ** exponent) * Number(scale) - Number(fraction))).toBeLessThan(0.5001);
      },
    ),
  );
});
