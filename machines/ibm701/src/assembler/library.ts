import type { SourceText } from "@bigiron/plugin";
import { texts } from "../texts.generated.js";

const FOLDER = "ibm701/library/";

/** The built-in files, by the names that INCLUDE takes. */
export const library: Readonly<Record<string, SourceText>> = Object.fromEntries(
  Object.entries(texts).flatMap(([path, text]) => {
    const name = /^library\/(.*)\.asm$/.exec(path)?.[1];
    return name ? [[name, { name: `${FOLDER}${name}.asm`, text }]] : [];
  }),
);

export function isLibraryFile(file: string): boolean {
  return file.startsWith(FOLDER);
}
