// The built-in and library functions (709 FORTRAN manual, page 14 and Appendix C).
import { binary, constant, typeOf, unary } from "@bigiron/codegen/internal";
import type { Expression, UnaryOperator, ValueType } from "@bigiron/plugin";
import type { Sequence } from "../sequence.js";

export interface Builtin {
  readonly takes: ValueType;
  /** "many" is two or more. */
  readonly count: 1 | 2 | "many";
  build(values: readonly Expression[], code: Sequence): Expression;
}

export function convert(value: Expression, type: ValueType): Expression {
  return typeOf(value) === type ? value : unary(type === "real" ? "float" : "fix", value);
}

function single(takes: ValueType, operator: UnaryOperator): Builtin {
  return { takes, count: 1, build: ([value]) => unary(operator, value) };
}

function extreme(takes: ValueType, gives: ValueType, kept: "positive" | "negative"): Builtin {
  const build: Builtin["build"] = ([first, ...others], code) => {
    const best = code.assign(first);
    for (const other of others) {
      const value = code.keep(other);
      code.unless(binary("subtract", best, value), [kept, "zero"], () => code.assign(value, best));
    }
    return convert(best, gives);
  };
  return { takes, count: "many", build };
}

const transferSign: Builtin["build"] = ([size, sign], code) => {
  const result = code.assign(unary("abs", size));
  code.unless(sign, ["zero", "positive"], () => code.assign(unary("negate", result), result), true);
  return result;
};

const positiveDifference: Builtin["build"] = ([a, b], code) => {
  const result = code.assign(binary("subtract", a, b));
  code.unless(result, ["positive"], () => code.assign(constant(typeOf(a), 0), result));
  return result;
};

const realRemainder: Builtin["build"] = (values, code) => {
  const [a, b] = values.map((value) => code.keep(value));
  const multiple = binary("multiply", unary("truncate", binary("divide", a, b)), b);
  const result = code.assign(binary("subtract", a, multiple));
  code.unless(result, ["negative", "positive"], () => code.assign(constant("real", 0), result));
  return result;
};

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    ABSF: single("real", "abs"),
    XABSF: single("integer", "abs"),
    INTF: single("real", "truncate"),
    XINTF: single("real", "fix"),
    XFIXF: single("real", "fix"),
    FLOATF: single("integer", "float"),
    MODF: { takes: "real", count: 2, build: realRemainder },
    XMODF: { takes: "integer", count: 2, build: ([a, b]) => binary("remainder", a, b) },
    MAX0F: extreme("integer", "real", "positive"),
    MAX1F: extreme("real", "real", "positive"),
    XMAX0F: extreme("integer", "integer", "positive"),
    XMAX1F: extreme("real", "integer", "positive"),
    MIN0F: extreme("integer", "real", "negative"),
    MIN1F: extreme("real", "real", "negative"),
    XMIN0F: extreme("integer", "integer", "negative"),
    XMIN1F: extreme("real", "integer", "negative"),
    SIGNF: { takes: "real", count: 2, build: transferSign },
    XSIGNF: { takes: "integer", count: 2, build: transferSign },
    DIMF: { takes: "real", count: 2, build: positiveDifference },
    XDIMF: { takes: "integer", count: 2, build: positiveDifference },
    SQRTF: single("real", "sqrt"),
    SINF: single("real", "sin"),
    COSF: single("real", "cos"),
    EXPF: single("real", "exp"),
    LOGF: single("real", "log"),
    ATANF: single("real", "atan"),
    TANHF: single("real", "tanh"),
    // Added to IBM's library after the manual.
    LOG10F: {
      takes: "real",
      count: 1,
      build: ([x]) => binary("multiply", unary("log", x), constant("real", Math.LOG10E)),
    },
  }),
);
