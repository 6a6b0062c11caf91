import type { Command } from "commander";
import { decimal } from "../options.js";

export function addNew(program: Command): void {
  program
    .command("new")
    .summary("write a working plugin package for a machine of your own")
    .description("Write a package with a small working machine, its assembler and its tests, for you to change.")
    .argument("<name>", "the new folder; its last part is the machine's id")
    .addHelpText("after", "\nExample:\n  bigiron new ../edsac")
    .action(async (name: string): Promise<void> => (await import("../plugins/scaffold.js")).scaffold(name));
}

export function addCheck(program: Command): void {
  program
    .command("check")
    .summary("run the conformance kit on a machine")
    .description("Run the conformance kit on a machine, and explain each failure. The status is 1 if any check fails.")
    .argument("<plugin>", "a file, a package's folder or name, or the id of a built-in machine")
    .option("--timeout <seconds>", "fail a check that takes longer than this", decimal, 120)
    .option("--seed <n>", "vary the random memories and the moments of the snapshots", decimal)
    .option("--json", "print the results as JSON")
    .addHelpText("after", "\nExample:\n  bigiron check ../edsac")
    .action(
      async (plugin: string, options): Promise<void> => (await import("../plugins/check.js")).check(plugin, options),
    );
}
