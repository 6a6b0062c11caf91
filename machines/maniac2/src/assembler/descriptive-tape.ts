import { type Diagnostics, type Fragment, nameCharacter, quote, readSource } from "@bigiron/asm";
import type { SourceText } from "@bigiron/plugin";
import { orderOf, STOP_CODE } from "../instructions.js";
import { FULL_MEMORY, tetrads } from "../word.js";

/** Six tetrads of a descriptive tape. */
export interface Half {
  readonly bits: number;
  readonly where: Fragment;
}

export interface Instruction extends Half {
  /** The B register that 8000 in its address stands for. */
  readonly register: number;
}

export interface Box {
  readonly number: number;
  readonly where: Fragment;
  /** The half that its first instruction must have: 0 left, 1 right. */
  readonly side: number | undefined;
  readonly blanks: number;
  /** On a correction tape, the box that this one goes in front of. */
  readonly before: Half | undefined;
  readonly instructions: Instruction[];
}

export interface StorageType {
  readonly type: number;
  readonly where: Fragment;
  /** `value` is the address of word zero, not a number of blanks. */
  readonly absolute: boolean;
  readonly value: number;
  readonly constants: (readonly [Half, Half])[];
}

export interface Tape {
  /** Only the main tape has one. */
  origin: number;
  boxes: Box[];
  readonly storage: Map<number, StorageType>;
  /** By call number, how far a subroutine's dynamic storage is moved. */
  readonly deltas: Map<number, number>;
}

interface Piece extends Half {
  /** It is the first half of twelve tetrads written together; "constant" if an equals sign insists that they are data. */
  readonly opens: "word" | "constant" | undefined;
}

const END = 0x0c0ded;
/** In the June format 8000 selects B2, so an indexed address needs no change unless another register is selected. */
export const USUAL_REGISTER = 2;

export function isStop(bits: number): boolean {
  return bits >> 12 === 0x0ff;
}

function piecesOf(token: Fragment): Piece[] {
  const forced = token.text.startsWith("=");
  const word = token.slice(forced ? 1 : 0);
  // The paper writes a dash for a tetrad that does not matter, and its typist a letter O for zero.
  const digits = word.text.replace(/[O-]/g, "0");
  const bad = /[^0-9A-F]/u.exec(digits);
  if (bad) word.fail(`${nameCharacter(bad[0])} is not a tetrad`, bad.index);
  if (digits.length !== 12 && (forced || digits.length !== 6)) {
    word.fail(`${quote(word.text)} has ${digits.length} tetrads, not ${forced ? "twelve" : "six or twelve"}`);
  }
  const opens = forced ? "constant" : digits.length === 12 ? "word" : undefined;
  return (digits.match(/.{6}/g) ?? []).map((half: string, index: number) => ({
    bits: Number.parseInt(half, 16),
    where: word.slice(6 * index, 6 * index + 6),
    opens: index === 0 ? opens : undefined,
  }));
}

function isStorageControl(first: Piece, second: Piece | undefined): boolean {
  const kind = (second?.bits ?? 0) >> 16;
  return first.opens !== "constant" && first.bits >> 20 === 8 && (kind === 0x0a || kind === 0x0d);
}

function newBox({ bits, where }: Half, before: Half | undefined): Box {
  const number = bits & 0xff;
  if (number === 0 || number === 0x80 || number > 0xef) where.fail("a box number is from 01 to EF, and not 80", 4);
  const side = (bits >> 8) & 15;
  if (side !== 0 && side !== 4 && side !== 8) where.fail("this tetrad must be 8 (left), 4 (right) or 0 (either)", 3);
  const blanks = (bits >> 12) & 15;
  return { number, where, side: side ? Number(side === 4) : undefined, blanks, before, instructions: [] };
}

