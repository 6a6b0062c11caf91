/** TABLE and its clauses: KEYS and VALUES for ordinary tables, and ENTRY for sequential look-up. */
import { type Fragment, inRange } from "@bigiron/asm";
import { characterBits, described, type Statement, type StatementKind } from "@bigiron/ibm7030/internal";
import { putInitials } from "../encoding.js";
import { get, joinCells, poke, put } from "../fields.js";
import { ENTRY, ENTRY_BYTES, ENTRY_MOVES, type Group } from "../layout.js";
import { Blocks, type Clause } from "./blocks.js";
import { fieldValue, numberOf, only, piecesOf, putKeywords } from "./keywords.js";

const MOST_ENTRIES = 65536;
/** Wide enough for a card column. */
const KEY_BITS = 12;

interface EntryKind {
  readonly bits: number;
  readonly signed: boolean;
}

class Table {
  readonly cells: Int32Array;
  readonly bits: number;
  readonly entries: number;
  /** An entry's last bit is its sign, as EXTRACT takes it. */
  readonly signed: boolean;
  /** The last KEYS, until VALUES has used them. */
  keys: { readonly list: readonly bigint[]; readonly where: Fragment } | undefined;
  /** Where VALUES goes on if there are no keys. */
  next = 0n;
  readonly #filled = new Set<bigint>();

  constructor({ bits, signed }: EntryKind, entries: number) {
    this.bits = bits;
    this.signed = signed;
    this.entries = entries;
    this.cells = new Int32Array(2 * Math.ceil((bits * entries) / 64));
  }

  write(entry: number, value: bigint): void {
    for (let done = 0; done < this.bits; done += 16) {
      const bits = Math.min(16, this.bits - done);
      poke(
        this.cells,
        entry * this.bits + done,
        bits,
        Number((value >> BigInt(this.bits - done - bits)) & 0xffffn),
        -1,
      );
    }
  }

  checked(value: bigint, where: Fragment): bigint {
    if (value < 0n && !this.signed) where.fail(`${value} needs a table with signs, as in TABLE(${this.bits}, SIGNED)`);
    const pattern = !this.signed ? value : value < 0n ? (-value << 1n) | 1n : value << 1n;
    return pattern >> BigInt(this.bits) === 0n
      ? pattern
      : where.fail(`${value} does not fit in an entry of ${this.bits} bits`);
  }

