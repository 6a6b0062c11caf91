import type { Compiled } from "@bigiron/compiler";
import type { Computer, Translation } from "@bigiron/host";
import { languageOf, sourceText } from "@bigiron/host/internal";
import { formatDiagnostic, InputError, type MachinePlugin, type SourceText } from "@bigiron/plugin";
import { codeBits, type Field } from "../field.js";
import type { PrintedLine, ProgramComparison, ProgramEntry } from "../results.js";

export interface ProgramRequest {
  /** Its ending tells the language: .f for FORTRAN II, .mad for Madcap. */
  readonly name: string;
  readonly text: string | Uint8Array;
  /** Data for READ, a line to a card. */
  readonly cards?: { readonly name: string; readonly text: string | Uint8Array };
}

interface Job {
  readonly source: SourceText;
  readonly cards: SourceText | undefined;
}

interface Outcome extends Omit<ProgramEntry, "output" | "excerpt"> {
  readonly lines: readonly string[];
  readonly origins: readonly number[];
}

const MOST_LINES = 10_000;
const PROFILED_STEPS = 100_000;
const NOTHING = { cost: null, size: null, precision: null, generated: null, lines: [], origins: [] };

/** A computer with the program loaded, if it compiles, and the cards in its reader. */
async function prepare(
  field: Field,
  plugin: MachinePlugin,
  { source, cards }: Job,
): Promise<[Computer, Translation & Pick<Compiled, "size" | "origins">]> {
  if (!plugin.generator) throw new Error("it has no code generator");
  const computer = await field.computer(plugin);
  const translation = await computer.translate(source);
  if (translation.program) computer.load(translation);
  if (translation.program && cards) computer.attach("reader", cards.text, { name: cards.name });
  return [computer, translation];
}

async function execute(field: Field, plugin: MachinePlugin, job: Job): Promise<Outcome> {
  const [computer, { program, diagnostics, generated, size, origins = [] }] = await prepare(field, plugin, job);
  const compiled = {
    machine: plugin.manifest.id,
    size: size ? { ...size, codeBits: program && codeBits(computer.assemble(generated ?? "").sourceMap) } : null,
    precision: plugin.generator?.precision ?? null,
    generated: generated || null,
    origins,
  };
  if (!program) {
    const { message = "it does not compile", line = 1 } = diagnostics.find((one) => one.severity === "error") ?? {};
    return { ...NOTHING, ...compiled, problem: line > 1 ? `line ${line}: ${message}` : message };
  }
  const lines: string[] = [];
  const full = new AbortController();
  computer.onOutput(({ line }): void => void (lines.length < MOST_LINES ? lines.push(line) : full.abort()));
  const { stop, instructions, microseconds } = await field.run(computer, full);
  const failure = stop.reason === "halt" ? null : stop.message;
  const problem = full.signal.aborted ? `it printed more than ${MOST_LINES} lines` : failure;
  return { ...compiled, problem, lines, cost: full.signal.aborted ? null : { instructions, microseconds } };
}

/** Runs the start of the program again, a step at a time. Of the statements run most often, it takes the longest. */
async function findBusiestLine(field: Field, plugin: MachinePlugin, job: Job): Promise<number | null> {
  const [computer] = await prepare(field, plugin, job);
  const visits = new Map<number, number>();
  for (let step = 0; step < PROFILED_STEPS; step++) {
    const { location } = computer.machine;
    visits.set(location, (visits.get(location) ?? 0) + 1);
    if (computer.advance(1)) break;
  }
  const lines = new Map<number, { line: number; steps: number; length: number }>();
  for (const { location, line, kind } of computer.names.sourceMap) {
    const { steps = 0, length = 0 } = lines.get(line) ?? {};
    if (kind === "code") lines.set(line, { line, steps: steps + (visits.get(location) ?? 0), length: length + 1 });
  }
  const all = [...lines.values()];
  const most = all.reduce((best: number, { steps, length }): number => Math.max(best, steps / length), 0);
  const often = all.filter(({ steps, length }): boolean => steps / length >= 0.8 * most);
  return often.sort((a, b): number => b.steps - a.steps)[0]?.line ?? null;
}

/** Lines with as many items are compared item by item, so that one longer number does not mark all that follow it. */
export function markDifferences(text: string, reference: string | undefined): PrintedLine {
  if (reference === undefined || text === reference) return { text, differs: [] };
  const [own, other] = [text, reference].map((line: string) => [...line.matchAll(/\S+/g)]);
  const byItem = text.length !== reference.length && own.length === other.length;
  const pairs = byItem
    ? own.map((item, at) => ({ start: item.index, mine: item[0], theirs: other[at][0] }))
    : [{ start: 0, mine: text, theirs: reference }];
  const differs = pairs.flatMap(({ start, mine, theirs }): number[] =>
    Array.from({ length: Math.max(mine.length, theirs.length) }, (_: unknown, at: number): number => at)
      .filter((at: number): boolean => (mine[at] ?? " ") !== (theirs[at] ?? " "))
      .map((at: number): number => start + (byItem ? Math.min(at, mine.length) : at)),
  );
  return { text, differs: [...new Set(differs)] };
}

export async function compareProgram(field: Field, request: ProgramRequest): Promise<ProgramComparison> {
  const language = languageOf(request.name);
  if (!language) throw new InputError(`${request.name}: only FORTRAN II (.f) and Madcap (.mad) run on every machine`);
  const job: Job = { source: sourceText(request), cards: request.cards && sourceText(request.cards) };
  const { module, diagnostics } = (await import("@bigiron/compiler")).languages[language].parse(job.source);
  if (!module) throw new InputError(diagnostics);

  const outcomes: Outcome[] = [];
  for (const machine of field.ids) {
    const failed = (problem: string): Outcome => ({ machine, problem, ...NOTHING });
    outcomes.push(await field.attempt(machine, request.name, (plugin) => execute(field, plugin, job), failed));
  }
  const rank = ({ problem, lines }: Outcome): number => (problem === null ? MOST_LINES + 1 : lines.length);
  const [reference] = outcomes
    .filter(({ cost, lines }): boolean => cost !== null || lines.length > 0)
    .sort((a, b): number => rank(b) - rank(a) || (b.precision ?? 0) - (a.precision ?? 0));
  const finished = outcomes.filter(({ problem }) => problem === null).map(({ machine }) => machine);
  const profile = (plugin: MachinePlugin): Promise<number | null> => findBusiestLine(field, plugin, job);
  const busiestLine = reference ? await field.attempt(reference.machine, "profile", profile, () => null) : null;
  return {
    name: request.name,
    source: job.source.text,
    warnings: diagnostics.map(formatDiagnostic),
    baseline: await field.baseline(finished),
    designStudies: await field.designStudies(finished),
    reference: reference?.machine ?? null,
    busiestLine,
    entries: outcomes.map(
      ({ lines, origins, ...entry }): ProgramEntry => ({
        ...entry,
        output: lines.map((line: string, at: number) => markDifferences(line, reference.lines[at])),
        excerpt: (entry.generated?.split("\n") ?? []).filter((_, at: number): boolean => origins[at] === busiestLine),
      }),
    ),
  };
}
