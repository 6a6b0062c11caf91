import {
  justStored,
  type Listing,
  type LoweredProgram,
  type Operand,
  type Step,
  signed,
  type Test,
} from "@bigiron/codegen";
import type { ValueType } from "@bigiron/plugin";
import { ADDRESS, octal } from "../word.js";

export const ORIGIN = 0o100;

export const TEST_NAMES: Readonly<Record<Test, string>> = {
  zero: "ZER",
  nonzero: "NZE",
  plus: "PSN",
  minus: "NSN",
  positive: "PNZ",
  negative: "NNZ",
  notPositive: "NEG",
  notNegative: "POS",
};

/** Operation and AUX. An integer product or remainder is left in R; +2000 clears R from a floating dividend. */
const ARITHMETIC: Readonly<Record<ValueType, Readonly<Record<string, readonly [string, string?]>>>> = {
  integer: { add: ["ADD"], subtract: ["SUB"], multiply: ["MPY", "R→U"], divide: ["IDV"], remainder: ["IDV", "R→U"] },
  real: { add: ["FAD+10"], subtract: ["FSB+10"], multiply: ["FMP+10"], divide: ["FDV+2000"] },
};

/** Zero mantissas with the exponents 5 and 6: in the first a unit is bit 47 of the word, in the second two is bit 54. */
const SCALE_5 = "050000000000000000";
const SCALE_6 = "060000000000000000";

type ArithmeticStep = Extract<Step, { op: "arithmetic" }>;

interface Order {
  readonly setU: string;
  readonly operation: string;
  readonly address: string;
  aux: string;
}

/** A value's sign: that of a SETU, changed by each negative factor. */
interface Sign {
  readonly setU: string;
  readonly factors: readonly string[];
}

function opposite(setU: string): string {
  return setU.startsWith("-") ? setU.slice(1) : `-${setU}`;
}

function indexName(register: number): string {
  return `B${register + 1}`;
}

function address({ label, offset, register }: Operand): string {
  return label + signed(offset % ADDRESS, 8) + (register === undefined ? "" : `+${indexName(register)}`);
}

/** Whether a routine is called between a step and the next of this kind. */
function callsBefore(end: Step["op"], steps: readonly Step[], from: number): boolean {
  let next = from;
  while (steps[next].op !== "call" && steps[next].op !== end) next++;
  return steps[next].op === "call";
}

/** An operand to be read: a small integer is written in the order itself. */
function source(operand: Operand, type: ValueType, negated: boolean = false): string {
  const { constant } = operand;
  if (constant === 0) return "Z";
  if (type === "real" || constant === undefined || Math.abs(constant) > ADDRESS) {
    return (negated ? "-" : "") + address(operand);
  }
  return `${constant < 0 === negated ? "" : "-"}a${Math.abs(constant) > 7 ? "d" : ""}${Math.abs(constant)}`;
}

/**
 * Writes AP1 for the steps of a program. U is the accumulator, T4 counts a loop's passes, X holds its stride
 * and T5 keeps a sign.
 * Changes of sign and the constants 0 and 1 wait to become the next order's SETU, and a step of one becomes the last
 * order's AUX, so that neither costs an order.
 */
export class Writer {
  private setU = "";
  private held: Order | undefined;
  /** The sign that U should have, if it may be a zero that has lost it. */
  private sign: Sign | undefined;
  /** The label of the order that returns from this routine, if the routine calls others and so loses PF. */
  private exit = "";
  /** The word that counts this loop's passes, if the loop calls a routine, which might use T4 and X itself. */
  private counter = "";
  private readonly counters: string[] = [];
  private readonly literals = new Set<string>();

  constructor(private readonly out: Listing) {}

  write({ steps, start, data, constants }: LoweredProgram): void {
    const { out } = this;
    out.directive("AP1");
    out.directive("ORG", ORIGIN.toString(8));
    for (const index of steps.keys()) this.step(steps, index);
    this.settle();
    for (const { label, value, word } of constants) {
      if (out.mentions(label)) out.data(label, "OCT", octal(word, 18), 1, String(value));
    }
    for (const label of this.counters) out.data(label, "BSS", "1", 1, "passes left");
    for (const { label, words, comment } of data) out.data(label, "BSS", `d${words}`, words, comment);
    out.directive("END", start, this.literals.size);
  }

  private flush(): void {
    const { held } = this;
    if (held) this.out.order(`${held.setU}\t${held.operation}`, held.address + (held.aux && `, ${held.aux}`));
    this.held = undefined;
  }

