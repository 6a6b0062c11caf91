// What the host does for a program, whether that runs on a machine or in the evaluator.
import { Fragment } from "@bigiron/asm";
import type { HostRequest, Module, Ratio, ValueType } from "@bigiron/plugin";
import { formatDecimal, ratio, roundRatio } from "@bigiron/word";
import { type FormatItem, parseFormat } from "./format/specification.js";
import { type Progress, type Records, startProgress, Transfer, TransferStop } from "./format/transfer.js";

export const INPUT_TAPE = 5;
export const OUTPUT_TAPE = 6;
export const LAST_TAPE = 48;
const MOST_RECORDS = 200_000;

interface Tape {
  readonly number: number;
  /** Null is an end of file. */
  records: (string | null)[];
  position: number;
}

/** Plain data, which snapshots hold. */
export interface InputOutput {
  readonly formats: FormatItem[][];
  readonly texts: string[];
  /** The reader's cards are the input tape. The others are scratch tapes, which last for one run. */
  readonly tapes: Tape[];
  current: { tape: number; reading: boolean; format: number | null; progress: Progress } | null;
  /** A read without a FORMAT goes on along the record where the last such read stopped. */
  readonly stream: Progress;
  readonly signedZeros: boolean;
}

/** The program's surroundings, and the word that a request is about. */
export interface Port {
  readonly type: ValueType;
  /** Null if the word holds no number. */
  get(): Ratio | null;
  isMinusZero(): boolean;
  /** False if the word cannot hold the number. */
  set(value: Ratio, isMinusZero?: boolean): boolean;
  print(line: string): void;
  /** Feeds the reader's next card: null is an end of file, and undefined means that the reader is empty. */
  card(): string | null | undefined;
  isDown(senseSwitch: number): boolean;
}

export function startInputOutput({ formats, texts = [], signedZeros = false }: Module): InputOutput {
  const origin = { file: "FORMAT", line: 1, column: 1 };
  return {
    formats: formats.map((text) => parseFormat(Fragment.at(text, origin))),
    texts: [...texts],
    tapes: [],
    current: null,
    stream: startProgress(),
    signedZeros,
  };
}

function tapeOf(state: InputOutput, number: number): Tape {
  if (!(number >= 1 && number <= LAST_TAPE)) {
    throw new TransferStop("fault", `there is no tape ${number}; tapes are numbered 1 to ${LAST_TAPE}`);
  }
  const known = state.tapes.find((tape) => tape.number === number);
  return known ?? state.tapes[state.tapes.push({ number, records: [], position: 0 }) - 1];
}

function writeRecord(tape: Tape, record: string | null, port: Port): void {
  if (tape.number === INPUT_TAPE)
    throw new TransferStop("fault", `tape ${INPUT_TAPE} is the reader, and cannot be written`);
  if (tape.number === OUTPUT_TAPE) {
    if (record !== null) port.print(record.trimEnd());
    return;
  }
  if (tape.position >= MOST_RECORDS)
    throw new TransferStop("fault", `tape ${tape.number} is full at ${MOST_RECORDS} records`);
  tape.records.length = tape.position++;
  tape.records.push(record);
}

function readRecord(tape: Tape, port: Port): string {
  const isReader = tape.number === INPUT_TAPE;
  if (isReader && tape.position >= tape.records.length) {
    const card = port.card();
    if (card === undefined) throw new TransferStop("device", "the program reads, but there is nothing in the reader");
    // Cards are kept, so that the program can rewind or backspace over them.
    if (card !== null) tape.records.push(card);
  }
  const record = tape.records[tape.position];
  if (record !== undefined) tape.position++;
  if (typeof record === "string") return record;
  // Under IBM's monitor, running out of data was a usual way for a job to end.
  if (isReader) throw new TransferStop("halt", "end of file on the reader");
  const cause = record === null ? "has come to an end of file" : "has no more records; only tape 5 is the reader";
  throw new TransferStop("fault", `tape ${tape.number} ${cause}`);
}

function transferOf(state: InputOutput, port: Port): Transfer {
  if (!state.current) throw new TransferStop("fault", "a list was entered in the middle, with no READ or WRITE begun");
  const { reading, format, progress } = state.current;
  const tape = tapeOf(state, state.current.tape);
  const records: Records = {
    reading,
    read: (): string => readRecord(tape, port),
    write: (record: string): void => writeRecord(tape, record, port),
    place: (): string =>
      tape.number === INPUT_TAPE ? `card ${tape.position}` : `record ${tape.position} of tape ${tape.number}`,
  };
  return format === null
    ? new Transfer(state.stream, null, records, state.texts)
    : new Transfer(progress, state.formats[format], records, state.texts);
}

/** Throws a TransferStop if the program cannot simply go on. After one for a "device", the request can be made again. */
export function perform(state: InputOutput, request: HostRequest, port: Port): void {
  const value = (): Ratio => {
    const held = port.get();
    if (!held) throw new TransferStop("fault", "a variable holds bits that are no number");
    return held;
  };
  const namedTape = (): number => Number(roundRatio(value()));
  switch (request.kind) {
    case "read":
    case "write": {
      const reading = request.kind === "read";
      const tape = request.unit === "tape" ? namedTape() : reading ? INPUT_TAPE : OUTPUT_TAPE;
      state.current = { tape, reading, format: request.format ?? null, progress: startProgress() };
      transferOf(state, port).begin();
      return;
    }
    case "item": {
      const transfer = transferOf(state, port);
      if (state.current?.reading) {
        const { value: read, isMinusZero } = transfer.read(port.type);
        if (!port.set(read, isMinusZero && state.signedZeros)) {
          const number = formatDecimal(read, 8);
          throw new TransferStop(
            "fault",
            `${number} was read, which is out of range (blanks in a field count as zeros)`,
          );
        }
      } else transfer.write({ value: value(), isMinusZero: state.signedZeros && port.isMinusZero() }, port.type);
      return;
    }
    case "end":
      transferOf(state, port).end();
      state.current = null;
      return;
    case "rewind":
    case "backspace": {
      const tape = tapeOf(state, namedTape());
      tape.position = request.kind === "rewind" ? 0 : Math.max(tape.position - 1, 0);
      return;
    }
    case "endFile":
      writeRecord(tapeOf(state, namedTape()), null, port);
      return;
    case "switch":
      port.set(ratio(port.isDown(request.number) ? 1n : 0n));
      return;
    case "pause":
    case "stop":
      throw new TransferStop("halt", request.message);
  }
}
