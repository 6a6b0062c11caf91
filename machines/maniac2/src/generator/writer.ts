import {
  type Arithmetic,
  type IndexLoop,
  type Listing,
  type LoweredProgram,
  type Operand,
  type Step,
  signed,
} from "@bigiron/codegen";
import { tetrads } from "../word.js";

/** The generator's own constants, each written out only if it is used. */
const CONSTANTS: Readonly<Record<string, readonly [operation: string, operand: string, comment: string]>> = {
  ZERO: ["INT", "0", ""],
  FZERO: ["FLOAT", "0", "zero with the least exponent"],
  SCALE: ["FLOAT", "524288", "2**19, the scale of an integer"],
  WHOLE: ["WORD", "0x200000000000", "zero with exponent 2"],
  EXPON: ["WORD", "0xF00000000000", "the bits of an exponent"],
  FRACT: ["WORD", "0xFFFFFF", "the bits below an integer"],
};

export const RESERVED = new RegExp(`^(${Object.keys(CONSTANTS).join("|")}|CLEAN[PX]?)$`);

function address({ label, offset, register }: Operand): string {
  return label + signed(offset) + (register === undefined ? "" : `,${register + 1}`);
}

/**
 * Writes each step in MANIAC II orders. Integers lie in the left address, where a B register can be set from them.
 *
 * Floating addition neither normalizes nor knows a zero, and a zero with a high exponent swamps whatever is added to
 * it. The writer remembers which of these may be true of U, and mends it only before a step that would suffer.
 */
export class Writer {
  readonly #out: Listing;
  /** Words for Count and Count and Compare, by their operands. */
  readonly #pairs = new Map<string, string>();
  readonly #loopWords: [label: string, by: number][] = [];
  #loopWord = "";
  #exit = "";
  #unnormal = false;
  #zero: "clean" | "product" | "difference" = "clean";
  /** R holds zero, or the low half of the product in U, or anything. */
  #r: "zero" | "low" | "unknown" = "unknown";

  constructor(out: Listing) {
    this.#out = out;
  }

