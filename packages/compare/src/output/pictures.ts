import { type Drawing, type PlotLibrary, plotSvg } from "@bigiron/report";
import type { Block, Chart, Piece } from "../presentation/blocks.js";
import { piecesOf } from "../presentation/index.js";
import type { Comparison } from "../results.js";
import { layoutSvg } from "./layout.js";

const WIDTH = 460;

/** Bars must start from zero, so a logarithmic chart has dots. `machines` fixes the colours for a whole report. */
function draw(Plot: PlotLibrary, { title, scale, points }: Chart, machines: readonly string[]): Drawing {
  const data = points
    .filter(({ value }) => value > 0)
    .map((point) => ({ ...point, label: point.label ?? point.machine }));
  const labels = [...new Set(data.map(({ label }): string => label))];
  const groups = [...new Set(data.flatMap(({ group }) => group ?? []))];
  const values = data.map(({ value }): number => value);
  const place = { x: "value", y: "label", ...(groups.length > 0 && { fy: "group" }) };
  const logarithmic = scale === "log";
  const decades = [Math.floor(Math.log10(Math.min(...values))), Math.floor(Math.log10(Math.max(...values))) + 1];
  const [low, high] = decades;
  const ticks = Array.from({ length: high - low + 1 }, (_: unknown, at: number): number => Number(`1e${low + at}`));
  return {
    title: logarithmic ? `${title} (logarithmic scale)` : title,
    width: WIDTH,
    height: 20 + (groups.length ? groups.length * (labels.length * 14 + 16) : labels.length * 22),
    marginTop: 4,
    marginBottom: 8,
    marginLeft: 20 + 6 * Math.min(Math.max(...labels.map(({ length }): number => length)), 30),
    marginRight: 76,
    style: { fontSize: "11px" },
    x: { axis: null, ...(logarithmic && { type: "log", domain: [ticks[0], ticks.at(-1)], insetRight: 44 }) },
    y: { domain: labels, label: null, tickSize: 0 },
    ...(groups.length > 0 && { fy: { domain: groups, label: null, padding: 0.14 } }),
    color: { type: "categorical", domain: machines },
    marks: [
      logarithmic ? Plot.frame({ fill: "#f5f6f8" }) : null,
      logarithmic ? Plot.gridX(ticks, { strokeOpacity: 0.15 }) : null,
      logarithmic
        ? Plot.dot(data, { ...place, fill: "machine", r: 4.5 })
        : Plot.barX(data, { ...place, fill: "machine" }),
      Plot.text(data, { ...place, text: "text", textAnchor: "start", dx: 8 }),
    ],
  };
}

/** A comparison's report as plain JSON, for a page to lay out: headings, paragraphs, tables and SVG pictures. */
export async function present(comparison: Comparison): Promise<Block[]> {
  const { specifications, numbers, workloads, program } = comparison;
  const entries = (specifications ?? numbers ?? workloads ?? program)?.entries ?? [];
  const machines = [...new Set(entries.map(({ machine }): string => machine))];
  const blockOf = async ({ detail: _, ...piece }: Piece): Promise<Block> => {
    if (piece.kind !== "chart" && piece.kind !== "layout") return piece;
    const { title } = piece;
    const svg =
      piece.kind === "layout" ? layoutSvg(title, piece.format) : await plotSvg((Plot) => draw(Plot, piece, machines));
    return { kind: "picture", title, svg };
  };
  return Promise.all(piecesOf(comparison).map(blockOf));
}
