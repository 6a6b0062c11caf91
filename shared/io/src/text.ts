import { InputError } from "@bigiron/plugin";

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows as a zero byte beside nearly every character.
  const pairs = Math.min(bytes.length >> 1, 200);
  const zeros = [0, 0];
  for (let index = 0; index < 2 * pairs; index++) if (bytes[index] === 0) zeros[index & 1]++;
  if (zeros[0] === 0 && zeros[1] > pairs * 0.75) return "utf-16le";
  if (zeros[1] === 0 && zeros[0] > pairs * 0.75) return "utf-16be";
  return "utf-8";
}

/** Drops byte-order marks, those of joined files too, and a DOS end-of-file mark, and ends every line with "\n" alone. */
export function normalizeText(text: string): string {
  const unmarked = text.replace(/^\uFEFF+/gm, "").replace(/\r\r\n|\r\n?/g, "\n");
  return unmarked.endsWith("\x1a") ? unmarked.slice(0, -1) : unmarked;
}

/** A text file as people save them: UTF-8 or UTF-16, with or without a mark, with any line ending. */
export function decodeText(name: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = normalizeText(new TextDecoder(encoding).decode(bytes));
  const damaged = text.indexOf("\uFFFD");
  const at = damaged >= 0 ? damaged : text.indexOf("\0");
  if (at < 0) return text;
  let line = 1;
  for (let index = 0; index < at; index++) if (text[index] === "\n") line++;
  const column = at - text.slice(0, at).lastIndexOf("\n");
  const message =
    damaged >= 0
      ? `this is not ${encoding.toUpperCase()} text; if it is in a code page such as Windows-1252, save it as UTF-8`
      : "this is not text: it holds a zero byte";
  throw new InputError([{ severity: "error", file: name, line, column, message }]);
}

/** Undoes what word processors and PDF files do to quotes, dashes and blanks, one character for one. */
export function plainText(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text;
  return text
    .replace(/[\u2018\u2019\u201b\u2032\u00b4]/g, "'")
    .replace(/[\u201c-\u201e\u2033]/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\u2217/g, "*")
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, " ");
}

/** One character for a message; outside ASCII, with its number, since it may look like another or like nothing. */
export function nameCharacter(character: string): string {
  if (/^[ -~]$/.test(character)) return `"${character}"`;
  if (character === "\t") return '"<tab>"';
  const point = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  return /[\p{C}\p{Z}]/u.test(character) ? `"<${point}>"` : `"${character}" (${point})`;
}
