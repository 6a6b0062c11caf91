import type { Flow } from "./flow.js";
import type { CodeGenerator } from "./intermediate.js";
import type { Environment, Location, Machine, State } from "./machine.js";
import type { Configuration, Manifest } from "./manifest.js";
import type { CharacterCode, NumberSystem, PublishedSpeed, Workload } from "./numbers.js";
import type { Procedure } from "./procedure.js";
import type { Assembler, Disassembler, Example } from "./program.js";
import type { TimingAbility } from "./timing.js";

/** How a machine's own papers write a place that is finer than an address, such as a half word or a bit. */
export interface Notation {
  format(location: Location): string;
  /** Null if the text is not in this notation; the host then reads it as a plain address. */
  parse(text: string): Location | null;
}

/** A kind of machine: a manifest, a way to make one, and whichever abilities it has. */
export interface MachinePlugin {
  readonly manifest: Manifest;
  /** A machine just switched on: storage, registers, lights and switches all zero or off. */
  create(configuration: Configuration, environment: Environment): Machine;
  /** Brings the state in an older snapshot up to the manifest's `stateVersion`. */
  migrate?(state: State, fromVersion: number): State;
  readonly notation?: Notation;
  readonly assembler?: Assembler;
  readonly disassembler?: Disassembler;
  readonly examples?: readonly Example[];
  readonly numbers?: readonly NumberSystem[];
  readonly characters?: CharacterCode;
  readonly workloads?: readonly Workload[];
  readonly published?: readonly PublishedSpeed[];
  readonly generator?: CodeGenerator;
  readonly procedures?: readonly Procedure[];
  readonly timing?: TimingAbility;
  readonly flow?: Flow;
}
