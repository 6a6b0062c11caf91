// Divides lines into location, operation and variable fields, by card columns or by the blanks between them.
import type { Diagnostics, Fragment, SourceLine } from "@bigiron/asm";
import { CONTROLS, isOperation, operationNamed } from "./operations.js";

export interface Card {
  readonly line: SourceLine;
  /** Empty if there is none. */
  readonly label: Fragment;
  /** Null on a line of comment. A blank operation makes a word, as PZE does. */
  readonly operation: Fragment | null;
  /** From the start of the variable field to the end of the line, remarks included. */
  readonly rest: Fragment;
  /** What follows an empty variable field. */
  readonly remark?: Fragment;
}

/** Columns, counted from 0. */
const OPERATION = 7;
const BCD_COUNT = 11;
const LAST_VARIABLE = 15;

/** An asterisk in column 11 may have the variable field hard against it. */
function wordAt(text: string, at: number): string {
  return /^([A-Z]{3}\*|[^\s;]*)/.exec(text.slice(at))?.[0] ?? "";
}

function isComment(text: string): boolean {
  return /^(\*|\s*(;|$))/.test(text);
}

/** Column 7 is no part of any field, and some transcriptions mark it with #. */
function isInColumns(text: string): boolean {
  return /^ *\S* *[ #]$/.test(text.slice(0, OPERATION)) && isOperation(wordAt(text, OPERATION));
}

function byColumns(line: SourceLine, source: Fragment): Card {
  const text = source.expandTabs([LAST_VARIABLE + 1]);
  const label = text.slice(0, OPERATION - 1).trim();
  const operation = text.slice(OPERATION, OPERATION + wordAt(text.text, OPERATION).length);
  if (operation.text === "BCD" && !source.text.includes("\t"))
    return { line, label, operation, rest: text.slice(BCD_COUNT) };
  const rest = text.slice(OPERATION + operation.text.length).trim();
  return text.text.length - rest.text.length <= LAST_VARIABLE
    ? { line, label, operation, rest }
    : { line, label, operation, rest: rest.slice(0, 0), remark: rest };
}

function byBlanks(line: SourceLine, text: Fragment): Card {
  const [first, others] = text.firstWord();
  const colon = first.text.endsWith(":");
  const nextIsOperation = isOperation(others.firstWord()[0].text);
  const labelled =
    colon ||
    (/^\S/.test(text.text) ? nextIsOperation || !isOperation(first.text) : nextIsOperation && !isOperation(first.text));
  const label = first.slice(0, labelled ? first.text.length - Number(colon) : 0);
  const statement = labelled ? others : text.trim();
  if (/^(;|$)/.test(statement.text)) return { line, label, operation: null, rest: statement.slice(0, 0) };
  const [word, rest] = statement.firstWord();
  const operation = word.before(";");
  const takesNone = operationNamed(operation.text)?.form === "none" && !["NOP", "HPR"].includes(operation.text);
  const skipped = /^\t\t/.test(statement.text.slice(word.text.length));
  if (operation !== word || rest.text.startsWith(";") || (takesNone && /^[A-Z]/.test(rest.text))) {
    return { line, label, operation, rest: rest.slice(0, 0) };
  }
  return skipped ? { line, label, operation, rest: rest.slice(0, 0), remark: rest } : { line, label, operation, rest };
}

/** The files in which most statements have their operation in column 8. Only there can an operation be blank. */
function decksAmong(lines: readonly SourceLine[]): Set<string> {
  const votes = new Map<string, number>();
  for (const { file, content } of lines) {
    const { text } = content.upper();
    if (isComment(text) || (/^.{6} {4}/.test(text.padEnd(10)) && !isOperation(wordAt(text.trim(), 0)))) continue;
    votes.set(file, (votes.get(file) ?? 0) + (isInColumns(text) ? 1 : -1));
  }
  return new Set([...votes].flatMap(([file, count]): string[] => (count > 0 ? [file] : [])));
}

export function includeName(content: Fragment): Fragment | undefined {
  const [operation, rest] = content.firstWord();
  if (!["INCLUDE", "INSERT"].includes(operation.upper().text)) return undefined;
  // INSERT has six letters, so it may be a symbol.
  if (content.text.search(/\S/) === 0 && isOperation(rest.upper().firstWord()[0].text)) return undefined;
  return rest.slice(0, /^("[^"]*"|'[^']*'|[^\s;]*)/.exec(rest.text)?.[0].length);
}

export function readCards(lines: readonly SourceLine[], diagnostics: Diagnostics): Card[] {
  const decks = decksAmong(lines);
  let begun = false;
  const read = (line: SourceLine): Card => {
    const text = line.content.upper();
    const nothing = text.slice(0, 0);
    const comment: Card = { line, label: nothing, operation: null, rest: nothing };
    const isBlankCard = begun && text.text === "" && line.sequence !== "";
    if (line.includes || (isComment(text.text) && !isBlankCard)) return comment;
    if (isInColumns(text.text) && !text.text.slice(0, OPERATION).includes(":")) return byColumns(line, text);
    const [first, others] = text.firstWord();
    const hasBlankOperation = decks.has(line.file) && /^(?=.{6} {5}) *[^\s:]* {5}/.test(text.text.padEnd(11));
    const labelled = text.text.slice(0, OPERATION).trim() !== "";
    const following = labelled ? others.firstWord()[0] : first;
    const isRemark = following.place().column > LAST_VARIABLE + 1;
    if (!hasBlankOperation || (!isRemark && isOperation(following.text))) return byBlanks(line, text);
    if (labelled || (!isRemark && (begun || /^[-\d]/.test(first.text)))) return byColumns(line, text);
    if (!line.sequence) {
      const outcome = begun ? "so it makes a word of zeros; begin a comment with *" : "and is taken for a title";
      diagnostics.warning(first.place(), `this line has no operation, ${outcome}`);
    }
    return begun ? byColumns(line, text) : comment;
  };
  return lines.map((line): Card => {
    const card = read(line);
    begun ||= card.operation !== null && !CONTROLS.includes(card.operation.text);
    return card;
  });
}

/** The subfields between commas, up to the first blank. The six characters of a Hollerith literal may be any. */
export function subfields(rest: Fragment): Fragment[] {
  const literal = rest.text.startsWith("=H") ? Math.min(8, rest.text.length) : 0;
  const end = literal + rest.text.slice(literal).search(/[\s;]|$/);
  const parts: Fragment[] = [];
  let from = 0;
  for (let at = literal; end > 0 && at <= end; at++) {
    if (at < end && rest.text[at] !== ",") continue;
    parts.push(rest.slice(from, at));
    from = at + 1;
  }
  return parts;
}
