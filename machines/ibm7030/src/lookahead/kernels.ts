/** The study's programs. Cocke and Kolsky's are not in our sources; ours have the mixes of instructions that they report. */
import type { Study } from "@bigiron/plugin";
import { texts } from "../texts.generated.js";

export const KERNELS = ["mesh", "monte-carlo", "reactor", "polynomial", "equations"] as const;
export type Kernel = (typeof KERNELS)[number];

const DESCRIPTIONS: Readonly<Record<Kernel, string>> = {
  mesh: "Hydrodynamics of a shock tube, for their mesh problem: 85% floating, 14% index, 1% variable-field",
  "monte-carlo": "Neutrons in a slab, for their Monte Carlo problem: 47% floating, 15% index, 36% branches",
  reactor: "Relaxation of a neutron flux, for their reactor problem: 90% floating (39% of it multiplies), 10% index",
  polynomial:
    "Polynomials by computed index, for their computer test: 71% floating, 10% index, 6% variable-field, 13% branches",
  equations: "Gaussian elimination, for their simultaneous equations: 67% floating, 33% index",
};

/** How often the one-branch program's branch is taken, in per cent. */
export const SHARES: readonly number[] = [10, 30, 50, 70, 90, 100];

export const programs: Study["programs"] = [
  ...KERNELS.map((name) => ({ name, description: DESCRIPTIONS[name], source: texts[`library/study/${name}.strap`] })),
  ...SHARES.map((share: number) => ({
    name: `taken-${share}`,
    description: `A loop with one branch on an arithmetic result, taken ${share}% of the time`,
    source: texts["library/study/one-branch.strap"].replace(/^(SHARE +DD\(N\), ).*/m, `$1 ${share / 100}`),
  })),
];
