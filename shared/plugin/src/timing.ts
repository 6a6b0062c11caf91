/** Detailed timing: an optional ability of machines whose units work at the same time. All of it is plain JSON. */
import type { Location } from "./machine.js";
import type { Configuration } from "./manifest.js";

/** Something on which time is spent. */
export interface TimingCause {
  readonly name: string;
  readonly help: string;
  /** False for useful work. */
  readonly stall: boolean;
  readonly microseconds: number;
}

/** The time of the instructions that began at one place. */
export interface TimingPlace {
  readonly location: Location;
  readonly executions: number;
  /** In the order of the report's causes. */
  readonly microseconds: readonly number[];
}

/** Where the time has gone since power-on. The causes add up to the whole, and so do the places. */
export interface TimingReport {
  /** What was modelled, in one line. */
  readonly model: string;
  readonly microseconds: number;
  /** How long each unit was busy. */
  readonly units: readonly { readonly name: string; readonly microseconds: number }[];
  readonly causes: readonly TimingCause[];
  /** In rising order. */
  readonly places: readonly TimingPlace[];
  /** Anything else worth counting, such as wrong guesses. */
  readonly counts: Readonly<Record<string, number>>;
}

/** What one unit did from one time to another, in microseconds since power-on. */
export interface PipelineEvent {
  /** An index into the pipeline's units. */
  readonly unit: number;
  readonly from: number;
  readonly to: number;
  /** "wait": held up by another unit. "conflict": refused a busy one. "wasted": work that is thrown away. */
  readonly kind: "work" | "wait" | "conflict" | "wasted";
  /** The machine's count of instructions once this one had run, or null for work such as input-output. */
  readonly instruction: number | null;
  readonly location: Location | null;
}

/** What each unit of an overlapped machine did during the latest instructions. */
export interface Pipeline {
  /** Each with an abbreviation of up to four characters. */
  readonly units: readonly { readonly name: string; readonly abbreviation: string }[];
  /** The machine's beat, in microseconds. */
  readonly step: number;
  /** In no particular order. Where events of one unit overlap, "work" and "wasted" are what the unit really did. */
  readonly events: readonly PipelineEvent[];
}

/** What a running machine can tell. Asking changes nothing, and the answers follow the state when it is restored. */
export interface Timing {
  report(): TimingReport;
  /** The events of the latest instructions: about as many as asked for, up to a few hundred. */
  pipeline(instructions: number): Pipeline;
}

/** One run of one of a study's programs, to its halt. */
export interface StudyRun {
  readonly program: string;
  readonly settings: Configuration;
}

/** The timing of one run in a study. */
export interface Measurement extends Omit<TimingReport, "places"> {
  readonly instructions: number;
}

/** A published claim, and the runs and criterion that test it. */
export interface StudyFinding {
  readonly id: string;
  readonly claim: string;
  readonly source: string;
  /** What must be seen for the claim to count as reproduced. */
  readonly criterion: string;
  readonly runs: readonly StudyRun[];
  /** Given a measurement for each run, in order. */
  judge(measurements: readonly Measurement[]): { readonly reproduced: boolean; readonly observed: string };
}

/** Speed against one setting. */
export interface StudyFigure {
  readonly id: string;
  readonly title: string;
  readonly setting: string;
  /** For the axis. */
  readonly label: string;
  readonly values: readonly number[];
  readonly curves: readonly (StudyRun & { readonly name: string })[];
}

/** An experiment that can be run again: programs, the runs to make, and what should be seen. */
export interface Study {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /** Each source is in the machine's assembly language. */
  readonly programs: readonly { readonly name: string; readonly description: string; readonly source: string }[];
  /** Under every run's own settings. */
  readonly settings: Configuration;
  readonly findings: readonly StudyFinding[];
  readonly figures: readonly StudyFigure[];
}

/** What a kind of machine offers. */
export interface TimingAbility {
  /** Settings under which its machines have `timing`. */
  readonly settings: Configuration;
  readonly studies?: readonly Study[];
}
