/** The look-ahead model's parameters, their three historical sets, and the settings through which users reach them. */
import { type Configuration, InputError, type Json } from "@bigiron/plugin";

const MOST_LEVELS = 16;
const GUESSES = ["not-taken", "taken", "on", "off", "unchanged", "likely", "wait"] as const;

/** Times are in microseconds in a set or a setting, and in whole nanoseconds once `parametersOf` has read them. */
export interface Parameters {
  readonly levels: number;
  readonly levelFreed: "start" | "end";
  readonly pendingStores: number;
  readonly forwarding: "every-level" | "one-register" | "none";
  readonly operandRequests: "look-ahead" | "instruction-unit";
  readonly instructionBuffers: number;
  readonly operationTimes: "design" | "built";
  readonly arithmeticTime: number;
  readonly indexTime: number;
  readonly passTime: number;
  readonly forwardTime: number;
  readonly checkTime: number;
  readonly guess: (typeof GUESSES)[number];
  readonly branchLevels: number;
  readonly recoveryTime: number;
  readonly dataBoxes: number;
  readonly dataCycle: number;
  readonly dataAccess: number;
  readonly instructionBoxes: number;
  readonly instructionCycle: number;
  readonly instructionAccess: number;
  readonly instructionWords: number;
  readonly busSlot: number;
  readonly busTime: number;
  readonly busPriority: "basic" | "disk";
  readonly exchangeRate: number;
  readonly diskRate: number;
  readonly timeStep: number;
}

/** Cocke and Kolsky, The Virtual Memory in the Stretch Computer, with their faster set of arithmetic speeds. */
const SIMULATOR: Parameters = {
  levels: 4,
  levelFreed: "start",
  pendingStores: MOST_LEVELS,
  forwarding: "every-level",
  operandRequests: "look-ahead",
  instructionBuffers: 2,
  operationTimes: "design",
  arithmeticTime: 0.64,
  indexTime: 0.6,
  passTime: 0.1,
  forwardTime: 0.1,
  checkTime: 0,
  guess: "not-taken",
  branchLevels: 1,
  recoveryTime: 0.6,
  dataBoxes: 4,
  dataCycle: 2,
  dataAccess: 0.8,
  instructionBoxes: 2,
  instructionCycle: 0.6,
  instructionAccess: 0.4,
  instructionWords: 32768,
  busSlot: 0.2,
  busTime: 0.4,
  busPriority: "disk",
  exchangeRate: 0,
  diskRate: 0,
  timeStep: 0.1,
};

/** Ulfsparre, Sigma Bus Control Unit. The memo is silent on arithmetic and forwarding, which stay as in 1957. */
const SIGMA: Parameters = {
  ...SIMULATOR,
  operandRequests: "instruction-unit",
  indexTime: 0.8,
  checkTime: 0.4,
  recoveryTime: 0.8,
  dataAccess: 1,
  instructionAccess: 0.6,
  busTime: 0.8,
  busPriority: "basic",
  timeStep: 0.2,
};

/** Planning a Computer System, chapters 14 and 15, and Performance Characteristics, volume 1, chapter 3. */
const BUILT: Parameters = {
  ...SIGMA,
  levelFreed: "end",
  pendingStores: 1,
  forwarding: "one-register",
  operationTimes: "built",
  arithmeticTime: 2.025,
  indexTime: 1.2,
  passTime: 0.9,
  checkTime: 0.6,
  branchLevels: 4,
  dataCycle: 2.1,
  dataAccess: 0.9,
  instructionCycle: 2.1,
  instructionAccess: 0.9,
  busSlot: 0.3,
  busTime: 0.6,
  timeStep: 0.3,
  // Calibrated, on IBM's measurements of one instruction repeated.
  forwardTime: 1.2,
  recoveryTime: 9,
};

const SETS: Readonly<Record<string, { readonly title: string; readonly parameters: Parameters }>> = {
  simulator: { title: "the 1957 timing simulator", parameters: SIMULATOR },
  sigma: { title: "the 1958 Sigma bus", parameters: SIGMA },
  built: { title: "the 7030 as built", parameters: BUILT },
};

type Schema = { readonly [keyword: string]: Json };

const whole = (minimum: number, maximum: number): Schema => ({ type: "integer", minimum, maximum });
const time = (minimum: number): Schema => ({ type: "number", minimum, maximum: 100 });
const oneOf = (...choices: string[]): Schema => ({ type: "string", enum: choices });
const RATE: Schema = { type: "number", minimum: 0, maximum: 10 };