  private order(operation: string, operand: string, aux: string = ""): void {
    this.flush();
    this.held = { setU: this.setU, operation, address: operand, aux };
    this.setU = "";
  }

  /** Writes whatever is waiting, before a place that can be reached from elsewhere. */
  private settle(): void {
    this.setU = "";
    this.flush();
  }

  private label(label: string): void {
    this.settle();
    this.out.label(label);
  }

  /** An order after which no AUX may be added, since AUX acts whether or not it transfers. */
  private transfer(operation: string, operand: string, aux: string = ""): void {
    this.order(operation, operand, aux);
    this.flush();
  }

  private literal(word: string): string {
    this.literals.add(word);
    return word;
  }

  private load(operand: Operand, type: ValueType, negated: boolean, aux: string = ""): void {
    const value = operand.constant === undefined ? undefined : negated ? -operand.constant : operand.constant;
    this.setU = "";
    if (aux === "" && value === 0) this.setU = "Z";
    else if (aux === "" && type === "integer" && Math.abs(value ?? 0) === 1) this.setU = value === 1 ? "|Z|" : "-|Z|";
    else this.order("CLA", source(operand, type, negated), aux);
  }

  private inflect(absolute: boolean): void {
    const bare = this.setU.replace("-", "") || "U";
    if (bare === "Z") return;
    if (absolute) this.setU = bare === "U" ? "|U|" : bare;
    else this.setU = this.setU.startsWith("-") ? bare : `-${bare}`;
  }

  /**
   * A sum that cancels keeps its exponent, and such a zero would swallow a smaller number that was added to it later.
   * Adding the zero word normalizes it into a true zero, and changes no other number.
   */
  private normalize(): void {
    this.order("FAD+10", "Z");
  }

  /** How the sign of the present value, with any inflection that is waiting, can be found later. */
  private remember(): Sign {
    const { setU, sign } = this;
    this.sign = undefined;
    if (setU.includes("Z")) return { setU, factors: [] };
    if (sign && !setU.includes("|")) return setU.startsWith("-") ? { ...sign, setU: opposite(sign.setU) } : sign;
    if (this.held?.aux === "") this.held.aux = "U→T5";
    else {
      this.setU = "";
      this.order("NOP", "Z", "U→T5");
      this.setU = setU;
    }
    return { setU: (setU || "U").replace("U", "T5"), factors: [] };
  }

  /** If U is zero, gives it this sign and the exponent 00. */
  private mendZero({ setU, factors }: Sign, hasExponent: boolean): void {
    const waiting = this.setU;
    this.setU = "";
    this.transfer("IF(NZE)TRA", `CC+${(factors.length + (hasExponent ? 2 : 1)).toString(8)}`);
    this.setU = setU;
    for (const factor of factors) this.transfer("SYM", factor);
    this.transfer("DMR", "d48");
    if (hasExponent) this.transfer("BEU", "Z");
    this.setU = waiting;
  }

  /** A product's zero is mended only when its value is stored or tested. A sum on the way mends it for nothing. */
  private mendProduct(type: ValueType): void {
    if (this.sign) this.mendZero(this.sign, type === "real");
    this.sign = undefined;
  }

  /**
   * By itself an integer sum that cancels is minus zero, a normalized real one is plus zero, and so is a product of
   * zero. Where the sign may be seen it is mended, which costs nothing for a sum with a constant.
   */
  private arithmetic({ type, operator, operand, signed: isSeen = false }: ArithmeticStep): void {
    const [operation, aux] = ARITHMETIC[type][operator];
    const { constant = 0 } = operand;
    const y = source(operand, type);
    if (operator !== "add" && operator !== "subtract") {
      const losesSign = isSeen && (type === "real" || operator === "multiply");
      if (!losesSign) this.mendProduct(type);
      const sign = losesSign ? this.remember() : undefined;
      this.order(operation, y, aux);
      this.sign = sign && constant <= 0 ? { ...sign, factors: [...sign.factors, y] } : sign;
    } else if (isSeen && constant === 0) {
      const sign = this.remember();
      this.order(operation, y);
      this.mendZero(sign, type === "real");
    } else {
      const cancelsNegative = constant > 0 === (operator === "add");
      const mirrored = isSeen && cancelsNegative === (type === "real");
      this.sign = undefined;
      if (mirrored) this.inflect(false);
      this.order(operation, source(operand, type, mirrored));
      if (type === "real") this.normalize();
      if (mirrored) this.inflect(false);
    }
  }

