import type { Environment, Medium, MediumView, Mount, Unit } from "@bigiron/plugin";
import type { Code } from "../codes.js";
import { readLines } from "../formats/lines.js";
import { checkFormat, type Formats, formatOf } from "../formats/recognise.js";
import { LIMITS, tooLarge } from "../limits.js";
import { decodeText, nameCharacter, plainText } from "../text.js";
import { mountOf, refuseReadOnly, viewOf, written } from "./mount.js";

const TEXT: Formats<"text"> = { kind: "listing", names: ["text"], endings: {}, usual: "text", recognise: () => "text" };

/** Text is kept in pieces of about this size, so that copying the state stays cheap. */
const PIECE = 4096;
const CUT = "\n[The listing reached its limit of size here, and the rest was not kept.]\n";

function linesOf(text: string): string[] {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

interface PaperState {
  mount: Mount | null;
  readonly pieces: string[];
  characters: number;
}

/**
 * What printers and typewriters share. Text always reaches the environment, and is kept only while a file is attached;
 * the first text printed replaces what that file held.
 */
abstract class PrintingUnit implements Unit {
  readonly state: PaperState = { mount: null, pieces: [], characters: 0 };
  readonly #name: string;
  readonly #environment: Environment;

  /** `name` is the unit's name in the manifest. */
  constructor(name: string, environment: Environment) {
    this.#name = name;
    this.#environment = environment;
  }

  printLine(line: string): void {
    this.emit(`${line}\n`);
  }

  protected emit(text: string): void {
    if (text === "") return;
    this.keep(text);
    this.#environment.print(this.#name, text);
  }

  protected keep(text: string): void {
    const { state } = this;
    if (state.mount === null || state.characters > LIMITS.listingCharacters) return;
    if (!state.mount.changed) state.pieces.length = 0;
    state.mount = written(state.mount);
    state.characters += text.length;
    const kept = state.characters > LIMITS.listingCharacters ? CUT : text;
    const last = state.pieces.length - 1;
    if (last >= 0 && state.pieces[last].length < PIECE) state.pieces[last] += kept;
    else state.pieces.push(kept);
  }

  attach(medium: Medium): void {
    refuseReadOnly(medium, "printer");
    const format = formatOf(TEXT, medium);
    const text = decodeText(medium.name, medium.bytes);
    this.detach();
    this.state.mount = mountOf(medium, format);
    this.state.pieces.push(text);
  }

  detach(): void {
    this.state.mount = null;
    this.state.pieces.length = 0;
    this.state.characters = 0;
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  contents(format: string = "text"): Uint8Array {
    checkFormat(TEXT, this.state.mount?.name ?? this.#name, format);
    return new TextEncoder().encode(this.state.pieces.join(""));
  }

  view(from: number, count: number): MediumView {
    const lines = linesOf(this.state.pieces.join(""));
    return viewOf(lines, lines.length, from, count, (text) => ({ text }));
  }
}

/** Always ready. */
export class LinePrinter extends PrintingUnit {
  /** Prints one line, without its trailing blanks, and moves to the next. */
  print(line: string): void {
    this.emit(`${line.trimEnd()}\n`);
  }

  /** Leaves blank lines. */
  space(lines: number = 1): void {
    this.emit("\n".repeat(lines));
  }

  /** Starts a page: a form feed in an attached file, and nothing elsewhere. */
  newPage(): void {
    this.keep("\f");
  }
}

interface KeyboardState {
  mount: Mount | null;
  text: string;
  position: number;
}

/** The keys of a typewriter: a text that waits to be typed. A machine may list it as a unit of its own. */
export class Keyboard implements Unit {
  readonly state: KeyboardState = { mount: null, text: "", position: 0 };
  readonly #code: Pick<Code, "encode"> | undefined;

  /** Text with a character that `code` lacks is refused; "\n" is always allowed. */
  constructor(code?: Pick<Code, "encode">) {
    this.#code = code;
  }

  get ready(): boolean {
    return this.state.position < this.state.text.length;
  }

  /** The next character, or null if none waits. Every line ends in "\n". It is not echoed. */
  read(): string | null {
    const point = this.state.text.codePointAt(this.state.position);
    if (point === undefined) return null;
    const character = String.fromCodePoint(point);
    this.state.position += character.length;
    return character;
  }

  attach(medium: Medium): void {
    this.#queue("", medium);
  }

  append(medium: Medium): void {
    this.#queue(this.state.text.slice(this.state.position), medium);
  }

  #queue(unread: string, medium: Medium): void {
    const format = formatOf(TEXT, medium);
    if (unread.length + medium.bytes.length > LIMITS.keys) throw tooLarge(medium.name, LIMITS.keys, "bytes of typing");
    const has = (character: string): boolean => !this.#code || this.#code.encode(character) !== undefined;
    let text = unread;
    readLines(medium, (line) => {
      const keys = [...line.text].map((character) => (has(character) ? character : plainText(character)));
      const wrong = keys.findIndex((character) => !has(character));
      if (wrong >= 0) line.fault(wrong + 1, `the keyboard has no key for ${nameCharacter(keys[wrong])}`);
      text += `${keys.join("")}\n`;
    });
    Object.assign(this.state, { mount: mountOf(medium, format), text, position: 0 });
  }

  detach(): void {
    Object.assign(this.state, { mount: null, text: "", position: 0 });
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  contents(format: string = "text"): Uint8Array {
    checkFormat(TEXT, this.state.mount?.name ?? "keyboard", format);
    return new TextEncoder().encode(this.state.text);
  }

  view(from: number, count: number): MediumView {
    const { text, position } = this.state;
    return viewOf(linesOf(text), text.slice(0, position).split("\n").length - 1, from, count, (text) => ({ text }));
  }
}

/** An attached file is its paper, and appended text is typed on its keyboard. Its state includes the keyboard's. */
export class Typewriter extends PrintingUnit {
  readonly keyboard: Keyboard;

  constructor(name: string, environment: Environment, code?: Pick<Code, "encode">) {
    super(name, environment);
    this.keyboard = new Keyboard(code);
    Object.assign(this.state, { keyboard: this.keyboard.state });
  }

  /** Types any characters; "\n" returns the carriage. */
  type(text: string): void {
    this.emit(text);
  }

  append(medium: Medium): void {
    this.keyboard.append(medium);
  }
}
