import type { Diagnostics, Fragment } from "@bigiron/asm";
import type { AssemblyOptions, Program } from "@bigiron/plugin";
import { orderOf } from "../instructions.js";
import { FULL_MEMORY, HALF_BITS, tetrads, WORD_BITS } from "../word.js";
import type { Box, Half, Tape } from "./descriptive-tape.js";
import { assembleSymbolic } from "./symbolic.js";

/** Our own subroutines, by call number: entries of the library "print". */
const BUILT_IN: Readonly<Record<number, string>> = { 1: "PRINTINT", 2: "PRINTFLOAT", 3: "PRINTLINE" };

/** Where everything goes. Boxes and entries are half-word addresses; storage types are word addresses. */
export interface Layout {
  readonly boxes: ReadonlyMap<number, number>;
  /** Runs of halves that control must get across. */
  readonly gaps: readonly { readonly from: number; readonly to: number; readonly where: Fragment }[];
  /** The first free word. */
  readonly end: number;
}

/** `blanksOf` gives the words to leave after a box; a box in `former` keeps its place if there is still room. */
export function placeBoxes(tape: Tape, blanksOf: (box: Box) => number, former?: Layout): Layout {
  const boxes = new Map<number, number>();
  const gaps: Layout["gaps"][number][] = [];
  let next = 2 * tape.origin;
  let filled = next;
  for (const box of tape.boxes) {
    next = Math.max(next, former?.boxes.get(box.number) ?? 0);
    if (box.side !== undefined && (next & 1) !== box.side) next++;
    if (next > filled) gaps.push({ from: filled, to: next, where: box.where });
    boxes.set(box.number, next);
    filled = next += box.instructions.length;
    // One half for the transfer, and then whole words.
    if (blanksOf(box) > 0) next = ((next + 2) & ~1) + 2 * blanksOf(box);
    if (next > 2 * FULL_MEMORY) box.where.fail("this box runs past the end of memory");
  }
  return { boxes, gaps, end: Math.max((next + 1) >> 1, former?.end ?? 0) };
}

/** Storage types with blanks follow the code in the order of their control words. Returns the next free word too. */
export function placeStorage(tape: Tape, from: number, diagnostics: Diagnostics): [Map<number, number>, number] {
  const bases = new Map<number, number>();
  let next = from;
  for (const { type, absolute, value, constants, where } of tape.storage.values()) {
    bases.set(type, absolute ? value : next);
    if (!absolute) next += constants.length + value;
    if ((absolute ? value + Math.max(constants.length, 1) : next) > FULL_MEMORY) {
      diagnostics.error(where.place(), `storage type ${tetrads(type, 2)} runs past the end of memory`);
    }
  }
  return [bases, next];
}

export function warnOfOverlap(tape: Tape, end: number, diagnostics: Diagnostics): void {
  for (const { type, absolute, value, constants, where } of tape.storage.values()) {
    if (!absolute || value >= end || value + Math.max(constants.length, 1) <= tape.origin) continue;
    const used = `${tetrads(tape.origin, 4)} to ${tetrads(end - 1, 4)}`;
    diagnostics.warning(where.place(), `storage type ${tetrads(type, 2)} overlaps the code and its storage, ${used}`);
  }
}

/** The call number, if this is a transfer to a subroutine. */
export function callNumber({ bits }: Half): number | undefined {
  return orderOf(bits >> 16)?.operand === "transfer" && (bits & 0xf000) === 0xf000 ? bits & 0xfff : undefined;
}

export interface Subroutines {
  readonly entries: ReadonlyMap<number, number>;
  readonly programs: readonly Program[];
  readonly end: number;
}

/** Brings in each subroutine that is called: the user's file Fnnn.mac, which stands for its paper tape, or our own. */
export function placeSubroutines(
  tape: Tape,
  calls: readonly Half[],
  from: number,
  dynamic: number | undefined,
  options: AssemblyOptions,
  diagnostics: Diagnostics,
): Subroutines {
  const entries = new Map<number, number>();
  const programs: Program[] = [];
  let end = from;
  let library: Program | undefined;
  const bring = (name: string, text: string, symbols: Record<string, number>): Program => {
    const program = assembleSymbolic({ name, text }, options, diagnostics, { origin: end, symbols });
    for (const { location, bits } of program.sourceMap) end = Math.max(end, Math.ceil((location + bits) / WORD_BITS));
    programs.push(program);
    return program;
  };

  for (const call of calls) {
    const number = callNumber(call);
    if (number === undefined || entries.has(number)) continue;
    const name = `F${tetrads(number, 3)}.mac`;
    const own = options.include?.(name, call.where.place().file);
    let entry: number | null | undefined;
    if (own) {
      const moved = tape.deltas.get(number) ?? 0;
      entry = bring(own.name, own.text, dynamic === undefined ? {} : { DYNAMIC: dynamic + moved }).start;
    } else if (BUILT_IN[number]) {
      library ??= bring("library", "INCLUDE print.mac", {});
      entry = library.symbols[BUILT_IN[number]]?.location;
    }
    if (typeof entry !== "number") {
      diagnostics.error(call.where.place(2), `there is no subroutine ${name.slice(1, 4)}: put its code in ${name}`);
    }
    entries.set(number, (entry ?? 0) / HALF_BITS);
  }
  return { entries, programs, end };
}
