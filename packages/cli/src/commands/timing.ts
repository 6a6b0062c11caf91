import type { Command } from "commander";
import { decimal } from "../options.js";
import { withSetupOptions } from "../setup.js";
import type { TimingOptions } from "../timing/report.js";

export function addTiming(program: Command): void {
  const command = program
    .command("timing")
    .summary("show where a program's time goes, or chart the pipeline")
    .description(
      "Run a program under a machine's detailed timing model, and report each unit's use and the stalls by cause and " +
        "by source line. With --chart, draw the pipeline instead. What the program prints is not shown.",
    )
    .argument("<machine>", "an id from `bigiron machines`")
    .argument("[program]", "as for `bigiron run`");
  withSetupOptions(command)
    .option("--limit <n>", "stop after n (decimal) instructions", decimal)
    .option("--lines <n>", "how many of the costliest lines to show", decimal, 12)
    .option("--csv <file>", "write every line's time, by cause")
    .option("--chart <n>", "chart n instructions (at most 200), and stop there", decimal)
    .option("--after <n>", "begin the chart after n instructions", decimal)
    .option("--at <place>", "begin the chart when the program (then) comes to a symbol or address")
    .option("--svg <file>", "write the chart as SVG")
    .option("--json", "print only one JSON object: the report, or the chart's events")
    .addHelpText(
      "after",
      `
The model's parameters are settings: \`bigiron machines <machine>\` lists them.

Examples:
  bigiron timing ibm7030 --example primes
  bigiron timing ibm7030 mine.strap --set timing=simulator --set levels=2
  bigiron timing ibm7030 mine.strap --chart 12 --after 1000 --at LOOP --svg loop.svg`,
    )
    .action(async (id: string, file: string | undefined, options: TimingOptions): Promise<void> => {
      await (await import("../timing/report.js")).timing(id, file, options);
    });
}
