// Runs the intermediate form directly, in the host's double precision: the reference for the code generators.
import { binary, INTEGER_LIMIT, typeOf } from "@bigiron/codegen/internal";
import type {
  Action,
  BinaryOperator,
  Expression,
  Module,
  Place,
  Ratio,
  UnaryOperator,
  Variable,
} from "@bigiron/plugin";
import { numberToRatio, ratioToNumber } from "@bigiron/word";
import { TransferStop } from "./format/transfer.js";
import { GREATEST_709 } from "./library.js";
import { type InputOutput, perform, startInputOutput } from "./requests.js";

export interface EvaluationOptions {
  /** The reader's cards. */
  readonly cards?: readonly string[];
  /** The sense switches that are down. */
  readonly switches?: readonly number[];
  /** The most statements to run. Default: ten million. */
  readonly limit?: number;
}

export interface Evaluation {
  readonly printed: string;
  readonly stop: {
    readonly reason: "halt" | "device" | "fault" | "limit";
    readonly line: number;
    readonly message: string;
  };
}

/** Words that have never been set are missing, and count as zero. */
interface Reference {
  readonly words: Map<number, number>;
  readonly offset: number;
}

interface Code {
  readonly parameters: readonly Variable[];
  readonly actions: readonly Action[];
  readonly labels: ReadonlyMap<string, number>;
}

const UNARY: Readonly<Record<UnaryOperator, (x: number) => number>> = {
  negate: (x) => -x,
  abs: Math.abs,
  float: (x) => x % INTEGER_LIMIT,
  fix: Math.trunc,
  truncate: Math.trunc,
  sqrt: (x) => (x > 0 ? Math.sqrt(x) : x),
  log: (x) => (x === 0 ? 0 : x === 1 ? -0 : Math.log(Math.abs(x))),
  sin: Math.sin,
  cos: Math.cos,
  exp: Math.exp,
  atan: Math.atan,
  tanh: Math.tanh,
};

