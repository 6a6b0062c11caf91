import type { Pipeline } from "@bigiron/plugin";
import { textTable } from "@bigiron/report";
import { type ChartOptions, type Layout, layOut, timeOf } from "./layout.js";

const MARKS = "A number is an instruction. W: waiting. C: conflict. x: work thrown away. io: input-output.";

function mark({ kind, number }: Layout["bars"][number]): string {
  if (kind === "work") return String(number ?? "io");
  return { wait: "W", conflict: "C", wasted: "x" }[kind];
}

/** A line for each step of time and a column for each unit, then a key. It has no final newline. */
export function pipelineText(pipeline: Pipeline, options: ChartOptions = {}): string {
  const { units, step } = pipeline;
  const { spans, bars, key } = layOut(pipeline, options);
  if (spans.length === 0) return "Nothing has run.";
  const cells = spans.map((): string[] => units.map((): string => "."));
  for (const bar of bars) for (let span = bar.first; span < bar.end; span++) cells[span][bar.unit] = mark(bar);

  const width = timeOf(spans[spans.length - 1].step, step).length;
  const line = (time: string, marks: readonly string[]): string =>
    `${time.padStart(Math.max(width, 2))} ${marks.map((cell: string): string => cell.padStart(4)).join("")}`;
  const lines = spans.flatMap((span, index): string[] => {
    const at = (offset: number): string => line(timeOf(span.step + offset, step), cells[index]);
    if (span.shown === span.steps) return Array.from({ length: span.steps }, (_, offset: number) => at(offset));
    return [at(0), `${line(":", [])}  the same for ${timeOf(span.steps - 2, step)} µs`, at(span.steps - 1)];
  });
  const heading = line(
    "µs",
    units.map((unit): string => unit.abbreviation),
  );
  const instructions = textTable({ columns: ["No.", "Instruction"], rows: key.map((row) => [row.number, row.text]) });
  const names = units.map(({ abbreviation, name }): string => `${abbreviation}: ${name}.`).join(" ");
  return [heading, ...lines, "", instructions, "", MARKS, names.replace(/(.{60,}?\.) /g, "$1\n")].join("\n");
}
