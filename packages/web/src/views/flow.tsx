// A machine's data paths, drawn from its declaration, with what the last step carried along each.
import type { FlowUnit } from "@bigiron/plugin";
import type { JSX } from "preact";
import { type BenchProps, Button } from "./parts.js";

type Point = readonly [x: number, y: number];

const BOX = { width: 104, height: 48 };
const CELL = { width: 164, height: 88 };

function centre({ column, row }: FlowUnit): Point {
  return [column * CELL.width + BOX.width / 2 + 2, row * CELL.height + BOX.height / 2 + 2];
}

/** Where the line from a box's centre toward a point leaves the box. */
function edge([x, y]: Point, [toX, toY]: Point): Point {
  const part = Math.min((BOX.width / 2 + 2) / Math.abs(toX - x), (BOX.height / 2 + 2) / Math.abs(toY - y));
  return [x + (toX - x) * part, y + (toY - y) * part];
}

function Link({ from, to, value }: { from: FlowUnit; to: FlowUnit; value: string | null }): JSX.Element {
  const [[x1, y1], [x2, y2]] = [edge(centre(from), centre(to)), edge(centre(to), centre(from))];
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const width = 8 + 7 * (value?.length ?? 0);
  return (
    <g class={value === null ? "link" : "link live"}>
      <path d={`M${x1} ${y1}L${x2} ${y2}`} />
      <path class="arrow" d="M0 0l-8-4v8z" transform={`translate(${x2} ${y2}) rotate(${angle})`} />
      {value !== null && (
        <g transform={`translate(${x1 + 0.45 * (x2 - x1)} ${y1 + 0.45 * (y2 - y1)})`}>
          <rect x={-width / 2} y="-9" width={width} height="18" rx="4" />
          <text y="4">{value}</text>
        </g>
      )}
    </g>
  );
}

export function FlowView({ bench }: BenchProps): JSX.Element | null {
  const { flow } = bench.description;
  const { flow: values, time } = bench.frame.value ?? {};
  if (!flow) return null;
  const unit = (id: string): FlowUnit => flow.units.find((one): boolean => one.id === id) ?? flow.units[0];
  const width = Math.max(...flow.units.map(({ column }) => column)) * CELL.width + BOX.width + 4;
  const height = Math.max(...flow.units.map(({ row }) => row)) * CELL.height + BOX.height + 4;
  const play = (): Promise<void> => {
    bench.setSpeed("slow");
    return bench.move("continue");
  };
  return (
    <>
      <div class="bar head">
        <Button class="button primary" onClick={() => bench.move("flow")}>
          Run to the next stream
        </Button>
        <Button onClick={() => bench.seek((time?.now ?? 0) - 1)}>Byte back</Button>
        <Button onClick={() => bench.move("tick")}>Next byte</Button>
        <Button onClick={() => (bench.running.value ? bench.stop() : play())}>
          {bench.running.value ? "Pause" : "Play slowly"}
        </Button>
      </div>
      <div class="flow" data-active={values?.active}>
        <p class="caption">{values?.caption}</p>
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={flow.title}>
          {flow.units.map((one) => (
            <g key={one.id} class="box" transform={`translate(${centre(one).join(" ")})`}>
              <title>{one.help}</title>
              <rect x={-BOX.width / 2} y={-BOX.height / 2} width={BOX.width} height={BOX.height} rx="5" />
              <text y="-6">{one.label}</text>
              <text y="14" class="held">
                {values?.units[one.id]}
              </text>
            </g>
          ))}
          {flow.links.map(({ from, to }, at) => (
            <Link key={at} from={unit(from)} to={unit(to)} value={values?.links[at] ?? null} />
          ))}
        </svg>
      </div>
    </>
  );
}
