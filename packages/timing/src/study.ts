/** Runs a machine's study, and writes up the outcome. */
import type { Host } from "@bigiron/host";
import type { Measurement, Program, Study, StudyFigure, StudyRun } from "@bigiron/plugin";
import { markdown, plotSvg, type Table } from "@bigiron/report";

/** Plain JSON. Speeds are in millions of instructions a second. */
export interface StudyResult extends Pick<Study, "id" | "title" | "description"> {
  readonly machine: string;
  readonly runs: number;
  readonly findings: readonly {
    readonly id: string;
    readonly claim: string;
    readonly source: string;
    readonly criterion: string;
    readonly reproduced: boolean;
    readonly observed: string;
  }[];
  readonly figures: readonly (Pick<StudyFigure, "id" | "title" | "setting" | "label"> & {
    readonly points: readonly { readonly curve: string; readonly value: number; readonly speed: number }[];
  })[];
}

export interface StudyOptions {
  readonly signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

const MOST_INSTRUCTIONS = 100_000_000;

function keyOf({ program, settings }: StudyRun): string {
  return JSON.stringify([program, Object.entries(settings).sort(([a], [b]): number => a.localeCompare(b))]);
}

function pointsOf({ curves, values, setting }: StudyFigure): { curve: string; value: number; run: StudyRun }[] {
  return curves.flatMap(({ name, program, settings }) =>
    values.map((value) => ({ curve: name, value, run: { program, settings: { ...settings, [setting]: value } } })),
  );
}

/** Null if it is aborted. */
export async function runStudy(
  host: Host,
  machine: string,
  study: Study,
  { signal, onProgress }: StudyOptions = {},
): Promise<StudyResult | null> {
  const wanted = [
    ...study.findings.flatMap(({ runs }) => runs),
    ...study.figures.flatMap(pointsOf).map(({ run }) => run),
  ];
  const runs = new Map(wanted.map((run: StudyRun) => [keyOf(run), run]));
  const assembler = await host.create(machine, study.settings);
  const programs = new Map(
    study.programs.map(({ name, source }) => [name, assembler.assemble({ name, text: source })]),
  );

  const measurements = new Map<string, Measurement>();
  for (const [key, run] of runs) {
    // Each run is too short to pause by itself, and an abort needs a turn of the event loop.
    await new Promise((resolve) => setTimeout(resolve));
    const computer = await host.create(machine, { ...study.settings, ...run.settings });
    computer.load(programs.get(run.program) as Program);
    const { stop, instructions } = await computer.run({ signal, limit: MOST_INSTRUCTIONS });
    if (stop.reason === "aborted") return null;
    const report = computer.machine.timing?.report();
    if (stop.reason !== "halt" || !report)
      throw new Error(`${study.id}: ${key} was not timed to a halt: ${stop.message}`);
    measurements.set(key, { ...report, instructions });
    onProgress?.(measurements.size, runs.size);
  }

  const measured = (run: StudyRun): Measurement => measurements.get(keyOf(run)) as Measurement;
  const findings = study.findings.map((finding) => {
    const { id, claim, source, criterion } = finding;
    return { id, claim, source, criterion, ...finding.judge(finding.runs.map(measured)) };
  });
  const figures = study.figures.map((figure: StudyFigure) => {
    const points = pointsOf(figure).map(({ curve, value, run }) => {
      return { curve, value, speed: measured(run).instructions / measured(run).microseconds };
    });
    return { id: figure.id, title: figure.title, setting: figure.setting, label: figure.label, points };
  });
  return {
    machine,
    id: study.id,
    title: study.title,
    description: study.description,
    runs: runs.size,
    findings,
    figures,
  };
}

export function findingTable({ findings }: StudyResult): Table {
  return {
    columns: ["No.", "Their finding", "Our criterion", "Seen here", "Reproduced"],
    rows: findings.map((each) => [each.id, each.claim, each.criterion, each.observed, each.reproduced ? "yes" : "NO"]),
  };
}

export function studyPlot({ title, label, points }: StudyResult["figures"][number]): Promise<string> {
  return plotSvg((Plot) => ({
    title,
    key: true,
    marginBottom: 40,
    x: { label },
    y: { label: "million instructions a second", zero: true, grid: true },
    color: { type: "categorical", domain: [...new Set(points.map(({ curve }): string => curve))] },
    marks: [
      Plot.line(points, { x: "value", y: "speed", stroke: "curve" }),
      Plot.dot(points, { x: "value", y: "speed", fill: "curve" }),
    ],
  }));
}

/** Markdown. It expects each figure beside it, as `<id>.svg`. */
export function studyPage(result: StudyResult): string {
  const sources = result.findings.map(({ id, source }): string[] => [id, source]);
  const parts = [
    `# ${result.title}`,
    result.description,
    markdown(findingTable(result)),
    ...result.figures.map(({ id, title }): string => `![${title}](${id}.svg)`),
    markdown({ columns: ["No.", "Source"], rows: sources }),
  ];
  return `${parts.join("\n\n")}\n`;
}
