// A visitor's program, and the forms in which it is kept: JSON in the browser and in snapshots, and packed in a link.
import { type Configuration, type Example, InputError, type Medium } from "@bigiron/plugin";
import { deflateSync, inflateSync } from "fflate";

export interface Work {
  readonly machine: string;
  /** A file name, whose ending chooses the language. */
  readonly name: string;
  readonly source: string;
  readonly configuration: Configuration;
  /** By unit, as they were when mounted. */
  readonly media: Readonly<Record<string, Medium>>;
  /** Line numbers. */
  readonly breakpoints: readonly number[];
}

const FORMAT = "bigiron-work";
const VERSION = 1;
const LINK_VERSION = "1";
const MOST_MEDIUM_BYTES = 2 ** 18;
const MOST_LINK_CHARACTERS = 2 ** 20;
const MOST_UNPACKED_BYTES = 2 ** 22;

export function workOf(machine: string, example: Omit<Example, "title" | "description">): Work {
  const { name, source, configuration = {}, media = {} } = example;
  const mounted = Object.entries(media).map(([unit, text]) => [unit, textMedium(unit, text)]);
  return { machine, name, source, configuration, media: Object.fromEntries(mounted), breakpoints: [] };
}

export function textMedium(name: string, text: string): Medium {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** A larger deck or tape stays mounted, but is left out of what is stored or shared. */
export function isKept({ bytes }: Medium): boolean {
  return bytes.length <= MOST_MEDIUM_BYTES;
}

function toBase64(bytes: Uint8Array): string {
  const text = btoa(Array.from(bytes, (byte: number): string => String.fromCharCode(byte)).join(""));
  return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
}

export function writeWork({ machine, name, source, configuration, media, breakpoints }: Work): string {
  const kept = Object.entries(media)
    .filter(([, medium]): boolean => isKept(medium))
    .map(([unit, { name, bytes, readOnly = false }]) => ({ unit, name, readOnly, bytes: toBase64(bytes) }));
  const fields = { machine, name, source, configuration, media: kept, breakpoints };
  return JSON.stringify({ format: FORMAT, version: VERSION, ...fields });
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function text(value: unknown, field: string): string {
  if (typeof value !== "string") throw new Error(`${field} is not text`);
  return value;
}

function list(value: unknown, field: string): unknown[] {
  if (!Array.isArray(value)) throw new Error(`${field} is not a list`);
  return value;
}

function readMedium(stored: unknown): [string, Medium] {
  const { unit, name, bytes, readOnly } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  const medium = { name: text(name, "a medium's name"), bytes: fromBase64(text(bytes, "a medium")) };
  return [text(unit, "a medium's unit"), readOnly ? { ...medium, readOnly: true } : medium];
}

function damaged(subject: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`${subject} is damaged or cut short: ${(error as Error).message}`);
}

/** `subject` begins any complaint. */
export function readWork(subject: string, json: string): Work {
  try {
    const stored: unknown = JSON.parse(json);
    if (!isRecord(stored) || stored.format !== FORMAT) throw new Error("it holds no program");
    if (stored.version !== VERSION)
      throw new InputError(`${subject} is of version ${stored.version}, and this page reads version ${VERSION}`);
    if (!isRecord(stored.configuration)) throw new Error("its configuration is missing");
    return {
      machine: text(stored.machine, "its machine"),
      name: text(stored.name, "its name"),
      source: text(stored.source, "its source"),
      configuration: stored.configuration as Configuration,
      media: Object.fromEntries(list(stored.media, "its media").map(readMedium)),
      breakpoints: list(stored.breakpoints, "its breakpoints").filter(Number.isSafeInteger) as number[],
    };
  } catch (error) {
    throw damaged(subject, error);
  }
}

/** The part of a link after `#/link/`. */
export function writeLink(work: Work): string {
  const json = new TextEncoder().encode(writeWork(work));
  const packed = toBase64(deflateSync(json, { level: 9 }));
  if (json.length > MOST_UNPACKED_BYTES || packed.length > MOST_LINK_CHARACTERS)
    throw new InputError("This program is too large for a link. Download it instead.");
  return `${LINK_VERSION}/${packed}`;
}

export function readLink(link: string): Work {
  const [version, packed = ""] = link.split("/");
  if (version !== LINK_VERSION)
    throw new InputError(`The link is of version ${version.slice(0, 9)}, and this page reads version ${LINK_VERSION}`);
  try {
    if (packed.length > MOST_LINK_CHARACTERS) throw new Error("it is too long");
    const json = inflateSync(fromBase64(packed), { out: new Uint8Array(MOST_UNPACKED_BYTES + 1) });
    if (json.length > MOST_UNPACKED_BYTES) throw new Error("it unpacks to more than 4 MiB");
    return readWork("The link", new TextDecoder().decode(json));
  } catch (error) {
    throw damaged("The link", error);
  }
}
