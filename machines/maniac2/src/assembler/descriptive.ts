import { type Diagnostics, Image, listingRow } from "@bigiron/asm";
import type { AssemblyOptions, Program, ProgramSymbol, SourceText } from "@bigiron/plugin";
import { ratio, scaleRatio } from "@bigiron/word";
import { orderOf } from "../instructions.js";
import { floatWord, fractionWord } from "../numbers.js";
import { ADDRESS, FULL_MEMORY, HALF_BITS, placeName, RIGHT_BIT, tetrads, WORD_BITS } from "../word.js";
import { callNumber, placeBoxes, placeStorage, placeSubroutines, warnOfOverlap } from "./descriptive-layout.js";
import {
  applyCorrections,
  type Box,
  type Half,
  type Instruction,
  isStop,
  readTapes,
  type Tape,
  USUAL_REGISTER,
} from "./descriptive-tape.js";
import { NO_OPERATION } from "./symbolic.js";

const INDEXED = 0x8000;
const ABSOLUTE = 0x4000;
const TRANSFER = 0xc80000;
const COLUMNS = [3, 5, 5, 12, 11];

/** Turns descriptive addresses into absolute ones, by the three classes of the paper of 4 January 1956. */
class Translator {
  readonly #boxes: ReadonlyMap<number, Box>;
  readonly #starts: ReadonlyMap<number, number>;
  readonly #bases: ReadonlyMap<number, number>;
  readonly #entries: ReadonlyMap<number, number>;
  readonly #variableTransfers = new Map<number, number>();

