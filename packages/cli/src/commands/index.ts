import type { Command } from "commander";
import { addAsm } from "./asm.js";
import { addConsole } from "./console.js";
import { addDisasm } from "./disasm.js";
import { addMachines } from "./machines.js";
import { addMedia } from "./media.js";
import { addRun } from "./run.js";
import { addSoftware } from "./software.js";

/** In the order of the help. A command imports anything heavy inside its action, to keep every start quick. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  addMachines,
  addRun,
  addAsm,
  addDisasm,
  addMedia,
  addConsole,
  addSoftware,
];
