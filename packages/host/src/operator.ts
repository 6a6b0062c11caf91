import { decodeText, plainText } from "@bigiron/io/internal";
import {
  InputError,
  type JobHandling,
  type Medium,
  type OperatorStep,
  type Procedure,
  type Stack,
} from "@bigiron/plugin";
import type { Computer } from "./computer.js";
import type { Output } from "./installation.js";
import type { RunOptions, RunResult } from "./running.js";
import { type Source, sourceText } from "./translation.js";

export interface OperatorOptions extends RunOptions {
  /** The historical files, by the names that the procedure gives them. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  readonly job?: Source;
  /** Gets each line that is printed, and each line of the listing tapes. */
  onOutput?(output: Output): void;
}

/** How an operating procedure ended. */
export interface OperatorResult extends RunResult {
  /** Why the run did not go as the procedure expects; null if it did. */
  readonly failure: string | null;
}

type Step<Key extends string> = Extract<OperatorStep, Record<Key, unknown>>;

function replaced(job: string, { pattern, by, before }: NonNullable<JobHandling["replace"]>[number]): string {
  const found = before === undefined ? -1 : job.search(new RegExp(before, "im"));
  const end = found < 0 ? job.length : found;
  return job.slice(0, end).replace(new RegExp(pattern, "gim"), by) + job.slice(end);
}

/** `check` sees the cards while they still have the numbers of the user's own lines. */
function arrange(job: string, { replace = [], drop, sort }: JobHandling, check: (text: string) => void): string {
  const text = replace.reduce(replaced, job);
  if (text === "") return text;
  const all = text.replace(/\n$/, "").split("\n");
  if (drop === undefined && !sort) return `${all.join("\n")}\n`;
  const dropped = drop === undefined ? null : new RegExp(drop, "i");
  const inColumns = (line: string): string =>
    line.replace(/([^\t]*)(\t|$)/g, (_, part, tab): string => (tab ? part.padEnd((part.length | 7) + 1) : part));
  const isKept = (line: string): boolean => !dropped?.test(inColumns(line));
  check(all.map((line: string): string => (isKept(line) ? line : "")).join("\n"));
  const lines = all.filter(isKept).map(inColumns);
  if (sort) {
    const key = (line: string): string =>
      line
        .padEnd(sort.to)
        .slice(sort.from - 1, sort.to)
        .toUpperCase();
    lines.sort((a, b): number => (Number(key(a) > key(b)) - Number(key(a) < key(b))) * (sort.descending ? -1 : 1));
  }
  return `${lines.join("\n")}\n`;
}

/** Carries out one procedure on one computer. */
class Operator {
  #failure: string | null = null;
  #awaited: { readonly pattern: RegExp; readonly seen: AbortController } | null = null;
  readonly #job: { readonly name: string; readonly text: string };
  readonly #lastInstruction: number;

