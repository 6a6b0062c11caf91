import type { Location, Notation } from "@bigiron/plugin";

/** STRAP's "word.bit", in decimal. The part after the point is a count of bits, so 3.4 and 3.04 are the same. */
export const notation: Notation = {
  format: (location: Location): string => `${Math.floor(location / 64)}.${location % 64}`,
  parse(text: string): Location | null {
    const match = /^(\d{1,9})\.(\d{0,9})$/.exec(text);
    return match ? 64 * Number(match[1]) + Number(match[2]) : null;
  },
};
