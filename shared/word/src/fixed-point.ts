import type { NumberSystem, Ratio } from "@bigiron/plugin";
import { fromOnesComplement, fromSignMagnitude, ones, toOnesComplement, toSignMagnitude } from "./bits.js";
import { ratio, roundRatio, scaleRatio } from "./ratio.js";

/** Numbers in the low `bits` bits of a word, sign first, the last bit being worth 2^-`places`: 0 for integers. */
export function fixedPoint(
  bits: number,
  places: number,
  negatives: "sign-magnitude" | "ones-complement" = "sign-magnitude",
): Pick<NumberSystem, "least" | "greatest" | "encode"> & { decode(word: bigint): Ratio } {
  const [toPattern, fromPattern] =
    negatives === "sign-magnitude" ? [toSignMagnitude, fromSignMagnitude] : [toOnesComplement, fromOnesComplement];
  const worth = (units: bigint): Ratio => scaleRatio(ratio(units), 2n, -places);
  return {
    least: worth(1n),
    greatest: worth(ones(bits - 1)),
    encode: (value: Ratio): bigint | null => toPattern(roundRatio(scaleRatio(value, 2n, places)), bits),
    decode: (word: bigint): Ratio => worth(fromPattern(word, bits)),
  };
}
