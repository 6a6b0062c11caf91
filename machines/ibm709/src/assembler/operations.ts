// Every name that assembles to one word, from the instruction table.
import { COMMANDS, EXTENDED_MNEMONICS, type Form, INSTRUCTIONS, PREFIXES, UNIT } from "../instructions.js";

export interface Operation {
  /** The word with an empty variable field. */
  readonly word: bigint;
  readonly form: Form | "command" | "prefix";
  /** What an asterisk after the name adds; zero if the operation has no indirect form. */
  readonly flag: bigint;
  /** For an extended mnemonic, the highest unit, light, switch or hub. */
  readonly units?: number;
}

const INDIRECT = 0o60n << 18n;
const INDIRECT_COMMAND = 1n << 17n;
const NO_TRANSMISSION = 1n << 16n;

/** SAP's names for the 704's units, which have no channel. */
const NAMES_OF_THE_704 = ["RTD", "RTB", "WTD", "WTB", "RCD", "WPU", "WPR", "RPR", "SPU", "SPT", "SPR", "ETT"];

function table(): Map<string, Operation> {
  const all = new Map<string, Operation>();
  const wordOf = (name: string): bigint => all.get(name)?.word ?? 0n;
  const extend = (name: string, base: string, address: number, units: number): void => {
    all.set(name, { word: wordOf(base) | BigInt(address), form: "immediate", flag: 0n, units });
  };
  for (const { mnemonic, code, address = 0, form } of INSTRUCTIONS) {
    const word = (BigInt(code) << 24n) | BigInt(address);
    all.set(mnemonic, { word, form, flag: form === "storage" ? INDIRECT : 0n });
  }
  for (const { mnemonic, base, address, units } of EXTENDED_MNEMONICS) {
    extend(mnemonic, base, address, units);
    const stem = mnemonic.slice(0, -1);
    if (mnemonic.endsWith("A") && NAMES_OF_THE_704.includes(stem)) {
      extend(stem, base, stem === "ETT" ? 0o11 : address & 0o777, units);
    }
  }
  extend("BST", "BSR", UNIT.bcdTape, 10);
  extend("RTT", "MSE", 0o12, 0);
  for (const [name, prefix] of Object.entries(COMMANDS)) {
    const word = BigInt(prefix) << 33n;
    all.set(name, { word, form: "command", flag: INDIRECT_COMMAND });
    if (name !== "TCH") all.set(`${name}N`, { word: word | NO_TRANSMISSION, form: "command", flag: INDIRECT_COMMAND });
  }
  for (const [name, prefix] of Object.entries({ ...PREFIXES, "": 0, "***": 0, "...": 0 })) {
    all.set(name, { word: BigInt(prefix) << 33n, form: "prefix", flag: name.length === 3 ? INDIRECT : 0n });
  }
  return all;
}

export const OPERATIONS: ReadonlyMap<string, Operation> = table();

/** They shape the printed page or the binary cards, and make no difference to the program. */
export const CONTROLS: readonly string[] = [
  ...["REM", "TTL", "TITLE", "DETAIL", "SPACE", "EJECT", "SKIP", "LIST", "UNLIST", "PCC", "LBL", "COUNT"],
  ...["ABS", "FUL", "FAP", "NULL"],
];

export const PSEUDO_OPERATIONS: readonly string[] = [
  ...["ORG", "EQU", "SYN", "BOOL", "DEFINE", "BSS", "BES", "DEC", "OCT", "BCD", "BCI", "VFD"],
  ...["HED", "HEAD", "REP", "DUP", "TCD", "END", "INCLUDE", "INSERT"],
  ...CONTROLS,
];

/** An operation by its name, with or without the asterisk of indirect addressing. */
export function operationNamed(name: string): Operation | undefined {
  return OPERATIONS.get(name) ?? (name.length > 1 ? OPERATIONS.get(name.replace(/\*$/, "")) : undefined);
}

export function isOperation(name: string): boolean {
  return name !== "" && (operationNamed(name) !== undefined || PSEUDO_OPERATIONS.includes(name));
}
