// Places a flow diagram's boxes, and bends each link as little as will take it round the boxes in its way.
import type { FlowLink, FlowUnit } from "@bigiron/plugin";

export type Point = readonly [x: number, y: number];

export const BOX = { width: 112, height: 48 };
const CELL = { width: 176, height: 92 };
const MARGIN = 14;
const BENDS = [0, 50, -50, 100, -100, 150, -150, 200, -200];
const STEPS = 160;

export function centre({ column, row }: FlowUnit): Point {
  return [column * CELL.width + BOX.width / 2 + MARGIN, row * CELL.height + BOX.height / 2 + MARGIN];
}

export function extent(units: readonly FlowUnit[]): Point {
  const far = (axis: 0 | 1): number => Math.max(...units.map((unit: FlowUnit): number => centre(unit)[axis]));
  return [far(0) + BOX.width / 2 + MARGIN, far(1) + BOX.height / 2 + MARGIN];
}

function near([x, y]: Point, unit: FlowUnit, clearance: number): boolean {
  const [centreX, centreY] = centre(unit);
  return Math.abs(x - centreX) < BOX.width / 2 + clearance && Math.abs(y - centreY) < BOX.height / 2 + clearance;
}

function arc([x1, y1]: Point, [x2, y2]: Point, bend: number): Point[] {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  return Array.from({ length: STEPS + 1 }, (_: unknown, step: number): Point => {
    const along = step / STEPS;
    const aside = (2 * along * (1 - along) * bend) / length;
    return [x1 + along * (x2 - x1) - aside * (y2 - y1), y1 + along * (y2 - y1) + aside * (x2 - x1)];
  });
}

/** The points of a link, from the edge of one box to the edge of the other; none if it joins no two boxes. */
export function route(units: readonly FlowUnit[], link: FlowLink): Point[] {
  const [from, to] = [link.from, link.to].map((id: string) => units.find((unit): boolean => unit.id === id));
  if (!from || !to) return [];
  const [width, height] = extent(units);
  const blocked = (point: Point): boolean =>
    !(point[0] > 0 && point[0] < width && point[1] > 0 && point[1] < height) ||
    units.some((unit): boolean => unit !== from && unit !== to && near(point, unit, 10));
  const arcs = BENDS.map((bend: number): Point[] => arc(centre(from), centre(to), bend));
  const costs = arcs.map((points: Point[]): number => points.filter(blocked).length);
  return arcs[costs.indexOf(Math.min(...costs))].filter((point) => !near(point, from, 0) && !near(point, to, 1));
}
