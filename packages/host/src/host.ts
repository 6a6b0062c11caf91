import { type Configuration, InputError, type MachinePlugin, type Manifest } from "@bigiron/plugin";
import { Container, ContainerModule } from "inversify";
import { BUILT_IN } from "./builtin.js";
import { Computer } from "./computer.js";
import { completeConfiguration } from "./configuration.js";
import { checkPluginShape } from "./manifest-check.js";
import { portableSurroundings, type Surroundings } from "./surroundings.js";
import { Validator } from "./validation.js";

export type HostOptions = Partial<Surroundings>;

/** Replacements for one computer alone. */
export type ComputerOptions = Partial<Omit<Surroundings, "importModule">>;

type Loader = () => Promise<MachinePlugin>;

const PLUGIN = Symbol("plugin");

function bindSurroundings(container: Container, surroundings: HostOptions): void {
  for (const [name, value] of Object.entries(surroundings)) if (value) container.bind(name).toConstantValue(value);
}

/** Knows the kinds of machine, and makes computers of them. Get one from `createHost`. */
export class Host {
  readonly #container = new Container();
  readonly #ids: string[] = [];

  /** @internal */
  constructor(surroundings: Surroundings) {
    bindSurroundings(this.#container, surroundings);
    this.#container.bind(Validator).toConstantValue(new Validator());
    for (const [id, load] of Object.entries(BUILT_IN)) this.#register(id, async () => (await load()).default);
  }

  /** The machines that `create` knows, without loading any. */
  get ids(): readonly string[] {
    return [...this.#ids];
  }

  async machines(): Promise<Manifest[]> {
    return Promise.all(this.#ids.map(async (id: string): Promise<Manifest> => (await this.plugin(id)).manifest));
  }

  async plugin(id: string): Promise<MachinePlugin> {
    const name = id.toLowerCase();
    if (!this.#ids.includes(name))
      throw new InputError(`there is no machine "${id}"; there are ${this.#ids.join(", ")}`);
    return this.#container.get<Loader>(PLUGIN, { name })();
  }

  /** Adds a machine: a plugin object, or the path or package name of a module whose default export is one. */
  async use(plugin: MachinePlugin | string): Promise<Manifest> {
    const origin = typeof plugin === "string" ? plugin : "plugin";
    const candidate = typeof plugin === "string" ? await this.#import(plugin) : plugin;
    const checked = await checkPluginShape(origin, candidate, this.#container.get(Validator));
    const { id } = checked.manifest;
    if (!this.#ids.includes(id)) this.#register(id, async () => checked);
    else if ((await this.plugin(id)) !== checked) throw new InputError(`${origin}: manifest: id "${id}" is taken`);
    return checked.manifest;
  }

  /** A computer just switched on. */
  async create(id: string, configuration: Configuration = {}, options: ComputerOptions = {}): Promise<Computer> {
    const plugin = await this.plugin(id);
    const scope = new Container({ parent: this.#container });
    bindSurroundings(scope, options);
    const validator = scope.get(Validator);
    const settings = await completeConfiguration(plugin.manifest, configuration, validator);
    const surroundings: Surroundings = {
      logger: scope.get("logger"),
      store: scope.get("store"),
      clock: scope.get("clock"),
      importModule: scope.get("importModule"),
    };
    surroundings.logger.debug({ machine: plugin.manifest.id, configuration: settings }, "created");
    return new Computer(plugin, settings, surroundings, validator);
  }

  /** A new computer in the state that `Computer.save` recorded. */
  async restore(snapshot: string | Uint8Array, name: string = "snapshot"): Promise<Computer> {
    const { readSnapshot } = await import("./snapshot/file.js");
    const saved = await readSnapshot(name, snapshot, this.#container.get(Validator));
    const computer = await this.create(saved.machine);
    await computer.become(saved, name);
    return computer;
  }

  #register(id: string, loader: Loader): void {
    this.#container.load(
      new ContainerModule(({ bind }): void => void bind(PLUGIN).toConstantValue(loader).whenNamed(id)),
    );
    this.#ids.push(id);
  }

  async #import(specifier: string): Promise<unknown> {
    try {
      const module = await this.#container.get<Surroundings["importModule"]>("importModule")(specifier);
      return (module as { default?: unknown }).default ?? module;
    } catch (error) {
      throw new InputError(`${specifier}: the plugin cannot be loaded: ${(error as Error).message}`);
    }
  }
}

export function createHost(options: HostOptions = {}): Host {
  const { logger, store, clock, importModule } = portableSurroundings();
  return new Host({
    logger: options.logger ?? logger,
    store: options.store ?? store,
    clock: options.clock ?? clock,
    importModule: options.importModule ?? importModule,
  });
}
