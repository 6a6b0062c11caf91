// Small pieces that several views use.
import type { Evidence } from "@bigiron/plugin";
import { layOut, type Table } from "@bigiron/report";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Bench } from "../bench/bench.js";
import type { Instruction } from "../protocol.js";

export interface BenchProps {
  readonly bench: Bench;
}

const MOST_FILE_BYTES = 2 ** 28;

export const GRADES: Readonly<Record<Evidence["grade"], string>> = {
  documented: "stated in a source of the time",
  derived: "worked out from such a source",
  reconstructed: "our own, where the record is silent",
};

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(microseconds: number): string {
  if (microseconds < 1000) return `${microseconds.toFixed(1)} µs`;
  if (microseconds < 1e6) return `${(microseconds / 1000).toFixed(3)} ms`;
  const seconds = microseconds / 1e6;
  if (seconds < 120) return `${seconds.toFixed(3)} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 120
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function download(name: string, contents: string | Uint8Array | undefined): void {
  if (contents === undefined) return;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([contents as BlobPart], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout((): void => URL.revokeObjectURL(link.href), 60_000);
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MOST_FILE_BYTES) throw new Error(`${file.name}: a file is limited to 256 MiB`);
  return new Uint8Array(await file.arrayBuffer());
}

/** The properties that let an element take a dropped file. It has `data-dropping` while one hovers over it. */
export function useDrop(take: (file: File) => unknown): JSX.IntrinsicElements["div"] & { "data-dropping": boolean } {
  const [over, setOver] = useState(false);
  const claim = (event: DragEvent, hovering: boolean): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(hovering);
  };
  return {
    "data-dropping": over,
    onDragOverCapture: (event: DragEvent): void => claim(event, true),
    onDragLeave: (): void => setOver(false),
    onDropCapture: (event: DragEvent): void => {
      claim(event, false);
      const file = event.dataTransfer?.files[0];
      if (file) take(file);
    },
  };
}

export function FileButton({ children, take }: { children: string; take(file: File): unknown }): JSX.Element {
  const chosen = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) take(input.files[0]);
    input.value = "";
  };
  return (
    <label class="button">
      {children}
      <input type="file" class="unseen" onChange={chosen} />
    </label>
  );
}

interface ButtonProps {
  readonly children: ComponentChildren;
  readonly class?: string;
  readonly title?: string;
  readonly label?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  onClick(): unknown;
}

/** A button that is out of use keeps the keyboard's focus, so that a key can be pressed again when it comes back. */
export function Button({ label, pressed, disabled, onClick, ...rest }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="button"
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={disabled}
      onClick={() => disabled || onClick()}
      {...rest}
    />
  );
}

interface FormProps {
  readonly children: ComponentChildren;
  readonly class?: string;
  submit(fields: Record<string, string>, form: HTMLFormElement): unknown;
}

export function Form({ submit, ...rest }: FormProps): JSX.Element {
  const submitted = (event: Event & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    submit(Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>, event.currentTarget);
  };
  return <form autocomplete="off" spellcheck={false} onSubmit={submitted} {...rest} />;
}

/** Moves the focus along a row of buttons with the arrow keys. Returns the button that it reached. */
export function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): HTMLElement | undefined {
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>("button")];
  const at = buttons.indexOf(event.target as HTMLElement);
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return undefined;
  event.preventDefault();
  const reached = buttons.at(to % buttons.length);
  reached?.focus();
  return reached;
}

interface TabsProps {
  readonly label: string;
  readonly tabs: readonly { readonly id: string; readonly name: string }[];
  readonly chosen: string;
  choose(id: string): void;
}

export function Tabs({ label, tabs, chosen, choose }: TabsProps): JSX.Element {
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={(event) => moveFocus(event)?.click()}>
      {tabs.map(({ id, name }) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === chosen}
          tabIndex={id === chosen ? 0 : -1}
          onClick={() => choose(id)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

/** `glow` runs from 0 to 1. */
export function Lamp({ glow, title }: { glow: number; title?: string }): JSX.Element {
  return <i class="lamp" style={{ "--glow": glow.toFixed(2) }} title={title} />;
}

export function Mark({ grade }: Pick<Evidence, "grade">): JSX.Element {
  return (
    <span class={`mark ${grade}`} title={GRADES[grade]}>
      {grade}
    </span>
  );
}

/** Where an instruction came from: a link to its line, or the included file. */
export function Origin({ bench, instruction }: BenchProps & { instruction: Instruction }): JSX.Element {
  const { line, elsewhere } = instruction;
  if (line === null) return <span class="quiet">{elsewhere}</span>;
  return (
    <Button class="link" onClick={() => bench.reveal(line)}>
      line {line}
    </Button>
  );
}

export function DataTable({ table }: { table: Table }): JSX.Element {
  const { lines, numeric } = layOut(table);
  const [headings, ...rows] = lines;
  const align = (column: number): string => (numeric[column] ? "number" : "");
  return (
    <table class="list data">
      <thead>
        <tr>
          {headings.map((heading, column) => (
            <th key={column} class={align(column)}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <tr key={at}>
            {row.map((cell, column) => (
              <td key={column} class={align(column)}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** An SVG file as an image, in which nothing can act as part of the page. */
export function Chart({ svg, label }: { svg: string; label: string }): JSX.Element {
  return <img class="chart" alt={label} src={`data:image/svg+xml,${encodeURIComponent(svg)}`} />;
}
