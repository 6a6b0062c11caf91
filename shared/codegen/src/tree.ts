// Building and walking the intermediate form.
import type {
  Action,
  BinaryOperator,
  Expression,
  Place,
  Routine,
  UnaryOperator,
  ValueType,
  Variable,
} from "@bigiron/plugin";

export type ActionOf<Kind extends Action["kind"]> = Extract<Action, { kind: Kind }>;

/** Stored integers are smaller than this in magnitude. */
export const INTEGER_LIMIT = 2 ** 17;

export function constant(type: ValueType, value: number): Expression {
  return { kind: "constant", type, value: value === 0 ? 0 : value };
}

export function integer(value: number): Expression {
  return constant("integer", value);
}

export function place(variable: Variable, offset: number = 0, index?: Expression): Place {
  return index ? { kind: "place", variable, offset, index } : { kind: "place", variable, offset };
}

export function temporary(type: ValueType): Place {
  return place({ name: "T", type, temporary: true });
}

export function typeOf(expression: Expression): ValueType {
  switch (expression.kind) {
    case "constant":
      return expression.type;
    case "place":
      return expression.variable.type;
    case "binary":
      return typeOf(expression.left);
    case "unary":
      if (expression.operator === "negate" || expression.operator === "abs") return typeOf(expression.operand);
      return expression.operator === "fix" ? "integer" : "real";
  }
}

export function constantOf(expression: Expression): number | undefined {
  return expression.kind === "constant" ? expression.value : undefined;
}

export function unary(operator: UnaryOperator, operand: Expression): Expression {
  if (operand.kind === "constant" && operator === "negate") return constant(operand.type, -operand.value);
  if (operand.kind === "constant" && operator === "float") return constant("real", operand.value);
  return { kind: "unary", operator, operand };
}

/** Integer constants and identities are folded. Real arithmetic is always left to the machine. */
export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  const [a, b] = [left, right].map((side) => (side.kind === "constant" && side.type === "integer" ? side.value : NaN));
  const folded = operator === "add" ? a + b : operator === "subtract" ? a - b : operator === "multiply" ? a * b : NaN;
  if (Math.abs(folded) < INTEGER_LIMIT) return integer(folded);
  if (b === 0 && (operator === "add" || operator === "subtract")) return left;
  if (b === 1 && (operator === "multiply" || operator === "divide")) return left;
  if ((a === 0 && operator === "add") || (a === 1 && operator === "multiply")) return right;
  return { kind: "binary", operator, left, right };
}

/** Rebuilds an expression from the leaves up, subscripts included. */
export function rewrite(expression: Expression, change: (node: Expression) => Expression): Expression {
  switch (expression.kind) {
    case "constant":
      return change(expression);
    case "place":
      return change(expression.index ? { ...expression, index: rewrite(expression.index, change) } : expression);
    case "unary":
      return change({ ...expression, operand: rewrite(expression.operand, change) });
    case "binary":
      return change({
        ...expression,
        left: rewrite(expression.left, change),
        right: rewrite(expression.right, change),
      });
  }
}

/** Every place in an expression, subscripts included. */
export function placesIn(expression: Expression, found: Place[] = []): Place[] {
  if (expression.kind === "place") {
    found.push(expression);
    if (expression.index) placesIn(expression.index, found);
  } else if (expression.kind === "unary") placesIn(expression.operand, found);
  else if (expression.kind === "binary") placesIn(expression.right, placesIn(expression.left, found));
  return found;
}

/** The place that an action itself sets. */
export function targetOf(action: Action): Place | undefined {
  if (action.kind === "loop") return action.counter;
  return action.kind === "assign" || action.kind === "host" ? action.target : undefined;
}

/** An action's own expressions, its target among them; not those of a loop's body. */
function expressionsOf(action: Action): readonly Expression[] {
  switch (action.kind) {
    case "assign":
      return [action.target, action.value];
    case "branch":
      return [action.value];
    case "loop":
      return [action.counter, action.first, action.last, action.step];
    case "call":
      return action.arguments;
    case "host":
      return [action.value, action.target].filter((part) => part !== undefined);
    default:
      return [];
  }
}

export function placesOf(action: Action): Place[] {
  const found: Place[] = [];
  for (const expression of expressionsOf(action)) placesIn(expression, found);
  return found;
}

/** Rewrites an action's own expressions. `change` must turn a target into a place. */
export function rewriteAction(action: Action, change: (node: Expression) => Expression): Action {
  const each = (expression: Expression): Expression => rewrite(expression, change);
  switch (action.kind) {
    case "assign":
      return { ...action, value: each(action.value), target: each(action.target) as Place };
    case "branch":
      return { ...action, value: each(action.value) };
    case "loop": {
      const [counter, first, last, step] = expressionsOf(action).map(each);
      return { ...action, counter: counter as Place, first, last, step };
    }
    case "call":
      return { ...action, arguments: action.arguments.map(each) };
    case "host":
      return {
        ...action,
        value: action.value && each(action.value),
        target: action.target && (each(action.target) as Place),
      };
    default:
      return action;
  }
}

/** Replaces each action, those in loops first, with any number of others. */
export function replaceActions(body: readonly Action[], change: (action: Action) => readonly Action[]): Action[] {
  return body.flatMap((action) =>
    change(action.kind === "loop" ? { ...action, body: replaceActions(action.body, change) } : action),
  );
}

/** Every action in order, those in loops too. */
export function actionsIn(body: readonly Action[], found: Action[] = []): Action[] {
  for (const action of body) {
    found.push(action);
    if (action.kind === "loop") actionsIn(action.body, found);
  }
  return found;
}

export function destinationsOf(action: Action): string[] {
  if (action.kind === "jump") return [action.label];
  if (action.kind !== "branch") return [];
  return [action.negative, action.zero, action.positive].filter((label) => label !== undefined);
}

export function tally<Key>(keys: Iterable<Key>): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** The routines that the first one can reach, each after all that it calls; so the first comes last. */
export function calleesFirst(routines: readonly Routine[]): Routine[] {
  const unvisited = new Map(routines.map((routine) => [routine.name, routine]));
  const order: Routine[] = [];
  const visit = (routine: Routine | undefined): void => {
    if (!routine) return;
    unvisited.delete(routine.name);
    for (const action of actionsIn(routine.body)) if (action.kind === "call") visit(unvisited.get(action.routine));
    order.push(routine);
  };
  visit(routines[0]);
  return order;
}
