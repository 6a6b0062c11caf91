import { type Diagnostics, Fragment, type SourceLine } from "@bigiron/asm";

/** One statement as it was typed. Several may share a card, and one may run over several. */
export interface Card {
  readonly line: SourceLine;
  /** Without blanks, in capitals. */
  readonly name?: Fragment;
  /** Absent on a comment card. */
  readonly body?: Fragment;
  /** The characters of an alphabetic constant, which follow the body's last comma. */
  readonly characters?: Fragment;
  /** The statement and its comment, for the listing. */
  readonly shown: string;
}

const STATEMENT_COLUMN = 10;
const LONGEST_BLOCK = 4000;
const LONGEST_NAME = 128;
const ALPHABETIC_MODE = /^\s*(?:\$\s*)?\(\s*(?:A|IQS|P|CC)\s*([^\s)';])\s*\)/i;
/** A statement may begin with an entry mode, or have a null operation. */
const UNNAMED_START = /^(?:\(\s*(?:F?\d+|(?:A|IQS|P|CC)\s*\S)\s*\)\s*[A-Z]|,)/i;
const FREE_TEXT = /^\s*(?:PRI?NID|PUNID)\s*,/i;
const CONTINUATION = /^\*(?:[ A-Z0-9]{8}|[ A-Z0-9]*\t|[A-Z0-9]+ *$)/i;

export function includeName(content: Fragment): Fragment | undefined {
  const lead = /^\s*INCLUDE(?:\s*,|\s+(?![^']*,))/i.exec(content.text);
  return lead ? content.slice(lead[0].length).before("'").trim() : undefined;
}

/**
 * Where the statement field begins. On a card that is column 10, but people who type from a book put it anywhere.
 * Blanks mean nothing inside a name or a mnemonic, so each gap is tried as the divide between the two.
 */
function statementStart(content: Fragment, isOperation: (text: string) => boolean, diagnostics: Diagnostics): number {
  const { text } = content;
  const first = text.search(/\S/);
  const end = Math.min(text.search(/[,(;']|$/), first + 2 * LONGEST_NAME);
  const operationAt = (from: number): boolean => {
    const mnemonic = text.slice(from, end).replace(/\s|^\$/g, "");
    return mnemonic === "" ? UNNAMED_START.test(text.slice(end)) : isOperation(mnemonic.toUpperCase());
  };
  const gaps = [...text.slice(0, end).matchAll(/(?<=\S)\s+/g)].map((gap) => {
    const to = gap.index + gap[0].length;
    const isWide = gap[0] !== " " || to === STATEMENT_COLUMN - 1;
    return { to, isWide };
  });
  const divides = gaps.filter(({ to }) => /^\s*[A-Z][A-Z0-9\s]*$/i.test(text.slice(0, to)) && operationAt(to));
  const inNameField = first < STATEMENT_COLUMN - 1 && !text.slice(0, first).includes("\t");
  const divide = divides.find(({ isWide }) => isWide) ?? divides[0];
  if (operationAt(first)) {
    // "LX , A" and "(8) DD" have gaps but no name.
    const named = divide && divide.to < end ? divide : divides.find(({ to }) => text[to] === "(");
    if (!named || !inNameField) return 0;
    if (named.isWide || named.to === end) return named.to;
    const [name, rest] = [text.slice(first, named.to).trim(), text.slice(named.to, end).trim()];
    const reading = first < 2 ? `the name ${name} and the operation ${rest}` : `the one operation ${name}${rest}`;
    diagnostics.warning(content.place(first), `read as ${reading}; use a tab after a name, and no blank in a mnemonic`);
    return first < 2 ? named.to : 0;
  }
  if (divide) return divide.to;
  if (/^ [A-Z][A-Z0-9 ]{7}/i.test(text) && operationAt(STATEMENT_COLUMN - 1)) return STATEMENT_COLUMN - 1;
  if (!inNameField) return 0;
  const guess = gaps.find(({ isWide }) => isWide) ?? gaps[0];
  if (guess && !isOperation(text.slice(0, guess.to).trim().toUpperCase())) return guess.to;
  return first < 2 && end === text.length && /^[A-Z0-9\s]+$/i.test(text) && !guess ? end : 0;
}

/** Where a continuation card's statement field begins. */
function continuationStart(text: string): number {
  const tab = text.indexOf("\t");
  return tab >= 0 && tab < STATEMENT_COLUMN ? tab : Math.min(text.length, STATEMENT_COLUMN - 1);
}

/** Cuts an alphabetic constant from the front of a statement field: up to its comma, its characters, and the rest. */
function alphabetic(field: Fragment): [body: Fragment, characters: Fragment, end: number] | undefined {
  const mode = ALPHABETIC_MODE.exec(field.text);
  if (!mode) return undefined;
  const operation = /^[^,(]*(?:\([^)]*\)\s*)?,/.exec(field.text.slice(mode[0].length));
  if (!operation) return field.fail("a comma must come before the characters", mode[0].length);
  const from = mode[0].length + operation[0].length;
  const exact = field.text.indexOf(mode[1], from);
  const to = exact >= 0 ? exact : field.upper().text.indexOf(mode[1].toUpperCase(), from);
  if (to < 0) field.fail(`the characters must end with ${mode[1]}, as the entry mode says`, from);
  return [field.slice(0, from), field.slice(from, to), to + 1];
}

/** A semicolon ends a statement and also its comment (STRAP-1 manual, p. 6). */
function splitStatements(line: SourceLine, firstName: Fragment | undefined, whole: Fragment, cards: Card[]): void {
  let name = firstName;
  for (let from = 0; from < whole.text.length; ) {
    const field = whole.slice(from);
    const text = alphabetic(field);
    const semicolon = FREE_TEXT.test(field.text) ? -1 : field.text.indexOf(";", text?.[2] ?? 0);
    const statement = field.slice(0, semicolon < 0 ? undefined : semicolon);
    const after = text && statement.slice(text[2]).before("'").trim();
    if (after?.text) after.expected("the end of the statement");
    const body = text?.[0] ?? statement.before("'").trim();
    const shown = statement.text.trim();
    if (name && body.text === "") name.fail("this name has no statement");
    if (shown !== "") cards.push({ line, name, body: body.text ? body : undefined, characters: text?.[1], shown });
    name = undefined;
    from += statement.text.length + 1;
  }
  name?.fail("this name has no statement, or there is no such operation");
}

/** The statements of a source, in card layout or typed freely. */
export function readCards(
  lines: readonly SourceLine[],
  isOperation: (text: string) => boolean,
  diagnostics: Diagnostics,
): Card[] {
  const cards: Card[] = [];
  for (let next = 0; next < lines.length; ) {
    const line = lines[next++];
    const { content } = line;
    if (line.includes || /^\s*('|$)/.test(content.text)) {
      cards.push({ line, shown: content.text.trim() });
      continue;
    }
    const continuesName =
      /^ [A-Z][A-Z0-9 ]*$/i.test(content.text) && /^\*[A-Z0-9]/i.test(lines[next]?.content.text ?? "");
    const found = statementStart(content, isOperation, diagnostics);
    const start =
      continuesName && !isOperation(content.slice(found).withoutBlanks().upper().text) ? content.text.length : found;
    const [names, fields] = [[content.slice(0, start)], [content.slice(start)]];
    for (; lines[next]?.file === line.file && CONTINUATION.test(lines[next].content.text); next++) {
      const more = lines[next].content;
      const at = continuationStart(more.text);
      names.push(more.slice(1, at));
      fields.push(more.slice(more.text[at] === "\t" ? at + 1 : at));
    }
    diagnostics.attempt(() => {
      const [name, whole] = [Fragment.join(names).withoutBlanks().upper(), Fragment.join(fields)];
      if (whole.text.length > LONGEST_BLOCK) whole.fail(`the continued cards hold over ${LONGEST_BLOCK} characters`);
      if (name.text.length > LONGEST_NAME) name.fail(`a name has at most ${LONGEST_NAME} characters`);
      const wrong = name.text.search(/^[^A-Z]|[^A-Z0-9]/);
      if (wrong >= 0)
        name.expected(wrong === 0 ? "a letter to begin the name" : "a letter or digit in the name", wrong);
      splitStatements(line, name.text ? name : undefined, whole, cards);
    });
  }
  return cards;
}
