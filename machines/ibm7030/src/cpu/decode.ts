/** From an instruction's bits to its operation (Reference Manual, pp. 18, 168-169), by way of the one table. */
import { type Operation, type OperationClass, operations } from "../instructions.js";
import { isFullWord } from "./addressing.js";
import { bitBranch, branch, countBranch, indicatorBranch } from "./branching.js";
import { connective } from "./connective.js";
import { convert } from "./convert.js";
import { execution } from "./execute.js";
import { floating } from "./floating.js";
import { directIndex, immediateIndex, refillWord } from "./indexing.js";
import { OP } from "./indicators.js";
import { inputOutput } from "./input-output.js";
import { integer } from "./integer.js";
import type { Handler, Processor } from "./processor.js";
import { shortcutOf } from "./shortcuts/choice.js";
import { baseTime, SUPPRESSED } from "./timing.js";
import { storeZero, transmit } from "./transmit.js";

const execute = execution(perform);

/** SIC has no entry: it is the prefix that a branch is handed. */
const HANDLERS: { readonly [Class in OperationClass]?: Readonly<Record<string, Handler>> } = {
  integer,
  convert,
  connective,
  floating,
  directIndex,
  immediateIndex,
  branch,
  miscellaneous: { R: refillWord(false), RCZ: refillWord(true), EX: execute, EXIC: execute, Z: storeZero },
  indicatorBranch,
  countBranch,
  bitBranch,
  transmit,
  inputOutput,
};

const BY_CODE: Readonly<Record<string, (Operation | undefined)[]>> = Object.fromEntries(
  Object.keys(HANDLERS).map((kind: string) => {
    const row: Operation[] = [];
    for (const operation of operations) if (operation.class === kind) row[operation.code] = operation;
    return [kind, row];
  }),
);

/** The branches that can stand alone or follow a SIC. */
function halfWordBranch(half: number): Operation | undefined {
  if ((half & 0x70) === 0x40) return half & 8 ? BY_CODE.countBranch[(half >>> 2) & 1] : BY_CODE.indicatorBranch[0];
  return (half & 0x3f0) === 0 ? BY_CODE.branch[(half >>> 10) & 7] : undefined;
}

function halfWordOperation(half: number): Operation | undefined {
  if (half & 0x10) return BY_CODE.directIndex[(half >>> 5) & 15];
  if (half & 0x20) return BY_CODE.floating[(half >>> 6) & 31];
  if ((half & 0x1f0) === 0x100) return BY_CODE.immediateIndex[half & 15];
  if ((half & 0x3f0) === 0x200) return BY_CODE.miscellaneous[(half >>> 10) & 7];
  return halfWordBranch(half);
}

function fullWordOperation(second: number): Operation | undefined {
  if ((second & 0x70) === 0x70) return BY_CODE.connective[(second >>> 7) & 3];
  if (second & 0x10) return BY_CODE.integer[(second >>> 5) & 31] ?? BY_CODE.convert[(second >>> 5) & 31];
  if (second & 0x20) return BY_CODE.transmit[(second >>> 6) & 1];
  if ((second & 0x1f0) === 0x100) {
    const operation = BY_CODE.inputOutput[(second >>> 9) & 0b1011];
    return operation?.mnemonic === "CCW" && second & 0x800 ? undefined : operation;
  }
  return (second & 0x1ff0) === 0x1c00 ? BY_CODE.bitBranch[0] : halfWordBranch(second);
}

/** The operation of an instruction, or undefined if its code is unassigned. For a SIC it is the branch's. */
export function decode(first: number, second: number): Operation | undefined {
  return isFullWord(first) ? fullWordOperation(second) : halfWordOperation(first);
}

function unassigned(cpu: Processor, half: number, prefix: number): void {
  const taken = prefix === 0 ? cpu.extension?.execute(half, 0) : cpu.extension?.execute(prefix, half);
  if (!taken) cpu.alarm(OP);
}

/** Bits 19-31 of one half-word settle any operation. */
export const CODES = 0x2000;

/** Those bits as an index: half-word instructions come first, then the second halves of full words. */
function entryOf(first: number, second: number): number {
  return isFullWord(first) ? CODES | (second & (CODES - 1)) : first & (CODES - 1);
}

export function operationAt(entry: number): Operation | undefined {
  return entry < CODES ? halfWordOperation(entry) : fullWordOperation(entry - CODES);
}

export function baseTimeAt(entry: number): number {
  const operation = operationAt(entry);
  return operation ? baseTime(operation, entry) : SUPPRESSED;
}

const handlers: readonly Handler[] = [
  unassigned,
  ...operations.map((operation): Handler => HANDLERS[operation.class]?.[operation.mnemonic] ?? unassigned),
];

function learn(cpu: Processor, entry: number): number {
  const operation = operationAt(entry);
  const handler = operation ? operations.indexOf(operation) + 1 : 0;
  cpu.plans[entry] = (baseTimeAt(entry) << 13) | (handler << 5) | (operation ? shortcutOf(operation, entry) : 0);
  return cpu.plans[entry];
}

/** An entry's base time, above eight bits that number its handler and five that number its shortcut. */
export function planAt(cpu: Processor, entry: number): number {
  return cpu.plans[entry] || learn(cpu, entry);
}

/** Carries out an instruction, once the counter has been stepped, and charges its time. */
export function perform(cpu: Processor, first: number, second: number): void {
  const full = isFullWord(first);
  const plan = planAt(cpu, entryOf(first, second));
  handlers[(plan >> 5) & 255](cpu, full ? second : first, full ? first : 0);
  cpu.state.nanoseconds += plan >> 13;
}
