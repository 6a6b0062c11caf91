import { type Operation, type OperationClass, operations } from "../instructions.js";
import { namedIndicators } from "./system-symbols.js";

/** One way to write an operation, with the modifier bits that the spelling sets. */
export interface Spelling {
  readonly text: string;
  readonly operation: Operation;
  readonly bits: 32 | 64;
  /** The instruction with every operand zero. */
  readonly fixed: bigint;
  /** Its address is the operand, or for a transmit its J field is the count. */
  readonly immediate: boolean;
  /** A CTL whose order is part of the mnemonic. */
  readonly isOrder: boolean;
}

type Bits = readonly [from: number, bits: number, value: number | boolean];
type Variant = readonly [texts: string | readonly string[], modifiers: readonly Bits[], immediate?: boolean];

const FULL_WORD: Bits = [24, 4, 0b1000];
const IMMEDIATE: Bits = [32, 3, 0b100];
const FLAG = [false, true] as const;

/** The bits that tell a class, and where its operation code goes (Reference Manual, pp. 168-169). */
const layouts: Readonly<Record<OperationClass, { bits: 32 | 64; marks: Bits[]; code?: readonly [number, number] }>> = {
  integer: { bits: 64, marks: [FULL_WORD, [59, 1, 1]], code: [54, 5] },
  convert: { bits: 64, marks: [FULL_WORD, [59, 1, 1]], code: [54, 5] },
  connective: { bits: 64, marks: [FULL_WORD, [57, 3, 0b111]], code: [55, 2] },
  floating: { bits: 32, marks: [[26, 2, 0b10]], code: [21, 5] },
  directIndex: { bits: 32, marks: [[27, 1, 1]], code: [23, 4] },
  immediateIndex: { bits: 32, marks: [[23, 5, 0b10000]], code: [28, 4] },
  branch: { bits: 32, marks: [], code: [19, 3] },
  miscellaneous: { bits: 32, marks: [[22, 6, 0b100000]], code: [19, 3] },
  indicatorBranch: { bits: 32, marks: [[25, 4, 0b1000]] },
  countBranch: { bits: 32, marks: [[25, 4, 0b1001]], code: [29, 1] },
  bitBranch: { bits: 64, marks: [FULL_WORD, [51, 9, 0b111000000]] },
  storeCounter: { bits: 32, marks: [FULL_WORD] },
  transmit: { bits: 64, marks: [FULL_WORD, [58, 2, 0b10]], code: [57, 1] },
  inputOutput: { bits: 64, marks: [FULL_WORD, [55, 5, 0b10000]], code: [51, 4] },
};

/** Orders for CTL (Reference Manual, pp. 132-150), under STRAP's names (STRAP-1 manual, appendix B). */
const orders: Readonly<Record<string, number>> = {
  RLF: 0o016,
  TILF: 0o016,
  RLN: 0o017,
  HD: 0o036,
  LD: 0o037,
  CRDRUN: 0o056,
  ERG: 0o056,
  ECC: 0o057,
  ODDECC: 0o057,
  SP: 0o076,
  SPFL: 0o077,
  KLN: 0o116,
  WEF: 0o117,
  REW: 0o136,
  UNLOAD: 0o137,
  EVEN: 0o156,
  NOECC: 0o156,
  ODDNEC: 0o157,
  BS: 0o176,
  BSFL: 0o177,
  GONG: 0o177,
};

/** The sign and immediate modifiers are spelled as the STRAP-1 manual's appendix A has them. */
function signed(mnemonic: string, negative: boolean, suffix: string): string[] {
  const n = negative ? "N" : "";
  if (mnemonic === "*+") return [`*${n}${suffix}+`];
  if (mnemonic === "E+I") return [`E${negative ? "-" : "+"}${suffix}I`];
  if (mnemonic === "SRT") return [`S${n}RT${suffix}`];
  if (mnemonic.includes("+")) return [(negative ? mnemonic.replace("+", "-") : mnemonic) + suffix];
  const shift = mnemonic === "SHF" && suffix === "A" ? [negative ? "SHFR" : "SHFL"] : [];
  return [...shift, mnemonic + n + suffix];
}

function fieldVariants(mnemonic: string): Variant[] {
  const fetches = !/^(M\+|ST|SRD|CV|DCV)/.test(mnemonic);
  return FLAG.flatMap((negative): Variant[] => {
    const direct: Variant = [signed(mnemonic, negative, ""), [[52, 1, negative]]];
    return fetches ? [direct, [signed(mnemonic, negative, "I"), [[52, 1, negative], IMMEDIATE], true]] : [direct];
  });
}

