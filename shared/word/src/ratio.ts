import type { Ratio } from "@bigiron/plugin";
import { bitLength, magnitude } from "./bits.js";

const LARGEST_EXPONENT = 5000;

/** A value in lowest terms. The denominator must not be zero. */
export function ratio(numerator: bigint, denominator: bigint = 1n): Ratio {
  let [divisor, rest] = [magnitude(numerator), magnitude(denominator)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (denominator < 0n) divisor = -divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** The value times `base` to the power `exponent`. */
export function scaleRatio(value: Ratio, base: bigint, exponent: number): Ratio {
  const power = base ** BigInt(Math.abs(exponent));
  return exponent < 0
    ? ratio(value.numerator, value.denominator * power)
    : ratio(value.numerator * power, value.denominator);
}

export function addRatios(a: Ratio, b: Ratio): Ratio {
  return ratio(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function subtractRatios(a: Ratio, b: Ratio): Ratio {
  return addRatios(a, { numerator: -b.numerator, denominator: b.denominator });
}

export function multiplyRatios(a: Ratio, b: Ratio): Ratio {
  return ratio(a.numerator * b.numerator, a.denominator * b.denominator);
}

/** The divisor must not be zero. */
export function divideRatios(a: Ratio, b: Ratio): Ratio {
  return ratio(a.numerator * b.denominator, a.denominator * b.numerator);
}

/** The nearest integer; a half goes away from zero. */
export function roundRatio({ numerator, denominator }: Ratio): bigint {
  const size = (2n * magnitude(numerator) + denominator) / (2n * denominator);
  return numerator < 0n ? -size : size;
}

/** Reads a decimal such as "-1.5e-3" exactly; null if it is none, or has over 5,000 digits or powers of ten. */
export function parseDecimal(text: string): Ratio | null {
  const match = text.length <= LARGEST_EXPONENT && /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  if (whole + fraction === "" || Math.abs(Number(exponent)) > LARGEST_EXPONENT) return null;
  return scaleRatio(ratio(BigInt(sign + whole + fraction)), 10n, Number(exponent) - fraction.length);
}

/** The exact value of a finite JavaScript number. */
export function numberToRatio(value: number): Ratio {
  if (!Number.isFinite(value)) throw new RangeError(`${value} has no exact value`);
  let [scaled, exponent] = [value, 0];
  for (; !Number.isInteger(scaled); exponent--) scaled *= 2;
  return scaleRatio(ratio(BigInt(scaled)), 2n, exponent);
}

/** A JavaScript number within a unit in its last place. */
export function ratioToNumber(value: Ratio): number {
  const exponent = bitLength(value.numerator) - bitLength(value.denominator) - 64;
  const half = exponent >> 1;
  return Number(roundRatio(scaleRatio(value, 2n, -exponent))) * 2 ** half * 2 ** (exponent - half);
}

/** A floating-point number in no particular layout; see `splitFloat`. */
export interface FloatParts {
  readonly negative: boolean;
  readonly exponent: number;
  readonly fraction: bigint;
}

/**
 * The nearest normal number: |value| is about fraction / scale × base^exponent, with scale / base <= fraction < scale.
 * For a 27-bit binary fraction, base is 2 and scale 2^27. Zero has a zero fraction and exponent.
 */
export function splitFloat(value: Ratio, base: bigint, scale: bigint): FloatParts {
  const negative = value.numerator < 0n;
  if (value.numerator === 0n) return { negative, exponent: 0, fraction: 0n };
  const scaled = ratio(magnitude(value.numerator) * scale, value.denominator);
  const powersOfTwo = bitLength(value.numerator) - bitLength(value.denominator);
  for (let exponent = Math.floor((powersOfTwo - 1) / Math.log2(Number(base))); ; exponent++) {
    const fraction = roundRatio(scaleRatio(scaled, base, -exponent));
    if (fraction < scale) return { negative, exponent, fraction };
  }
}

/** The inverse of `splitFloat`. */
export function joinFloat({ negative, exponent, fraction }: FloatParts, base: bigint, scale: bigint): Ratio {
  return scaleRatio(ratio(negative ? -fraction : fraction, scale), base, exponent);
}

/** In decimal, rounded to at most `digits` significant digits, with an exponent only if it is very large or small. */
export function formatDecimal(value: Ratio, digits: number): string {
  if (value.numerator === 0n) return "0";
  const { negative, exponent, fraction } = splitFloat(value, 10n, 10n ** BigInt(digits));
  const figures = fraction.toString().replace(/0+$/, "");
  const point = (text: string, at: number): string =>
    at < text.length ? `${text.slice(0, at)}.${text.slice(at)}` : text.padEnd(at, "0");
  const sign = negative ? "-" : "";
  if (exponent > 21 || exponent < -5) return `${sign}${point(figures, 1)}e${exponent - 1}`;
  return sign + (exponent > 0 ? point(figures, exponent) : `0.${"0".repeat(-exponent)}${figures}`);
}
