import { plainText } from "@bigiron/io/internal";
import { type AssemblyOptions, InputError, type SourceText } from "@bigiron/plugin";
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

/** What `readSource` must be told of a language. */
export interface SourceLayout {
  /** Columns 73-80 may hold a sequence number. */
  readonly cards?: boolean;
  /** The characters outside ASCII that the language uses. Any other is pointed out in an error that it may have caused. */
  readonly characters?: string;
  /** The name of the file that this line includes, if it includes one. */
  includeName?(content: Fragment): Fragment | undefined;
  /** Built-in files by lower-case name, used if the user has no such file. Each is included at most once. */
  readonly library?: Readonly<Record<string, SourceText>>;
}

const LONGEST_LINE = 2000;
const MOST_LINES = 300_000;
const MOST_CHARACTERS = 20_000_000;
const DEEPEST_INCLUDE = 16;

/** A page break or a byte-order mark at the start of a line takes no column of the card. */
function plainLine(raw: string, file: string, line: number): Fragment {
  const start = raw.search(/[^\f\ufeff]|$/);
  const text = plainText(raw.slice(start)).replace(/[\f\v]/g, " ");
  return Fragment.at(text.trimEnd(), { file, line, column: start + 1 });
}

/**
 * Free-form lines may run past column 72, so those columns are taken for a sequence number only if most of the file
 * is numbered, or if they hold a label that ends in a digit and stands clear of the statement.
 */
function sequenceColumns(lines: readonly Fragment[]): (string | undefined)[] {
  const cards = lines.map((line) => line.expandTabs().text);
  const labels = cards.map((card) => (card.length > 72 && card.length <= 80 ? card.slice(72) : undefined));
  const numbered = labels.filter((label) => /^[A-Z\d ]+$|^[\w ./-]+\d\d$/i.test(label ?? "")).length;
  // A table of numbers can reach column 73 too, but its gaps are narrow.
  const apart = (index: number): boolean => cards[index].slice(64, 72).trim() === "";
  const clear = (index: number): boolean =>
    apart(index) || (cards[index].length === 80 && /[^-+*/,\s] {2,}$/.test(cards[index].slice(0, 72)));
  const isDeck = numbered > 0.75 * cards.filter(Boolean).length && labels.some((label, index) => label && apart(index));
  return labels.map((label, index) =>
    isDeck || (/^[A-Z\d ]*\d$/i.test(label ?? "") && clear(index)) ? label : undefined,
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
  const foreign = new RegExp(`[^\\t -~${layout.characters ?? ""}]`, "u");
  let characters = 0;

  const ownFile = (name: Fragment, wanted: string, from: string): SourceText | undefined => {
    try {
      return options.include?.(wanted, from);
    } catch (error) {
      if (!(error instanceof InputError) || error.diagnostics.length) throw error;
      throw new InputError([{ severity: "error", ...name.place(), message: error.message }]);
    }
  };

  const find = (name: Fragment, open: readonly string[]): SourceText | undefined => {
    const wanted = name.text.replace(/^(["'])(.*)\1$/, "$2");
    if (wanted === "") name.fail("the name of the file to include is missing");
    if (open.length > DEEPEST_INCLUDE) name.fail(`includes are nested more than ${DEEPEST_INCLUDE} deep`);
    const own = ownFile(name, wanted, open[open.length - 1]);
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
      const content = plainLine(raw, file, index + 1);
      if (content.text.length > LONGEST_LINE) {
        diagnostics.error(content.place(LONGEST_LINE), `the line is longer than ${LONGEST_LINE} characters`);
        return content.slice(0, 0);
      }
      const at = content.text.search(foreign);
      if (at >= 0) diagnostics.suspect(content.place(at), raw);
      return content;
    });
    const sequences = layout.cards ? sequenceColumns(contents) : [];
    const open = [...outer, file];
    for (const [index, whole] of contents.entries()) {
      const sequence = sequences[index] ?? "";
      const kept = sequence ? whole.slice(0, whole.expandTabs().place(72).column - whole.place().column) : whole;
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
