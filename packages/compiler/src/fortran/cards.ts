// Gathers cards into statements (709 FORTRAN manual, pages 3-4).
import { type Diagnostics, Fragment, nameCharacter, readSource } from "@bigiron/asm";
import type { SourceText } from "@bigiron/plugin";

export interface Statement {
  readonly label: number | null;
  readonly line: number;
  /** Columns 7-72 of each card, in capitals. */
  readonly raw: Fragment;
  /** Without blanks. The characters of a Hollerith argument are shifted up by HOLLERITH, out of the syntax's way. */
  readonly text: Fragment;
}

export const HOLLERITH = 0xe000;
export const LARGEST_LABEL = 32767;
/** The manual allows ten. */
const MOST_CARDS = 20;
const MOST_LINES = 20_000;

const EXTENSIONS: Readonly<Record<string, string>> = {
  D: "double-precision arithmetic",
  I: "complex arithmetic",
  B: "Boolean arithmetic",
  F: "a list of function names to pass as arguments",
};

function squeeze(raw: Fragment): Fragment {
  const origins: number[] = [];
  let text = "";
  let literal = 0;
  for (let at = 0; at < raw.text.length; at++) {
    const character = raw.text[at];
    if (character === " " && literal <= 0) continue;
    origins.push(at);
    text += literal-- > 0 ? String.fromCharCode(HOLLERITH + character.charCodeAt(0)) : character;
    if (literal < 0 && character === "H" && text.startsWith("CALL"))
      literal = Number(/[(,](\d+)H$/.exec(text.slice(-8))?.[1] ?? 0);
  }
  return new Fragment(text, (index) => raw.place(origins[index] ?? (origins.at(-1) ?? -1) + 1));
}

/** A tab in the first six columns leads to column 7, or to column 6 if a continuation digit follows. */
function toColumns(content: Fragment): Fragment {
  const tab = /^[ \d]{0,5}\t/.exec(content.text)?.[0];
  return content.expandTabs(tab ? [/^\s*\t[1-9]/.test(content.text) ? 6 : 7] : []);
}

function checkCard(card: Fragment, diagnostics: Diagnostics): void {
  const { text } = card;
  if (/^[DIBF][ \d]{4}/.test(text)) card.fail(`${text[0]} in column 1, for ${EXTENSIONS[text[0]]}, is not supported`);
  const stray = text.slice(0, 5).search(/[^ \d]/);
  if (stray >= 0) card.fail("columns 1-5 are for a statement number; a statement goes in columns 7-72", stray);
  const strange = text.slice(0, 72).search(/[^ -~]/);
  if (strange >= 0) {
    card.fail(
      `FORTRAN has no character ${nameCharacter(String.fromCodePoint(text.codePointAt(strange) ?? 0))}`,
      strange,
    );
  }
  if (text.length > 80) card.fail("the line is longer than a card; after column 72, go on to a continuation card", 72);
  const tail = text.slice(72);
  if (/[^A-Z0-9 ]/.test(tail) || (tail !== "" && tail.length < 8 && text.slice(70, 72) !== "  ")) {
    diagnostics.warning(card.place(72), `columns 73-80 are not part of the statement, so "${tail.trim()}" is ignored`);
  }
}

/** The statements, and each line of the source as it should appear in a remark. */
export function readStatements(
  source: SourceText,
  diagnostics: Diagnostics,
): { statements: Statement[]; lines: string[] } {
  const groups: { label: number | null; line: number; parts: Fragment[] }[] = [];
  const lines: string[] = [];
  let skipping = false;
  for (const { line, content } of readSource(source, {}, diagnostics)) {
    if (line > MOST_LINES) content.fail(`a FORTRAN source is limited to ${MOST_LINES} lines`);
    const card = toColumns(content).upper();
    lines.push(card.text.slice(0, 72).trim());
    if (/^\*\s*DATA\b/.test(card.text)) card.fail("data cards cannot follow the source; attach them to the reader");
    // Monitor cards, which begin with * or $, mean nothing here.
    if (/^[C*$]/.test(card.text) || card.text.slice(0, 72).trim() === "") continue;
    const continues = /^[ \d]{5}[^ 0]/.test(card.text);
    if (continues && skipping) continue;
    skipping = true;
    diagnostics.attempt(() => {
      checkCard(card, diagnostics);
      const field = card.slice(6, 72);
      const part = new Fragment(field.text.padEnd(66), (index) => field.place(index));
      const digits = card.text.slice(0, 5).replaceAll(" ", "");
      if (continues) {
        const group =
          groups.at(-1) ?? card.fail("column 6 marks a continuation card, but no statement comes before it", 5);
        if (digits)
          card.fail("column 6 marks a continuation card, which has no number; statements start in column 7", 5);
        if (group.parts.push(part) > MOST_CARDS) card.fail(`a statement is limited to ${MOST_CARDS} cards`, 5);
      } else {
        if (Number(digits) > LARGEST_LABEL) card.fail(`a statement number is at most ${LARGEST_LABEL}`);
        groups.push({ label: Number(digits) || null, line, parts: [part] });
      }
      skipping = false;
    });
  }
  const statements = groups.map(({ label, line, parts }) => {
    const raw = Fragment.join(parts);
    return { label, line, raw, text: squeeze(raw) };
  });
  return { statements, lines };
}
