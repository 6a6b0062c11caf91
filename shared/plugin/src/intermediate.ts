// The compiler's intermediate form: what a front end makes and a code generator takes.
import type { Machine, Stop } from "./machine.js";
import type { Configuration } from "./manifest.js";
import type { NumberSystem } from "./numbers.js";

/**
 * An integer has a sign and 17 bits, as in 709 FORTRAN; storing one keeps its sign and reduces its magnitude modulo
 * 2^17. Within an expression a dividend may reach 2^19. Division truncates. A real is the machine's own.
 */
export type ValueType = "integer" | "real";

/** Static storage, zero at the start, a word for each element. It is known by identity, not by name. */
export interface Variable {
  readonly name: string;
  readonly type: ValueType;
  /** The number of elements, if it is an array. */
  readonly length?: number;
  /** Its position in a named area that other variables share. */
  readonly overlay?: { readonly area: string; readonly offset: number };
  /** It is dead outside the stretch of one routine from its first mention to its last, so its word can be reused. */
  readonly temporary?: boolean;
}

/** Element `index + offset` of a variable, counting from 0. The value of `index` is never negative. */
export interface Place {
  readonly kind: "place";
  readonly variable: Variable;
  readonly offset: number;
  readonly index?: Expression;
}

/** Real to real. `sqrt` of a negative number is that number; `log` takes the magnitude, and gives 0 for 0. */
export type MathFunction = "sqrt" | "sin" | "cos" | "exp" | "log" | "atan" | "tanh";

/** `float` makes a real of an integer; `fix` truncates a real to an integer, and `truncate` to a whole real. */
export type UnaryOperator = "negate" | "abs" | "float" | "fix" | "truncate" | MathFunction;

/**
 * Both operands are of one type, except that a real may be raised to an integer power. Zero to any power is zero,
 * and a real power takes the magnitude of its base. `remainder` is for integers, and has the dividend's sign.
 */
export type BinaryOperator = "add" | "subtract" | "multiply" | "divide" | "remainder" | "power";

/** Expressions change nothing. */
export type Expression =
  | Place
  | { readonly kind: "constant"; readonly type: ValueType; readonly value: number }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    };

/** What a program asks of the host. A transfer is `read` or `write`, an `item` for each number, then `end`. */
export type HostRequest =
  /** `format` counts from 0 in the module's formats; reads without one take numbers from a stream, in free form. */
  | { readonly kind: "read"; readonly format?: number; readonly unit: "reader" | "tape" }
  | { readonly kind: "write"; readonly format: number; readonly unit: "printer" | "tape" }
  | { readonly kind: "item" | "end" | "rewind" | "backspace" | "endFile" }
  /** Sets the target to 1 if the sense switch is down, else to 0. */
  | { readonly kind: "switch"; readonly number: number }
  /** Halts the machine. After `pause` it can go on. */
  | { readonly kind: "pause" | "stop"; readonly message: string };

/** One statement. Labels belong to their routine, and may be reached from inside or outside a loop. */
export type Action = { readonly line: number } & (
  | { readonly kind: "assign"; readonly target: Place; readonly value: Expression }
  | { readonly kind: "label"; readonly label: string }
  | { readonly kind: "jump"; readonly label: string }
  /** Goes by the sign of the value; where a label is left out, to the next statement. */
  | {
      readonly kind: "branch";
      readonly value: Expression;
      readonly negative?: string;
      readonly zero?: string;
      readonly positive?: string;
      /** Minus zero counts as negative, on a machine that keeps it. */
      readonly bySign?: boolean;
    }
  /**
   * Sets the integer counter to `first`; runs the body; adds `step`; repeats unless the counter exceeds `last`.
   * `last` and `step` are taken afresh for each pass, and hold no functions or powers.
   */
  | {
      readonly kind: "loop";
      readonly counter: Place;
      readonly first: Expression;
      readonly last: Expression;
      readonly step: Expression;
      readonly body: readonly Action[];
    }
  /** A place is passed by reference, any other expression as a private copy. No routine may reach itself. */
  | { readonly kind: "call"; readonly routine: string; readonly arguments: readonly Expression[] }
  | { readonly kind: "return" }
  /** `value` is a tape number or an item to write; `target` receives an item that is read, or a switch. */
  | { readonly kind: "host"; readonly request: HostRequest; readonly value?: Expression; readonly target?: Place }
);

