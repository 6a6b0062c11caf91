import type { Command } from "commander";
import { collect, decimal } from "../options.js";
import { withSetupOptions } from "../setup.js";
import type { SweepOptions } from "../timing/sweep.js";

export function addSweep(program: Command): void {
  const command = program
    .command("sweep")
    .summary("run a program under many settings, in parallel")
    .description(
      "Run a program once for every combination of some settings, on worker threads, and compare the emulated times. " +
        "Each run has its own copy of any attached file, and none is written.",
    )
    .argument("<machine>", "an id from `bigiron machines`")
    .argument("[program]", "as for `bigiron run`")
    .requiredOption("--vary <setting=values>", "a list such as a,b,c or 0..8 or 0.2..2:0.2 (repeatable)", collect);
  withSetupOptions(command)
    .option("--limit <n>", "stop each run after n (decimal) instructions", decimal)
    .option("--threads <n>", "how many workers; 0 runs without any (default: one for each processor)", decimal)
    .option("--csv <file>", "write the results, with any detailed timing")
    .option("--svg <file>", "plot time against the first setting, with a line for each value of the others")
    .option("--json", "print only one JSON object")
    .addHelpText(
      "after",
      `
A machine's detailed timing is turned on if the settings need it.
Exit status: 0 every run halted or reached the limit; 1 one did not; 2 bad input; 130 Ctrl-C, which keeps the finished runs.

Examples:
  bigiron sweep ibm7030 --example primes --vary levels=0..8
  bigiron sweep ibm7030 mine.strap --vary dataBoxes=1,2,4,8 --vary timing=simulator,built --svg boxes.svg`,
    )
    .action(async (id: string, file: string | undefined, options: SweepOptions): Promise<void> => {
      await (await import("../timing/sweep.js")).sweep(id, file, options);
    });
}
