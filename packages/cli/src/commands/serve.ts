import { type Command, InvalidArgumentError } from "commander";
import { decimal, withPluginOption } from "../options.js";

function port(text: string): number {
  const value = decimal(text);
  if (value > 65535) throw new InvalidArgumentError("A port is 0 to 65535.");
  return value;
}

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .summary("open the machine room in a browser")
    .description("Serve the machine room on 127.0.0.1 and print its address. Ctrl-C stops it.")
    .option("--port <n>", "listen on this port; 0 takes any free one (default: 7030, or any if that is taken)", port)
    .option("--export <folder>", "write the site to a new or empty folder, for any web host, and do not serve it");
  withPluginOption(command)
    .addHelpText(
      "after",
      `
Examples:
  bigiron serve
  bigiron serve --plugin ./my-machine.js
  bigiron serve --export public/machines`,
    )
    .action(async (options): Promise<void> => (await import("../site/serve.js")).serve(options));
}
