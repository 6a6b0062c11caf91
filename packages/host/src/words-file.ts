import { nameCharacter, plainText } from "@bigiron/io/internal";
import type { Assembly, Diagnostic, Manifest, ProgramWord, SourceText } from "@bigiron/plugin";
import { formatNumber } from "@bigiron/word";
import { parseNumber } from "@bigiron/word/internal";
import { addressBits } from "./places.js";

const MOST_ERRORS = 100;
const MOST_LINES = 1_000_000;

/** A line of an image or a script as it was meant: plain, and without a sequence number that stands clear in columns 73-80. */
export function plainLine(line: string): string {
  return plainText(line).replace(/^(.{64}) {8}(?=[A-Z\d ]{0,7}\d *$).*/i, "$1");
}

/** Reads a memory image: on each line an address, a word and, on a machine with tags, perhaps `/` and a tag. */
export function readWords({ name, text }: SourceText, manifest: Manifest, memoryWords: number): Assembly {
  const { wordBits, radix, memory } = manifest;
  const perWord = wordBits / addressBits(manifest);
  const words = new Map<number, ProgramWord>();
  const diagnostics: Diagnostic[] = [];

  function readLine(line: string, fail: (column: number, message: string) => void): void {
    const [, indent, first, rest] = /^(\s*)(\S+)(.*)$/s.exec(line) ?? [];
    if (first === undefined) return;
    const [digits, tagDigits = "0", ...extra] = rest.replace(/\s/g, "").split("/");
    const [address, value, tag] = [first, digits, tagDigits].map((part: string) => parseNumber(part, radix));
    const word = Number(address) / perWord;
    const [at, valueAt] = [indent.length + 1, line.length - rest.trimStart().length + 1];
    const foreign = /[^\s -~]/u.exec(line);
    if (foreign) fail(foreign.index + 1, `${nameCharacter(foreign[0])} cannot stand in a number`);
    else if (address === null) fail(at, `"${first.slice(0, 40)}" is not an address in radix ${radix}`);
    else if (word >= memoryWords) fail(at, `address ${first} is outside the ${memoryWords} words of memory`);
    else if (!Number.isInteger(word)) fail(at, `address ${first} is not the start of a full word`);
    else if (digits === "") fail(valueAt, "the address has no word after it");
    else if (value === null) fail(valueAt, `"${digits.slice(0, 40)}" is not an unsigned number in radix ${radix}`);
    else if (value >> BigInt(wordBits)) fail(valueAt, `${digits} does not fit ${wordBits} bits`);
    else if (tag === null || tag >> BigInt(memory.tagBits ?? 0) || extra.length) fail(valueAt, "no word has this tag");
    else words.set(word, tag ? { word, value, tag: Number(tag) } : { word, value });
  }

  const lines = text.replace(/\n$/, "").split("\n", MOST_LINES + 1);
  if (lines.length > MOST_LINES) {
    const message = `an image is limited to ${MOST_LINES} lines`;
    return { program: null, diagnostics: [{ severity: "error", file: name, line: lines.length, column: 1, message }] };
  }
  for (const [index, line] of lines.entries()) {
    if (diagnostics.length >= MOST_ERRORS) break;
    readLine(plainLine(line).split(";", 1)[0], (column: number, message: string): void => {
      diagnostics.push({ severity: "error", file: name, line: index + 1, column, message });
    });
  }
  const sorted = [...words.values()].sort((a: ProgramWord, b: ProgramWord): number => a.word - b.word);
  const program = { words: sorted, start: null, symbols: {}, sourceMap: [], listing: "" };
  return { program: diagnostics.length ? null : program, diagnostics };
}

export function writeWords(words: readonly ProgramWord[], manifest: Manifest): string {
  const radix = (manifest.wordRadix ?? manifest.radix) === 16 ? 16 : 8;
  const number = (value: bigint | number, bits: number): string =>
    `${radix === 16 ? "0x" : "0o"}${formatNumber(value, radix, bits)}`;
  const perWord = manifest.wordBits / addressBits(manifest);
  const line = ({ word, value, tag }: ProgramWord): string =>
    `${number(word * perWord, 12)} ${number(value, manifest.wordBits)}${tag ? ` / ${number(tag, 1)}` : ""}\n`;
  return words.map(line).join("");
}
