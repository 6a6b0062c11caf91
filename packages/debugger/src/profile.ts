import type { Location } from "@bigiron/plugin";
import type { SourceIndex } from "./source-index.js";

/** The cost of one source line or, where there is no source, of one instruction. */
export interface ProfileRow {
  /** Its first instruction. */
  readonly location: Location;
  readonly file?: string;
  readonly line?: number;
  readonly instructions: number;
  readonly microseconds: number;
}

export class Profile {
  readonly #costs = new Map<Location, { instructions: number; microseconds: number }>();

  add(location: Location, instructions: number, microseconds: number): void {
    const cost = this.#costs.get(location);
    if (cost) {
      cost.instructions += instructions;
      cost.microseconds += microseconds;
    } else {
      this.#costs.set(location, { instructions, microseconds });
    }
  }

  /** The costliest first. */
  rows(source: SourceIndex): ProfileRow[] {
    const rows = new Map<string, ProfileRow>();
    for (const [location, { instructions, microseconds }] of [...this.#costs].sort(([a], [b]): number => a - b)) {
      const { file, line } = source.span(location) ?? {};
      const key = file === undefined ? String(location) : `${line}:${file}`;
      const row = rows.get(key) ?? { location, file, line, instructions: 0, microseconds: 0 };
      rows.set(key, {
        ...row,
        instructions: row.instructions + instructions,
        microseconds: row.microseconds + microseconds,
      });
    }
    return [...rows.values()].sort(
      (a, b): number => b.microseconds - a.microseconds || b.instructions - a.instructions,
    );
  }
}
