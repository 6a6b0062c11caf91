// Madcap's tape characters, gathered into words. The paper of 18 July 1956 ignores blanks, so few are needed.
import { type Diagnostics, type Fragment, nameCharacter, quote, type SourceLine } from "@bigiron/asm";

export interface Token {
  readonly kind: "name" | "number" | "word" | "function" | "sign" | "finish";
  /** In its one standard spelling. */
  readonly text: string;
  readonly where: Fragment;
  readonly startsLine: boolean;
  /** For "(", the position of its ")". */
  close?: number;
}

/** With the look-alikes that PDF files and Mac keyboards give. */
const GREEK = "[Δ∆αεϵ]|alpha|Delta|epsilon";
const WORD =
  /^(?:go\s*to|go|thru|then|th(?=\s*\))|till|inf|if|for|do|let|are|all|end|stop|read|print|sense|set\s*sense\s*to|fixed\s*point[\s-]*|start\s*at\s*\w*|pi)/;
const FUNCTION = /^(?:sqrt|sin|cos|exp|log|arctan|atan|tanh|abs|max|min)(?=\s*\()/;
const LETTER = new RegExp(`^(?:${GREEK}|[A-Za-z])`);
const SIGN = /^(?:->|>=|<=|!=|\^\s*[23](?!\d)|[-+*/=<>(),.#×·→²³√π≥≤≠])/;

const SPELLINGS: Readonly<Record<string, string>> = {
  goto: "go",
  alpha: "α",
  Delta: "Δ",
  "∆": "Δ",
  ϵ: "ε",
  epsilon: "ε",
  pi: "π",
  arctan: "atan",
  "√": "sqrt",
  "*": "×",
  "·": "×",
  "->": "→",
  "^2": "²",
  "^3": "³",
  ">=": "≥",
  "<=": "≤",
  "!=": "≠",
};

function standard(text: string): string {
  const squeezed = text.replace(/\s+/g, "").replace(/^(fixedpoint)-+/, "$1");
  return SPELLINGS[squeezed] ?? squeezed;
}

/** The typed paper's "a x 3": an x that stands alone, with an operand after it. */
function isTimes(text: string, at: number): boolean {
  const after = /^x\s+(?=[\w(√πΔ∆αεϵ])/.exec(text.slice(at));
  return /\s/.test(text[at - 1] ?? "") && after !== null && !WORD.test(text.slice(at + after[0].length));
}

/** A letter, then any digits; or a capital and a small letter. */
function nameAt(text: string, at: number, xIsTimes: boolean): [name: string, length: number] | undefined {
  const letter = LETTER.exec(text.slice(at))?.[0];
  if (!letter) return undefined;
  const [tail = "", digits, small] = /^\s*(?:(\d+)|([a-z]))/.exec(text.slice(at + letter.length)) ?? [];
  const last = at + letter.length + tail.length - 1;
  const rest = text.slice(last);
  const spokenFor = WORD.test(rest) || FUNCTION.test(rest) || LETTER.exec(rest)?.[0] !== small;
  if (digits || (small && /^[A-Z]$/.test(letter) && !spokenFor && !(xIsTimes && isTimes(text, last)))) {
    return [standard(letter) + (digits ?? small), letter.length + tail.length];
  }
  return [standard(letter), letter.length];
}

function scanLine(line: Fragment, xIsTimes: boolean, tokens: Token[]): void {
  const { text } = line;
  const first = tokens.length;
  for (let at = 0; at < text.length; ) {
    if (/\s/.test(text[at])) {
      at++;
      continue;
    }
    const rest = text.slice(at);
    const previous = tokens.length > first ? tokens[tokens.length - 1] : undefined;
    const add = (kind: Token["kind"], spelled: string, length: number): void => {
      tokens.push({ kind, text: spelled, where: line.slice(at, at + length), startsLine: !previous });
      at += length;
    };
    // After a name, a point begins a subscript; and a subscript or a group number has no fraction.
    const whole = previous?.text === "." || previous?.text === "#";
    const afterName = previous?.kind === "name";
    const number = (whole ? /^\d+/ : afterName ? /^\d+(?:\.\d*)?/ : /^(?:\d+(?:\.\d*)?|\.\d+)/).exec(rest)?.[0];
    const word = WORD.exec(rest)?.[0];
    const called = FUNCTION.exec(rest)?.[0];
    const sign = SIGN.exec(rest)?.[0];
    const afterOperand = previous && (afterName || previous.kind === "number" || /^[)²³π]$/.test(previous.text));
    if (number) add("number", number, number.length);
    else if (called || sign === "√") add("function", standard(called ?? "√"), called?.length ?? 1);
    else if (word) add("word", standard(word), word.length);
    else if (sign) add("sign", standard(sign), sign.length);
    else if (xIsTimes && afterOperand && isTimes(text, at)) add("sign", "×", 1);
    else add("name", ...(nameAt(text, at, xIsTimes) ?? refuse(line, at)));
  }
}

function refuse(line: Fragment, at: number): never {
  const character = String.fromCodePoint(line.text.codePointAt(at) ?? 0);
  if (character === "^") line.fail("only ^2 and ^3 are written so; for another power write P(gth)", at);
  const why = "Σ|".includes(character)
    ? "is on Madcap's keyboard, but its meaning is not recorded"
    : "is not in Madcap";
  return line.fail(`${nameCharacter(character)} ${why}`, at);
}

/** A program that has a variable x gets no other meaning for that letter. */
export function scan(lines: readonly SourceLine[], end: Fragment, diagnostics: Diagnostics): Token[] {
  const pass = (xIsTimes: boolean): Token[] => {
    const tokens: Token[] = [];
    for (const { content } of lines) diagnostics.attempt(() => scanLine(content.before(";"), xIsTimes, tokens));
    return tokens;
  };
  const guess = pass(true);
  const tokens = guess.some(({ kind, text }) => kind === "name" && text === "x") ? pass(false) : guess;
  const open: Token[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token.text === "(") open.push(token);
    const opener = token.text === ")" ? open.pop() : undefined;
    if (opener) opener.close = at;
  }
  return [...tokens, { kind: "finish", text: "", where: end, startsLine: true }];
}

/** A position in the tokens. */
export class Cursor {
  at = 0;

  constructor(readonly tokens: readonly Token[]) {}

  get next(): Token {
    return this.peek(0);
  }

  peek(ahead: number): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  advance(): Token {
    const { next } = this;
    if (next.kind !== "finish") this.at++;
    return next;
  }

  take(text: string): Token | undefined {
    return this.next.text === text ? this.advance() : undefined;
  }

  need(text: string): Token {
    return this.take(text) ?? this.expected(`"${text}"`);
  }

  needKind(kind: Token["kind"], what: string): Token {
    return this.next.kind === kind ? this.advance() : this.expected(what);
  }

  expected(what: string): never {
    const { kind, where } = this.next;
    return where.fail(`expected ${what} but found ${kind === "finish" ? "the end of the file" : quote(where.text)}`);
  }

  /** Reads one thing after another, and after a fault goes on from the next line. */
  repeat(diagnostics: Diagnostics, more: () => boolean, read: () => void): void {
    while (this.next.kind !== "finish" && more()) {
      const from = this.at;
      if (diagnostics.attempt(() => [read()])) continue;
      while (this.at === from || !this.next.startsLine) this.advance();
    }
  }
}
