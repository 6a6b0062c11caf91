// Replaces what a machine cannot do itself with calls to the library.
import {
  binary,
  constant,
  integer,
  place,
  replaceActions,
  rewriteAction,
  typeOf,
  unary,
} from "@bigiron/codegen/internal";
import type { BinaryOperator, CodeGenerator, Expression, Module, Place, Ratio, Routine } from "@bigiron/plugin";
import { ratio, ratioToNumber } from "@bigiron/word";
import { steadyCounters } from "./counters.js";
import { type LibraryRoutine, parseLibrary } from "./fortran/index.js";
import { FUNCTIONS, GUARDS, librarySource } from "./library.js";
import { Sequence } from "./sequence.js";

type Machine = Pick<CodeGenerator, "precision" | "functions" | "real">;

/** IBM's compiler also multiplies out small powers. */
const LARGEST_OPEN_POWER = 5;

/** Expands the expressions of one routine. The actions that it makes go before the one that it is working on. */
class Expander extends Sequence {
  constructor(
    private readonly machine: Machine,
    private readonly library: ReadonlyMap<string, LibraryRoutine>,
    private readonly checks: NonNullable<Module["checks"]>,
    private readonly signedZeros: boolean,
  ) {
    super("link");
  }

  routine(routine: Routine): Routine {
    const body = replaceActions(routine.body, (action) => {
      [this.actions, this.line] = [[], action.line];
      const expanded = rewriteAction(action, (node) => this.expand(node));
      return [...this.actions, expanded];
    });
    return { ...routine, body };
  }

  private call(name: string, ...values: Expression[]): Place {
    const { routine, result } = this.library.get(name) as LibraryRoutine;
    this.emit({ kind: "call", routine: routine.name, arguments: values });
    return this.assign(place(result));
  }

  private expand(node: Expression): Expression {
    if (node.kind === "binary") {
      const { operator, left, right } = node;
      if (operator === "power") return this.power(left, right);
      const flag = this.checks.divide;
      const mayFail =
        (operator === "divide" || operator === "remainder") && !(right.kind === "constant" && right.value);
      if (!flag || !mayFail) return this.guarded(operator, left, right);
      const divisor = this.keep(right);
      const quotient = this.assign(constant(typeOf(left), 0));
      this.unless(divisor, ["negative", "positive"], () => this.assign(integer(1), place(flag)));
      this.unless(divisor, ["zero"], () => this.assign(this.guarded(operator, left, divisor), quotient));
      return quotient;
    }
    if (node.kind !== "unary" || !(node.operator in FUNCTIONS)) return node;
    const name = node.operator as keyof typeof FUNCTIONS;
    if (name === "log" && this.signedZeros) return this.call("FLOG", node.operand);
    if (name === "truncate" || !this.machine.functions?.includes(name)) return this.call(FUNCTIONS[name], node.operand);
    if (name !== "sqrt" && name !== "log") return node;
    const value = this.assign(name === "log" ? unary("abs", node.operand) : node.operand);
    this.unless(value, ["negative", "zero"], () => this.assign(unary(name, value), value));
    return value;
  }

  private guarded(operator: BinaryOperator, left: Expression, right: Expression): Expression {
    const flag = this.checks.overflow;
    if (!flag || typeOf(left) === "integer") return { kind: "binary", operator, left, right };
    if (operator === "subtract") return this.guarded("add", left, unary("negate", right));
    return this.call(GUARDS[operator as keyof typeof GUARDS], left, right, place(flag));
  }

  private power(base: Expression, exponent: Expression): Expression {
    if (typeOf(exponent) === "real") return this.call("RAISE", base, exponent);
    if (exponent.kind !== "constant" || exponent.value < 1 || exponent.value > LARGEST_OPEN_POWER) {
      return this.call(typeOf(base) === "real" ? "POWER" : "IPOWER", base, exponent);
    }
    const factor = this.keep(base);
    let product = factor;
    for (let power = 1; power < exponent.value; power++) {
      product =
        typeOf(base) === "real" ? this.guarded("multiply", product, factor) : binary("multiply", product, factor);
    }
    return product;
  }
}

function holdsExactly({ real }: Machine, value: Ratio): boolean {
  const word = real.encode(value);
  const held = word === null ? null : real.decode(word);
  return held !== null && held.numerator * value.denominator === value.numerator * held.denominator;
}

/** The module with the library added, and with no powers, checks or functions but the machine's own. */
export function link(module: Module, machine: Machine): Module {
  const library = parseLibrary(librarySource(machine.precision, Math.min(ratioToNumber(machine.real.greatest), 1e300)));
  const steadied = holdsExactly(machine, ratio(3n)) ? module : steadyCounters(module);
  const checks = module.checks ?? {};
  const routines = [
    ...steadied.routines.map((routine) =>
      new Expander(machine, library, checks, module.signedZeros ?? false).routine(routine),
    ),
    ...[...library].map(([name, { routine }]) =>
      new Expander(machine, library, name === "POWER" ? checks : {}, false).routine(routine),
    ),
  ];
  return { ...module, routines, checks: undefined };
}
