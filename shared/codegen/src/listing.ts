import type { Names } from "./names.js";

/** How an assembler's lines look. */
export interface Syntax {
  /** Any part but the operation may be empty. */
  line(label: string, operation: string, operand: string, comment: string): string;
  /** A line of comment. The text is up to 66 capitals, digits, blanks and `+-*=/(),.$`. */
  remark(text: string): string;
  /** A line that only gives the next instruction another label. */
  label(label: string): string;
}

/** Lines of the form `label: operation operand ; comment`, with `width` columns before the comment. */
export function colonSyntax(width: number): Syntax {
  return {
    line(label: string, operation: string, operand: string, comment: string): string {
      const statement = (label && `${label}:`).padEnd(8) + `${operation} `.padEnd(8) + operand;
      return comment ? `${statement.padEnd(width)} ; ${comment}` : statement;
    },
    remark: (text: string): string => `; ${text}`,
    label: (label: string): string => `${label}:`,
  };
}

const REMARK_WIDTH = 66;

function plain(text: string): string {
  return text
    .toUpperCase()
    .replace(/[^A-Z0-9 +\-*=/(),.$]/g, " ")
    .slice(0, REMARK_WIDTH)
    .trimEnd();
}

/** Assembly language as it is written, with a count of its words and the user's line behind each of its own. */
export class Listing {
  readonly text: string[] = [];
  readonly lines: number[] = [];
  words = 0;
  private line = 0;
  private waiting = "";
  private readonly mentioned = new Set<string>();

  constructor(
    private readonly syntax: Syntax,
    private readonly orderWords: number,
    private readonly names: Names,
  ) {}

  /** A symbol that nothing else has. */
  fresh(stem: string): string {
    return this.names.numbered(stem);
  }

  /** Labels the next order or datum. */
  label(label: string): void {
    if (this.waiting) this.push(this.syntax.label(this.waiting));
    this.waiting = label;
  }

  order(operation: string, operand: string = "", words: number = this.orderWords, comment: string = ""): void {
    for (const symbol of operand.match(/[A-Z]+\d*/g) ?? []) this.mentioned.add(symbol);
    this.push(this.syntax.line(this.waiting, operation, operand, plain(comment)));
    this.waiting = "";
    this.words += words;
  }

  data(label: string, operation: string, operand: string, words: number, comment: string = ""): void {
    this.line = 0;
    this.label(label);
    this.order(operation, operand, words, comment);
  }

  /** A pseudo-operation, which takes no label. */
  directive(operation: string, operand: string = "", words: number = 0): void {
    this.push(this.syntax.line("", operation, operand, ""));
    this.words += words;
  }

  remark(text: string): void {
    this.push(this.syntax.remark(plain(text)));
  }

  /** Starts the code for a line of the user's program, or for none if `line` is 0. */
  source({ line, text }: { readonly line: number; readonly text: string }): void {
    this.line = line;
    if (text) this.remark(text);
  }

  /** Whether an operand so far has named the symbol. */
  mentions(symbol: string): boolean {
    return this.mentioned.has(symbol);
  }

  private push(text: string): void {
    for (const line of text.split("\n")) {
      this.text.push(line.trimEnd());
      this.lines.push(this.line);
    }
  }
}

/** "+3", "-3" or nothing, to follow a label. */
export function signed(offset: number, radix: number = 10): string {
  return offset === 0 ? "" : `${offset < 0 ? "-" : "+"}${Math.abs(offset).toString(radix).toUpperCase()}`;
}
