// Runs lowered steps with nothing but what their contract promises, so that it fails on anything more that they assume.
import { defineGenerator, type LoweredProgram, type Operand, type Target } from "@bigiron/codegen";
import type { Module } from "@bigiron/plugin";
import { numberToRatio, ratioToNumber } from "@bigiron/word";
import { TransferStop } from "../src/format/transfer.js";
import { link } from "../src/link.js";
import { perform, startInputOutput } from "../src/requests.js";

export type Shape = Pick<Target, "indexRegisters" | "linkRegisters" | "loops" | "tests" | "remainder" | "functions">;

const TESTS = {
  zero: (x) => x === 0,
  nonzero: (x) => x !== 0,
  plus: (x) => x > 0 || Object.is(x, 0),
  minus: (x) => x < 0 || Object.is(x, -0),
  positive: (x) => x > 0,
  negative: (x) => x < 0,
  notPositive: (x) => x <= 0,
  notNegative: (x) => x >= 0,
};

export function lowered(module: Module, shape: Shape, precision = 50) {
  let program!: LoweredProgram;
  const numbers = { encode: () => 0n, decode: () => null, greatest: numberToRatio(1e300) };
  const generator = defineGenerator({
    ...shape,
    integer: numbers,
    real: numbers,
    minusZero: 1n,
    precision,
    syntax: { line: () => "", remark: () => "", label: () => "" },
    orderWords: 1,
    capacity: () => 0,
    write: (given) => {
      program = given;
    },
  });
  generator.generate(link(module, generator), {});
  return program;
}

export function runSteps(module: Module, shape: Shape, cards?: string, precision?: number) {
  const { steps, data, constants } = lowered(module, shape, precision);
  const memory: number[] = [];
  const addresses = new Map<string, number>();
  for (const block of data) addresses.set(block.label, memory.push(...Array(block.words).fill(0)) - block.words);
  const dataWords = memory.length;
  for (const { label, value } of constants) addresses.set(label, memory.push(value) - 1);
  const labels = new Map(
    steps.flatMap((step, at) => (step.op === "label" || step.op === "enter" ? [[step.label, at]] : [])),
  );
  const registers: ({ value: number; uses: readonly Operand[] } | undefined)[] = [];
  const returns: number[] = [];
  const inputOutput = startInputOutput(module);
  const deck = cards?.replace(/\n$/, "").split("\n");
  const ends: Record<string, number> = {};
  let [accumulator, printed] = [Number.NaN, ""];

  const check = (holds: unknown, what: string) => {
    if (!holds) throw new Error(`the steps break their contract: ${what}`);
  };
  const address = (operand: Operand) => {
    const base = (addresses.get(operand.label) as number) + operand.offset;
    if (operand.register === undefined) return base;
    const register = registers[operand.register];
    check(register?.uses.includes(operand) && register.value >= 0, "an operand is not among its register's uses");
    const sum = base + (register?.value as number);
    check(sum >= 0 && sum < dataWords, "an address lies outside the data");
    return sum;
  };
  const advance = (register: number, by: number) => {
    const held = registers[register] as { value: number };
    held.value += by;
    return held.value;
  };

  for (let at = 0, left = 5_000_000; left > 0; at++, left--) {
    const step = steps[at];
    const value = accumulator;
    const needsValue = /^(store|arithmetic|negate|abs|float|fix|function|test)$/.test(step.op);
    check(!needsValue || !Number.isNaN(value), `${step.op} has nothing in the accumulator`);
    if (step.op !== "test" && step.op !== "remark") accumulator = Number.NaN;
    if (step.op === "load") accumulator = memory[address(step.operand)] * (step.negated ? -1 : 1);
    else if (step.op === "store") {
      check(step.type === "real" || step.wrap || Math.abs(value) < 2 ** 17, "an integer is stored unwrapped");
      memory[address(step.operand)] = step.wrap ? value % 2 ** 17 : value;
      if (!step.wrap) accumulator = value;
    } else if (step.op === "copy") memory[address(step.to)] = memory[address(step.from)];
    else if (step.op === "arithmetic") {
      const other = memory[address(step.operand)];
      const whole = step.type === "integer";
      check(!whole || step.operator !== "multiply" || Math.abs(value) < 2 ** 20, "a multiplicand is too large");
      const quotient = whole ? Math.trunc(value / other) : value / other;
      // Unless a zero is asked to keep its sign, it takes the wrong one.
      const sum = (addend: number) => value + addend || value * (step.signed ? 0 : -0);
      const results = {
        add: sum(other),
        subtract: sum(-other),
        multiply: value * other,
        divide: quotient,
        remainder: value % other,
      };
      accumulator = results[step.operator];
    } else if (step.op === "negate") accumulator = -value;
    else if (step.op === "abs") accumulator = Math.abs(value);
    else if (step.op === "float" || step.op === "fix") accumulator = Math.trunc(value);
    else if (step.op === "function") accumulator = Math[step.name](value);
    else if (step.op === "jump" || (step.op === "test" && TESTS[step.test](value)))
      at = (labels.get(step.label) as number) - 1;
    else if (step.op === "call" || step.op === "leave") {
      for (const register of shape.linkRegisters ?? []) registers[register] = undefined;
      if (step.op === "call") returns.push(at);
      at = (step.op === "call" ? labels.get(step.label) : returns.pop()) as number;
    } else if (step.op === "setIndex") {
      check(step.index.register < shape.indexRegisters, "there is no such register");
      registers[step.index.register] = { value: memory[address(step.from)], uses: step.index.uses };
    } else if (step.op === "stepIndex") advance(step.index.register, step.by);
    else if (step.op === "beginLoop") ends[step.loop.top] = memory[address(step.from)];
    else if (step.op === "endLoop") {
      const reached = advance(step.loop.register, step.loop.by);
      if (shape.loops === "count" ? --ends[step.loop.top] !== 0 : reached !== ends[step.loop.top])
        at = (labels.get(step.loop.top) as number) - 1;
    } else if (step.op === "halt") {
      try {
        for (const { request, cell, constant } of step.calls) {
          const word = cell ? address({ label: cell.symbol, offset: cell.offset }) : -1;
          perform(inputOutput, request, {
            type: cell?.type ?? "integer",
            get: () => numberToRatio(constant ?? memory[word]),
            isMinusZero: () => Object.is(memory[word], -0),
            set: (read, isMinusZero) => {
              memory[word] = isMinusZero ? -0 : ratioToNumber(read);
              return true;
            },
            print: (line) => {
              printed += `${line}\n`;
            },
            card: () => deck && (deck.shift() ?? null),
            isDown: () => false,
          });
        }
      } catch (error) {
        if (error instanceof TransferStop && error.reason === "halt") return { printed, memory, addresses };
        throw error;
      }
    }
  }
  throw new Error("the steps do not stop");
}
