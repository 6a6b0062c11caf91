// Numbers to and from fields. Where the manual is silent, the layout is that of the library IBM shipped with IBSYS.
import { INTEGER_LIMIT } from "@bigiron/codegen/internal";
import type { Ratio } from "@bigiron/plugin";
import { joinFloat, magnitude, parseDecimal, ratio, roundRatio, scaleRatio, splitFloat } from "@bigiron/word";
import type { Field } from "./specification.js";

/** A number as a field has it. */
export interface Datum {
  readonly value: Ratio;
  readonly isMinusZero?: boolean;
}

const FRACTION_709 = 2n ** 27n;
const EXPONENT_COLUMNS = 4;
const LAST_EXACT_POWER = 11;
/** For these numbers of places the half that IBM's library adds, as a 35-bit fraction, falls short: 0.25 is 0.2. */
const SHORT_HALVES = [1, 3, 9];

function isBelow(a: Ratio, b: Ratio): boolean {
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

/** IBM's library compares with powers of ten rounded to 27 bits, so 0.001, which lies below its own, is 1.000E-03. */
function powerOfTen(exponent: number): Ratio {
  const exact = scaleRatio(ratio(1n), 10n, exponent);
  if (exponent < 0 || exponent > LAST_EXACT_POWER)
    return joinFloat(splitFloat(exact, 2n, FRACTION_709), 2n, FRACTION_709);
  return ratio(exact.numerator * (2n * FRACTION_709 - 1n), 2n * FRACTION_709);
}

function withPoint(size: Ratio, scale: number, decimals: number): string {
  const scaled = scaleRatio(size, 10n, scale + decimals);
  // Scaling down truncates, so that a half usually falls short then too.
  const halfGoesDown = scaled.denominator === 2n && (scale < 0 || SHORT_HALVES.includes(decimals));
  const digits = String(roundRatio(scaled) - (halfGoesDown ? 1n : 0n)).padStart(decimals + 1, "0");
  return `${digits.slice(0, digits.length - decimals)}.${digits.slice(digits.length - decimals)}`;
}

function withExponent(size: Ratio, scale: number, decimals: number): string {
  let exponent = String(size.numerator).length - String(size.denominator).length - 1;
  while (!isBelow(size, powerOfTen(exponent))) exponent++;
  exponent -= scale;
  // Rounding never changes the exponent, and a zero exponent is negative for a number below a half.
  const negative = exponent < 0 || (exponent === 0 && isBelow(size, ratio(1n, 2n)));
  return `${withPoint(size, -exponent, decimals)}E${negative ? "-" : " "}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** An I, F or E field. A number that is too wide loses its left end. */
export function writeNumber({ value, isMinusZero }: Datum, { kind, width, decimals }: Field, scale: number): string {
  const size = { numerator: magnitude(value.numerator), denominator: value.denominator };
  let text: string;
  if (kind === "I") text = String(size.numerator / size.denominator);
  else if (size.numerator === 0n) text = `0.${" ".repeat(decimals + (kind === "E" ? EXPONENT_COLUMNS : 0))}`;
  else text = (kind === "F" ? withPoint : withExponent)(size, scale, decimals);
  return `${value.numerator < 0n || isMinusZero ? "-" : ""}${text}`.padStart(width).slice(-width);
}

function valueIn(text: string, { kind, decimals }: Pick<Field, "kind" | "decimals">, scale: number): Ratio | null {
  const match = /^([+-]?)([\d ]*)(?:\.([\d ]*))?(?:(?:E *([+-]?)|([+-]))([\d ]*))?$/i.exec(text.trimStart());
  if (!match) return null;
  const [, sign, whole, fraction, signAfterE, bareSign, power] = match.map((part) => part?.replaceAll(" ", "0"));
  if (kind === "I") {
    const plain = fraction === undefined && power === undefined;
    return plain ? ratio(BigInt(`${sign}0${whole}`) % BigInt(INTEGER_LIMIT)) : null;
  }
  const implied = kind === "F" ? -scale : 0;
  const exponent = power === undefined ? implied : Number(`${signAfterE ?? bareSign}0${power}`);
  return parseDecimal(`${sign}0${whole}.${fraction ?? ""}e${exponent - (fraction === undefined ? decimals : 0)}`);
}

/** Blanks after the first character count as zeros, and a blank field is minus zero. Null if it holds no number. */
export function readNumber(text: string, field: Pick<Field, "kind" | "decimals">, scale: number): Datum | null {
  const value = valueIn(text, field, scale);
  return value && { value, isMinusZero: value.numerator === 0n && /^ *(-|$)/.test(text) };
}