  constructor(
    tape: Tape,
    starts: ReadonlyMap<number, number>,
    bases: ReadonlyMap<number, number>,
    entries: ReadonlyMap<number, number>,
    diagnostics: Diagnostics,
  ) {
    this.#boxes = new Map(tape.boxes.map((box: Box) => [box.number, box]));
    this.#starts = starts;
    this.#bases = bases;
    this.#entries = entries;
    for (const box of tape.boxes) {
      for (const [index, half] of box.instructions.entries()) {
        const { bits, where } = half;
        if (orderOf(bits >> 16)?.operand !== "transfer" || bits & 0xff || callNumber(half) !== undefined) continue;
        const number = (bits >> 8) & 0xff;
        if (this.#variableTransfers.has(number))
          diagnostics.error(where.place(2), "this variable transfer appears twice");
        this.#variableTransfers.set(number, (starts.get(box.number) ?? 0) + index);
      }
    }
  }

  translate(instruction: Instruction, box: Box | undefined): number {
    const operand = isStop(instruction.bits) ? "none" : orderOf(instruction.bits >> 16)?.operand;
    if (operand === "none" || operand === "R" || operand === "number") return instruction.bits;
    if (operand === "transfer" || operand === "substitute") return this.#classB(instruction, box, operand);
    return this.#classC(instruction, box);
  }

  #placeOf(box: Box | undefined, { bits, where }: Half, missing: string): number {
    if (!box) return where.fail(missing, 2);
    const number = bits & 0xff;
    if (number < 1 || number > box.instructions.length) {
      where.fail(`box ${tetrads(box.number, 2)} has no instruction ${tetrads(number, 2)}`, 4);
    }
    return (this.#starts.get(box.number) ?? 0) + number - 1;
  }

  #classB(instruction: Instruction, current: Box | undefined, operand: "transfer" | "substitute"): number {
    const { bits, where, register } = instruction;
    const number = (bits >> 8) & 0xff;
    const to = (half: number): number => (bits & 0xfe0000) | (half & 1 ? RIGHT_BIT : 0) | (half >> 1);
    if (number >= 0xf0) {
      return to(
        this.#entries.get(callNumber(instruction) ?? -1) ?? where.fail("only a transfer may name a subroutine"),
      );
    }
    if ((bits & 0xff) === 0) {
      if (operand === "transfer") return to(0);
      return to(this.#variableTransfers.get(number) ?? where.fail("there is no such variable transfer", 2));
    }
    if (number & 0x7f)
      return to(this.#placeOf(this.#boxes.get(number), instruction, `there is no box ${tetrads(number, 2)}`));
    return to(this.#placeOf(current, instruction, "a constant is in no box")) | (number ? register << 14 : 0);
  }

  #classC(instruction: Instruction, current: Box | undefined): number {
    const { bits, where, register } = instruction;
    const order = bits & 0xff0000;
    if ((bits & 0xffff) === ABSOLUTE) {
      // By June, R was reached through separate orders: each is the next code after its memory form.
      const { operand, mnemonic = "this" } = orderOf(bits >> 16) ?? {};
      if (operand === "fetch" && orderOf((bits >> 16) + 1)?.operand === "R") return order + RIGHT_BIT;
      if (mnemonic === "StU") return order + RIGHT_BIT;
      return where.fail(`4000 addresses R, but ${mnemonic} has no form for R; address zero is written 0000`, 2);
    }
    const head = order | (bits & INDEXED ? register << 14 : 0);
    if (bits & ABSOLUTE || (bits & ADDRESS) === 0) return head | (bits & ADDRESS);
    const type = (bits >> 8) & 0x3f;
    if (type === 0)
      return head | (this.#placeOf(current, instruction, "a constant is in no box; add 4000 for a number") >> 1);
    // A type 1X, 2X or 3X that was never introduced continues type 0X.
    const own = this.#bases.get(type);
    const base =
      own ?? this.#bases.get(type & 15) ?? where.fail(`storage type ${tetrads(type, 2)} is not introduced`, 2);
    const address = base + (bits & 0xff) + (own === undefined ? (type >> 4) << 8 : 0);
    return address <= ADDRESS ? head | address : where.fail("this address is past the end of memory", 2);
  }
}

/** Our own layouts: a sign and eleven digits, or a sign, an exponent's sign and two digits, and eight digits. */
function decimalConstant([left, right]: readonly [Half, Half], floating: boolean): bigint {
  const digits = tetrads(left.bits, 6) + tetrads(right.bits, 6);
  if (!(floating ? /^[01]{2}\d{10}$/ : /^[01]\d{11}$/).test(digits)) {
    const form = floating
      ? "the exponent's sign, its two digits and eight digits of fraction"
      : "eleven decimal digits";
    left.where.fail(`this constant must be a sign (0 or 1), then ${form}`);
  }
  const fraction = digits.slice(floating ? 4 : 1);
  const exponent = floating ? Number(digits.slice(2, 4)) * (digits[1] === "1" ? -1 : 1) : 0;
  const value = scaleRatio(ratio(BigInt(fraction) * (digits[0] === "1" ? -1n : 1n)), 10n, exponent - fraction.length);
  return (floating ? floatWord(value) : fractionWord(value)) ?? left.where.fail("this constant is out of range");
}

/** The report's assembly routine, adapted to the instruction format of June 1956. */
export function assembleDescriptive(
  source: SourceText,
  options: AssemblyOptions,
  diagnostics: Diagnostics,
): Program | null {
  const corrections = readTapes(source, diagnostics);
  const main = corrections.pop();
  if (!main || diagnostics.failed) return null;
  const tape = applyCorrections(main, corrections);

  const { blanks } = options.configuration;
  const asked = (box: Box): number => box.blanks;
  const layout =
    blanks === "keep-places"
      ? placeBoxes(tape, () => 0, placeBoxes(main, asked))
      : placeBoxes(tape, blanks === "ignore" ? () => 0 : asked);
  const [bases, afterStorage] = placeStorage(tape, layout.end, diagnostics);
  if (diagnostics.failed) return null;
  const calls = [...tape.boxes.flatMap((box) => box.instructions), ...(tape.storage.get(0x0a)?.constants.flat() ?? [])];
  const subroutines = placeSubroutines(tape, calls, afterStorage, bases.get(1), options, diagnostics);
  warnOfOverlap(tape, subroutines.end, diagnostics);

  const translator = new Translator(tape, layout.boxes, bases, subroutines.entries, diagnostics);
  const image = new Image(WORD_BITS, FULL_MEMORY, diagnostics);
  const symbols: Record<string, ProgramSymbol> = {};
  const name = (symbol: string, half: number): void => {
    symbols[symbol] = { text: placeName(half).replace("L", ""), location: half * HALF_BITS };
  };
  const heading = ["TYPE  ADDRESS"];
  const constants: string[] = [];
  const contents = new Map<number, string>();

  for (const { type, where, absolute, value, constants: words } of tape.storage.values()) {
    const base = bases.get(type) ?? 0;
    name(`TYPE${tetrads(type, 2)}`, 2 * base);
    heading.push(`${tetrads(type, 2)}    ${tetrads(base, 4)}`);
    for (const [index, pair] of words.entries()) {
      diagnostics.attempt(() => {
        const [left, right] = pair.map((half: Half): bigint =>
          BigInt(type === 0x0a ? translator.translate({ ...half, register: USUAL_REGISTER }, undefined) : half.bits),
        );
        const word = type <= 0x0b ? (left << 24n) | right : decimalConstant(pair, type >= 0x0e);
        image.put((base + index) * WORD_BITS, WORD_BITS, word, "data", pair[0].where);
        contents.set(base + index, tetrads(word, 12));
        const cells = [tetrads(type, 2), tetrads(index, 2), tetrads(base + index, 4), tetrads(word, 12)];
        constants.push(listingRow(COLUMNS, cells));
      });
    }
    if (!absolute) image.reserve((base + words.length) * WORD_BITS, value * WORD_BITS, "data", where);
  }

  const code = [listingRow(COLUMNS, ["BOX", "INSTR", "PLACE", "ABSOLUTE", "DESCRIPTIVE", "CONTENTS"])];
  for (const box of tape.boxes) {
    const start = layout.boxes.get(box.number) ?? 0;
    name(`BOX${tetrads(box.number, 2)}`, start);
    for (const { from, to, where } of layout.gaps.filter((gap) => gap.where === box.where)) {
      const bits = to - from === 1 ? NO_OPERATION : TRANSFER | (to & 1 ? RIGHT_BIT : 0) | (to >> 1);
      image.put(from * HALF_BITS, HALF_BITS, BigInt(bits), "code", where);
      code.push(listingRow(COLUMNS, ["", "", placeName(from), tetrads(bits, 6)]));
    }
    code.push("");
    for (const [index, instruction] of box.instructions.entries()) {
      diagnostics.attempt(() => {
        const bits = translator.translate(instruction, box);
        image.put((start + index) * HALF_BITS, HALF_BITS, BigInt(bits), "code", instruction.where);
        const reads = /^(fetch|read)$/.test(orderOf(bits >> 16)?.operand ?? "");
        const cells = [tetrads(box.number, 2), tetrads(index + 1, 2), placeName(start + index), tetrads(bits, 6)];
        const held = (reads && contents.get(bits & 0xffff)) || "";
        code.push(listingRow(COLUMNS, [...cells, tetrads(instruction.bits & 0xffff, 4), held]));
      });
    }
  }
  for (const [number, entry] of subroutines.entries) {
    name(`SUB${tetrads(number, 3)}`, entry);
    heading.push(`F${tetrads(number, 3)}  ${placeName(entry)}`);
  }

  const listing = `${[...heading, "", ...code, "", ...constants].join("\n").trimEnd()}\n`;
  const first = tape.boxes.length > 0 ? layout.boxes.get(tape.boxes[0].number) : undefined;
  const program = image.program({ start: first === undefined ? null : first * HALF_BITS, symbols, listing });
  const parts = [program, ...subroutines.programs];
  return {
    ...program,
    words: [...new Map(parts.flatMap((part) => part.words).map((word) => [word.word, word])).values()].sort(
      (a, b) => a.word - b.word,
    ),
    sourceMap: parts.flatMap((part) => part.sourceMap),
    switches: Object.assign({}, ...parts.map((part) => part.switches)),
  };
}
