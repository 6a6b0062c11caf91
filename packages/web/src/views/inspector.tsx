// One word or register: its fields, its value in each form, and its past.
import type { Place } from "@bigiron/host";
import type { Field } from "@bigiron/plugin";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Inspection, Layout, Reading, Writer } from "../protocol.js";
import { type BenchProps, Button, Form, Origin } from "./parts.js";

/** The fields in order, with nameless ones in the gaps. One that overlaps an earlier one is left out. */
function partition({ bits, fields }: Layout): Field[] {
  const parts: Field[] = [];
  let at = 0;
  for (const field of [...fields, { name: "", from: bits.length, bits: 0 }].sort((a, b) => a.from - b.from)) {
    if (field.from < at || field.from + field.bits > bits.length) continue;
    if (field.from > at) parts.push({ name: "", from: at, bits: field.from - at });
    if (field.bits > 0) parts.push(field);
    at = field.from + field.bits;
  }
  return parts;
}

function Fields({ layout, radix }: { layout: Layout; radix: number }): JSX.Element {
  return (
    <dl class="fields">
      {partition(layout).map(({ name, from, bits }) => {
        const pattern = layout.bits.slice(from, from + bits);
        return (
          <div
            key={from}
            class={name ? "" : "gap"}
            style={{ flexGrow: bits }}
            title={`Bits ${from} to ${from + bits - 1}`}
          >
            <dt>{name}</dt>
            <dd class="pattern">{pattern}</dd>
            <dd>{bits > 1 && name ? BigInt(`0b${pattern}`).toString(radix).toUpperCase() : ""}</dd>
          </div>
        );
      })}
    </dl>
  );
}

function Value({ bench, reading: { name, text, target } }: BenchProps & { reading: Reading }): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const deposit = async (): Promise<void> => {
    if (!target || typed === null) return;
    const { place, form } = target;
    if (await bench.attempt((machine) => machine.call("deposit", place, typed, form).then(() => true))) setTyped(null);
  };
  return (
    <Form class="value" submit={deposit}>
      <label>
        <span title={name}>{name}</span>
        <input
          value={typed ?? text}
          readOnly={!target}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onKeyDown={({ key }) => key === "Escape" && setTyped(null)}
        />
      </label>
      {typed !== null && (
        <button type="submit" class="button primary">
          Deposit
        </button>
      )}
    </Form>
  );
}

function Answer({ bench, writer }: BenchProps & { writer: Writer | null }): JSX.Element {
  if (!writer) return <p class="answer">Nothing has written here since the program was loaded.</p>;
  const { instruction, by, before, after } = writer;
  return (
    <p class="answer">
      Written by {by && `${by}, during `}
      <code>{instruction.text}</code> at {instruction.address} <Origin bench={bench} instruction={instruction} />
      <br />
      from <code>{before}</code> to <code>{after}</code>.{" "}
      <Button class="link" onClick={() => bench.seek(instruction.step)}>
        Go back to that moment
      </Button>
    </p>
  );
}

function Inspected({ bench, inspection, place }: BenchProps & { inspection: Inspection; place: Place }): JSX.Element {
  const { layouts, readings, title } = inspection;
  const [chosen, choose] = useState("");
  const [answer, setAnswer] = useState<{ writer: Writer | null; step: number } | null>(null);
  const layout = layouts.find(({ name }): boolean => name === chosen) ?? layouts[0];
  const now = bench.frame.value?.time.now;
  const ask = async (): Promise<void> => {
    const writer = await bench.attempt((machine) => machine.call("whoWrote", place));
    await bench.drawn();
    setAnswer(writer === undefined ? null : { writer, step: bench.frame.value?.time.now ?? 0 });
  };
  const watch = async (): Promise<void> => {
    if (!(await bench.addPoint({ access: "write", place: inspection.place, condition: "" }))) return;
    bench.notice.value = {
      kind: "news",
      text: `The machine will stop when ${inspection.place} is written. Debug lists the watchpoints.`,
    };
  };
  return (
    <section class="inspector" aria-label="Inspector">
      <h3>
        {inspection.place} <span class="quiet">{title}</span>
      </h3>
      <div class="bar">
        <Button onClick={ask}>Who wrote this?</Button>
        <Button onClick={watch}>Watch</Button>
        {layouts.length > 1 && (
          <select
            class="grow"
            aria-label="Fields of"
            value={layout.name}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            {layouts.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </div>
      {answer && answer.step === now && <Answer bench={bench} writer={answer.writer} />}
      <Fields layout={layout} radix={bench.description.manifest.radix} />
      {readings.map((reading) => (
        <Value key={reading.name} bench={bench} reading={reading} />
      ))}
      {readings.some(({ target }) => target) && <p class="quiet">Type over a value to deposit a new one.</p>}
    </section>
  );
}

export function Inspector({ bench, kind }: BenchProps & { kind: "memory" | "register" }): JSX.Element {
  const [inspection, place] = [bench.frame.value?.inspection, bench.look.value.selected];
  if (inspection && place?.kind === kind)
    return <Inspected key={inspection.place} bench={bench} inspection={inspection} place={place} />;
  return (
    <section class="inspector">
      <p class="empty">
        Choose a {kind === "memory" ? "word" : kind} to see its fields, change it, or ask who wrote it.
      </p>
    </section>
  );
}
