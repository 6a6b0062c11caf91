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

/** Drops a byte-order mark and a DOS end-of-file mark, and ends every line with "\n" alone. */
export function normalizeText(text: string): string {
  const unmarked = text.replace(/^\uFEFF/, "").replace(/\r\r\n|\r\n?/g, "\n");
  return unmarked.endsWith("\x1a") ? unmarked.slice(0, -1) : unmarked;
}

/** A text file as people save them: UTF-8 or UTF-16, with or without a mark, with any line ending. */
export function decodeText(name: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = normalizeText(new TextDecoder(encoding).decode(bytes));
  const damaged = text.indexOf("\uFFFD");
  const at = damaged >= 0 ? damaged : text.indexOf("\0");
  if (at < 0) return text;
  const line = text.slice(0, at).split("\n").length;
  const column = at - text.slice(0, at).lastIndexOf("\n");
  const message =
    damaged >= 0
      ? `this is not ${encoding.toUpperCase()} text; if it is in a code page such as Windows-1252, save it as UTF-8`
      : "this is not text: it holds a zero byte";
  throw new InputError([{ severity: "error", file: name, line, column, message }]);
}
