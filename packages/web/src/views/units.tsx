import type { UnitDeclaration, UnitKind } from "@bigiron/plugin";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Bench } from "../bench/bench.js";
import type { MediumFrame, UnitFrame } from "../protocol.js";
import { isKept, textMedium } from "../work.js";
import { Drawing } from "./media.js";
import { type BenchProps, Button, bytesOf, counted, download, FileButton, Form, Mark, useDrop } from "./parts.js";

type UnitProps = BenchProps & { readonly unit: UnitDeclaration };

/** What each kind of unit holds. Printers and keyboards are on the paper instead. */
const ITEMS: Partial<Record<UnitKind, string>> = {
  "card-reader": "card",
  "card-punch": "card",
  "paper-reader": "line",
  "paper-punch": "line",
  tape: "record",
  drum: "block",
  disk: "block",
};
const ENDINGS: Readonly<Record<string, string>> = { text: "txt", simh: "tap", binary: "ptp" };

async function mountFile(bench: Bench, unit: string, file: File): Promise<void> {
  const bytes = await bench.attempt(() => bytesOf(file));
  const medium = bytes && { name: file.name, bytes };
  if (!medium || !(await bench.mount(unit, medium)) || isKept(medium)) return;
  bench.notice.value = {
    kind: "news",
    text: `${file.name} is mounted, but is too large for a link or to outlast this page.`,
  };
}

function holding({ kind }: UnitDeclaration, frame: UnitFrame | undefined): string {
  if (!frame?.mount) return "empty";
  if (frame.length === 0) return kind.endsWith("punch") ? "nothing punched" : "blank";
  const all = counted(frame.length, ITEMS[kind] ?? "line");
  return kind.endsWith("reader") ? `${frame.position} of ${all} read` : all;
}

function Tile({ bench, unit }: UnitProps): JSX.Element {
  const frame = bench.frame.value?.units?.[unit.name];
  return (
    <div class="tile" data-unit={unit.name} {...useDrop((file) => mountFile(bench, unit.name, file))}>
      <Button
        class={unit.kind}
        title={unit.help}
        pressed={bench.look.value.unit === unit.name}
        onClick={() => bench.setLook({ unit: unit.name, item: null })}
      >
        <b>{unit.name}</b>
        <span>{holding(unit, frame)}</span>
      </Button>
    </div>
  );
}

function Items({ bench, unit, medium }: UnitProps & { medium: MediumFrame }): JSX.Element {
  const { from, shown, length, position, items } = medium;
  const noun = ITEMS[unit.kind] ?? "line";
  const show = (item: number): void => bench.setLook({ item });
  return (
    <>
      <div class="bar pager">
        <Button label={`Previous ${noun}`} disabled={shown === 0} onClick={() => show(shown - 1)}>
          ‹
        </Button>
        <input
          type="range"
          class="grow"
          aria-label={`Which ${noun}`}
          max={length - 1}
          value={shown}
          onInput={({ currentTarget }) => show(Number(currentTarget.value))}
        />
        <Button label={`Next ${noun}`} disabled={shown === length - 1} onClick={() => show(shown + 1)}>
          ›
        </Button>
        <span class="quiet">
          {noun} {shown + 1} of {length}
        </span>
      </div>
      <ol class="items">
        {items.map(({ text }, at) => (
          <li key={from + at} class={from + at < position && !unit.kind.endsWith("punch") ? "passed" : ""}>
            <Button class="" pressed={from + at === shown} onClick={() => show(from + at)}>
              <span class="quiet">{from + at + 1}</span>
              <span>{text}</span>
            </Button>
          </li>
        ))}
      </ol>
    </>
  );
}

function Keypunch({ bench, unit, text, close }: UnitProps & { text: string; close(): void }): JSX.Element {
  const mount = async ({ text }: Record<string, string>): Promise<void> => {
    if (await bench.mount(unit.name, textMedium(`${unit.name}.txt`, text))) close();
  };
  return (
    <Form class="keypunch" submit={mount}>
      <textarea name="text" rows={8} wrap="off" aria-label={`Text for ${unit.name}`} defaultValue={text} />
      <div class="bar">
        <button type="submit" class="button primary">
          Punch and mount
        </button>
        <Button onClick={close}>Cancel</Button>
        {unit.kind === "card-reader" && <span class="quiet">Each line is a card.</span>}
      </div>
    </Form>
  );
}

