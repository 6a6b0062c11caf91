import type { Disassembler, Field, Location, Statement, StatementBlock, Storage } from "@bigiron/plugin";
import { BY_CODE, EXTENDED_MNEMONICS, type Form, INSTRUCTIONS, type Instruction } from "./instructions.js";
import { WORD_BITS } from "./state.js";

const ADDRESS = 0o77777;
const FLAG = 0o60;

/** Names for a code together with its whole address, such as CHS and RTBA 3. */
const NAMED: ReadonlyMap<string, readonly [mnemonic: string, unit: number]> = new Map([
  ...EXTENDED_MNEMONICS.flatMap(({ mnemonic, base, address, units }) => {
    const code = INSTRUCTIONS.find((each): boolean => each.mnemonic === base)?.code;
    const numbers = units === 0 ? [0] : Array.from({ length: units }, (_, at): number => at + 1);
    return numbers.map((unit) => [`${code} ${address + unit}`, [mnemonic, unit]] as const);
  }),
  ...INSTRUCTIONS.flatMap(({ mnemonic, code, address }) =>
    address === undefined ? [] : [[`${code} ${address}`, [mnemonic, 0]] as const],
  ),
]);

function field(name: string, from: number, bits: number): Field {
  return { name, from, bits };
}

const OPERATION = field("Operation", 0, 12);
const RIGHT_HALF = [field("Tag", 18, 3), field("Address", 21, 15)];
const FIELDS: Partial<Record<Form, readonly Field[]>> = {
  storage: [OPERATION, field("Flag", 12, 2), ...RIGHT_HALF],
  decrement: [field("Prefix", 0, 3), field("Decrement", 3, 15), ...RIGHT_HALF],
  variable: [OPERATION, field("Count", 12, 6), ...RIGHT_HALF],
  convert: [field("Operation", 0, 10), field("Count", 10, 8), ...RIGHT_HALF],
  mask: [OPERATION, field("Mask", 18, 18)],
};

/** The operation and variable field; null if they would lose some bits. */
function spell({ mnemonic, code, form }: Instruction, left: number, right: number): [string, string] | null {
  const [tag, address] = [right >> 15, right & ADDRESS];
  const between = left - (code << 6);
  const variable = (first: number, third: number = 0): string => [first, tag, third].join().replace(/(,0)+$/, "");
  if (form === "decrement") {
    const decrement = mnemonic === "TXI" && between > ADDRESS / 2 ? between - ADDRESS - 1 : between;
    return [mnemonic, `${address},${tag},${decrement}`];
  }
  if (form === "variable" || form === "convert") return [mnemonic, `${address},${tag},${between}`];
  if (form === "storage" && between === FLAG) return [`${mnemonic}*`, variable(address)];
  if (between !== 0) return null;
  if (form === "mask") return [mnemonic, right.toString(8)];
  const [name, first] = NAMED.get(`${code} ${address}`) ?? [mnemonic, address];
  return [name, first + tag === 0 && (form === "none" || name !== mnemonic) ? "" : variable(first)];
}

export const disassembler: Disassembler = {
  alignment: WORD_BITS,
  disassemble(memory: Pick<Storage, "words" | "read">, location: Location): Statement {
    const word = memory.read(Math.floor(location / WORD_BITS));
    const left = Number(word >> 18n);
    const instruction = BY_CODE[left >> 6];
    const parts = instruction && spell(instruction, left, Number(word & 0o777777n));
    if (!parts) return { text: `OCT ${word.toString(8).padStart(12, "0")}`, bits: WORD_BITS };
    return {
      text: parts.join(" ").trimEnd(),
      bits: WORD_BITS,
      fields: FIELDS[instruction.form] ?? [OPERATION, ...RIGHT_HALF],
      ...(instruction.use !== "other" && { operand: Number(word & BigInt(ADDRESS)) * WORD_BITS }),
      ...(instruction.mnemonic === "TSX" && { call: true }),
    };
  },
  source(blocks: readonly StatementBlock[], start: Location | null): string {
    const lines = blocks.flatMap(({ location, lines }) => [`ORG ${location / WORD_BITS}`, ...lines]);
    return [...lines, start === null ? "END" : `END ${start / WORD_BITS}`]
      .map((line): string => `       ${line.replace(/^(\S+) /, (_, name: string): string => name.padEnd(8))}\n`)
      .join("");
  },
};
