// Highlighting. An assembly language is coloured from what its plugin declares, so an outside machine's is too.
import { StreamLanguage, type StreamParser, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import type { Description } from "../protocol.js";

export type LanguageKind = "assembly" | "fortran" | "madcap";

const FORTRAN_WORDS =
  /^(ACCUMULATOR|ASSIGN|CALL|COMMON|CONTINUE|DIMENSION|DIVIDE CHECK|DO|END|EQUIVALENCE|FORMAT|FREQUENCY|FUNCTION|GO ?TO|IF|INPUT|OUTPUT|OVERFLOW|PAUSE|PRINT|PUNCH|READ|RETURN|SENSE (LIGHT|SWITCH)|STOP|SUBROUTINE|TAPE|TO|WRITE)\b/i;
const MADCAP_WORDS =
  /^(all|are|do|end|fixed point|for|go to|if|inf|let|otherwise|print|punch|read|sense|start at|stop|thru|till|type)\b/;
const NUMBER = /^(0x[\da-f]+|\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;

export function languageOf(name: string): LanguageKind {
  if (/\.(f|for|ftn)$/i.test(name)) return "fortran";
  return /\.(mad|madcap)$/i.test(name) ? "madcap" : "assembly";
}

function other(stream: StringStream): string | null {
  if (stream.match(NUMBER)) return "number";
  if (!stream.match(/^[\p{L}_][\p{L}\d_]*/u)) stream.next();
  return null;
}

function fortran(stream: StringStream): string | null {
  if (stream.sol() && stream.match(/^[C*].*/i)) return "comment";
  if (stream.pos >= 72 && stream.match(/.*/)) return "comment";
  if (stream.sol() && stream.match(/^( {5}[^ 0]| {0,4}\d{1,5})/)) return "labelName";
  const hollerith = /[(,/ X]$/.test(stream.string.slice(0, stream.pos)) && stream.match(/^(\d+)H/i);
  if (Array.isArray(hollerith)) {
    stream.pos = Math.min(stream.pos + Number(hollerith[1]), stream.string.length);
    return "string";
  }
  return stream.match(FORTRAN_WORDS) ? "keyword" : other(stream);
}

function madcap(stream: StringStream): string | null {
  if (stream.match(/^;.*/)) return "comment";
  if (stream.match(/^#\d+/)) return "labelName";
  return stream.match(MADCAP_WORDS) ? "keyword" : other(stream);
}

function commentPattern(source: string | undefined): RegExp {
  try {
    return new RegExp(source ?? ";.*", "yi");
  } catch {
    return /;.*/y;
  }
}

function assembly({ assembler, manifest }: Description): StreamParser<{ operated: boolean }> {
  const comment = commentPattern(assembler?.syntax?.comment);
  const directives = new Set(assembler?.syntax?.directives.map((name: string): string => name.toUpperCase()));
  const mnemonics = new Set(manifest.instructions?.map(({ mnemonic }): string => mnemonic.toUpperCase()));
  const known = (name: string): boolean => directives.has(name) || mnemonics.has(name);
  return {
    startState: () => ({ operated: false }),
    token(stream: StringStream, state: { operated: boolean }): string | null {
      if (stream.sol()) state.operated = false;
      comment.lastIndex = stream.pos;
      const remark = comment.exec(stream.string)?.[0];
      if (remark && stream.match(remark)) return "comment";
      if (stream.eatSpace()) return null;
      if (stream.match(/^"[^"]*"/)) return "string";
      if (stream.eat(";")) state.operated = false;
      if (stream.current()) return null;
      const [first = ""] = /^[^\s,;(]+/.exec(stream.string.slice(stream.pos)) ?? [];
      const name = first.toUpperCase();
      if (state.operated || !first) return other(stream);
      const label = first.endsWith(":") || (stream.sol() && !known(name));
      stream.pos += first.length;
      if (label) return "labelName";
      // The operation is the first word after any label, or two words as in "R ADD", unless a field comes before it.
      const [gap = "", second = ""] = /^\s+([^\s,;(]+)/.exec(stream.string.slice(stream.pos).toUpperCase()) ?? [];
      if (known(`${name.replace(/^[+-]/, "")} ${second}`)) stream.pos += gap.length;
      else if (!known(name) && known(second)) return null;
      state.operated = true;
      return directives.has(name) ? "meta" : "keyword";
    },
  };
}

export function highlighting(name: string, description: Description): Extension {
  const kind = languageOf(name);
  if (kind === "assembly") return StreamLanguage.define(assembly(description));
  return StreamLanguage.define({ token: kind === "fortran" ? fortran : madcap });
}
