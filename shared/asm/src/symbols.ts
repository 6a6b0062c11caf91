import { type Diagnostics, type Place, quote, SourceError } from "./diagnostics.js";
import { Fragment } from "./fragment.js";

interface Entry<Value> {
  readonly place: Place;
  readonly compute: () => Value;
  known?: { readonly value: Value };
  /** A failure, good until the table next changes. */
  failure?: { readonly error: SourceError; readonly version: number };
}

/** Names and their values. A value may be put off until it is wanted, so definitions can come in any order. */
export class SymbolTable<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  readonly #diagnostics: Diagnostics;
  readonly #computing: string[] = [];
  readonly #longestChain: number;
  #version = 0;

  /** `longestChain` bounds how many deferred values may wait on one another, and so the depth of the stack. */
  constructor(diagnostics: Diagnostics, longestChain: number = 100) {
    this.#longestChain = longestChain;
    this.#diagnostics = diagnostics;
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  /** Reports a second definition and keeps the first. Returns whether the name was new. */
  define(name: Fragment, value: Value): boolean {
    return this.defer(name, () => value);
  }

  /** As `define`, with a value that is computed when first wanted. `compute` may throw a SourceError. */
  defer(name: Fragment, compute: () => Value): boolean {
    const place = name.place();
    const first = this.#entries.get(name.text)?.place;
    if (first) {
      const where = first.file === place.file ? `line ${first.line}` : `line ${first.line} of ${first.file}`;
      this.#diagnostics.error(place, `${quote(name.text)} is already defined, on ${where}`);
      return false;
    }
    this.#entries.set(name.text, { place, compute });
    this.retry();
    return true;
  }

  /** Says that deferred values which failed may now succeed. Any new definition says so too. */
  retry(): void {
    this.#version++;
  }

  /** Throws a SourceError if the name is undefined or depends on itself; `missing` ends the message for the first. */
  value(name: Fragment, missing: string = "is not defined"): Value {
    const entry = this.#entries.get(name.text);
    if (!entry) return name.fail(`${quote(name.text)} ${missing}`);
    if (entry.known) return entry.known.value;
    if (entry.failure?.version === this.#version) throw entry.failure.error;
    const loop = this.#computing.indexOf(name.text);
    if (loop >= 0) {
      const chain = [...this.#computing.slice(loop), name.text].join(" → ");
      throw new SourceError(entry.place, `${quote(name.text)} is defined in terms of itself: ${chain}`);
    }
    if (this.#computing.length >= this.#longestChain)
      name.fail(`definitions refer forward more than ${this.#longestChain} deep`);
    this.#computing.push(name.text);
    try {
      entry.known = { value: entry.compute() };
      return entry.known.value;
    } catch (error) {
      if (error instanceof SourceError) entry.failure = { error, version: this.#version };
      throw error;
    } finally {
      this.#computing.pop();
    }
  }

  /** Every name with its value, in order of definition. Those that have none are reported and left out. */
  resolveAll(): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const [name, { place }] of this.#entries) {
      this.#diagnostics.attempt(() => values.set(name, this.value(Fragment.at(name, place))));
    }
    return values;
  }
}
