// Our own programs, with the words that each must leave. The head of each program says what it computes.
import { benchFile } from "./measure.mjs";

function program(machine, name, at, words) {
  return { machine, path: benchFile(name), at, words };
}

/** The sum of a term for k from 1 to `count`. */
function sum(count, term) {
  let total = 0n;
  for (let k = 1; k <= count; k++) total += BigInt(term(k));
  return total;
}

/** A positive integer as a binary exponent and a normalized fraction of so many bits. */
function normalize(value, bits) {
  const exponent = BigInt(value.toString(2).length);
  return { exponent, fraction: value << (bits - exponent) };
}

function float709(value) {
  const { exponent, fraction } = normalize(value, 27n);
  return ((128n + exponent) << 27n) | fraction;
}

function float7030(value) {
  const { exponent, fraction } = normalize(value, 48n);
  return (exponent << 53n) | (fraction << 4n);
}

export function matrixProduct() {
  const element = (row, column) =>
    sum(100, (k) => (1 + 101 * (100 * row + k - 1)) * (1_000_000 - 97 * (100 * (k - 1) + column)));
  const words = Array.from({ length: 100 * 100 }, (_, at) => float7030(element(Math.floor(at / 100), at % 100)));
  return program("ibm7030", "ibm7030-matrix.strap", "C", words);
}

const quotients = sum(1000, (k) => Math.floor((3 * k) / 7) + (k >> 2));

export const MIXED_LOOPS = [
  program("ibm7030", "ibm7030-mix.strap", "TOTAL", [
    float7030(3000n * sum(1000, (k) => k)),
    2000n * sum(1000, (k) => k & 255),
    2000n * 400n,
  ]),
  program("ibm709", "ibm709-mix.sap", "RESULT", [5000n * quotients, float709(sum(1000, (k) => k) / 2n)]),
  program("ibm701", "ibm701-mix.asm", "RESULT", [8000n * quotients]),
  // These three words came from our own MANIAC II, so they show only that it has not changed.
  program("maniac2", "maniac2-mix.mac", "X", [0x07888ec808ecn, 0x2000a3467b54n, 0x098f14cdc78bn]),
  // The second is 30,000,000 as a fraction of 47 bits times 256 to the fourth.
  program("rice", "rice-mix.ap1", "RESULT", [11_994_000_000n, (4n << 48n) | (30_000_000n << 15n), 123_504_000n]),
  // -625,625,000 and 5,000,000.
  program("stretch1957", "stretch1957-mix.s57", "RESULT", [0x03c95291ea000008n, 0x02e9896800000000n]),
];

export function harvestStream() {
  const [length, passes] = [10_000, 10_000];
  const key = [7, 0, 17, 21, 4, 18, 19];
  const mixed = [16, 22, 4, 17, 19, 24, 20, 8, 14, 15, 0, 18, 3, 5, 6, 7, 9, 10, 11, 25, 23, 2, 21, 1, 13, 12];
  const text = Buffer.alloc(length);
  for (let at = 0; at < length; at++) text[at] = at < 7 ? at + 1 : (text[at - 7] + text[at - 3]) % 26;
  let [total, fours] = [0, 0];
  for (let count = 0; count < length * passes; count++) {
    const byte = mixed[(text[count % length] + key[count % 7]) % 26];
    text[count % length] = byte;
    total = (total + byte) & 0xffffff;
    if (byte === 4) fours++;
  }
  const words = [(BigInt(total) << 40n) | BigInt(fours & 0xffff), text.readBigUInt64BE(0)];
  return { ...program("harvest", "harvest-stream.strap", "RESULT", words), bytes: length * passes };
}
