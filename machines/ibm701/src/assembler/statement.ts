import { type Fragment, quote, type SourceLine, withoutComment } from "@bigiron/asm";
import { codes } from "../instructions.js";
import { DATA_DIRECTIVES } from "./data.js";

export const DIRECTIVES: readonly string[] = [
  ...["ORG", "EQU", "EVEN", "HALVES", "WORDS", "PATCH", "SCOPE", "INCLUDE", "END"],
  ...Object.keys(DATA_DIRECTIVES),
];

export interface Statement {
  readonly label?: Fragment;
  readonly sign?: "+" | "-";
  /** A directive, a mnemonic without its blank, an operation code in parentheses, or empty. */
  readonly name: string;
  readonly operation: Fragment;
  readonly operand: Fragment;
}

function isOperation(name: string): boolean {
  return Object.hasOwn(codes, name) || DIRECTIVES.includes(name) || /^\(\d+\)$/.test(name);
}

/** Undefined if the text does not begin with an operation. */
function parseOperation(whole: Fragment): Statement | undefined {
  const text = whole.trim();
  const sign = (["+", "-"] as const).find((mark) => text.text.startsWith(mark));
  const [operation, rest] = text.slice(sign ? 1 : 0).firstWord();
  const [second, tail] = rest.firstWord();
  const short = operation.upper().text;
  const long = short + second.upper().text;
  // STORE A and TR 0 are whole orders by themselves, and STORE A + 1 has an expression for its address.
  const addressFollows = tail.text !== "" && !/^(?:[-+]\s|\/|\*\s*[\w.(])/.test(tail.text);
  if (second.text && Object.hasOwn(codes, long) && (addressFollows || !isOperation(short))) {
    return { sign, name: long, operation, operand: tail };
  }
  return isOperation(short) || text.text === "" ? { sign, name: short, operation, operand: rest } : undefined;
}

function unknown(text: Fragment): never {
  const [word] = text.firstWord();
  return word.fail(`there is no operation ${quote(word.text)}`);
}

/** A label ends in a colon, or begins in column 1 and is no operation. */
export function parseStatement(content: SourceLine["content"]): Statement {
  const text = withoutComment(content);
  const colon = /^[^:"]*:/.exec(text.text)?.[0].length;
  const unlabelled = colon ? undefined : parseOperation(text);
  if (unlabelled) return unlabelled;
  if (!colon && /^[\s+-]/.test(text.text)) unknown(text);
  const [label, rest] = colon ? [text.slice(0, colon - 1).trim(), text.slice(colon)] : text.firstWord();
  if (!/^[A-Za-z_.][\w.]*$/.test(label.text)) {
    label.fail(`${quote(label.text)} cannot be a label: use letters, digits, points and _, with no digit first`);
  }
  const statement = parseOperation(rest);
  if (statement) return { ...statement, label };
  return colon
    ? unknown(rest)
    : label.fail(`neither ${quote(label.text)} nor ${quote(rest.firstWord()[0].text)} is an operation`);
}
