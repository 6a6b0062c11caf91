import type { Configuration, Diagnostic, Medium } from "@bigiron/plugin";
import { batch, computed, signal } from "@preact/signals";
import type { Exhibit } from "../index.js";
import type { Description, Frame, Look, Movement, Point, Speed } from "../protocol.js";
import { type Work, workOf } from "../work.js";
import { Connection } from "./connection.js";

const FRAME_MILLISECONDS = 45;
const CHECK_MILLISECONDS = 400;

export interface Notice {
  readonly kind: "fault" | "news";
  readonly text: string;
}

/** One machine as the page knows it: the program in the editor, the latest frame, and all that a visitor can do. */
export class Bench {
  readonly work = signal<Work>(workOf("", { name: "", source: "" }));
  readonly diagnostics = signal<readonly Diagnostic[]>([]);
  readonly listing = signal("");
  readonly frame = signal<Frame | null>(null);
  readonly speed = signal<Speed>("real");
  readonly notice = signal<Notice | null>(null);
  /** How many loadings are under way. */
  readonly loading = signal(0);
  /** A search of the past is taking a while. */
  readonly searching = signal(false);
  /** A line for the editor to show. It is an object so that asking twice shows it twice. */
  readonly revealed = signal<{ readonly line: number } | null>(null);
  readonly look = signal<Look>({
    view: "paper",
    memoryFrom: null,
    memoryForm: "",
    selected: null,
    unit: null,
    item: null,
  });
  readonly running = computed((): boolean => this.searching.value || (this.frame.value?.running ?? false));
  /** The text that the machine was loaded from, or that was in the editor when a snapshot was opened. */
  readonly #loaded = signal<Work | null>(null);
  /** The editor holds something other than what the machine does. */
  readonly edited = computed((): boolean => {
    const [work, loaded] = [this.work.value, this.#loaded.value];
    return work.name !== loaded?.name || work.source !== loaded.source;
  });
  /** The machine holds a snapshot that came without its source. */
  #foreign = false;
  #drawing = false;
  readonly #awaitingFrame: (() => void)[] = [];
  #outdated = false;
  #pending = 0;
  #checkTimer: ReturnType<typeof setTimeout> | undefined;
  #sought: number | null = null;

  private constructor(
    readonly connection: Connection,
    readonly description: Description,
  ) {}

  /** Starts a worker, which loads that machine's code and no other's. */
  static async open(site: URL, { id, module }: Exhibit): Promise<Bench> {
    const connection = new Connection(new URL("worker/machine.js", site));
    try {
      return new Bench(connection, await connection.call("open", id, module ?? null));
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  close(): void {
    clearTimeout(this.#checkTimer);
    this.connection.close();
  }

  /** Does something to the machine and redraws. A complaint becomes the notice, and the result undefined. */
  async attempt<T>(work: (connection: Connection) => Promise<T>): Promise<T | undefined> {
    this.#pending++;
    this.notice.value = null;
    try {
      const result = work(this.connection);
      void this.#draw();
      return await result;
    } catch (error) {
      this.complain((error as Error).message);
      return undefined;
    } finally {
      this.#pending--;
      void this.#draw();
    }
  }

  complain(text: string): void {
    this.notice.value = { kind: "fault", text };
  }

  setLook(change: Partial<Look>): void {
    this.look.value = { ...this.look.value, ...change };
    void this.#draw();
  }

  /** Puts another program in the editor and in the machine. */
  async show(work: Work): Promise<boolean> {
    batch((): void => {
      this.work.value = work;
      this.diagnostics.value = [];
      this.#loaded.value = null;
      this.setLook({ memoryFrom: null, selected: null, item: null, unit: Object.keys(work.media)[0] ?? null });
    });
    return this.load();
  }

  edit(source: string, breakpoints: readonly number[]): void {
    const before = this.work.value;
    this.work.value = { ...before, source, breakpoints };
    if (!this.edited.value) void this.attempt((machine) => machine.call("setLines", breakpoints));
    if (source === before.source) return;
    clearTimeout(this.#checkTimer);
    this.#checkTimer = setTimeout(async (): Promise<void> => {
      const work = this.work.value;
      const diagnostics = await this.connection.call("check", { ...work, media: {} }).catch((): Diagnostic[] => []);
      if (this.work.value.source === work.source) this.diagnostics.value = diagnostics;
    }, CHECK_MILLISECONDS);
  }

  /** Switches the machine on afresh with the editor's program in it. */
  async load(): Promise<boolean> {
    const work = this.work.value;
    this.loading.value++;
    const loading = await this.attempt((machine) => machine.call("load", work));
    await this.drawn();
    this.loading.value--;
    if (!loading) return false;
    const { loaded, diagnostics, listing, complaints } = loading;
    batch((): void => {
      if (this.work.value.source === work.source) this.diagnostics.value = diagnostics;
      if (!loaded) return;
      this.#loaded.value = work;
      this.#foreign = false;
      this.listing.value = listing;
      if (complaints.length) this.complain(complaints.join("\n"));
    });
    return loaded;
  }

  /** From the beginning. What was deposited in a machine that has not yet moved stays there. */
  async run(): Promise<void> {
    const frame = this.frame.value;
    const untouched = frame && !frame.running && !frame.stop && !this.edited.value && this.#pending === 0;
    if (untouched || (await this.#loadToMove())) await this.#move("continue");
  }

  /** Going forward after an edit loads the new program first. */
  async move(movement: Movement): Promise<void> {
    const forward = movement !== "back" && movement !== "reverse";
    if (!forward || !this.edited.value || (await this.#loadToMove())) await this.#move(movement);
  }

  async boot(unit: string): Promise<void> {
    await this.attempt((machine) => machine.call("boot", unit));
  }

  async stop(): Promise<void> {
    await this.attempt((machine) => machine.call("stop"));
  }

  /** While the slider is dragged, only the latest step that was asked for is sought. True when that is reached. */
  async seek(step: number): Promise<boolean> {
    const idle = this.#sought === null;
    this.#sought = step;
    if (!idle) return false;
    for (let reached = -1; reached !== this.#sought; ) {
      const wanted: number = this.#sought;
      await this.attempt((machine) => machine.call("seek", wanted));
      await this.drawn();
      reached = wanted;
    }
    this.#sought = null;
    return true;
  }

  setSpeed(speed: Speed): void {
    this.speed.value = speed;
    void this.connection.call("setSpeed", speed);
  }

  async configure(configuration: Configuration): Promise<void> {
    const work = { ...this.work.value, configuration };
    if (!(await this.attempt((machine) => machine.call("check", { ...work, media: {} })))) return;
    this.work.value = work;
    this.#loaded.value = null;
    await this.load();
  }

  /** The medium is mounted again, as it is now, each time that the program is loaded. True if the unit took it. */
  async mount(unit: string, medium: Medium | null): Promise<boolean> {
    const done = await this.attempt((machine) => machine.call("mount", unit, medium).then((): boolean => true));
    if (!done) return false;
    const { [unit]: _, ...others } = this.work.value.media;
    this.work.value = { ...this.work.value, media: medium ? { ...others, [unit]: medium } : others };
    this.setLook({ unit, item: null });
    return true;
  }

  /** True if it could be set. */
  async addPoint(point: Point): Promise<boolean> {
    const others = (this.frame.value?.points ?? []).filter((other) => JSON.stringify(other) !== JSON.stringify(point));
    return Boolean(await this.attempt((machine) => machine.call("setPoints", [...others, point]).then(() => true)));
  }

  /** Resolves when the frame shows all that has been done so far. */
  drawn(): Promise<void> {
    return new Promise((resolve): void => {
      this.#awaitingFrame.push(resolve);
      void this.#draw();
    });
  }

  reveal(line: number): void {
    this.revealed.value = { line };
  }

  snapshot(): Promise<string | undefined> {
    const loaded = this.#foreign ? null : this.#loaded.value;
    const work = loaded && !this.edited.value ? this.work.value : loaded;
    return this.attempt((machine) => machine.call("save", work));
  }

  /** A program that came with the snapshot goes into the editor, under the name that `rename` gives it. */
  async restore(name: string, bytes: Uint8Array, rename: (work: Work) => string): Promise<void> {
    const work = await this.attempt((machine) => machine.call("restore", name, bytes));
    if (work === undefined) return;
    batch((): void => {
      this.#foreign = !work;
      if (work) [this.work.value, this.diagnostics.value] = [{ ...work, name: rename(work) }, []];
      this.#loaded.value = this.work.value;
      this.listing.value = "";
    });
  }

  async #loadToMove(): Promise<boolean> {
    if (await this.load()) return true;
    const error = this.diagnostics.value.find(({ severity }): boolean => severity === "error");
    if (error) this.complain(`The program was not loaded. Line ${error.line}: ${error.message}`);
    if (error?.file === this.work.value.name) this.reveal(error.line);
    return false;
  }

  async #move(movement: Movement): Promise<void> {
    // A complaint from loading, such as a deck that would not mount, stays up.
    const notice = this.#pending === 0 && this.frame.value?.stop === null ? this.notice.value : null;
    const moved = this.attempt((machine) => machine.call("move", movement));
    this.notice.value = notice;
    await moved;
  }

  /** Asks for one frame at a time, for as long as anything may be changing. */
  async #draw(): Promise<void> {
    this.#outdated = true;
    if (this.#drawing) return;
    this.#drawing = true;
    try {
      while (this.#outdated || this.running.value) {
        this.#outdated = false;
        const answered = this.#awaitingFrame.length;
        const frame = await this.connection.call("frame", this.look.value);
        batch((): void => {
          this.searching.value = frame === null;
          if (frame) this.frame.value = frame;
        });
        for (const resolve of this.#awaitingFrame.splice(0, answered)) resolve();
        if (this.running.value) await new Promise((resolve): unknown => setTimeout(resolve, FRAME_MILLISECONDS));
      }
    } catch (error) {
      this.complain((error as Error).message);
      for (const resolve of this.#awaitingFrame.splice(0)) resolve();
    } finally {
      this.#drawing = false;
    }
  }
}