function parseTape(pieces: readonly Piece[], main: boolean, diagnostics: Diagnostics): Tape {
  const tape: Tape = { origin: 0, boxes: [], storage: new Map(), deltas: new Map() };
  let box: Box | undefined;
  let storage: StorageType | undefined;
  let before: Half | undefined;
  let register = USUAL_REGISTER;
  let at = 0;
  if (main) {
    const { bits, where } = pieces[at++];
    if (bits >= FULL_MEMORY) where.fail("the main tape must begin with 00 and a starting address below 3000");
    tape.origin = bits;
  }

  const take = (): void => {
    const piece = pieces[at++];
    const { bits, where } = piece;
    const order = bits >> 16;
    if (before && order !== 0) {
      const misplaced = before;
      before = undefined;
      misplaced.where.fail("a box number control word must follow this");
    }
    if (isStorageControl(piece, pieces[at])) {
      const second = pieces[at++].bits;
      const type = bits & 0xff;
      storage = { type, where, absolute: second >> 16 === 0x0a, value: second & 0xffff, constants: [] };
      if (type < 1 || type > 0x3f) where.fail("a storage type is from 01 to 3F", 4);
      if (tape.storage.has(type)) where.fail(`storage type ${tetrads(type, 2)} is introduced twice on this tape`);
      tape.storage.set(type, storage);
      return;
    }
    if (piece.opens && storage && storage.type >= 0x0a && storage.type <= 0x0f) {
      storage.constants.push([piece, pieces[at++]]);
      return;
    }
    storage = undefined;
    if (piece.opens === "constant") {
      at++;
      where.fail("constants must follow the control word of a storage type from 0A to 0F");
    }
    if (bits === END) return;
    if (order === 0) {
      box = newBox(piece, before);
      before = undefined;
      register = USUAL_REGISTER;
      if (tape.boxes.some(({ number }) => number === box?.number)) where.fail("this box is already on the tape");
      tape.boxes.push(box);
    } else if (order >> 4 === 8) tape.deltas.set(bits & 0xfff, (bits >> 12) & 0xff);
    else if (order === STOP_CODE) {
      if (main) where.fail("FF inserts a box, on a correction tape; the stop is 0FF---");
      before = piece;
    } else if (order === 0xb0) {
      if ((bits & 0xffff) < 1 || (bits & 0xffff) > 3) where.fail("Select B names register 1, 2 or 3", 5);
      register = bits & 3;
    } else if (!isStop(bits) && (!orderOf(order) || order === (STOP_CODE & 0x7f))) {
      where.fail(`${tetrads(order, 2)} is not an order in the vocabulary; the stop is 0FF---`);
    } else if (!box) where.fail("a box number control word must come before the first instruction");
    else if (box.instructions.push({ bits, where, register }) === 0x100)
      where.fail("a box holds at most FF instructions");
  };
  while (at < pieces.length) diagnostics.attempt(take);
  return tape;
}

/** The tapes in a file: any correction tapes, and then the main tape. */
export function readTapes(source: SourceText, diagnostics: Diagnostics): Tape[] {
  const tapes: Piece[][] = [[]];
  for (const { content } of readSource(source, {}, diagnostics, { cards: true })) {
    const line = content.before(";").upper();
    for (const { 0: text, index } of line.text.matchAll(/[^\s,]+/g)) {
      const pieces = diagnostics.attempt(() => piecesOf(line.slice(index, index + text.length))) ?? [];
      tapes[tapes.length - 1].push(...pieces);
      if (pieces.length === 1 && pieces[0].bits === END) tapes.push([]);
    }
  }
  const unfinished = tapes.pop()?.at(-1);
  if (unfinished || tapes.length === 0) {
    const place = unfinished?.where.place() ?? { file: source.name, line: 1, column: 1 };
    diagnostics.error(place, "a descriptive tape must end with the control word 0C0DED");
  }
  if (diagnostics.failed) return [];
  return tapes.map((pieces: Piece[], index: number) => parseTape(pieces, index === tapes.length - 1, diagnostics));
}

/** The main tape as corrected. A tape takes precedence over those after it, so they are applied last to first. */
export function applyCorrections(main: Tape, corrections: readonly Tape[]): Tape {
  const tape: Tape = { ...main, boxes: [...main.boxes], storage: new Map(main.storage), deltas: new Map(main.deltas) };
  const find = (number: number): number => tape.boxes.findIndex((box: Box): boolean => box.number === number);
  for (const { boxes, storage, deltas } of corrections.toReversed()) {
    for (const [type, entry] of storage) tape.storage.set(type, entry);
    for (const [call, delta] of deltas) tape.deltas.set(call, delta);
    for (const box of boxes) {
      const old = find(box.number);
      if (box.before) {
        if (old >= 0) tape.boxes.splice(old, 1);
        const next = find(box.before.bits & 0xff);
        if (next < 0) box.before.where.fail("there is no such box to insert before", 4);
        tape.boxes.splice(next, 0, box);
      } else if (old < 0) box.where.fail("there is no such box to change; FF--XX before it would insert it");
      else tape.boxes.splice(old, 1, ...(box.instructions.length > 0 ? [box] : []));
    }
  }
  return tape;
}
