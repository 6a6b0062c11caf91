import { type Fragment, quote, Scanner } from "@bigiron/asm";
import {
  Action,
  ALL_TESTS,
  ERM,
  familyOf,
  ORDERS,
  type Order,
  type OrderCode,
  TESTS,
  type Test,
} from "../instructions.js";
import { A_NAMES, B_NAMES, octal } from "../word.js";

/** Field 1's code for a register: 0 to 7 for the A series, 40 to 47 for the B series. */
export function registerCode(name: string): number | undefined {
  if (A_NAMES.includes(name)) return A_NAMES.indexOf(name);
  const index = B_NAMES.indexOf(name === "PF1" ? "PF" : name);
  return index < 0 ? undefined : 0o40 + index;
}

/** Any field may be written in octal; digits that overflow to the left are dropped (AP1-AP2 Programming, I.1). */
function octalField(text: string, digits: number): number | undefined {
  return /^\+?[0-7]+$/.test(text) ? Number.parseInt(text.slice(-digits), 8) : undefined;
}

export function encodeSetU(field: Fragment): number {
  const { text } = field.withoutBlanks();
  if (text === "") return 0o01;
  const [, minus, bar, name = ""] = /^(-?)(\|?)(\w+)\2$/.exec(text) ?? [];
  const register = registerCode(name);
  if (register !== undefined) return register | (minus ? 0o10 : 0) | (bar ? 0o20 : 0);
  return octalField(text, 2) ?? field.fail(`SETU must be a register F, -F, |F| or -|F|, not ${quote(text)}`);
}

export function encodeAux(field: Fragment): number {
  const text = field.upper().withoutBlanks().text.replace("->", "→");
  const [, source, target = ""] = /^([URI])→(\w+)$/.exec(text) ?? [];
  const [, stepped = "", step] = /^(\w+)(\+1|\+X|-1)$/.exec(text) ?? [];
  const register = registerCode(target || stepped) ?? -1;
  if (register >= 0o40) {
    const action = source ? { U: 4, R: 5, I: 7 }[source] : { "+1": 2, "+X": 3, "-1": 6 }[step];
    return ((action ?? 0) << 3) | (register & 7);
  }
  if (register >= 0 && (source === "U" || source === "R")) return (source === "R" ? 0o10 : 0) | register;
  const forms = "U→F, R→F, I→Bi, Bi+1, Bi-1 or Bi+X";
  return octalField(text, 2) ?? field.fail(`AUX must be one of ${forms}, not ${quote(field.text)}`);
}

export interface Operation {
  readonly code: number;
  readonly immediate: boolean;
}

const BY_NAME: ReadonlyMap<string, Order> = new Map(ORDERS.map((order: Order) => [order.mnemonic, order]));

export function isMnemonic(name: string): boolean {
  return BY_NAME.has(name) || name === "ERM";
}

/** IF(CCC)TTT: up to three tests, joined by + for "any" or × for "all". */
function conditional(scanner: Scanner): Operation {
  let code = 0;
  let joint: number | undefined;
  const named: [Test, Fragment][] = [];
  for (;;) {
    const name = scanner.take(/^[A-Z]{2}[A-Z0-9]/) ?? scanner.expected("a test, such as ZER");
    const test = TESTS.find((each: Test): boolean => each.mnemonic === name.text);
    if (!test) return name.fail(`there is no test ${quote(name.text)}`);
    const shared = [0o700, 0o70, 0o7].some(
      (triad: number): boolean => (code & triad) !== 0 && (test.code & triad) !== 0,
    );
    if (shared) name.fail(`${name.text} needs a digit of the order that an earlier test has taken`);
    code |= test.code;
    named.push([test, name]);
    const sign = scanner.take(/^[+×X*&]/);
    if (!sign) break;
    const asked = sign.text === "+" ? 0 : ALL_TESTS;
    if (joint !== undefined && joint !== asked) sign.fail("one order cannot join tests with both + and ×");
    joint = asked;
  }
  for (const [test, name] of named) {
    const compound = (test.code & 0o700) !== 0 && (test.code & 0o70) !== 0;
    if (compound && joint !== undefined && joint !== (test.code & ALL_TESTS)) {
      name.fail(`${name.text} can be joined to another test only by ${joint ? "+" : "×"}`);
    }
  }
  if (!scanner.take(")")) scanner.expected('+, × or ")"');
  const name = scanner.take(/^(?:HTR|TRA|SKP|JMP)/) ?? scanner.expected("HTR, TRA, SKP or JMP");
  if (!scanner.done) scanner.expected("the end of the operation");
  const order = BY_NAME.get(name.text);
  const sensing = (code & 0o30) === 0o30;
  return { code: code | (joint ?? 0) | (order?.ap1 ?? 0), immediate: sensing || (order?.immediate ?? false) };
}

