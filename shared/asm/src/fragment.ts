import { nameCharacter, type Place, SourceError } from "./diagnostics.js";

/** A piece of source text in which every character remembers its place, however the text is cut or joined. */
export class Fragment {
  readonly text: string;
  readonly #locate: (index: number) => Place;

  /** `locate` gives the place of each index from 0 to the text's length, inclusive. */
  constructor(text: string, locate: (index: number) => Place) {
    this.text = text;
    this.#locate = locate;
  }

  /** Text that begins at a place. */
  static at(text: string, { file, line, column }: Place): Fragment {
    return new Fragment(text, (index) => ({ file, line, column: column + index }));
  }

  /** One or more fragments, end to end. */
  static join(parts: readonly Fragment[]): Fragment {
    if (parts.length === 1) return parts[0];
    return new Fragment(parts.map(({ text }) => text).join(""), (index) => {
      let [part, rest] = [0, index];
      while (part < parts.length - 1 && rest >= parts[part].text.length) rest -= parts[part++].text.length;
      return parts[part].place(rest);
    });
  }

  place(index: number = 0): Place {
    return this.#locate(Math.min(index, this.text.length));
  }

  fail(message: string, index: number = 0): never {
    throw new SourceError(this.place(index), message);
  }

  /** Fails, naming the character found at `index`. */
  expected(what: string, index: number = 0): never {
    const code = this.text.codePointAt(index);
    const found = code === undefined ? "nothing" : nameCharacter(String.fromCodePoint(code));
    return this.fail(`expected ${what} but found ${found}`, index);
  }

  slice(from: number, to: number = this.text.length): Fragment {
    return new Fragment(this.text.slice(from, to), (index) => this.place(from + index));
  }

  trim(): Fragment {
    const end = this.text.trimEnd().length;
    return this.slice(Math.min(end, this.text.length - this.text.trimStart().length), end);
  }

  /** With a to z in capitals. */
  upper(): Fragment {
    return new Fragment(
      this.text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
      this.#locate,
    );
  }

  withoutBlanks(): Fragment {
    return new Fragment(this.text.replace(/\s+/g, ""), (index) => {
      let [at, left] = [0, index];
      const end = this.text.trimEnd().length;
      while (at < end && (/\s/.test(this.text[at]) || left-- > 0)) at++;
      return this.place(at);
    });
  }

  /** The part before the first `mark`, such as the start of a comment; all of it if there is none. */
  before(mark: string): Fragment {
    const at = this.text.indexOf(mark);
    return at < 0 ? this : this.slice(0, at);
  }

  /** The first run of characters that are not blank, and what follows it, trimmed. */
  firstWord(): [word: Fragment, rest: Fragment] {
    const whole = this.trim();
    const end = whole.text.search(/\s|$/);
    return [whole.slice(0, end), whole.slice(end).trim()];
  }

  /** The trimmed parts between separators that stand outside parentheses. Blank text has no parts. */
  split(separator: string = ","): Fragment[] {
    if (this.text.trim() === "") return [];
    const parts: Fragment[] = [];
    let [from, depth] = [0, 0];
    for (let at = 0; at < this.text.length; at++) {
      const character = this.text[at];
      if (character === "(") depth++;
      else if (character === ")" && depth > 0) depth--;
      else if (character === separator && depth === 0) {
        parts.push(this.slice(from, at).trim());
        from = at + 1;
      }
    }
    return [...parts, this.slice(from).trim()];
  }

  /** With each tab widened by blanks to the next of these columns (counted from 1), or else to a multiple of eight. */
  expandTabs(stops: readonly number[] = []): Fragment {
    if (!this.text.includes("\t")) return this;
    const origins: number[] = [];
    let text = "";
    for (let at = 0; at < this.text.length; at++) {
      const stop = stops.find((column) => column - 1 > text.length) ?? (text.length | 7) + 2;
      text = this.text[at] === "\t" ? text.padEnd(stop - 1) : text + this.text[at];
      while (origins.length < text.length) origins.push(at);
    }
    return new Fragment(text, (index) => this.place(origins[index] ?? this.text.length));
  }
}

/** Reads a fragment from left to right. */
export class Scanner {
  readonly source: Fragment;
  at = 0;

  constructor(source: Fragment) {
    this.source = source;
  }

  get done(): boolean {
    return this.at >= this.source.text.length;
  }

  /** What has not been read. */
  get rest(): Fragment {
    return this.source.slice(this.at);
  }

  /** Whether this text, or this pattern (which begins with ^), comes next. */
  sees(wanted: string | RegExp): boolean {
    const { text } = this.source;
    return typeof wanted === "string" ? text.startsWith(wanted, this.at) : wanted.test(text.slice(this.at));
  }

  /** Reads this text, or this pattern (which begins with ^), if it comes next. */
  take(wanted: string | RegExp): Fragment | undefined {
    let text: string | undefined;
    if (typeof wanted !== "string") text = wanted.exec(this.source.text.slice(this.at))?.[0];
    else if (this.sees(wanted)) text = wanted;
    if (text === undefined) return undefined;
    this.at += text.length;
    return this.source.slice(this.at - text.length, this.at);
  }

  expected(what: string): never {
    return this.source.expected(what, this.at);
  }
}
