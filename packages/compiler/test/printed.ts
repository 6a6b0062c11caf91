import { existsSync, readdirSync, readFileSync } from "node:fs";
import { evaluate, languages } from "../src/index.js";

function programsIn(path: string) {
  const folder = new URL(path, import.meta.url);
  return readdirSync(folder)
    .filter((name) => name.endsWith(".f"))
    .map((name) => {
      const read = (ending: string) => {
        const file = new URL(name.replace(/\.f$/, ending), folder);
        return existsSync(file) ? readFileSync(file, "utf8") : undefined;
      };
      return { name, text: read(".f") as string, printed: read(".printed") as string, cards: read(".cards") };
    });
}

/** Programs that use the whole language, with what IBM's compiler made them print. */
export const programs = programsIn("programs/");
export const exercises = programsIn("programs/classroom/");

/** What a machine that keeps no minus zero prints instead. */
export function unsigned(printed: string) {
  return printed.replace(/-(?=0(\.(?!\d)|(?![\d.])))/g, " ");
}

export function moduleOf(text: string) {
  const { module, diagnostics } = languages.fortran.parse({ name: "test.f", text });
  if (!module) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join("\n"));
  return module;
}

export function evaluated(text: string, cards?: string) {
  return evaluate(moduleOf(text), { cards: cards?.replace(/\n$/, "").split("\n") });
}

const REAL = / *(-?\d*\.(\d*)(?:E([ -]\d\d))?)/g;

/** `actual`, with each real that is within `units` of its last place of the expected one rewritten as that one. */
export function forgiving(actual: string, expected: string, units = 1) {
  const wantedLines = expected.split("\n");
  const read = ([, text, decimals, exponent = "0"]: RegExpExecArray) => ({
    value: Number(text.replace(/ /g, "")),
    unit: decimals ? 10 ** (Number(exponent) - decimals.length) : 0,
  });
  const layout = (line: string) => line.replace(REAL, "#").trimEnd();
  return actual
    .split("\n")
    .map((line, at) => {
      const wanted = wantedLines[at] ?? "";
      const [ours, theirs] = [line, wanted].map((text) => [...text.matchAll(REAL)]);
      if (layout(line) !== layout(wanted) || ours.length !== theirs.length) return line;
      const close = ours.every((match, which) => {
        const [a, b] = [read(match), read(theirs[which])];
        const point = (found: RegExpExecArray) => found.index + found[0].indexOf(".");
        if (a.unit === 0 && b.unit === 0) return match[0] === theirs[which][0];
        return (
          point(match) === point(theirs[which]) &&
          Math.abs(a.value - b.value) <= 1.001 * units * Math.max(a.unit, b.unit)
        );
      });
      return close ? wanted : line;
    })
    .join("\n");
}