/** Whether AP1 lets `next` follow `code` after a comma: parts of a word to bring, and then one tag order. */
function joins(code: number, next: number): boolean {
  if (code >> 12 !== 2 || next >> 12 !== 2) return false;
  const replaces = (each: number): boolean => (each & 0o77) === 1;
  if (code & 0o70) return (next & 0o70) === 0;
  return (next & 0o70) !== 0 || !(replaces(code) || replaces(next));
}

/** `defined` gives the value of a symbol that EQU has made an operation. */
export function encodeOperation(
  field: Fragment,
  orderCode: OrderCode,
  defined: (name: string) => number | undefined,
): Operation {
  const text = field.withoutBlanks();
  const raw = octalField(text.text, 5);
  if (raw !== undefined) return { code: raw, immediate: false };
  const scanner = new Scanner(text);
  if (scanner.take("IF(")) return conditional(scanner);

  const ap1 = orderCode === "ap1";
  const minus = scanner.take("-");
  const part = (): Operation => {
    const name = scanner.take(/^[A-Z][A-Z0-9]*/) ?? scanner.expected("an operation");
    if (name.text === "ERM") name.fail("ERM follows TSR, SBi, SPF, ACC, ABi or APF and a comma, in AP1's order code");
    const order = BY_NAME.get(name.text);
    const code = order ? order[orderCode] : defined(name.text);
    if (code === null) return name.fail(`the 1958 order code has no ${name.text}`);
    if (code === undefined) return name.fail(`there is no operation ${quote(name.text)}`);
    return { code, immediate: order?.immediate ?? false };
  };
  let { code, immediate } = part();
  const plain = code;
  const action = familyOf(plain, orderCode)?.action;
  const takesOptions = !ap1 || [1, 2, 5].includes(plain >> 12) || action === Action.read;
  while (!scanner.done) {
    const at = scanner.rest;
    if (ap1 && (action === Action.setB || action === Action.addB) && scanner.take(",ERM")) {
      code |= ERM;
    } else if (scanner.take(",")) {
      const next = part();
      if (!ap1 || !joins(code, next.code)) at.fail("a comma joins only bring orders, and one order that sets the tag");
      code |= next.code;
      immediate ||= next.immediate;
    } else {
      const option = scanner.take(/^(?:→|->|\+[0-7]{1,4})/) ?? scanner.expected("→, + and octal digits, or a comma");
      const store = !option.text.startsWith("+");
      if (store && !ap1) at.fail("in the 1958 order code an operation cannot store its result; use STO");
      if (!takesOptions) at.fail(`only classes 1, 2 and 5 and the read orders can take ${quote(option.text)}`);
      code |= store ? 1 : Number.parseInt(option.text, 8);
    }
  }
  if (minus && plain >> 12 !== 5) minus.fail("only a class 5 order can be inverted by a minus sign");
  if (minus) code ^= ap1 ? 0o00004 : 0o04000;
  if (familyOf(code, orderCode)?.action !== action) field.fail(`this makes ${octal(code)}, which is no such order`);
  return { code, immediate };
}
