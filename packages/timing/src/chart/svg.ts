import type { Pipeline } from "@bigiron/plugin";
import { escapeXml } from "@bigiron/report";
import { type ChartOptions, isBusy, type Layout, layOut, timeOf } from "./layout.js";

const LEFT = 124;
const TOP = 28;
const ROW = 22;
const LINE = 17;
const KEY_WIDTH = 290;
const LEAST_WIDTH = 760;
const LEAST_STEP = 3;

/** Pale enough to carry black figures. */
const COLOURS = ["#9ecae9", "#ffbf79", "#88d27a", "#f2cf5b", "#d6a5c9", "#83bcb6", "#d8b5a5", "#b8b5f0"];
const OTHERS = { wait: "#8a8f98", conflict: "#d62728", wasted: "#f4b6b6", traffic: "#d5d8dc" };
const MARKS: readonly (readonly [string, string, boolean])[] = [
  ["waiting", OTHERS.wait, false],
  ["conflict", OTHERS.conflict, false],
  ["thrown away", OTHERS.wasted, true],
  ["input-output", OTHERS.traffic, true],
];

const round = (value: number): number => Math.round(value * 10) / 10;
const colourOf = (number: number): string => COLOURS[(number - 1) % COLOURS.length];

function text(x: number, y: number, words: string, anchor: string = "start"): string {
  return `<text x="${round(x)}" y="${y}" text-anchor="${anchor}">${escapeXml(words)}</text>`;
}

/** Work fills a row, and a wait is a thin line through its middle. */
function box(x: number, row: number, width: number, fill: string, full: boolean, title?: string): string {
  const [y, height] = full ? [row + 2, ROW - 4] : [row + ROW / 2 - 1, 3];
  const shape = `x="${round(x)}" y="${y}" width="${round(Math.max(width - 0.5, 0.5))}" height="${height}"`;
  return `<rect ${shape} fill="${fill}">${title ? `<title>${escapeXml(title)}</title>` : ""}</rect>`;
}

function drawBars({ bars, key }: Layout, xOf: (span: number) => number): string[] {
  const labels = new Map(key.map((row) => [row.number, row.text]));
  return bars.flatMap((bar): string[] => {
    const { kind, number, from, to } = bar;
    const [x, y, width] = [xOf(bar.first), TOP + bar.unit * ROW, xOf(bar.end) - xOf(bar.first)];
    const fill = kind !== "work" ? OTHERS[kind] : number === null ? OTHERS.traffic : colourOf(number);
    const title = `${number === null ? "input-output" : labels.get(number)}: ${kind}, ${from} to ${to} µs`;
    const figure = kind === "wasted" ? "×" : kind === "work" ? String(number ?? "") : "";
    const fits = figure !== "" && width > 7 * figure.length;
    return [box(x, y, width, fill, isBusy(bar), title), fits ? text(x + width / 2, y + 15, figure, "middle") : ""];
  });
}

function drawScale({ spans }: Layout, step: number, scale: number, bottom: number): string[] {
  const every = [1, 2, 5, 10, 20, 50].find((steps: number): boolean => steps * scale >= 70) ?? 50;
  const rule = (x: number, more: string): string => `<path d="M${round(x)} ${TOP - 4}V${bottom}" ${more}/>`;
  const parts: string[] = [];
  let free = 0;
  for (const span of spans) {
    if (span.shown < span.steps) {
      parts.push(rule(LEFT + (span.at + span.shown / 2) * scale, 'stroke="#1b1e23" stroke-dasharray="3 3"'));
      continue;
    }
    for (let offset = 0; offset < span.steps; offset++) {
      const x = LEFT + (span.at + offset) * scale;
      if ((span.step + offset) % every !== 0 || x < free) continue;
      parts.push(rule(x, 'stroke="#e3e5e8"'), text(x, TOP - 9, timeOf(span.step + offset, step), "middle"));
      free = x + 60;
    }
  }
  return parts;
}

/** A whole SVG file: a row for each unit, time running to the right, and a key. A dashed line marks a shortened lull. */
export function pipelineSvg(pipeline: Pipeline, options: ChartOptions = {}): string {
  const { units, step } = pipeline;
  const layout = layOut(pipeline, options);
  const { spans, key } = layout;
  const steps = Math.max(spans.at(-1)?.at ?? 0, 1);
  const scale = Math.max(LEAST_WIDTH / steps, LEAST_STEP);
  const width = Math.ceil(LEFT + steps * scale + 30);
  const bottom = TOP + units.length * ROW;
  const keyRows = Math.ceil(key.length / Math.floor((width - 12) / KEY_WIDTH));
  const height = bottom + 2 * ROW + keyRows * LINE + 8;
  const parts = [
    text(LEFT - 36, TOP - 9, "µs", "end"),
    ...drawScale(layout, step, scale, bottom),
    ...units.map(({ name }, at): string => text(LEFT - 8, TOP + at * ROW + 15, name, "end")),
    ...drawBars(layout, (span: number): number => LEFT + spans[span].at * scale),
    ...MARKS.flatMap(([name, fill, full], at): string[] => {
      return [box(LEFT + at * 120, bottom + 8, 20, fill, full), text(LEFT + at * 120 + 26, bottom + 23, name)];
    }),
    ...key.flatMap(({ number, text: words }, at): string[] => {
      const [x, y] = [12 + Math.floor(at / keyRows) * KEY_WIDTH, bottom + 2 * ROW + (at % keyRows) * LINE];
      const swatch = `<rect x="${x}" y="${y}" width="26" height="${LINE - 2}" fill="${colourOf(number)}"/>`;
      return [swatch, text(x + 13, y + 12, String(number), "middle"), text(x + 32, y + 12, words.slice(0, 42))];
    }),
  ];
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const style = 'font-family="system-ui, sans-serif" font-size="11" fill="#1b1e23"';
  const ground = '<title>Pipeline chart</title><rect width="100%" height="100%" fill="white"/>';
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} ${style}>${ground}${parts.join("")}</svg>\n`;
}
