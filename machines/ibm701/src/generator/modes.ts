// A program passes back and forth between machine orders and orders that Dual interprets. This settles which of the two
// each label expects, so that a loop of real arithmetic need never leave the interpreter.
import type { Step } from "@bigiron/codegen";

export type Mode = "machine" | "interpreted";

/** How a step must begin; undefined if it can be written either way. */
export function modeOf(step: Step): Mode | undefined {
  switch (step.op) {
    case "remark":
    case "label":
    case "jump":
    case "leave":
      return undefined;
    case "copy":
      return step.type === "real" ? undefined : "machine";
    case "function":
    case "fix":
    case "float":
      return "interpreted";
    default:
      return "type" in step && step.type === "real" ? "interpreted" : "machine";
  }
}

export interface Landing {
  readonly mode: Mode;
  /** Machine orders transfer to it. If it is interpreted, it then begins with Dual's two-order calling sequence. */
  fromMachine: boolean;
}

/** Whether the step loads an integer variable only to float it, which the interpreter can do by itself. */
export function loadsToFloat(step: Step, next: Step | undefined): boolean {
  return step.op === "load" && !step.negated && step.operand.constant === undefined && next?.op === "float";
}

export function planLandings(steps: readonly Step[], start: string): Map<string, Landing> {
  const landings = new Map<string, Landing>();
  let following: Mode = "machine";
  for (let at = steps.length - 1; at >= 0; at--) {
    const step = steps[at];
    if (step.op === "label") landings.set(step.label, { mode: following, fromMachine: step.label === start });
    else if (step.op !== "remark" && !loadsToFloat(step, steps[at + 1])) following = modeOf(step) ?? "machine";
  }
  let mode: Mode | undefined;
  for (const step of steps) {
    mode = step.op === "fix" ? "machine" : (modeOf(step) ?? mode);
    const landing = landings.get(step.op === "endLoop" ? step.loop.top : "label" in step ? step.label : "");
    if (landing && mode === "machine") landing.fromMachine = true;
    if (step.op === "label") mode = landing?.mode;
    else if (step.op === "jump" || step.op === "leave") mode = undefined;
  }
  return landings;
}
