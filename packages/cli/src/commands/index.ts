import type { Command } from "commander";
import { addAsm } from "./asm.js";
import { addCompare } from "./compare.js";
import { addConsole } from "./console.js";
import { addDisasm } from "./disasm.js";
import { addMachines } from "./machines.js";
import { addMedia } from "./media.js";
import { addCheck, addNew } from "./plugins.js";
import { addRun } from "./run.js";
import { addServe } from "./serve.js";
import { addSoftware } from "./software.js";
import { addStudy } from "./study.js";
import { addSweep } from "./sweep.js";
import { addTiming } from "./timing.js";

/** In the order of the help. A command imports anything heavy inside its action, to keep every start quick. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  addMachines,
  addRun,
  addCompare,
  addAsm,
  addDisasm,
  addMedia,
  addConsole,
  addServe,
  addSoftware,
  addNew,
  addCheck,
  addTiming,
  addSweep,
  addStudy,
];
