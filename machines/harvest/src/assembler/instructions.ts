/** BES, the stream instructions, and the two statements that move a set-up. */
import type { Fragment } from "@bigiron/asm";
import { instructionPlan, Packer, type Statement, type StatementKind } from "@bigiron/ibm7030/internal";
import { blankInstruction, keywordsOf } from "../encoding.js";
import { get, joinCells } from "../fields.js";
import { ADDRESSED } from "../instructions.js";
import { INSTRUCTION_BITS, MNEMONICS, type Mnemonic, OPERAND, ORDERS, REACTIONS, SETUP_WORDS } from "../layout.js";
import { COLLATING_REACTIONS, PATH, reactionBit } from "../stream/signals.js";
import { piecesOf, putKeywords } from "./keywords.js";

const LEAVE = "LEAVE=";

/** The first word's address and index fields. */
function operandBits(statement: Statement, field: Fragment | undefined): bigint {
  const { address, index } = OPERAND;
  const packer = new Packer(statement, 64);
  packer.address(field, address.from, address.bits, 1, [index.from, index.bits]);
  return packer.value;
}

function firstField(statement: Statement, most?: number): Fragment {
  const { mnemonic } = statement.syntax;
  const [field] = statement.fields(most);
  return field?.text && !field.text.includes("=")
    ? field
    : (field ?? mnemonic).fail(`${mnemonic.text} needs an address first`);
}

/** Paths that lead from a unit which the instruction leaves idle carry nothing. */
function warnOfIdlePaths(statement: Statement, cells: Int32Array, given: ReadonlySet<string>): void {
  const used = (["t1", "t2", "r", "sacc"] as const).map((name) => get(cells, 0, ORDERS.SBBB[name]));
  const warn = (message: string): void => statement.warn("A", statement.syntax.mnemonic, message);
  if (used.includes(PATH.LU) && !given.has("lu")) warn("nothing comes from the logic unit without LU=");
  if (used.includes(PATH.TEU) && !(used[0] || used[1])) warn("nothing comes from the table without T1= or T2=");
  if (used.includes(PATH.G) && !given.has("group")) warn("nothing comes from G without GROUP=");
}

function warnOfIdleReaction(statement: Statement, cells: Int32Array): void {
  const code = get(cells, 0, ORDERS.SMERGE.do);
  if (!(reactionBit(code) & ~COLLATING_REACTIONS)) return;
  statement.warn(
    "A",
    statement.syntax.mnemonic,
    `a collating instruction keeps its records whole, and does not obey ${REACTIONS[code]}`,
  );
}

function warnOfMissingFields(statement: Statement, mnemonic: Mnemonic, given: ReadonlySet<string>): void {
  const warn = (message: string): void => statement.warn("A", statement.syntax.mnemonic, message);
  if ("when" in ORDERS[mnemonic] && given.has("when") !== given.has("do")) {
    warn("an adjustment needs a stimulus and a reaction, as in WHEN=W, DO=STOP");
  }
  if (mnemonic === "SBB" && !given.has("to")) warn("without TO=address it branches to word 0");
}

function streamInstruction(mnemonic: Mnemonic): StatementKind {
  const isAddressed = ADDRESSED.includes(mnemonic);
  return {
    plan: (statement) => {
      statement.align(32);
      return {
        bits: INSTRUCTION_BITS,
        kind: "code",
        emit: () => {
          const parts = statement.fields();
          const leave = isAddressed ? undefined : parts.find(({ text }) => text.startsWith(LEAVE));
          const operand = operandBits(statement, isAddressed ? firstField(statement) : leave?.slice(LEAVE.length));
          const rest = parts.slice(isAddressed ? 1 : 0).filter((part) => part !== leave);
          const cells = blankInstruction(mnemonic);
          const given = putKeywords(statement, rest, cells, [[0, keywordsOf(mnemonic)]], isAddressed ? [] : ["leave"]);
          if (mnemonic === "SBBB") warnOfIdlePaths(statement, cells, given);
          if ("leading" in ORDERS[mnemonic]) warnOfIdleReaction(statement, cells);
          warnOfMissingFields(statement, mnemonic, given);
          cells[0] |= Number(operand >> 32n);
          return piecesOf(cells);
        },
      };
    },
  };
}

const enter: StatementKind = {
  plan: (statement) => {
    statement.align(32);
    return instructionPlan(
      64,
      () => joinCells(blankInstruction("BES")) | operandBits(statement, firstField(statement, 1)),
    );
  },
};

/** The 7030's TI, with a count of 16. Its addresses are at bits 0 and 32, and their index registers at 28 and 60. */
const TRANSMIT_16 = 0x00000080_000000a0n;

/** Four transmit instructions, between the set-up words and a copy of them. */
function moveSetup(setupWord: number, storing: boolean): StatementKind {
  return {
    plan: (statement) => {
      statement.align(32);
      const emit = (): ReturnType<typeof piecesOf> => {
        const packer = new Packer(statement, 32);
        packer.address(firstField(statement, 1), 0, 18, 64, [28, 4]);
        const halves = Array.from({ length: SETUP_WORDS / 16 }, (_, quarter) => {
          const [copy, own] = [Number(packer.value), setupWord << 14].map((half) => half + ((16 * quarter) << 14));
          const [from, to] = storing ? [own, copy] : [copy, own];
          return [from | Number(TRANSMIT_16 >> 32n), to | Number(TRANSMIT_16 & 0xffffffffn)];
        });
        return piecesOf(Int32Array.from(halves.flat()));
      };
      return { bits: 4 * SETUP_WORDS, kind: "code", emit };
    },
  };
}

export function instructionKinds(setupWord: number): Record<string, StatementKind> {
  return {
    BES: enter,
    LSU: moveSetup(setupWord, false),
    SSU: moveSetup(setupWord, true),
    ...Object.fromEntries(MNEMONICS.map((mnemonic) => [mnemonic, streamInstruction(mnemonic)])),
  };
}
