import type { Command } from "commander";
import { withPluginOption } from "../options.js";
import type { StudyOptions } from "../timing/study.js";

export function addStudy(program: Command): void {
  const command = program
    .command("study")
    .summary("rerun a historical timing study")
    .description("Rerun a timing study that comes with a machine, and say which of its findings appear.")
    .argument("<machine>", "an id from `bigiron machines`")
    .argument("[study]", "which, if the machine has several (default: its first)");
  withPluginOption(command)
    .option(
      "--output <folder>",
      "also write a page in Markdown, its figures in SVG, their points in CSV and the programs",
    )
    .option("--json", "print only one JSON object: the findings and the figures' points")
    .addHelpText("after", "\nExample:\n  bigiron study ibm7030 --output study")
    .action(async (id: string, name: string | undefined, options: StudyOptions): Promise<void> => {
      await (await import("../timing/study.js")).study(id, name, options);
    });
}
