import type { Example } from "@bigiron/plugin";
import { signal } from "@preact/signals";
import { readWork, type Work, workOf, writeWork } from "../work.js";

/**
 * The programs of one machine: its examples, and what the visitor has written or changed. The latter are kept in the
 * browser, each under a key of its own, so that two tabs with different programs do not undo each other's work.
 */
export class Shelf {
  /** The names of the visitor's programs and changed examples. */
  readonly names = signal<readonly string[]>([]);
  readonly #prefix: string;
  /** What this page has kept, which the browser may have refused or cut, and what the browser then held. */
  readonly #kept = new Map<string, { readonly work: Work; readonly stored: string | null }>();

  constructor(
    private readonly machine: string,
    private readonly examples: readonly Example[],
  ) {
    this.#prefix = `bigiron/${machine}/`;
    this.#list();
  }

  example(name: string): Example | undefined {
    return this.examples.find((example: Example): boolean => example.name === name);
  }

  /** Throws InputError if what is stored is damaged or of a later version. */
  find(name: string): Work | undefined {
    const [stored, kept, example] = [this.#stored(name), this.#kept.get(name), this.example(name)];
    if (kept?.stored === stored) return kept.work;
    return stored ? readWork(`The stored ${name}`, stored) : example && workOf(this.machine, example);
  }

  /** False if the browser would not store it. */
  keep(work: Work): boolean {
    const example = this.example(work.name);
    const json = writeWork(work);
    const plain = example && workOf(this.machine, example);
    const sameUnits = plain && Object.keys(plain.media).join() === Object.keys(work.media).join();
    if (sameUnits && json === writeWork(plain)) {
      this.discard(work.name);
      return true;
    }
    try {
      localStorage.setItem(this.#prefix + work.name, json);
      return true;
    } catch {
      return false;
    } finally {
      this.#kept.set(work.name, { work, stored: this.#stored(work.name) });
      this.#list();
    }
  }

  discard(name: string): void {
    this.#kept.delete(name);
    this.#storage()?.removeItem(this.#prefix + name);
    this.#list();
  }

  /** A name for a program from elsewhere under which it replaces nothing. */
  nameFor(work: Work): string {
    const [, stem, ending] = /^(.*?)(\.[^.]*)?$/s.exec(work.name) ?? [];
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? work.name : `${stem}-${copy}${ending ?? ""}`;
      if (!this.#wouldReplace({ ...work, name })) return name;
    }
  }

  #wouldReplace(work: Work): boolean {
    const kept = this.#kept.get(work.name);
    const held = this.#stored(work.name) ?? (kept && writeWork(kept.work));
    if (held) return held !== writeWork(work);
    return (this.example(work.name)?.source ?? work.source) !== work.source;
  }

  #stored(name: string): string | null {
    return this.#storage()?.getItem(this.#prefix + name) ?? null;
  }

  /** A browser may forbid storage altogether. */
  #storage(): Storage | null {
    try {
      return localStorage;
    } catch {
      return null;
    }
  }

  #list(): void {
    const keys = Object.keys(this.#storage() ?? {}).filter((key: string): boolean => key.startsWith(this.#prefix));
    const names = [...new Set([...keys.map((key) => key.slice(this.#prefix.length)), ...this.#kept.keys()])].sort();
    if (names.join("\n") !== this.names.peek().join("\n")) this.names.value = names;
  }
}
