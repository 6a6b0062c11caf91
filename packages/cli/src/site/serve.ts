import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { InputError } from "@bigiron/plugin";
import { checkNewFolder } from "../new-folder.js";
import type { PluginOptions } from "../options.js";
import { readSite, type Site } from "./files.js";
import { siteServer } from "./server.js";

interface ServeOptions extends PluginOptions {
  readonly port?: number;
  readonly export?: string;
}

const ADDRESS = "127.0.0.1";
const USUAL_PORT = 7030;

function exportSite(site: Site, folder: string): void {
  try {
    for (const [path, contents] of site) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), contents);
    }
  } catch (error) {
    throw new InputError(`${folder}: the site cannot be written there: ${(error as Error).message}`);
  }
  console.log(`Wrote the machine room to ${folder}`);
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, ADDRESS), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `--port ${port}: ${code === "EADDRINUSE" ? "it is in use" : message}; --port 0 takes any free one`,
    );
  }
}

export async function serve({ port, export: folder, plugin = [] }: ServeOptions): Promise<void> {
  if (folder !== undefined && port !== undefined)
    throw new InputError("--export serves nothing, so --port cannot go with it");
  if (folder !== undefined) checkNewFolder(folder);
  const site = await readSite(plugin);
  if (folder !== undefined) return exportSite(site, folder);
  // An outside machine may be private, so only pages on this computer may load it.
  const server = siteServer(site, plugin.length === 0);
  await listen(server, port);
  console.log(`The machine room is at http://${ADDRESS}:${(server.address() as AddressInfo).port}/`);
}
