import { InputError, type Medium } from "@bigiron/plugin";
import { hasOddParity } from "../codes.js";
import { checkSize } from "../limits.js";
import { decodeText } from "../text.js";

/** Formats are told apart by this many bytes at the start of a file. */
const SAMPLE = 1600;

/** The share of the sampled bytes that pass a test, looking at every `step`th. */
export function share(bytes: Uint8Array, test: (byte: number) => boolean, step: number = 1): number {
  let passed = 0;
  let seen = 0;
  for (let at = 0; at < Math.min(bytes.length, SAMPLE); at += step, seen++) if (test(bytes[at])) passed++;
  return seen === 0 ? 0 : passed / seen;
}

/**
 * For a file in which bit 7 marks each record's first byte: the shares of the sampled bytes that are sound frames of
 * binary records and of BCD records. A binary record counts only if it has at least `shortest` frames.
 */
export function framedShares(bytes: Uint8Array, shortest: number): { binary: number; bcd: number } {
  const shares = { binary: 0, bcd: 0 };
  const sample = bytes.subarray(0, SAMPLE);
  for (const frames of bytes[0] & 0x80 ? markedRecords("", sample, "record") : []) {
    const odd = frames.filter(hasOddParity).length;
    if (2 * odd <= frames.length) shares.bcd += frames.filter((frame) => frame !== 0).length - odd;
    else if (frames.length >= shortest) shares.binary += odd;
  }
  return { binary: shares.binary / sample.length, bcd: shares.bcd / sample.length };
}

function isControl(code: number): boolean {
  return code < 0x20 && !(code >= 9 && code <= 13) && code !== 0x1a;
}

/** Text beyond doubt: it has a byte-order mark, or decodes and holds no control characters. */
export function isPlainText(bytes: Uint8Array): boolean {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe || mark === 0xfeff || (mark === 0xefbb && bytes[2] === 0xbf)) return true;
  let end = Math.min(bytes.length, SAMPLE);
  while (end < bytes.length && end > SAMPLE - 4 && (bytes[end] & 0xc0) === 0x80) end--;
  try {
    return [...decodeText("", bytes.subarray(0, end))].every((character) => !isControl(character.charCodeAt(0)));
  } catch {
    return false;
  }
}

/** Probably text, in a code page or with a stray byte: reading it as text will name the place. */
export function isNearlyText(bytes: Uint8Array): boolean {
  return share(bytes, isControl) < 0.05 && share(bytes, (byte) => byte >= 0x80) < 0.3;
}

/** How one family of media names and recognises its formats. */
export interface Formats<Format extends string> {
  /** Such as "card deck". */
  readonly kind: string;
  readonly names: readonly Format[];
  /** The format of a blank medium, by the ending of its name, and otherwise. */
  readonly endings: Readonly<Record<string, Format>>;
  readonly usual: Format;
  recognise(bytes: Uint8Array, byName: Format | undefined): Format | undefined;
}

export function checkFormat<Format extends string>(formats: Formats<Format>, name: string, format: string): Format {
  const known = formats.names.find((each) => each === format.toLowerCase());
  if (known !== undefined) return known;
  throw new InputError(`${name}: "${format}" is no format of a ${formats.kind}; use ${formats.names.join(", ")}`);
}

/** In lower case, with its point; empty if there is none. */
export function endingOf(name: string): string {
  return name.includes(".") ? name.slice(name.lastIndexOf(".")).toLowerCase() : "";
}

/** The format that a medium states, or else shows by its content or, if blank, by its name. */
export function formatOf<Format extends string>(formats: Formats<Format>, medium: Medium): Format {
  checkSize(medium);
  if (medium.format !== undefined) return checkFormat(formats, medium.name, medium.format);
  const byName: Format | undefined = formats.endings[endingOf(medium.name)];
  if (medium.bytes.length === 0) return byName ?? formats.usual;
  const format = formats.recognise(medium.bytes, byName);
  if (format !== undefined) return format;
  throw new InputError(`${medium.name}: this is not a ${formats.kind} in a known format (${formats.names.join(", ")})`);
}

/** The records of a file in which bit 7 marks each record's first byte. */
export function* markedRecords(name: string, bytes: Uint8Array, what: string): Generator<Uint8Array> {
  if (bytes.length > 0 && !(bytes[0] & 0x80))
    throw new InputError(`${name}: ${what} 1: its first byte is not marked as the start of a ${what}`);
  const copy = new Uint8Array(bytes);
  for (let from = 0, to = 1; from < copy.length; from = to++) {
    while (to < copy.length && !(copy[to] & 0x80)) to++;
    copy[from] &= 0x7f;
    yield copy.subarray(from, to);
  }
}

/** The reverse of `markedRecords`. */
export function joinMarked(records: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(records.reduce((sum, record) => sum + record.length, 0));
  let at = 0;
  for (const record of records) {
    bytes.set(record, at);
    bytes[at] |= 0x80;
    at += record.length;
  }
  return bytes;
}

/** In such a file, the one frame of a record that stands for a tape mark or an end of file. */
export const MARK_FRAME = 0o17;
