import { Debugger, type Pause, type TraceEntry } from "@bigiron/debugger";
import { SourceIndex, statementAt } from "@bigiron/debugger/internal";
import type { Computer, Output, Place, RunStop } from "@bigiron/host";
import { causeTable, pipelineSvg, unitTable } from "@bigiron/timing";
import { formatReadable } from "@bigiron/word";
import type { Cost, Frame, Instruction, Look, PaperFrame, Point } from "../protocol.js";
import { Lamps } from "./lamps.js";
import { inspect, memoryRows } from "./memory.js";
import { Paper } from "./paper.js";
import { mediumFrame, unitFrames } from "./units.js";

const LINES_WHILE_RUNNING = 150;
const LINES_AT_REST = 3000;
const HISTORY = 12;
const PIPELINE = 12;
const COSTS = 40;

/** One loading of a program: a computer with its history, paper and lamps, and the frames that show them. */
export class Installation {
  readonly debug: Debugger;
  readonly paper = new Paper();
  readonly lamps: Lamps;
  readonly source: SourceIndex;
  stop: RunStop | null = null;

  /** `file` is the name of the text in the editor, or null if that is not what the computer holds. */
  constructor(
    readonly computer: Computer,
    private readonly file: string | null,
  ) {
    this.debug = new Debugger(computer);
    this.debug.onOutput((output: Output, index: number): void => this.paper.print(output, index));
    this.lamps = new Lamps(computer);
    this.source = new SourceIndex(computer.names);
  }

  /** Replaces every breakpoint and watchpoint. Returns why each of `points` that could not be set was not. */
  setPoints(lines: readonly number[], points: readonly Point[]): Map<Point, string> {
    const { debug, file, source } = this;
    debug.remove();
    for (const line of lines) {
      const span = file === null ? undefined : source.line(file, line);
      if (span) debug.break({ kind: "memory", location: span.location, bits: span.bits });
    }
    const faults = new Map<Point, string>();
    for (const point of points) {
      const condition = point.condition.trim() || undefined;
      try {
        if (point.access === "execute") debug.break(point.place, condition);
        else debug.watch(point.place, point.access, condition);
      } catch (error) {
        faults.set(point, (error as Error).message);
      }
    }
    return faults;
  }

  /** The page does not number its breakpoints, so neither does the message. */
  paused({ stop, hit }: Pause): void {
    this.stop = hit ? { ...stop, message: stop.message.replace(/^(\w+) \d+/, "$1") } : stop;
  }

  /** In a compiled program, runs on to the code of another line. */
  runToNextLine(signal: AbortSignal): Promise<Pause> {
    const { machine } = this.computer;
    const from = this.lineOf(machine.location);
    return this.#runUntil((): boolean => (this.lineOf(machine.location) ?? from) !== from, signal);
  }

  /** Runs until the data flow turns active, which if it is so now means the next time. */
  runToFlow(signal: AbortSignal): Promise<Pause> {
    const { machine, plugin } = this.computer;
    const active = (): boolean => plugin.flow?.read(machine).active ?? true;
    let before = active();
    return this.#runUntil((): boolean => {
      const was = before;
      before = active();
      return before && !was;
    }, signal);
  }

  lineOf(location: number): number | null {
    const span = this.source.span(location);
    return span?.file === this.file ? span.line : null;
  }

  /** A value that a place once held, as it would have been shown. */
  format(place: Place, value: bigint): string {
    const { radix, wordRadix = radix } = this.computer.manifest;
    return formatReadable(value, (place.kind === "register" && place.register.radix) || wordRadix, place.bits, radix);
  }

  instruction({ step, location, label, text, span }: TraceEntry): Instruction {
    const line = this.lineOf(location);
    const elsewhere = span && line === null ? `${span.file}:${span.line}` : null;
    return { step, location, address: this.computer.places.format(location), label, text, line, elsewhere };
  }

  frame(look: Look, running: boolean): Omit<Frame, "points" | "profiling"> {
    const { computer, debug, lamps, source } = this;
    const { view } = look;
    if (!running) lamps.fade(0);
    const registers = computer.manifest.registers.map((register) => {
      const text = debug.examine({ kind: "register", register, from: 0, bits: register.bits });
      return [register.name, { text, glow: lamps.glow(register) }];
    });
    lamps.fade();
    const { instructions, microseconds, memory } = computer.machine;
    const { time } = debug;
    const ended = !running && (this.stop?.reason === "halt" || this.stop?.reason === "fault") && this.stop;
    return {
      running,
      stop: this.stop,
      instructions,
      microseconds,
      time,
      next: this.instruction(debug.next),
      line: this.lineOf(ended ? ended.location : computer.machine.location),
      registers: Object.fromEntries(registers),
      ...(view === "paper" && { paper: this.#paper(running) }),
      ...(view === "memory" && {
        memory: { words: memory.words, rows: memoryRows(debug, source, look.memoryFrom, look.memoryForm) },
      }),
      ...(["memory", "registers"].includes(view) &&
        look.selected && { inspection: inspect(debug, source, look.selected) }),
      ...(view === "units" && { units: unitFrames(computer) }),
      ...(view === "units" && look.unit && { medium: mediumFrame(computer, look.unit, look.item) }),
      ...(view === "debug" && !running && { history: debug.history(HISTORY).map((one) => this.instruction(one)) }),
      ...(view === "flow" && { flow: computer.plugin.flow?.read(computer.machine) }),
      ...(view === "timing" && { timing: this.#timing() }),
      ...(view === "profile" && { profile: this.#profile() }),
    };
  }

  async #runUntil(arrived: () => boolean, signal: AbortSignal): Promise<Pause> {
    this.debug.pauseWhen = arrived;
    try {
      const pause = await this.debug.run({ signal });
      const planned = pause.stop.reason === "breakpoint" && !pause.hit;
      return planned ? { ...pause, stop: { ...pause.stop, reason: "limit" } } : pause;
    } finally {
      this.debug.pauseWhen = null;
    }
  }

  #paper(running: boolean): PaperFrame {
    const { computer, debug, paper } = this;
    if (running) return paper.frame(debug.linesPrinted, LINES_WHILE_RUNNING);
    const begun = Object.entries(computer.checkpoint().unfinishedLines).map(([unit, line]) => ({ unit, line }));
    return paper.frame(debug.linesPrinted, LINES_AT_REST, begun);
  }

  #timing(): Frame["timing"] {
    const { computer } = this;
    const { timing } = computer.machine;
    if (!timing) return null;
    const label = (at: number): string => `${computer.places.format(at)}  ${statementAt(computer, at).text}`;
    const report = timing.report();
    const chart = pipelineSvg(timing.pipeline(PIPELINE), { label });
    return { chart, model: report.model, tables: [causeTable(report), unitTable(report)] };
  }

  #profile(): Frame["profile"] {
    const rows = this.debug.profile();
    const costs = rows.slice(0, COSTS).map(
      ({ location, file, line, instructions, microseconds }): Cost => ({
        where: file === undefined ? this.computer.places.format(location) : `${file}:${line}`,
        line: this.lineOf(location),
        instructions,
        microseconds,
      }),
    );
    return { costs, microseconds: rows.reduce((sum: number, row): number => sum + row.microseconds, 0) };
  }
}
