// Removes parameters, keeping the meaning of passing by reference at the least cost.
import type { Action, Expression, Place, Routine, Variable } from "@bigiron/plugin";
import type { Storage } from "./storage.js";
import {
  type ActionOf,
  actionsIn,
  binary,
  integer,
  place,
  replaceActions,
  rewriteAction,
  targetOf,
  temporary,
} from "./tree.js";

/** A parameter is another name for its only argument, a copy that goes in and out, or reached through an address. */
type Passing = { readonly by: "alias" | "copy" } | { readonly by: "address"; readonly address: Place };

interface Usage {
  /** Variables that are set, directly or through a parameter. */
  readonly set: Set<Variable>;
  /** Parameters that stand for arrays, though they may only pass them on. */
  readonly arrays: Set<Variable>;
  /** Routines that set something which their callers can see. */
  readonly impure: Set<string>;
  readonly calls: Map<string, ActionOf<"call">[]>;
}

function reference(argument: Expression): Place | undefined {
  return argument.kind === "place" && !argument.variable.temporary ? argument : undefined;
}

function survey(routines: readonly Routine[], byName: ReadonlyMap<string, Routine>): Usage {
  const usage: Usage = { set: new Set(), arrays: new Set(), impure: new Set(), calls: new Map() };
  const parameters = new Set(routines.flatMap((routine) => routine.parameters));
  for (const parameter of parameters) if (parameter.length !== undefined) usage.arrays.add(parameter);
  for (const routine of routines) {
    usage.calls.set(routine.name, []);
    const sets = (variable: Variable): void => {
      usage.set.add(variable);
      if (variable.overlay || parameters.has(variable)) usage.impure.add(routine.name);
    };
    for (const action of actionsIn(routine.body)) {
      const target = targetOf(action);
      if (target) sets(target.variable);
      if (action.kind !== "call") continue;
      usage.calls.get(action.routine)?.push(action);
      if (usage.impure.has(action.routine)) usage.impure.add(routine.name);
      for (const [at, parameter] of byName.get(action.routine)?.parameters.entries() ?? []) {
        const argument = reference(action.arguments[at]);
        if (argument && usage.set.has(parameter)) sets(argument.variable);
        if (argument && usage.arrays.has(parameter)) usage.arrays.add(argument.variable);
      }
    }
  }
  return usage;
}

function choosePassing(routines: readonly Routine[], usage: Usage, storage: Storage): Map<Variable, Passing> {
  const passing = new Map<Variable, Passing>();
  /** Parameters whose argument may have another name while the routine runs. */
  const shared = new Set<Variable>();
  for (const routine of routines.toReversed()) {
    const calls = usage.calls.get(routine.name) ?? [];
    for (const [at, parameter] of routine.parameters.entries()) {
      const hasOtherName = (call: ActionOf<"call">): boolean => {
        const variable = reference(call.arguments[at])?.variable;
        if (!variable) return false;
        const twice = call.arguments.some((other, where) => where !== at && reference(other)?.variable === variable);
        return twice || variable.overlay !== undefined || shared.has(variable);
      };
      if (calls.some(hasOtherName)) shared.add(parameter);
      const actuals = calls.map((call) => reference(call.arguments[at]));
      const [only] = actuals;
      const same = (actual: Place | undefined): boolean =>
        actual?.variable === only?.variable && actual?.offset === only?.offset && !actual?.index;
      if (only && actuals.every(same) && passing.get(only.variable)?.by !== "address") {
        storage.alias(parameter, only);
        passing.set(parameter, { by: "alias" });
      } else if (usage.arrays.has(parameter) || (shared.has(parameter) && usage.impure.has(routine.name))) {
        passing.set(parameter, { by: "address", address: place({ name: parameter.name, type: "integer" }) });
      } else passing.set(parameter, { by: "copy" });
    }
  }
  return passing;
}

/** The routines come callees first, and go back in that order with no parameters or arguments. */
export function removeParameters(routines: readonly Routine[], storage: Storage): Routine[] {
  const byName = new Map(routines.map((routine) => [routine.name, routine]));
  const usage = survey(routines, byName);
  const passing = choosePassing(routines, usage, storage);
  const everything = { integer: storage.everything("integer"), real: storage.everything("real") };

  const throughAddress = (node: Expression): Expression => {
    if (node.kind !== "place") return node;
    const how = passing.get(node.variable);
    if (how?.by !== "address") return node;
    const index = node.index ? binary("add", node.index, how.address) : how.address;
    return place(everything[node.variable.type], node.offset, index);
  };

  const addressOf = (where: Place): Expression => {
    const { block, offset } = storage.cell(where);
    block.exposed = true;
    return binary("add", where.index ?? integer(0), integer(storage.lay(block) + offset));
  };

  const pass = (call: ActionOf<"call">): Action[] => {
    const before: Action[] = [];
    const after: Action[] = [];
    const assign = (target: Place, value: Expression): Action => ({ kind: "assign", target, value, line: call.line });
    for (const [at, parameter] of byName.get(call.routine)?.parameters.entries() ?? []) {
      const how = passing.get(parameter);
      const argument = call.arguments[at];
      let actual = reference(argument);
      if (how?.by === "address") {
        if (!actual) {
          actual = place({ name: "ARG", type: parameter.type });
          before.push(assign(actual, argument));
        }
        before.push(assign(how.address, addressOf(actual)));
      } else if (how?.by === "copy" && actual && usage.set.has(parameter)) {
        if (actual.index) {
          const index = temporary("integer");
          before.push(assign(index, actual.index));
          actual = { ...actual, index };
        }
        before.push(assign(place(parameter), actual));
        after.push(assign(actual, place(parameter)));
      } else if (how?.by === "copy") before.push(assign(place(parameter), argument));
    }
    return [...before, { ...call, arguments: [] }, ...after];
  };

  return routines.map(({ name, body }) => ({
    name,
    parameters: [],
    body: replaceActions(body, (action) => {
      const rewritten = rewriteAction(action, throughAddress);
      return rewritten.kind === "call" ? pass(rewritten) : [rewritten];
    }),
  }));
}
