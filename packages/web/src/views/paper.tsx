import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { PaperFrame } from "../protocol.js";
import { type BenchProps, Button, counted, download, Form } from "./parts.js";

/** Runs of lines from one unit. */
function passagesOf({ lines }: PaperFrame): { unit: string; text: string }[] {
  const passages: { unit: string; text: string }[] = [];
  for (const { unit, line } of lines) {
    if (passages.at(-1)?.unit !== unit) passages.push({ unit, text: "" });
    passages[passages.length - 1].text += `${line}\n`;
  }
  return passages;
}

function Sheet({ bench }: BenchProps): JSX.Element {
  const paper = bench.frame.value?.paper;
  const scroller = useRef<HTMLDivElement>(null);
  const passages = useMemo(() => (paper ? passagesOf(paper) : []), [paper?.edition, paper?.lines.at(-1)?.line]);
  const count = (paper?.hidden ?? 0) + (paper?.lines.length ?? 0);
  useLayoutEffect(
    (): void => scroller.current?.scrollTo({ top: scroller.current.scrollHeight }),
    [count, paper?.hidden],
  );
  const mixed = new Set(passages.map(({ unit }) => unit)).size > 1;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it
    <section class="paper" ref={scroller} tabIndex={0} aria-label="Printed output">
      <div class="sheet">
        {paper && paper.hidden > 0 && <p class="aside">{counted(paper.hidden, "earlier line")} not shown</p>}
        {paper && count === 0 && <p class="aside">Nothing has been printed yet.</p>}
        {passages.map(({ unit, text }, at) => (
          <pre key={at} data-unit={mixed ? unit : undefined}>
            {text}
          </pre>
        ))}
      </div>
    </section>
  );
}

export function PaperView({ bench }: BenchProps): JSX.Element {
  const keyboard = bench.description.keyboard;
  const save = async (): Promise<void> =>
    download("printed.txt", await bench.attempt((machine) => machine.call("printed")));
  const type = async ({ line }: Record<string, string>, form: HTMLFormElement): Promise<void> => {
    const waiting = bench.frame.value?.stop?.unit === keyboard;
    if (!keyboard || !(await bench.attempt((machine) => machine.call("type", keyboard, line).then(() => true)))) return;
    form.reset();
    if (waiting) await bench.move("continue");
  };
  return (
    <>
      <Sheet bench={bench} />
      <div class="bar foot">
        {keyboard && (
          <Form class="grow" submit={type}>
            <input name="line" class="grow" aria-label="Keyboard" placeholder="A line for the machine's keyboard" />
            <button type="submit" class="button">
              Type
            </button>
          </Form>
        )}
        <Button onClick={save}>Download printout</Button>
      </div>
    </>
  );
}
