import { InputError } from "@bigiron/plugin";
import { Command, CommanderError } from "commander";
import { COMMANDS } from "./commands/index.js";
import { BAD_INPUT, printable } from "./terminal.js";
import { version } from "./version.js";

const program = new Command("bigiron")
  .description("Emulators of the great computers of 1952-62.")
  .version(version())
  .showHelpAfterError("(--help shows the usage)")
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  bigiron machines                        what there is
  bigiron machines ibm7030                one machine's registers, units, settings and examples
  bigiron run ibm7030 --example primes    run an example
  bigiron run ibm7030 mine.strap          assemble and run your own program`,
  );
for (const add of COMMANDS) add(program);

// A reader such as `head` may leave before the end; the run still finishes its files.
process.stdout.on("error", (error: NodeJS.ErrnoException): void => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown): void => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError) {
    console.error(printable(error.diagnostics.length ? error.message : `bigiron: ${error.message}`));
    process.exitCode = BAD_INPUT;
  } else {
    throw error;
  }
});
