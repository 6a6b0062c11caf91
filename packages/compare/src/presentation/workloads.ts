import type { Task } from "@bigiron/plugin";
import type { Table } from "@bigiron/report/table";
import { TASKS } from "../parts/tasks.js";
import { speedRatio } from "../parts/workloads.js";
import type { WorkloadComparison, WorkloadEntry, WorkloadMeasures } from "../results.js";
import {
  details,
  duration,
  errorText,
  heading,
  listings,
  neverBuilt,
  type Piece,
  paragraph,
  problems,
  rounded,
  speedColumn,
  table,
} from "./blocks.js";

const MEASURES = ["instructions", "microseconds", "codeBits", "libraryBits", "reads", "writes", "error"] as const;

function chart(
  title: string,
  entries: readonly WorkloadEntry[],
  of: (measures: WorkloadMeasures) => number,
  show: (value: number) => string = rounded,
): Piece {
  const points = entries.flatMap(({ machine, task, measures }) =>
    measures ? [{ machine, group: task, value: of(measures), text: show(of(measures)) }] : [],
  );
  return { kind: "chart", title, scale: "log", points };
}

function taskPieces({ entries, baseline }: WorkloadComparison, task: Task): Piece[] {
  const own = entries.filter((entry): boolean => entry.task === task && entry.source !== null);
  const speedOf = (machine: string): number | null => speedRatio(entries, machine, baseline, [task])?.speed ?? null;
  const rows = own.flatMap(({ machine, measures: m }) => {
    if (!m) return [];
    const speed = speedOf(machine);
    return [
      [machine, m.instructions, m.codeBits, m.reads + m.writes, m.microseconds / 1000, speed, errorText(m.error)],
    ];
  });
  const method = ({ method, measures }: WorkloadEntry): string =>
    `${method}${measures?.libraryBits ? ` (${rounded(measures.libraryBits)} code bits are a library's)` : ""}`;
  const [time, speed] = [{ title: "Time, ms", decimals: 2 }, speedColumn(own.map(({ machine }) => speedOf(machine)))];
  return [
    heading(2, `${task}: ${TASKS[task]}`),
    table(["Machine", "Instructions", "Code bits", "References", time, speed, "Error"], rows),
    table(
      ["Machine", "Method"],
      own.map((entry) => [entry.machine, method(entry)]),
    ),
    listings(
      own.map(({ machine, source }) => ({ machine, text: source })),
      "The programs",
    ),
  ];
}

function publishedPieces({ published, entries }: WorkloadComparison): Piece[] {
  if (published.length === 0) return [];
  const notes = published.map(({ claim, source, explanation }, at): Piece => {
    return paragraph(`${at + 1}. ${claim} (${source}). ${explanation}`);
  });
  const factors = published.map(({ tasks, machine, against, measured }): string => {
    const used = [...new Set(entries.map(({ task }): Task => task))].filter((task) => tasks?.includes(task) ?? true);
    const { speed, fewerInstructions, fasterInstructions } = measured;
    return [
      `On ${used.length === Object.keys(TASKS).length ? "all the tasks" : used.join(", ")}, ${machine} is ${rounded(speed)} times as fast as ${against}, which runs`,
      `${rounded(fewerInstructions)} times as many instructions and takes ${rounded(fasterInstructions)} times as long over each.`,
    ].join(" ");
  });
  return [
    heading(2, "Beside the published figures"),
    table(
      ["", "Machine", "Against", "Published", { title: "Here", decimals: 1 }, "The figure"],
      published.map(({ machine, against, ratio, claim, measured }, at) => [
        at + 1,
        machine,
        against,
        ratio,
        measured.speed,
        claim,
      ]),
    ),
    paragraph(...new Set(factors)),
    ...details(notes),
  ];
}

export function workloadPieces(comparison: WorkloadComparison): Piece[] {
  const { entries, baseline, seed } = comparison;
  const machines = [...new Set(entries.map(({ machine }): string => machine))];
  const tasks = [...new Set(entries.map(({ task }): Task => task))];
  const speeds = machines.flatMap((machine: string) => {
    const own = entries.filter((entry): boolean => entry.machine === machine);
    const speed = speedRatio(entries, machine, baseline)?.speed ?? null;
    const times = own.map(({ measures }) => measures && measures.microseconds / 1000);
    return times.some((time): boolean => time !== null) ? [{ machine, speed, times }] : [];
  });
  const failures = machines.flatMap((machine: string): Piece[] => {
    const own = entries.filter((entry): boolean => entry.machine === machine);
    if (own.every(({ source }): boolean => source === null))
      return problems([{ who: machine, problem: own[0].problem }]);
    return problems(own.map(({ task, problem }) => ({ who: `${machine} ${task}`, problem })));
  });
  const points = speeds.flatMap(({ machine, speed }) =>
    speed ? [{ machine, value: speed, text: `${rounded(speed)} ×` }] : [],
  );
  return [
    heading(1, "Workloads"),
    table(
      [
        "Time, ms",
        ...tasks.map((title: string) => ({ title, decimals: 2 })),
        speedColumn(speeds.map(({ speed }) => speed)),
      ],
      speeds.map(({ machine, speed, times }) => [machine, ...times, speed]),
    ),
    ...failures,
    paragraph(
      `Each task is written in the machine's own assembly language and run on the same data (seed ${seed}); a time is`,
      "shown only if the answers agree with exact arithmetic.",
      baseline ? `Speed is the geometric mean of how many times as fast it is as ${baseline}.` : "",
      ...neverBuilt(comparison.designStudies),
    ),
    { kind: "chart", title: `Speed against ${baseline}`, scale: "linear", points },
    ...publishedPieces(comparison),
    ...details([
      heading(2, "Task by task"),
      paragraph(
        "Times are emulated, with a machine's detailed timing where it has any. References are words of data read or",
        "written, without instruction fetches. Error is the worst in any answer, against the sum of the sizes of its terms.",
      ),
      chart("Time", entries, (m) => m.microseconds, duration),
      chart("Instructions", entries, (m) => m.instructions),
      chart("Code bits", entries, (m) => m.codeBits),
      chart("Memory references", entries, (m) => m.reads + m.writes),
      ...tasks.flatMap((task: Task): Piece[] => taskPieces(comparison, task)),
    ]),
  ];
}

export function workloadRecords({ entries, baseline }: WorkloadComparison): Table {
  return {
    columns: ["machine", "task", ...MEASURES, "baseline", "speed", "method", "problem"],
    rows: entries.map(({ machine, task, measures, method, problem }) => [
      ...[machine, task, ...MEASURES.map((name) => measures?.[name] ?? null), baseline],
      ...[speedRatio(entries, machine, baseline, [task])?.speed ?? null, method, problem],
    ]),
  };
}
