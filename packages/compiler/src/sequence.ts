import { temporary, typeOf } from "@bigiron/codegen/internal";
import type { Action, Expression, Place } from "@bigiron/plugin";

type WithoutLine<Each> = Each extends unknown ? Omit<Each, "line"> : never;

/** Collects actions for one routine. */
export class Sequence {
  actions: Action[] = [];
  line = 0;
  private labels = 0;

  /** `stage` keeps its labels apart from those of another sequence in the same routine. */
  constructor(private readonly stage: string) {}

  emit(action: WithoutLine<Action>): void {
    this.actions.push({ ...action, line: this.line });
  }

  assign(value: Expression, target: Place = temporary(typeOf(value))): Place {
    this.emit({ kind: "assign", target, value });
    return target;
  }

  /** The value in a form that is cheap to use twice. */
  keep(value: Expression): Expression {
    return value.kind === "place" || value.kind === "constant" ? value : this.assign(value);
  }

  /** Does `work` unless the value has one of these signs. With `bySign`, minus zero is negative. */
  unless(
    value: Expression,
    signs: readonly ("negative" | "zero" | "positive")[],
    work: () => void,
    bySign: boolean = false,
  ): void {
    const label = `(${this.stage} ${++this.labels})`;
    this.emit({ kind: "branch", value, bySign, ...Object.fromEntries(signs.map((sign) => [sign, label])) });
    work();
    this.emit({ kind: "label", label });
  }

  /** The actions that `work` makes, kept apart. */
  collect(work: () => void): Action[] {
    const outer = this.actions;
    const inner: Action[] = [];
    this.actions = inner;
    try {
      work();
    } finally {
      this.actions = outer;
    }
    return inner;
  }
}
