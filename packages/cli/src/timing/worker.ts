// The entry point of a sweep's worker threads.
import type { SweepRow } from "@bigiron/timing";
import { workerData } from "piscina";
import { openHost, type PluginOptions } from "../options.js";
import { type Case, runCase } from "./case.js";

const host = openHost(workerData as PluginOptions);

export default async function work(task: Case): Promise<SweepRow> {
  return runCase(await host, task);
}
