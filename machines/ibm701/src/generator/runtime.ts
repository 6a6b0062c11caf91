import type { Listing, Step } from "@bigiron/codegen";
import type { Machine, MathFunction, Stop } from "@bigiron/plugin";
import { assembler } from "../assembler/index.js";
import { HALF_BITS } from "../instructions.js";
import { modeOf } from "./modes.js";

/** The sine comes first, because it has room inside it for a subroutine that the others share. */
export const DUAL_FUNCTIONS: readonly MathFunction[] = ["sin", "cos", "sqrt", "exp", "log", "atan"];

function partsNeeded(steps: readonly Step[]): string[] {
  if (!steps.some((step) => modeOf(step) === "interpreted")) return [];
  const called = DUAL_FUNCTIONS.filter((name) => steps.some((step) => step.op === "function" && step.name === name));
  const converts = steps.some(({ op }) => op === "float" || op === "fix");
  const parts = [
    "arithmetic",
    ...called.map((name) => (name === "cos" ? "sin" : name)),
    ...(converts ? ["integers"] : []),
    "zeros",
  ];
  return [...new Set(parts)].map((part) => `DUAL-${part.toUpperCase()}`);
}

/** The address of one of Dual's symbols, or of the `END` of these parts, when they are packed from address 0. */
function addressOf(symbol: string, parts: readonly string[]): number {
  const text = `${parts.map((part) => `INCLUDE ${part}\n`).join("")}END: EQU *\n`;
  return Number(assembler.assemble({ name: "runtime", text }, { configuration: {} }).program?.symbols[symbol].text);
}

const STOPS: Readonly<Record<string, string>> = {
  "DUAL.OVER": "a real is too large for Dual, whose limit is 1E49",
  "DUAL.TOOWIDE": "an angle is too large for Dual, whose limit is 1E9",
};

export function explain({ location }: Stop, { registers }: Machine): string | undefined {
  if (registers.DIVCHECK.get()) return "division by zero";
  const parts = ["DUAL-ARITHMETIC", "DUAL-SIN"];
  return Object.entries(STOPS).find(([symbol]) => addressOf(symbol, parts) * HALF_BITS === location)?.[1];
}

/** Starts a program with those parts of Dual that it uses, packed from address 0. */
export function includeDual(steps: readonly Step[], out: Listing): void {
  const parts = partsNeeded(steps);
  if (parts.length === 0) return;
  for (const part of parts) out.directive("INCLUDE", `${part}.ASM`);
  out.words += addressOf("END", parts) / 2;
}
