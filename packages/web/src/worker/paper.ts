import type { Output } from "@bigiron/host";
import type { PaperFrame } from "../protocol.js";

const MOST_LINES = 200_000;
const MOST_CHARACTERS = 2 ** 25;

/** What has been printed, by line number, so that running backwards can take lines off again. */
export class Paper {
  #lines: Output[] = [];
  /** The number of the first line that is still kept. */
  #first = 0;
  #characters = 0;
  #printings = 0;

  print(output: Output, index: number): void {
    const at = index - this.#first;
    if (at < 0 || at > this.#lines.length) [this.#lines, this.#first, this.#characters] = [[], index, 0];
    this.#characters += output.line.length - (this.#lines[index - this.#first]?.line.length ?? 0);
    this.#lines[index - this.#first] = output;
    this.#printings++;
    if (this.#lines.length > MOST_LINES || this.#characters > MOST_CHARACTERS) {
      const dropped = this.#lines.splice(0, this.#lines.length >> 1);
      this.#first += dropped.length;
      for (const { line } of dropped) this.#characters -= line.length;
    }
  }

  /** The last `most` of the first `printed` lines, and then any that typewriters have begun. */
  frame(printed: number, most: number, unfinished: readonly Output[] = []): PaperFrame {
    const end = Math.max(0, printed - this.#first);
    const lines = this.#lines.slice(Math.max(0, end - most), end);
    const edition = JSON.stringify([this.#printings, printed, lines.length, unfinished]);
    return { edition, hidden: printed - lines.length, lines: [...lines, ...unfinished] };
  }

  text(printed: number): string {
    const { hidden, lines } = this.frame(printed, MOST_LINES);
    const note = hidden ? `[${hidden} lines were not kept.]\n` : "";
    return note + lines.map(({ line }: Output): string => `${line}\n`).join("");
  }
}
