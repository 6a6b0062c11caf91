import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, type Study } from "@bigiron/plugin";
import { csv } from "@bigiron/report";
import { runStudy, type StudyResult, studyPage, studyPlot } from "@bigiron/timing";
import { checkOutputs, openHost, type PluginOptions, writeFile } from "../options.js";
import { Attendant, EXIT_STATUS, printable, printJson } from "../terminal.js";

export interface StudyOptions extends PluginOptions {
  readonly output?: string;
  readonly json?: boolean;
}

const PAGE = "study.md";
const POINTS = "figures.csv";

function prepareFolder(folder: string, { figures, programs }: Study, extension: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`${folder}: it cannot be made a folder (${(error as NodeJS.ErrnoException).code})`);
  }
  const names = [
    PAGE,
    POINTS,
    ...figures.map(({ id }) => `${id}.svg`),
    ...programs.map(({ name }) => name + extension),
  ];
  checkOutputs(
    names.map((name: string): string => join(folder, name)),
    [],
  );
}

async function writeFolder(folder: string, { programs }: Study, result: StudyResult, extension: string): Promise<void> {
  const rows = result.figures.flatMap(({ id, setting, points }) =>
    points.map(({ curve, value, speed }) => [id, curve, setting, value, speed]),
  );
  const columns = ["figure", "curve", "setting", "value", "million instructions a second"];
  writeFile(join(folder, PAGE), studyPage(result));
  writeFile(join(folder, POINTS), csv({ columns, rows }));
  for (const figure of result.figures) writeFile(join(folder, `${figure.id}.svg`), await studyPlot(figure));
  for (const { name, source } of programs) writeFile(join(folder, name + extension), source);
}

function describe({ title, description, findings, runs }: StudyResult): string {
  const entries = findings.map(
    ({ id, claim, criterion, observed, reproduced }): string =>
      `${id.padEnd(5)}${reproduced ? "reproduced    " : "NOT REPRODUCED"}  ${claim}\n     ${criterion}.\n     Seen: ${observed}`,
  );
  const count = findings.filter(({ reproduced }): boolean => reproduced).length;
  const total = `${count} of ${findings.length} findings reproduced, in ${runs} runs. Speeds are in instructions a µs.`;
  return [title, description.replace(/(.{90,}?) /g, "$1\n"), entries.join("\n"), total].join("\n\n");
}

export async function study(id: string, name: string | undefined, options: StudyOptions): Promise<void> {
  const host = await openHost(options);
  const { timing, assembler } = await host.plugin(id);
  const studies = timing?.studies ?? [];
  const chosen = studies.find((each: Study): boolean => name === undefined || each.id === name.toLowerCase());
  if (!chosen) {
    const known = studies.map((each: Study): string => each.id).join(", ");
    throw new InputError(known ? `${id} has no study "${name}"; it has ${known}` : `${id} comes with no study`);
  }
  const extension = assembler?.extensions[0] ?? "";
  if (options.output !== undefined) prepareFolder(options.output, chosen, extension);
  const result = await Attendant.during((attendant: Attendant) =>
    runStudy(host, id, chosen, {
      signal: attendant.options.signal,
      onProgress: (done: number, total: number): void => attendant.show(`${done} of ${total} runs done`),
    }),
  );
  if (!result) {
    console.error("Interrupted");
    process.exitCode = EXIT_STATUS.aborted;
    return;
  }
  if (options.json) printJson({ version: 1, ...result });
  else console.log(printable(describe(result)));
  if (options.output !== undefined) await writeFolder(options.output, chosen, result, extension);
}
