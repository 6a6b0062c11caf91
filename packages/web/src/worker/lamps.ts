import type { Computer } from "@bigiron/host";
import type { RegisterDeclaration } from "@bigiron/plugin";

/** The part of its glow that a lamp carries from one frame into the next. */
const PERSISTENCE = 0.35;

function bitsOf(computer: Computer, { name, bits }: RegisterDeclaration): string {
  return computer.machine.registers[name].get().toString(2).padStart(bits, "0");
}

/** A lamp is as bright as the share of recent emulated time for which its bit was on. */
export class Lamps {
  readonly #lit = new Map<RegisterDeclaration, Float64Array>();
  #total = 0;

  constructor(private readonly computer: Computer) {
    for (const register of computer.manifest.registers) {
      if (register.role !== "switch") this.#lit.set(register, new Float64Array(register.bits));
    }
  }

  /** Counts the registers' present bits as having stood for this long. */
  sample(microseconds: number): void {
    this.#total += microseconds;
    for (const [register, lit] of this.#lit) {
      const bits = bitsOf(this.computer, register);
      for (let bit = 0; bit < lit.length; bit++) if (bits[bit] === "1") lit[bit] += microseconds;
    }
  }

  /** A hexadecimal digit a lamp. With no samples, each is fully on or off. */
  glow(register: RegisterDeclaration): string {
    const lit = this.#lit.get(register);
    if (!lit || this.#total === 0) return bitsOf(this.computer, register).replaceAll("1", "f");
    return Array.from(lit, (time: number): string => Math.round((15 * time) / this.#total).toString(16)).join("");
  }

  fade(kept: number = PERSISTENCE): void {
    this.#total = this.#total * kept < 1e-6 ? 0 : this.#total * kept;
    const scale = this.#total === 0 ? 0 : kept;
    for (const lit of this.#lit.values()) for (let bit = 0; bit < lit.length; bit++) lit[bit] *= scale;
  }
}
