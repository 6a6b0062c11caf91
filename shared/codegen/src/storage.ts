import type { Action, Place, Routine, Variable } from "@bigiron/plugin";
import type { Names } from "./names.js";
import type { DataBlock } from "./steps.js";
import { actionsIn, placesOf } from "./tree.js";

/** Consecutive words. They take up room only once something needs their address. */
export interface Block {
  readonly id: number;
  readonly label: string;
  readonly comment: string;
  words: number;
  /** A routine may reach it through a parameter. */
  exposed: boolean;
  /** Its distance from the origin, once it has one. */
  position?: number;
}

export interface Cell {
  readonly block: Block;
  readonly offset: number;
}

/**
 * Where variables are. All lie in one stretch of memory, so the address of an argument is just an integer:
 * a subscript of the first block, the origin.
 */
export class Storage {
  readonly data: DataBlock[] = [];
  /** Its one word also carries numbers to and from the host. */
  readonly origin: Block;
  private blocks = 0;
  private words = 0;
  private readonly homes = new Map<Variable, Cell>();
  private readonly aliases = new Map<Variable, Place>();
  private readonly scratches: Block[] = [];

  /** The first routine's variables have the first claim to their own names. */
  constructor(
    routines: readonly Routine[],
    private readonly names: Names,
  ) {
    this.origin = this.block("DATA", "start of data, and word for the host");
    this.lay(this.origin);
    const areas = new Map<string, Block>();
    for (const routine of routines) {
      for (const { variable } of actionsIn(routine.body).flatMap(placesOf)) {
        const { name, overlay, length = 1 } = variable;
        if (this.homes.has(variable) || variable.temporary) continue;
        let block = overlay && areas.get(overlay.area);
        block ??= overlay ? this.block(overlay.area, overlay.area) : this.block(name, `${name} in ${routine.name}`);
        if (overlay) areas.set(overlay.area, block);
        const offset = overlay?.offset ?? 0;
        block.words = Math.max(block.words, offset + length);
        this.homes.set(variable, { block, offset });
      }
    }
  }

  /** Makes a variable another name for a place. */
  alias(variable: Variable, target: Place): void {
    this.aliases.set(variable, target);
  }

  /** A variable whose subscript reaches any word of the data. */
  everything(type: Variable["type"]): Variable {
    return this.inBlock(this.origin, type);
  }

  /** Working words for one statement, which all routines share. */
  scratch(number: number, type: Variable["type"]): Variable {
    this.scratches[number] ??= this.block(`W${number + 1}`, "working storage");
    return this.inBlock(this.scratches[number], type);
  }

  /** Gives a routine's temporaries as few words as will do. */
  shareTemporaries(routine: string, body: readonly Action[]): void {
    const lastMention = new Map<Variable, number>();
    const timeline: Variable[][] = [];
    const walk = (actions: readonly Action[]): void => {
      for (const action of actions) {
        const own = placesOf(action)
          .map((use) => use.variable)
          .filter((variable) => variable.temporary);
        timeline.push(own);
        if (action.kind !== "loop") continue;
        walk(action.body);
        timeline.push(own);
      }
    };
    walk(body);
    for (const [time, variables] of timeline.entries()) for (const each of variables) lastMention.set(each, time);
    const free: Block[] = [];
    for (const [time, variables] of timeline.entries()) {
      for (const variable of variables) {
        if (this.homes.has(variable)) continue;
        this.homes.set(variable, { block: free.pop() ?? this.block("T1", `temporary in ${routine}`), offset: 0 });
      }
      for (const variable of new Set(variables)) {
        if (lastMention.get(variable) === time) free.push(this.cell({ variable, offset: 0 }).block);
      }
    }
  }

  /** Where a place is, leaving out its index. */
  cell({ variable, offset }: Pick<Place, "variable" | "offset">): Cell {
    const alias = this.aliases.get(variable);
    if (alias) return this.cell({ variable: alias.variable, offset: alias.offset + offset });
    const home = this.homes.get(variable) ?? { block: this.block(variable.name, variable.name), offset: 0 };
    this.homes.set(variable, home);
    return { block: home.block, offset: home.offset + offset };
  }

  key(where: Place): string {
    const { block, offset } = this.cell(where);
    return `${block.id}:${offset}`;
  }

  /** Gives a block its room, if it has none yet, and returns its position. */
  lay(block: Block): number {
    if (block.position === undefined) {
      const { label, words, comment } = block;
      block.position = this.words;
      this.data.push({ label, words, comment });
      this.words += words;
    }
    return block.position;
  }

  private inBlock(block: Block, type: Variable["type"]): Variable {
    const variable = { name: block.label, type };
    this.homes.set(variable, { block, offset: 0 });
    return variable;
  }

  private block(name: string, comment: string): Block {
    return { id: this.blocks++, label: this.names.like(name), comment, words: 1, exposed: false };
  }
}

/** The words that some code may change. */
export class Writes {
  private readonly cells = new Set<string>();
  private readonly blocks = new Set<Block>();

  constructor(private readonly storage: Storage) {}

  add(target: Place): this {
    if (target.index) this.blocks.add(this.storage.cell(target).block);
    else this.cells.add(this.storage.key(target));
    return this;
  }

  addAll(other: Writes): void {
    for (const cell of other.cells) this.cells.add(cell);
    for (const block of other.blocks) this.blocks.add(block);
  }

  /** The place has no index. */
  changes(where: Place): boolean {
    const { block } = this.storage.cell(where);
    if (block.exposed && this.blocks.has(this.storage.origin)) return true;
    return this.blocks.has(block) || this.cells.has(this.storage.key(where));
  }
}
