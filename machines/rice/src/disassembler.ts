import type { Configuration, Disassembler, Location, Statement, Storage } from "@bigiron/plugin";
import {
  Action,
  ALL_TESTS,
  ERM,
  type Family,
  familyOf,
  type Order,
  type OrderCode,
  orderCodeOf,
  TESTS,
  type Test,
} from "./instructions.js";
import { INSTRUCTION_FIELDS } from "./manifest.js";
import {
  A_NAMES,
  ADDRESS,
  B_NAMES,
  groupedOctal,
  HALF,
  IMMEDIATE,
  INDIRECT,
  INFLECTION_SHIFT,
  MODIFIER_SHIFT,
  octal,
  WORD_BITS,
} from "./word.js";

/** An operation's text, and whether that text makes the assembler set the immediate bit. */
interface Spelling {
  readonly text: string;
  readonly immediate: boolean;
}

function inflected(text: string, option: number): string {
  return `${option & 1 ? "-" : ""}${option & 2 ? `|${text}|` : text}`;
}

function conditional(code: number, { orders }: Family): Spelling[] {
  const { mnemonic, immediate } = orders[(code >> 9) & 3];
  const name = (bits: number): string | undefined => TESTS.find((test: Test): boolean => test.code === bits)?.mnemonic;
  const compound = code & 0o700 && code & 0o70 ? name(code & 0o4770) : undefined;
  const parts = (compound ? [0o7] : [0o700, 0o70, 0o7]).filter((triad: number): boolean => (code & triad) !== 0);
  const tests = [...(compound ? [compound] : []), ...parts.map((triad: number) => name(code & triad))];
  // Op2 = 4 has no name, and "all" cannot be said of fewer than two tests.
  if (tests.includes(undefined) || (code & ALL_TESTS && !compound && tests.length < 2)) return [];
  const text = tests.length > 0 ? `IF(${tests.join(code & ALL_TESTS ? "×" : "+")})${mnemonic}` : mnemonic;
  return [{ text, immediate: immediate || (code & 0o30) === 0o30 }];
}

/** What must follow a mnemonic whose code lacks these bits; null if nothing can. */
function suffix(extra: number, { action, orders }: Family, orderCode: OrderCode, code: number): string | null {
  if (extra === 0) return "";
  if (orderCode === "1958") return `+${extra.toString(8)}`;
  if (action === Action.setB || action === Action.addB) return extra === ERM ? ",ERM" : null;
  if (code >> 12 === 4 || (code >> 12 === 6 && action !== Action.read)) return null;
  const whole = action === Action.bring && extra & 0o70 && (extra & 0o70) === (code & 0o70);
  const tag = whole ? orders.findLast((order: Order): boolean => order.ap1 === (0o20000 | (extra & 0o70))) : undefined;
  const rest = tag ? extra & ~0o70 : extra;
  return (tag ? `,${tag.mnemonic}` : "") + (rest === 0 ? "" : rest === 1 ? "→" : `+${rest.toString(8)}`);
}

/** Every way to write a code with a mnemonic, the plainest first. */
function spellings(code: number, family: Family, orderCode: OrderCode): Spelling[] {
  if (family.action === Action.control) return conditional(code, family);
  const inversion = family.action !== Action.logic ? 0 : orderCode === "ap1" ? 0o00004 : 0o04000;
  const found = family.orders.flatMap(({ mnemonic, immediate, [orderCode]: base }: Order) => {
    if (base === null) return [];
    const extra = (code ^ base) & ~inversion;
    const tail = (extra & base) === 0 ? suffix(extra, family, orderCode, code) : null;
    const text = `${(code ^ base) & inversion ? "-" : ""}${mnemonic}${tail}`;
    return tail === null ? [] : [{ text, immediate, extra: family.action === Action.bring ? extra & ~0o70 : extra }];
  });
  return found.sort((a, b): number => a.extra - b.extra || a.text.length - b.text.length);
}

