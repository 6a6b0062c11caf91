import { readBits } from "@bigiron/memory";
import type { Disassembler, Field, Location, Statement, Storage } from "@bigiron/plugin";
import { getField, ones } from "@bigiron/word";
import { progressiveNames, type Spelling, spellings } from "./assembler/mnemonics.js";
import { systemSymbols } from "./assembler/system-symbols.js";
import { HALF_WORD, WORD } from "./assembler/value.js";
import type { OperationClass } from "./instructions.js";

type Memory = Pick<Storage, "words" | "read">;
type Layout = Readonly<Record<string, readonly [from: number, bits: number]>>;

const HALF = { address: [0, 19], I: [28, 4] } as const;
const LEFT = { address: [0, 24], I: [28, 4] } as const;
const FIELD = { ...LEFT, P: [32, 3], length: [35, 6], "byte size": [41, 3], offset: [44, 7], "I'": [60, 4] } as const;
const ARITHMETIC = { ...FIELD, unsigned: [51, 1], decimal: [53, 1] } as const;

/** The operands of each class. Every other bit belongs to the mnemonic. */
const layouts: Readonly<Record<OperationClass, Layout>> = {
  integer: ARITHMETIC,
  convert: ARITHMETIC,
  connective: FIELD,
  floating: { address: [0, 18], unnormalized: [18, 1], I: [28, 4] },
  directIndex: { ...HALF, J: [19, 4] },
  immediateIndex: { address: [0, 19], J: [19, 4] },
  branch: HALF,
  miscellaneous: HALF,
  indicatorBranch: { address: [0, 19], K: [31, 1] },
  countBranch: { address: [0, 19], J: [19, 4], K: [31, 1] },
  bitBranch: { ...LEFT, "right address": [32, 19], K: [63, 1] },
  storeCounter: LEFT,
  transmit: { ...LEFT, "right address": [32, 19], J: [51, 4], "I'": [60, 4] },
  inputOutput: { ...LEFT, "right address": [32, 19], "I'": [60, 4] },
};

const IMMEDIATE_P = 4;

/** For each class, the spellings by the bits that are not operands: direct first, then immediate if there is one. */
const decoders = Object.entries(layouts).map(([operationClass, layout]) => {
  const own = spellings.filter(({ operation, isOrder }) => operation.class === operationClass && !isOrder);
  const { bits } = own[0];
  const mask = Object.values(layout).reduce(
    (rest, [from, size]) => rest ^ (ones(size) << BigInt(bits - from - size)),
    ones(bits),
  );
  const byPattern = new Map<bigint, Spelling[]>();
  for (const spelling of own)
    byPattern.set(spelling.fixed & mask, [...(byPattern.get(spelling.fixed & mask) ?? []), spelling]);
  return { bits, layout, mask, byPattern };
});

const registerNames = new Map(
  [...systemSymbols]
    .reverse()
    .flatMap(([name, { value }]) =>
      value.pointed && value.address > 0n ? [[Number(value.address), name] as const] : [],
    ),
);
registerNames.set(11 * WORD, "$IND");

function bitAddress(bits: number): string {
  return `${bits >> 6}.${bits & 63}`;
}

/** One instruction, with its operands by name. */
class Decoded {
  readonly spelling: Spelling;
  readonly layout: Layout;
  readonly #value: bigint;

  constructor(candidates: readonly Spelling[], layout: Layout, value: bigint) {
    this.spelling = candidates[0];
    this.layout = layout;
    this.#value = value;
    if (this.get("P") === IMMEDIATE_P) this.spelling = candidates.find(({ immediate }) => immediate) ?? candidates[0];
  }

