/**
 * Writes the JavaScript for one wiring of BYTE-BY-BYTE, much as the instruction plugs up the 7951. The loop holds only
 * the units in use, with their sizes and masks as literals. Nothing but numbers is put into the text, and those are
 * fields of the set-up words and the instruction: no source text, symbol or medium can reach it.
 */
import { BYTE_TIME, FAST_CYCLE, MAIN_CYCLE, MAIN_UNITS } from "./bus.js";
import { matrixOf, outcome, result } from "./logic.js";
import { PATH, STIMULUS } from "./signals.js";

export interface UnitWiring {
  readonly size: number;
  readonly mask: number;
}

/** All that a loop's text depends on. A unit that is not in use is null. */
export interface Wiring {
  readonly p: UnitWiring | null;
  readonly q: UnitWiring | null;
  readonly r: (UnitWiring & { readonly path: number }) | null;
  readonly logic: { code: number; modulus: number; constant: number; ones: number; u: number } | null;
  readonly table: {
    readonly sources: readonly (readonly [path: number, shift: number])[];
    readonly length: number;
    readonly signed: number;
    /** How many bits are altered: 1 for existence, more for a count. */
    readonly altered: number;
    readonly displacement: number;
  } | null;
  readonly saccPath: number;
  /** The paths that match units watch, one to a bit. The rest are sets of stimuli. */
  readonly watched: number;
  readonly dropping: number;
  readonly attention: number;
  readonly stepSacc: number;
  readonly stepSctr: number;
}

/** A source or sink in mid-run. When `left` bytes have gone it goes back to `start`, for `ring` more. */
export class Cursor {
  at: number = 0;
  step: number = 0;
  left: number = 0;
  start: number = 0;
  ring: number = 0;
}

/** What a loop starts from, and what it leaves. */
export class Run {
  readonly p: Cursor = new Cursor();
  readonly q: Cursor = new Cursor();
  readonly r: Cursor = new Cursor();
  most: number = 0;
  latest: number = 0;
  base: number = 0;
  offset: number = 0;
  lowest: number = 0;
  highest: number = 0;
  fast: number = 0;
  leastSum: number = 0;
  mostSum: number = 0;
  limit: number = 0;
  sacc: number = 0;
  sctr: number = 0;
  elapsed: number = 0;
  g: number = 0;
  f: number = 0;
  seen: number = 0;
  bytes: number = 0;
  stored: number = 0;
  lookUps: number = 0;
}

export type Loop = (run: Run) => void;

const READ = ["most", "latest", "base", "offset", "lowest", "highest", "fast", "leastSum", "mostSum", "limit"];
const CHANGED = ["sacc", "sctr", "elapsed", "g", "f"];
const COUNTED = ["seen", "bytes", "stored", "lookUps"];
const ON_PATH: Readonly<Record<number, string>> = { [PATH.P]: "p", [PATH.Q]: "q", [PATH.LU]: "lu", [PATH.TEU]: "teu" };
const { BYTE, K, U, F, LOOKUP, EXISTS } = STIMULUS;
const OUT_OF_RANGE = "if (at < lowest || at > highest) break;";
const SUM_TOO_FAR = "if (sum < leastSum || sum > mostSum) break;";

function when(wanted: unknown, text: string): string {
  return wanted ? text : "";
}

/** `peek` and `poke`, written out for a known width. */
function peekText(at: string, bits: number): string {
  const next = `((${at} & 31) > ${32 - bits} ? cells[(${at} >> 5) + 1] >>> (32 - (${at} & 31)) : 0)`;
  return `(((cells[${at} >> 5] << (${at} & 31)) | ${next}) >>> ${32 - bits})`;
}

function pokeText(at: string, bits: number, value: string, mask: number): string {
  const changed = mask << (32 - bits);
  return `{ const cell = ${at} >> 5, shift = ${at} & 31, aligned = (${value}) << ${32 - bits}, old = cells[cell];
    cells[cell] = old ^ ((old ^ (aligned >>> shift)) & (${changed} >>> shift));
    if (shift > ${32 - bits}) cells[cell + 1] ^= (cells[cell + 1] ^ (aligned << (32 - shift))) & (${changed} << (32 - shift)); }`;
}

function matching({ watched }: Wiring, path: number): string {
  return when(
    watched & (1 << path),
    `if (${ON_PATH[path]} >= 0) stimuli |= matches[${path << 8} | (${ON_PATH[path]} & 255)];`,
  );
}

function logicText(wiring: Wiring): string {
  if (!wiring.logic) return "";
  const { constant, u } = wiring.logic;
  return `const pair = (${wiring.p ? "p" : constant} << 8) | ${wiring.q ? "q" : constant}, answer = answers[pair];
    if (answer === 0) { unknown = pair; break; }
    flag = answer >> 9; lu = (answer << 23) >> 23;
    stimuli |= (${K << 1} >> flag) ${when(u, `| (${u} & (8 >> flag) ? ${U | F} : 0)`)};
    ${matching(wiring, PATH.LU)}`;
}

function tableText(wiring: Wiring): string {
  if (!wiring.table) return "";
  const { sources, length, signed, altered, displacement } = wiring.table;
  const extract = `at = (entry + offset) | 0; ${OUT_OF_RANGE}
    field = ${peekText("at", length)}; teu = field >> ${signed};
    ${matching(wiring, PATH.TEU)} ${when(wiring.dropping, `if (stimuli & ${wiring.dropping}) teu = -1;`)}`;
  const alter = `at = ((entry | ${displacement}) - ${altered - 1}) | 0; ${OUT_OF_RANGE}
    counter = ${peekText("at", altered)}; if (counter !== 0) stimuli |= ${EXISTS};
    ${when(altered > 1, `if (at < fast || (counter + 1) >> ${altered}) break;`)}`;
  return `${when(
    sources.some(([path]) => path === PATH.LU),
    "if (lu < 0) break;",
  )}
    entry = (base ${sources.map(([path, shift]) => `+ (${ON_PATH[path]} << ${shift})`).join(" ")}) & 0xffffff;
    stimuli |= ${LOOKUP}; ${when(length, extract)} ${when(altered, alter)}`;
}