  set(key: bigint, value: bigint, where: Fragment): void {
    inRange(key, 0, this.entries - 1, where, "an entry's number");
    if (this.#filled.has(key)) where.fail(`entry ${key} is given twice`);
    this.#filled.add(key);
    this.write(Number(key), this.checked(value, where));
  }
}

/** The characters of an alphabetic constant, or else the numbers in the fields. */
function listOf(statement: Statement): bigint[] {
  return statement.card.characters
    ? characterBits(statement, KEY_BITS)
    : statement.fields().map((field) => numberOf(statement, field));
}

const keys: Clause<Table> = (statement, table) => {
  table.keys?.where.fail("these KEYS have no VALUES");
  table.keys = { list: listOf(statement), where: statement.syntax.mnemonic };
};

/** VALUES(n) numbers the keys from n. */
const values: Clause<Table> = (statement, table) => {
  const { mnemonic, modifiers } = statement.syntax;
  const given = table.keys?.list;
  table.keys = undefined;
  let list = listOf(statement);
  if (modifiers.length > 0) {
    if (!given || list.length > 0 || modifiers.length > 1)
      mnemonic.fail("VALUES(n) numbers the KEYS above it, and takes no list");
    list = (given ?? []).map((_, at) => numberOf(statement, modifiers[0]) + BigInt(at));
  }
  if (given && given.length !== list.length) mnemonic.fail(`there are ${given.length} keys but ${list.length} values`);
  for (const [at, value] of list.entries()) table.set(given ? given[at] : table.next++, value, mnemonic);
};

/** SKIPR and BACKR have no bits of their own, so they are read into a cell beyond the entry. */
const MOVE_KEYWORDS: Group = { skipr: { from: 0, bits: 1 }, backr: { from: 1, bits: 1 } };

/** ENTRY(argument, NEXT=table, ADVANCE=n, STOP), and then the bytes to read out. */
const entry: Clause<Table> = (statement, table) => {
  const { mnemonic, modifiers } = statement.syntax;
  const [argument, ...parts] = modifiers[0]?.split() ?? [];
  if (!argument || modifiers.length > 1) mnemonic.fail("write ENTRY(argument, NEXT=table)");
  if (table.bits !== 64 || table.signed) mnemonic.fail("an ENTRY belongs in a TABLE(64)");
  const cells = new Int32Array(3);
  putInitials(cells, 0, ENTRY);
  const given = putKeywords(statement, parts, cells, [
    [0, only(ENTRY, "next", "advance", "stop")],
    [64, MOVE_KEYWORDS],
  ]);
  if (!given.has("next") && !given.has("stop")) mnemonic.fail("an ENTRY needs NEXT=table or STOP");
  const bytes = listOf(statement);
  if (bytes.length > ENTRY_BYTES.most) mnemonic.fail(`an entry reads out at most ${ENTRY_BYTES.most} bytes`);
  const moves = Object.entries(ENTRY_MOVES).filter(([name]) => get(cells, 64, MOVE_KEYWORDS[name]));
  if (moves.length + Math.sign(bytes.length) > 1)
    mnemonic.fail("an entry has only one of SKIPR, BACKR and bytes to read out");
  put(cells, 0, ENTRY.length, moves[0]?.[1] ?? bytes.length);
  for (const [at, byte] of bytes.entries()) {
    poke(cells, ENTRY_BYTES.from + 8 * at, 8, Number(inRange(byte, 0, 255, mnemonic, "a byte")), -1);
  }
  table.set(
    BigInt(fieldValue(statement, argument, { from: 0, bits: 8 }, "an argument")),
    joinCells(cells.subarray(0, 2)),
    argument,
  );
};

function entryKind(statement: Statement): EntryKind {
  const { mnemonic, modifiers } = statement.syntax;
  const [size, sign, extra] = modifiers.length === 1 ? modifiers[0].split() : [];
  if (!size || extra || (sign && sign.text !== "SIGNED")) {
    mnemonic.fail("write TABLE(bits in an entry) or TABLE(bits, SIGNED), and then the number of entries");
  }
  const bits = Number(inRange(numberOf(statement, size), sign ? 2 : 1, 64, size, "the bits in an entry"));
  return { bits, signed: sign !== undefined };
}

export function tableKinds(): Record<string, StatementKind> {
  const blocks = new Blocks<Table>("TABLE");
  return {
    TABLE: {
      modifiers: true,
      read: (statement) => blocks.open(statement),
      describe: (statement) => ({ ...described("BU"), length: () => entryKind(statement).bits }),
      plan: (statement) => {
        statement.align(64);
        const kind = entryKind(statement);
        const [count = statement.syntax.mnemonic.fail("the number of entries is missing"), fill] = statement.fields(2);
        const entries = Number(inRange(numberOf(statement, count), 1, MOST_ENTRIES, count, "the number of entries"));
        const size = 64 * Math.ceil((kind.bits * entries) / 64);
        if (statement.job.counter + size > 2 ** 24) count.fail("this table runs past the end of storage");
        const emit = (): ReturnType<typeof piecesOf> => {
          const table = new Table(kind, entries);
          const rest = fill && table.checked(numberOf(statement, fill), fill);
          for (let at = 0; rest && at < entries; at++) table.write(at, rest);
          blocks.fill(statement, table);
          table.keys?.where.fail("these KEYS have no VALUES");
          return piecesOf(table.cells);
        };
        return { bits: size, kind: "data", emit };
      },
    },
    KEYS: blocks.clause(keys, { entryModes: true }),
    VALUES: blocks.clause(values, { entryModes: true, modifiers: true }),
    ENTRY: blocks.clause(entry, { entryModes: true, modifiers: true }),
  };
}
