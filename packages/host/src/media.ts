import {
  InputError,
  type Manifest,
  type Medium,
  type Unit,
  type UnitDeclaration,
  type UnitKind,
} from "@bigiron/plugin";
import type { MediaStore } from "./surroundings.js";

export interface MountOptions {
  /** Default: recognised from the content. */
  readonly format?: string;
  readonly readOnly?: boolean;
  /** Mount a blank medium, which replaces the file when it is written back. */
  readonly blank?: boolean;
}

export function unitDeclaration({ id, units = [] }: Manifest, name: string): UnitDeclaration {
  const wanted = (spelling: string): boolean => spelling.toLowerCase() === name.toLowerCase();
  const found = units.find((unit) => wanted(unit.name)) ?? units.find((unit) => unit.aliases?.some(wanted));
  if (found) return found;
  throw new InputError(`${id} has no unit "${name}"; it has ${units.map((unit) => unit.name).join(", ") || "none"}`);
}

export function canWrite(kind: UnitKind): boolean {
  return kind !== "card-reader" && kind !== "paper-reader" && kind !== "keyboard";
}

export function mediumOf(unit: string, contents: string | Uint8Array, options: Partial<Medium>): Medium {
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  return { ...options, name: options.name ?? unit, bytes };
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte: number, index: number): boolean => byte === b[index]);
}

interface Tie {
  readonly file: string;
  readonly unit: Unit;
  /** The medium's name. Rolling back can put another medium on the unit, which must not reach this file. */
  readonly medium: string | undefined;
  /** Whether the file is missing, as it was found, or has been written since. */
  status: "missing" | "found" | "written";
}

/** Remembers which file each unit's medium came from, and writes back those that the machine changed. */
export class MountedFiles {
  readonly #ties = new Map<string, Tie>();

  constructor(private readonly store: MediaStore) {}

  /** With `resume`, a medium that the file already equals stays mounted where it stands. */
  mount({ name, kind }: UnitDeclaration, unit: Unit, file: string, options: MountOptions, resume: boolean): void {
    const writes = canWrite(kind) && !options.readOnly;
    this.flush(name);
    const bytes = options.blank && writes ? undefined : this.store.read(file);
    if (!bytes && !writes) throw new InputError(`${file}: there is no such file for ${name} to read`);
    if (writes) {
      const identity = (path: string): string => this.store.resolve?.(path) ?? path;
      const rival = [...this.#ties].find(([other, tie]) => other !== name && identity(tie.file) === identity(file));
      if (rival) throw new InputError(`${file}: it is already mounted on ${rival[0]}, and both would write it`);
      this.store.checkWritable?.(file);
    }
    const kept = resume && writes && bytes && unit.mounted() && sameBytes(unit.contents(), bytes);
    if (!kept) unit.attach({ ...options, name: file, bytes: bytes ?? new Uint8Array() });
    this.#ties.delete(name);
    if (writes) this.#ties.set(name, { file, unit, medium: unit.mounted()?.name, status: bytes ? "found" : "missing" });
  }

  /** Writes one unit's file, or all. One that fails does not keep the others from being written. */
  flush(only?: string): void {
    const faults: string[] = [];
    for (const [name, tie] of this.#ties) {
      const mount = tie.unit.mounted();
      if ((only ?? name) !== name || mount?.name !== tie.medium || (tie.status === "found" && !mount?.changed))
        continue;
      try {
        this.store.write(tie.file, tie.unit.contents());
        tie.status = "written";
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(error.message);
      }
    }
    if (faults.length) throw new InputError(faults.join("\n"));
  }

  forget(only?: string): void {
    if (only === undefined) this.#ties.clear();
    else this.#ties.delete(only);
  }
}
