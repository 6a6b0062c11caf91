import { type Listing, type LoweredProgram, type Operand, type Step, signed, type Test } from "@bigiron/codegen";
import { formatNumber } from "@bigiron/word";
import { WORD_BITS } from "../word.js";

/** The generator's own words. They come first, where a second address can reach them. */
const CONSTANTS: Readonly<Record<string, readonly [operation: string, operand: string, comment: string]>> = {
  WHOLE: ["FLOAT", String(2 ** 47), "adding this drops a fraction"],
  TWENTY: ["FLOAT", String(2 ** 20), "adding this puts an integer in bits 14-33"],
  WRAP: ["DATA", "0xFFF80000001FFFF0", "keeps 17 bits of an integer added to WHOLE"],
  SIGNS: ["DATA", "8", "mask for the sign"],
  COUNTS: ["INDEX", "0,0xFFFFF", "mask for a count"],
};

export const OWN_SYMBOLS: readonly string[] = [...Object.keys(CONSTANTS), "ALARM"];

export const TESTS: ReadonlyMap<Test, readonly [operation: string, indicator: string]> = new Map([
  ["zero", ["BB", "ACZERO"]],
  ["nonzero", ["BBZ", "ACZERO"]],
  ["positive", ["BB", "ACPLUS"]],
  ["notPositive", ["BBZ", "ACPLUS"]],
  ["negative", ["BB", "ACMINUS"]],
  ["notNegative", ["BBZ", "ACMINUS"]],
] as const);

const ARITHMETIC = { add: "A", subtract: "S", multiply: "M", divide: "D" } as const;

const register = (number: number): string => `X${number + 1}`;

function address({ label, offset, register: number }: Operand): string {
  return label + signed(offset) + (number === undefined ? "" : `,${register(number)}`);
}

class Writer {
  readonly #out: Listing;
  /** The index word that holds each routine's return, and each Δ too large for a second address. */
  readonly #words = new Map<string | number, string>();

  constructor(out: Listing, steps: readonly Step[]) {
    this.#out = out;
    for (const [name, [operation, operand, comment]] of Object.entries(CONSTANTS))
      out.data(name, operation, operand, 1, comment);
    for (const step of steps) {
      const by = step.op === "stepIndex" ? step.by : step.op === "endLoop" ? step.loop.by : 0;
      const key = step.op === "enter" ? step.label : by > 4095 ? by : undefined;
      if (key === undefined || this.#words.has(key)) continue;
      const label = out.fresh(by ? "DELTA" : "LINK");
      this.#words.set(key, label);
      out.data(label, "INDEX", String(by), 1);
    }
  }

  step(step: Step): void {
    const out = this.#out;
    switch (step.op) {
      case "remark":
        out.source(step);
        return;
      case "load":
        out.order(step.negated ? "LN" : "L", address(step.operand));
        return;
      case "store":
        if (step.wrap) this.#truncate(true);
        out.order("ST", address(step.operand));
        return;
      case "copy":
        out.order("L", address(step.from));
        out.order("ST", address(step.to));
        return;
      case "arithmetic":
        if (step.operator === "remainder") throw new Error("the target does not declare a remainder");
        out.order(ARITHMETIC[step.operator], address(step.operand));
        if (step.type === "integer" && step.operator === "divide") this.#truncate(false);
        return;
      case "negate":
      case "abs":
        out.order(step.op === "abs" ? "LV" : "LN", "AC");
        return;
      case "fix":
        this.#truncate(false);
        return;
      case "float":
        return;
      case "test": {
        const [operation, indicator] = TESTS.get(step.test) ?? [];
        out.order(`${operation}`, `${step.label},,${indicator}`);
        return;
      }
      case "label":
      case "enter":
        out.label(step.label);
        return;
      case "jump":
        out.order("TSL", step.label);
        return;
      case "call":
        out.order("TSL", `${step.label},,${this.#words.get(step.label)}`);
        return;
      case "leave":
        out.order("TSL", `1,${this.#words.get(step.label)}`);
        return;
      case "halt":
        // Nothing interrupts this machine, so the indicators are tested before any result can be printed.
        out.order("BB", "ALARM,,DIVISOR");
        out.order("BB", "ALARM,,OVERFLOW");
        out.label(step.label);
        out.order("HALT");
        return;
      case "setIndex":
        if (step.from.constant !== undefined) {
          out.order("SEA", `${step.from.constant},,${register(step.index.register)}`);
          return;
        }
        out.order("L", address(step.from));
        out.order("A", "TWENTY");
        out.order("HAL", "13");
        out.order("ST", register(step.index.register));
        return;
      case "stepIndex":
        out.order("TI", `*+1,${register(step.index.register)},${this.#delta(step.by)}`);
        return;
      case "beginLoop":
        out.order("L", address(step.from));
        out.order("A", "TWENTY");
        out.order("HAR", "8");
        out.order("MST", `${register(step.loop.register)},,COUNTS`);
        return;
      case "endLoop":
        out.order("IB", `${step.loop.top},${register(step.loop.register)},${this.#delta(step.loop.by)}`);
        return;
    }
  }

  #delta(by: number): string {
    return this.#words.has(by) ? `@${this.#words.get(by)}` : String(by);
  }

  /** Works on the magnitude, while a pre-transmit keeps the sign in X16. */
  #truncate(wrap: boolean): void {
    const out = this.#out;
    out.order("LV,T", "AC,,X16");
    out.order("A", "WHOLE");
    if (wrap) out.order("NA", "WRAP");
    out.order("S", "WHOLE");
    out.order("ML", "X16,,SIGNS");
  }
}

export function writeProgram({ steps, start, data, constants }: LoweredProgram, out: Listing): void {
  out.remark("for the stretch of 1957, a design study that was never built");
  const writer = new Writer(out, steps);
  for (const step of steps) writer.step(step);
  out.source({ line: 0, text: "" });
  out.label("ALARM");
  out.order("HALT");
  out.order("TSL", "ALARM");
  for (const { label, value, word } of constants) {
    if (out.mentions(label)) out.data(label, "DATA", `0x${formatNumber(word, 16, WORD_BITS)}`, 1, String(value));
  }
  for (const { label, words, comment } of data) out.data(label, "BSS", String(words), words, comment);
  out.directive("END", start);
}
