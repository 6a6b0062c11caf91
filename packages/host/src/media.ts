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

/** These are worth mounting even when their file cannot be written. */
const PROTECTABLE: readonly UnitKind[] = ["tape", "drum", "disk"];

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

  /** `resume` puts the unit back as it was. It is called if the file proves to hold the medium that was there. */
  mount({ name, kind }: UnitDeclaration, unit: Unit, file: string, options: MountOptions, resume?: () => void): void {
    this.flush(name);
    const bytes = options.blank && canWrite(kind) && !options.readOnly ? undefined : this.store.read(file);
    const readOnly = options.readOnly || (bytes !== undefined && PROTECTABLE.includes(kind) && !this.#isWritable(file));
    const writes = canWrite(kind) && !readOnly;
    if (!bytes && !writes) throw new InputError(`${file}: there is no such file for ${name} to read`);
    if (writes) {
      const rival = [...this.#ties].find(([other, tie]) => other !== name && this.#same(tie.file, file));
      if (rival) throw new InputError(`${file}: it is already mounted on ${rival[0]}, and both would write it`);
      this.store.checkWritable?.(file);
    }
    const old = unit.mounted();
    // A like deck under another name, or in a reader that has run out, is a second deck.
    const carriesOn = resume && bytes && old && (canWrite(kind) || (unit.ready && this.#same(old.name, file)));
    const held = carriesOn ? unit.contents() : null;
    unit.attach({ ...options, readOnly, name: file, bytes: bytes ?? new Uint8Array() });
    // A file need not be spelt as the unit would write it: text may be in lower case, say.
    const equal = held && bytes && (sameBytes(held, bytes) || sameBytes(held, unit.contents()));
    if (equal && old?.readOnly === unit.mounted()?.readOnly) resume?.();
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

  #same(one: string, other: string): boolean {
    return (this.store.resolve?.(one) ?? one) === (this.store.resolve?.(other) ?? other);
  }

  #isWritable(file: string): boolean {
    try {
      this.store.checkWritable?.(file);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
}
