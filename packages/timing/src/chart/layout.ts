/** What the text and SVG charts share: a time scale in which long lulls are shortened, and the instructions' numbers. */
import type { Location, Pipeline, PipelineEvent } from "@bigiron/plugin";

export interface ChartOptions {
  /** What to say of the instruction at a location, such as its address and text. */
  label?(location: Location): string;
}

/** A stretch of more steps than this in which nothing changes is cut down to a few. */
const LONGEST_LULL = 40;
const CUT_TO = 3;

/** From one step at which something changes to the next. */
export interface Span {
  readonly step: number;
  readonly steps: number;
  /** Where it begins on the chart, and how long it is there. */
  readonly at: number;
  readonly shown: number;
}

export interface Layout {
  /** The last has no length. */
  readonly spans: readonly Span[];
  /** With the spans that each covers, and its instruction's number on the chart. Waits come first, to be drawn over. */
  readonly bars: readonly (PipelineEvent & { first: number; end: number; number: number | null })[];
  readonly key: readonly { number: number; text: string }[];
}

/** The events of `count` instructions from the one with this number, with the input-output that went on beside them. */
export function stretchOf(pipeline: Pipeline, first: number, count: number): Pipeline {
  const inside = ({ instruction }: PipelineEvent): boolean =>
    instruction !== null && instruction >= first && instruction < first + count;
  const own = pipeline.events.filter(inside);
  const from = own.reduce((least, event): number => Math.min(least, event.from), Number.POSITIVE_INFINITY);
  const to = own.reduce((most, event): number => Math.max(most, event.to), 0);
  const beside = pipeline.events.filter((event) => event.instruction === null && event.from >= from && event.from < to);
  return { ...pipeline, events: [...own, ...beside] };
}

export function isBusy({ kind }: PipelineEvent): boolean {
  return kind === "work" || kind === "wasted";
}

export function layOut({ events, step }: Pipeline, { label }: ChartOptions): Layout {
  const bounds = (event: PipelineEvent): [number, number] => {
    const from = Math.round(event.from / step);
    return [from, Math.max(Math.round(event.to / step), from + (isBusy(event) ? 1 : 0))];
  };
  const changes = [...new Set(events.flatMap(bounds))].sort((a, b): number => a - b);
  const spans: Span[] = [];
  let at = 0;
  for (const [index, change] of changes.entries()) {
    const steps = (changes[index + 1] ?? change) - change;
    const shown = steps > LONGEST_LULL ? CUT_TO : steps;
    spans.push({ step: change, steps, at, shown });
    at += shown;
  }
  const spanAt = new Map(changes.map((change, index) => [change, index]));

  const locations = new Map(
    events.flatMap((event) => (event.instruction ? [[event.instruction, event.location]] : [])),
  );
  const instructions = [...locations.keys()].sort((a, b): number => a - b);
  const numberOf = (instruction: number): number => instruction - instructions[0] + 1;
  const bars = events
    .toSorted((a, b): number => Number(isBusy(a)) - Number(isBusy(b)) || a.from - b.from)
    .map((event) => {
      const [first, end] = bounds(event).map((change: number): number => spanAt.get(change) ?? 0);
      return { ...event, first, end, number: event.instruction ? numberOf(event.instruction) : null };
    });
  const key = instructions.map((instruction: number) => ({
    number: numberOf(instruction),
    text: label?.(locations.get(instruction) ?? 0) ?? `instruction ${instruction}`,
  }));
  return { spans, bars, key };
}

/** The time of a step, with as many places as the step needs. */
export function timeOf(index: number, step: number): string {
  return (index * step).toFixed(Math.min(String(step).split(".")[1]?.length ?? 0, 3));
}
