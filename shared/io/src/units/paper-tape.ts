import type { Medium, MediumItem, MediumView, Mount, Unit } from "@bigiron/plugin";
import { decodePaper, encodePaper, type PaperCode, spellFrames } from "../formats/paper.js";
import { LIMITS, tooLarge } from "../limits.js";
import { mountOf, refuseReadOnly, viewOf, written } from "./mount.js";

/** The most frames in one item of a view. */
const ROW = 64;

/** A tape for people to look at, a line of text at a time. */
function viewFrames(
  frames: ArrayLike<number>,
  code: PaperCode,
  passed: number,
  from: number,
  count: number,
): MediumView {
  const rows: MediumItem[] = [];
  let [text, position] = ["", 0];
  let holes: number[] = [];
  for (const [at, character] of spellFrames(frames, code).entries()) {
    holes.push(frames[at]);
    if (character !== "\n") text += character;
    if (character !== "\n" && holes.length < ROW && at < frames.length - 1) continue;
    rows.push({ text, holes });
    if (at < passed) position++;
    [text, holes] = ["", []];
  }
  return viewOf(rows, position, from, count, (row) => row);
}

interface ReaderState {
  mount: Mount | null;
  tape: { readonly frames: Uint8Array };
  position: number;
}

/** Reads a frame at a time. Plain text mounts through the machine's own code. */
export class PaperTapeReader implements Unit {
  readonly state: ReaderState = { mount: null, tape: Object.freeze({ frames: new Uint8Array(0) }), position: 0 };
  readonly #code: PaperCode;
  /** A frame's text depends on every shift before it, so a tape is spelt once, whole. */
  readonly #spellings = new WeakMap<object, readonly string[]>();

  constructor(code: PaperCode) {
    this.#code = code;
  }

  get ready(): boolean {
    return this.state.position < this.state.tape.frames.length;
  }

  /** The frame `ahead` places after the next, without moving; null beyond the end of the tape. */
  peek(ahead: number = 0): number | null {
    return this.state.tape.frames[this.state.position + ahead] ?? null;
  }

  /** The next frame; null when the tape has run out. */
  read(): number | null {
    return this.ready ? this.state.tape.frames[this.state.position++] : null;
  }

  /** Tape has no end of file, so its end, or a line of only `~`, stands for one. */
  readLine(): string | null | undefined {
    const { state } = this;
    if (!this.ready) return state.mount ? null : undefined;
    const texts = this.#spellings.get(state.tape) ?? spellFrames(state.tape.frames, this.#code);
    this.#spellings.set(state.tape, texts);
    const found = texts.indexOf("\n", state.position);
    const line = texts.slice(state.position, found < 0 ? undefined : found).join("");
    state.position = found < 0 ? texts.length : found + 1;
    return line.trim() === "~" ? null : line;
  }

  attach(medium: Medium): void {
    this.#splice(new Uint8Array(0), medium);
  }

  append(medium: Medium): void {
    this.#splice(this.state.tape.frames.subarray(this.state.position), medium);
  }

  #splice(unread: Uint8Array, medium: Medium): void {
    const added = decodePaper(medium, this.#code);
    if (unread.length + added.frames.length > LIMITS.paperFrames)
      throw tooLarge(medium.name, LIMITS.paperFrames, "frames");
    const frames = new Uint8Array(unread.length + added.frames.length);
    frames.set(unread);
    frames.set(added.frames, unread.length);
    Object.assign(this.state, { mount: mountOf(medium, added.format), tape: Object.freeze({ frames }), position: 0 });
  }

  detach(): void {
    Object.assign(this.state, new PaperTapeReader(this.#code).state);
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  contents(format: string = this.state.mount?.format ?? "text"): Uint8Array {
    return encodePaper(this.state.tape.frames, format, this.#code, this.state.mount?.name);
  }

  view(from: number, count: number): MediumView {
    return viewFrames(this.state.tape.frames, this.#code, this.state.position, from, count);
  }
}

/** With nothing attached it works and keeps nothing. The first frame punched replaces what an attached file held. */
export class PaperTapePunch implements Unit {
  readonly state: { mount: Mount | null; readonly frames: number[] } = { mount: null, frames: [] };
  readonly #code: PaperCode;

  constructor(code: PaperCode) {
    this.#code = code;
  }

  /** False once an attached tape has reached the limit of size. */
  get ready(): boolean {
    return !this.state.mount?.changed || this.state.frames.length < LIMITS.paperFrames;
  }

  /** False, and nothing is punched, if the punch is not ready. */
  punch(frame: number): boolean {
    const { mount, frames } = this.state;
    if (!this.ready) return false;
    if (mount === null) return true;
    if (!mount.changed) frames.length = 0;
    this.state.mount = written(mount);
    frames.push(frame & 0xff);
    return true;
  }

  attach(medium: Medium): void {
    refuseReadOnly(medium, "punch");
    const { format, frames } = decodePaper(medium, this.#code);
    this.detach();
    this.state.mount = mountOf(medium, format);
    for (const frame of frames) this.state.frames.push(frame);
  }

  detach(): void {
    this.state.mount = null;
    this.state.frames.length = 0;
  }

  mounted(): Mount | null {
    return this.state.mount;
  }

  contents(format: string = this.state.mount?.format ?? "text"): Uint8Array {
    return encodePaper(this.state.frames, format, this.#code, this.state.mount?.name);
  }

  view(from: number, count: number): MediumView {
    return viewFrames(this.state.frames, this.#code, Infinity, from, count);
  }
}
