import type { Computer, Place } from "@bigiron/host";
import { isRegisterWord } from "@bigiron/host/internal";
import { InputError, type Location, type Watcher } from "@bigiron/plugin";
import { type Condition, parseCondition } from "./conditions.js";

/** What sets off a watchpoint; "access" is either of the others. */
export type Access = "read" | "write" | "access";

/** A breakpoint, or with an access other than "execute", a watchpoint. */
export interface Breakpoint {
  readonly id: number;
  readonly access: "execute" | Access;
  readonly place: Place;
  readonly condition?: string;
}

/** A breakpoint or watchpoint that was set off, and where. */
export interface Hit {
  readonly breakpoint: Breakpoint;
  /** The instruction that is about to run, or during which the watched place was read or written. */
  readonly location: Location;
  readonly access: "execute" | "read" | "write";
  /** The channel or unit that wrote, if the instruction did not. */
  readonly by?: string;
}

interface Point {
  readonly breakpoint: Breakpoint;
  readonly condition: Condition | null;
}

interface Watch extends Point {
  readonly firstWord: number;
  readonly lastWord: number;
  /** A watcher knows only whole words of memory; anything else counts as written when its value changes. */
  readonly byValue: boolean;
  value: bigint;
  seen: "read" | "write" | null;
  by?: string;
}

/** A set of breakpoints and watchpoints, tested after each step. */
export class Points implements Watcher {
  #breaks = new Map<Location, Point[]>();
  #watches: Watch[] = [];
  #points: Point[] = [];
  #nextId = 1;

  constructor(private readonly computer: Computer) {}

  get all(): Breakpoint[] {
    return this.#points.map(({ breakpoint }): Breakpoint => breakpoint);
  }

  add(access: Breakpoint["access"], place: Place, text?: string): Breakpoint {
    if (place.kind !== "memory" && access !== "write")
      throw new InputError("only writes can be watched outside memory");
    const condition = text === undefined ? null : parseCondition(this.computer, text);
    const breakpoint = { id: this.#nextId++, access, place, condition: text };
    this.#points.push({ breakpoint, condition });
    return breakpoint;
  }

  remove(id?: number): void {
    this.#points = this.#points.filter(({ breakpoint }): boolean => id !== undefined && breakpoint.id !== id);
  }

  /** Starts watching from the machine's present state. */
  arm(): void {
    const { manifest, machine } = this.computer;
    const { wordBits } = manifest;
    this.#breaks = new Map();
    this.#watches = [];
    for (const point of this.#points) {
      const { access, place } = point.breakpoint;
      const location = place.kind === "register" ? -1 : place.location;
      if (access === "execute") {
        this.#breaks.set(location, [...(this.#breaks.get(location) ?? []), point]);
        continue;
      }
      const firstWord = place.kind === "memory" ? Math.floor(location / wordBits) : -1;
      const lastWord = place.kind === "memory" ? Math.floor((location + place.bits - 1) / wordBits) : -1;
      const byValue =
        isRegisterWord(manifest, machine.memory.words, firstWord) ||
        location % wordBits !== 0 ||
        place.bits % wordBits !== 0;
      const value = byValue ? this.computer.examine(place) : 0n;
      this.#watches.push({ ...point, firstWord, lastWord, byValue, value, seen: null });
    }
    this.computer.machine.memory.watcher = this.#watches.length ? this : null;
  }

  disarm(): void {
    this.computer.machine.memory.watcher = null;
  }

  read(word: number): void {
    for (const watch of this.#watches) {
      if (word >= watch.firstWord && word <= watch.lastWord && watch.breakpoint.access !== "write")
        watch.seen ??= "read";
    }
  }

  write(word: number, by?: string): void {
    for (const watch of this.#watches) {
      if (word < watch.firstWord || word > watch.lastWord || watch.breakpoint.access === "read") continue;
      if (!watch.byValue) watch.seen = "write";
      watch.by = by;
    }
  }

  /** A breakpoint on the next instruction. */
  breakpointHit(): Hit | null {
    const { location } = this.computer.machine;
    const point = this.#breaks.get(location)?.find(({ condition }): boolean => condition?.holds() ?? true);
    return point ? { breakpoint: point.breakpoint, location, access: "execute" } : null;
  }

  /** Lets the user's own change be made again just after a step, without taking it for that step's write. */
  readonly overlook = (change: () => void): void => {
    this.#compare();
    change();
    for (const watch of this.#watches) if (watch.byValue) watch.value = this.computer.examine(watch.breakpoint.place);
  };

  /** A watchpoint that the step just taken, by the instruction at `location`, set off. */
  watchpointHit(location: Location): Hit | null {
    let hit: Hit | null = null;
    this.#compare();
    for (const watch of this.#watches) {
      const { breakpoint, condition, by } = watch;
      if (watch.seen && (condition?.holds() ?? true)) hit ??= { breakpoint, location, access: watch.seen, by };
      watch.seen = null;
      watch.by = undefined;
    }
    return hit;
  }

  #compare(): void {
    for (const watch of this.#watches) {
      if (!watch.byValue || watch.breakpoint.access === "read") continue;
      const value = this.computer.examine(watch.breakpoint.place);
      if (value !== watch.value) watch.seen = "write";
      watch.value = value;
    }
  }
}
