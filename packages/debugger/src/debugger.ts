import type { Computer, Output, Place, RunOptions, RunResult, RunStop } from "@bigiron/host";
import { InputError, type Location, type SourceSpan, type Stop } from "@bigiron/plugin";
import { awaitReturn } from "./calls.js";
import { parseCondition } from "./conditions.js";
import { type Access, type Breakpoint, type Hit, Points } from "./points.js";
import { Profile, type ProfileRow } from "./profile.js";
import { SourceIndex } from "./source-index.js";
import { Timeline } from "./timeline.js";
import { depositValue, formatValue, statementAt } from "./values.js";

export interface DebuggerOptions {
  /** The most memory that history may hold. Default: 96 MiB. */
  readonly historyBytes?: number;
}

/** Where a movement ended. The reason is "limit" when it simply went as far as it was asked to. */
export interface Pause extends RunResult {
  readonly hit?: Hit;
}

/** One instruction, as it stood when it ran. */
export interface TraceEntry {
  readonly step: number;
  readonly instructions: number;
  readonly microseconds: number;
  readonly location: Location;
  readonly label?: string;
  readonly text: string;
  /** The symbol or address of its operand, where the disassembler tells which that is. */
  readonly operand?: string;
  readonly span?: SourceSpan;
}

/** The last write to a place: the instruction under way, and what the place held around it. */
export interface LastWrite extends TraceEntry {
  readonly by?: string;
  readonly before: bigint;
  readonly after: bigint;
}

type Options = Omit<RunOptions, "limit">;

interface Movement {
  advance(budget: number): RunStop | null;
  end(stop: RunStop): Pause;
}

const MOST_HISTORY = 10_000;

/** Steps, breaks, watches and runs backwards, on any computer. Make every change to the computer through `change`. */
export class Debugger {
  /** While set, it is given each instruction before that runs. */
  trace: ((entry: TraceEntry) => void) | null = null;
  /** While set, it is tested after each step, and a true answer pauses the run. */
  pauseWhen: (() => boolean) | null = null;
  readonly #timeline: Timeline;
  readonly #points: Points;
  readonly #listeners = new Set<(output: Output, index: number) => void>();
  #profile: Profile | null = null;
  #source: SourceIndex;
  /** The step at which a movement last ended. A breakpoint there does not stop the next one. */
  #pausedAt = -1;
  /** What is under way, between whose slices other code runs. */
  #busy: "running" | "searching" | null = null;
  /** Where stepping began inside an unfinished instruction, by instruction count: `back` returns just there. */
  readonly #origins = new Map<number, number>();
  /** The last `step`, if it gave up inside a long wait or stream. As many instructions `back` undo it. */
  #givenUp: { readonly count: number; readonly from: number; readonly to: number } | null = null;

