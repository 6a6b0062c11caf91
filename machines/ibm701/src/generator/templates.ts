import {
  type Index,
  type IndexLoop,
  justStored,
  type Listing,
  type LoweredProgram,
  type Operand,
  type Step,
  signed,
} from "@bigiron/codegen";
import { HALF_WORDS } from "../instructions.js";
import { type Landing, loadsToFloat, type Mode, modeOf, planLandings } from "./modes.js";
import { includeDual } from "./runtime.js";

type StepOf<Op extends Step["op"]> = Step & { readonly op: Op };

const OPERATIONS = { add: "ADD", subtract: "SUB", multiply: "MPY", divide: "DIV", remainder: "DIV" } as const;

/** Addresses count half words, and only their last twelve bits matter. */
function address({ label, offset }: Operand): string {
  const halves = 2 * offset;
  return label + signed(halves > -HALF_WORDS ? halves % HALF_WORDS : (halves % HALF_WORDS) + HALF_WORDS);
}

class Writer {
  /** Undefined where no order can be reached from the one before. */
  #mode: Mode | undefined;
  /** The word that the AMQ was last stored in, while the AMQ still has more bits than that word. */
  #rounded: Operand | undefined;
  readonly #landings: ReadonlyMap<string, Landing>;
  /** Half-word constants and working cells, by value or by owner. */
  readonly #halves = new Map<string | object, { readonly label: string; readonly value: string }>();
  /** The labels of orders whose addresses are planted. */
  readonly #planted = new Map<Operand | string, string>();
  /** The indexes that a loop steps, known by their lists of uses. */
  readonly #stepped: ReadonlySet<Index["uses"]>;
  readonly #spare: string;

