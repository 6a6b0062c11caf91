// An integer lies in the decrement, so that storing it drops all but 17 bits, and an index register loads from it.
import type { Listing, LoweredProgram, Step } from "@bigiron/codegen";
import { address, Indexing } from "./indexing.js";

/** Where the floating-point trap goes. */
export const ORIGIN = 8;
export const TRANSFERS = { zero: "TZE", nonzero: "TNZ", plus: "TPL", minus: "TMI" } as const;

const SUMS = { integer: { add: "ADD", subtract: "SUB" }, real: { add: "FAD", subtract: "FSB" } } as const;

type ArithmeticStep = Extract<Step, { op: "arithmetic" }>;

class Writer {
  /** The compiler's one accumulator is now the MQ, where a multiplier starts and a quotient ends. */
  private inMq = false;
  /** The instruction that restores the link of the routine being written, if it had to be saved. */
  private link = "";
  private readonly integers = new Map<number, string>();
  private readonly workingStorage: string[] = [];
  private readonly units: string;
  private readonly indexing: Indexing;

  constructor(
    private readonly program: LoweredProgram,
    private readonly out: Listing,
  ) {
    this.units = out.fresh("UNITS");
    for (const { type, value, label } of program.constants) if (type === "integer") this.integers.set(value, label);
    const working = (): string => {
      this.workingStorage.push(out.fresh("LEFT"));
      return this.workingStorage[this.workingStorage.length - 1];
    };
    const dataWords = program.data.reduce((sum, { words }): number => sum + words, 0);
    this.indexing = new Indexing(out, dataWords, (value: number): string => this.integer(value), working);
  }

  write(): void {
    const { out } = this;
    const { steps, start, data, constants } = this.program;
    out.directive("ORG", String(ORIGIN));
    this.trapRoutine();
    for (const at of steps.keys()) this.step(at);
    out.source({ line: 0, text: "constants and data" });
    for (const [value, label] of this.integers) if (out.mentions(label)) out.data(label, "DEC", `${value}B17`, 1);
    for (const { label, type, value, word } of constants) {
      if (type !== "real" || !out.mentions(label)) continue;
      out.data(label, "OCT", word.toString(8).padStart(12, "0"), 1, String(value));
    }
    if (out.mentions(this.units)) out.data(this.units, "OCT", "233000000000", 1, "zero, with units in position 35");
    for (const label of this.workingStorage) out.data(label, "BSS", "1", 1, "what is left of a loop");
    for (const { label, words, comment } of data) out.data(label, "BSS", String(words), words, comment);
    out.directive("END", start);
  }

  private integer(value: number): string {
    const label = this.integers.get(value) ?? this.out.fresh("K");
    this.integers.set(value, label);
    return label;
  }

  /**
   * As under IBM's FORTRAN, a register that underflows becomes zero, and one that overflows the greatest real. The trap
   * leaves its cause in the decrement of location 0: 4 for overflow, 2 for the AC, 1 for the MQ (Reference Manual, p. 37).
   */
  private trapRoutine(): void {
    const { out } = this;
    const greatest = out.fresh("MOST");
    out.remark("floating-point trap");
    out.order("LDI", "0");
    for (const register of [2, 1]) {
      out.order("LFT", String(register));
      out.order("CLM");
      out.order("LNT", String(4 + register));
      out.order("TRA", "*+2");
      out.order("ORA", greatest);
      out.order("XCA");
    }
    out.order("TRA*", "0");
    out.data(greatest, "OCT", "377777777777", 1);
  }

  private moveTo(register: "AC" | "MQ"): void {
    if (this.inMq !== (register === "MQ")) this.out.order("XCA");
    this.inMq = register === "MQ";
  }

  private inAc(...orders: readonly (readonly [operation: string, operand?: string])[]): void {
    this.moveTo("AC");
    for (const [operation, operand] of orders) this.out.order(operation, operand);
  }

  private arithmetic({ type, operator, operand }: ArithmeticStep): void {
    const { out } = this;
    const y = address(operand);
    if (operator === "add" || operator === "subtract") this.inAc([SUMS[type][operator], y]);
    else if (operator === "multiply") {
      this.moveTo("MQ");
      out.order(type === "real" ? "FMP" : "MPY", y);
      if (type === "integer") out.order("ALS", "17");
      this.inMq = false;
    } else if (type === "real") {
      this.inAc(["FDP", y]);
      this.inMq = true;
    } else {
      this.inAc(["LRS", "35"], ["DVP", y]);
      if (operator === "divide") this.inAc(["XCA"], ["ALS", "18"]);
    }
  }

  /** Whether the routine entered at this step uses the link register for anything else. */
  private spoilsLink(entry: number): boolean {
    const { steps } = this.program;
    for (let at = entry; steps[at].op !== "leave"; at++) {
      const step = steps[at];
      if (step.op === "call" || (step.op === "setIndex" && step.index.register === 0)) return true;
    }
    return false;
  }

  private step(at: number): void {
    const { out, indexing } = this;
    const step = this.program.steps[at];
    switch (step.op) {
      case "remark":
        out.source(step);
        break;
      case "load": {
        const next = this.program.steps[at + 1];
        this.inMq = !step.negated && next.op === "arithmetic" && next.operator === "multiply";
        out.order(this.inMq ? "LDQ" : step.negated ? "CLS" : "CLA", address(step.operand));
        break;
      }
      case "store":
        out.order(this.inMq ? "STQ" : "STO", address(step.operand));
        break;
      case "copy":
        if (Object.is(step.from.constant, 0)) out.order("STZ", address(step.to));
        else {
          out.order("CLA", address(step.from));
          out.order("STO", address(step.to));
        }
        break;
      case "arithmetic":
        this.arithmetic(step);
        break;
      case "negate":
      case "abs":
        this.inAc([step.op === "abs" ? "SSP" : "CHS"]);
        break;
      case "float":
        this.inAc(["ARS", "18"], ["ORA", this.units], ["FAD", this.units]);
        break;
      case "fix":
        this.inAc(["UFA", this.units], ["ALS", "18"]);
        break;
      case "test":
        this.inAc([TRANSFERS[step.test as keyof typeof TRANSFERS], step.label]);
        break;
      case "label":
        out.label(step.label);
        break;
      case "jump":
        out.order("TRA", step.label);
        break;
      case "call":
        out.order("TSX", `${step.label},4`);
        break;
      case "enter":
        out.label(step.label);
        this.link = this.spoilsLink(at) ? out.fresh("LINK") : "";
        if (this.link) out.order("SXA", `${this.link},4`);
        break;
      case "leave":
        if (this.link) {
          out.label(this.link);
          out.order("AXT", "**,4");
        }
        out.order("TRA", "1,4", 1, "return");
        break;
      case "halt":
        out.label(step.label);
        out.order("HPR", "", 1, "for the host");
        break;
      case "setIndex":
        indexing.set(step.index.register, step.from, step.index.uses.length > 0);
        break;
      case "stepIndex":
        indexing.step(step.index.register, step.by);
        break;
      case "beginLoop":
        indexing.beginLoop(step.loop, step.from);
        break;
      case "endLoop":
        indexing.endLoop(step.loop);
        break;
    }
  }
}

export function writeProgram(program: LoweredProgram, out: Listing): void {
  new Writer(program, out).write();
}
