import { readBits, writeBits } from "@bigiron/memory";
import {
  type AssemblyOptions,
  type Configuration,
  InputError,
  type Machine,
  type MachinePlugin,
  type Manifest,
  type Medium,
  type Program,
  type Service,
  type Stop,
  type Unit,
} from "@bigiron/plugin";
import { getField, setField } from "@bigiron/word";
import { completeConfiguration } from "./configuration.js";
import { type Checkpoint, Installation, type Output } from "./installation.js";
import { MountedFiles, type MountOptions, mediumOf, unitDeclaration } from "./media.js";
import { type Names, type Place, Places } from "./places.js";
import { type RunOptions, type RunResult, type RunStop, runInSlices } from "./running.js";
import type { Snapshot } from "./snapshot/file.js";
import { copyState } from "./state.js";
import type { Surroundings } from "./surroundings.js";
import {
  assemble,
  compilerServices,
  includeFrom,
  programOf,
  readFile,
  type Source,
  sourceText,
  type Translation,
  translate,
} from "./translation.js";
import type { Validator } from "./validation.js";

export type IncludeOptions = Pick<AssemblyOptions, "include">;

const MOST_STEPS = 2 ** 30;

/** A machine in use. Get one from `Host.create` or `Host.restore`. */
export class Computer {
  #installation: Installation;
  #names: Names = { symbols: {}, sourceMap: [] };
  #services: Readonly<Record<string, Service>> = {};
  #running = false;
  /** The step at which a snapshot was restored, and its units that have been given no file since. */
  #restored = { step: 0, units: new Set<string>() };
  /** The first error that a listener threw while the machine was in the middle of a step. */
  readonly #thrown: unknown[] = [];
  readonly #listeners = new Set<(output: Output) => void>();
  readonly #files: MountedFiles;
  readonly #surroundings: Surroundings;
  readonly #validator: Validator;

  /** @internal */
  constructor(
    readonly plugin: MachinePlugin,
    configuration: Configuration,
    surroundings: Surroundings,
    validator: Validator,
  ) {
    this.#surroundings = surroundings;
    this.#validator = validator;
    this.#files = new MountedFiles(surroundings.store);
    this.#installation = this.#install(configuration);
  }

  get manifest(): Manifest {
    return this.plugin.manifest;
  }

  get configuration(): Configuration {
    return this.#installation.configuration;
  }

  /** The plugin's own machine. A restore replaces it. */
  get machine(): Machine {
    return this.#installation.machine;
  }

  /** The symbols and source map of the program last loaded. */
  get names(): Names {
    return this.#names;
  }

