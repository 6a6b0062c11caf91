import type { Environment, Machine, State, Stop } from "./machine.js";
import type { MachinePlugin } from "./plugin.js";
import type { Assembly, AssemblyOptions, SourceText } from "./program.js";

/** An assembly that began in a higher language. */
export interface Compilation extends Assembly {
  /** The generated assembly language. The program's source map points at the user's own lines. */
  readonly generated: string;
}

/** A compiled language. It reports every fault as a diagnostic. */
export interface Language {
  compile(source: SourceText, plugin: MachinePlugin, options: AssemblyOptions): Compilation;
}

/** What a service is given each time its program stops. */
export interface ServiceCall {
  readonly state: State;
  readonly plugin: MachinePlugin;
  readonly machine: Machine;
  readonly environment: Environment;
  readonly stop: Stop;
}

/** Sees each stop of a program that asked for it. Returns null to carry on from the machine's next instruction. */
export type Service = (call: ServiceCall) => Stop | null;
