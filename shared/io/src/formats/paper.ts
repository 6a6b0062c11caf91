import { InputError, type Medium } from "@bigiron/plugin";
import { LIMITS, tooLarge } from "../limits.js";
import { decodeText, nameCharacter, plainText } from "../text.js";
import { checkFormat, type Formats, formatOf, isNearlyText, isPlainText } from "./recognise.js";

export type PaperFormat = "text" | "binary";

/**
 * How a machine's paper tape spells text. In any code, three octal digits in braces, such as `{177}`, stand for that
 * frame, so every tape can be written as text and read back exactly.
 */
export interface PaperCode {
  /** The frame for each character, "\n" included; in lower case if the code has two cases, as a tape starts so. */
  readonly characters: Readonly<Record<string, number>>;
  /** The upper case, and the frames that shift to it and back. List in both cases what is the same in both. */
  readonly upper?: {
    readonly characters: Readonly<Record<string, number>>;
    readonly shift: number;
    readonly unshift: number;
  };
  /** Characters that only lay out the text and punch nothing. */
  readonly ignored?: string;
  /** Starts a remark that runs to the end of its line and punches nothing. */
  readonly comment?: string;
}

const PAPER_FORMATS: Formats<PaperFormat> = {
  kind: "paper tape",
  names: ["text", "binary"],
  endings: { ".txt": "text", ".ptp": "binary", ".ptr": "binary", ".pt": "binary", ".bin": "binary" },
  usual: "text",
  // Any bytes are a possible tape, so here the name decides where the content cannot.
  recognise: (bytes, byName) =>
    byName ?? (isPlainText(bytes) || (bytes.length > 20 && isNearlyText(bytes)) ? "text" : "binary"),
};

function casesOf(code: PaperCode): Map<string, number>[] {
  return [code.characters, code.upper?.characters ?? {}].map((table) => new Map(Object.entries(table)));
}

/** The case that a frame shifts to, or undefined if it is no shift. */
function shiftOf({ upper }: PaperCode, frame: number): number | undefined {
  return frame === upper?.shift ? 1 : frame === upper?.unshift ? 0 : undefined;
}

/** Only of A to Z: a capital lambda or a dotless i is not a way to type another letter. */
function otherCase(character: string): string {
  return /[a-z]/i.test(character) ? String.fromCharCode(character.charCodeAt(0) ^ 0x20) : character;
}

function framesFromText(name: string, text: string, code: PaperCode): Uint8Array {
  const cases = casesOf(code);
  const frames = new Uint8Array(Math.min(2 * text.length, LIMITS.paperFrames + 2));
  let [length, shift] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const typed = String.fromCodePoint(text.codePointAt(at) ?? 0);
    if (typed === "{" && /^\{[0-3][0-7]{2}\}$/.test(text.slice(at, at + 5))) {
      frames[length] = Number.parseInt(text.slice(at + 1, at + 4), 8);
      shift = shiftOf(code, frames[length++]) ?? shift;
      at += 4;
    } else if (typed === code.comment) {
      const end = text.indexOf("\n", at);
      at = end < 0 ? text.length : end - 1;
    } else if (!code.ignored?.includes(plainText(typed))) {
      const known = (each: string): boolean => cases[0].has(each) || cases[1].has(each);
      const character = known(typed) ? typed : [plainText(typed), otherCase(typed)].find(known);
      if (character === undefined) {
        const lines = text.slice(0, at).split("\n");
        const message = `this machine's paper tape has no code for ${nameCharacter(typed)}`;
        const column = lines[lines.length - 1].length + 1;
        throw new InputError([{ severity: "error", file: name, line: lines.length, column, message }]);
      }
      if (code.upper && !cases[shift].has(character)) {
        shift ^= 1;
        frames[length++] = shift ? code.upper.shift : code.upper.unshift;
      }
      frames[length++] = cases[shift].get(character) ?? 0;
      at += typed.length - 1;
    }
    if (length > LIMITS.paperFrames) throw tooLarge(name, LIMITS.paperFrames, "frames");
  }
  return frames.slice(0, length);
}

/** The text of each frame; a shift that the next character implies has none. */
export function spellFrames(frames: ArrayLike<number>, code: PaperCode): string[] {
  const cases = casesOf(code);
  const characters = cases.map(
    (table) => new Map([...table].reverse().map(([character, frame]) => [frame, character])),
  );
  let shift = 0;
  return Array.from(frames, (frame, at) => {
    const to = shiftOf(code, frame);
    let text = characters[shift].get(frame);
    if (to !== undefined) {
      const next = characters[to].get(frames[at + 1]);
      text = to !== shift && next !== undefined && !cases[shift].has(next) ? "" : undefined;
      shift = to;
    }
    return text ?? `{${frame.toString(8).padStart(3, "0")}}`;
  });
}

/** Reads a paper tape. Throws InputError, naming the line and column, for a character that the code lacks. */
export function decodePaper(medium: Medium, code: PaperCode): { format: PaperFormat; frames: Uint8Array } {
  const { name, bytes } = medium;
  const format = formatOf(PAPER_FORMATS, medium);
  if (format === "text") return { format, frames: framesFromText(name, decodeText(name, bytes), code) };
  if (bytes.length > LIMITS.paperFrames) throw tooLarge(name, LIMITS.paperFrames, "frames");
  return { format, frames: new Uint8Array(bytes) };
}

export function encodePaper(
  frames: ArrayLike<number>,
  format: string,
  code: PaperCode,
  name: string = "tape",
): Uint8Array {
  if (checkFormat(PAPER_FORMATS, name, format) === "binary") return Uint8Array.from(frames);
  return new TextEncoder().encode(spellFrames(frames, code).join(""));
}
