/** A sweep runs one program under every combination of some settings. This file makes the cases and shows the results. */
import { type Configuration, InputError, type Json, type Measurement } from "@bigiron/plugin";
import { type Cell, type Column, plotSvg, type Table } from "@bigiron/report";

const MOST_CASES = 10_000;

export interface Axis {
  readonly setting: string;
  readonly values: readonly Json[];
}

export interface SweepRow {
  /** The varied ones only. */
  readonly settings: Configuration;
  /** A run's own reason, or "refused" if the machine does not take these settings together. */
  readonly stop: { readonly reason: string; readonly message: string };
  readonly instructions: number | null;
  readonly microseconds: number | null;
  /** If the machine has detailed timing. */
  readonly timing?: Omit<Measurement, "instructions" | "microseconds">;
}

function range(text: string): string[] {
  const number = String.raw`\s*(-?(?:\d+(?:\.\d+)?|\.\d+))\s*`;
  const [, from, to, by = "1"] = new RegExp(`^${number}\\.\\.(?!\\.)${number}(?::${number})?$`).exec(text) ?? [];
  if (from === undefined) throw new InputError(`"${text}" is not a range: write first..last or first..last:step`);
  if (Number(by) <= 0) throw new InputError(`the step of ${text} must be above zero`);
  const [first, last] = [Number(from), Number(to)];
  const length = Math.floor(Math.abs(last - first) / Number(by) + 1e-9) + 1;
  if (!(length <= MOST_CASES)) throw new InputError(`${text} has more than ${MOST_CASES} values`);
  const step = Number(by) * Math.sign(last - first);
  return Array.from({ length }, (_, at: number): string => String(Number((first + at * step).toFixed(10))));
}

/** The values in a list such as `0..4,8,16`, `0.2..1:0.2` or `on,off`, without repeats. */
export function parseValues(text: string): string[] {
  const values = new Set<string>();
  for (const item of text.split(",").map((each: string): string => each.trim())) {
    if (item === "") throw new InputError("a value is missing");
    for (const value of /\.\.|…/.test(item) ? range(item) : [item]) values.add(value);
    if (values.size > MOST_CASES) throw new InputError(`there are more than ${MOST_CASES} values`);
  }
  return [...values];
}

/** Every combination, with the first axis changing fastest. */
export function sweepCases(axes: readonly Axis[]): Configuration[] {
  const twice = axes.find((axis, at): boolean => axes.findIndex(({ setting }) => setting === axis.setting) < at);
  if (twice) throw new InputError(`${twice.setting} is varied twice; give its values in one list`);
  const count = axes.reduce((product, { values }): number => product * values.length, 1);
  if (count > MOST_CASES) throw new InputError(`that makes ${count} runs, and a sweep is limited to ${MOST_CASES}`);
  return axes.reduce(
    (cases: Configuration[], { setting, values }) =>
      values.flatMap((value) => cases.map((rest) => ({ ...rest, [setting]: value }))),
    [{}],
  );
}

function cellOf(value: Json): Cell {
  return typeof value === "number" || typeof value === "string" ? value : JSON.stringify(value);
}

/** Speed is against the first run that has a time. With `detailed`, each unit and cause has a column too. */
export function sweepTable(axes: readonly Axis[], rows: readonly SweepRow[], detailed: boolean = false): Table {
  const standard = rows.find(({ microseconds }) => microseconds)?.microseconds;
  const detailsOf = ({ timing }: SweepRow): [string, number][] => [
    ...(timing?.causes ?? []).map((cause): [string, number] => [`${cause.name} µs`, cause.microseconds]),
    ...(timing?.units ?? []).map((unit): [string, number] => [`${unit.name} busy µs`, unit.microseconds]),
    ...Object.entries(timing?.counts ?? {}),
  ];
  const details = rows.map((row) => new Map(detailed ? detailsOf(row) : []));
  const titles = [...new Set(details.flatMap((each) => [...each.keys()]))];
  const measures: Column[] = [{ title: "instructions" }, { title: "µs", decimals: 1 }, { title: "speed", decimals: 3 }];
  return {
    columns: [...axes.map(({ setting }): string => setting), ...measures, "stop", ...titles],
    rows: rows.map(({ settings, stop, instructions, microseconds }, at): Cell[] => [
      ...axes.map(({ setting }): Cell => cellOf(settings[setting])),
      instructions,
      microseconds,
      standard && microseconds ? standard / microseconds : null,
      stop.reason === "halt" || stop.reason === "limit" ? stop.reason : `${stop.reason}: ${stop.message}`,
      ...titles.map((title: string): Cell => details[at].get(title) ?? null),
    ]),
  };
}

/** Time against the first axis, with a line for each combination of the others. Runs that failed are left out. */
export function sweepPlot(
  title: string,
  [across, ...others]: readonly Axis[],
  rows: readonly SweepRow[],
): Promise<string> {
  const ended = rows.filter(({ stop }): boolean => stop.reason === "halt" || stop.reason === "limit");
  const longest = ended.reduce((most, { microseconds }): number => Math.max(most, microseconds ?? 0), 0);
  const [size, unit] = longest < 1e4 ? [1, "µs"] : longest < 1e7 ? [1e3, "ms"] : [1e6, "s"];
  const numeric = across.values.every((value): boolean => typeof value === "number");
  const place = (value: Json): Cell => (numeric ? cellOf(value) : String(cellOf(value)));
  const points = ended.map(({ settings, microseconds }) => ({
    x: place(settings[across.setting]),
    y: (microseconds ?? 0) / size,
    series: others.map(({ setting }): string => `${setting}=${cellOf(settings[setting])}`).join(", "),
  }));
  const scale = numeric ? { tickFormat: "~r" } : { type: "point" as const, domain: across.values.map(place) };
  return plotSvg((Plot) => ({
    title,
    key: others.length > 0,
    marginLeft: 56,
    marginRight: 30,
    marginBottom: 40,
    x: { label: across.setting, ...scale },
    y: { label: `emulated ${unit}`, zero: true, grid: true },
    color: { type: "categorical", domain: [...new Set(points.map(({ series }): string => series))] },
    marks: [
      numeric ? Plot.line(points, { x: "x", y: "y", stroke: "series", sort: "x" }) : null,
      Plot.dot(points, { x: "x", y: "y", fill: "series", r: numeric ? 3 : 5 }),
    ],
  }));
}