function connectiveVariants(mnemonic: string): Variant[] {
  return Array.from({ length: 16 }, (_, table): Variant[] => {
    const digits = table.toString(2).padStart(4, "0");
    const name = mnemonic + digits;
    const alias = name === "C0011" ? ["LF"] : name === "CM0101" ? ["SF"] : [];
    const direct: Variant = [[...alias, name], [[51, 4, table]]];
    const immediate = [...alias.map((text) => `${text}I`), `${mnemonic}I${digits}`, `${name}I`];
    return mnemonic === "CM" ? [direct] : [direct, [immediate, [[51, 4, table], IMMEDIATE], true]];
  }).flat();
}

function pairs(make: (first: boolean, second: boolean) => Variant[]): Variant[] {
  return FLAG.flatMap((first) => FLAG.flatMap((second) => make(first, second)));
}

function variants({ mnemonic, class: operationClass }: Operation): Variant[] {
  const letter = (present: boolean, text: string): string => (present ? text : "");
  switch (operationClass) {
    case "integer":
    case "convert":
      return fieldVariants(mnemonic);
    case "connective":
      return connectiveVariants(mnemonic);
    case "floating":
      return pairs((absolute, negative) => [
        [signed(mnemonic, negative, letter(absolute, "A")), [[19, 2, 2 * +absolute + +negative]]],
      ]);
    case "indicatorBranch": {
      const numbered = Array.from({ length: 64 }, (_, bit) => [String(bit), bit] as const);
      return [...namedIndicators, ...numbered].flatMap(([name, bit]) =>
        pairs((off, clear) => [
          [
            `B${letter(off, "Z")}${name}${letter(clear, "Z")}`,
            [
              [19, 6, bit],
              [29, 2, 2 * +clear + +!off],
            ],
          ],
        ]),
      );
    }
    case "countBranch":
      return ["", "H", "+", "-"].flatMap((advance, code): Variant[] => [
        [mnemonic + advance, [[23, 2, code]]],
        [
          [`${mnemonic}Z${advance}`, `CBZ${mnemonic.slice(2)}${advance}`],
          [
            [23, 2, code],
            [30, 1, 1],
          ],
        ],
      ]);
    case "bitBranch":
      return ["", "Z", "N", "1"].flatMap((change, code) =>
        FLAG.map((on): Variant => [`${on ? "BB" : "BZB"}${change}`, [[60, 3, 2 * code + +on]]]),
      );
    case "transmit":
      return pairs((backward, immediate) => [
        [mnemonic + letter(backward, "B") + letter(immediate, "I"), [[55, 2, 2 * +backward + +immediate]], immediate],
      ]);
    case "inputOutput": {
      const names = mnemonic === "LOC" ? ["LOC", "SU"] : [mnemonic];
      const suppressed: Variant = [names.map((name) => `${name}SEOP`), [[52, 1, 1]]];
      const named = Object.entries(orders).map(([name, code]): Variant => [name, [[42, 8, code]]]);
      return [[names, []], ...(mnemonic === "CCW" ? [] : [suppressed]), ...(mnemonic === "CTL" ? named : [])];
    }
    default:
      return [[mnemonic, []]];
  }
}

function spell(operation: Operation): Spelling[] {
  const { bits, marks, code } = layouts[operation.class];
  const common: Bits[] = code ? [...marks, [...code, operation.code]] : marks;
  return variants(operation).flatMap(([texts, modifiers, immediate = false]) => {
    const fixed = [...common, ...modifiers].reduce(
      (word, [from, width, value]) => word | (BigInt(value) << BigInt(bits - from - width)),
      0n,
    );
    return [...new Set([texts].flat())].map((text) => {
      return { text, operation, bits, fixed, immediate, isOrder: Object.hasOwn(orders, text) };
    });
  });
}

/** Every mnemonic. Some stand for both a variable-field and a floating-point operation; the usual synonym is first. */
export const spellings: readonly Spelling[] = operations.flatMap(spell);

/** The secondary operations of progressive indexing, by their P field. */
export const progressiveNames: readonly string[] = ["", "V+I", "V+IC", "V+ICR", "", "V-I", "V-IC", "V-ICR"];
