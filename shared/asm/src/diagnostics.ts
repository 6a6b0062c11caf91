import { nameCharacter } from "@bigiron/io/internal";
import type { Assembly, Diagnostic, Program, SourceText } from "@bigiron/plugin";

export { nameCharacter };

/** A place in a source file. Lines and columns count from 1; a tab is one column. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Abandons one statement or field. `Diagnostics.attempt` catches and records it. */
export class SourceError extends Error {
  readonly place: Place;

  constructor(place: Place, message: string) {
    super(message);
    this.place = place;
  }
}

const MOST_OF_A_KIND = 200;

class TooManyErrors extends Error {}

/** Gathers the errors and warnings of one assembly. The same message at the same place counts once. */
export class Diagnostics {
  readonly #found: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  readonly #counts = { error: 0, warning: 0 };
  readonly #foreign = new Map<string, { readonly text: string; readonly at: number }>();

  get failed(): boolean {
    return this.#counts.error > 0;
  }

  error(place: Place, message: string): void {
    this.#add("error", place, message + this.#blame(place, message));
  }

  /** @internal Notes a line's first character that is no part of the language, to name it if an error comes of it. */
  suspect({ file, line, column }: Place, text: string): void {
    this.#foreign.set(`${file}:${line}`, { text, at: column - 1 });
  }

  warning(place: Place, message: string): void {
    this.#add("warning", place, message);
  }

  /** Does the work; if it throws a SourceError, records that and returns undefined. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.error(error.place, error.message);
      return undefined;
    }
  }

  /** In order of line and column, file by file. */
  list(): Diagnostic[] {
    const files = [...new Set(this.#found.map(({ file }) => file))];
    return this.#found.toSorted(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  /** A foreign character cuts a name short or shifts the columns, and the error then seems to be about something else. */
  #blame({ file, line, column }: Place, message: string): string {
    const { text, at } = this.#foreign.get(`${file}:${line}`) ?? {};
    if (text === undefined || at === undefined) return "";
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    const name = nameCharacter(character);
    // One that stands in a later word may be in a comment.
    const isNear = !/\s/.test(text.slice(column - 1, at)) || message.includes(character);
    return isNear && !message.includes(name) ? `; note the ${name} in column ${at + 1}` : "";
  }

  #add(severity: Diagnostic["severity"], { file, line, column }: Place, message: string): void {
    const key = `${file}:${line}:${column}:${message}`;
    if (this.#seen.has(key) || this.#counts[severity] > MOST_OF_A_KIND) return;
    this.#seen.add(key);
    const last = ++this.#counts[severity] > MOST_OF_A_KIND;
    const shown = last ? `more than ${MOST_OF_A_KIND} ${severity}s; the rest are not reported` : message;
    this.#found.push({ severity, file, line, column, message: shown });
    if (last && severity === "error") throw new TooManyErrors();
  }
}

function isEmpty({ words, sourceMap, symbols, start }: Program): boolean {
  return words.length + sourceMap.length + Object.keys(symbols).length === 0 && start === null;
}

/**
 * The outermost call of an assembler: whatever is wrong with the source comes back as diagnostics. Given the `source`,
 * it refuses one that makes no word, space, name or start.
 */
export function runAssembly(work: (diagnostics: Diagnostics) => Program | null, source?: SourceText): Assembly {
  const diagnostics = new Diagnostics();
  let program: Program | null = null;
  try {
    program = diagnostics.attempt(() => work(diagnostics)) ?? null;
    if (source && program && !diagnostics.failed && isEmpty(program)) {
      diagnostics.error({ file: source.name, line: 1, column: 1 }, "there is no statement to assemble");
    }
  } catch (error) {
    if (!(error instanceof TooManyErrors)) throw error;
  }
  return { program: diagnostics.failed ? null : program, diagnostics: diagnostics.list() };
}

/** A user's text for a message: quoted, cut short, and with invisible characters spelled out. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 37)}...` : text;
  return `"${short.replace(/\p{C}/gu, (character) => nameCharacter(character).slice(1, -1))}"`;
}
