import type { Command } from "commander";
import { decimal } from "../options.js";
import { withSetupOptions } from "../setup.js";

export function addConsole(program: Command): void {
  const command = program
    .command("console")
    .summary("operate and debug a machine, forwards and backwards, with SIMH's commands")
    .description("Operate and debug a machine at a prompt, or from a script. At the prompt, `help` lists the commands.")
    .argument("<machine>", "an id from `bigiron machines`")
    .argument("[script]", "a file of commands to carry out in place of the prompt")
    .option("--load <program>", "load a program first")
    .option("--limit <n>", "pause any one run after n (decimal) instructions", decimal);
  withSetupOptions(command)
    .addHelpText(
      "after",
      `
Exit status: 0; 1 if an assert or expect failed; 2 for bad input.

Examples:
  bigiron console ibm7030 --example primes
  bigiron console ibm709 regression.do`,
    )
    .action(
      async (id, script, options): Promise<void> => (await import("../console.js")).runConsole(id, script, options),
    );
}
