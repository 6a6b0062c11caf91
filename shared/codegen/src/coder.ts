import type { Expression, GeneratedCode, Place, ValueType } from "@bigiron/plugin";
import { parseDecimal } from "@bigiron/word";
import { type Form, formValue, splitIndex } from "./forms.js";
import type { Names } from "./names.js";
import type { Arithmetic, Constant, Index, Operand, Step } from "./steps.js";
import { type Storage, Writes } from "./storage.js";
import type { Target } from "./target.js";
import { binary, INTEGER_LIMIT, place, placesIn, rewrite, typeOf } from "./tree.js";

type Simple = Extract<Expression, { kind: "place" | "constant" }>;

/** What an index register holds now. */
interface Holding {
  readonly form: Form;
  readonly index: { readonly register: number; readonly uses: Operand[] };
  /** It is kept for the whole of a loop. */
  readonly resident: boolean;
}

const LARGEST_MULTIPLICAND = 2 ** 20;

function isSimple(expression: Expression): expression is Simple {
  return expression.kind === "place" || expression.kind === "constant";
}

/** The most that an integer expression's magnitude can be, as `Coder` computes it. */
function bound(expression: Expression): number {
  const stored = (part: Expression): number => Math.min(bound(part), INTEGER_LIMIT - 1);
  if (expression.kind === "constant") return Math.abs(expression.value);
  if (expression.kind === "place") return INTEGER_LIMIT - 1;
  if (expression.kind === "unary") return expression.operator === "fix" ? Infinity : bound(expression.operand);
  const { operator, left, right } = expression;
  if (operator === "divide") return bound(left);
  if (operator === "remainder") return stored(right);
  return operator === "multiply" ? (bound(left) || 1) * (bound(right) || 1) : bound(left) + bound(right);
}

/** Makes the steps for assignments and expressions, keeping track of the accumulator and the index registers. */
export class Coder {
  steps: Step[] = [];
  /** The index registers that the present routine has changed. */
  touched = new Set<number>();
  line = 0;
  readonly constants = new Map<string, Constant>();
  readonly errors: GeneratedCode["errors"][number][] = [];
  /** The word that the accumulator equals. */
  private accumulator: string | null = null;
  /** By form, the least recently used first. */
  private readonly holdings = new Map<string, Holding>();
  private scratches = 0;
  /** While set, integers are known to be small: they are subscripts and counts. */
  private small = false;
  /** While set, the sign of a zero result matters. */
  private signed = false;

  constructor(
    private readonly target: Target,
    private readonly storage: Storage,
    private readonly names: Names,
  ) {}

  /** Adds a step after which the accumulator holds nothing known. */
  emit(step: Step): void {
    this.steps.push(step);
    this.accumulator = null;
  }

  /** Starts a statement: the last one's working storage is free. */
  release(): void {
    this.scratches = 0;
  }

  scratch(type: ValueType): Place {
    return place(this.storage.scratch(this.scratches++, type));
  }

  /** Forgets the index registers that `stale` picks, other than a loop's. */
  forget(stale: (form: Form, register: number) => boolean): void {
    for (const [key, { form, index, resident }] of this.holdings) {
      if (!resident && stale(form, index.register)) this.holdings.delete(key);
    }
  }

  changed(writes: Writes): void {
    this.forget((form) => form.terms.some((term) => writes.changes(term.variable)));
  }

  /** Sets a register to `value`, and remembers it as holding the form. */
  hold(register: number, form: Form, value: Expression, resident: boolean): Index {
    const from = this.operand(this.count(value));
    const index = { register, uses: [] };
    this.forget((_, held) => held === register);
    this.holdings.set(form.key, { form, index, resident });
    this.touched.add(register);
    this.emit({ op: "setIndex", index, from });
    return index;
  }

  endResidence(): void {
    this.holdings.clear();
  }

