import { InputError, type Medium } from "@bigiron/plugin";
import { LIMITS, tooLarge } from "../limits.js";
import { readLines, textBytes } from "./lines.js";
import {
  checkFormat,
  type Formats,
  formatOf,
  framedShares,
  isNearlyText,
  isPlainText,
  joinMarked,
  MARK_FRAME,
  markedRecords,
} from "./recognise.js";
import { recordFromLine, recordLines, TAPE_MARK, type TapeRecord, tapeRecord } from "./tape-record.js";

export type TapeFormat = "simh" | "p7b" | "text";

export interface Tape {
  readonly format: TapeFormat;
  readonly records: readonly TapeRecord[];
}

const ERASED_GAP = 0xfffffffe;
const END_OF_MEDIUM = 0xffffffff;
const DAMAGED = 0x80000000;
const LENGTH = 0x00ffffff;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** True if the file opens with a SIMH marker, or with a record whose two lengths agree. */
export function beginsAsSimh(bytes: Uint8Array): boolean {
  if (bytes.length < 4) return false;
  const header = viewOf(bytes).getUint32(0, true);
  if (header === 0 || header >= ERASED_GAP) return true;
  const trailer = 4 + (((header & LENGTH) + 1) & ~1);
  return (bytes[3] & 0x7f) === 0 && trailer + 4 <= bytes.length && viewOf(bytes).getUint32(trailer, true) === header;
}

export const TAPE_FORMATS: Formats<TapeFormat> = {
  kind: "magnetic tape",
  names: ["simh", "p7b", "text"],
  endings: {
    ".tap": "simh",
    ".tp": "simh",
    ".txt": "text",
    ".lst": "text",
    ".p7b": "p7b",
    ".bcd": "p7b",
    ".bin": "p7b",
  },
  usual: "simh",
  recognise(bytes: Uint8Array): TapeFormat | undefined {
    if (beginsAsSimh(bytes)) return "simh";
    if (isPlainText(bytes)) return "text";
    if (bytes.length < 4 ? !(bytes[0] & 0x80) : (bytes[3] & 0x7f) === 0 && bytes[2] < 0x10) return "simh";
    const { binary, bcd } = framedShares(bytes, 1);
    if (binary + bcd >= 0.9) return "p7b";
    if (isNearlyText(bytes)) return "text";
    return bytes[0] & 0x80 ? "p7b" : undefined;
  },
};

function* simhRecords(bytes: Uint8Array, fault: (cause: string) => InputError): Generator<TapeRecord> {
  const copy = new Uint8Array(bytes);
  const view = viewOf(copy);
  for (let at = 0; at < copy.length; at += 4) {
    if (at + 4 > copy.length) throw fault(`the file ends inside its length, at byte ${at}`);
    const header = view.getUint32(at, true);
    if (header === END_OF_MEDIUM) return;
    if (header === 0) yield TAPE_MARK;
    else if (header !== ERASED_GAP) {
      const length = header & LENGTH;
      const trailer = at + 4 + length + (length & 1);
      if (header & 0x7f000000 || length === 0)
        throw fault(`0x${header.toString(16)} at byte ${at} is no record length`);
      if (trailer + 4 > copy.length) throw fault(`it should have ${length} frames, but the file is cut short`);
      if (view.getUint32(trailer, true) !== header)
        throw fault(`the lengths before and after it, at bytes ${at} and ${trailer}, differ`);
      yield tapeRecord(copy.subarray(at + 4, at + 4 + length), header >= DAMAGED);
      at = trailer;
    }
  }
}

/** Reads a tape in any format. Throws InputError, naming the record or line, if it is damaged. */
export function decodeTape(medium: Medium): Tape {
  const { name, bytes } = medium;
  const format = formatOf(TAPE_FORMATS, medium);
  const records: TapeRecord[] = [];
  let frames = 0;
  const fault = (cause: string): InputError =>
    new InputError(`${name}: record ${records.length + 1} of this ${format.toUpperCase()} tape is damaged: ${cause}`);
  const add = (record: TapeRecord): void => {
    frames += record.frames.length;
    if (record.frames.length > LIMITS.recordFrames) throw tooLarge(name, LIMITS.recordFrames, "frames in one record");
    if (frames > LIMITS.frames) throw tooLarge(name, LIMITS.frames, "frames");
    if (records.push(record) > LIMITS.records) throw tooLarge(name, LIMITS.records, "records");
  };
  if (format === "text") readLines(medium, (line) => add(recordFromLine(line)));
  else if (format === "simh") for (const record of simhRecords(bytes, fault)) add(record);
  else for (const each of markedRecords(name, bytes, "record")) add(isP7bMark(each) ? TAPE_MARK : tapeRecord(each));
  return { format, records };
}

function isP7bMark(frames: Uint8Array): boolean {
  return frames.length === 1 && frames[0] === MARK_FRAME;
}

/** The index of the first record that a format cannot hold, or -1. */
export function firstUnfitRecord(records: readonly TapeRecord[], format: string): number {
  if (format !== "p7b") return -1;
  return records.findIndex(
    ({ frames, damaged }) => damaged || isP7bMark(frames) || frames.some((frame) => frame > 0x7f),
  );
}

/** Writes a tape. Throws InputError if P7B cannot hold one of its records. */
export function encodeTape(records: readonly TapeRecord[], format: string, name: string = "tape"): Uint8Array {
  const known = checkFormat(TAPE_FORMATS, name, format);
  const unfit = firstUnfitRecord(records, known);
  if (unfit >= 0)
    throw new InputError(
      `${name}: record ${unfit + 1}: the p7b format cannot hold an error flag, an eight-bit frame or a lone frame 17; use simh`,
    );
  if (known === "text") return textBytes(records.flatMap(recordLines));
  if (known === "p7b") return joinMarked(records.map(({ frames, mark }) => (mark ? [MARK_FRAME] : frames)));
  const size = ({ frames, mark }: TapeRecord): number => (mark ? 4 : 8 + frames.length + (frames.length & 1));
  const bytes = new Uint8Array(records.reduce((sum, record) => sum + size(record), 0));
  const view = viewOf(bytes);
  let at = 0;
  for (const record of records) {
    const header = record.frames.length + (record.damaged ? DAMAGED : 0);
    view.setUint32(at, header, true);
    bytes.set(record.frames, at + 4);
    at += size(record);
    view.setUint32(at - 4, header, true);
  }
  return bytes;
}
