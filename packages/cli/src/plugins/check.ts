import { Worker } from "node:worker_threads";
import { InputError } from "@bigiron/plugin";
import { printable, printJson } from "../terminal.js";
import { packageRoot } from "../version.js";
import type { Order, Report } from "./check-worker.js";

interface Options {
  readonly timeout: number;
  readonly seed?: number;
  readonly json?: boolean;
}

interface Result {
  readonly name: string;
  readonly failure: string | null;
}

/** Runs the remaining checks on a thread, which can be ended even if the machine hangs. True if they all ended. */
function runChecks(order: Order, seconds: number, record: (result: Result) => void): Promise<boolean> {
  const worker = new Worker(new URL("dist/packages/cli/src/plugins/check-worker.js", packageRoot()), {
    workerData: order,
  });
  let name: string | null = null;
  let checking = false;
  let timer: NodeJS.Timeout | undefined;
  return new Promise<boolean>((resolve, reject): void => {
    const abandon = (failure: string): void => {
      if (name === null)
        reject(new InputError(`${order.plugin}: loading the plugin failed: ${failure.split("\n")[0]}`));
      else record({ name, failure });
      checking = false;
      worker.removeAllListeners("message");
      resolve(false);
    };
    const wait = (): void => {
      clearTimeout(timer);
      const advice = "Something loops for ever. Each step of run(budget) must do a bounded amount of work.";
      timer = setTimeout(
        () => abandon(`it did not end in ${seconds} seconds\n${advice}`),
        Math.min(seconds * 1000, 2 ** 30),
      );
    };
    wait();
    worker.on("message", (report: Report): void => {
      wait();
      checking = "began" in report;
      if ("refusal" in report) reject(new InputError(report.refusal));
      else if ("began" in report) name = report.began;
      else record({ name: name ?? "", failure: report.failure });
    });
    worker.on("error", (error: Error): void => abandon(`it brought the thread down: ${error.message}`));
    worker.on("exit", (): void => (checking ? abandon("it ended the thread") : resolve(true)));
  }).finally((): void => {
    clearTimeout(timer);
    void worker.terminate();
  });
}

export async function check(plugin: string, { timeout, seed, json }: Options): Promise<void> {
  const results: Result[] = [];
  const record = (result: Result): void => {
    results.push(result);
    const explanation = result.failure?.replace(/^/gm, "        ");
    if (!json)
      console.log(printable(explanation ? `FAILED  ${result.name}\n${explanation}` : `ok      ${result.name}`));
  };
  for (let ended = false; !ended; ) ended = await runChecks({ plugin, seed, skip: results.length }, timeout, record);
  const failed = results.filter(({ failure }): boolean => failure !== null).length;
  if (json) printJson(results);
  else console.log(`${results.length - failed} passed, ${failed} failed`);
  if (failed) process.exitCode = 1;
}
