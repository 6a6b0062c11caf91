/** Cocke and Kolsky's findings. The claims are theirs. Their graphs are not at hand, so the criteria are ours. */
import type { Configuration, Measurement, StudyFinding, StudyRun } from "@bigiron/plugin";
import { KERNELS, SHARES } from "./kernels.js";

/** Their slower pair of speeds. The faster pair is the simulator set's own. */
export const SLOWER: Configuration = { arithmeticTime: 1.28, indexTime: 1.4 };
export const SHARED: Configuration = { instructionBoxes: 0 };
export const SLOW_INSTRUCTIONS: Configuration = { instructionCycle: 2, instructionAccess: 0.8 };

type Measure = (program: string, settings?: Configuration) => Measurement;
/** In instructions a microsecond. */
type Speed = (program: string, settings?: Configuration) => number;
type Verdict = readonly [reproduced: boolean, observed: string];

const NOTHING: Measurement = { model: "", instructions: 1, microseconds: 1, units: [], causes: [], counts: {} };

/** `examine` must ask for the same runs whatever it is told: it is called once with dummies to learn which they are. */
function finding(
  id: string,
  section: string,
  claim: string,
  criterion: string,
  examine: (speed: Speed, measure: Measure) => Verdict,
): StudyFinding {
  const using = (measure: Measure): Verdict =>
    examine((program, settings): number => {
      const { instructions, microseconds } = measure(program, settings);
      return instructions / microseconds;
    }, measure);
  const runs: StudyRun[] = [];
  using((program, settings = {}): Measurement => {
    runs.push({ program, settings });
    return NOTHING;
  });
  const judge: StudyFinding["judge"] = (measurements) => {
    let next = 0;
    const [reproduced, observed] = using((): Measurement => measurements[next++]);
    return { reproduced, observed };
  };
  const source = section.startsWith("15.")
    ? `Planning a Computer System, section ${section}`
    : `The Virtual Memory in the Stretch Computer, section ${section}`;
  return { id, claim, criterion, source, runs, judge };
}

const figures = (...values: number[]): string => values.map((value): string => value.toFixed(2)).join(", ");
const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;
const rising = (...values: number[]): boolean => values.every((value, at): boolean => !at || value > values[at - 1]);
const gain = (speed: Speed, program: string, from: Configuration, to: Configuration): number =>
  speed(program, to) / speed(program, from) - 1;

const BLIND_GUESSES = ["not-taken", "taken", "on", "off", "unchanged"];
const byGuess = (speed: Speed): number[] => BLIND_GUESSES.map((guess) => speed("monte-carlo", { guess }));

const LEVELS: readonly StudyFinding[] = [
  finding(
    "F1",
    "V.A",
    "A look-ahead is far faster than none",
    "Mesh: 4 levels at least 1.3 times 0 levels",
    (speed) => {
      const ratio = 1 + gain(speed, "mesh", { levels: 0 }, {});
      return [ratio >= 1.3, `${figures(ratio)} times`];
    },
  ),
  finding(
    "F2",
    "V.A",
    "Speed rises very fast over the first two levels, and then more slowly",
    "Mesh: more gained from 0 to 2 than from 2 to 8",
    (speed) => {
      const [none, two, eight] = [0, 2, 8].map((levels) => speed("mesh", { levels }));
      return [two - none > eight - two, `speeds ${figures(none, two, eight)}`];
    },
  ),
  finding("F3", "V.A", "Further levels help Monte Carlo less than mesh", "Compare the gains from 2 to 8", (speed) => {
    const [monte, mesh] = ["monte-carlo", "mesh"].map((program) => gain(speed, program, { levels: 2 }, { levels: 8 }));
    return [monte < mesh, `${percent(monte)} against ${percent(mesh)}`];
  }),
  finding(
    "F4",
    "V.A",
    "Monte Carlo slows a little beyond six levels, through wrong-way fetches",
    "Slower at 8 than at 6, with more wrong-way fetches",
    (speed, measure) => {
      const change = gain(speed, "monte-carlo", { levels: 6 }, { levels: 8 });
      const [six, eight] = [6, 8].map((levels) => measure("monte-carlo", { levels }).counts["wrong-way fetches"]);
      return [change < 0 && eight > six, `speed changes by ${percent(change)}; ${six} fetches, then ${eight}`];
    },
  ),
  finding(
    "F5",
    "V.A",
    "With slower units the machine is slower and gains less from levels, but gains",
    "Mesh: all three, from 0 to 8 levels",
    (speed) => {
      const fast = gain(speed, "mesh", { levels: 0 }, { levels: 8 });
      const slow = gain(speed, "mesh", { ...SLOWER, levels: 0 }, { ...SLOWER, levels: 8 });
      const change = gain(speed, "mesh", {}, SLOWER);
      const observed = `${percent(-change)} slower; gains ${percent(slow)} against ${percent(fast)}`;
      return [change < 0 && rising(0, slow, fast), observed];
    },
  ),
];

