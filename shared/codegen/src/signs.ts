// Finds where the sign of a zero can be seen, so that nothing is spent on keeping it elsewhere.
import type { Expression, Place, Routine } from "@bigiron/plugin";
import type { Storage } from "./storage.js";
import { actionsIn } from "./tree.js";

/** The places whose zeros can give their sign to this value. */
function sourcesOf(value: Expression, found: Place[] = []): Place[] {
  if (value.kind === "place") found.push(value);
  else if (value.kind === "unary" && value.operator !== "abs") sourcesOf(value.operand, found);
  else if (value.kind === "binary") {
    sourcesOf(value.left, found);
    if (value.operator === "multiply") sourcesOf(value.right, found);
  }
  return found;
}

/** The blocks of storage from which a zero may carry its sign to the output, or to a branch on it. */
export function signedBlocks(routines: readonly Routine[], storage: Storage): Set<number> {
  const members = new Map<number, Set<number>>();
  // All that a routine can reach through a parameter count as one block.
  const groupOf = (where: Place): number => {
    const { block } = storage.cell(where);
    const group = block.exposed ? storage.origin.id : block.id;
    members.set(group, (members.get(group) ?? new Set<number>()).add(block.id));
    return group;
  };
  const seen = new Set<number>();
  const feeders = new Map<number, number[]>();
  for (const action of routines.flatMap(({ body }) => actionsIn(body))) {
    if (action.kind === "assign") {
      const group = groupOf(action.target);
      const known = feeders.get(group) ?? [];
      known.push(...sourcesOf(action.value).map(groupOf));
      feeders.set(group, known);
    } else if ((action.kind === "host" || (action.kind === "branch" && action.bySign)) && action.value) {
      for (const source of sourcesOf(action.value)) seen.add(groupOf(source));
    }
  }
  for (const group of seen) for (const feeder of feeders.get(group) ?? []) seen.add(feeder);
  return new Set([...seen].flatMap((group) => [...(members.get(group) ?? [])]));
}