const DESCRIBED: { readonly [Name in keyof Parameters]: readonly [Schema, string] } = {
  levels: [whole(0, MOST_LEVELS), "levels; with 0, an operand is fetched only once the arithmetic unit is free"],
  levelFreed: [oneOf("start", "end"), "whether a level is free at the start or the end of its operation"],
  pendingStores: [whole(1, MOST_LEVELS), "how many stores may be waiting in the levels"],
  forwarding: [oneOf("every-level", "one-register", "none"), "which addresses a fetch is compared with"],
  operandRequests: [oneOf("look-ahead", "instruction-unit"), "which unit asks for an operand, and waits if refused"],
  instructionBuffers: [whole(1, 8), "words of instructions that are fetched ahead"],
  operationTimes: [oneOf("design", "built"), "the proportions between operations: planned, or as published in 1961"],
  arithmeticTime: [time(0.01), "µs for an average floating operation; all arithmetic scales with it"],
  indexTime: [time(0.01), "µs to prepare a floating instruction; all the instruction unit's work scales with it"],
  passTime: [time(0), "µs for which an index or branch level holds up arithmetic"],
  forwardTime: [time(0), "µs to forward a word from level to level"],
  checkTime: [time(0), "µs to check a word from or to memory"],
  guess: [oneOf(...GUESSES), "what is assumed at a branch on an arithmetic result"],
  branchLevels: [whole(1, 4), "levels taken by such a branch"],
  recoveryTime: [time(0), "µs to recover from a wrong guess or an interrupt"],
  dataBoxes: [whole(1, 16), "interleaved boxes of main memory"],
  dataCycle: [time(0.1), "µs for which a reference keeps such a box busy"],
  dataAccess: [time(0), "µs for such a box to read out"],
  instructionBoxes: [whole(0, 16), "interleaved boxes at the low addresses; with 0, main memory holds everything"],
  instructionCycle: [time(0.1), "µs for which a reference keeps a low box busy"],
  instructionAccess: [time(0), "µs for a low box to read out"],
  instructionWords: [whole(0, 1 << 18), "how many of the lowest words are in the low boxes"],
  busSlot: [time(0.05), "µs between transfers on a bus"],
  busTime: [time(0), "µs that a fetch spends on the buses, there and back"],
  busPriority: [oneOf("basic", "disk"), "which exchange comes first on the bus"],
  exchangeRate: [RATE, "words a µs of added traffic through the basic exchange (its peak was 0.1)"],
  diskRate: [RATE, "words a µs of added traffic through the disk exchange (its design rate was 0.25)"],
  timeStep: [time(0.01), "µs to a line of the pipeline chart"],
};

const NAMES = Object.keys(DESCRIBED) as (keyof Parameters)[];

export const timingSettings: Readonly<Record<string, Schema>> = {
  timing: {
    description:
      "How time is reckoned: by IBM's published times, or by the look-ahead model of the machine as built, the 1958 " +
      "Sigma bus or the 1957 simulator. The model's set supplies each look-ahead setting that is not given",
    ...oneOf("published", ...Object.keys(SETS).reverse()),
    default: "published",
  },
  ...Object.fromEntries(
    NAMES.map((name) => [name, { description: `Look-ahead: ${DESCRIBED[name][1]}`, ...DESCRIBED[name][0] }]),
  ),
};

/** The exchanges outrank the processor, so traffic that took every cycle would leave an instruction waiting for ever. */
function checkTraffic({ dataBoxes, dataCycle, busSlot, exchangeRate, diskRate }: Parameters): void {
  const most = (0.95 * 1000 * Math.min(dataBoxes / Math.ceil(dataCycle / busSlot), 1)) / busSlot;
  if (exchangeRate + diskRate <= most + 1e-9) return;
  throw new InputError(
    `exchangeRate and diskRate would choke the processor: together they can be at most ${Math.floor(most * 1000) / 1000} ` +
      "words a µs, which is 95% of what this memory can serve",
  );
}

/** The chosen set with the user's changes, and a line that says so. Null if the model is not wanted. */
export function parametersOf(configuration: Configuration): { title: string; parameters: Parameters } | null {
  const given = NAMES.filter((name): boolean => configuration[name] !== undefined);
  const set = SETS[String(configuration.timing)];
  if (!set) {
    if (given.length === 0) return null;
    throw new InputError(
      `${given[0]} belongs to the look-ahead model: set timing to built, sigma or simulator as well`,
    );
  }
  const values = NAMES.map((name) => {
    const value = configuration[name] ?? set.parameters[name];
    return [name, DESCRIBED[name][1].startsWith("µs") ? Math.round(1000 * Number(value)) : value];
  });
  // Spreading the set first keeps its shape, whose fields V8 reads far faster than those of an object built by name.
  const parameters: Parameters = { ...set.parameters, ...Object.fromEntries(values) };
  checkTraffic(parameters);
  const changes = given.map((name): string => `, ${name}=${configuration[name]}`).join("");
  return { title: `Look-ahead model of ${set.title}${changes}`, parameters };
}
