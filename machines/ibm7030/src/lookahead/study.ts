import type { Configuration, Study, StudyFigure, TimingAbility } from "@bigiron/plugin";
import { findings, SHARED, SLOW_INSTRUCTIONS, SLOWER } from "./findings.js";
import { KERNELS, programs } from "./kernels.js";

type Curves = StudyFigure["curves"];

function meshAndMonteCarlo(variants: Readonly<Record<string, Configuration>>): Curves {
  return ["mesh", "monte-carlo"].flatMap((program: string) =>
    Object.entries(variants).map(([name, settings]) => ({ name: `${program}, ${name}`, program, settings })),
  );
}

function family(program: string, setting: string, values: readonly number[]): Curves {
  return values.map((value: number) => ({ name: `${setting} ${value}`, program, settings: { [setting]: value } }));
}

const TIMES = [0.1, 0.2, 0.4, 0.6, 0.8, 1, 1.4, 2];

/** These ask the questions of their figures 13 to 17. */
const figures: readonly StudyFigure[] = [
  {
    id: "levels",
    title: "Speed and look-ahead levels",
    setting: "levels",
    label: "levels",
    values: [0, 1, 2, 3, 4, 5, 6, 7, 8],
    curves: [
      ...KERNELS.map((program: string) => ({ name: program, program, settings: {} })),
      ...meshAndMonteCarlo({ "slower units": SLOWER }),
    ],
  },
  {
    id: "boxes",
    title: "Speed and memory boxes",
    setting: "dataBoxes",
    label: "boxes of main memory",
    values: [1, 2, 4, 8],
    curves: meshAndMonteCarlo({ "0.6 µs instruction boxes": {}, "2 µs ones": SLOW_INSTRUCTIONS, none: SHARED }),
  },
  {
    id: "indexing",
    title: "Speed of mesh and the instruction unit's time",
    setting: "indexTime",
    label: "µs to prepare an instruction",
    values: TIMES,
    curves: family("mesh", "arithmeticTime", [0.32, 0.64, 1.28]),
  },
  {
    id: "arithmetic",
    title: "Speed of mesh and the arithmetic unit's time",
    setting: "arithmeticTime",
    label: "µs for an average operation",
    values: TIMES,
    curves: family("mesh", "indexTime", [0.3, 0.6, 1.4]),
  },
  {
    id: "input-output",
    title: "Speed of Monte Carlo beside input-output",
    setting: "diskRate",
    label: "words a µs",
    values: [0, 0.1, 0.2, 0.3, 0.35, 0.4, 0.45],
    curves: family("monte-carlo", "dataBoxes", [1, 2, 4]),
  },
];

const study: Study = {
  id: "cocke-kolsky",
  title: "Cocke and Kolsky's study of the look-ahead",
  description:
    "In 1957-59 John Cocke and Harwood Kolsky chose Stretch's organization by simulating its timing on an IBM 704. " +
    "These runs use their parameters, with our own model and our own programs: the figures are not theirs.",
  programs,
  settings: { timing: "simulator", memoryWords: 49152 },
  findings,
  figures,
};

export const timing: TimingAbility = { settings: { timing: "built" }, studies: [study] };
