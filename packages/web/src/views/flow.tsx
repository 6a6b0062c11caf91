// A machine's data paths, drawn from its declaration, with what the last step carried along each.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type BenchProps, Button } from "./parts.js";
import { BOX, centre, extent, type Point, route } from "./routes.js";

function Link({ points, value }: { points: readonly Point[]; value: string | null }): JSX.Element | null {
  if (points.length < 2) return null;
  const [[x1, y1], [x2, y2]] = points.slice(-2);
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const width = 8 + 7.5 * (value?.length ?? 0);
  return (
    <g class={value === null ? "link" : "link live"}>
      <polyline points={points.join(" ")} />
      <path class="arrow" d="M1 0l-9-4.5v9z" transform={`translate(${x2} ${y2}) rotate(${angle})`} />
      {value !== null && (
        <g transform={`translate(${points[Math.floor(0.44 * points.length)].join(" ")})`}>
          <rect x={-width / 2} y="-10" width={width} height="20" rx="4" />
          <text y="4.5">{value}</text>
        </g>
      )}
    </g>
  );
}

export function FlowView({ bench }: BenchProps): JSX.Element | null {
  const { flow } = bench.description;
  const { flow: values, time } = bench.frame.value ?? {};
  const routes = useMemo(() => flow?.links.map((link) => route(flow.units, link)) ?? [], [flow]);
  if (!flow) return null;
  const links = (live: boolean): (JSX.Element | false)[] =>
    routes.map((points, at) => {
      const value = values?.links[at] ?? null;
      return live === (value !== null) && <Link key={at} points={points} value={value} />;
    });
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
        <svg viewBox={`0 0 ${extent(flow.units).join(" ")}`} role="img" aria-label={flow.title}>
          {links(false)}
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
          {links(true)}
        </svg>
      </div>
    </>
  );
}
