import { type Diagnostics, Fragment, Scanner, type SourceLine } from "@bigiron/asm";
import { isMnemonic } from "./fields.js";

/** AP1's numbers are octal unless marked `d`; AP2's are decimal unless marked `+`. */
export type Notation = "ap1" | "ap2";

/** One line of AP1, `LOCN SETU OPN ADDR+MOD, AUX`, with its continuation lines. */
export interface Statement {
  readonly lines: SourceLine[];
  readonly notation: Notation;
  readonly label: Fragment;
  readonly setU: Fragment;
  /** In capitals. */
  readonly operation: Fragment;
  /** Everything after the operation, a part for each line. */
  readonly rest: Fragment[];
}

const MOST_CONTINUATIONS = 200;
const SET_U = /^(?:-\s*)?\|?(?:[ZURS]|T[4-7]|CC|B[1-6]|PF1?)\|?(?=\s|$)/i;
const OCTAL_SET_U = /^[0-7]{1,2}(?=\s+[-\w])/;
const OPERATION = /^(?:IF\s*\([^)]*\)\s*\w*|(?:,\s*|\s*(?:→|->)|\S)+)/i;

export const ADDED_ORDERS: readonly string[] = ["TAG", "INCLUDE", "AP1", "AP2"];

/** AP1's own pseudo-orders, then ours. */
export const PSEUDO_ORDERS: readonly string[] = [
  ...["ORG", "END", "EQU", "BSS", "BES", "BCD", "FLX", "REM", "DEC", "OCT"],
  ...ADDED_ORDERS,
];

const TEXT_ORDERS: readonly string[] = ["BCD", "FLX", "REM"];

/**
 * The fields were parted by tabs on the Flexowriter. Since no operation is spelled like a register, any blanks will
 * do here, and tabs matter only to tell a short octal SETU from a short octal OPN.
 */
function fields(content: Fragment): Pick<Statement, "label" | "setU" | "operation"> & { readonly rest: Fragment } {
  const scanner = new Scanner(content);
  const nothing = (): Fragment => content.slice(scanner.at, scanner.at);
  const label = scanner.take(/^\S+/) ?? nothing();
  const gap = scanner.take(/^\s+/)?.text;
  const tabbed = gap === "\t" ? scanner.take(/^[0-7]+(?=\t[^\t]+\t)/) : undefined;
  const setU = tabbed ?? scanner.take(SET_U) ?? (gap === "\t\t" ? undefined : scanner.take(OCTAL_SET_U)) ?? nothing();
  scanner.take(/^\s+/);
  const operation = (scanner.take(OPERATION) ?? nothing()).upper();
  // One tab parts a text from its order; blanks after that tab belong to the text.
  scanner.take(TEXT_ORDERS.includes(operation.text) && scanner.sees("\t") ? "\t" : /^\s+/);
  return { label, setU: setU.upper(), operation, rest: scanner.rest };
}

function withoutComment(content: Fragment): Fragment {
  const code = content.before(";");
  return code.slice(0, code.text.trimEnd().length);
}

/** A line that starts with three tabs, or with blanks up to the last field above and then no order, continues it. */
function continues(content: Fragment, above: Statement | undefined): boolean {
  if (above === undefined || above.operation.text === "" || content.text === "") return false;
  if (content.text.startsWith("\t\t\t")) return true;
  const before = above.lines[0].content.slice(0, above.rest[0].place().column - 1);
  if (above.rest[0].text === "" || content.text.search(/[^ ]/) !== before.expandTabs().text.length) return false;
  const word = /\w+/.exec(fields(content).operation.text)?.[0] ?? "";
  return !(isMnemonic(word) || PSEUDO_ORDERS.includes(word) || /^(?:IF|[0-7]{5})$/.test(word));
}

/** Where an editor has turned tabs into blanks, a text begins at the tab stop of the last field `above`. */
function withLeadingBlanks(content: Fragment, operation: Fragment, text: Fragment, above?: Statement): Fragment {
  const start = (field: Fragment): number => field.place().column - 1;
  if (!above || content.text.includes("\t") || above.lines[0].content.text.includes("\t")) return text;
  const stop = start(operation) + 8;
  const tabbed = stop % 8 === 0 && start(above.operation) === start(operation) && start(above.rest[0]) === stop;
  return tabbed && start(text) > stop ? content.slice(stop) : text;
}

/** `notationOf` gives each file's notation until one of its lines says AP1 or AP2. */
export function readStatements(
  lines: readonly SourceLine[],
  notationOf: (file: string) => Notation,
  diagnostics: Diagnostics,
): Statement[] {
  const statements: Statement[] = [];
  const chosen = new Map<string, Notation>();
  let ordered: Statement | undefined;
  for (const line of lines) {
    const content = line.includes ? line.content.slice(0, 0) : withoutComment(line.content);
    const above = statements.at(-1);
    if (above && continues(content, above)) {
      if (above.lines.length > MOST_CONTINUATIONS) {
        diagnostics.error(content.place(), `a statement may have at most ${MOST_CONTINUATIONS} continuation lines`);
        continue;
      }
      above.lines.push(line);
      above.rest.push(content.trim());
      continue;
    }
    const { rest, ...parts } = fields(content);
    const isText = TEXT_ORDERS.includes(parts.operation.text);
    if (parts.operation.text === "AP1") chosen.set(line.file, "ap1");
    if (parts.operation.text === "AP2") chosen.set(line.file, "ap2");
    statements.push({
      lines: [line],
      notation: chosen.get(line.file) ?? notationOf(line.file),
      ...parts,
      rest: [isText ? withLeadingBlanks(content, parts.operation, rest, ordered) : rest],
    });
    if (rest.text !== "" && !isText) ordered = statements.at(-1);
  }
  return statements;
}

/** The last field as one piece, with a blank where it passed to another line. */
export function operandOf({ rest }: Statement): Fragment {
  const parts = rest.flatMap((part: Fragment, index: number): Fragment[] =>
    index === 0 ? [part] : [Fragment.at(" ", part.place()), part],
  );
  return Fragment.join(parts);
}
