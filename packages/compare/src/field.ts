import type { Computer, Host, RunResult } from "@bigiron/host";
import { type Configuration, InputError, type MachinePlugin, type Program } from "@bigiron/plugin";

export interface CompareOptions {
  /** Ids, in the order wanted. Default: all that the host knows. */
  readonly machines?: readonly string[];
  /** The machine against which speeds are given. Default: the one that published figures use, or else the first. */
  readonly baseline?: string;
  /** By machine id. They go over the settings that turn on a machine's detailed timing, which are the default. */
  readonly settings?: Readonly<Record<string, Configuration>>;
  /** The most instructions in any one run. Default: 20,000,000. */
  readonly limit?: number;
  /** Aborting it makes the comparison reject with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called with a few words on what is being done. */
  onProgress?(doing: string): void;
}

const DEFAULT_LIMIT = 20_000_000;

/** The machines in one comparison, and the conditions that they all run under. */
export class Field {
  readonly ids: readonly string[];
  readonly #baseline: string | undefined;

  constructor(
    private readonly host: Host,
    private readonly options: CompareOptions,
  ) {
    this.ids = [...new Set((options.machines ?? host.ids).map((id: string): string => id.toLowerCase()))];
    this.#baseline = options.baseline?.toLowerCase();
    const unknown = this.ids.find((id: string): boolean => !host.ids.includes(id));
    if (unknown !== undefined)
      throw new InputError(`there is no machine "${unknown}"; there are ${host.ids.join(", ")}`);
    if (this.ids.length === 0) throw new InputError("there are no machines to compare");
    for (const id of [this.#baseline ?? [], Object.keys(options.settings ?? {})].flat()) {
      if (!this.ids.includes(id)) throw new InputError(`"${id}" is not among those compared: ${this.ids.join(", ")}`);
    }
    const { limit = DEFAULT_LIMIT } = options;
    if (!Number.isSafeInteger(limit) || limit < 1) throw new InputError(`the limit must be 1 or more, not ${limit}`);
  }

  /** A fault in the user's settings is the user's to hear of, and no failure of a machine. */
  async checkSettings(): Promise<void> {
    for (const id of Object.keys(this.options.settings ?? {})) await this.computer(await this.host.plugin(id));
  }

  /** Does one machine's piece of work. Whatever goes wrong in it becomes that machine's problem alone. */
  async attempt<T>(
    id: string,
    doing: string,
    work: (plugin: MachinePlugin) => Promise<T> | T,
    failed: (problem: string) => T,
  ): Promise<T> {
    const { signal, onProgress } = this.options;
    signal?.throwIfAborted();
    onProgress?.(`${id}: ${doing}`);
    try {
      return await work(await this.host.plugin(id));
    } catch (error) {
      signal?.throwIfAborted();
      return failed((error instanceof Error ? error.message : String(error)).split("\n")[0]);
    }
  }

  computer({ manifest, timing }: MachinePlugin, own: Configuration = {}): Promise<Computer> {
    const { settings = {} } = this.options;
    const chosen = Object.hasOwn(settings, manifest.id) ? settings[manifest.id] : {};
    return this.host.create(manifest.id, { ...timing?.settings, ...own, ...chosen });
  }

  /** Runs to a stop. `sooner` can end this run alone. */
  async run(computer: Computer, sooner: AbortController = new AbortController()): Promise<RunResult> {
    const { limit = DEFAULT_LIMIT, signal } = this.options;
    const abort = (): void => sooner.abort();
    signal?.addEventListener("abort", abort);
    const result = await computer
      .run({ limit, signal: sooner.signal })
      .finally((): void => signal?.removeEventListener("abort", abort));
    signal?.throwIfAborted();
    if (!Number.isFinite(result.instructions + result.microseconds)) throw new Error("it keeps no count or no time");
    return result;
  }

  async designStudies(among: readonly string[]): Promise<string[]> {
    const plugins = await Promise.all(among.map((id: string): Promise<MachinePlugin> => this.host.plugin(id)));
    return among.filter((_, at: number): boolean => plugins[at].manifest.designStudy === true);
  }

  /** Chooses among the machines that have results. */
  async baseline(finished: readonly string[]): Promise<string | null> {
    const wanted = [this.#baseline];
    for (const id of finished) {
      const others = (plugin: MachinePlugin): string[] => (plugin.published ?? []).map(({ against }) => against);
      wanted.push(...(await this.attempt(id, "published figures", others, () => [])));
    }
    return wanted.find((id): boolean => id !== undefined && finished.includes(id)) ?? finished[0] ?? null;
  }
}

/** The number of the word at which a program's symbol stands. */
export function wordAt({ symbols }: Program, symbol: string, wordBits: number): number {
  const location = symbols[symbol]?.location;
  if (location === undefined) throw new Error(`its program does not define ${symbol}`);
  return Math.floor(location / wordBits);
}

export function codeBits(spans: Program["sourceMap"]): number {
  return spans.reduce((sum: number, { kind, bits }): number => sum + (kind === "code" ? bits : 0), 0);
}