function isMinus(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** A sum of zero has the sign of its left operand. */
function sum(a: number, b: number): number {
  return a + b === 0 ? a * 0 : a + b;
}

function integerPower(base: number, exponent: number): number {
  if (base === 0) return 0;
  if (exponent < 0 && Math.abs(base) > 1) return -0;
  let power = 1;
  for (let times = Math.abs(exponent); times > 0; times--) power = (power * base) % INTEGER_LIMIT;
  return power;
}

/** Spells each loop out with labels and branches. */
function flatten(body: readonly Action[], into: Action[] = []): Action[] {
  for (const action of body) {
    if (action.kind !== "loop") {
      into.push(action);
      continue;
    }
    const { counter, line } = action;
    const label = `(loop ${into.length})`;
    into.push({ kind: "assign", target: counter, value: action.first, line }, { kind: "label", label, line });
    flatten(action.body, into);
    // The test comes before the store, which could reduce the sum modulo 2^17.
    const next = binary("add", counter, action.step);
    const advance: Action = { kind: "assign", target: counter, value: next, line };
    const done = `${label} done`;
    into.push({ kind: "branch", value: binary("subtract", next, action.last), positive: done, line });
    into.push(advance, { kind: "jump", label, line }, { kind: "label", label: done, line }, advance);
  }
  return into;
}

class LimitReached extends Error {}

class Evaluator {
  printed = "";
  private cardsRead = 0;
  line = 0;
  private left: number;
  private readonly codes = new Map<string, Code>();
  private readonly homes = new Map<Variable, Reference>();
  private readonly areas = new Map<string, Map<number, number>>();
  private readonly inputOutput: InputOutput;

  constructor(
    private readonly module: Module,
    private readonly options: EvaluationOptions,
  ) {
    this.left = options.limit ?? 10_000_000;
    this.inputOutput = startInputOutput(module);
    for (const { name, parameters, body } of module.routines) {
      const actions = flatten(body);
      const labels = new Map(actions.flatMap((action, at) => (action.kind === "label" ? [[action.label, at]] : [])));
      this.codes.set(name, { parameters, actions, labels });
    }
  }

  call(name: string, values: readonly Expression[]): void {
    const { parameters, actions, labels } = this.codes.get(name) as Code;
    const references = values.map((value) =>
      value.kind === "place" ? this.reference(value) : { words: new Map([[0, this.stored(value)]]), offset: 0 },
    );
    for (const [at, parameter] of parameters.entries()) this.homes.set(parameter, references[at]);
    for (let at = 0; at < actions.length; at++) {
      const action = actions[at];
      let destination: string | undefined;
      this.line = action.line;
      if (--this.left < 0) throw new LimitReached();
      if (action.kind === "return") return;
      if (action.kind === "assign") this.set(action.target, this.stored(action.value));
      else if (action.kind === "call") this.call(action.routine, action.arguments);
      else if (action.kind === "host") this.host(action);
      else if (action.kind === "jump") destination = action.label;
      else if (action.kind === "branch") {
        const value = this.value(action.value);
        const isNegative = action.bySign ? isMinus(value) : value < 0;
        destination = isNegative ? action.negative : value > 0 ? action.positive : action.zero;
      }
      if (destination !== undefined) at = labels.get(destination) as number;
    }
  }

  private host({ request, value, target }: Extract<Action, { kind: "host" }>): void {
    const subject = value ?? target;
    perform(this.inputOutput, request, {
      type: subject ? typeOf(subject) : "integer",
      get: (): Ratio | null => (value ? numberToRatio(this.stored(value)) : null),
      isMinusZero: (): boolean => value !== undefined && Object.is(this.stored(value), -0),
      set: (read: Ratio, isMinusZero?: boolean): boolean => {
        const number = isMinusZero ? -0 : ratioToNumber(read);
        if (target) this.set(target, number);
        return Number.isFinite(number);
      },
      print: (line: string): void => {
        this.printed += `${line}\n`;
      },
      card: (): string | null | undefined => this.options.cards && (this.options.cards[this.cardsRead++] ?? null),
      isDown: (number: number): boolean => this.options.switches?.includes(number) ?? false,
    });
  }

  private reference({ variable, offset, index }: Place): Reference {
    let home = this.homes.get(variable);
    if (!home) {
      const { overlay } = variable;
      home = { words: (overlay && this.areas.get(overlay.area)) ?? new Map(), offset: overlay?.offset ?? 0 };
      if (overlay) this.areas.set(overlay.area, home.words);
      this.homes.set(variable, home);
    }
    return { words: home.words, offset: home.offset + offset + (index ? this.value(index) : 0) };
  }

  private set(target: Place, value: number): void {
    const { words, offset } = this.reference(target);
    words.set(offset, value);
  }

  private stored(expression: Expression): number {
    const value = this.value(expression);
    return typeOf(expression) === "integer" ? value % INTEGER_LIMIT : value;
  }

  private value(expression: Expression): number {
    if (expression.kind === "constant") return expression.value;
    if (expression.kind === "place") {
      const { words, offset } = this.reference(expression);
      return words.get(offset) ?? 0;
    }
    const result =
      expression.kind === "unary"
        ? UNARY[expression.operator](this.value(expression.operand))
        : this.arithmetic(expression.operator, expression.left, expression.right);
    const flag = this.module.checks?.overflow;
    if (flag && Math.abs(result) > GREATEST_709) {
      this.set({ kind: "place", variable: flag, offset: 0 }, 1);
      return Math.sign(result) * GREATEST_709;
    }
    if (!Number.isFinite(result)) throw new TransferStop("fault", "a result is out of range");
    return result;
  }

  private arithmetic(operator: BinaryOperator, left: Expression, right: Expression): number {
    const whole = typeOf(left) === "integer";
    if (operator === "add") return sum(this.value(left), this.value(right));
    if (operator === "subtract") return sum(this.value(left), -this.value(right));
    const [a, b] = [operator === "divide" ? this.value(left) : this.stored(left), this.stored(right)];
    if (operator === "multiply") return a * b;
    if (operator === "power") {
      if (whole) return integerPower(a, b);
      return a === 0 ? 0 : (typeOf(right) === "real" ? Math.abs(a) : a) ** b;
    }
    if (b !== 0) return operator === "remainder" ? a % b : whole ? Math.trunc(a / b) : a / b;
    const flag = this.module.checks?.divide;
    if (!flag) throw new TransferStop("fault", "division by zero");
    this.set({ kind: "place", variable: flag, offset: 0 }, 1);
    return 0;
  }
}

export function evaluate(module: Module, options: EvaluationOptions = {}): Evaluation {
  const evaluator = new Evaluator(module, options);
  let stop: Omit<Evaluation["stop"], "line"> = { reason: "halt", message: "end of the program" };
  try {
    evaluator.call(module.routines[0].name, []);
  } catch (error) {
    if (error instanceof TransferStop) stop = { reason: error.reason, message: error.message };
    else if (error instanceof LimitReached) stop = { reason: "limit", message: "the limit of statements was reached" };
    else throw error;
  }
  return { printed: evaluator.printed, stop: { ...stop, line: evaluator.line } };
}
