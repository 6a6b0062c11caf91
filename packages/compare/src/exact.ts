// Exact values, and how well a number system holds them.
import type { NumberSystem, Ratio } from "@bigiron/plugin";
import { bitLength, divideRatios, formatDecimal, magnitude, ratio, ratioToNumber, subtractRatios } from "@bigiron/word";
import type { Range } from "./results.js";

export function size({ numerator, denominator }: Ratio): Ratio {
  return { numerator: magnitude(numerator), denominator };
}

/** The size of the difference, as a part of `scale`, which is not zero. */
export function errorOf(held: Ratio, exact: Ratio, scale: Ratio = exact): number {
  return Math.min(ratioToNumber(size(divideRatios(subtractRatios(held, exact), scale))), Number.MAX_VALUE);
}

/** Every decimal digit, or a fraction if they never end. */
export function exactText(value: Ratio): string {
  const { numerator, denominator } = ratio(value.numerator, value.denominator);
  const places = bitLength(denominator);
  if (10n ** BigInt(places) % denominator !== 0n) return `${numerator}/${denominator}`;
  return formatDecimal(value, places + bitLength(numerator));
}

export function rangeOf({ least, greatest }: NumberSystem): Range {
  const short = (value: Ratio): string => {
    const text = formatDecimal(value, 3);
    if (text === "1" && value.numerator < value.denominator) return "just under 1";
    return /^\d{7,}$/.test(text) ? Number(text).toExponential().replace("+", "") : text;
  };
  return [short(least), exactText(greatest).length <= 6 ? exactText(greatest) : short(greatest)];
}

/**
 * The worst relative error in holding a value, found by trial. The values climb in small steps through more than a
 * factor of 65,536, since a machine with a large base holds fewer bits just above each power of it.
 */
export function roundingError(system: NumberSystem): number {
  let worst = 0;
  for (let value = 100_003n; value < 10n ** 10n; value += value / 37n + 1n) {
    const exact = ratio(value, 999_983n);
    const word = system.encode(exact);
    const held = word === null ? null : system.decode(word);
    if (held) worst = Math.max(worst, errorOf(held, exact));
  }
  return worst;
}