function Unit({ bench, unit }: UnitProps): JSX.Element {
  const { name, kind, help, evidence, boot } = unit;
  const [typing, setTyping] = useState<string | null>(null);
  const { units, medium: latest } = bench.frame.value ?? {};
  const mount = units?.[name]?.mount;
  const medium = mount && latest?.unit === name ? latest : null;
  const contents = (format?: string): Promise<Uint8Array | undefined> =>
    bench.attempt((machine) => machine.call("contents", name, format));
  const type = async (): Promise<void> => setTyping(mount ? new TextDecoder().decode(await contents("text")) : "");
  const save = async (): Promise<void> => {
    const named = mount?.name.includes(".") ? mount.name : `${name}.${ENDINGS[mount?.format ?? ""] ?? mount?.format}`;
    download(named, await contents());
  };
  return (
    <div class="unit" {...useDrop((file) => mountFile(bench, name, file))}>
      <div class="bar">
        <FileButton take={(file) => mountFile(bench, name, file)}>Mount a file…</FileButton>
        {kind.endsWith("reader") ? (
          <Button onClick={type}>{kind === "card-reader" ? "Type cards…" : "Type a tape…"}</Button>
        ) : (
          <Button onClick={() => bench.mount(name, textMedium(name, ""))}>Mount a blank</Button>
        )}
        {mount && <Button onClick={save}>Download</Button>}
        {mount && <Button onClick={() => bench.mount(name, null)}>Remove</Button>}
        {mount && boot && <Button onClick={() => bench.boot(name)}>Load from it</Button>}
        {mount && mount.name !== name && <span class="quiet file">{mount.name}</span>}
      </div>
      {typing !== null && <Keypunch bench={bench} unit={unit} text={typing} close={() => setTyping(null)} />}
      {typing === null && !mount && <p class="empty">Drop a file here to put it on {name}.</p>}
      {typing === null && medium && <Drawing kind={kind} medium={medium} />}
      {typing === null && medium && medium.length > 0 && <Items bench={bench} unit={unit} medium={medium} />}
      <p class="about">
        {help.replace(/\.?$/, ".")} <Mark grade={evidence.grade} /> {evidence.source}
      </p>
    </div>
  );
}

export function UnitsView({ bench }: BenchProps): JSX.Element {
  const all = bench.description.manifest.units ?? [];
  const chosen = all.find(({ name }): boolean => name === bench.look.value.unit);
  const units = all.filter((unit): boolean => unit.kind in ITEMS || unit === chosen);
  const frames = bench.frame.value?.units;
  const inUse = ({ name, kind }: UnitDeclaration): boolean =>
    Boolean(frames?.[name]?.mount && (frames[name].length > 0 || !kind.endsWith("punch")));
  // A machine may have dozens of units. Those in use stand in the room, with the first of each kind.
  const standing = units.filter(
    (unit) => unit === chosen || unit === units.find(({ kind }) => kind === unit.kind) || inUse(unit),
  );
  const others = units.filter((unit): boolean => !standing.includes(unit));
  useEffect((): void => {
    if (!chosen && units.length) bench.setLook({ unit: units[0].name });
  }, [chosen]);
  return (
    <div class="scroll padded">
      <div class="tiles">
        {standing.map((unit) => (
          <Tile key={unit.name} bench={bench} unit={unit} />
        ))}
        {others.length > 0 && (
          <select
            aria-label="Other units"
            value=""
            onChange={({ currentTarget }) => bench.setLook({ unit: currentTarget.value, item: null })}
          >
            <option value="">{others.length} more…</option>
            {others.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </div>
      {chosen && <Unit key={chosen.name} bench={bench} unit={chosen} />}
    </div>
  );
}

export function hasMedia(units: readonly UnitDeclaration[] = []): boolean {
  return units.some(({ kind }): boolean => kind in ITEMS);
}