  constructor(
    readonly computer: Computer,
    { historyBytes = 96 * 2 ** 20 }: DebuggerOptions = {},
  ) {
    this.#points = new Points(computer);
    this.#source = new SourceIndex(computer.names);
    this.#timeline = new Timeline(computer, historyBytes, (output: Output, index: number): void => {
      for (const listener of this.#listeners) listener(output, index);
    });
  }

  /** In the machine's steps: the earliest that history holds, the present, and the furthest reached. */
  get time(): { readonly start: number; readonly now: number; readonly end: number } {
    const { start, now, end } = this.#timeline;
    return { start, now, end };
  }

  /** How many lines had been printed by the present step. It falls on going back. */
  get linesPrinted(): number {
    return this.#timeline.lines;
  }

  get breakpoints(): readonly Breakpoint[] {
    return this.#points.all;
  }

  /** The instruction that runs next. */
  get next(): TraceEntry {
    const { location, instructions, microseconds } = this.computer.machine;
    const { text, operand: at } = statementAt(this.computer, location);
    const operand = at === undefined ? undefined : (this.#source.label(at) ?? this.computer.places.format(at));
    const [label, span] = [this.#source.label(location), this.#source.span(location)];
    return { step: this.#timeline.now, instructions, microseconds, location, label, text, operand, span };
  }

  /** Like the computer's own, but silent while history is replayed, and with each line's number from 0. */
  onOutput(listener: (output: Output, index: number) => void): () => void {
    this.#listeners.add(listener);
    return (): void => void this.#listeners.delete(listener);
  }

  /** Lets go of the computer. */
  close(): void {
    this.#timeline.close();
  }

  /** Deposits, attaches, loads or restores. The change becomes part of history, which a load or restore starts afresh. */
  async change(work: (computer: Computer) => unknown): Promise<void> {
    if (this.#busy === "searching") this.#checkIdle();
    const { machine, names } = this.computer;
    const { location } = machine;
    try {
      await work(this.computer);
    } catch (error) {
      // It may have been half done.
      this.#timeline.pin();
      throw error;
    }
    for (const count of this.#origins.keys()) if (count >= machine.instructions) this.#origins.delete(count);
    this.#givenUp = null;
    const fresh = this.computer.machine !== machine || this.computer.names !== names;
    if (fresh || machine.location !== location) this.#pausedAt = -1;
    if (!fresh) return this.#timeline.pin();
    this.#source = new SourceIndex(this.computer.names);
    this.#origins.clear();
    this.#timeline.forget();
    if (this.#profile) this.#profile = new Profile();
  }

  /** A place, which may also be `file:line`. */
  find(where: string | number | Place): Place {
    if (typeof where === "object") return where;
    const [, file, line] = /^(.*\.\w*[a-z]\w*):(\d+)$/i.exec(String(where)) ?? [];
    if (file === undefined) return this.computer.places.find(where);
    const span = this.#source.line(file, Number(line));
    if (!span) throw new InputError(`${where}: the program has no instruction on or after that line`);
    return { kind: "memory", location: span.location, bits: span.bits };
  }

  /** A place's contents in one of the machine's `forms`. */
  examine(where: string | number | Place, form: string = "number"): string {
    return formatValue(this.computer, this.find(where), form);
  }

  /** Puts a value, written in one of the machine's `forms`, in a place or in each of several. */
  async deposit(where: string | number | Place | Place[], text: string, form: string = "number"): Promise<void> {
    await this.change((computer: Computer): void => {
      for (const place of [where].flat()) depositValue(computer, this.find(place), text, form);
    });
  }

  holds(condition: string): boolean {
    return parseCondition(this.computer, condition).holds();
  }

  break(where: string | number | Place, condition?: string): Breakpoint {
    const place = this.find(where);
    const alignment = this.computer.plugin.disassembler?.alignment ?? 1;
    if (place.kind !== "memory" || place.location % alignment) throw new InputError("no instruction can begin there");
    return this.#points.add("execute", place, condition);
  }

  watch(where: string | number | Place, access: Access = "write", condition?: string): Breakpoint {
    return this.#points.add(access, this.find(where), condition);
  }

  /** Removes one breakpoint or watchpoint, or all. */
  remove(id?: number): void {
    this.#points.remove(id);
  }

  /** Starts a new profile, or ends it. */
  profiling(on: boolean): void {
    this.#profile = on ? new Profile() : null;
  }

  profile(): ProfileRow[] {
    return this.#profile?.rows(this.#source) ?? [];
  }

  /** Runs until the machine stops, a breakpoint or watchpoint is hit, or `limit` instructions have run. */
  async run(options: RunOptions = {}): Promise<Pause> {
    return this.#forward(options, null, true);
  }

  /**
   * Part of a run, for a caller that sets the pace: up to `steps` machine steps at once. Null if nothing stopped it.
   * @internal
   */
  burst(steps: number): Pause | null {
    const { advance, end } = this.#setOut(null, true);
    try {
      const stop = advance(steps);
      if (stop) return end(stop);
      this.#pausedAt = this.#timeline.now;
      return null;
    } finally {
      this.#points.disarm();
    }
  }

  async step(count: number = 1, options: Options = {}): Promise<Pause> {
    this.#checkIdle();
    if (this.#origins.size > MOST_HISTORY) this.#origins.clear();
    this.#origins.set(this.computer.machine.instructions, this.#timeline.now);
    const [from, last] = [this.#timeline.now, this.computer.machine.instructions + count];
    const pause = await this.#forward({ ...options, limit: count }, null, false);
    if (pause.stop.reason !== "limit") return pause;
    if (pause.instructions >= last) return this.#pause(this.#here("limit", "Paused"));
    this.#givenUp = { count, from, to: this.#timeline.now };
    return pause;
  }

  /** Takes machine steps, which divide a wait or a stream finer than instructions do. */
  async tick(count: number = 1, options: Options = {}): Promise<Pause> {
    const end = this.#timeline.now + count;
    return this.#forward(options, (): boolean => this.#timeline.now >= end, false);
  }

  /** One instruction or, if it is a call, on to the return, which may skip its parameters. */
  async stepOver(options: RunOptions = {}): Promise<Pause> {
    const returned = awaitReturn(this.computer, this.#source);
    return returned ? this.#forward(options, returned, false) : this.step(1, options);
  }

  async runTo(where: string | number | Place, options: RunOptions = {}): Promise<Pause> {
    const place = this.find(where);
    if (place.kind !== "memory") throw new InputError("only memory holds instructions");
    return this.#forward(options, (): boolean => this.computer.machine.location === place.location, false);
  }

  /** Undoes instructions. */
  back(count: number = 1): Pause {
    this.#checkIdle();
    if (this.#givenUp?.count === count && this.#givenUp.to === this.#timeline.now) {
      this.#timeline.seek(this.#givenUp.from);
      return this.#pause(this.#here("limit", "Back"));
    }
    const target = this.computer.machine.instructions - count;
    const origin = this.#origins.get(target);
    if (origin !== undefined && origin <= this.#timeline.now) this.#timeline.seek(origin);
    else this.#timeline.seekInstruction(target);
    return this.#pause(this.#here("limit", this.computer.machine.instructions > target ? "Start of history" : "Back"));
  }

  /** Goes to any step that `time` spans. */
  seek(step: number): Pause {
    this.#checkIdle();
    this.#timeline.seek(step);
    return this.#pause(this.#here("limit", "Moved"));
  }

  /** Runs backwards to the last breakpoint, or to just before the last access that a watchpoint covers. */
  async runBack(options: Options = {}): Promise<Pause> {
    const { now, start } = this.#timeline;
    const found = await this.#search(this.#points, options);
    this.#timeline.seek(found?.step ?? (options.signal?.aborted ? now : start));
    if (found) return this.#pause(this.#here("breakpoint", this.#describe(found.hit)), found.hit);
    return this.#pause(
      options.signal?.aborted ? this.#here("aborted", "Interrupted") : this.#here("limit", "Start of history"),
    );
  }

  /** Which instruction last wrote a place; null if none in history did. The machine is left as it was. */
  async lastWrite(where: string | number | Place, options: Options = {}): Promise<LastWrite | null> {
    const place = this.find(where);
    const { now } = this.#timeline;
    const points = new Points(this.computer);
    points.add("write", place);
    const found = await this.#search(points, options);
    let write: LastWrite | null = null;
    if (found) {
      this.#timeline.seek(found.step);
      const [entry, before] = [this.next, this.computer.examine(place)];
      let after: bigint | undefined;
      this.#timeline.quietly(() =>
        this.#timeline.advance(1, (change: () => void): void => {
          after = this.computer.examine(place);
          change();
        }),
      );
      write = { ...entry, by: found.hit.by, before, after: after ?? this.computer.examine(place) };
    }
    this.#timeline.seek(now);
    return write;
  }

  /** The last instructions that ran, oldest first. They are found by replaying, so keeping them costs a run nothing. */
  history(count: number = 20): TraceEntry[] {
    const { now } = this.#timeline;
    const entries: TraceEntry[] = [];
    this.#checkIdle();
    this.#timeline.seekInstruction(this.computer.machine.instructions - Math.min(count, MOST_HISTORY));
    this.#timeline.quietly((): void => {
      for (let step = this.#timeline.now; step < now; step++) {
        if (entries.at(-1)?.instructions !== this.computer.machine.instructions) entries.push(this.next);
        this.#timeline.advance(1);
      }
    });
    return entries;
  }

  #checkIdle(): void {
    if (this.#busy) throw new InputError(`the debugger is ${this.#busy}; wait for that to end, or abort it`);
  }

  #here(reason: RunStop["reason"], what: string): RunStop {
    const { location } = this.computer.machine;
    return { reason, location, message: `${what} at ${this.computer.places.format(location)}` };
  }

  #describe({ breakpoint: { id }, access, location, by }: Hit): string {
    if (access === "execute") return `Breakpoint ${id}`;
    const agent = `${by ? `${by} during ` : ""}the instruction at ${this.computer.places.format(location)}`;
    return `Watchpoint ${id}, ${access === "read" ? "read" : "written"} by ${agent}; now`;
  }

  #pause(stop: RunStop, hit?: Hit): Pause {
    this.#pausedAt = this.#timeline.now;
    return { ...this.computer.result(stop), hit };
  }

  async #forward(options: RunOptions, arrived: (() => boolean) | null, breakAtOnce: boolean): Promise<Pause> {
    const { advance, end } = this.#setOut(arrived, breakAtOnce);
    this.#busy = "running";
    try {
      const stop = advance(0) ?? (await this.computer.drive(advance, options)).stop;
      return end(stop);
    } finally {
      this.#busy = null;
      this.#points.disarm();
    }
  }

  /** Arms the points for one movement forward. */
  #setOut(arrived: (() => boolean) | null, breakAtOnce: boolean): Movement {
    this.#checkIdle();
    const { computer, trace, pauseWhen } = this;
    const { machine } = computer;
    const [timeline, points, profile] = [this.#timeline, this.#points, this.#profile];
    points.arm();
    let hit = breakAtOnce && this.#pausedAt !== timeline.now ? points.breakpointHit() : null;
    let traced = -1;

    const closely = (budget: number): RunStop | Stop | null => {
      for (let left = budget; left > 0; left--) {
        const { location, instructions, microseconds } = machine;
        // Ground that is covered again after going back is already in the profile.
        const fresh = timeline.now === timeline.end;
        if (trace && traced !== instructions) trace(this.next);
        traced = instructions;
        const stop = timeline.advance(1, points.overlook);
        if (fresh) profile?.add(location, machine.instructions - instructions, machine.microseconds - microseconds);
        if (stop) return stop;
        const moved = machine.instructions !== instructions || machine.location !== location;
        hit = points.watchpointHit(location) ?? (moved ? points.breakpointHit() : null);
        if (hit) return this.#here("breakpoint", this.#describe(hit));
        if (pauseWhen?.()) return this.#here("breakpoint", "Paused");
        if (arrived?.()) return this.#here("limit", "Paused");
      }
      return null;
    };

    const close = arrived || trace || pauseWhen || profile || points.all.length;
    return {
      advance: (budget: number): RunStop | null => {
        if (hit) return this.#here("breakpoint", this.#describe(hit));
        return close || budget === 0 ? closely(budget) : timeline.run(budget);
      },
      end: (stop: RunStop): Pause => {
        const pause = this.#pause(stop, hit ?? undefined);
        // After a halt the next instruction has not been stopped at, so a breakpoint on it still counts.
        if (stop.reason === "halt") this.#pausedAt = -1;
        return pause;
      },
    };
  }

  /** The last hit before the present, found by replaying history a stretch at a time, latest first. */
  async #search(points: Points, options: Options): Promise<{ step: number; hit: Hit } | null> {
    const { machine } = this.computer;
    const timeline = this.#timeline;
    let found: { step: number; hit: Hit } | null = null;
    let [begin, end] = [timeline.now, timeline.now];
    let moved = true;

    const scan = (budget: number): RunStop | null => {
      for (let left = budget; left > 0; left--) {
        if (timeline.now >= end) {
          if (found || begin <= timeline.start) return this.#here("limit", "Searched");
          [begin, end] = [timeline.markBefore(begin), begin];
          points.disarm();
          timeline.seek(begin);
          points.arm();
          moved = true;
        }
        const { location, instructions } = machine;
        const step = timeline.now;
        const breakpoint = moved ? points.breakpointHit() : null;
        timeline.advance(1, points.overlook);
        const hit = points.watchpointHit(location) ?? breakpoint;
        if (hit) found = { step, hit };
        moved = machine.instructions !== instructions || machine.location !== location;
      }
      return null;
    };

    this.#checkIdle();
    this.#busy = "searching";
    try {
      const { stop } = await this.computer.drive((budget: number) => timeline.quietly(() => scan(budget)), options);
      return stop.reason === "aborted" ? null : found;
    } finally {
      this.#busy = null;
      points.disarm();
    }
  }
}
