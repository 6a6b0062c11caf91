import { isRegisterWord } from "@bigiron/host/internal";
import {
  InputError,
  type MachinePlugin,
  type NumberSystem,
  type Ratio,
  type Task,
  type Workload,
} from "@bigiron/plugin";
import { formatDecimal } from "@bigiron/word";
import { errorOf, roundingError } from "../exact.js";
import { codeBits, type Field, wordAt } from "../field.js";
import type { SpeedRatio, WorkloadComparison, WorkloadEntry, WorkloadMeasures } from "../results.js";
import { type Exercise, exercise, TASKS } from "./tasks.js";

export interface WorkloadRequest {
  /** Default: all. */
  readonly tasks?: readonly string[];
  /** Of the data. Default: 1. */
  readonly seed?: number;
}

/** An operation that truncates, with no guard digit, may lose several times what holding a value does. */
const LOSS_PER_ROUNDING = 4;
const LARGEST_TOLERANCE = 0.01;

function wordsOf(data: readonly Ratio[] | string, system: NumberSystem, { characters }: MachinePlugin): bigint[] {
  let words: (bigint | null)[];
  if (typeof data !== "string") words = data.map((value: Ratio) => system.encode(value));
  else if (!characters) throw new Error("it declares no character code");
  else words = (data.match(new RegExp(`.{1,${characters.perWord}}`, "g")) ?? []).map((text) => characters.encode(text));
  if (words.includes(null)) throw new Error("it cannot hold the data");
  return words as bigint[];
}

/** The worst error. Throws if any answer is further out than rounding can explain. */
function check(words: readonly bigint[], system: NumberSystem, { answers, roundings, symbol }: Exercise): number {
  const tolerance = roundings && Math.min(roundings * LOSS_PER_ROUNDING * roundingError(system), LARGEST_TOLERANCE);
  const errors = answers.map(({ value, scale }, at: number): number => {
    const held = system.decode(words[at]);
    const error = held ? errorOf(held, value, scale) : Number.POSITIVE_INFINITY;
    if (error <= tolerance) return error;
    const found = held ? formatDecimal(held, 12) : "no number";
    throw new Error(`wrong answer: ${symbol}${at ? `+${at}` : ""} is ${found}, not ${formatDecimal(value, 12)}`);
  });
  return Math.max(...errors);
}

async function measure(
  field: Field,
  plugin: MachinePlugin,
  workload: Workload,
  set: Exercise,
): Promise<WorkloadMeasures> {
  const system = plugin.numbers?.find(({ kind }): boolean => kind === set.kind);
  if (!system) throw new Error(`it declares no ${set.kind} numbers`);
  const computer = await field.computer(plugin, workload.configuration);
  const program = computer.assemble({ name: workload.task, text: workload.source });
  computer.load(program);
  const { memory } = computer.machine;
  const { manifest } = plugin;
  for (const [symbol, data] of Object.entries(set.data)) {
    const first = wordAt(program, symbol, manifest.wordBits);
    for (const [at, word] of wordsOf(data, system, plugin).entries()) memory.write(first + at, word);
  }
  const references = { reads: 0, writes: 0 };
  const count =
    (kind: keyof typeof references): ((word: number) => void) =>
    (word: number): void => {
      if (!isRegisterWord(manifest, memory.words, word)) references[kind]++;
    };
  memory.watcher = { read: count("reads"), write: count("writes") };
  const { stop, instructions, microseconds } = await field.run(computer);
  if (stop.reason !== "halt") throw new Error(stop.message);
  const first = wordAt(program, set.symbol, manifest.wordBits);
  const words = set.answers.map((_, at: number): bigint => memory.read(first + at));
  return {
    instructions,
    microseconds,
    codeBits: codeBits(program.sourceMap),
    libraryBits: codeBits(program.sourceMap.filter(({ file }): boolean => file !== workload.task)),
    ...references,
    error: check(words, system, set),
  };
}

/** Over those of the tasks that both machines did; null if there are none. */
export function speedRatio(
  entries: readonly WorkloadEntry[],
  machine: string,
  against: string | null,
  tasks?: readonly Task[],
): SpeedRatio | null {
  const pairs = entries.flatMap(({ machine: id, task, measures: own }) => {
    const other = entries.find((entry): boolean => entry.machine === against && entry.task === task)?.measures;
    const counts = id === machine && (tasks?.includes(task) ?? true);
    return counts && own?.microseconds && other?.microseconds ? [{ own, other }] : [];
  });
  if (pairs.length === 0) return null;
  const mean = (of: "microseconds" | "instructions"): number =>
    pairs.reduce((product: number, { own, other }) => product * (other[of] / own[of]), 1) ** (1 / pairs.length);
  const [speed, fewerInstructions] = [mean("microseconds"), mean("instructions")];
  return { speed, fewerInstructions, fasterInstructions: speed / fewerInstructions };
}

export async function compareWorkloads(field: Field, request: WorkloadRequest): Promise<WorkloadComparison> {
  const known = Object.keys(TASKS) as Task[];
  const { seed = 1 } = request;
  const names = (request.tasks ?? known).map((name: string): string => name.toLowerCase());
  const unknown = names.find((name: string): boolean => !Object.hasOwn(TASKS, name));
  if (unknown !== undefined) throw new InputError(`there is no task "${unknown}"; there are ${known.join(", ")}`);
  if (!Number.isSafeInteger(seed) || seed < 0) throw new InputError(`the seed must be a whole number, not ${seed}`);

  const entries: WorkloadEntry[] = [];
  for (const task of known.filter((name: Task): boolean => names.includes(name))) {
    const set = exercise(task, seed);
    for (const machine of field.ids) {
      let entry: WorkloadEntry = { machine, task, problem: null, method: null, source: null, measures: null };
      const run = async (plugin: MachinePlugin): Promise<WorkloadEntry> => {
        const workload = plugin.workloads?.find((candidate): boolean => candidate.task === task);
        if (!workload) throw new Error("it has no such workload");
        entry = { ...entry, method: String(workload.method ?? ""), source: String(workload.source) };
        return { ...entry, measures: await measure(field, plugin, workload, set) };
      };
      entries.push(await field.attempt(machine, task, run, (problem) => ({ ...entry, problem })));
    }
  }

  const finished = field.ids.filter((id) => entries.some(({ machine, measures }) => machine === id && measures));
  const published: WorkloadComparison["published"][number][] = [];
  for (const id of finished) {
    const measured = ({ published = [] }: MachinePlugin): WorkloadComparison["published"] =>
      published.flatMap((figure) => {
        const measured = figure.machine === id && speedRatio(entries, id, figure.against, figure.tasks);
        return measured ? [{ ...figure, measured }] : [];
      });
    published.push(...(await field.attempt(id, "published figures", measured, () => [])));
  }
  return {
    seed,
    baseline: await field.baseline(finished),
    designStudies: await field.designStudies(finished),
    entries,
    published,
  };
}