function field4(right: number, marked: boolean, ap2: boolean): string {
  const m = right & ADDRESS;
  const registers = B_NAMES.filter(
    (_: string, index: number): boolean => (right >> (MODIFIER_SHIFT + index)) % 2 === 1,
  );
  const number = (value: number): string => `${ap2 ? "+" : ""}${value.toString(8)}`;
  let text = [number(m), ...registers].join("+");
  if (registers.length === 0 && m < 8 && (m === 0 || !(right & IMMEDIATE) || right & INDIRECT)) text = A_NAMES[m];
  else if (registers.length > 0 && m === 0) text = registers.join("+");
  else if (registers.length > 0 && m >= 0o70000 && m < ADDRESS) text = `${registers.join("+")}-${number(ADDRESS - m)}`;
  const marks = (marked ? (ap2 ? "#" : "a") : "") + (right & INDIRECT ? "*" : "");
  return inflected(marks + text, (right >> INFLECTION_SHIFT) & 3);
}

function field3(field: number): string {
  const [a, b] = [A_NAMES[field & 7], B_NAMES[field & 7]];
  const forms = [`U→${a}`, `R→${a}`, `${b}+1`, `${b}+X`, `U→${b}`, `R→${b}`, `${b}-1`, `I→${b}`];
  return field === 0 ? "" : `, ${forms[field >> 3]}`;
}

function disassemble(memory: Pick<Storage, "read">, location: Location, configuration: Configuration): Statement {
  const word = memory.read(Math.floor(location / WORD_BITS));
  const [left, right] = [Number(word >> 27n), Number(word & BigInt(HALF))];
  const [first, code] = [left >> 21, (left >> 6) & 0o77777];
  const orderCode = orderCodeOf(configuration);
  const family = familyOf(code, orderCode);
  if (!family || word === 0n) return { text: `OCT ${groupedOctal(word)}`, bits: WORD_BITS };
  const immediate = (right & IMMEDIATE) !== 0;
  const fits = (spelling: Spelling): boolean => immediate || !spelling.immediate;
  const operation = spellings(code, family, orderCode).find(fits) ?? { text: octal(code), immediate: false };
  const setU = first === 1 ? "" : `${inflected((first & 0o40 ? B_NAMES : A_NAMES)[first & 7], (first >> 3) & 3)} `;
  const address = field4(right, immediate && !operation.immediate, configuration.notation === "ap2");
  const text = `${setU}${operation.text} ${address}${field3(left & 0o77)}`;
  return { text, bits: WORD_BITS, call: operation.text.startsWith("TSR"), fields: INSTRUCTION_FIELDS };
}

/** Sets a statement's fields at AP1's tab stops. */
function tabbed(text: string): string {
  const [first, second, ...others] = text.split(" ");
  const hasSetU = /^-?\|?(?:[ZURS]|T[4-7]|CC|B[1-6]|PF)\|?$/.test(first);
  return hasSetU ? `\t${first}\t${second}\t${others.join(" ")}` : `\t\t${first}\t${[second, ...others].join(" ")}`;
}

export const disassembler: Disassembler = {
  alignment: WORD_BITS,
  disassemble,
  source(blocks: readonly { location: Location; lines: readonly string[] }[], start: Location | null): string {
    // A plus sign makes a number octal in either notation. ORG cannot name location 0, but a numeric LOCN can.
    const address = (location: Location): string => octal(Math.floor(location / WORD_BITS));
    const lines = blocks.flatMap(({ location, lines: statements }): string[] =>
      statements.map((text: string, index: number): string => (index === 0 ? address(location) : "") + tabbed(text)),
    );
    const origin = address(blocks[0]?.location || WORD_BITS);
    return [`\t\tORG\t+${origin}`, ...lines, `\t\tEND${start === null ? "" : `\t+${address(start)}`}\n`].join("\n");
  },
};
