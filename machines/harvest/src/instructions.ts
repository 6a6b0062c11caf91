/** What each instruction is, for the reference. The bits are in the layout. */
import type { Evidence, InstructionDeclaration } from "@bigiron/plugin";
import { LAYOUT_VERSION, MNEMONICS, type Mnemonic } from "./layout.js";

export const BOOK = "Planning a Computer System";
export const MEMORANDUM = 'J. M. Willard, memorandum "Changes in the Logical Design of HARVEST"';

type Row = readonly [summary: string, source: string];

const book = (section: number): string => `${BOOK}, section 17.${section}`;
const memo = (paragraph: number): string => `${MEMORANDUM}, paragraph ${paragraph}`;

const ROWS: Readonly<Record<Mnemonic, Row>> = {
  SBBB: ["Byte-by-Byte. Sends each byte, or pair of bytes, along the paths that it names", book(7)],
  SMERGE: ["Merge. Merges two files, or sorts one", book(10)],
  SSEARCH: ["Search. Finds the masters whose keys have a relation to each detail's", book(10)],
  SSELECT: ["Select. Finds the record with the least or greatest key", book(10)],
  STIR: ["Take-Insert-Replace. Brings a master file up to date from a file of details", book(10)],
  SILS: ["Indirect Load-Store. Moves fields from or to addresses that the data choose", book(11)],
  SSTL: [
    "Sequential Table Look-up. An entry says what to put out, how far to move the source and which table is next",
    book(11),
  ],
  SCLEAR: ["Clear Memory. Clears from 64 to 2,048 words", book(9)],
  SSC: ["Store and Clear. Stores SACC and SCTR, and may clear either", memo(3)],
  SBR: ["Branch. May leave the set-up mode, and remember that it did", memo(3)],
  SBB: ["Conditional Branch. Tests any bit in storage, and may change it", memo(3)],
  SCA: ["Conditional Adjust. Makes two adjustments if a bit in storage says so", memo(3)],
};

/** These take an address as their first field. To the rest it is where the LEAVE reaction goes. */
export const ADDRESSED: readonly Mnemonic[] = ["SCLEAR", "SSC", "SBR", "SBB", "SCA"];

export function operationCode(mnemonic: Mnemonic): number {
  return MNEMONICS.indexOf(mnemonic) + 1;
}

function declare(mnemonic: string, code: string, [summary, source]: Row): InstructionDeclaration {
  const evidence: Evidence = {
    grade: "reconstructed",
    source: `Its purpose is in ${source}. Its mnemonic, bits and details are ours (layout ${LAYOUT_VERSION})`,
  };
  return { mnemonic, code, summary, group: "Streaming (7951)", evidence };
}

export const instructions: readonly InstructionDeclaration[] = [
  declare("BES", "1000000000", ["Branch and Enter Streaming. Goes to an instruction of the set-up mode", memo(2)]),
  ...MNEMONICS.map((mnemonic) =>
    declare(mnemonic, operationCode(mnemonic).toString(2).padStart(6, "0"), ROWS[mnemonic]),
  ),
];
