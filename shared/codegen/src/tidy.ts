// Small improvements to a routine that every machine gains by.
import type { Action, Expression, Variable } from "@bigiron/plugin";
import { actionsIn, destinationsOf, placesOf, replaceActions, rewriteAction, tally } from "./tree.js";

/** Drops jumps to the next statement, labels that nothing names and code that nothing reaches. */
function straighten(body: readonly Action[], named: ReadonlyMap<string, number>): Action[] {
  const kept: Action[] = [];
  let reachable = true;
  for (const [at, action] of body.entries()) {
    const isNamed = (inner: Action): boolean => inner.kind === "label" && named.has(inner.label);
    if (action.kind === "label" && !isNamed(action)) continue;
    reachable ||= actionsIn([action]).some(isNamed);
    if (!reachable) continue;
    const unlessNext = (label: string | undefined): string | undefined => {
      for (let next = at + 1; next < body.length; next++) {
        const following = body[next];
        if (following.kind !== "label") break;
        if (following.label === label) return undefined;
      }
      return label;
    };
    if (action.kind === "jump") {
      if (unlessNext(action.label) === undefined) continue;
      reachable = false;
      kept.push(action);
    } else if (action.kind === "branch") {
      const [negative, zero, positive] = [action.negative, action.zero, action.positive].map(unlessNext);
      const branch = { ...action, negative, zero, positive };
      if (destinationsOf(branch).length > 0) kept.push(branch);
      reachable = destinationsOf(branch).length < 3;
    } else {
      kept.push(action.kind === "loop" ? { ...action, body: straighten(action.body, named) } : action);
      reachable = !isStop(action);
    }
  }
  return kept;
}

/** Puts a temporary's value in its one use, where that is the next statement and no rounding to 17 bits is lost. */
function forward(body: readonly Action[], mentions: ReadonlyMap<Variable, number>): Action[] {
  const kept: Action[] = [];
  for (let action of body) {
    if (action.kind === "loop") action = { ...action, body: forward(action.body, mentions) };
    for (let last = kept.at(-1); last?.kind === "assign"; last = kept.at(-1)) {
      const { variable } = last.target;
      const { value } = last;
      if (!variable.temporary || mentions.get(variable) !== 2) break;
      if (variable.type === "integer" && value.kind !== "place") break;
      if (action.kind !== "assign" && action.kind !== "branch") break;
      if (action.kind === "assign" && action.target.variable === variable) break;
      if (!placesOf(action).some((use) => use.variable === variable)) break;
      action = rewriteAction(
        action,
        (node): Expression => (node.kind === "place" && node.variable === variable ? value : node),
      );
      kept.pop();
    }
    kept.push(action);
  }
  return kept;
}

/** The label that `return` becomes a jump to. */
export const EXIT = "(exit)";

function isStop(action: Action): boolean {
  return action.kind === "host" && action.request.kind === "stop";
}

export function tidy(body: readonly Action[]): Action[] {
  let tidied = replaceActions(body, (action) => [
    action.kind === "return" ? { kind: "jump", label: EXIT, line: action.line } : action,
  ]);
  for (let pass = 0; pass < 3; pass++) tidied = straighten(tidied, tally(actionsIn(tidied).flatMap(destinationsOf)));
  let stops = 0;
  return replaceActions(tidied, (action): Action[] => {
    if (!isStop(action)) return [action];
    // START does nothing after a final stop: the halt comes round again.
    const [label, line] = [`(stop ${++stops})`, action.line];
    return [{ kind: "label", label, line }, action, { kind: "jump", label, line }];
  });
}

export function forwardTemporaries(body: readonly Action[]): Action[] {
  return forward(body, tally(actionsIn(body).flatMap((action) => placesOf(action).map((use) => use.variable))));
}
