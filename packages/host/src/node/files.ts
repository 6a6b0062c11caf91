import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "@bigiron/plugin";
import type { MediaStore } from "../surroundings.js";

const MOST_BYTES = 2 ** 28;
const OWN_OUTPUT = /^\/dev\/(stdout|stderr|fd\/[12])$/;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its links lead in a circle",
  ENOSPC: "the disk is full",
};

function attempt<T>(name: string, action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${name}: it cannot be ${action}: ${CAUSES[code] ?? message}`);
  }
}

// Read in pieces, so that a pipe or device is held to the limit too.
function readLimited(name: string): Uint8Array | undefined {
  // Reading a pipe or terminal that this process writes would wait for ever.
  if (OWN_OUTPUT.test(name)) return new Uint8Array();
  const found = statSync(name, { throwIfNoEntry: false });
  if (!found) return undefined;
  const pieces: Buffer[] = [];
  const descriptor = openSync(name, "r");
  try {
    for (let total = 0; Math.max(total, found.size) <= MOST_BYTES; ) {
      const piece = Buffer.allocUnsafe(Math.max(found.size - total, 2 ** 16));
      const count = readSync(descriptor, piece);
      if (count === 0) return new Uint8Array(Buffer.concat(pieces));
      pieces.push(piece.subarray(0, count));
      total += count;
    }
    throw new Error(`a file is limited to ${MOST_BYTES / 2 ** 20} MiB`);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a temporary file beside the target, then renames it over the target or, on a trial, drops it. */
function replace(name: string, bytes: Uint8Array | null): void {
  const old = statSync(name, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new Error(CAUSES.EISDIR);
  if (name === "" || name.endsWith("/") || name.endsWith(sep)) throw new Error("that is not the name of a file");
  if (old) accessSync(name, constants.W_OK);
  if (old && !old.isFile()) {
    // A device or pipe is written to, never replaced.
    if (bytes) writeFileSync(name, bytes);
    return;
  }
  const target = old ? realpathSync(name) : name;
  const temporary = join(
    dirname(target),
    `.${basename(target).slice(0, 100)}.${Math.random().toString(36).slice(2)}.tmp`,
  );
  const descriptor = openSync(temporary, "wx");
  try {
    try {
      if (!bytes) return;
      if (old) fchmodSync(descriptor, old.mode);
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** With links followed, even those to the folder of a file that is not there yet. */
function realName(name: string): string {
  const whole = resolve(name);
  try {
    return realpathSync(whole);
  } catch {
    return existsSync(dirname(whole)) ? join(realpathSync(dirname(whole)), basename(whole)) : whole;
  }
}

/** The file system as a store. A write that is cut short leaves the old file whole. */
export const fileStore: Required<MediaStore> = {
  read: (name: string): Uint8Array | undefined => attempt(name, "read", () => readLimited(name)),
  write: (name: string, bytes: Uint8Array): void => attempt(name, "written", () => replace(name, bytes)),
  checkWritable: (name: string): void => attempt(name, "written", () => replace(name, null)),
  resolve(name: string, from?: string): string {
    if (from !== undefined) return isAbsolute(name) ? name : join(dirname(from), name);
    return relative(".", realName(name));
  },
};
