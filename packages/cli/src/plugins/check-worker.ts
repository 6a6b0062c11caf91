import { parentPort, workerData } from "node:worker_threads";
import { conformanceChecks } from "@bigiron/conformance";
import { createHost } from "@bigiron/host/node";

export interface Order {
  readonly plugin: string;
  readonly seed: number | undefined;
  /** How many checks are done already. */
  readonly skip: number;
}

/** A check begins or ends, or the plugin cannot be loaded. */
export type Report = { readonly began: string } | { readonly failure: string | null } | { readonly refusal: string };

const report = (message: Report): void => parentPort?.postMessage(message);
const { plugin, seed, skip }: Order = workerData;
const host = createHost();
try {
  const id = host.ids.includes(plugin) ? plugin : (await host.use(plugin)).id;
  for (const { name, run } of conformanceChecks(await host.plugin(id), { seed }).slice(skip)) {
    report({ began: name });
    report({
      failure: await run().then(
        (): null => null,
        (error: Error): string => error.message,
      ),
    });
  }
} catch (error) {
  report({ refusal: (error as Error).message });
}