  private convert(how: "float" | "fix", isSeen: boolean): void {
    const sign = isSeen ? this.remember() : undefined;
    if (how === "float") {
      this.order("ADD+2000", this.literal(SCALE_5));
      this.order("DML", "7");
      this.normalize();
    } else {
      this.order("FAD", "U");
      this.order("FAD+60", this.literal(SCALE_6));
      this.order("BEU", "Z");
    }
    this.sign = sign;
  }

  private step(steps: readonly Step[], index: number): void {
    const step = steps[index];
    switch (step.op) {
      case "remark":
        this.flush();
        this.out.source(step);
        break;
      case "load":
        this.load(step.operand, step.type, step.negated);
        break;
      case "store":
        this.mendProduct(step.type);
        if (step.wrap) {
          // Out through the overflow bit and back: the sign stays, and 17 bits of the magnitude.
          this.order("DML", "d31");
          this.order("DMR", "d31");
        }
        this.order("STO", address(step.operand));
        break;
      case "copy":
        this.load(step.from, step.type, false);
        this.order("STO", address(step.to));
        break;
      case "arithmetic":
        this.arithmetic(step);
        break;
      case "negate":
      case "abs":
        this.inflect(step.op === "abs");
        break;
      case "float":
      case "fix":
        this.convert(step.op, step.signed ?? false);
        break;
      case "test":
        this.mendProduct(step.type);
        this.transfer(`IF(${TEST_NAMES[step.test]})TRA`, step.label);
        break;
      default:
        this.setU = "";
        this.control(step, steps, index);
    }
  }

  private control(step: Step, steps: readonly Step[], index: number): void {
    switch (step.op) {
      case "label":
        this.label(step.label);
        break;
      case "jump":
      case "call":
        this.transfer(step.op === "jump" ? "TRA" : "TSR", step.label);
        break;
      case "enter":
        this.exit = callsBefore("leave", steps, index) ? this.out.fresh("EXIT") : "";
        this.label(step.label);
        if (this.exit === "") break;
        this.setU = "PF";
        this.order("RPA", this.exit);
        break;
      case "leave":
        if (this.exit) this.label(this.exit);
        this.transfer("TRA", this.exit ? "(PF)" : "PF");
        break;
      case "halt":
        this.label(step.label);
        this.transfer("HTR", "CC");
        break;
      default:
        this.indexing(step, steps, index);
    }
  }

  private indexing(step: Step, steps: readonly Step[], index: number): void {
    if (step.op === "setIndex") {
      const name = indexName(step.index.register);
      const { constant } = step.from;
      if (constant !== undefined && constant >= 0) {
        this.order(`S${name}`, `d${constant % ADDRESS}`);
      } else if (step.index.uses.some(({ offset }: Operand): boolean => offset < -ADDRESS / 2)) {
        // The subscript may not fit in 15 bits, and the B-adder works modulo 77777.
        this.load(step.from, "integer", false);
        this.order("IDV", "a77777", `R→${name}`);
      } else if (justStored(steps[index - 1], step.from) && this.held?.aux === "") {
        this.held.aux = `U→${name}`;
      } else {
        this.load(step.from, "integer", false, `U→${name}`);
      }
    } else if (step.op === "stepIndex") {
      const name = indexName(step.index.register);
      if (step.by === 1 && this.held?.aux === "") this.held.aux = `${name}+1`;
      else this.order(`A${name}`, `d${step.by % ADDRESS}`);
    } else if (step.op === "beginLoop") {
      this.counter = callsBefore("endLoop", steps, index) ? this.out.fresh("N") : "";
      this.load(step.from, "integer", false, this.counter ? "" : "U→T4");
      if (this.counter) {
        this.counters.push(this.counter);
        this.order("STO", this.counter);
      } else if (step.loop.by !== 1) {
        this.order("STX", `d${step.loop.by % ADDRESS}`);
      }
    } else if (step.op === "endLoop") {
      const { register, by, top } = step.loop;
      const name = indexName(register);
      const increment = by === 1 ? `${name}+1` : this.counter ? "" : `${name}+X`;
      if (increment === "") this.order(`A${name}`, `d${by % ADDRESS}`);
      this.setU = this.counter ? "-|Z|" : "T4";
      if (this.counter) this.order("ADD→", this.counter);
      else this.order("SUB", "a1", "U→T4");
      this.transfer("IF(NZE)TRA", top, increment);
    }
  }
}
