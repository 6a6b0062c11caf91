import { readFileSync, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** The URL of the module that a file, a package's folder or a package name means, seen from the working folder. */
export async function resolveModule(specifier: string): Promise<string> {
  const found = statSync(specifier, { throwIfNoEntry: false });
  if (found?.isFile()) return pathToFileURL(specifier).href;
  if (!found && (isAbsolute(specifier) || specifier.startsWith("."))) throw new Error("there is no such file");
  const { resolve: resolvePackage } = await import("import-meta-resolve");
  if (!found) return resolvePackage(specifier, pathToFileURL(resolve("package.json")).href);
  const description = join(specifier, "package.json");
  const described = statSync(description, { throwIfNoEntry: false });
  const { name, exports, main = "index.js" } = JSON.parse(described ? readFileSync(description, "utf8") : "{}");
  if (name && exports) return resolvePackage(name, pathToFileURL(description).href);
  return pathToFileURL(join(specifier, main)).href;
}
