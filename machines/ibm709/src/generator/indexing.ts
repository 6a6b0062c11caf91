// Index registers and the loops that they control. The 709 subtracts an index from an address, and arrays run upward,
// so a register holds the complement of its subscript.
import { type IndexLoop, type Listing, type Operand, signed } from "@bigiron/codegen";
import { MEMORY_WORDS } from "../state.js";

/** The compiler's register 0 is the one that calls spoil. */
const TAGS = [4, 2, 1];
/** A long count is taken in lots of this many passes. */
const LOT = MEMORY_WORDS / 2;

export function address({ label, offset, register }: Operand): string {
  return `${label}${signed(offset % MEMORY_WORDS)}${register === undefined ? "" : `,${TAGS[register]}`}`;
}

export class Indexing {
  /** What each register was last set from. */
  private readonly starts: Operand[] = [];
  /** What ends each open loop, by its top. */
  private readonly endings = new Map<string, () => void>();

  constructor(
    private readonly out: Listing,
    private readonly dataWords: number,
    /** The label of an integer constant. */
    private readonly integer: (value: number) => string,
    /** The label of a new word of working storage. */
    private readonly working: () => string,
  ) {}

  set(register: number, from: Operand, isUsed: boolean): void {
    this.starts[register] = from;
    if (!isUsed) return;
    if (from.constant === undefined) this.out.order("LDC", `${address(from)},${TAGS[register]}`);
    else this.out.order("AXC", `${from.constant % MEMORY_WORDS},${TAGS[register]}`);
  }

  step(register: number, by: number): void {
    this.out.order("TXI", `*+1,${TAGS[register]},${-(by % MEMORY_WORDS)}`);
  }

  beginLoop(loop: IndexLoop, limit: Operand): void {
    const { register, by, uses } = loop;
    // A subscript that stays within the data cannot take its register past this.
    const reach = uses.reduce((most, { offset }): number => Math.max(most, this.dataWords - offset + by), 0);
    const fits = (limit.constant ?? reach) < MEMORY_WORDS;
    const start = this.starts[register];
    if (uses.length > 0 && fits) this.endings.set(loop.top, this.compare(loop, limit));
    else if (uses.length === 0 && by < LOT) this.endings.set(loop.top, this.countDown(loop, start, limit));
    else this.endings.set(loop.top, this.countInStorage(loop, start, limit));
  }

  endLoop({ top }: IndexLoop): void {
    this.endings.get(top)?.();
  }

  /** The usual loop, ended by TXI and TXH. */
  private compare({ register, by, top }: IndexLoop, limit: Operand): () => void {
    const { out } = this;
    const test = limit.constant === undefined ? out.fresh("TEST") : "";
    if (test) {
      out.order("CLA", this.integer(MEMORY_WORDS));
      out.order("SUB", address(limit));
      out.order("STD", test);
    }
    return (): void => {
      this.step(register, by);
      if (test) out.label(test);
      out.order("TXH", `${top},${TAGS[register]},${test ? "**" : -(limit.constant ?? 0)}`);
    };
  }

  /** No subscript needs the register, so TIX counts it down. An integer has two more bits than a register. */
  private countDown(loop: IndexLoop, start: Operand, limit: Operand): () => void {
    const { out } = this;
    const { register, by, top } = loop;
    const tag = TAGS[register];
    const passes = ((limit.constant ?? Number.NaN) - (start.constant ?? Number.NaN)) / by;
    if (passes < MEMORY_WORDS) {
      out.order("AXT", `${passes},${tag}`);
      return (): void => out.order("TIX", `${top},${tag},1`);
    }
    if (by > 1) return this.countInStorage(loop, start, limit);
    const left = this.working();
    out.order("CLA", address(limit));
    out.order("SUB", address(start));
    out.order("SUB", this.integer(1));
    out.order("STO", left);
    out.order("ANA", this.integer(LOT - 1));
    out.order("PDX", `,${tag}`);
    out.order("TXI", `*+1,${tag},1`);
    return (): void => {
      out.order("TIX", `${top},${tag},1`);
      out.order("AXT", `${LOT},${tag}`);
      out.order("CLA", left);
      out.order("SUB", this.integer(LOT));
      out.order("STO", left);
      out.order("TPL", top);
    };
  }

  private countInStorage({ register, by, top, uses }: IndexLoop, start: Operand, limit: Operand): () => void {
    const { out } = this;
    const left = this.working();
    out.order("CLA", address(limit));
    out.order("SUB", address(start));
    out.order("STO", left);
    return (): void => {
      if (uses.length > 0) this.step(register, by);
      out.order("CLA", left);
      out.order("SUB", this.integer(by));
      out.order("STO", left);
      out.order("TNZ", top);
    };
  }
}
