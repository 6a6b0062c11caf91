// Breakpoints in the gutter, and the line of the next instruction.
import {
  type EditorState,
  type Extension,
  RangeSet,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";

class Dot extends GutterMarker {
  override elementClass = "cm-breakpoint";
}

const DOT = new Dot();
const CURRENT = Decoration.line({ class: "cm-current" });
const setBreakpoints = StateEffect.define<readonly number[]>();
export const setCurrentLine = StateEffect.define<number | null>();

function dotsAt({ doc }: EditorState, lines: readonly number[]): RangeSet<GutterMarker> {
  const present = lines.filter((line: number): boolean => line >= 1 && line <= doc.lines);
  return RangeSet.of(
    present.map((line: number) => DOT.range(doc.line(line).from)),
    true,
  );
}

/** Line numbers, which follow their lines through edits. */
export const breakpoints = StateField.define<readonly number[]>({
  create: () => [],
  update(
    lines: readonly number[],
    { changes, docChanged, effects, startState, newDoc }: Transaction,
  ): readonly number[] {
    const set = effects.find((effect) => effect.is(setBreakpoints));
    if (set || !docChanged) return set?.value ?? lines;
    const moved = lines.flatMap((number: number): number[] => {
      if (number < 1 || number > startState.doc.lines) return [];
      const { from, to } = startState.doc.line(number);
      const [start, end] = [changes.mapPos(from, 1), changes.mapPos(to, -1)];
      return start < end || from === to ? [newDoc.lineAt(start).number] : [];
    });
    return [...new Set(moved)];
  },
});

const currentLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks: DecorationSet, { changes, effects, newDoc }: Transaction): DecorationSet {
    const set = effects.find((effect) => effect.is(setCurrentLine));
    if (!set) return marks.map(changes);
    return set.value && set.value <= newDoc.lines
      ? Decoration.set(CURRENT.range(newDoc.line(set.value).from))
      : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function toggle(view: EditorView, position: number): boolean {
  const { number } = view.state.doc.lineAt(position);
  const lines = view.state.field(breakpoints);
  const toggled = lines.includes(number) ? lines.filter((line) => line !== number) : [...lines, number];
  view.dispatch({ effects: setBreakpoints.of(toggled) });
  return true;
}

export function marks(lines: readonly number[]): Extension {
  const domEventHandlers = { mousedown: (view: EditorView, { from }: { from: number }) => toggle(view, from) };
  return [
    breakpoints.init(() => lines),
    currentLine,
    gutter({
      class: "cm-breakpoints",
      renderEmptyElements: true,
      markers: ({ state }) => dotsAt(state, state.field(breakpoints)),
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: (view: EditorView): boolean => toggle(view, view.state.selection.main.head) }]),
  ];
}