  /** Zero if the class has no such operand. */
  get(name: string): number {
    const field = this.layout[name];
    return field ? Number(getField(this.#value, this.spelling.bits, ...field)) : 0;
  }

  /** An address field in bits. */
  bits(name: string = "address"): number {
    return this.get(name) << (24 - this.layout[name][1]);
  }

  index(name: string): string {
    return this.get(name) === 0 ? "" : `($${this.get(name)})`;
  }

  /** An address in storage, by its system symbol if it is a register's. */
  place(name: string, index: string): string {
    const symbol = this.get(index) === 0 ? registerNames.get(this.bits(name)) : undefined;
    return (symbol ?? bitAddress(this.bits(name))) + this.index(index);
  }
}

function fieldText(decoded: Decoded): string {
  const { text, immediate, operation } = decoded.spelling;
  const [progressive, length, address] = [
    progressiveNames[decoded.get("P")],
    decoded.get("length") || 64,
    decoded.bits(),
  ];
  const isUnsigned = operation.class === "connective" || decoded.get("unsigned") === 1;
  const mode = (decoded.get("decimal") ? "D" : "B") + (isUnsigned ? "U" : "");
  const isInteger = immediate && mode === "BU" && length <= 24 && address % 2 ** (24 - length) === 0;
  const operand = isInteger ? String(address >> (24 - length)) : bitAddress(address);
  const left = immediate || progressive ? operand + decoded.index("I") : decoded.place("address", "I");
  // The machine rejects these two, and STRAP will assemble them only if told twice.
  const forced = decoded.get("P") === IMMEDIATE_P && !immediate ? "(.32)1" : "";
  const quiet = progressive && decoded.get("I") === 0 ? "$" : "";
  const offset = decoded.get("offset") || decoded.get("I'") ? `, ${decoded.get("offset")}${decoded.index("I'")}` : "";
  const modifiers = `${progressive && `(${progressive})`}(${mode},${length},${decoded.get("byte size") || 8})`;
  return `${quiet}${text}${modifiers}, ${left}${forced}${offset}`;
}

function floatingText(decoded: Decoded): string {
  const { text, operation } = decoded.spelling;
  const head = `${text}(${decoded.get("unnormalized") ? "U" : "N"})`;
  if (operation.mnemonic !== "SHF" && operation.mnemonic !== "E+I") return `${head}, ${decoded.place("address", "I")}`;
  const address = decoded.get("address");
  const isCount = (address & 63) === 0 && address !== 64;
  const count = isCount ? `${address & 64 ? "-" : ""}${address >> 7}` : bitAddress(decoded.bits());
  return `${head}, ${count}${decoded.index("I")}`;
}

function immediateIndexText(decoded: Decoded): string {
  const head = `${decoded.spelling.text}, $${decoded.get("J")}`;
  if (decoded.spelling.text !== "LVS") return `${head}, ${bitAddress(decoded.bits())}`;
  const chosen = decoded.get("address");
  const registers = Array.from({ length: 16 }, (_, bit) => ((chosen >> (18 - bit)) & 1 ? `, $${bit}` : ""));
  return head + registers.join("") + (chosen & 7 ? `(.18)${chosen & 7}` : "");
}

function inputOutputText(decoded: Decoded): string {
  const { text, operation } = decoded.spelling;
  const [left, right] = [decoded.bits(), decoded.bits("right address")];
  const channel = left % HALF_WORD === 0 && left < 128 * HALF_WORD ? String(left / HALF_WORD) : bitAddress(left);
  const isNumber = right % WORD === 0 && (operation.mnemonic === "CTL" || operation.mnemonic === "LOC");
  const number = operation.mnemonic === "CTL" ? `(8)${(right >> 6).toString(8)}` : String(right >> 6);
  const operand = (isNumber ? number : bitAddress(right)) + decoded.index("I'");
  return `${text.replace("SEOP", "(SEOP)")}, ${channel}${decoded.index("I")}, ${operand}`;
}

function textOf(decoded: Decoded): string {
  const { text, immediate, operation } = decoded.spelling;
  const register = `$${decoded.get("J")}`;
  switch (operation.class) {
    case "integer":
    case "convert":
    case "connective":
      return fieldText(decoded);
    case "floating":
      return floatingText(decoded);
    case "directIndex":
      return `${text}, ${register}, ${decoded.place("address", "I")}`;
    case "immediateIndex":
      return immediateIndexText(decoded);
    case "branch":
      return `${text}, ${bitAddress(decoded.bits())}${decoded.index("I")}`;
    case "miscellaneous":
    case "storeCounter":
      return `${text}, ${decoded.place("address", "I")}`;
    case "indicatorBranch":
      return `${text}, ${bitAddress(decoded.bits())}${decoded.index("K")}`;
    case "countBranch":
      return `${text}, ${register}, ${bitAddress(decoded.bits())}${decoded.index("K")}`;
    case "bitBranch":
      return `${text}, ${decoded.place("address", "I")}, ${bitAddress(decoded.bits("right address"))}${decoded.index("K")}`;
    case "transmit":
      return `${text}, ${immediate ? decoded.get("J") || 16 : register}, ${decoded.place("address", "I")}, ${decoded.place("right address", "I'")}`;
    case "inputOutput":
      return inputOutputText(decoded);
  }
}

function decode(memory: Memory, location: Location, bits: number): Decoded | undefined {
  if (location < 0 || location + bits > memory.words * WORD) return undefined;
  const value = readBits(memory, WORD, location, bits);
  for (const decoder of decoders) {
    const candidates = decoder.bits === bits ? decoder.byPattern.get(value & decoder.mask) : undefined;
    if (candidates) return new Decoded(candidates, decoder.layout, value);
  }
  return undefined;
}

/** The operands, and each run of bits between them as part of the operation. */
function fieldsOf({ layout, spelling }: Decoded, shift: number = 0): Field[] {
  const fields: Field[] = [];
  let next = 0;
  for (const [name, [from, bits]] of [
    ...Object.entries(layout).sort((a, b) => a[1][0] - b[1][0]),
    ["", [spelling.bits, 0]] as const,
  ]) {
    if (from > next) fields.push({ name: "operation", from: next + shift, bits: from - next });
    if (bits > 0) fields.push({ name, from: from + shift, bits });
    next = from + bits;
  }
  return fields;
}

const BRANCHES: readonly string[] = ["branch", "indicatorBranch", "countBranch"];

/** A branch that follows an LVI of the address after it is the usual way into a subroutine. */
function isLinked(memory: Memory, location: Location): boolean {
  const before = decode(memory, location - HALF_WORD, HALF_WORD);
  return before?.spelling.text === "LVI" && before.bits() === location + HALF_WORD;
}

function disassemble(memory: Memory, location: Location): Statement {
  const decoded = decode(memory, location, WORD) ?? decode(memory, location, HALF_WORD);
  if (!decoded) {
    const digits = readBits(memory, WORD, location, HALF_WORD).toString(8).padStart(11, "0");
    return { text: `DD(BU,32), (8)${digits}`, bits: HALF_WORD };
  }
  const { text, bits, operation } = decoded.spelling;
  const second = text === "SIC" ? decode(memory, location + HALF_WORD, HALF_WORD) : undefined;
  if (second && BRANCHES.includes(second.spelling.operation.class)) {
    const fields = [...fieldsOf(decoded), ...fieldsOf(second, HALF_WORD)];
    return { text: `${textOf(decoded)}; ${textOf(second)}`, bits: WORD, call: true, fields };
  }
  const call = BRANCHES.includes(operation.class) && isLinked(memory, location);
  return { text: textOf(decoded), bits, ...(call && { call }), fields: fieldsOf(decoded) };
}

/** A machine built on the 7030 passes `own`, which is asked first and answers for the instructions that it adds. */
export function createDisassembler(own?: (memory: Memory, location: Location) => Statement | undefined): Disassembler {
  return {
    alignment: HALF_WORD,
    disassemble: (memory, location) => own?.(memory, location) ?? disassemble(memory, location),
    source: (blocks, start) => {
      const statements = blocks.flatMap(({ location, lines }) => [`SLC, ${bitAddress(location)}`, ...lines]);
      statements.push(start === null ? "END" : `END, ${bitAddress(start)}`);
      return statements.map((statement) => `         ${statement}\n`).join("");
    },
  };
}

export const disassembler: Disassembler = createDisassembler();
