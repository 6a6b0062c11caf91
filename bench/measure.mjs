// Runs one process at a time, and times it.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const LONGEST_MILLISECONDS = 600_000;

/** With extra certificates to load, `node -e 0` takes three times as long, which would flatter every start-up ratio. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function benchFile(name) {
  return fileURLToPath(new URL(name, import.meta.url));
}

/**
 * `usage` reads what the process wrote on descriptor 3. Elapsed time overstates a run that had to share its core, and
 * processor time one whose compiler worked on a second core, so the lesser of the two is kept.
 */
function timed(command, args, usage, cwd) {
  const began = performance.now();
  const { error, status, stdout, stderr, output } = spawnSync(command, args, {
    cwd,
    env: ENVIRONMENT,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "latin1",
    maxBuffer: 2 ** 28,
    timeout: LONGEST_MILLISECONDS,
  });
  const elapsed = (performance.now() - began) / 1000;
  if (error || status !== 0) throw new Error(`${args.join(" ")} failed: ${error?.message ?? stderr.trim()}`);
  const { processor, megabytes } = usage(output[3]);
  return { seconds: Math.min(elapsed, processor), megabytes, stdout };
}

export function node(args) {
  return timed(process.execPath, ["--require", benchFile("probe.cjs"), ...args], (report) => {
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report);
    return { processor: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
  });
}

export function bigiron(args) {
  return node([benchFile("../bin/bigiron.js"), ...args]);
}

/** Any other program. The shell's `times` ends with its children's user and system time. */
export function native(program, args, cwd) {
  const usage = (report) => {
    const times = [...report.matchAll(/(\d+)m([\d.]+)s/g)].map(([, minutes, rest]) => 60 * minutes + Number(rest));
    return { processor: times[2] + times[3] };
  };
  return timed("sh", ["-c", '"$@" && LC_ALL=C times >&3', "sh", program, ...args], usage, cwd);
}

/** Runs the contestants in turn, round after round, and gives the quickest run of each. */
export function takeTurns(rounds, contestants) {
  const runs = Array.from({ length: rounds }, () => contestants.map((contestant) => contestant()));
  const quicker = (one, other) => (other.seconds < one.seconds ? other : one);
  return contestants.map((_, which) => runs.map((round) => round[which]).reduce(quicker));
}

export function checkResult(what, found, expected) {
  const wrong = [...expected, undefined].findIndex((value, at) => value !== found[at]);
  if (wrong >= 0) throw new Error(`${what}: result ${wrong + 1} is ${found[wrong]}, not ${expected[wrong]}`);
}

/** Runs a program to its halt and checks the words at `at`. */
export function runChecked({ machine, path, options = [], at, words }) {
  const place = `${at}:${words.length}`;
  const run = bigiron(["run", machine, path, ...options, "--dump", place, "--json"]);
  const { stop, instructions, dump } = JSON.parse(run.stdout);
  checkResult(path, [stop.reason, ...dump[place].map(BigInt)], ["halt", ...words]);
  return { ...run, instructions };
}

/** Everything that `runChecked` does but the running. */
export function runNothing({ machine, path, options = [] }) {
  return bigiron(["run", machine, path, ...options, "--limit", "0", "--json"]);
}
