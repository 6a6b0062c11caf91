import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { InputError } from "@bigiron/plugin";
import type { pino } from "pino";
import { createHost as createPortableHost, type Host, type HostOptions } from "../host.js";
import type { Logger } from "../surroundings.js";
import { fileStore } from "./files.js";
import { resolveModule } from "./modules.js";

export * from "../index.js";
export { type FoundFile, findSoftware } from "./software.js";
export { fileStore };

// Pino takes longer to load than a short run takes, so it is loaded only when a log is wanted.
function standardErrorLogger(level: string | undefined): Logger | undefined {
  if (!level || level === "silent") return undefined;
  if (level !== "info" && level !== "debug")
    throw new InputError(`BIGIRON_LOG is "${level}", not silent, info or debug`);
  const create: typeof pino = createRequire(import.meta.url)("pino");
  return create({ level, base: null }, process.stderr);
}

/** A host that reads real files, finds plugins from the working folder, and logs if BIGIRON_LOG names a level. */
export function createHost(options: HostOptions = {}): Host {
  return createPortableHost({
    logger: options.logger ?? standardErrorLogger(process.env.BIGIRON_LOG),
    store: options.store ?? fileStore,
    clock: options.clock ?? { now: (): number => Number(process.hrtime.bigint()) / 1e6, pause: () => setImmediate() },
    importModule: options.importModule ?? (async (specifier: string) => import(await resolveModule(specifier))),
  });
}
