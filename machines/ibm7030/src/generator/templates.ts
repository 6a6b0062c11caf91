// An integer is an unnormalized floating-point number with exponent 38. That gives it the fast arithmetic unit and
// half-word instructions, and puts its units at bit 49, so that its right half word is an index value as it stands.
import { type Listing, type LoweredProgram, type Operand, type Step, signed } from "@bigiron/codegen";
import type { ValueType } from "@bigiron/plugin";

/** The first word above the registers. */
export const ORIGIN = 32;
export const INTEGER_EXPONENT = 38;
/** The fraction bits to the right of an integer's units. */
export const SPARE_BITS = 48 - INTEGER_EXPONENT;

export const BRANCHES = {
  zero: "BRZ",
  nonzero: "BZRZ",
  negative: "BRLZ",
  notNegative: "BZRLZ",
  positive: "BRGZ",
  notPositive: "BZRGZ",
  plus: "BZRN",
  minus: "BRN",
} as const;

const MODES: Readonly<Record<ValueType, string>> = { integer: "(U)", real: "(N)" };
const OPERATIONS = { add: "+", subtract: "-", multiply: "*", divide: "/" } as const;

/** X0 cannot modify an address. */
function register(number: number): string {
  return `$${number + 1}`;
}

function address({ label, offset, register: index }: Operand): string {
  return `${label}${offset ? `${signed(offset)}.0` : ""}${index === undefined ? "" : `(${register(index)})`}`;
}

class Writer {
  /** The result indicators describe the accumulator; a connective leaves them describing its own field. */
  private testable = false;
  private readonly exits = new Map<string, string>();
  private readonly integerZero: string;
  private readonly realZero: string;
  private readonly root: string;

  constructor(private readonly out: Listing) {
    [this.integerZero, this.realZero, this.root] = ["IZERO", "RZERO", "ROOT"].map((stem) => out.fresh(stem));
  }

  write({ steps, start, data, constants }: LoweredProgram): void {
    const { out } = this;
    out.directive("SLC", `${ORIGIN}.0`);
    for (let at = 0; at < steps.length; at++) {
      const [step, next] = [steps[at], steps[at + 1]];
      if (step.op === "load" && next.op === "abs") {
        this.arithmetic("LA", step.type, address(step.operand));
        at++;
      } else this.step(step);
    }
    out.source({ line: 0, text: "constants and data" });
    out.words = Math.ceil(out.words);
    const zeros = [
      { label: this.integerZero, type: "integer", value: 0 },
      { label: this.realZero, type: "real", value: 0 },
    ];
    for (const { label, type, value } of [...zeros, ...constants].filter(({ label }) => out.mentions(label))) {
      if (type === "real") out.data(label, "DD(N)", String(value).toUpperCase(), 1);
      else out.data(label, "DD(U)", `${value * 2 ** SPARE_BITS}X${INTEGER_EXPONENT}`, 1, `the integer ${value}`);
    }
    if (out.mentions(this.root)) out.data(this.root, "DRZ(N)", "(1)", 1, "a square root");
    for (const { label, words, comment } of data) out.data(label, "DRZ(N)", `(${words})`, words, comment);
    out.directive("END", start);
  }

  private arithmetic(operation: string, type: ValueType, operand: string): void {
    this.out.order(operation + MODES[type], operand);
    this.testable = true;
  }

  /** Clears `bits` bits of the accumulator, ending at bit `last`. */
  private clear(bits: number, last: number, comment: string): void {
    this.out.order(`C0000(BU,${bits},8)`, `$Z,${127 - last}`, 1, comment);
    this.testable = false;
  }

  private fix(): void {
    this.arithmetic("+MG", "integer", this.integerZero);
    this.clear(SPARE_BITS, 59, "drop the fraction");
  }

  /** The branch that returns from a routine; each call stores its counter there. */
  private exit(routine: string): string {
    const label = this.exits.get(routine) ?? this.out.fresh("EXIT");
    this.exits.set(routine, label);
    return label;
  }

  private loadIndex(field: "V" | "C", number: number, from: Operand): void {
    if (from.constant !== undefined) this.out.order(`L${field}I`, `${register(number)},${Math.abs(from.constant)}.0`);
    else this.out.order(`L${field}`, `${register(number)},${address(from)}+.32`);
  }

  private step(step: Step): void {
    const { out } = this;
    switch (step.op) {
      case "remark":
        out.source(step);
        break;
      case "load":
        this.arithmetic(step.negated ? "LN" : "L", step.type, address(step.operand));
        break;
      case "store":
        if (step.wrap) this.clear(INTEGER_EXPONENT - 17, 32, "keep 17 bits");
        this.arithmetic("ST", step.type, address(step.operand));
        break;
      case "copy":
        out.order("L(U)", address(step.from));
        out.order("ST(U)", address(step.to));
        break;
      case "arithmetic":
        if (step.type === "integer" && step.operator === "multiply") {
          out.order("D*(U)", address(step.operand));
          out.order("SHFL(U)", String(INTEGER_EXPONENT));
          out.order("E-I(U)", String(INTEGER_EXPONENT));
          this.testable = false;
        } else if (step.type === "integer" && step.operator === "divide") {
          this.arithmetic("/", "real", address(step.operand));
          this.fix();
        } else if (step.operator !== "remainder") {
          this.arithmetic(OPERATIONS[step.operator], step.type, address(step.operand));
        }
        break;
      case "negate":
      case "abs":
        this.arithmetic(step.op === "abs" ? "LA" : "LN", step.type, "$L");
        break;
      case "float":
        // A zero keeps its exponent, and one of 38 would swallow whatever small number was added to it.
        this.arithmetic("+", "real", this.realZero);
        out.order("BZRZ", "$+1.0");
        this.arithmetic("*", "real", this.realZero);
        break;
      case "fix":
        this.fix();
        break;
      case "function":
        out.order("SRT(N)", this.root);
        this.arithmetic("L", "real", this.root);
        break;
      case "test":
        if (!this.testable) this.arithmetic("L", step.type, "$L");
        out.order(BRANCHES[step.test as keyof typeof BRANCHES], step.label);
        break;
      case "label":
      case "enter":
        out.label(step.label);
        break;
      case "jump":
        out.order("B", step.label);
        break;
      case "call":
        out.order("SIC", `${this.exit(step.label)}; B,${step.label}`, 1);
        break;
      case "leave":
        out.label(this.exit(step.label));
        out.order("B", "0", 0.5, "return");
        break;
      case "halt":
        out.label(step.label);
        out.order("BEW", "$+.32", 0.5, "for the host");
        break;
      case "setIndex":
        this.loadIndex("V", step.index.register, step.from);
        break;
      case "stepIndex":
        out.order("V+I", `${register(step.index.register)},${step.by}.0`);
        break;
      case "beginLoop":
        this.loadIndex("C", step.loop.register, step.from);
        break;
      case "endLoop": {
        const { by, top } = step.loop;
        const index = register(step.loop.register);
        if (by > 1) out.order("V+I", `${index},${by}.0`);
        out.order(by > 1 ? "CB" : "CB+", `${index},${top}`);
        break;
      }
    }
  }
}

export function writeProgram(program: LoweredProgram, out: Listing): void {
  new Writer(out).write(program);
}
