/** A timing report as tables. */
import type { Location, SourceSpan, TimingReport } from "@bigiron/plugin";
import type { Column, Table } from "@bigiron/report";

const TIME: Column = { title: "µs", decimals: 1 };
const SHARE: Column = { title: "%", decimals: 1 };

/** The time of one source line, or of one instruction that has none. */
export interface LineTime {
  /** Of its first instruction. */
  readonly location: Location;
  readonly file: string | null;
  readonly line: number | null;
  readonly instructions: number;
  readonly microseconds: number;
  /** In the order of the report's causes. */
  readonly causes: readonly number[];
}

const sum = (times: readonly number[]): number => times.reduce((total, time): number => total + time, 0);
const share = (time: number, report: TimingReport): number => (time ? (100 * time) / report.microseconds : 0);

export function unitTable(report: TimingReport): Table {
  const rows = report.units.map(({ name, microseconds }) => [name, microseconds, share(microseconds, report)]);
  return { columns: ["Unit", { ...TIME, title: "Busy µs" }, SHARE], rows };
}

/** The causes that took any time: work first, then the stalls from the greatest down. */
export function causeTable(report: TimingReport): Table {
  const rows = report.causes
    .filter(({ microseconds }): boolean => microseconds > 0)
    .sort((a, b): number => Number(a.stall) - Number(b.stall) || b.microseconds - a.microseconds)
    .map(({ name, help, stall, microseconds }) => {
      return [stall ? `stall: ${name}` : name, microseconds, share(microseconds, report), help];
    });
  return { columns: ["Time went on", TIME, SHARE, "Meaning"], rows };
}

export function countTable({ counts }: TimingReport): Table {
  return { columns: ["Event", "Count"], rows: Object.entries(counts) };
}

/** Gathers the report's places by source line, the costliest first. */
export function timeByLine(report: TimingReport, sourceMap: readonly SourceSpan[]): LineTime[] {
  const spans = sourceMap.toSorted((a, b): number => a.location - b.location);
  const lines = new Map<string, LineTime>();
  let next = 0;
  for (const { location, executions, microseconds } of report.places) {
    while (next < spans.length && spans[next].location + spans[next].bits <= location) next++;
    const span = spans[next]?.location <= location ? spans[next] : null;
    const key = span ? `${span.line} ${span.file}` : String(location);
    const before = lines.get(key);
    const causes = microseconds.map((time, at): number => Math.round(1e3 * (time + (before?.causes[at] ?? 0))) / 1e3);
    lines.set(key, {
      location: before?.location ?? location,
      file: span?.file ?? null,
      line: span?.line ?? null,
      instructions: executions + (before?.instructions ?? 0),
      microseconds: Math.round(1e3 * sum(causes)) / 1e3,
      causes,
    });
  }
  return [...lines.values()].sort((a, b): number => b.microseconds - a.microseconds);
}

/** `describe` gives a line's place and text. With `everyCause` each cause has a column; otherwise the worst is named. */
export function lineTable(
  report: TimingReport,
  lines: readonly LineTime[],
  describe: (line: LineTime) => readonly [place: string, text: string],
  everyCause: boolean = false,
): Table {
  const { causes } = report;
  const detail = everyCause ? causes.map(({ name }) => ({ ...TIME, title: `${name} µs` })) : ["Chiefly"];
  const rows = lines.map((line: LineTime) => {
    const stalls = line.causes.map((time, at): number => (causes[at].stall ? time : 0));
    const stalled = Math.round(1e3 * sum(stalls)) / 1e3;
    const chief = stalled > 0 ? causes[stalls.indexOf(Math.max(...stalls))].name : null;
    const [place, text] = describe(line);
    const { instructions, microseconds } = line;
    const details = everyCause ? line.causes : [chief];
    return [place, instructions, microseconds, share(microseconds, report), stalled, ...details, text];
  });
  return {
    columns: ["Line", "Instructions", TIME, SHARE, { ...TIME, title: "Stalled µs" }, ...detail, "Source"],
    rows,
  };
}
