import type { CodeGenerator, Configuration } from "@bigiron/plugin";
import type { Listing, Syntax } from "./listing.js";
import type { LoweredProgram, Test } from "./steps.js";

/** All that one machine adds to the shared parts of a code generator. */
export interface Target extends Omit<CodeGenerator, "generate"> {
  readonly syntax: Syntax;
  /** Symbols are up to six capitals, then digits. These ones are never chosen: registers, the generator's own. */
  readonly reserved?: RegExp;
  /** The words that an instruction usually takes: 1 or 0.5. */
  readonly orderWords: number;
  /** How many words there are for code and data. */
  capacity(configuration: Configuration): number;
  /** One or more. A machine that plants addresses instead may claim a few dozen. */
  readonly indexRegisters: number;
  /** Those that `call` and `leave` spoil. */
  readonly linkRegisters?: readonly number[];
  /** What `beginLoop` is given. Without it, every loop counts in memory. */
  readonly loops?: "count" | "limit";
  /** Its conditional jumps. `zero` and `plus` are enough; the shortest sequence is chosen. */
  readonly tests: readonly Test[];
  /** It does `remainder`; otherwise that becomes a divide, a multiply and a subtract. */
  readonly remainder?: boolean;
  /** Writes the whole assembly-language program. */
  write(program: LoweredProgram, out: Listing): void;
}
