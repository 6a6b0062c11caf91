/** Fields written as NAME=value, or as a bare NAME to set a bit. The names are the layout's. */
import { type Fragment, inRange, quote } from "@bigiron/asm";
import { ecsCode, inBits, octalHex, type Piece, type Statement } from "@bigiron/ibm7030/internal";
import { joinCells, put } from "../fields.js";
import type { FieldLayout, Group } from "../layout.js";

/** Fields that a statement may name, and where their group begins. */
export type Target = readonly [base: number, fields: Group];

/** A number, or one character between quotation marks. Every integer in an address counts bits. */
export function numberOf(statement: Statement, text: Fragment): bigint {
  if (text.text === "") text.fail("a value is missing");
  if (!text.text.startsWith('"')) return inBits(statement.plain(text));
  if (/" *[a-z] *"/.test(statement.card.body?.text ?? ""))
    text.fail("STRAP reads small letters as capitals; give the code, or use DDI");
  if (text.text === '"') {
    const codes = [...",;'"].map((mark: string): string => `${ecsCode.encode(mark)} for ${mark}`).join(" or ");
    text.fail(`STRAP takes a comma, semicolon or apostrophe as punctuation; give the code: ${codes}`);
  }
  // STRAP has already dropped a blank from between the marks.
  const character = /^"(.?)"$/u.exec(text.text)?.[1] ?? text.fail("quotation marks must hold one character");
  return BigInt(
    ecsCode.encode(character || " ") ?? text.fail(`the 7030's 8-bit code has no character ${quote(character)}`),
  );
}

export function fieldValue(statement: Statement, text: Fragment, field: FieldLayout, what: string): number {
  const { names, bits, signed, wraps, scale = 1 } = field;
  if (names?.includes(text.text)) return names.indexOf(text.text);
  // A code with no name can be given as a number, unless the names are numbers themselves.
  if (names && (!/^\d+$/.test(text.text) || (/^\d/.test(names[0]) && Number(text.text) !== names.length))) {
    text.fail(`${what} must be one of ${names.join(", ")}`);
  }
  const most = signed ? 2 ** (bits - 1) - 1 : 2 ** bits - (wraps ? 0 : 1);
  const least = signed ? -most : wraps ? 1 : 0;
  const value = Number(inRange(numberOf(statement, text), least * scale, most * scale, text, what));
  return value % scale === 0 ? value / scale : text.fail(`${what} must be a multiple of ${scale}`);
}

/** Returns the names that were given, in lower case. An error in one is reported, and the rest are still tried. */
export function putKeywords(
  statement: Statement,
  parts: readonly Fragment[],
  cells: Int32Array,
  targets: readonly Target[],
  others: readonly string[] = [],
): Set<string> {
  const given = new Set<string>();
  for (const part of parts) {
    statement.job.diagnostics.attempt(() => {
      const word = part.before("=").text;
      const name = word.toLowerCase();
      const target = targets.find(([, fields]) => Object.hasOwn(fields, name));
      if (!target) {
        const known = [...others, ...targets.flatMap(([, fields]) => Object.keys(fields))].join(", ").toUpperCase();
        return part.fail(`${statement.syntax.mnemonic.text} has no field ${quote(word)}; it has ${known}`);
      }
      if (given.has(name)) part.fail(`${word} is given twice`);
      given.add(name);
      const field = target[1][name];
      const isBare = word === part.text;
      if (isBare && field.bits > 1)
        part.fail(`${word} needs a value, as in ${word}=${field.names?.[1] ?? field.scale ?? 1}`);
      put(cells, target[0], field, isBare ? 1 : fieldValue(statement, part.slice(word.length + 1), field, word));
    });
  }
  return given;
}

/** Some of a group's fields. */
export function only<Fields extends Group>(group: Fields, ...names: (keyof Fields & string)[]): Group {
  return Object.fromEntries(names.map((name) => [name, group[name]]));
}

/** A word to a line of the listing, but one line for a run of zeros. */
export function piecesOf(cells: Int32Array): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < cells.length; at += 2) {
    const value = joinCells(cells.subarray(at, at + 2));
    const zeros = value === 0n && pieces.at(-1)?.value === 0n ? (pieces.pop()?.bits ?? 0) : 0;
    pieces.push({ bits: 64 + zeros, value, shown: zeros ? `${zeros / 64 + 1} WORDS OF ZEROS` : octalHex(value, 64) });
  }
  return pieces;
}
