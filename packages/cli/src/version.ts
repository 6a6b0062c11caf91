import { existsSync, readFileSync } from "node:fs";

/** The folder of the installed package: the nearest one above this file that holds the command. */
export function packageRoot(): URL {
  let folder = new URL(".", import.meta.url);
  while (!existsSync(new URL("bin/bigiron.js", folder)) && new URL("..", folder).href !== folder.href) {
    folder = new URL("..", folder);
  }
  return folder;
}

export function version(): string {
  return JSON.parse(readFileSync(new URL("package.json", packageRoot()), "utf8")).version;
}
