import { Fragment, quote, type SourceLine, withoutComment } from "@bigiron/asm";
import { ORDERS, type Order } from "../instructions.js";

export interface Statement {
  readonly label?: Fragment;
  /** In capitals, with -> for the arrow and without the tag; empty on a line that has none. */
  readonly operation: Fragment;
  /** It carries a red breakpoint tag. */
  readonly tagged: boolean;
  readonly rest: Fragment;
  readonly operands: readonly Fragment[];
}

/** An order, or with `either` a left-hand order that becomes its right-hand twin when its address is a right half. */
export interface Operation {
  readonly order: Order;
  readonly either: boolean;
}

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  ORDERS.flatMap((order: Order): [string, Operation][] => {
    const name = order.mnemonic.toUpperCase();
    const sided = (order.operand === "transfer" || order.operand === "substitute") && name[1] === "L";
    const plain: [string, Operation] = [name, { order, either: false }];
    return sided ? [plain, [name.replace("L", ""), { order, either: true }]] : [plain];
  }),
);

const NAME = /^[A-Z_][A-Z0-9_.]*$/;

/** Splits `label: operation operands ; comment`. */
export function parseStatement(line: SourceLine): Statement {
  const text = (line.includes ? line.content.slice(0, 0) : withoutComment(line.content)).upper();
  const colon = text.before('"').text.indexOf(":");
  const label = colon < 0 ? undefined : text.slice(0, colon).trim();
  if (label && !NAME.test(label.text)) {
    label.fail(`${quote(label.text)} cannot be a label: use a letter, then letters, digits, points and underscores`);
  }
  const [word, rest] = text.slice(colon + 1).firstWord();
  const tagged = word.text.startsWith("!");
  const spelling = word.text
    .slice(tagged ? 1 : 0)
    .replace("→", "->")
    .replace("×", "X");
  if (tagged && !OPERATIONS.has(spelling)) word.fail("a breakpoint tag must be joined to the front of an order");
  return { label, operation: Fragment.at(spelling, word.place()), tagged, rest, operands: rest.split() };
}
