// DO statements and the indexing of input-output lists (709 FORTRAN manual, pages 23-26 and 63).
import type { Scanner } from "@bigiron/asm";
import {
  type ActionOf,
  actionsIn,
  destinationsOf,
  integer,
  place,
  placesIn,
  placesOf,
  replaceActions,
  rewriteAction,
  targetOf,
} from "@bigiron/codegen/internal";
import type { Action, Expression, Variable } from "@bigiron/plugin";
import type { Builder } from "./builder.js";
import type { Expressions } from "./expressions.js";
import { need } from "./syntax.js";

export type Indexing = Pick<ActionOf<"loop">, "counter" | "first" | "last" | "step">;

export const DEEPEST_NEST = 50;

/** Reads `I = m1, m2` and perhaps `, m3`. */
export function readIndexing(scanner: Scanner, expressions: Expressions): Indexing {
  const parameter = (least: number): Expression => {
    const value = expressions.simpleInteger("an indexing parameter", least);
    if (scanner.sees(/^[-+*/(.]/))
      scanner.rest.fail("an indexing parameter is a fixed-point constant or a plain variable");
    return value;
  };
  const counter = expressions.integerVariable("an index");
  need(scanner, "=");
  const first = parameter(0);
  need(scanner, ",");
  const last = parameter(0);
  return { counter, first, last, step: scanner.take(",") ? parameter(1) : integer(1) };
}

/** The second and third of the manual's cases in which a DO changes the word that holds its index (page 63). */
function usesIndex(index: Variable, actions: readonly Action[]): boolean {
  const places = actions.flatMap(placesOf);
  const subscripts = places.map((use) => (use.index ? placesIn(use.index).map((part) => part.variable) : []));
  const asSubscript = subscripts.flat().filter((variable) => variable === index).length;
  if (places.filter((use) => use.variable === index).length !== asSubscript) return true;
  const changed = new Set(actions.map((action) => action.kind !== "loop" && targetOf(action)?.variable));
  return subscripts.some((variables) => variables.includes(index) && variables.some((other) => changed.has(other)));
}

/** The variables that are named outside any loop that they control. */
function freeVariables(body: readonly Action[], indexes: readonly Variable[], found: Set<Variable>): Set<Variable> {
  for (const action of body) {
    const index = action.kind === "loop" ? action.counter : undefined;
    for (const use of placesOf(action)) if (use !== index && !indexes.includes(use.variable)) found.add(use.variable);
    if (action.kind === "loop") freeVariables(action.body, [...indexes, action.counter.variable], found);
  }
  return found;
}

function redirect(action: Action, through: ReadonlyMap<string, string>): Action {
  if (action.kind === "jump") return { ...action, label: through.get(action.label) ?? action.label };
  if (action.kind !== "branch") return action;
  const [negative, zero, positive] = [action.negative, action.zero, action.positive].map(
    (label) => label && (through.get(label) ?? label),
  );
  return { ...action, negative, zero, positive };
}

/**
 * Where the index's own word is to be left alone, a loop counts in a variable of its own. A transfer out of its range
 * then stores the index on the way, if anything may look at it.
 */
export function separateIndexes(unit: readonly Action[], { scope, usedByFunctions }: Builder): Action[] {
  const free = freeVariables(unit, [], new Set());
  let loops = 0;
  return replaceActions(unit, (loop): Action[] => {
    if (loop.kind !== "loop") return [loop];
    const { counter, line } = loop;
    const index = counter.variable;
    const actions = actionsIn(loop.body);
    const isShared = index.overlay || scope.parameters.includes(index) || usedByFunctions.has(index);
    if (isShared || index.name === scope.name || usesIndex(index, actions)) return [loop];

    const inside = new Set(actions.flatMap((action) => (action.kind === "label" ? [action.label] : [])));
    const exits = free.has(index) ? actions.flatMap(destinationsOf).filter((label) => !inside.has(label)) : [];
    const after = `(index ${++loops})`;
    const through = new Map(exits.map((label) => [label, `${after} to ${label}`]));
    const own = place({ name: index.name, type: index.type });
    const rename = (node: Expression): Expression => (node.kind === "place" && node.variable === index ? own : node);
    const body = replaceActions(loop.body, (action) => [redirect(rewriteAction(action, rename), through)]);
    const ways = [...through].flatMap(([label, way]): Action[] => [
      { kind: "label", label: way, line },
      { kind: "assign", target: counter, value: own, line },
      { kind: "jump", label, line },
    ]);
    return [
      { ...loop, counter: own, body },
      { kind: "jump", label: after, line },
      ...ways,
      { kind: "label", label: after, line },
    ];
  });
}
