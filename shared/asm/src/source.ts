import type { AssemblyOptions, SourceText } from "@bigiron/plugin";
import { type Diagnostics, quote } from "./diagnostics.js";
import { Fragment } from "./fragment.js";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
  /** The line without its sequence number or trailing blanks, and with plain quotes, dashes and blanks. */
  readonly content: Fragment;
  /** Columns 73-80 of a numbered card; otherwise empty. */
  readonly sequence: string;
  /** The line asks for a file, whose lines come next. It holds nothing else to assemble. */
  readonly includes: boolean;
}

export interface SourceLayout {
  /** The language was punched on cards, so that columns 73-80 may hold a sequence number. */
  readonly cards?: boolean;
  /** The name of the file that this line includes, if it includes one. */
  includeName?(content: Fragment): Fragment | undefined;
  /** Built-in files by lower-case name, used if the user has no such file. Each is included at most once. */
  readonly library?: Readonly<Record<string, SourceText>>;
}

const LONGEST_LINE = 2000;
const MOST_LINES = 300_000;
const MOST_CHARACTERS = 20_000_000;
const DEEPEST_INCLUDE = 16;

/** Undoes what word processors and PDF files do to text, one character for one so that columns keep their numbers. */
function plain(text: string): string {
  return text
    .replace(/[\u2018\u2019\u201b\u2032\u00b4]/g, "'")
    .replace(/[\u201c\u201d\u2033]/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\u2217/g, "*")
    .replace(/[\f\v\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g, " ")
    .trimEnd();
}

/**
 * Free-form lines may run past column 72, so those columns are taken for a sequence number only if most of the file
 * is numbered, or if they hold a label that ends in a digit and stands clear of the statement.
 */
function sequenceColumns(lines: readonly Fragment[]): (string | undefined)[] {
  const cards = lines.map((line) => line.expandTabs().text);
  const labels = cards.map((card) => (card.length > 72 && card.length <= 80 ? card.slice(72) : undefined));
  const numbered = labels.filter((label) => label !== undefined && /^[A-Za-z0-9 ]+$/.test(label)).length;
  const clear = (index: number): boolean => cards[index].slice(70, 72) === "  ";
  const isDeck = numbered > 0.75 * cards.filter(Boolean).length && labels.some((label, index) => label && clear(index));
  return labels.map((label, index) =>
    isDeck || (clear(index) && /^[A-Za-z0-9 ]*\d$/.test(label ?? "")) ? label : undefined,
  );
}

/** The lines of a file, with those of every file that it includes in their places. */
export function readSource(
  source: SourceText,
  options: Pick<AssemblyOptions, "include">,
  diagnostics: Diagnostics,
  layout: SourceLayout = {},
): SourceLine[] {
  const lines: SourceLine[] = [];
  const libraryUsed = new Set<SourceText>();
  let characters = 0;

  const find = (name: Fragment, open: readonly string[]): SourceText | undefined => {
    const wanted = name.text.replace(/^(["'])(.*)\1$/, "$2");
    if (wanted === "") name.fail("the name of the file to include is missing");
    if (open.length > DEEPEST_INCLUDE) name.fail(`includes are nested more than ${DEEPEST_INCLUDE} deep`);
    const own = options.include?.(wanted, open[open.length - 1]);
    const builtIn = Object.entries(layout.library ?? {}).find(
      ([key, { name }]) => key === wanted.toLowerCase() || name.split("/").at(-1) === wanted.toLowerCase(),
    )?.[1];
    if (own && !open.includes(own.name)) return own;
    if (builtIn) {
      if (libraryUsed.has(builtIn)) return undefined;
      libraryUsed.add(builtIn);
      return builtIn;
    }
    if (own) name.fail(`${quote(wanted)} includes itself`);
    const known = Object.keys(layout.library ?? {}).join(", ");
    return name.fail(`cannot find ${quote(wanted)} to include${known && `; the built-in library has ${known}`}`);
  };

  const read = ({ name: file, text }: SourceText, outer: readonly string[]): void => {
    const top: Fragment = Fragment.at("", { file, line: 1, column: 1 });
    characters += text.length;
    if (characters > MOST_CHARACTERS) top.fail(`the source is longer than ${MOST_CHARACTERS} characters`);
    const texts = text.replace(/^\ufeff/, "").split(/\r\n?|\n/, MOST_LINES + 2);
    if (texts.at(-1) === "") texts.pop();
    if (lines.length + texts.length > MOST_LINES) top.fail(`the source is longer than ${MOST_LINES} lines`);
    const contents = texts.map((raw, index) => {
      const content = Fragment.at(plain(raw), { file, line: index + 1, column: 1 });
      if (content.text.length <= LONGEST_LINE) return content;
      diagnostics.error(content.place(LONGEST_LINE), `the line is longer than ${LONGEST_LINE} characters`);
      return content.slice(0, 0);
    });
    const sequences = layout.cards ? sequenceColumns(contents) : [];
    const open = [...outer, file];
    for (const [index, whole] of contents.entries()) {
      const sequence = sequences[index] ?? "";
      const kept = sequence ? whole.slice(0, whole.expandTabs().place(72).column - 1) : whole;
      const content = sequence ? kept.slice(0, kept.text.trimEnd().length) : kept;
      const name = layout.includeName?.(content);
      lines.push({ file, line: index + 1, content, sequence, includes: name !== undefined });
      const included = name && diagnostics.attempt(() => find(name, open));
      if (included) read(included, open);
    }
  };

  read(source, []);
  return lines;
}
