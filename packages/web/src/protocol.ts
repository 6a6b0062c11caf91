// What the page and the worker tell each other. The page asks for a frame whenever it is ready to draw one.
import type { Breakpoint, TraceEntry } from "@bigiron/debugger";
import type { Output, Place, RunStop } from "@bigiron/host";
import type {
  Assembler,
  Configuration,
  Diagnostic,
  Example,
  Field,
  Flow,
  FlowValues,
  Location,
  Manifest,
  MediumView,
  Mount,
} from "@bigiron/plugin";
import type { Table } from "@bigiron/report";

export type Speed = "slow" | "real" | "full";

/** "tick" is one machine step, and "flow" runs until the machine's data flow is next active. */
export type Movement = "continue" | "step" | "over" | "back" | "reverse" | "tick" | "flow";

/** All that the page needs of a plugin. */
export interface Description {
  readonly manifest: Manifest;
  readonly examples: readonly Example[];
  readonly assembler: Pick<Assembler, "name" | "extensions" | "syntax"> | null;
  /** It runs FORTRAN and Madcap. */
  readonly compiles: boolean;
  readonly forms: readonly string[];
  /** The unit that takes typing, if one does. */
  readonly keyboard: string | null;
  readonly flow: Omit<Flow, "read"> | null;
  /** The settings that turn on detailed timing, if the machine has it. */
  readonly timingSettings: Configuration | null;
}

export interface Loading {
  readonly loaded: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly listing: string;
  /** Media that could not be mounted, and points that the program no longer has a place for. */
  readonly complaints: readonly string[];
}

/** A breakpoint or watchpoint other than those in the editor's gutter, as it was typed. */
export interface Point {
  readonly access: Breakpoint["access"];
  readonly place: string;
  readonly condition: string;
}

/** What is on the screen. The worker leaves the rest out of its frames. */
export interface Look {
  readonly view: string;
  /** The first word shown; null follows the next instruction. */
  readonly memoryFrom: number | null;
  /** A form, or "" to tell instructions from data by the source. */
  readonly memoryForm: string;
  readonly selected: Place | null;
  readonly unit: string | null;
  /** The card or record shown; null follows the head. */
  readonly item: number | null;
}

export interface RegisterFrame {
  readonly text: string;
  /** A hexadecimal digit for each bit from the left: 0 is dark and f is fully lit. */
  readonly glow: string;
}

export interface PaperFrame {
  /** Changes whenever `lines` would. */
  readonly edition: string;
  /** How many printed lines are not in `lines`. */
  readonly hidden: number;
  readonly lines: readonly Output[];
}

export interface MemoryRow {
  readonly word: number;
  readonly address: string;
  readonly label: string;
  readonly value: string;
  readonly meaning: string;
  readonly next: boolean;
}

/** One way of dividing some bits into fields. */
export interface Layout {
  readonly name: string;
  readonly bits: string;
  readonly fields: readonly Field[];
}

export interface Reading {
  readonly name: string;
  readonly text: string;
  /** Where and in what form a new value is deposited; absent if none can be. */
  readonly target?: { readonly place: Place; readonly form: string };
}

export interface Inspection {
  /** As it can be typed. */
  readonly place: string;
  readonly title: string;
  /** The likeliest first. */
  readonly layouts: readonly Layout[];
  readonly readings: readonly Reading[];
}

export interface UnitFrame {
  readonly mount: Mount | null;
  readonly length: number;
  readonly position: number;
}

export interface MediumFrame extends MediumView {
  readonly unit: string;
  /** The number of the first of `items`, and of the one to draw. */
  readonly from: number;
  readonly shown: number;
}

export interface Instruction extends Pick<TraceEntry, "step" | "label" | "text"> {
  readonly location: Location;
  readonly address: string;
  /** Its line in the editor, if it has one. */
  readonly line: number | null;
  /** Its place in an included file. */
  readonly elsewhere: string | null;
}

export interface Writer {
  readonly instruction: Instruction;
  readonly by?: string;
  readonly before: string;
  readonly after: string;
}

export interface Cost {
  readonly where: string;
  readonly line: number | null;
  readonly instructions: number;
  readonly microseconds: number;
}

export interface Frame {
  readonly running: boolean;
  /** Why it last stopped; null if it has not moved since it was loaded. */
  readonly stop: RunStop | null;
  readonly instructions: number;
  readonly microseconds: number;
  readonly time: { readonly start: number; readonly now: number; readonly end: number };
  readonly next: Instruction;
  /** The line to mark: that of the instruction that halted or failed, and otherwise that of the next. */
  readonly line: number | null;
  readonly registers: Readonly<Record<string, RegisterFrame>>;
  readonly points: readonly Point[];
  readonly profiling: boolean;
  readonly paper?: PaperFrame;
  readonly memory?: { readonly words: number; readonly rows: readonly MemoryRow[] };
  readonly inspection?: Inspection;
  readonly units?: Readonly<Record<string, UnitFrame>>;
  readonly medium?: MediumFrame;
  readonly flow?: FlowValues;
  /** Null while detailed timing is off. The chart is an SVG file. */
  readonly timing?: { readonly chart: string; readonly model: string; readonly tables: readonly Table[] } | null;
  readonly history?: readonly Instruction[];
  readonly profile?: { readonly microseconds: number; readonly costs: readonly Cost[] };
}

export const MEMORY_ROWS = 24;

export interface Request {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type Reply = { readonly id: number } & ({ readonly result: unknown } | { readonly error: string });
