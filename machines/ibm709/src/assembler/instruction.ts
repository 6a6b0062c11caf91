// One word from an operation and its address, tag and decrement.
import { type Diagnostics, type ExpressionScope, type Fragment, inRange } from "@bigiron/asm";
import { magnitude } from "@bigiron/word";
import { arithmetic, boolean } from "./expression.js";
import { OPERATIONS, type Operation } from "./operations.js";

export const ADDRESS = 0o77777n;

export interface InstructionScope extends ExpressionScope {
  /** The address of a literal. */
  literal(text: Fragment): bigint;
}

/** The largest third subfield that stays clear of the operation code. */
function largestDecrement({ form }: Operation): bigint {
  if (form === "decrement" || form === "command" || form === "prefix") return ADDRESS;
  return form === "convert" ? 0o377n : 0o77n;
}

export function instructionWord(
  name: Fragment,
  operation: Operation,
  fields: readonly Fragment[],
  scope: InstructionScope,
  diagnostics: Diagnostics,
): bigint {
  const [address, tag, decrement, extra] = fields;
  const fifteenBits = (text: Fragment): bigint => {
    const value = arithmetic(text, scope);
    if (magnitude(value) > ADDRESS + 1n) diagnostics.warning(text.place(), `${value} is cut to 15 bits`);
    return value & ADDRESS;
  };
  const attempt = (text: Fragment | undefined, work: (text: Fragment) => bigint): bigint =>
    (text && diagnostics.attempt((): bigint => work(text))) ?? 0n;

  let { word } = operation;
  if (extra?.text) extra.fail("an instruction has at most an address, a tag and a decrement");
  if (!OPERATIONS.has(name.text)) word |= operation.flag || name.fail(`${name.text.slice(0, -1)} has no indirect form`);
  word |= attempt(address, (text): bigint => {
    // With a tag after it, 9AP reads a mask as a decimal address.
    if (operation.form === "mask" && !tag) return boolean(text, scope);
    const value = text.text.startsWith("=") ? scope.literal(text) : fifteenBits(text);
    const own = word & ADDRESS;
    if (own !== 0n && value > (operation.units ?? 0) && !tag) {
      diagnostics.warning(
        text.place(),
        `${name.text} has no number ${value}; it is ORed into the address all the same`,
      );
    }
    return value;
  });
  word |= attempt(tag, (text): bigint => inRange(arithmetic(text, scope), 0, 7, text, "the tag") << 15n);
  word |= attempt(decrement, (text): bigint => {
    const value = fifteenBits(text);
    if (value > largestDecrement(operation)) {
      diagnostics.warning(text.place(), `this runs into the operation code of ${name.text}`);
    }
    return value << 18n;
  });
  return word;
}