  /** Computes a subscript or count, unless it is in a word already. */
  count(value: Expression): Simple {
    if (value.kind === "constant" || (value.kind === "place" && !value.index)) return value;
    const word = this.scratch("integer");
    this.assignSmall(word, value);
    return word;
  }

  assignSmall(target: Place, value: Expression): void {
    const { small, signed } = this;
    [this.small, this.signed] = [true, false];
    this.assign(target, value);
    [this.small, this.signed] = [small, signed];
  }

  /** Says whether the sign of a zero matters in the values that follow. */
  keepSigns(signed: boolean): void {
    this.signed = signed;
  }

  assign(destination: Place, source: Expression): void {
    const [target, value] = this.setIndexes([destination, source]) as [Place, Expression];
    if (isSimple(value) && !this.inAccumulator(value)) {
      this.emit({ op: "copy", type: typeOf(value), from: this.operand(value), to: this.operand(target) });
      this.changed(new Writes(this.storage).add(target));
    } else {
      this.compute(value);
      this.store(target, this.mayOverflow(value));
    }
  }

  /** Leaves a value in the accumulator. */
  evaluate(value: Expression): void {
    this.compute(this.setIndexes([value])[0]);
  }

  /** An indexed place must have its register set. */
  operand(simple: Simple): Operand {
    if (simple.kind === "constant") {
      return { label: this.constant(simple.type, simple.value).label, offset: 0, constant: simple.value };
    }
    const { block, offset } = this.storage.cell(simple);
    const { label } = block;
    this.storage.lay(block);
    const split = simple.index && splitIndex(simple.index, this.storage);
    if (!split) return { label, offset };
    const { index } = this.holdings.get(split.form.key) as Holding;
    const operand = { label, offset: offset + split.offset, register: index.register };
    index.uses.push(operand);
    return operand;
  }

  private constant(type: ValueType, value: number): Constant {
    const key = `${type} ${value}`;
    let known = this.constants.get(key);
    if (!known) {
      const exact = parseDecimal(String(value));
      const word =
        exact && (type === "real" || Math.abs(value) < INTEGER_LIMIT) ? this.target[type].encode(exact) : null;
      if (word === null) this.errors.push({ line: this.line, message: `the constant ${value} is out of range` });
      known = { label: this.names.numbered(type === "real" ? "RC" : "IC"), type, value, word: word ?? 0n };
      this.constants.set(key, known);
    }
    return known;
  }

  private formOf(where: Place): Form | undefined {
    return where.index && splitIndex(where.index, this.storage)?.form;
  }

  /**
   * Sets the index registers for some expressions. Where there are too few, elements are first copied to working
   * storage; those of the first expression, which may be a target, are the last to go.
   */
  private setIndexes(expressions: readonly Expression[]): Expression[] {
    let linear = expressions.map((expression) =>
      rewrite(expression, (node) => {
        if (node.kind !== "place" || !node.index) return node;
        const split = splitIndex(node.index, this.storage);
        if (!split) return { ...node, index: this.count(node.index) };
        return split.form.terms.length > 0
          ? node
          : place(node.variable, node.offset + split.offset + split.form.constant);
      }),
    );
    const residents = [...this.holdings.values()].filter((holding) => holding.resident);
    const needed = new Map<string, Form>();
    for (const use of linear.flatMap((expression) => placesIn(expression))) {
      const form = this.formOf(use);
      if (form && !this.holdings.get(form.key)?.resident) needed.set(form.key, form);
    }
    for (const key of [...needed.keys()].slice(this.target.indexRegisters - residents.length)) {
      needed.delete(key);
      linear = linear.map((expression) =>
        rewrite(expression, (node) => {
          if (node.kind !== "place" || this.formOf(node)?.key !== key) return node;
          const copy = this.scratch(node.variable.type);
          this.assign(copy, node);
          return copy;
        }),
      );
    }
    for (const form of needed.values()) {
      const held = this.holdings.get(form.key);
      if (held) {
        this.holdings.delete(form.key);
        this.holdings.set(form.key, held);
      } else this.hold(this.spareRegister(needed), form, formValue(form), false);
    }
    return linear;
  }

