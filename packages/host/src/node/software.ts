import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError, type SoftwareFile } from "@bigiron/plugin";
import { readFile } from "../translation.js";
import { fileStore } from "./files.js";

/** A file that a procedure needs, and whether a folder has it. */
export interface FoundFile extends SoftwareFile {
  /** "different": a file of that name is there, with another checksum. */
  readonly status: "found" | "different" | "missing";
  readonly path: string | null;
}

const MOST_FILES = 100_000;
const LARGEST_UNNAMED = 2 ** 23;

function filesBelow(folder: string, files: string[] = []): string[] {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".")) continue;
    if (entry.isDirectory()) filesBelow(path, files);
    else if (statSync(path, { throwIfNoEntry: false })?.isFile()) files.push(path);
    if (files.length > MOST_FILES) throw new Error(`it holds more than ${MOST_FILES} files`);
  }
  return files;
}

/** Looks through a folder and its subfolders for historical files: by name in either case, then by checksum. */
export async function findSoftware(folder: string, wanted: readonly SoftwareFile[]): Promise<FoundFile[]> {
  const { createHash } = await import("node:crypto");
  let paths: string[];
  try {
    paths = filesBelow(folder);
  } catch (error) {
    throw new InputError(`${folder}: the software folder cannot be read: ${(error as Error).message}`);
  }
  const sums = new Map<string, string>();
  const sumOf = (path: string): string => {
    const sum = sums.get(path) ?? createHash("sha256").update(readFile(fileStore, path)).digest("hex");
    sums.set(path, sum);
    return sum;
  };
  return wanted.map((file: SoftwareFile): FoundFile => {
    const named = paths.filter((path: string): boolean => basename(path).toLowerCase() === file.name.toLowerCase());
    const exact =
      named.find((path: string): boolean => sumOf(path) === file.sha256) ??
      paths.find((path: string): boolean => statSync(path).size <= LARGEST_UNNAMED && sumOf(path) === file.sha256);
    return {
      ...file,
      status: exact ? "found" : named.length ? "different" : "missing",
      path: exact ?? named[0] ?? null,
    };
  });
}
