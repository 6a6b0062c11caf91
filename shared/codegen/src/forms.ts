import type { Expression, Place } from "@bigiron/plugin";
import type { Storage } from "./storage.js";
import { binary, integer } from "./tree.js";

export interface Term {
  readonly key: string;
  readonly variable: Place;
  readonly times: number;
}

/** What an index register holds: a sum of multiples of unsubscripted integers. */
export interface Form {
  /** The same for equal forms. */
  readonly key: string;
  readonly terms: readonly Term[];
  readonly constant: number;
}

/** A subscript as a form, and a constant that goes into the address instead; null if it is not linear. */
export function splitIndex(index: Expression, storage: Storage): { form: Form; offset: number } | null {
  const sums = new Map<string, Term>();
  let sum = 0;
  const gather = (node: Expression, times: number): boolean => {
    if (node.kind === "constant") sum += times * node.value;
    else if (node.kind === "place") {
      if (node.index) return false;
      const key = storage.key(node);
      sums.set(key, { key, variable: node, times: times + (sums.get(key)?.times ?? 0) });
    } else if (node.kind === "unary") return node.operator === "negate" && gather(node.operand, -times);
    else if (node.operator === "multiply") {
      if (node.left.kind === "constant") return gather(node.right, times * node.left.value);
      return node.right.kind === "constant" && gather(node.left, times * node.right.value);
    } else if (node.operator === "add") return gather(node.left, times) && gather(node.right, times);
    else return node.operator === "subtract" && gather(node.left, times) && gather(node.right, -times);
    return true;
  };
  if (!gather(index, 1)) return null;
  const terms = [...sums.values()].filter((term) => term.times !== 0).sort((a, b) => (a.key < b.key ? -1 : 1));
  // Taking out a positive constant could leave the register negative.
  const constant = Math.max(sum, 0);
  const key = [...terms.map((term) => `${term.times}*${term.key}`), constant].join("+");
  return { form: { key, terms, constant }, offset: sum - constant };
}

/** The form's value, with `replacement` in place of the variable whose key is `replaced`. */
export function formValue(form: Form, replaced?: string, replacement?: Expression): Expression {
  let constant = form.constant;
  let value = integer(0);
  // Products go first, so that the plain terms are added with no working storage.
  for (const { key, variable, times } of form.terms.toSorted((a, b) => Math.abs(b.times) - Math.abs(a.times))) {
    const factor = key === replaced && replacement ? replacement : variable;
    if (factor.kind === "constant") constant += times * factor.value;
    else value = binary(times < 0 ? "subtract" : "add", value, binary("multiply", factor, integer(Math.abs(times))));
  }
  return binary("add", value, integer(constant));
}