  private spareRegister(needed: ReadonlyMap<string, Form>): number {
    const holdings = [...this.holdings.values()];
    for (let register = 0; register < this.target.indexRegisters; register++) {
      if (!holdings.some((holding) => holding.index.register === register)) return register;
    }
    return (holdings.find((holding) => !holding.resident && !needed.has(holding.form.key)) as Holding).index.register;
  }

  private identity(simple: Simple): string | null {
    return simple.kind === "place" && !simple.index ? `${simple.variable.type} ${this.storage.key(simple)}` : null;
  }

  private inAccumulator(expression: Expression): boolean {
    return isSimple(expression) && this.accumulator !== null && this.accumulator === this.identity(expression);
  }

  private mayOverflow(value: Expression, limit: number = INTEGER_LIMIT): boolean {
    return !this.small && typeOf(value) === "integer" && bound(value) >= limit;
  }

  private store(target: Place, wrap: boolean): void {
    this.emit({ op: "store", type: target.variable.type, operand: this.operand(target), wrap });
    if (!wrap) this.accumulator = this.identity(target);
    this.changed(new Writes(this.storage).add(target));
  }

  private spill(value: Expression): Simple {
    if (isSimple(value)) return value;
    this.compute(value);
    const word = this.scratch(typeOf(value));
    this.store(word, this.mayOverflow(value));
    return word;
  }

  private compute(expression: Expression): void {
    const type = typeOf(expression);
    if (isSimple(expression)) {
      if (this.inAccumulator(expression)) return;
      this.emit({ op: "load", type, operand: this.operand(expression), negated: false });
      this.accumulator = this.identity(expression);
    } else if (expression.kind === "binary") {
      if (expression.operator === "power") throw new Error("a power was left for the code generator");
      this.arithmetic(expression.operator, type, expression.left, expression.right);
    } else {
      const { operator, operand } = expression;
      if (operator === "truncate") throw new Error("a truncation was left for the code generator");
      if (operator === "negate" && isSimple(operand)) {
        this.emit({ op: "load", type, operand: this.operand(operand), negated: true });
        return;
      }
      this.compute(operator === "float" && this.mayOverflow(operand) ? this.spill(operand) : operand);
      if (operator === "negate" || operator === "abs") this.emit({ op: operator, type });
      else if (operator === "float" || operator === "fix") this.emit({ op: operator, signed: this.signed });
      else this.emit({ op: "function", name: operator });
    }
  }

  private arithmetic(operator: Arithmetic, type: ValueType, left: Expression, right: Expression): void {
    if (operator === "remainder" && !this.target.remainder) {
      const [dividend, divisor] = [this.spill(left), this.spill(right)];
      const multiple = binary("multiply", binary("divide", dividend, divisor), divisor);
      this.arithmetic("subtract", type, dividend, multiple);
      return;
    }
    const { signed } = this;
    const rightFirst =
      (operator === "multiply" || !signed) &&
      isSimple(left) &&
      (!isSimple(right) || (this.inAccumulator(right) && !this.inAccumulator(left)));
    if (rightFirst && operator === "subtract" && !isSimple(right)) {
      this.compute(right);
      this.emit({ op: "negate", type });
      this.emit({ op: "arithmetic", type, operator: "add", operand: this.operand(left) });
      return;
    }
    const [first, second] =
      rightFirst && (operator === "add" || operator === "multiply") ? [right, left] : [left, right];
    const operand = this.spill(second);
    const limit = operator === "multiply" ? LARGEST_MULTIPLICAND : operator === "remainder" ? INTEGER_LIMIT : undefined;
    this.compute(limit && this.mayOverflow(first, limit) ? this.spill(first) : first);
    this.emit({ op: "arithmetic", type, operator, operand: this.operand(operand), signed });
  }
}
