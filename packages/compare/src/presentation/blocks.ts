// The pieces of a report, before any one format is chosen. Every string in them but `svg` is plain text.
import type { Format } from "@bigiron/plugin";
import type { Column, Table } from "@bigiron/report/table";
import type { PrintedLine } from "../results.js";

/** A line of output, with the name of the machine that printed it. */
export interface MarkedLine extends PrintedLine {
  /** The machine that printed it; empty if all did. */
  readonly label: string;
}

type Prose =
  | { readonly kind: "heading"; readonly level: 1 | 2; readonly text: string }
  | { readonly kind: "paragraph"; readonly text: string }
  | { readonly kind: "table"; readonly table: Table }
  | { readonly kind: "output"; readonly lines: readonly MarkedLine[] }
  | {
      readonly kind: "listings";
      /** Present if they are long, and best folded away under it. */
      readonly title?: string;
      readonly items: readonly { readonly title: string; readonly text: string }[];
    };

/** One piece of a report, ready to be shown in any format. */
export type Block = Prose | { readonly kind: "picture"; readonly title: string; readonly svg: string };

export interface Chart {
  readonly kind: "chart";
  readonly title: string;
  readonly scale: "linear" | "log";
  readonly points: readonly {
    readonly machine: string;
    /** Default: the machine. */
    readonly label?: string;
    readonly group?: string;
    readonly value: number;
    readonly text: string;
  }[];
}

export interface Layout {
  readonly kind: "layout";
  readonly title: string;
  readonly format: Format;
}

/** A brief report leaves out the details. */
export type Piece = (Prose | Chart | Layout) & { readonly detail?: true };

export function heading(level: 1 | 2, text: string): Piece {
  return { kind: "heading", level, text };
}

export function paragraph(...sentences: readonly string[]): Piece {
  return { kind: "paragraph", text: sentences.join(" ") };
}

export function table(columns: Table["columns"], rows: Table["rows"]): Piece {
  return { kind: "table", table: { columns, rows } };
}

export function details(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece: Piece): Piece => ({ ...piece, detail: true }));
}

/** Three figures, but every figure of a larger whole number. */
export function rounded(value: number): string {
  return value.toLocaleString("en-US", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

export function duration(microseconds: number): string {
  const [size, unit] = microseconds < 1e3 ? [1, "µs"] : microseconds < 1e6 ? [1e3, "ms"] : [1e6, "s"];
  return `${rounded(microseconds / size)} ${unit}`;
}

export function errorText(error: number | null): string | null {
  return error ? error.toExponential(1) : error === 0 ? "exact" : null;
}

/** One sentence for each distinct problem, with those who have it. */
export function problems(cases: readonly { readonly who: string; readonly problem: string | null }[]): Piece[] {
  const distinct = new Set(cases.flatMap(({ problem }) => problem ?? []));
  return [...distinct].map((text: string): Piece => {
    const who = cases.filter(({ problem }): boolean => problem === text).map(({ who }): string => who);
    return paragraph(`${who.join(", ")}: ${text}.`);
  });
}

/** With enough places that the least speed does not read as zero. */
export function speedColumn(speeds: readonly (number | null)[]): Column {
  const least = Math.min(0.05, ...speeds.map((speed): number => speed || 1));
  return { title: "Speed", decimals: Math.min(-Math.floor(Math.log10(least)), 9) };
}

/** Machines that have the same text share one listing, and those with none are left out. */
export function listings(texts: readonly { machine: string; text: string | null }[], title?: string): Piece {
  const distinct = new Set(texts.flatMap(({ text }) => text || []));
  const items = [...distinct].map((text: string) => {
    const machines = texts.filter((other): boolean => other.text === text).map(({ machine }): string => machine);
    return { title: machines.join(", "), text };
  });
  return { kind: "listings", items, ...(title && { title }) };
}

export function neverBuilt(designStudies: readonly string[]): string[] {
  return designStudies.map(
    (id: string): string => `${id} was never built, so its times are only what its design implies.`,
  );
}
