import type { Pause } from "@bigiron/debugger";
import { forms } from "@bigiron/debugger/internal";
import { type Computer, type Host, InputError, type Place, type Translation } from "@bigiron/host";
import { decodeText } from "@bigiron/io/internal";
import type { Diagnostic, Example, MachinePlugin, Medium } from "@bigiron/plugin";
import type { Description, Frame, Loading, Look, Movement, Point, Speed, Writer } from "../protocol.js";
import { readWork, type Work, writeWork } from "../work.js";
import { Installation } from "./installation.js";
import { Pacer } from "./pacer.js";
import { keyboardOf } from "./units.js";

async function examplesFor({ examples = [], generator, manifest }: MachinePlugin): Promise<Example[]> {
  const compiled = generator ? (await import("@bigiron/compiler")).examples : [];
  const has = (unit: string): boolean => manifest.units?.some(({ name }): boolean => name === unit) ?? false;
  return [...examples, ...compiled.filter(({ media = {} }): boolean => Object.keys(media).every(has))];
}

async function translate(computer: Computer, { name, source }: Work): Promise<Translation> {
  try {
    return await computer.translate({ name, text: source });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const whole: Diagnostic = { severity: "error", file: name, line: 1, column: 1, message: error.message };
    return { program: null, diagnostics: error.diagnostics.length ? error.diagnostics : [whole] };
  }
}

/** Works one machine for the page. Each public method is a request that the page can make. */
export class Operator {
  #id = "";
  #installation!: Installation;
  #compiled = false;
  #lines: readonly number[] = [];
  #points: readonly Point[] = [];
  #profiling = false;
  /** The switches that the visitor has set, which stay set when the program is loaded again. */
  readonly #switches = new Map<string, bigint>();
  #file = "";
  readonly #pacer = new Pacer();
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  /** The long movement or search under way, if any. During a search the machine is not at the present. */
  #task: { readonly abort: AbortController; readonly searching: boolean } | null = null;

  constructor(private readonly host: Host) {}

  async open(id: string, module: string | null): Promise<Description> {
    if (module) await this.host.use(module);
    const computer = await this.host.create(id);
    this.#id = id;
    this.#installation = new Installation(computer, null);
    const { manifest, assembler, generator, flow, timing } = computer.plugin;
    return {
      manifest,
      examples: await examplesFor(computer.plugin),
      assembler: assembler
        ? { name: assembler.name, extensions: assembler.extensions, syntax: assembler.syntax }
        : null,
      compiles: Boolean(generator),
      forms: forms(computer),
      keyboard: keyboardOf(computer),
      flow: flow ? { title: flow.title, units: flow.units, links: flow.links } : null,
      timingSettings: timing?.settings ?? null,
    };
  }

