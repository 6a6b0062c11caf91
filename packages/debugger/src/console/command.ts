import { InputError } from "@bigiron/plugin";
import { parseNumber } from "@bigiron/word/internal";
import type { Session } from "./session.js";

/** What follows a command's name. */
export interface Arguments {
  /** The letters of leading switches such as `-m`, in lower case. */
  readonly switches: string;
  /** Split at blanks, with quotes removed. */
  readonly words: readonly string[];
  /** The same, unsplit. */
  readonly text: string;
}

export interface ConsoleCommand {
  readonly name: string;
  /** Other spellings. A name may also be cut short; the first command that it begins is taken. */
  readonly aliases?: readonly string[];
  readonly usage: string;
  readonly help: string;
  readonly switches?: string;
  /** The least and the most words that it takes. */
  readonly words: readonly [number, number];
  /** What each word is completed from; the last serves for the rest. */
  readonly completes?: readonly ("place" | "unit" | "file" | "key" | "command" | readonly string[])[];
  run(session: Session, given: Arguments): void | Promise<void>;
}

export const ANY = Number.POSITIVE_INFINITY;

const LEADING = /^((?:-[a-z]+(?:\s+|$))*)()()(.*)$/is;
const AROUND_FIRST_WORD = /^((?:-[a-z]+(?:\s+|$))*)(?:(\S+\s+)((?:-[a-z]+\s+)+)(?=\S))?(.*)$/is;

export function parseArguments(command: ConsoleCommand, rest: string): Arguments {
  // SIMH's scripts often put attach's switches after the unit. Elsewhere a later -x may be part of a value.
  const [, before = "", first = "", after = "", last = rest] =
    (command.switches && (command.name === "attach" ? AROUND_FIRST_WORD : LEADING).exec(rest)) || [];
  const switches = (before + after).replace(/[-\s]/g, "").toLowerCase();
  const text = (first + last).trim();
  const unknown = [...switches].find((letter: string): boolean => !command.switches?.includes(letter));
  if (unknown) throw new InputError(`${command.name} has no switch -${unknown}; write ${command.usage}`);
  const words = [...text.matchAll(/"([^"]*)"|\S+/g)].map(([whole, quoted]): string => quoted ?? whole);
  if (words.length < command.words[0] || words.length > command.words[1])
    throw new InputError(`write ${command.usage}`);
  return { switches, words, text };
}

/** A count, which as in SIMH is decimal, unless it has a prefix. */
export function count(text: string | undefined, otherwise: number): number {
  if (text === undefined) return otherwise;
  const value = Number(parseNumber(text, 10) ?? Number.NaN);
  if (!Number.isSafeInteger(value)) throw new InputError(`"${text}" is not a whole decimal number`);
  return value;
}

/** The first of `names` that a word spells or begins. */
export function expand(word: string, names: readonly string[]): string | undefined {
  const lower = word.toLowerCase();
  return names.includes(lower) ? lower : names.find((name: string): boolean => lower !== "" && name.startsWith(lower));
}
