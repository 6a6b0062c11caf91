import type { Location, Storage } from "@bigiron/plugin";
import { getField, setField } from "@bigiron/word";

/** Reads `bits` bits from any location, across words. Bits beyond the end of memory are zero. */
export function readBits(
  memory: Pick<Storage, "words" | "read">,
  wordBits: number,
  location: Location,
  bits: number,
): bigint {
  let value = 0n;
  for (let done = 0; done < bits; ) {
    const word = Math.floor((location + done) / wordBits);
    const from = (location + done) % wordBits;
    const count = Math.min(bits - done, wordBits - from);
    value = (value << BigInt(count)) | (word < memory.words ? getField(memory.read(word), wordBits, from, count) : 0n);
    done += count;
  }
  return value;
}

/** Writes `bits` bits at any location, leaving their neighbours alone. */
export function writeBits(
  memory: Pick<Storage, "read" | "write">,
  wordBits: number,
  location: Location,
  bits: number,
  value: bigint,
): void {
  for (let done = 0; done < bits; ) {
    const word = Math.floor((location + done) / wordBits);
    const from = (location + done) % wordBits;
    const count = Math.min(bits - done, wordBits - from);
    memory.write(word, setField(memory.read(word), wordBits, from, count, getField(value, bits, done, count)));
    done += count;
  }
}
