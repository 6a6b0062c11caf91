import type { SourceText, Texts } from "@bigiron/plugin";
import type { Fragment } from "./fragment.js";

/** A line up to its first semicolon that is outside double quotes. */
export function withoutComment(content: Fragment): Fragment {
  return content.slice(0, /^(?:[^";]|"[^"]*"?)*/.exec(content.text)?.[0].length);
}

/** For `readSource`, in a language that writes `INCLUDE name ; comment`. */
export function includeName(content: Fragment): Fragment | undefined {
  const [operation, name] = withoutComment(content).firstWord();
  return operation.upper().text === "INCLUDE" ? name : undefined;
}

/** For `readSource`: these files of "library/", each under its name without the extension. */
export function libraryFrom(texts: Texts, ...files: string[]): Record<string, SourceText> {
  const entry = (file: string): [string, SourceText] => [
    file.replace(/\.\w+$/, ""),
    { name: `library/${file}`, text: texts[`library/${file}`] },
  ];
  return Object.fromEntries(files.map(entry));
}