  constructor(
    private readonly program: LoweredProgram,
    private readonly out: Listing,
  ) {
    this.#landings = planLandings(program.steps, program.start);
    this.#stepped = new Set(
      program.steps.flatMap((step) =>
        step.op === "stepIndex" ? [step.index.uses] : step.op === "endLoop" ? [step.loop.uses] : [],
      ),
    );
    this.#spare = out.fresh("SPARE");
  }

  write(): void {
    const { out } = this;
    const { steps, start, data, constants } = this.program;
    includeDual(steps, out);
    for (let at = 0; at < steps.length; at++) {
      if (this.#pair(steps[at], steps[at + 1])) at++;
      else this.#step(steps[at], steps[at - 1]);
    }
    out.source({ line: 0, text: "constants and data" });
    for (const { label, value } of this.#halves.values()) out.data(label, "HALF", value, 0.5);
    out.words = Math.ceil(out.words);
    for (const { label, type, value } of constants) {
      if (type === "real" && out.mentions(label)) out.data(label, "FLOAT", String(value).toUpperCase(), 1);
    }
    if (out.mentions(this.#spare)) out.data(this.#spare, "WORDS", "1", 1);
    for (const { label, words, comment } of data) out.data(label, "WORDS", String(words), words, comment);
    out.directive("END", start);
  }

  #half(key: string | object, stem: string, value: string): string {
    const half = this.#halves.get(key) ?? { label: this.out.fresh(stem), value };
    this.#halves.set(key, half);
    return half.label;
  }

  #constant(value: string | number): string {
    return this.#half(String(value), "K", String(value));
  }

  #labelFor(user: Operand | string, stem: string): string {
    const label = this.#planted.get(user) ?? this.out.fresh(stem);
    this.#planted.set(user, label);
    return label;
  }

  /** An order with an operand. Integers are half words and take plus orders; reals take minus ones. */
  #order(operation: string, operand: Operand): void {
    const isInteger = !operation.startsWith("-") && operand.constant !== undefined;
    if (operand.register !== undefined) {
      this.out.label(this.#labelFor(operand, "P"));
      this.out.order(operation, "0", 0.5, address(operand));
    } else if (isInteger)
      this.out.order(operation, this.#constant(operand.constant ?? 0), 0.5, String(operand.constant));
    else this.out.order(operation, address(operand));
  }

  #become(mode: Mode | undefined): void {
    if (mode === undefined || mode === this.#mode) return;
    if (mode === "interpreted") this.#call("DUAL");
    else if (this.#mode === "interpreted") this.out.order("+TR", "*+1", 0.5, "leave Dual");
    this.#mode = mode;
  }

  #call(routine: string): void {
    this.out.order("RADD", "*");
    this.out.order("TR", routine);
  }

  #transfer(operation: string, label: string): void {
    const landing = this.#landings.get(label);
    if (this.#mode !== "interpreted") this.out.order(operation, label);
    else if (landing?.mode !== "interpreted") this.out.order(`+${operation}`, label);
    else this.out.order(`-${operation}`, landing.fromMachine ? `${label}+2` : label);
  }

  #label(label: string): void {
    const { mode, fromMachine } = this.#landings.get(label) as Landing;
    const begins = fromMachine ? "machine" : mode;
    if (this.#mode === "interpreted" && begins === "machine") this.#transfer("TR", label);
    this.out.label(label);
    this.#mode = begins;
    this.#become(mode);
  }

  /** Writes two steps at once where that is shorter. */
  #pair(step: Step, next: Step | undefined): boolean {
    if (step.op !== "load" || step.type !== "integer" || step.negated) return false;
    if (next?.op === "arithmetic" && next.operator === "multiply") {
      this.#become("machine");
      this.#order("LOADMQ", step.operand);
      this.#order("MPY", next.operand);
      this.out.order("LLEFT", "17");
    } else if (loadsToFloat(step, next)) {
      this.#become("interpreted");
      this.#order("-RADD", step.operand);
      this.#function("REAL");
    } else return false;
    this.#rounded = undefined;
    return true;
  }

  #function(name: string): void {
    this.out.order("-STOREA", `DUAL.${name}`);
  }

  #step(step: Step, previous: Step | undefined): void {
    const { out } = this;
    if (step.op === "float") out.order("STORE", this.#spare);
    if (step.op !== "fix") this.#become(modeOf(step));
    // A variable just stored must be used as it was rounded, or X - X could differ from zero.
    if (this.#rounded && ["arithmetic", "function", "fix", "negate", "abs"].includes(step.op))
      this.#order("-RADD", this.#rounded);
    if (step.op !== "test" && step.op !== "remark") this.#rounded = undefined;
    const sign = "type" in step && step.type === "real" ? "-" : "";
    switch (step.op) {
      case "remark":
        out.source(step);
        break;
      case "load":
        this.#order(sign + (step.negated ? "RSUB" : "RADD"), step.operand);
        break;
      case "store":
        this.#order(`${sign}STORE`, step.operand);
        if (sign && step.operand.register === undefined) this.#rounded = step.operand;
        break;
      case "copy":
        this.#order(`${sign}RADD`, step.from);
        this.#order(`${sign}STORE`, step.to);
        break;
      case "arithmetic":
        if (sign) this.#order(`-${OPERATIONS[step.operator]}`, step.operand);
        else this.#integerArithmetic(step);
        break;
      case "negate":
      case "abs":
        if (sign) this.#function(step.op.toUpperCase());
        else this.#integerSign(step.op);
        break;
      case "float":
        out.order("-RADD", this.#spare);
        this.#function("REAL");
        break;
      case "fix":
        this.#become("machine");
        this.#call("DUAL.INTEGER");
        break;
      case "function":
        this.#function(step.name.toUpperCase());
        break;
      case "test":
        this.#transfer(step.test === "zero" ? "TR0" : "TR+", step.label);
        break;
      case "label":
        this.#label(step.label);
        break;
      case "jump":
        this.#transfer("TR", step.label);
        this.#mode = undefined;
        break;
      case "call":
        this.#call(step.label);
        break;
      case "enter":
        out.label(step.label);
        out.order("ADD", this.#constant(2));
        out.order("STOREA", this.#labelFor(step.label, "EXIT"));
        break;
      case "leave":
        out.label(this.#labelFor(step.label, "EXIT"));
        out.order("+TR", "0", 0.5, "return");
        this.#mode = undefined;
        break;
      case "halt":
        out.label(step.label);
        out.order("STOP", "*+1", 0.5, "for the host");
        break;
      case "setIndex":
        this.#setIndex(step, justStored(previous, step.from));
        break;
      case "stepIndex":
        this.#stepIndex(step.index, step.by);
        break;
      case "beginLoop":
        this.#beginLoop(step);
        break;
      case "endLoop":
        this.#endLoop(step.loop);
        break;
    }
  }

  #integerArithmetic({ operator, operand }: Extract<Step, { op: "arithmetic" }>): void {
    if (operator !== "add" && operator !== "subtract") this.out.order("LRIGHT", "35");
    this.#order(OPERATIONS[operator], operand);
    if (operator === "multiply") this.out.order("LLEFT", "17");
    if (operator === "divide") this.out.order("LLEFT", "53");
  }

  /** Both keep Q and P. */
  #integerSign(operation: "negate" | "abs"): void {
    const { out } = this;
    if (operation === "abs") {
      out.order("LOADMQ", this.#constant(0));
      out.order("LLEFT", "0");
      return;
    }
    out.order("ARIGHT", "2");
    out.order("-STORE", this.#spare);
    out.order("-RSUB", this.#spare);
    out.order("ALEFT", "2");
  }

  #setIndex({ index: { uses }, from }: StepOf<"setIndex">, isLoaded: boolean): void {
    if (uses.length === 0) return;
    if (from.constant === undefined) {
      if (!isLoaded) this.#order("RADD", from);
      this.out.order("ALEFT", "1");
      this.out.order("ADD", this.#constant(address(uses[0])));
    } else this.out.order("RADD", this.#constant(address({ ...uses[0], offset: uses[0].offset + from.constant })));
    this.#plant(uses);
  }

  #stepIndex({ uses }: Index, by: number): void {
    if (uses.length === 0) return;
    this.out.order("RADD", this.#half(uses, "AT", "0"));
    this.out.order("ADD", this.#constant((2 * by) % HALF_WORDS));
    this.#plant(uses);
  }

  /** The accumulator holds the address for the first use. */
  #plant(uses: readonly Operand[]): void {
    if (this.#stepped.has(uses)) this.out.order("STORE", this.#half(uses, "AT", "0"));
    let held = address(uses[0]);
    for (const [wanted, alike] of groupBy(uses, address)) {
      if (wanted !== held) this.out.order("ADD", this.#constant(`${wanted}-(${held})`));
      for (const use of alike) this.out.order("STOREA", this.#labelFor(use, "P"));
      held = wanted;
    }
  }

  /** The cell holds the passes that are left after the present one. */
  #beginLoop({ loop, from }: StepOf<"beginLoop">): void {
    if (from.constant === undefined) {
      this.#order("RADD", from);
      this.out.order("SUB", this.#constant(1));
    } else this.out.order("RADD", this.#constant(from.constant - 1));
    this.out.order("STORE", this.#half(loop, "LEFT", "0"));
  }

  #endLoop(loop: IndexLoop): void {
    const left = this.#half(loop, "LEFT", "0");
    this.#stepIndex(loop, loop.by);
    this.out.order("RADD", left);
    this.out.order("SUB", this.#constant(1));
    this.out.order("STORE", left);
    this.out.order("TR+", loop.top);
  }
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>(items.map((item) => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return groups;
}

export function writeProgram(program: LoweredProgram, out: Listing): void {
  new Writer(program, out).write();
}
