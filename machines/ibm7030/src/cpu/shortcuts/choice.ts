/** Which shortcut (see loop.ts) an operation has. */
import type { Operation } from "../../instructions.js";
import { FIELD_SHORTCUTS } from "./field.js";

// The numbers of the shortcuts. The first three are also what `arithmetic` takes.
const FLOATING = ["+", "*", "*+", "L", "ST", "LFT"];
export const LOAD = 4;
export const STORE = 5;
export const LOAD_FACTOR = 6;
export const ADD_TO_VALUE = 7;
export const COUNT_AND_BRANCH = 8;
export const BRANCH_ON_INDICATOR = 9;
export const BRANCH = 10;
export const FIRST_FIELD = 16;

/** `entry` is as in decode.ts, and 0 means that there is none. */
export function shortcutOf({ class: kind, mnemonic }: Operation, entry: number): number {
  if (kind === "connective" || kind === "integer") {
    const binary = kind === "connective" || !(entry & 0x400);
    return binary && FIELD_SHORTCUTS.includes(mnemonic) ? FIRST_FIELD + FIELD_SHORTCUTS.indexOf(mnemonic) : 0;
  }
  // What is left of the full words are branches with a SIC, and the like.
  if (entry & 0x2000) return 0;
  if (kind === "floating") return FLOATING.indexOf(mnemonic) + 1;
  if (mnemonic === "V+I" || mnemonic === "V-I") return ADD_TO_VALUE;
  // Branches have shortcuts when they are not indexed, clear no indicator, and go on while a count lasts.
  if (kind === "countBranch") return entry & 3 ? 0 : COUNT_AND_BRANCH;
  if (kind === "indicatorBranch") return entry & 5 ? 0 : BRANCH_ON_INDICATOR;
  return mnemonic === "B" && !(entry & 15) ? BRANCH : 0;
}