  get places(): Places {
    return new Places(this.plugin, this.machine.memory.words, this.#names.symbols);
  }

  /** Throws an InputError that holds every diagnostic. */
  assemble(source: Source, options: IncludeOptions = {}): Program {
    return programOf(assemble(this.plugin, sourceText(source), { ...options, configuration: this.configuration }));
  }

  /** Assembles, compiles or reads a `.words` image, by the ending of the source's name. Returns the diagnostics. */
  async translate(source: Source, options: IncludeOptions = {}): Promise<Translation> {
    const settings = { ...options, configuration: this.configuration };
    const translation = await translate(this.plugin, sourceText(source), settings, this.machine.memory.words);
    if (translation.program?.service) this.#services = await compilerServices();
    return translation;
  }

  /** As `translate`, for a file of the host's store, which may include its neighbours. */
  async translateFile(name: string): Promise<Translation> {
    const { store } = this.#surroundings;
    return this.translate({ name, text: readFile(store, name) }, { include: includeFrom(store) });
  }

  /** Puts a program into memory and makes its entry point the next instruction. */
  load(translated: Program | Translation): void {
    const {
      words,
      start,
      symbols,
      sourceMap,
      switches = {},
      service,
    } = "words" in translated ? translated : programOf(translated);
    const { memory } = this.machine;
    const beyond = words.find(({ word }): boolean => word >= memory.words);
    if (beyond) throw new InputError(`the program fills word ${beyond.word}, but memory has ${memory.words} words`);
    if (service && !this.#services[service.name]) {
      throw new InputError("a compiled program must be loaded into the computer that translated it");
    }
    for (const { word, value, tag = 0 } of words) {
      memory.write(word, value);
      memory.writeTag?.(word, tag);
    }
    for (const [name, value] of Object.entries(switches)) this.deposit(name, value);
    this.#names = { symbols, sourceMap };
    this.#installation.service = copyState(service ?? null);
    this.#installation.services = this.#services;
    // On a new machine, a program with no entry point begins at its first instruction or else its lowest word.
    const lowest = words.length ? words[0].word * this.manifest.wordBits : null;
    const first = sourceMap.find(({ kind }): boolean => kind === "code")?.location ?? lowest;
    const entry = start ?? (this.machine.instructions === 0 ? first : null);
    if (entry !== null) this.machine.jump(entry);
  }

  /** Makes an address or symbol the next instruction. */
  jump(where: string | number): void {
    this.machine.jump(this.places.locate(where));
  }

  /** The bit pattern of a register, symbol or address. */
  examine(where: string | number | Place): bigint {
    const place = typeof where === "object" ? where : this.places.find(where);
    const { memory, registers } = this.machine;
    const { wordBits } = this.manifest;
    if (place.kind === "register") {
      return getField(registers[place.register.name].get(), place.register.bits, place.from, place.bits);
    }
    if (place.kind === "tag") return BigInt(memory.readTag?.(Math.floor(place.location / wordBits)) ?? 0);
    return readBits(memory, wordBits, place.location, place.bits);
  }

  deposit(where: string | number | Place, pattern: bigint | number): void {
    const place = typeof where === "object" ? where : this.places.find(where);
    const { memory, registers } = this.machine;
    const { wordBits } = this.manifest;
    const whole = typeof pattern === "bigint" || Number.isSafeInteger(pattern);
    if (!whole || BigInt(pattern) >> BigInt(place.bits)) {
      const name = place.kind === "register" ? place.register.name : this.places.format(place.location);
      throw new InputError(
        `${name} holds an unsigned pattern of ${place.bits} bits, and decimal ${pattern} is not one`,
      );
    }
    const value = BigInt(pattern);
    if (place.kind === "register") {
      const { name, bits, readOnly } = place.register;
      if (readOnly) throw new InputError(`${name} can only be examined`);
      registers[name].set(setField(registers[name].get(), bits, place.from, place.bits, value));
    } else if (place.kind === "tag") {
      memory.writeTag?.(Math.floor(place.location / wordBits), Number(value));
    } else {
      writeBits(memory, wordBits, place.location, place.bits, value);
    }
  }

  /** Full words, starting with the one that holds a symbol or address. */
  dump(where: string | number, count: number = 1): bigint[] {
    const { memory } = this.machine;
    const first = Math.floor(this.places.locate(where) / this.manifest.wordBits);
    if (first + count > memory.words) throw new InputError(`${count} words from ${where} run past the end of memory`);
    return Array.from({ length: count }, (_: unknown, index: number): bigint => memory.read(first + index));
  }

  /** A unit by name or alias, to look at or to take the `contents` of. */
  unit(name: string): Unit {
    return this.machine.units?.[unitDeclaration(this.manifest, name).name] as Unit;
  }

  /** Mounts bytes or plain text; with neither, a blank medium. */
  attach(unit: string, contents: string | Uint8Array = "", options: Partial<Omit<Medium, "bytes">> = {}): void {
    const { name } = unitDeclaration(this.manifest, unit);
    const medium = mediumOf(name, contents, options);
    this.#files.flush(name);
    this.unit(name).attach(medium);
    this.#files.forget(name);
  }

  /** Adds cards or tape behind what a reader has still to read. */
  append(unit: string, contents: string | Uint8Array, options: Partial<Omit<Medium, "bytes">> = {}): void {
    const reader = this.unit(unit);
    if (!reader.append) throw new InputError(`${unit} is not a reader, so nothing can be added to it`);
    reader.append(mediumOf(unit, contents, options));
  }

  /** Mounts a file of the host's store. `flush` and `detach` write it back if the machine has changed it. */
  mount(unit: string, file: string, options: MountOptions = {}): void {
    const declaration = unitDeclaration(this.manifest, unit);
    const { step, units } = this.#restored;
    const before = step === this.#installation.steps && units.has(declaration.name) ? this.checkpoint() : undefined;
    this.#files.mount(declaration, this.unit(unit), file, options, before && ((): void => this.rollBack(before)));
    units.delete(declaration.name);
    this.#surroundings.logger.info({ machine: this.manifest.id, unit: declaration.name, file }, "mounted");
  }

  detach(unit: string): void {
    const { name } = unitDeclaration(this.manifest, unit);
    this.#files.flush(name);
    this.#files.forget(name);
    this.unit(name).detach();
  }

  flush(): void {
    this.#files.flush();
  }

  /** Presses a unit's load key. */
  boot(unit: string): void {
    const { name, boot } = unitDeclaration(this.manifest, unit);
    const others = (this.manifest.units ?? []).filter((other) => other.boot).map((other) => other.name);
    if (!boot) throw new InputError(`${name} has no load key; those with one are: ${others.join(", ") || "none"}`);
    this.#installation.service = null;
    this.machine.boot?.(name);
  }

  /** Presses one of the manifest's console keys. Returns the stop of any order that the key made the machine obey. */
  press(key: string): Stop | null {
    const names = (this.manifest.keys ?? []).map(({ name }): string => name);
    const found = names.find((name: string): boolean => name.toLowerCase() === key.toLowerCase());
    if (!found) throw new InputError(`${this.manifest.id} has no key "${key}"; it has ${names.join(", ") || "none"}`);
    const stop = this.machine.press?.(found) ?? null;
    this.#rethrow();
    return stop;
  }

  /**
   * Calls the listener with each printed line. Returns a function that ends the subscription.
   * If a listener throws, the run fails with that error once the machine is between steps, and can be carried on.
   */
  onOutput(listener: (output: Output) => void): () => void {
    this.#listeners.add(listener);
    return (): void => void this.#listeners.delete(listener);
  }

  /** Gives the listeners any line that a typewriter has begun. A run does so when the machine stops itself. */
  endLines(): void {
    this.#installation.endLines();
    this.#rethrow();
  }

  /** Presses START. */
  async run(options: RunOptions = {}): Promise<RunResult> {
    return this.drive((budget: number): Stop | null => this.advance(budget), options);
  }

  /** @internal */
  async drive(advance: (budget: number) => RunStop | null, options: RunOptions): Promise<RunResult> {
    this.#checkIdle();
    this.#running = true;
    try {
      const { places } = this;
      const stop = await runInSlices(this.machine, advance, options, this.#surroundings.clock, (at) =>
        places.format(at),
      );
      const result = this.result(stop);
      this.#surroundings.logger.info(result, "stopped");
      return result;
    } finally {
      this.#running = false;
    }
  }

  /** Takes up to `steps` steps at once, for tools with a loop of their own; see `Machine.run`. */
  advance(steps: number): Stop | null {
    const stop = steps >= 1 ? this.#installation.advance(Math.min(Math.floor(steps), MOST_STEPS)) : null;
    if (stop && stop.reason !== "device") this.endLines();
    this.#rethrow();
    return stop;
  }

  /** The machine's counts now, with a stop. */
  result(stop: RunStop): RunResult {
    const { instructions, microseconds } = this.machine;
    const address = this.places.address(stop.location);
    return { machine: this.manifest.id, stop: { ...stop, address }, instructions, microseconds };
  }

  /** A quick copy of the state, for `rollBack` on this computer. It shares what has not changed since `earlier`. */
  checkpoint(earlier?: Checkpoint): Checkpoint {
    return this.#installation.checkpoint(earlier);
  }

  rollBack(checkpoint: Checkpoint): void {
    this.#installation.rollBack(checkpoint);
  }

  /** A snapshot, as JSON text: the configuration, the whole state, the mounted media and the program's symbols. */
  async save(): Promise<string> {
    const { id: machine, stateVersion = 1 } = this.manifest;
    const snapshot = {
      machine,
      stateVersion,
      configuration: this.configuration,
      names: this.#names,
      ...this.checkpoint(),
    };
    return (await import("./snapshot/file.js")).writeSnapshot(snapshot);
  }

  /** Becomes the saved machine, or throws InputError and stays as it was. Mounted files are written and let go. */
  async restore(snapshot: string | Uint8Array, name: string = "snapshot"): Promise<void> {
    const { readSnapshot } = await import("./snapshot/file.js");
    await this.become(await readSnapshot(name, snapshot, this.#validator), name);
  }

  /** @internal */
  async become(snapshot: Snapshot, name: string): Promise<void> {
    const { id, stateVersion = 1 } = this.manifest;
    if (snapshot.machine !== id)
      throw new InputError(`${name}: this is a snapshot of ${snapshot.machine}, not of ${id}`);
    const older = snapshot.stateVersion < stateVersion;
    if (snapshot.stateVersion !== stateVersion && !(older && this.plugin.migrate)) {
      throw new InputError(
        `${name}: its state is of version ${snapshot.stateVersion}, and ${id} takes ${stateVersion}`,
      );
    }
    const state = (older && this.plugin.migrate?.(snapshot.state, snapshot.stateVersion)) || snapshot.state;
    const subject = `${name}: configuration`;
    const scratch = this.#install(
      await completeConfiguration(this.manifest, snapshot.configuration, this.#validator, subject),
    );
    scratch.services = snapshot.service ? await compilerServices() : this.#services;
    const unserved = snapshot.service && !Object.hasOwn(scratch.services, snapshot.service.name);
    const fault = unserved ? "service.name is unknown" : scratch.misfit({ ...snapshot, state });
    if (fault) throw new InputError(`${name}: the snapshot does not fit ${id}: ${fault}`);
    scratch.rollBack({ ...snapshot, state });
    this.#checkIdle();
    this.#files.flush();
    this.#files.forget();
    this.#installation = scratch;
    this.#services = scratch.services;
    this.#names = snapshot.names;
    this.#restored = { step: scratch.steps, units: new Set(Object.keys(snapshot.units)) };
  }

  #checkIdle(): void {
    if (this.#running) throw new InputError(`${this.manifest.id} is running; wait for that run to end, or abort it`);
  }

  #rethrow(): void {
    if (this.#thrown.length) throw this.#thrown.pop();
  }

  #install(configuration: Configuration): Installation {
    return new Installation(this.plugin, configuration, (output: Output): void => {
      for (const listener of this.#listeners) {
        try {
          listener(output);
        } catch (error) {
          if (!this.#thrown.length) this.#thrown.push(error);
        }
      }
    });
  }
}
