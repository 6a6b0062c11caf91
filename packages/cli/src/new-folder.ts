import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@bigiron/plugin";

function faultOf(folder: string): string | undefined {
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    const isFolder = statSync(nearest).isDirectory();
    if (nearest === folder && (!isFolder || readdirSync(folder).length > 0))
      return "it exists already, and is not an empty folder";
    if (!isFolder) return `it cannot be made: ${nearest} is not a folder`;
    accessSync(nearest, constants.W_OK);
    return undefined;
  } catch (error) {
    return `it cannot be written (${(error as NodeJS.ErrnoException).code})`;
  }
}

/** Refuses, without making anything, a folder that is neither empty nor possible to make. */
export function checkNewFolder(folder: string): void {
  const fault = faultOf(folder);
  if (fault) throw new InputError(`${folder}: ${fault}`);
}