  /** Null while the machine is away in its past. */
  frame(look: Look): Frame | null {
    if (this.#task?.searching) return null;
    const frame = this.#installation.frame(look, this.#pacer.running || this.#task !== null);
    return { ...frame, points: this.#points, profiling: this.#profiling };
  }

  async check(work: Work): Promise<readonly Diagnostic[]> {
    return (await translate(await this.host.create(this.#id, work.configuration), work)).diagnostics;
  }

  /** Switches on a new computer with the program and media in it. A program with errors leaves the old one. */
  load(work: Work): Promise<Loading> {
    return this.#atRest(async (): Promise<Loading> => {
      const computer = await this.host.create(this.#id, work.configuration);
      const { program, diagnostics, generated } = await translate(computer, work);
      if (!program) return { loaded: false, diagnostics, listing: "", complaints: [] };
      if (work.name !== this.#file) this.#forgetProgram();
      computer.load(program);
      for (const [name, value] of this.#switches) computer.deposit(name, value);
      // A punch with nothing attached would keep nothing to look at.
      for (const { name, kind } of computer.manifest.units ?? []) if (kind.endsWith("punch")) computer.attach(name);
      const complaints = Object.entries(work.media).flatMap(([unit, { bytes, ...options }]): string[] => {
        try {
          computer.attach(unit, bytes, options);
          return [];
        } catch (error) {
          return [(error as Error).message];
        }
      });
      this.#compiled = generated !== undefined;
      complaints.push(...this.#install(computer, work));
      return { loaded: true, diagnostics, listing: program.listing || (generated ?? ""), complaints };
    });
  }

  move(movement: Movement): Promise<void> {
    return this.#atRest(async (): Promise<void> => {
      const installation = this.#installation;
      const { debug } = installation;
      if (movement === "continue") return this.#start();
      if (movement === "back") return installation.paused(debug.back());
      const pause = await this.#during(movement === "reverse", (signal: AbortSignal): Promise<Pause> => {
        if (movement === "reverse") return debug.runBack({ signal });
        if (movement === "step") return debug.step(1, { signal });
        if (movement === "tick") return debug.tick(1, { signal });
        if (movement === "flow") return installation.runToFlow(signal);
        return this.#compiled ? installation.runToNextLine(signal) : debug.stepOver({ signal });
      });
      const forward = movement !== "reverse" && pause.stop.reason === "limit";
      installation.paused(forward ? { ...pause, stop: { ...pause.stop, message: "Paused" } } : pause);
    });
  }

  stop(): Promise<void> {
    return this.#atRest((): void => {});
  }

  seek(step: number): Promise<void> {
    return this.#atRest((): void => this.#installation.paused(this.#installation.debug.seek(step)));
  }

  setSpeed(speed: Speed): void {
    this.#pacer.setSpeed(speed);
  }

  setProfiling(on: boolean): Promise<void> {
    return this.#inTurn((): void => {
      this.#profiling = on;
      this.#installation.debug.profiling(on);
    });
  }

  setLines(lines: readonly number[]): Promise<void> {
    return this.#inTurn((): void => {
      this.#lines = lines;
      this.#installation.setPoints(lines, this.#points);
    });
  }

  /** Keeps those that can be set, and complains of the rest. */
  setPoints(points: readonly Point[]): Promise<void> {
    return this.#inTurn((): void => {
      const faults = this.#setPoints(points);
      if (faults.length) throw new InputError(faults.join("\n"));
    });
  }

  find(text: string): Place {
    return this.#installation.debug.find(text);
  }

  deposit(place: Place, text: string, form: string): Promise<void> {
    return this.#inTurn(() => this.#installation.debug.deposit(place, text, form));
  }

  /** Throws one switch of a row, counted from the left. */
  flip(name: string, bit: number): Promise<void> {
    return this.#change((computer: Computer): void => {
      const { bits } = computer.places.find(name);
      computer.deposit(name, computer.examine(name) ^ (1n << BigInt(bits - 1 - bit)));
      this.#switches.set(name, computer.examine(name));
    });
  }

  press(key: string): Promise<void> {
    return this.#change((computer: Computer): void => {
      const stop = computer.press(key);
      if (stop) this.#installation.stop = stop;
    });
  }

  /** A load key also starts the machine. */
  boot(unit: string): Promise<void> {
    return this.#atRest(async (): Promise<void> => {
      await this.#installation.debug.change((computer: Computer): void => computer.boot(unit));
      this.#start();
    });
  }

  /** With no medium, takes off whatever is there. */
  mount(unit: string, medium: Medium | null): Promise<void> {
    return this.#change((computer: Computer): void => {
      if (medium) computer.attach(unit, medium.bytes, medium);
      else computer.detach(unit);
    });
  }

  type(unit: string, line: string): Promise<void> {
    return this.#change((computer: Computer): void => computer.append(unit, `${line}\n`));
  }

  contents(unit: string, format?: string): Promise<Uint8Array> {
    return this.#inTurn(() => this.#installation.computer.unit(unit).contents(format));
  }

  printed(): Promise<string> {
    return this.#inTurn(() => this.#installation.paper.text(this.#installation.debug.linesPrinted));
  }

  whoWrote(place: Place): Promise<Writer | null> {
    return this.#atRest(async (): Promise<Writer | null> => {
      const installation = this.#installation;
      const { debug } = installation;
      const write = await this.#during(true, async (signal: AbortSignal) => {
        const found = await debug.lastWrite(place, { signal });
        if (signal.aborted) throw new InputError("The search was stopped before it found a write.");
        return found;
      });
      if (!write) return null;
      const [before, after] = [write.before, write.after].map((value) => installation.format(place, value));
      return { instruction: installation.instruction(write), by: write.by, before, after };
    });
  }

  /** An ordinary snapshot, with the program's text beside its body if that is given. */
  save(work: Work | null): Promise<string> {
    return this.#inTurn(async (): Promise<string> => {
      const snapshot = JSON.parse(await this.#installation.computer.save());
      // The source map knows the program by the name under which it was loaded.
      const beside = work && { work: JSON.parse(writeWork({ ...work, name: this.#file })) };
      return `${JSON.stringify({ ...snapshot, ...beside })}\n`;
    });
  }

  /** Returns the program that was saved with the snapshot, if one was. */
  restore(name: string, bytes: Uint8Array): Promise<Work | null> {
    return this.#atRest(async (): Promise<Work | null> => {
      const computer = await this.host.create(this.#id);
      await computer.restore(bytes, name);
      const { work: stored } = JSON.parse(decodeText(name, bytes));
      const work = stored ? readWork(`The program in ${name}`, JSON.stringify(stored)) : null;
      this.#forgetProgram();
      this.#compiled = computer.checkpoint().service !== null;
      this.#install(computer, work);
      // As after any movement, a breakpoint on the next instruction does not hold the machine back.
      const { debug } = this.#installation;
      this.#installation.stop = { ...debug.seek(debug.time.now).stop, message: `Restored ${name}` };
      return work;
    });
  }

  #forgetProgram(): void {
    this.#switches.clear();
    this.#points = [];
  }

  #install(computer: Computer, work: Work | null): string[] {
    this.#installation = new Installation(computer, work?.name ?? null);
    this.#installation.debug.profiling(this.#profiling);
    this.#file = work?.name ?? "";
    this.#lines = work?.breakpoints ?? [];
    return this.#setPoints(this.#points);
  }

  #setPoints(points: readonly Point[]): string[] {
    const faults = this.#installation.setPoints(this.#lines, points);
    this.#points = points.filter((point: Point): boolean => !faults.has(point));
    return [...faults.values()];
  }

  #start(): void {
    const installation = this.#installation;
    this.#pacer.start(installation.debug, installation.lamps, (outcome: Pause | Error): void => {
      const { location } = installation.computer.machine;
      if (!(outcome instanceof Error)) installation.paused(outcome);
      else installation.stop = { reason: "fault", location, message: `The emulator failed: ${outcome.message}` };
    });
  }

  async #during<T>(searching: boolean, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const abort = new AbortController();
    this.#task = { abort, searching };
    if (this.#waiting > 1) setTimeout((): void => abort.abort());
    try {
      return await work(abort.signal);
    } finally {
      this.#task = null;
    }
  }

  #change(work: (computer: Computer) => void): Promise<void> {
    return this.#inTurn(() => this.#installation.debug.change(work));
  }

  /** Ends any run first. */
  #atRest<T>(work: () => T | Promise<T>): Promise<T> {
    return this.#inTurn((): T | Promise<T> => {
      if (this.#pacer.running) {
        this.#pacer.stop();
        const { location } = this.#installation.computer.machine;
        this.#installation.stop = { reason: "aborted", location, message: "Stopped" };
      }
      return work();
    });
  }

  /** Requests are met one at a time. A new one cuts short a long movement, but not a paced run. */
  #inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    this.#task?.abort.abort();
    this.#waiting++;
    const result = this.#queue.then(work).finally((): number => this.#waiting--);
    this.#queue = result.catch((): void => {});
    return result;
  }
}