  write({ steps, start, data, constants }: LoweredProgram): void {
    const out = this.#out;
    out.directive("SWITCH", "ALLOW");
    for (const step of steps) this.#step(step);
    if (out.mentions("CLEAN")) {
      out.source({ line: 0, text: "gives a floating zero the least exponent, and keeps its sign" });
      out.label("CLEAN");
      this.#orders(["SP", "CLEANX"], ["TP", "CLEANP"], ["-m->U", "FZERO"], ["T", "CLEANX"]);
      out.label("CLEANP");
      out.order("m->U", "FZERO");
      out.label("CLEANX");
      out.order("T", "0");
    }
    for (const [name, [operation, operand, comment]] of Object.entries(CONSTANTS)) {
      if (out.mentions(name)) out.data(name, operation, operand, 1, comment);
    }
    for (const [operands, label] of this.#pairs) out.data(label, "PAIR", operands, 1);
    for (const [label, by] of this.#loopWords) out.data(label, "PAIR", `${by},0`, 1, "step, and limit to be set");
    for (const { label, type, value, word } of constants) {
      if (!out.mentions(label)) continue;
      if (type === "integer") out.data(label, "INT", String(value), 1);
      else out.data(label, "WORD", `0x${tetrads(word, 12)}`, 1, String(value));
    }
    for (const { label, words, comment } of data) out.data(label, "BSS", String(words), words, comment);
    out.directive("END", start);
  }

  #step(step: Step): void {
    const out = this.#out;
    switch (step.op) {
      case "remark":
        out.source(step);
        return;
      case "load":
        out.order(step.negated ? "-m->U" : "m->U", address(step.operand));
        this.#unnormal = false;
        this.#zero = "clean";
        if (this.#r === "low") this.#r = "unknown";
        return;
      case "store":
        if (step.type === "real") this.#mend(true);
        if (step.wrap) this.#orders(["L", "2"], ["R", "2"]);
        out.order("StU", address(step.operand));
        // What follows must use the stored value, not a longer one.
        if (this.#r === "low") this.#r = "unknown";
        return;
      case "copy":
        this.#orders(["m->R", address(step.from)], ["StR", address(step.to)]);
        this.#r = "unknown";
        return;
      case "arithmetic":
        if (step.type === "real") this.#floating(step.operator, address(step.operand));
        else this.#fixed(step.operator, address(step.operand));
        return;
      case "negate":
      case "abs":
        out.order(step.op === "abs" ? "PSU" : "CSU");
        return;
      case "float":
        out.order("XN", "SCALE");
        this.#unnormal = false;
        this.#zero = "product";
        this.#r = "zero";
        return;
      case "fix":
        // Adding WHOLE puts the units in bit 32. The exponent is then masked off.
        this.#orders(["F+", "WHOLE"], ["R", "11"], ["L", "24"], ["m->R", "EXPON"], ["E", "ZERO"]);
        this.#r = "unknown";
        return;
      case "function":
        this.#mend(false);
        out.order("SqR");
        this.#r = "unknown";
        return;
      case "test":
        out.order(step.test === "zero" ? "TZ" : "TP", step.label);
        return;
      case "setIndex":
        out.order(`SB${step.index.register + 1}`, address(step.from));
        return;
      case "stepIndex":
        out.order(`CB${step.index.register + 1}`, this.#pair(step.by, 0));
        return;
      case "beginLoop":
        this.#beginLoop(step.loop, step.from);
        return;
      default:
        this.#control(step);
        this.#r = "unknown";
    }
  }

  #control(step: Extract<Step, { op: "label" | "jump" | "call" | "enter" | "leave" | "halt" | "endLoop" }>): void {
    const out = this.#out;
    if (step.op === "endLoop") {
      const done = out.fresh("DONE");
      this.#orders([`CB${step.loop.register + 1}C`, this.#loopWord], ["T", done], ["T", step.loop.top]);
      out.label(done);
    } else if (step.op === "jump" || step.op === "call") {
      out.order("T", step.label);
    } else if (step.op === "leave") {
      out.label(this.#exit);
      out.order("T", "0");
    } else {
      out.label(step.label);
      if (step.op === "halt") out.order("Stop");
      if (step.op !== "enter") return;
      this.#exit = out.fresh("EXIT");
      out.order("SP", this.#exit);
    }
  }

  #orders(...orders: readonly (readonly [operation: string, operand?: string])[]): void {
    for (const [operation, operand] of orders) this.#out.order(operation, operand);
  }

  #pair(step: number, limit: number): string {
    const operands = `${step & 0x3fff},${limit & 0x3fff}`;
    const label = this.#pairs.get(operands) ?? this.#out.fresh("STEP");
    this.#pairs.set(operands, label);
    return label;
  }

  #beginLoop({ by }: IndexLoop, limit: Operand): void {
    if (limit.constant !== undefined) {
      this.#loopWord = this.#pair(by, limit.constant);
      return;
    }
    this.#loopWord = this.#out.fresh("STEP");
    this.#loopWords.push([this.#loopWord, by & 0x3fff]);
    this.#orders(["m->U", address(limit)], ["R", "24"], ["SRU", this.#loopWord]);
  }

  #clearR(): void {
    if (this.#r !== "zero") this.#out.order("m->R", "ZERO");
    this.#r = "zero";
  }

  /** Makes U a normal number. The exponent of a zero product is low enough to matter only once it is `kept`. */
  #mend(kept: boolean): void {
    if (this.#zero === "difference" || (kept && this.#zero === "product")) {
      this.#out.order("TZ", "CLEAN");
      this.#zero = "clean";
    }
    if (!this.#unnormal) return;
    this.#clearR();
    this.#out.order("Nm");
    this.#unnormal = false;
  }

  #floating(operator: Arithmetic, operand: string): void {
    if (operator !== "multiply") this.#mend(false);
    if (operator === "add" || operator === "subtract") {
      this.#out.order(operator === "add" ? "F+" : "F-", operand);
      this.#unnormal = true;
      this.#zero = "difference";
      if (this.#r === "low") this.#r = "unknown";
      return;
    }
    if (operator === "divide" && this.#r !== "low") this.#clearR();
    // XNR is avoided: a product that rounds up to one would lose its carry and become zero.
    this.#out.order(operator === "multiply" ? "XN" : "FDv", operand);
    this.#unnormal = false;
    if (this.#zero === "clean") this.#zero = "product";
    this.#r = operator === "multiply" ? "low" : "unknown";
  }

  #fixed(operator: Arithmetic, operand: string): void {
    if (operator === "add" || operator === "subtract") {
      this.#out.order(operator === "add" ? "+" : "-", operand);
      return;
    }
    if (operator === "multiply") this.#orders(["X", operand], ["L", "19"]);
    // Whatever R holds is too small to change the whole part of the quotient.
    else this.#orders(["R", "19"], ["Dv", operand], ["m->R", "FRACT"], ["E", "ZERO"]);
    this.#r = "unknown";
  }
}
