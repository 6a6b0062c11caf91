import { readFile, sourceText } from "@bigiron/host/internal";
import { fileStore } from "@bigiron/host/node";
import { nameCharacter, plainText } from "@bigiron/io/internal";
import { type Configuration, InputError, type Json } from "@bigiron/plugin";

const CONFIGURATION_VERSION = 1;
const LONGEST = 2 ** 16;

/** Where a text stops being the start of some JSON. The parser's own message does not always say. */
function firstFault(text: string): number {
  const couldContinue = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as Error;
      return message.startsWith("Unexpected end") || new RegExp(`position ${length}\\b`).test(message);
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldContinue(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

export function readConfiguration(file: string): Configuration {
  const typed = sourceText({ name: file, text: readFile(fileStore, file) }).text;
  // Between plain quotes, every character is meant.
  const text =
    typed.length > LONGEST
      ? typed
      : typed.replace(/"(?:[^"\\\n]|\\.)*"?|[^"]+/g, (part) => (part[0] === '"' ? part : plainText(part)));
  if (text.length > LONGEST) throw new InputError(`${file}: a configuration is limited to ${LONGEST} characters`);
  let parsed: Json;
  try {
    parsed = JSON.parse(text);
  } catch {
    const at = firstFault(text);
    const message = `this is not JSON: ${at < text.length ? `${nameCharacter(String.fromCodePoint(text.codePointAt(at) ?? 0))} cannot stand here` : "it ends too soon"}`;
    const before = text.slice(0, at);
    throw new InputError([
      { severity: "error", file, line: before.split("\n").length, column: at - before.lastIndexOf("\n"), message },
    ]);
  }
  if (typeof parsed !== "object" || parsed === null || Array.isArray(parsed)) {
    throw new InputError(`${file}: a configuration is a JSON object of settings`);
  }
  const { version = CONFIGURATION_VERSION, ...settings } = parsed as Configuration;
  if (typeof version !== "number") throw new InputError(`${file}: its version must be a number`);
  if (version !== CONFIGURATION_VERSION) {
    throw new InputError(`${file}: it is of version ${version}, and this bigiron reads ${CONFIGURATION_VERSION}`);
  }
  return settings;
}
