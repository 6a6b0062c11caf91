import { csv } from "@bigiron/report";
import type { Piece } from "../presentation/blocks.js";
import { piecesOf, recordsOf } from "../presentation/index.js";
import type { Comparison } from "../results.js";
import { htmlReport } from "./html.js";
import { present } from "./pictures.js";
import { markdownReport, terminalReport } from "./text.js";

export type ReportFormat = "text" | "markdown" | "csv" | "json" | "html";

export interface RenderOptions {
  /** For text and Markdown. "brief" keeps the main tables, and "full" adds whole listings. Default: "usual". */
  readonly length?: "brief" | "usual" | "full";
  /** Text may use a terminal's escape codes, and then marks digits in colour rather than with carets. */
  readonly colour?: boolean;
}

/** A whole file. CSV has one table for each part, with an empty line between them. */
export async function render(
  comparison: Comparison,
  format: ReportFormat,
  { length = "usual", colour = false }: RenderOptions = {},
): Promise<string> {
  const wanted = (piece: Piece): boolean =>
    piece.kind === "listings" && piece.title ? length === "full" : !(piece.detail && length === "brief");
  switch (format) {
    case "text":
      return terminalReport(piecesOf(comparison).filter(wanted), colour);
    case "markdown":
      return markdownReport(piecesOf(comparison).filter(wanted));
    case "csv":
      return recordsOf(comparison).map(csv).join("\n");
    case "json":
      return `${JSON.stringify(comparison)}\n`;
    case "html":
      return htmlReport(await present(comparison));
  }
}
