// Drawings of a punched card, paper tape and magnetic tape.
import type { MediumItem, UnitKind } from "@bigiron/plugin";
import type { JSX } from "preact";
import type { MediumFrame } from "../protocol.js";

/** In hundredths of an inch, as on the real card. */
const CARD = { width: 737.5, height: 325, column: 8.7, left: 25, row: 25 };
const COLUMNS = Array.from({ length: 80 }, (_: unknown, column: number): number => column);
const columnX = (column: number): number => CARD.left + column * CARD.column;
const COLUMN_XS = COLUMNS.map(columnX).join(" ");

/** The places of the bits that are set, counted from the left of `bits`. */
function setBits(value: number, bits: number): number[] {
  return Array.from({ length: bits }, (_: unknown, bit: number): number => bit).filter(
    (bit: number): boolean => ((value >> (bits - 1 - bit)) & 1) === 1,
  );
}

function Card({ text, holes = [], mark }: MediumItem): JSX.Element {
  const punched = holes.flatMap((column, at) =>
    setBits(column, 12).map((row) => `M${columnX(at) - 2.75} ${(row + 1) * CARD.row - 6.25}h5.5v12.5h-5.5z`),
  );
  return (
    <svg class="card" viewBox={`0 0 ${CARD.width} ${CARD.height}`} role="img" aria-label={`Punched card: ${text}`}>
      <path
        class={mark ? "stock end" : "stock"}
        d="M18 0H725q12.5 0 12.5 12.5V312.5q0 12.5-12.5 12.5H12.5q-12.5 0-12.5-12.5V32z"
      />
      {[..."0123456789"].map((digit, row) => (
        <text key={digit} class="figures" x={COLUMN_XS} y={(row + 3) * CARD.row + 3.5}>
          {digit.repeat(80)}
        </text>
      ))}
      <text class="typed" x={COLUMN_XS} y="13">
        {mark ? "END OF FILE" : text.slice(0, 80).replaceAll(" ", "\u00a0")}
      </text>
      <path class="holes" d={punched.join("")} />
    </svg>
  );
}

function PaperTape({ text, holes = [] }: MediumItem): JSX.Element {
  const tracks = Math.max(7, ...holes.map((frame: number): number => 32 - Math.clz32(frame)));
  const length = Math.max(holes.length + 4, 48);
  // The feed holes lie between the third and fourth tracks from the lower edge.
  const y = (track: number): number => 10 * (track < tracks - 3 ? track + 1 : track + 2);
  return (
    <svg
      class="punched-tape"
      viewBox={`0 0 ${10 * length} ${10 * tracks + 20}`}
      role="img"
      aria-label={`Paper tape: ${text}`}
    >
      <rect class="stock" width="100%" height="100%" />
      {Array.from({ length }, (_: unknown, at: number) => (
        <circle key={at} class="holes" cx={10 * at + 5} cy={10 * (tracks - 2)} r="1.9" />
      ))}
      {holes.flatMap((frame, at) =>
        setBits(frame, tracks).map((track) => (
          <circle key={`${at} ${track}`} class="holes" cx={10 * at + 25} cy={y(track)} r="3.6" />
        )),
      )}
    </svg>
  );
}

function Reel({ x, share, turn }: { x: number; share: number; turn: number }): JSX.Element {
  return (
    <g transform={`translate(${x} 62)`}>
      <circle class="flange" r="56" />
      <circle class="wound" r={Math.sqrt(22 ** 2 + share * (52 ** 2 - 22 ** 2))} />
      <g class="hub" style={{ rotate: `${turn}deg` }}>
        <circle r="20" />
        <path d="M0-17v10M15 9l-9-5M-15 9l9-5" />
      </g>
    </g>
  );
}

/** The reels show how much of what is recorded has passed the head; the strip is one record's first frames. */
function MagneticTape({ item, medium }: { item?: MediumItem; medium: MediumFrame }): JSX.Element {
  const { position, length } = medium;
  const passed = 0.05 + (0.6 * position) / Math.max(length, 1);
  const frames = item?.holes?.slice(0, 84) ?? [];
  const tracks = frames.some((frame: number): boolean => frame > 127) ? 8 : 7;
  const spots = frames.flatMap((frame, at) =>
    setBits(frame, tracks).map((track) => `M${306 + 5 * at} ${35 + 8 * track}v6`),
  );
  return (
    <svg
      class="magnetic-tape"
      viewBox="0 0 740 140"
      role="img"
      aria-label={`Tape, after record ${position} of ${length}`}
    >
      <rect class="cabinet" width="276" height="140" rx="8" />
      <path class="ribbon" d="M46 80L112 129H164L230 80" />
      <Reel x={72} share={1 - passed} turn={position * 47} />
      <Reel x={204} share={passed} turn={position * 61} />
      <rect class="head" x="126" y="118" width="24" height="16" rx="3" />
      <rect class="oxide" x="294" y="28" width="446" height={8 * tracks + 12} />
      <path class="spots" d={spots.join("")} />
      <text x="294" y="118">
        {item?.mark
          ? "A tape mark"
          : item
            ? `Record ${medium.shown + 1}: a column for each frame, a row for each track`
            : "Blank tape"}
      </text>
    </svg>
  );
}

export function Drawing({ kind, medium }: { kind: UnitKind; medium: MediumFrame }): JSX.Element | null {
  const item = medium.items[medium.shown - medium.from];
  if (kind === "tape") return <MagneticTape item={item} medium={medium} />;
  if (item && kind.startsWith("card")) return <Card {...item} />;
  return item && kind.startsWith("paper") ? <PaperTape {...item} /> : null;
}
