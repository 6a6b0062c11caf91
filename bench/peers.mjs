// The parts of the benchmark that set bigiron beside native simulators, all of which are built on SIMH.
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { benchFile, bigiron, checkResult, native, runChecked, runNothing, takeTurns } from "./measure.mjs";
import { atLeast, figure, rounded } from "./report.mjs";

const SIGN = 1n << 35n;

const OCTAL_WORDS = {
  deposit: (address, word) => `deposit ${address.toString(8)} ${word.toString(8)}`,
  examine: (address, index) => `examine ${(address + index).toString(8)}`,
  start: (address) => address.toString(8),
};

/** `least` is our target as a geometric mean of speed ratios, and `leastOfAny` that for the worst loop. */
const PEERS = [
  {
    option: "cornwell",
    name: "Cornwell",
    machine: "ibm709",
    setup: "set cpu 709",
    least: 2,
    leastOfAny: 1,
    ...OCTAL_WORDS,
  },
  { option: "supnik", name: "Supnik", machine: "ibm709", setup: "set cpu 7090", least: 1, ...OCTAL_WORDS },
  {
    option: "sancho",
    name: "Sancho",
    machine: "ibm701",
    setup: "set cpu fast",
    least: 1,
    deposit: (address, word) => `deposit -f -o ${address} ${word & SIGN ? "-" : ""}${(word & ~SIGN).toString(8)}`,
    examine: (address, index) => `examine -f -o ${address + 2 * index}`,
    start: (address) => `${address}`,
  },
];

const LISP_TAPE = "LISPTAPE.BIN";
/** What tak.lsp defines, Takeuchi's function of 18, 12 and 6, and the 21st Fibonacci number. */
const LISP_VALUES = ["*TRUE*", "7", "10946"];

function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "bigiron-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function simh(path, commands, folder) {
  writeFileSync(join(folder, "run.ini"), [...commands, "exit\n"].join("\n"));
  return native(path, ["run.ini"], folder);
}

function address(text) {
  return Number(text.replace(/^0d/, ""));
}

/** The loops that a folder's bench.cases.json describes. */
function readLoops(folder) {
  const cases = JSON.parse(readFileSync(join(folder, "bench.cases.json"), "utf8"));
  return cases.map(({ name, machine, program, start, instructions, expect: [{ at, bits }] }) => {
    const path = join(folder, program);
    return { name, machine, path, start, instructions, options: ["--start", start], at, words: bits.map(BigInt) };
  });
}

/** A peer's whole run of a loop, and all of that but the running. */
function peerRuns(peer, loop) {
  const image = readFileSync(loop.path, "utf8").matchAll(/^(0[dox]\w+)\s+(0[ox]\w+)/gm);
  const load = [peer.setup, ...[...image].map(([, at, word]) => peer.deposit(address(at), BigInt(word)))];
  const examine = loop.words.map((_, index) => peer.examine(address(loop.at), index));
  const obey = (commands) => inScratchFolder((folder) => simh(peer.path, commands, folder));
  const whole = () => {
    const run = obey([...load, `go ${peer.start(address(loop.start))}`, ...examine]);
    const words = [...run.stdout.matchAll(/^\d+:\s+(-?)([0-7]+)\s*$/gm)].map(
      ([, minus, octal]) => BigInt(`0o${octal}`) | (minus ? SIGN : 0n),
    );
    checkResult(`${loop.name} on ${peer.name}'s simulator`, words, loop.words);
    return run;
  };
  return [whole, () => obey([...load, ...examine])];
}

export function* loops(options) {
  const peers = PEERS.filter(({ option }) => options[option]).map((peer) => ({
    ...peer,
    path: options[peer.option],
    ratios: [],
  }));
  for (const loop of readLoops(options.loops).filter(({ machine }) => machine === (options.machine ?? machine))) {
    const rivals = peers.filter(({ machine }) => machine === loop.machine);
    const contestants = [
      () => runChecked(loop),
      () => runNothing(loop),
      ...rivals.flatMap((peer) => peerRuns(peer, loop)),
    ];
    const runs = takeTurns(options.rounds, contestants);
    const rate = (which) => loop.instructions / (runs[2 * which].seconds - runs[2 * which + 1].seconds) / 1e6;
    for (const [which, { ratios }] of rivals.entries()) ratios.push(rate(0) / rate(which + 1));
    const theirs = rivals.map(({ name }, which) => `${name} ${rounded(rate(which + 1))}`).join(", ");
    yield figure(theirs ? `${loop.name} (${theirs})` : loop.name, rate(0), "MIPS");
  }
  for (const { name, machine, ratios, least, leastOfAny } of peers.filter((peer) => peer.ratios.length)) {
    const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
    yield atLeast(least, `${machine}: speed over ${name}'s, geometric mean`, mean, "times");
    if (leastOfAny)
      yield atLeast(leastOfAny, `${machine}: speed over ${name}'s, worst loop`, Math.min(...ratios), "times");
  }
}

function checkListing(who, listing) {
  const values = [...listing.matchAll(/VALUE IS \.\.\s+0?(\S+)/g)].map(([, value]) => value);
  checkResult(`tak.lsp on ${who}`, values, LISP_VALUES);
}

function cornwellLisp({ cornwell, software }, folder) {
  const tape = readdirSync(software, { recursive: true }).find((name) => name.toUpperCase().endsWith(LISP_TAPE));
  if (!tape) throw new Error(`${software} does not hold ${LISP_TAPE}`);
  copyFileSync(join(software, tape), join(folder, "system.p7b"));
  bigiron(["media", "convert", benchFile("tak.lsp"), join(folder, "job.tap")]);
  // LISP's loader reads correction cards until it meets an end of file.
  writeFileSync(join(folder, "end.txt"), "~\n");
  const inputs = ["set mta4 format=p7b", "attach -r mta4 system.p7b", "attach -r mta1 job.tap", "attach cdr0 end.txt"];
  const outputs = ["mta2", "mta3", "mtb3"].map((unit) => `attach ${unit} ${unit}.tap`);
  const run = simh(cornwell, ["set cpu 709", ...inputs, ...outputs, "boot mta4"], folder);
  checkListing("Cornwell's simulator", bigiron(["media", "convert", join(folder, "mta3.tap")]).stdout);
  return run;
}

export function* lisp(options) {
  const ours = () => {
    const run = bigiron(["software", "lisp", benchFile("tak.lsp"), "--folder", options.software]);
    checkListing("bigiron", run.stdout);
    return run;
  };
  const rivals = options.cornwell ? [() => inScratchFolder((folder) => cornwellLisp(options, folder))] : [];
  const [run, rival] = takeTurns(options.rounds, [ours, ...rivals]);
  yield figure(`LISP job, whole process${rival ? ` (Cornwell ${rounded(rival.seconds)})` : ""}`, run.seconds, "s");
  if (rival) yield atLeast(1, "LISP job: speed over Cornwell's", rival.seconds / run.seconds, "times");
}
