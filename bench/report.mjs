// A part of the benchmark yields rows: what was measured, the figure and, if it has one, its target and verdict.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, type } from "node:os";

const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;

export function rounded(value) {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

export function figure(what, value, unit) {
  return { what, figure: `${rounded(value)} ${unit}` };
}

export function atLeast(least, what, value, unit) {
  return { ...figure(what, value, unit), target: `at least ${least}`, met: value >= least };
}

export function atMost(most, what, value, unit) {
  return { ...figure(what, value, unit), target: `at most ${most}`, met: value <= most };
}

function cells({ what, figure, target = "", met }) {
  return [what, figure, target, met === undefined ? "" : met ? "met" : "MISSED"];
}

export function line(row) {
  const [what, figure, target, verdict] = cells(row);
  return `${verdict.padEnd(7)} ${what.padEnd(62)} ${figure.padEnd(18)} ${target}`.trimEnd();
}

export function hardware() {
  const load = loadavg()[1].toFixed(1);
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()}, Node ${process.version}, load ${load}`;
}

export function checkPage(page) {
  if (!FIGURES.test(readFileSync(page, "utf8"))) throw new Error(`${page} has no <!-- figures --> section`);
}

/** Replaces the page's figures with these. */
export function writePage(page, rows, rounds) {
  const table = [["Measured", "Figure", "Target", "Verdict"], ...rows.map(cells)].map(
    (row) => `| ${row.join(" | ")} |`,
  );
  table.splice(1, 0, "|---|---|---|---|");
  const figures = `${hardware()}; \`--rounds ${rounds}\`.\n\n${table.join("\n")}\n`;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(FIGURES, () => figures),
  );
}
