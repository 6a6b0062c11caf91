import { type Diagnostics, type Fragment, Image, inRange, listingRow, listSymbols } from "@bigiron/asm";
import type { Program, ProgramSymbol } from "@bigiron/plugin";
import { formatNumber, magnitude } from "@bigiron/word";
import { codes, HALF_BITS, HALF_WORDS, orderOf, SIGN, WORD_BITS } from "../instructions.js";
import { DATA_DIRECTIVES } from "./data.js";
import type { Layout, Placed, SymbolValue } from "./layout.js";
import { isLibraryFile } from "./library.js";
import { DIRECTIVES, type Statement } from "./statement.js";

/** Words that a statement fills, all of one size. With no values, it only reserves its space. */
interface Piece {
  readonly placed: Placed;
  readonly where: Fragment;
  readonly kind: "code" | "data";
  readonly bits: number;
  readonly values: readonly bigint[];
}

const WITHOUT_ADDRESS: readonly string[] = ["STOP", "NOOP", "ROUND"];
const WIDTHS = [-4, 13];

function encodeOrder({ name, sign, operation, operand }: Statement, { evaluate }: Placed): bigint {
  const numbered = (): number => Number(inRange(BigInt(name.slice(1, -1)), 0, 31, operation, "an operation code"));
  const code = name.startsWith("(") ? numbered() : codes[name];
  if (!operand.text && !WITHOUT_ADDRESS.includes(name)) operand.expected("an address");
  // Buchholz writes the address of a full word as a negative number; the sign may stand there or before the operation.
  const negative = operand.text.startsWith("-");
  if (negative && sign) operand.fail("the order has a sign already; give it one, before the operation or the address");
  if (name === "EXTR" && sign === "+") operation.fail("EXTR is always minus; with a plus sign its code is STORE A");
  const [least, most] = negative ? [1 - HALF_WORDS, 0] : [0, HALF_WORDS - 1];
  const address = operand.text ? inRange(evaluate(operand), least, most, operand, "the address") : 0n;
  return BigInt(orderOf(code, Number(magnitude(address)), negative || sign === "-" || name === "EXTR"));
}

function pieceOf(placed: Placed, diagnostics: Diagnostics): Piece | undefined {
  const { statement, address, halfWords, data, evaluate } = placed;
  if (!statement || halfWords === 0) return undefined;
  const { name, operation: where } = statement;
  const kind = DIRECTIVES.includes(name) ? "data" : "code";
  const work = kind === "code" ? [(): bigint => encodeOrder(statement, placed)] : data;
  if (address + halfWords > HALF_WORDS) where.fail(`this lies beyond the end of storage, which is ${HALF_WORDS - 1}`);
  const values = work.map((datum) => diagnostics.attempt(() => datum(evaluate)) ?? 0n);
  return { placed, where, kind, bits: DATA_DIRECTIVES[name]?.bits ?? HALF_BITS, values };
}

/** Which piece has the last word on each half word. Only a patch may lie on another piece. */
function owners(pieces: readonly Piece[], diagnostics: Diagnostics): (Piece | undefined)[] {
  const owner = new Array<Piece | undefined>(HALF_WORDS);
  const inOrder = pieces.toSorted((a, b) => Number(a.placed.patches) - Number(b.placed.patches));
  for (const piece of inOrder) {
    const { address, halfWords, patches, line } = piece.placed;
    const other = patches ? undefined : owner.slice(address, address + halfWords).find(Boolean);
    if (other) {
      const [blamed, hit] = isLibraryFile(line.file) ? [other, piece] : [piece, other];
      const { file, line: number } = hit.placed.line;
      const what = isLibraryFile(file) ? file : `line ${number} of ${file}`;
      diagnostics.error(blamed.where.place(), `this overlaps ${what}; move it with ORG, or put PATCH before it`);
    }
    owner.fill(piece, address, address + halfWords);
  }
  return owner;
}

function fill(image: Image, piece: Piece, owner: readonly (Piece | undefined)[]): void {
  const { placed, where, kind, bits, values } = piece;
  for (let half = 0; half < placed.halfWords; half++) {
    const address = placed.address + half;
    if (owner[address] !== piece) continue;
    const value = bits === HALF_BITS ? values[half] : values[half >> 1] >> (half % 2 ? 0n : 18n);
    if (values.length === 0) image.reserve(address * HALF_BITS, HALF_BITS, kind, where);
    else image.put(address * HALF_BITS, HALF_BITS, value, kind, where);
  }
}

/** An order in decimal, as the 701's programmers wrote them; data in octal. */
function shown({ kind, bits }: Piece, value: bigint): string {
  if (kind === "data") return formatNumber(value, 8, bits);
  const digits = (part: bigint, width: number): string => String(part).padStart(width, "0");
  return `${Number(value) & SIGN ? "-" : "+"}${digits((value >> 12n) & 31n, 2)} ${digits(value & 0xfffn, 4)}`;
}

function listed(placed: Placed, piece: Piece | undefined): string[] {
  const { address, line } = placed;
  if (!piece) return [listingRow(WIDTHS, ["", "", line.content.text])];
  const rows = piece.values.map((value, index) => [
    String(address + (index * piece.bits) / HALF_BITS),
    shown(piece, value),
  ]);
  const [first = [String(address), ""], ...others] = rows;
  return [[...first, line.content.text], ...others].map((cells) => listingRow(WIDTHS, cells));
}

function programSymbol({ value, bits }: SymbolValue): ProgramSymbol {
  const inStorage = value >= 0n && value < HALF_WORDS;
  return { text: String(value), ...(inStorage && { location: Number(value) * HALF_BITS }), ...(bits && { bits }) };
}

function startOf({ placed }: Layout, pieces: readonly Piece[]): number | null {
  const end = placed.findLast(({ statement }) => statement?.name === "END" && statement.operand.text);
  if (end?.statement) {
    const { operand } = end.statement;
    return Number(inRange(end.evaluate(operand), 0, HALF_WORDS - 1, operand, "the start")) * HALF_BITS;
  }
  const first = pieces.find(
    ({ kind, placed: { line, patches } }) => kind === "code" && !patches && !isLibraryFile(line.file),
  );
  return first ? first.placed.address * HALF_BITS : null;
}

/** The second pass. */
export function assemble(layout: Layout, diagnostics: Diagnostics): Program | null {
  const made = layout.placed.map((placed) => diagnostics.attempt(() => pieceOf(placed, diagnostics)));
  const pieces = made.filter((piece) => piece !== undefined);
  const owner = owners(pieces, diagnostics);
  const symbols = Object.fromEntries(
    [...layout.symbols.resolveAll()].map(([name, value]) => [name, programSymbol(value)]),
  );
  const start = startOf(layout, pieces);
  if (diagnostics.failed) return null;
  const image = new Image(WORD_BITS, HALF_WORDS / 2, diagnostics);
  for (const piece of pieces) fill(image, piece, owner);
  const rows = layout.placed.flatMap((placed, index) => listed(placed, made[index]));
  return image.program({ start, symbols, listing: `${[...rows, ...listSymbols(symbols)].join("\n")}\n` });
}
