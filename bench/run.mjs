// The benchmark, `npm run bench`. docs/speed.md gives its method and figures.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { lookahead, matrix, memory, mixed, startup, stream } from "./alone.mjs";
import { benchFile } from "./measure.mjs";
import { lisp, loops } from "./peers.mjs";
import { MIXED_LOOPS } from "./programs.mjs";
import { checkPage, hardware, line, writePage } from "./report.mjs";

const PARTS = { startup, matrix, lookahead, mixed, stream, memory, loops, lisp };
/** The option that a part cannot run without. */
const NEEDS = { loops: "loops", lisp: "software" };
const USUAL_LOOPS = benchFile("../../shared/bench");

/** npm moves to the project's root, and leaves the folder that the user was in as INIT_CWD. */
function existing(name) {
  const path = resolve(process.env.INIT_CWD ?? ".", name);
  if (!existsSync(path)) throw new InvalidArgumentError("It does not exist.");
  return path;
}

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

const command = new Command("npm run bench --");
command
  .description("Measures bigiron's speed against its targets. It fails only if a program gives a wrong result.")
  .addArgument(command.createArgument("[parts...]", "what to measure (default: all)").choices(Object.keys(PARTS)))
  .addOption(
    command
      .createOption("--machine <machine>", "in mixed and loops, only this machine")
      .choices(MIXED_LOOPS.map(({ machine }) => machine)),
  )
  .option("--rounds <n>", "how many times each program runs; the quickest counts", count, 2)
  .option("--loops <folder>", "memory images and their bench.cases.json (default: ../shared/bench)", existing)
  .option("--cornwell <program>", "Richard Cornwell's i7090", existing)
  .option("--supnik <program>", "Bob Supnik's i7094", existing)
  .option("--sancho <program>", "Roberto Sancho's i701", existing)
  .option("--software <folder>", "where the LISP tape is (default: $BIGIRON_SOFTWARE)", existing)
  .option("--write <page>", "replace the figures in this page", existing)
  .parse();

const options = {
  loops: existsSync(USUAL_LOOPS) ? USUAL_LOOPS : undefined,
  software: process.env.BIGIRON_SOFTWARE,
  ...command.opts(),
};

try {
  if (options.write) checkPage(options.write);
  console.log(`${hardware()}\nMIPS: millions of emulated instructions a second`);
  const rows = [];
  for (const name of command.args.length ? command.args : Object.keys(PARTS)) {
    const ready = !NEEDS[name] || options[NEEDS[name]];
    console.log(ready ? `\n${name}` : `\n${name}: skipped; it needs --${NEEDS[name]}`);
    for (const row of ready ? PARTS[name](options) : []) {
      console.log(line(row));
      rows.push(row);
    }
  }
  const counted = (verdict) => rows.filter(({ met }) => met === verdict).length;
  console.log(`\nTargets: ${counted(true)} met, ${counted(false)} missed.`);
  if (options.write) writePage(options.write, rows, options.rounds);
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
}
