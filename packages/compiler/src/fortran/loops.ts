// DO statements and the indexing of input-output lists (709 FORTRAN manual, pages 23-26 and 63).
import type { Scanner } from "@bigiron/asm";
import {
  type ActionOf,
  actionsIn,
  destinationsOf,
  integer,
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

/** The manual's three cases in which a DO changes the word that holds its index (page 63), or a callee may look. */
function storesIndex(index: Variable, body: readonly Action[], builder: Builder): boolean {
  if (index.overlay || builder.scope.parameters.includes(index) || builder.usedByFunctions.has(index)) return true;
  const actions = actionsIn(body);
  const labels = new Set(actions.flatMap((action) => (action.kind === "label" ? [action.label] : [])));
  const leaves = (action: Action): boolean =>
    action.kind === "return" || destinationsOf(action).some((label) => !labels.has(label));
  if (actions.some(leaves)) return true;
  const places = actions.flatMap(placesOf);
  const subscripts = places.map((use) => (use.index ? placesIn(use.index).map((part) => part.variable) : []));
  const asSubscript = subscripts.flat().filter((variable) => variable === index).length;
  if (places.filter((use) => use.variable === index).length !== asSubscript) return true;
  const changed = new Set(actions.map((action) => action.kind !== "loop" && targetOf(action)?.variable));
  return subscripts.some((variables) => variables.includes(index) && variables.some((other) => changed.has(other)));
}

/** Where the index's own word is to be left alone, the loop counts in a variable of its own. */
export function makeLoop(indexing: Indexing, body: readonly Action[], line: number, builder: Builder): Action {
  const index = indexing.counter.variable;
  if (storesIndex(index, body, builder)) return { kind: "loop", ...indexing, body, line };
  const variable = { name: index.name, type: index.type };
  const rename = (node: Expression): Expression =>
    node.kind === "place" && node.variable === index ? { ...node, variable } : node;
  const renamed = replaceActions(body, (action) => [rewriteAction(action, rename)]);
  return { kind: "loop", ...indexing, counter: { ...indexing.counter, variable }, body: renamed, line };
}
