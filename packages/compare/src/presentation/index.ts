import type { Table } from "@bigiron/report/table";
import type { Comparison } from "../results.js";
import type { Piece } from "./blocks.js";
import { numberPieces, numberRecords } from "./numbers.js";
import { programPieces, programRecords } from "./program.js";
import { specificationPieces, specificationRecords } from "./specifications.js";
import { workloadPieces, workloadRecords } from "./workloads.js";

function isEmpty(piece: Piece): boolean {
  if (piece.kind === "table") return piece.table.rows.length === 0;
  if (piece.kind === "chart") return piece.points.every(({ value }): boolean => !(value > 0));
  return piece.kind === "listings" && piece.items.length === 0;
}

/** The report, for reading. */
export function piecesOf({ specifications, numbers, workloads, program }: Comparison): Piece[] {
  return [
    ...(program ? programPieces(program) : []),
    ...(specifications ? specificationPieces(specifications.entries) : []),
    ...(numbers ? numberPieces(numbers) : []),
    ...(workloads ? workloadPieces(workloads) : []),
  ].filter((piece: Piece): boolean => !isEmpty(piece));
}

/** One table of unrounded figures for each part. */
export function recordsOf({ specifications, numbers, workloads, program }: Comparison): Table[] {
  return [
    program && programRecords(program),
    specifications && specificationRecords(specifications.entries),
    numbers && numberRecords(numbers),
    workloads && workloadRecords(workloads),
  ].flatMap((table) => table ?? []);
}
