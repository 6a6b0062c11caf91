import { readBits } from "@bigiron/memory";
import type { Disassembler, Location, Statement, StatementBlock, Storage } from "@bigiron/plugin";
import { codes, formatOrder, HALF_BITS, operationOf, orderOf, WORD_BITS } from "./instructions.js";
import { ORDER_FIELDS } from "./manifest.js";

const INDENT = " ".repeat(8);

/** Every half word is an order, so none is shown as data. */
export const disassembler: Disassembler = {
  alignment: HALF_BITS,
  disassemble(memory: Pick<Storage, "words" | "read">, location: Location): Statement {
    const at = (place: number): number => Number(readBits(memory, WORD_BITS, place, HALF_BITS));
    const order = at(location);
    const before = Math.floor(location / HALF_BITS) - 1;
    // A subroutine is called by loading the calling sequence's own first order, then transferring.
    const linked = before >= 0 && at(location - HALF_BITS) === orderOf(codes.RADD, before);
    const call = linked && operationOf(order).code === codes.TR;
    return { text: formatOrder(order), bits: HALF_BITS, fields: ORDER_FIELDS, ...(call && { call }) };
  },
  source(blocks: readonly StatementBlock[], start: Location | null): string {
    const statements = blocks.flatMap(({ location, lines }) => [`ORG ${location / HALF_BITS}`, ...lines]);
    const end = start === null ? "END" : `END ${start / HALF_BITS}`;
    return [...statements, end].map((statement) => `${INDENT}${statement}\n`).join("");
  },
};
