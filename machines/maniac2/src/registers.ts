import { bitRegister, fieldRegister, type Register } from "@bigiron/plugin";
import type { ManiacState } from "./state.js";
import { ADDRESS, HALF_MASK } from "./word.js";

function wordRegister(s: ManiacState, left: "uh" | "rh" | "sh", right: "ul" | "rl" | "sl"): Register {
  return {
    get: (): bigint => (BigInt(s[left]) << 24n) | BigInt(s[right]),
    set: (value: bigint): void => {
      s[left] = Number(value >> 24n);
      s[right] = Number(value & BigInt(HALF_MASK));
    },
  };
}

/** Shown with the left-right bit first, as in an instruction, so that a left half reads as its word's address. */
function placeRegister(s: ManiacState, key: "cc" | "pf" | "ccSwitches" | "purpleAddress"): Register {
  return {
    get: (): bigint => BigInt(((s[key] & 1) << 14) | (s[key] >> 1)),
    set: (value: bigint): void => {
      s[key] = ((Number(value) & ADDRESS) << 1) | (Number(value) >> 14);
    },
  };
}

export function registersOf(s: ManiacState): Record<string, Register> {
  const senseSwitches = Array.from({ length: 14 }, (_, at: number) => [
    `SW${at + 1}`,
    bitRegister(s, "senseLights", 1 << at),
  ]);
  return {
    S: wordRegister(s, "sh", "sl"),
    R: wordRegister(s, "rh", "rl"),
    U: wordRegister(s, "uh", "ul"),
    I: fieldRegister(s, "i"),
    B1: fieldRegister<number>(s.b, 1),
    B2: fieldRegister<number>(s.b, 2),
    B3: fieldRegister<number>(s.b, 3),
    CC: placeRegister(s, "cc"),
    PF: placeRegister(s, "pf"),
    PCR: fieldRegister(s, "parityAddress"),
    SENSE: fieldRegister(s, "senseLights"),
    OV: fieldRegister(s, "overflow"),
    PES: fieldRegister(s, "positiveSpill"),
    NES: fieldRegister(s, "negativeSpill"),
    INSIG: fieldRegister(s, "insignificant"),
    TILT: fieldRegister(s, "tilt"),
    ...Object.fromEntries(senseSwitches),
    CCS: placeRegister(s, "ccSwitches"),
    PBA: placeRegister(s, "purpleAddress"),
    RED: fieldRegister(s, "red"),
    PURPLE: fieldRegister(s, "purple"),
    ALLOW: fieldRegister(s, "allowNegativeSpill"),
    HALF: fieldRegister(s, "halfMemory"),
    MANUAL: fieldRegister(s, "manual"),
    FLEX: fieldRegister(s, "flexowriter"),
    FLEXPUNCH: fieldRegister(s, "flexopunch"),
  };
}