/** It returns at the end of its body. A function leaves its value in a variable, which the caller reads. */
export interface Routine {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly body: readonly Action[];
}

/** A whole program. */
export interface Module {
  /** The first is the main program, which stops at the end of its body. */
  readonly routines: readonly Routine[];
  /** FORTRAN FORMAT specifications, such as "(1H ,I6,E16.8)". */
  readonly formats: readonly string[];
  /** Alphanumeric words. A variable holds the first as the number 1, the second as 2, and so on. */
  readonly texts?: readonly string[];
  /**
   * Integers that are set to 1 by a division by zero, which then gives 0, and by a real result beyond 709 FORTRAN's
   * range, which then gives the greatest in it. Without them the machine does whatever it does.
   */
  readonly checks?: { readonly divide?: Variable; readonly overflow?: Variable };
  /**
   * Zero has a sign, which is read and printed, as on the 709. A sum of zero has the sign of its left operand; any other
   * result has the sign that it would have if it were not zero; the logarithm of 1 is minus zero.
   */
  readonly signedZeros?: boolean;
  /** The user's lines, for remarks in the generated code. Actions count them from 1; line 0 is library code. */
  readonly source: readonly string[];
}

/** A host request as the generated program makes it. */
export interface HostCall {
  readonly request: HostRequest;
  readonly line: number;
  /** The word that holds its value or is its target: so many words after a symbol. */
  readonly cell?: { readonly symbol: string; readonly offset: number; readonly type: ValueType };
  /** Its value, if that is a constant integer. */
  readonly constant?: number;
}

/** What a code generator makes of a module: source for the machine's own assembler. */
export interface GeneratedCode {
  /** Assembly language, with its entry point. */
  readonly text: string;
  /** For each line of the text, the user's line that it came from, or 0. */
  readonly lines: readonly number[];
  /** The words that the program needs, and the most that the machine has for it. */
  readonly words: number;
  readonly capacity: number;
  /** What the host does when the machine halts at each symbol. */
  readonly halts: readonly { readonly symbol: string; readonly calls: readonly HostCall[] }[];
  /** Whatever this machine cannot do, such as hold a constant. */
  readonly errors: readonly { readonly line: number; readonly message: string }[];
}

/** Turns the intermediate form into a machine's assembly language. `defineGenerator` makes one from templates. */
export interface CodeGenerator {
  /** How compiled programs keep numbers in words. */
  readonly integer: Pick<NumberSystem, "encode" | "decode">;
  readonly real: Pick<NumberSystem, "encode" | "decode" | "greatest">;
  /**
   * The bits that make minus zero of a zero, if its code keeps `signedZeros` and can test the sign bit alone. Without
   * them no zero is printed with a sign.
   */
  readonly minusZero?: bigint;
  /** The most significant bits that a real has. The library's series are cut to suit. */
  readonly precision: number;
  /**
   * The functions that it does itself. The compiler replaces all others, and `power` and `truncate`, with calls to
   * its library, and never gives `sqrt` or `log` an argument that is not positive.
   */
  readonly functions?: readonly MathFunction[];
  /** Console switches that compiled programs need, by register name. */
  readonly switches?: Readonly<Record<string, bigint>>;
  /** True if a compiled program should carry on from this stop of the machine's own, such as an underflow. */
  resumes?(stop: Stop, machine: Machine): boolean;
  /** What any other stop of its own means, such as "a result is too large". */
  explain?(stop: Stop, machine: Machine): string | undefined;
  /** May throw InputError, to refuse settings that it cannot write for. */
  generate(module: Module, configuration: Configuration): GeneratedCode;
}
