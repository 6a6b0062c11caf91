import { InputError } from "@bigiron/plugin";
import { assignment, checkOutputs } from "../options.js";
import type { SetupOptions } from "../setup.js";

/** Refuses a command that has nothing to run, or whose outputs would replace a file that it uses. */
export function checkFiles(
  file: string | undefined,
  options: SetupOptions,
  outputs: readonly (string | undefined)[],
): void {
  const { example, boot, restore, start, config, attach = [], attachReadOnly = [] } = options;
  if ([file, example, boot, restore, start].every((given): boolean => given === undefined)) {
    throw new InputError("there is nothing to run: give a program, --example, --boot, --restore or --start");
  }
  const media = [...attach, ...attachReadOnly].map((text: string): string => assignment("--attach", text)[1]);
  checkOutputs(outputs, [file, config, restore, ...media]);
}
