import type { Attendant } from "./terminal.js";

const MOST_HELD = 2 ** 26;

export const PRINTOUT_FULL = "Limit of 64 MiB of printed text reached; run without --json";

/** Where a run's lines go: to standard output or, for --json, into a text that ends the run if it grows too long. */
export class Printout {
  text = "";

  constructor(private readonly held: boolean = false) {}

  get full(): boolean {
    return this.text.length > MOST_HELD;
  }

  add(line: string, attendant: Attendant): void {
    if (this.held) this.text += `${line}\n`;
    else attendant.print(line);
    if (this.full) attendant.abort();
  }
}