  constructor(
    private readonly computer: Computer,
    private readonly procedure: Procedure,
    private readonly options: OperatorOptions,
  ) {
    const { name, job, files, limit } = procedure;
    if (job && options.job === undefined) throw new InputError(`${name} needs a job: ${job}`);
    if (!job && options.job !== undefined) throw new InputError(`${name} takes no job`);
    const missing = files.find((file): boolean => !options.files[file.name]);
    if (missing) throw new InputError(`${name} needs ${missing.name}, from ${missing.origin}`);
    const typed = sourceText(options.job ?? "");
    this.#job = { name: typed.name, text: plainText(typed.text) };
    if (job && this.#job.text.trim() === "") throw new InputError(`${this.#job.name} is empty; ${name} needs ${job}`);
    this.#lastInstruction = computer.machine.instructions + (options.limit ?? limit);
  }

  async operate(): Promise<OperatorResult> {
    const { computer } = this;
    let result = computer.result({ reason: "halt", location: computer.machine.location, message: "Not started" });
    let going = true;
    const unsubscribe = computer.onOutput((output: Output): void => this.#see(output));
    try {
      for (const step of this.procedure.steps) {
        // The listing of a run that went wrong is what shows why.
        if ("list" in step) this.#list(step);
        else if (!going) continue;
        else if ("attach" in step) this.#attach(step);
        else if ("deposit" in step) computer.deposit(step.deposit, step.value);
        else if ("boot" in step) computer.boot(step.boot);
        else if ("press" in step) computer.press(step.press);
        else if ("jump" in step) computer.jump(step.jump);
        else [result, going] = await this.#run(step);
      }
    } finally {
      unsubscribe();
    }
    return { ...result, failure: this.#failure };
  }

  #see(output: Output): void {
    const { failure } = this.procedure;
    if (failure && new RegExp(failure).test(output.line)) this.#failure ??= `it printed "${output.line.trim()}"`;
    if (this.#awaited?.pattern.test(output.line)) this.#awaited.seen.abort();
    this.options.onOutput?.(output);
  }

  async #run({ run: { at, until } }: Step<"run">): Promise<[RunResult, boolean]> {
    const { computer, options } = this;
    const seen = new AbortController();
    this.#awaited = until === undefined ? null : { pattern: new RegExp(until), seen };
    const signal = AbortSignal.any(options.signal ? [options.signal, seen.signal] : [seen.signal]);
    const limit = this.#lastInstruction - computer.machine.instructions;
    const result = await computer.run({ ...options, signal, limit });
    const { reason, address, message } = result.stop;
    const expected = until === undefined ? reason === "halt" && (at?.includes(address) ?? true) : seen.signal.aborted;
    if (!expected) this.#failure ??= `it stopped unexpectedly: ${message}`;
    return [result, expected];
  }

  #attach({ attach: unit, from, readOnly }: Step<"attach">): void {
    const { computer } = this;
    const parts = from.flatMap((part: Stack): Medium[] => this.#medium(part, unit));
    const target = computer.unit(unit);
    if (parts.length === 1 || (parts.length > 1 && target.append)) {
      computer.attach(unit, parts[0].bytes, { name: parts[0].name, readOnly });
      for (const part of parts.slice(1)) target.append?.(part);
      return;
    }
    // Each part is tried alone first, so that a fault is reported by its own file and line.
    for (const part of parts) target.attach(part);
    const text = parts.map(({ name, bytes }): string => decodeText(name, bytes)).join("");
    computer.attach(unit, text, { readOnly });
  }

  #medium(part: Stack, unit: string): Medium[] {
    const encode = (name: string, text: string): Medium[] => [{ name, bytes: new TextEncoder().encode(text) }];
    const check = (text: string): void => this.computer.unit(unit).attach(encode(this.#job.name, text)[0]);
    if ("job" in part) return encode(this.#job.name, arrange(this.#job.text, part.job, check));

    if ("text" in part) {
      const given = part.unless !== undefined && new RegExp(part.unless, "im").test(this.#job.text);
      return given ? [] : encode(`${this.procedure.name} control cards`, part.text.replace(/\n?$/, "\n"));
    }
    const whole =
      "unit" in part
        ? { name: part.unit, bytes: this.computer.unit(part.unit).contents() }
        : { name: part.file, bytes: this.options.files[part.file] };
    if (!part.cards) return [whole];
    const [first, last] = part.cards;
    const reader = this.computer.unit(unit);
    reader.attach(whole);
    const cards = reader.view?.(first - 1, last - first + 1).items ?? [];
    const raw = (holes: readonly number[]): string =>
      holes.map((column) => column.toString(8).padStart(4, "0")).join("");
    return encode(
      whole.name,
      cards.map(({ holes = [], mark }): string => (mark ? "~\n" : `~raw${raw(holes)}\n`)).join(""),
    );
  }

  #list({ list: unit, carriageControl }: Step<"list">): void {
    const tape = this.computer.unit(unit);
    if (!tape.mounted()) return;
    const lines = new TextDecoder().decode(tape.contents("text")).split("\n").slice(0, -1);
    for (const line of lines) if (line !== "~") this.#see({ unit, line: carriageControl ? line.slice(1) : line });
  }
}

/** Does the operator's work for a piece of historical software, on a computer just switched on. */
export async function operate(
  computer: Computer,
  procedure: Procedure,
  options: OperatorOptions,
): Promise<OperatorResult> {
  return new Operator(computer, procedure, options).operate();
}
