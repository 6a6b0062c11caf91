import type { Diagnostic } from "@bigiron/plugin";
import { defaultKeymap, history, historyKeymap, insertTab } from "@codemirror/commands";
import { syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic as Lint, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { computed, effect, untracked } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Bench } from "../bench/bench.js";
import type { Work } from "../work.js";
import { highlighting } from "./languages.js";
import { breakpoints, marks, setCurrentLine } from "./marks.js";

const MOST_LISTED = 50;

function lint(doc: Text, { line, column, severity, message }: Diagnostic): Lint {
  const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  const offset = Math.min(Math.max(column - 1, 0), Math.max(text.length - 1, 0));
  const length = /^\s*[^\s,;]*/.exec(text.slice(offset))?.[0].length || 1;
  return { from: from + offset, to: Math.min(from + offset + length, to), severity, message };
}

/** Scrolls the editor alone: CodeMirror's own scrolling would move the page as well. */
function bringIntoView(view: EditorView, line: number): void {
  const { top, height } = view.lineBlockAt(view.state.doc.line(Math.min(line, view.state.doc.lines)).from);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || top + 2 * height > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

/** Makes an editor that follows the bench. Returns what undoes that. */
function attach(parent: HTMLElement, bench: Bench): () => void {
  let shown: Pick<Work, "name" | "source" | "breakpoints"> | null = null;
  const changed = ({ state, startState, docChanged }: ViewUpdate): void => {
    const lines = state.field(breakpoints);
    if (!shown || (!docChanged && lines === startState.field(breakpoints))) return;
    shown = { name: shown.name, source: docChanged ? state.doc.toString() : shown.source, breakpoints: lines };
    bench.edit(shown.source, lines);
  };
  const stateOf = (work: Work): EditorState =>
    EditorState.create({
      doc: work.source,
      extensions: [
        marks(work.breakpoints),
        history(),
        highlighting(work.name, bench.description),
        syntaxHighlighting(classHighlighter),
        EditorState.tabSize.of(8),
        EditorView.contentAttributes.of({ "aria-label": "Program. Press Escape and then Tab to leave the editor." }),
        EditorView.updateListener.of(changed),
        keymap.of([{ key: "Tab", run: insertTab }, ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter")]),
        keymap.of(historyKeymap),
      ],
    });
  const view = new EditorView({ parent });
  const current = computed((): number | null => {
    const frame = bench.frame.value;
    const blurred = frame?.running && bench.speed.value !== "slow";
    return bench.edited.value || blurred ? null : (frame?.line ?? null);
  });
  const undo = [
    effect((): void => {
      const work = bench.work.value;
      if (work.name === shown?.name && work.source === shown.source && work.breakpoints === shown.breakpoints) return;
      shown = work;
      untracked((): void => {
        view.setState(stateOf(work));
        view.dispatch({ effects: setCurrentLine.of(current.value) });
      });
      view.scrollDOM.scrollTop = 0;
    }),
    effect((): void => {
      const own = bench.diagnostics.value.filter(({ file }): boolean => file === shown?.name);
      const lints = own.map((diagnostic: Diagnostic): Lint => lint(view.state.doc, diagnostic));
      view.dispatch(setDiagnostics(view.state, lints));
    }),
    effect((): void => {
      const line = current.value;
      view.dispatch({ effects: setCurrentLine.of(line) });
      // A program that has only been loaded is shown from its top, where it says what it does.
      const frame = bench.frame.peek();
      if (line && (frame?.running || frame?.stop)) bringIntoView(view, line);
    }),
    effect((): void => {
      const line = bench.revealed.value?.line;
      if (!line) return;
      view.dispatch({ selection: { anchor: view.state.doc.line(Math.min(line, view.state.doc.lines)).from } });
      bringIntoView(view, line);
      view.focus();
    }),
  ];
  return (): void => {
    for (const stop of undo) stop();
    bench.revealed.value = null;
    view.destroy();
  };
}

function Faults({ bench }: { bench: Bench }): JSX.Element | null {
  const diagnostics = bench.diagnostics.value;
  const { name, source } = bench.work.value;
  // A new program is not scolded for being empty until it is run.
  if (!diagnostics.length || !source.trim()) return null;
  return (
    <ul class="faults" aria-label="Errors and warnings">
      {diagnostics.slice(0, MOST_LISTED).map(({ file, line, column, severity, message }) => (
        <li key={`${file}:${line}:${column}:${message}`} class={severity}>
          <button type="button" onClick={() => file === name && bench.reveal(line)}>
            <b>{file === name ? `Line ${line}` : `${file}:${line}`}</b> {message}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function Editor({ bench }: { bench: Bench }): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => attach(parent.current as HTMLElement, bench), [bench]);
  return (
    <>
      <div class="editor" ref={parent} />
      <Faults bench={bench} />
    </>
  );
}
