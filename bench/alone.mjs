// The parts of the benchmark that need nothing outside the project.
import { benchFile, bigiron, checkResult, node, runChecked, runNothing, takeTurns } from "./measure.mjs";
import { harvestStream, MIXED_LOOPS, matrixProduct } from "./programs.mjs";
import { atLeast, atMost, figure } from "./report.mjs";

/** What IBM measured for such a product on a 7030. */
const REAL_MATRIX_SECONDS = 15.5;
/** Runs of a fraction of a second are noisier, and cheaper to repeat. */
const MORE_ROUNDS = 5;
/** Memory counts as flat while the longer run takes no more than this many times as much. */
const FLAT = 1.15;

/** The quickest whole run, with `net`, its time less that of starting and assembling. */
function timeProgram(program, rounds) {
  const [run, start] = takeTurns(rounds, [() => runChecked(program), () => runNothing(program)]);
  return { ...run, net: run.seconds - start.seconds };
}

export function* startup({ rounds }) {
  const jobs = [
    ...MIXED_LOOPS.map(({ machine, path }) => ({
      what: `${machine}: assemble, run 100 instructions`,
      args: [machine, path, "--limit", "100", "--json"],
      prints: /"instructions":100,/,
    })),
    { what: "ibm7030: assemble and print hello", args: ["ibm7030", "--example", "hello"], prints: /^Hello/ },
  ];
  const contestants = [() => node(["-e", "0"]), ...jobs.map(({ args }) => bigiron.bind(null, ["run", ...args]))];
  const [bare, ...runs] = takeTurns(MORE_ROUNDS * rounds, contestants);
  yield figure("Start-up: `node -e 0`", 1000 * bare.seconds, "ms");
  for (const [which, { what, prints }] of jobs.entries()) {
    checkResult(what, [prints.test(runs[which].stdout)], [true]);
    yield atMost(4, `${what}; time over Node's`, runs[which].seconds / bare.seconds, "times");
  }
}

/** Checks the whole product in a run of its own. Writing it out takes time, so the timed runs check one row. */
function timeProduct(options, rounds) {
  const program = { ...matrixProduct(), options };
  runChecked(program);
  return timeProgram({ ...program, words: program.words.slice(0, 100) }, rounds);
}

export function* matrix({ rounds }) {
  const { seconds, net, megabytes } = timeProduct([], MORE_ROUNDS * rounds);
  yield figure("7030 matrix product: whole process", seconds, "s");
  yield figure("7030 matrix product: whole process, speed over a real 7030's", REAL_MATRIX_SECONDS / seconds, "times");
  yield atLeast(50, "7030 matrix product: speed over a real 7030's", REAL_MATRIX_SECONDS / net, "times");
  yield atMost(200, "7030 matrix product: peak memory", megabytes, "MB");
}

export function* lookahead({ rounds }) {
  const { net } = timeProduct(["--set", "timing=built"], rounds);
  yield atLeast(3, "The same under the look-ahead model: speed over a real 7030's", REAL_MATRIX_SECONDS / net, "times");
}

export function* mixed({ rounds, machine }) {
  for (const program of MIXED_LOOPS.filter((loop) => loop.machine === (machine ?? loop.machine))) {
    const { instructions, net } = timeProgram(program, rounds);
    yield atLeast(
      program.machine === "rice" ? 10 : 20,
      `${program.machine}: mixed loop`,
      instructions / net / 1e6,
      "MIPS",
    );
  }
}

export function* stream({ rounds }) {
  const program = harvestStream();
  yield atLeast(16.5, "harvest: stream", program.bytes / timeProgram(program, rounds).net / 1e6, "million bytes/s");
}

export function* memory() {
  const jobs = [
    { what: "computing", machine: "ibm7030", file: "ibm7030-mix.strap", limit: 3e6 },
    { what: "computing", machine: "ibm709", file: "ibm709-mix.sap", limit: 1e7 },
    { what: "printing", machine: "ibm7030", file: "ibm7030-print.strap", limit: 1e8 },
    { what: "printing", machine: "ibm709", file: "ibm709-print.sap", limit: 1e8 },
  ];
  for (const { what, machine, file, limit } of jobs) {
    const [short, long] = [1, 10].map((times) =>
      bigiron(["run", machine, benchFile(file), "--limit", `${times * limit}`]),
    );
    if (what === "printing") checkResult(file, [Math.round(long.stdout.length / short.stdout.length)], [10]);
    const sizes = `${short.megabytes.toFixed(0)} MB, then ${long.megabytes.toFixed(0)} MB`;
    yield atMost(FLAT, `${machine} ${what} ten times longer: ${sizes}`, long.megabytes / short.megabytes, "times");
  }
}
