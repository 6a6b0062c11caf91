import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./command.js";

/** The fenced blocks of a page, in order. `file` is set on a block that the reader is to save. */
export function codeBlocks(page) {
  const blocks = readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms);
  return [...blocks].map(([, language, file, text]) => ({ language, file, text }));
}