/** First all that a byte would do is worked out, and the loop ends if any of it is unusual. Then it is done. */
function byteText(wiring: Wiring): string {
  const { p, q, r, logic, table, saccPath, dropping, attention, stepSacc, stepSctr } = wiring;
  const weight = ON_PATH[saccPath];
  const sign = saccPath === PATH.TEU && table?.signed ? "field & 1 ? sum - teu :" : "";
  const advance = (unit: string): string =>
    `${unit}At = (${unit}At + ${unit}Step) | 0; ${unit}Left = (${unit}Left - 1) | 0;
    if (${unit}Left === 0) { ${unit}At = ${unit}Start; ${unit}Left = ${unit}Ring; }`;
  return `let stimuli = 0, lu = -1, teu = -1, flag = 0, entry = -1, field = 0, counter = 0, at = 0, out = -1, sum = sacc;
    ${p ? `const p = ${peekText("pAt", p.size)} & ${p.mask}; ${matching(wiring, PATH.P)}` : ""}
    ${q ? `const q = ${peekText("qAt", q.size)} & ${q.mask}; ${matching(wiring, PATH.Q)}` : ""}
    if ((stimuli & ${dropping}) === 0) {
      stimuli |= ${BYTE}; ${logicText(wiring)} ${tableText(wiring)} ${r ? `out = ${ON_PATH[r.path]};` : ""}
      ${when(saccPath, `if (${weight} >= 0) sum = (${sign} sum + ${weight}) | 0; ${SUM_TOO_FAR}`)}
    }
    if (stimuli & ${attention}) break;
    if (stimuli & ${stepSacc}) { sum = (sum + 1) | 0; ${SUM_TOO_FAR} }
    if (stimuli & ${stepSctr}) { if (((sctr + 1) & 0xffff) === limit) break; sctr = (sctr + 1) & 0xffff; }

    sacc = sum; seen |= stimuli;
    ${logic ? `if (flag !== 0) { g = (${matrixOf(logic.code)} >> ((g << 3) | (flag << 1))) & 3; f = stimuli & ${F} ? 1 : 0; }` : ""}
    if (entry >= 0) {
      const unit = entry >= fast ? ${MAIN_UNITS} + ((entry >> 6) & 1) : (entry >> 6) & ${MAIN_UNITS - 1};
      if (free[unit] > elapsed) elapsed = free[unit];
      free[unit] = (elapsed + (entry >= fast ? ${FAST_CYCLE} : ${MAIN_CYCLE})) | 0;
      lookUps = (lookUps + 1) | 0;
      ${table?.altered ? pokeText("at", table.altered, table.altered === 1 ? "1" : "counter + 1", -1) : ""}
    }
    ${r ? `if (out >= 0) { ${pokeText("rAt", r.size, "out", r.mask)} stored = (stored + 1) | 0; ${advance("r")} }` : ""}
    elapsed = (elapsed + ${BYTE_TIME}) | 0;
    ${when(p, advance("p"))} ${when(q, advance("q"))}`;
}

/** The logic unit's answers so far, by pair of bytes: 0, or k, l or m above nine bits that hold the result. */
function answerBook({ logic }: Wiring): { answers: Uint16Array; learn(pair: number): void } {
  const answers = new Uint16Array(logic ? 1 << 16 : 0);
  const learn = (pair: number): void => {
    if (!logic) return;
    const byte = result(logic.code, pair >> 8, pair & 255, logic.modulus, logic.ones);
    answers[pair] = (outcome(logic.code, pair >> 8, pair & 255, byte, logic.ones) << 9) | (byte & 0x1ff);
  };
  return { answers, learn };
}

/** Null where code may not be made at run time, as under some pages' security policies. */
export function writeLoop(wiring: Wiring, cells: Int32Array, matches: Int32Array, free: Int32Array): Loop | null {
  const cursors = ["p", "q", "r"].map(
    (unit) => `let ${unit}At = run.${unit}.at | 0, ${unit}Left = run.${unit}.left | 0; 
      const ${unit}Step = run.${unit}.step | 0, ${unit}Start = run.${unit}.start | 0, ${unit}Ring = run.${unit}.ring | 0;`,
  );
  const given = { cells, matches, free, ...answerBook(wiring) };
  const text = `"use strict"; const { ${Object.keys(given).join(", ")} } = given;
    return function stream(run) {
      ${READ.map((name) => `const ${name} = run.${name} | 0;`).join(" ")}
      ${CHANGED.map((name) => `let ${name} = run.${name} | 0;`).join(" ")}
      ${COUNTED.map((name) => `let ${name} = 0;`).join(" ")} ${cursors.join(" ")}
      for (;;) {
        let unknown = -1;
        for (; bytes < most && elapsed < latest; bytes = (bytes + 1) | 0) { ${byteText(wiring)} }
        if (unknown < 0) break;
        learn(unknown);
      }
      ${[...CHANGED, ...COUNTED].map((name) => `run.${name} = ${name};`).join(" ")}
    };`;
  try {
    return new Function("given", text)(given);
  } catch (error) {
    if (error instanceof EvalError) return null;
    throw error;
  }
}
