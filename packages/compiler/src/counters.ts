// Programs count in reals, as in X=X+.25 and IF (X-3.), relying on such numbers being exact. With a decimal exponent
// and a binary fraction they are not. Where a tested value can only be a multiple of some power of two, the test is
// moved by half of that, which changes nothing in exact arithmetic and makes it safe from rounding.
import {
  actionsIn,
  binary,
  constant,
  INTEGER_LIMIT,
  replaceActions,
  rewriteAction,
  temporary,
  typeOf,
} from "@bigiron/codegen/internal";
import type { Action, Expression, Module, Variable } from "@bigiron/plugin";

const MOST_PLACES = 8;
/** With more, the nudge would be lost in Dual's own rounding. */
const MOST_NUDGED_PLACES = 4;
const MOST_PASSES = 40;

type Places = Map<Variable, number>;

/** How many binary places a value can have; Infinity if it is too many or unknown. */
function placesOf(value: Expression, known: Places): number {
  if (typeOf(value) === "integer") return 0;
  let places = Infinity;
  if (value.kind === "constant") {
    for (places = 0; places <= MOST_PLACES && !Number.isInteger(value.value * 2 ** places); ) places++;
  } else if (value.kind === "place") places = value.variable.overlay ? Infinity : (known.get(value.variable) ?? 0);
  else if (value.kind === "unary") {
    if (value.operator === "float" || value.operator === "truncate") places = 0;
    else if (value.operator === "negate" || value.operator === "abs") places = placesOf(value.operand, known);
  } else {
    const [left, right] = [placesOf(value.left, known), placesOf(value.right, known)];
    if (value.operator === "add" || value.operator === "subtract") places = Math.max(left, right);
    else if (value.operator === "multiply") places = left + right;
  }
  return places > MOST_PLACES ? Infinity : places;
}

/** Null if the answer does not settle quickly. */
function survey({ routines }: Module): Places | null {
  const known: Places = new Map();
  const parameters = new Map(routines.map(({ name, parameters }) => [name, parameters]));
  const actions = routines.flatMap(({ body }) => actionsIn(body));
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let settled = true;
    const raise = (variable: Variable, places: number): void => {
      if (places <= (known.get(variable) ?? 0)) return;
      known.set(variable, places);
      settled = false;
    };
    for (const action of actions) {
      if (action.kind === "assign") raise(action.target.variable, placesOf(action.value, known));
      if (action.kind === "host" && action.target) raise(action.target.variable, Infinity);
      if (action.kind !== "call") continue;
      for (const [at, parameter] of parameters.get(action.routine)?.entries() ?? []) {
        const argument = action.arguments[at];
        raise(parameter, placesOf(argument, known));
        if (argument.kind === "place") raise(argument.variable, known.get(parameter) ?? 0);
      }
    }
    if (settled) return known;
  }
  return null;
}

function shifted(value: Expression, by: number): Expression {
  if (value.kind === "binary" && value.operator === "subtract" && value.right.kind === "constant") {
    return binary("subtract", value.left, constant("real", value.right.value - by));
  }
  return binary("add", value, constant("real", by));
}

/** A whole part is taken from a little further out, by too little to reach the next value that is possible. */
function nudged(node: Expression, known: Places): Expression {
  if (node.kind !== "unary" || node.operator !== "fix") return node;
  const places = placesOf(node.operand, known);
  if (places > MOST_NUDGED_PLACES) return node;
  const factor = 1 + 2 ** -(places + 1) / INTEGER_LIMIT;
  return { ...node, operand: binary("multiply", node.operand, constant("real", factor)) };
}

export function steadyCounters(module: Module): Module {
  const known = survey(module);
  let labels = 0;
  const steady = (written: Action): Action[] => {
    const action = known ? rewriteAction(written, (node) => nudged(node, known)) : written;
    if (!known || action.kind !== "branch" || typeOf(action.value) === "integer") return [action];
    const { value, negative, zero, positive, line } = action;
    const half = 2 ** -(placesOf(value, known) + 1);
    if (half === 0 || action.bySign) return [action];
    if (zero === positive) return [{ ...action, value: shifted(value, half) }];
    if (zero === negative) return [{ ...action, value: shifted(value, -half) }];
    const [target, label] = [temporary("real"), `(counter ${++labels})`];
    return [
      { kind: "assign", target, value: shifted(value, half), line },
      { kind: "branch", value: target, negative: negative ?? label, line },
      { kind: "branch", value: shifted(target, -2 * half), negative: zero, zero, positive, line },
      { kind: "label", label, line },
    ];
  };
  return { ...module, routines: module.routines.map((each) => ({ ...each, body: replaceActions(each.body, steady) })) };
}
