import type { Diagnostics, Fragment } from "@bigiron/asm";
import { place } from "@bigiron/codegen/internal";
import type { Place, Routine, Variable } from "@bigiron/plugin";
import { Sequence } from "../sequence.js";
import type { Scope } from "./scope.js";

/** Something that can be called. A function has a result. */
export interface Callable {
  readonly routine: string;
  readonly parameters: readonly Variable[];
  readonly result?: Variable;
}

/** What the units of one source have in common. */
export interface Whole {
  readonly diagnostics: Diagnostics;
  readonly isLibrary: boolean;
  readonly subprograms: Map<string, Callable>;
  readonly routines: Routine[];
  readonly formats: string[];
  readonly texts: string[];
  /** The sense lights and the two arithmetic checks, each made when it is first named. */
  readonly indicators: Map<string, Variable>;
  /** Each call of a subprogram, by the unit that makes it. */
  readonly calls: Map<string, Fragment[]>;
}

/** Collects the actions of one unit. */
export class Builder extends Sequence {
  /** The arguments of the arithmetic statement function that is being defined. */
  dummies: ReadonlyMap<string, Variable> = new Map();
  readonly statementFunctions = new Map<string, Callable>();
  /** Variables that a call may use though they are not among its arguments. */
  readonly usedByFunctions = new Set<Variable>();

  constructor(
    readonly scope: Scope,
    readonly whole: Whole,
  ) {
    super("fortran");
  }

  variable(name: string): Variable {
    return this.dummies.get(name) ?? this.scope.variable(name);
  }

  indicator(name: string): Place {
    const variable = this.whole.indicators.get(name) ?? { name, type: "integer" };
    this.whole.indicators.set(name, variable);
    return place(variable);
  }
}
