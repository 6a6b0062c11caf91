import {
  type Configuration,
  type Environment,
  InputError,
  type Machine,
  type MachinePlugin,
  type Service,
  type ServiceRequest,
  type State,
  type Stop,
} from "@bigiron/plugin";
import { copyState, fixedParts, misfit, restoreState } from "./state.js";

/** Everything that running can change, in memory. */
export interface Checkpoint {
  readonly state: State;
  readonly units: Readonly<Record<string, State>>;
  readonly service: ServiceRequest | null;
  /** What each typewriter has typed since it last ended a line. */
  readonly unfinishedLines: Readonly<Record<string, string>>;
}

/** One line that a printer or typewriter printed, without its newline. */
export interface Output {
  readonly unit: string;
  readonly line: string;
}

const LONGEST_LINE = 4096;

/** A machine with its units, its output and its program's service: all that a checkpoint covers. */
export class Installation {
  readonly machine: Machine;
  service: ServiceRequest | null = null;
  services: Readonly<Record<string, Service>> = {};
  #unfinishedLines: Record<string, string> = {};
  readonly #environment: Environment = { print: (unit: string, text: string): void => this.#print(unit, text) };
  readonly #fixed: WeakSet<object>;

  constructor(
    readonly plugin: MachinePlugin,
    readonly configuration: Configuration,
    private readonly emit: (output: Output) => void,
  ) {
    this.machine = plugin.create(configuration, this.#environment);
    const { id, registers, units = [] } = plugin.manifest;
    const lacking = [
      ...(["state", "memory", "run", "jump"] as const).filter((part): boolean => !this.machine?.[part]),
      ...registers.filter(({ name }) => !this.machine?.registers?.[name]).map(({ name }) => `registers.${name}`),
      ...units.filter(({ name }) => !this.machine?.units?.[name]).map(({ name }) => `units.${name}`),
    ];
    if (lacking.length)
      throw new InputError(`plugin ${id}: the machine that create returns lacks ${lacking.join(", ")}`);
    this.#fixed = fixedParts(this.#live());
  }

  get steps(): number {
    return this.machine.instructions + (this.machine.stalls ?? 0);
  }

  /** As the machine's own `run`, but a halt that only asks for the program's service is served and passed. */
  advance(budget: number): Stop | null {
    const { machine, plugin, service } = this;
    if (!service) return machine.run(budget);
    const serve = this.services[service.name];
    for (const end = this.steps + budget; this.steps < end; ) {
      const stop = machine.run(end - this.steps);
      const final = stop && serve({ state: service.state, plugin, machine, environment: this.#environment, stop });
      if (final) return final;
    }
    return null;
  }

  endLines(): void {
    for (const unit of Object.keys(this.#unfinishedLines)) this.#print(unit, "\n");
  }

  checkpoint(earlier?: Checkpoint): Checkpoint {
    return copyState(this.#live(), earlier);
  }

  /** Why a checkpoint from outside does not suit this machine, which must be fresh; null if it does. */
  misfit({ state, units }: Checkpoint): string | null {
    const live = this.#live();
    const known = Object.keys(units).map((name) => misfit(live.units[name] ?? false, units[name], `units.${name}`));
    return misfit(live.state, state, "state") ?? known.find((fault): boolean => fault !== null) ?? null;
  }

  rollBack({ state, units, service, unfinishedLines }: Checkpoint): void {
    restoreState(this.machine.state, state, this.#fixed);
    for (const [name, saved] of Object.entries(units))
      restoreState(this.machine.units?.[name].state, saved, this.#fixed);
    this.service = copyState(service);
    this.#unfinishedLines = { ...unfinishedLines };
    this.machine.restored?.();
  }

  #live(): Checkpoint {
    const units = Object.entries(this.machine.units ?? {}).map(([name, unit]) => [name, unit.state]);
    const { machine, service } = this;
    return { state: machine.state, units: Object.fromEntries(units), service, unfinishedLines: this.#unfinishedLines };
  }

  #print(unit: string, text: string): void {
    const lines = ((this.#unfinishedLines[unit] ?? "") + text).split("\n");
    const rest = lines[lines.length - 1].length < LONGEST_LINE ? lines.pop() : "";
    if (rest) this.#unfinishedLines[unit] = rest;
    else delete this.#unfinishedLines[unit];
    for (const line of lines) this.emit({ unit, line });
  }
}
