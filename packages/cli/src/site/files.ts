import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { createHost } from "@bigiron/host/node";
import { resolveModule } from "@bigiron/host/node/modules";
import { InputError } from "@bigiron/plugin";
import { CATALOGUE, type Exhibit, exhibitOf } from "@bigiron/web";
import { packageRoot } from "../version.js";
import { PluginModules } from "./plugin-modules.js";

/** Every file of the site, by its path from the root. Nothing else is ever served. */
export type Site = ReadonlyMap<string, Uint8Array | string>;

function builtFiles(): Map<string, Uint8Array | string> {
  const folder = fileURLToPath(new URL("dist/web", packageRoot()));
  if (!existsSync(join(folder, CATALOGUE))) throw new InputError(`${folder} is missing; \`npm run build\` makes it`);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => /\.\w+$/.test(path));
  return new Map(paths.map((path: string) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]));
}

/** The built site, with outside machines added to it. */
export async function readSite(plugins: readonly string[]): Promise<Site> {
  const files = builtFiles();
  const exhibits: Exhibit[] = JSON.parse(String(files.get(CATALOGUE)));
  const [host, modules] = [createHost(), new PluginModules(files)];
  for (const specifier of plugins) {
    const manifest = await host.use(specifier);
    if (exhibits.some(({ id }: Exhibit): boolean => id === manifest.id)) continue;
    exhibits.push({ ...exhibitOf(manifest), module: await modules.add(await resolveModule(specifier)) });
  }
  return files.set(CATALOGUE, JSON.stringify(exhibits));
}