const MEMORY_AND_SPEEDS: readonly StudyFinding[] = [
  finding("F6", "V.B", "More memory boxes are faster", "Mesh: rising over 1, 2 and 4 boxes", (speed) => {
    const speeds = [1, 2, 4].map((dataBoxes) => speed("mesh", { dataBoxes }));
    return [rising(...speeds), `speeds ${figures(...speeds)}`];
  }),
  finding(
    "F7",
    "V.B",
    "A memory apart for instructions helps, and logical problems most",
    "Monte Carlo gains more than mesh, and mesh gains",
    (speed) => {
      const [monte, mesh] = ["monte-carlo", "mesh"].map((program) => gain(speed, program, SHARED, {}));
      return [rising(0, mesh, monte), `${percent(monte)} against ${percent(mesh)}`];
    },
  ),
  finding(
    "F8",
    "V.B",
    "A 2 µs instruction memory costs mesh little and Monte Carlo more",
    "Mesh loses under 10%, and Monte Carlo more",
    (speed) => {
      const [mesh, monte] = ["mesh", "monte-carlo"].map((program) => -gain(speed, program, {}, SLOW_INSTRUCTIONS));
      return [mesh < 0.1 && monte > mesh, `${percent(mesh)} and ${percent(monte)}`];
    },
  ),
  finding(
    "F9",
    "V.C",
    "Each of the arithmetic and instruction units sets a ceiling for the other",
    "Mesh, with the other unit at its slower speed: under 3% gained from 0.2 to 0.1 µs",
    (speed) => {
      const gains = ["arithmeticTime", "indexTime"].map((name) =>
        gain(speed, "mesh", { ...SLOWER, [name]: 0.2 }, { ...SLOWER, [name]: 0.1 }),
      );
      return [
        gains.every((each) => each < 0.03),
        `${percent(gains[0])} for arithmetic, ${percent(gains[1])} for indexing`,
      ];
    },
  ),
  finding("F10", "V.D", "A slower arithmetic unit is a busier one", "Mesh: use up and speed down", (speed, measure) => {
    const slower = { arithmeticTime: 1.28 };
    const [before, after] = [{}, slower].map((settings): number => {
      const { units, microseconds } = measure("mesh", settings);
      return (units.find(({ name }) => name === "arithmetic unit")?.microseconds ?? 0) / microseconds;
    });
    const change = gain(speed, "mesh", {}, slower);
    return [
      after > before && change < 0,
      `use from ${percent(before)} to ${percent(after)}; ${percent(-change)} slower`,
    ];
  }),
  finding(
    "F11",
    "V.E",
    "Input-output slows computing, but real rates cannot stop it",
    "Monte Carlo: falling over 0, 0.35, 1 and 1.9 words a µs",
    (speed) => {
      const rates: Configuration[] = [{}, { exchangeRate: 0.1, diskRate: 0.25 }, { diskRate: 1 }, { diskRate: 1.9 }];
      const speeds = rates.map((settings: Configuration) => speed("monte-carlo", settings));
      return [rising(0, ...speeds.toReversed()), `speeds ${figures(...speeds)}`];
    },
  ),
  finding(
    "F12",
    "V.E",
    "Input-output costs more with fewer boxes",
    "Monte Carlo at 0.25 words a µs: the loss falls over 1, 2 and 4 boxes",
    (speed) => {
      const losses = [1, 2, 4].map(
        (dataBoxes) => -gain(speed, "monte-carlo", { dataBoxes }, { dataBoxes, diskRate: 0.25 }),
      );
      return [rising(...losses.toReversed()), losses.map(percent).join(", ")];
    },
  ),
];

const BRANCHES: readonly StudyFinding[] = [
  finding(
    "F13",
    "V.F",
    "The handling of branches moves speed by about 15% either way",
    "Monte Carlo: half the spread over the seven policies is 8-25%",
    (speed) => {
      const speeds = [...byGuess(speed), ...["wait", "likely"].map((guess) => speed("monte-carlo", { guess }))];
      const [least, most] = [Math.min(...speeds), Math.max(...speeds)];
      const half = (most - least) / (most + least);
      return [half >= 0.08 && half <= 0.25, `±${percent(half)}`];
    },
  ),
  finding("F14", "15.2", "Waiting at a branch is worse than any of five guesses", "Monte Carlo: slowest", (speed) => {
    const [speeds, waiting] = [byGuess(speed), speed("monte-carlo", { guess: "wait" })];
    const each = BLIND_GUESSES.map((guess, at): string => `${guess} ${speeds[at].toFixed(3)}`).join(", ");
    return [waiting < Math.min(...speeds), `wait ${waiting.toFixed(3)}; ${each}`];
  }),
  finding(
    "F15",
    "V.F",
    "Guess not taken, unless the branch is nearly always taken",
    "One branch: guessing taken first wins at a share above 50%",
    (speed) => {
      const gains = SHARES.map((share) => gain(speed, `taken-${share}`, {}, { guess: "taken" }));
      const at = gains.findIndex((each): boolean => each > 0);
      if (at < 0) return [false, "it never wins"];
      return [SHARES[at] > 50, `it wins at ${SHARES[at]}%${at ? ` and not at ${SHARES[at - 1]}%` : ""}`];
    },
  ),
  finding("F16", "V.F", "A guess bit in each branch would be best", "Monte Carlo: as fast as any other", (speed) => {
    const [likely, best] = [speed("monte-carlo", { guess: "likely" }), Math.max(...byGuess(speed))];
    return [likely >= best, `${likely.toFixed(3)} against ${best.toFixed(3)}`];
  }),
  finding(
    "F17",
    "15.2",
    "Mesh and Monte Carlo are mostly the extremes of the five problems",
    "From 0 to 4 levels, the other three's gains fall between theirs",
    (speed) => {
      const gains = KERNELS.map((program) => gain(speed, program, { levels: 0 }, {}));
      const [mesh, monte, ...others] = gains;
      const observed = KERNELS.map((program, at): string => `${program} ${percent(gains[at])}`).join(", ");
      return [others.every((each): boolean => (each - mesh) * (each - monte) <= 0), observed];
    },
  ),
];

export const findings: readonly StudyFinding[] = [...LEVELS, ...MEMORY_AND_SPEEDS, ...BRANCHES];
