/**
 * The 709's order code, from the Reference Manual's descriptions and its Appendices E and F. The decoder, the
 * assembler, the disassembler and the reference page all read these tables.
 */

/** Which fields of the word an instruction reads. */
export type Form =
  /** Y, T and the indirect flag: Y is a location. */
  | "storage"
  /** Y and T, with no flag: Y is a shift length, a unit or a sense address. */
  | "immediate"
  /** Y and T, where T names the registers to load or store and does not modify Y. */
  | "index"
  /** Y, T and a decrement; the prefix alone is the operation. */
  | "decrement"
  /** Y, T and a count in positions 12-17. */
  | "variable"
  /** Y, position 20 and a count in positions 10-17. */
  | "convert"
  /** An 18-bit mask in positions 18-35. */
  | "mask"
  /** Nothing, unless a tag turns `address` into another operation. */
  | "none";

/** What an instruction does with Y. */
export type Use = "read" | "write" | "update" | "transfer" | "other";

export interface Instruction {
  readonly mnemonic: string;
  /** Positions S and 1-11. */
  readonly code: number;
  /** Positions 21-35, where they are part of the operation. */
  readonly address?: number;
  readonly form: Form;
  readonly use: Use;
  /** The most instructions that it can skip. */
  readonly skips: number;
  /** The least time, in 12-microsecond cycles. */
  readonly cycles: number;
  readonly summary: string;
  readonly group: string;
  /** In the Reference Manual. */
  readonly page: number;
}

/** The sign of an operation code. */
export const MINUS = 0o4000;
export const CHANNELS = "ABCDEF";

type Row = readonly [mnemonic: string, code: number, page: number, summary: string, more?: Partial<Instruction>];

function section(group: string, form: Form, use: Use, rows: readonly Row[]): Instruction[] {
  return rows.map(
    ([mnemonic, code, page, summary, more]: Row): Instruction => ({
      ...{ mnemonic, code: code < 0 ? MINUS - code : code, form, use, skips: 0, cycles: 2, summary, group, page },
      ...more,
    }),
  );
}

/** One row for each channel; `code` is given the channel's number, from 0. */
function perChannel(stem: string, code: (channel: number) => number, page: number, summary: string): Row[] {
  return [...CHANNELS].map(
    (letter: string, channel: number): Row => [stem + letter, code(channel), page, summary.replace("#", letter)],
  );
}

/** Channels A and B share a code and differ in sign, and so on in pairs. */
function paired(first: number, step: number): (channel: number) => number {
  return (channel: number): number => (first + step * (channel >> 1)) * (channel & 1 ? -1 : 1);
}

function threeCycles(row: Row): Row {
  return [row[0], row[1], row[2], row[3], { cycles: 3 }];
}

export const INSTRUCTIONS: readonly Instruction[] = [
  ...section("Fixed point", "storage", "read", [
    ["CLA", 0o500, 26, "Clear and add"],
    ["CAL", -0o500, 26, "Clear and add logical word"],
    ["CLS", 0o502, 26, "Clear and subtract"],
    ["ADD", 0o400, 26, "Add"],
    ["ADM", 0o401, 26, "Add magnitude"],
    ["SUB", 0o402, 27, "Subtract"],
    ["SBM", -0o400, 27, "Subtract magnitude"],
    ["ACL", 0o361, 27, "Add and carry logical word"],
    ["MPY", 0o200, 28, "Multiply"],
    ["MPR", -0o200, 28, "Multiply and round"],
    ["RND", 0o760, 28, "Round", { form: "none", use: "other", address: 0o10 }],
    ["VLM", 0o204, 28, "Variable length multiply", { form: "variable" }],
    ["DVH", 0o220, 30, "Divide or halt", { cycles: 3 }],
    ["DVP", 0o221, 30, "Divide or proceed", { cycles: 3 }],
    ["VDH", 0o224, 30, "Variable length divide or halt", { form: "variable" }],
    ["VDP", 0o225, 30, "Variable length divide or proceed", { form: "variable" }],
  ]),
  ...section("Floating point", "storage", "read", [
    ["FAD", 0o300, 32, "Floating add", { cycles: 6 }],
    ["FAM", 0o304, 33, "Floating add magnitude", { cycles: 6 }],
    ["FSB", 0o302, 33, "Floating subtract", { cycles: 6 }],
    ["FSM", 0o306, 34, "Floating subtract magnitude", { cycles: 6 }],
    ["UFA", -0o300, 33, "Unnormalized floating add", { cycles: 5 }],
    ["UAM", -0o304, 34, "Unnormalized add magnitude", { cycles: 5 }],
    ["UFS", -0o302, 34, "Unnormalized floating subtract", { cycles: 5 }],
    ["USM", -0o306, 34, "Unnormalized subtract magnitude", { cycles: 5 }],
    ["FRN", 0o760, 34, "Floating round", { form: "none", use: "other", address: 0o11 }],
    ["FMP", 0o260, 35, "Floating multiply"],
    ["UFM", -0o260, 35, "Unnormalized floating multiply"],
    ["FDH", 0o240, 36, "Floating divide or halt", { cycles: 3 }],
    ["FDP", 0o241, 36, "Floating divide or proceed", { cycles: 3 }],
  ]),
  ...section("Shifting", "immediate", "other", [
    ["ALS", 0o767, 37, "Accumulator left shift"],
    ["ARS", 0o771, 38, "Accumulator right shift"],
    ["LLS", 0o763, 38, "Long left shift"],
    ["LRS", 0o765, 38, "Long right shift"],
    ["LGL", -0o763, 38, "Logical left shift"],
    ["LGR", -0o765, 38, "Logical right shift"],
    ["RQL", -0o773, 38, "Rotate MQ left"],
  ]),
  ...section("Word transmission", "storage", "write", [
    ["LDQ", 0o560, 39, "Load MQ", { use: "read" }],
    ["STQ", -0o600, 39, "Store MQ"],
    ["SLQ", -0o620, 39, "Store left half MQ"],
    ["STO", 0o601, 39, "Store"],
    ["SLW", 0o602, 39, "Store logical word"],
    ["STP", 0o630, 39, "Store prefix"],
    ["STD", 0o622, 40, "Store decrement"],
    ["STT", 0o625, 40, "Store tag"],
    ["STA", 0o621, 40, "Store address"],
    ["STL", -0o625, 40, "Store instruction location counter"],
    ["STZ", 0o600, 40, "Store zero"],
    ["STR", -0o1000, 40, "Store location and trap", { form: "decrement", use: "other" }],
    ["XCA", 0o131, 40, "Exchange AC and MQ", { form: "none", use: "other" }],
    ["XCL", -0o130, 40, "Exchange logical AC and MQ", { form: "none", use: "other" }],
    ["ENK", 0o760, 41, "Enter keys", { form: "none", use: "other", address: 0o4 }],
  ]),
  ...section("Control", "storage", "transfer", [
    ["NOP", 0o761, 41, "No operation", { form: "none", use: "other" }],
    ["HPR", 0o420, 41, "Halt and proceed", { form: "none", use: "other" }],
    ["HTR", 0o000, 42, "Halt and transfer"],
    ["XEC", 0o522, 42, "Execute", { use: "read", cycles: 1 }],
    ["TRA", 0o020, 42, "Transfer"],
    ["ETM", 0o760, 42, "Enter trapping mode", { form: "none", use: "other", address: 0o7 }],
    ["LTM", -0o760, 43, "Leave trapping mode", { form: "none", use: "other", address: 0o7 }],
    ["TTR", 0o021, 43, "Trap transfer"],
    ["TZE", 0o100, 43, "Transfer on zero"],
    ["TNZ", -0o100, 43, "Transfer on no zero"],
    ["TPL", 0o120, 44, "Transfer on plus"],
    ["TMI", -0o120, 44, "Transfer on minus"],
    ["TOV", 0o140, 44, "Transfer on overflow"],
    ["TNO", -0o140, 44, "Transfer on no overflow"],
    ["TQP", 0o162, 44, "Transfer on MQ plus"],
    ["TQO", 0o161, 44, "Transfer on MQ overflow"],
    ["TLQ", 0o040, 45, "Transfer on low MQ"],
    ["TSX", 0o074, 45, "Transfer and set index", { form: "index" }],
    ["TXI", 0o1000, 45, "Transfer with index incremented", { form: "decrement" }],
    ["TXH", 0o3000, 45, "Transfer on index high", { form: "decrement" }],
    ["TXL", -0o3000, 46, "Transfer on index low or equal", { form: "decrement" }],
    ["TIX", 0o2000, 46, "Transfer on index", { form: "decrement" }],
    ["TNX", -0o2000, 46, "Transfer on no index", { form: "decrement" }],
  ]),
  ...section("Tests", "none", "other", [
    ["PSE", 0o760, 46, "Plus sense", { form: "immediate", skips: 1 }],
    ["MSE", -0o760, 47, "Minus sense", { form: "immediate", skips: 1 }],
    ["IOT", 0o760, 48, "Input-output check test", { address: 0o5, skips: 1 }],
    ["PBT", -0o760, 48, "P-bit test", { address: 0o1, skips: 1 }],
    ["LBT", 0o760, 48, "Low-order bit test", { address: 0o1, skips: 1 }],
    ["DCT", 0o760, 48, "Divide check test", { address: 0o12, skips: 1 }],
  ]),
  ...section("Tests", "storage", "read", [
    ["ZET", 0o520, 49, "Storage zero test", { skips: 1 }],
    ["NZT", -0o520, 49, "Storage not zero test", { skips: 1 }],
    ["CAS", 0o340, 49, "Compare accumulator with storage", { skips: 2, cycles: 3 }],
    ["LAS", -0o340, 49, "Logical compare accumulator with storage", { skips: 2, cycles: 3 }],
  ]),
  ...section("Channel tests", "storage", "transfer", [
    ...perChannel("TCO", (channel: number): number => 0o60 + channel, 49, "Transfer on channel # in operation"),
    ...perChannel("TCN", (channel: number): number => -0o60 - channel, 50, "Transfer on channel # not in operation"),
    ...perChannel("TRC", paired(0o22, 2), 50, "Transfer on channel # redundancy check"),
    ...perChannel("TEF", paired(0o30, 1), 50, "Transfer on channel # end of file"),
  ]),
  ...section("Index transmission", "index", "other", [
    ["LXA", 0o534, 50, "Load index from address", { use: "read" }],
    ["LAC", 0o535, 51, "Load complement of address in index", { use: "read" }],
    ["LXD", -0o534, 51, "Load index from decrement", { use: "read" }],
    ["LDC", -0o535, 51, "Load complement of decrement in index", { use: "read" }],
    ["AXT", 0o774, 51, "Address to index true"],
    ["AXC", -0o774, 51, "Address to index complemented"],
    ["PAX", 0o734, 52, "Place address in index"],
    ["PAC", 0o737, 52, "Place complement of address in index"],
    ["PDX", -0o734, 52, "Place decrement in index"],
    ["PDC", -0o737, 52, "Place complement of decrement in index"],
    ["SXA", 0o634, 52, "Store index in address", { use: "write" }],
    ["SXD", -0o634, 53, "Store index in decrement", { use: "write" }],
    ["PXA", 0o754, 53, "Place index in address"],
    ["PXD", -0o754, 53, "Place index in decrement"],
  ]),
  ...section("Logic", "storage", "read", [
    ["ORA", -0o501, 54, "OR to accumulator"],
    ["ORS", -0o602, 54, "OR to storage", { use: "update" }],
    ["ANA", -0o320, 54, "AND to accumulator", { cycles: 3 }],
    ["ANS", 0o320, 54, "AND to storage", { use: "update", cycles: 4 }],
    ["ERA", 0o322, 54, "Exclusive OR to accumulator", { cycles: 3 }],
  ]),
  ...section("Logic", "none", "other", [
    ["COM", 0o760, 55, "Complement magnitude", { address: 0o6 }],
    ["CLM", 0o760, 55, "Clear magnitude", { address: 0o0 }],
    ["CHS", 0o760, 55, "Change sign", { address: 0o2 }],
    ["SSP", 0o760, 56, "Set sign plus", { address: 0o3 }],
    ["SSM", -0o760, 56, "Set sign minus", { address: 0o3 }],
  ]),
  ...section("Sense indicators", "none", "other", [
    ["PAI", 0o044, 56, "Place accumulator in indicators"],
    ["PIA", -0o046, 57, "Place indicators in accumulator"],
    ["OAI", 0o043, 57, "OR accumulator to indicators"],
    ["RIA", -0o042, 58, "Reset indicators from accumulator"],
    ["IIA", 0o041, 58, "Invert indicators from accumulator"],
  ]),
  ...section("Sense indicators", "storage", "read", [
    ["LDI", 0o441, 57, "Load indicators"],
    ["STI", 0o604, 57, "Store indicators", { use: "write" }],
    ["OSI", 0o442, 57, "OR storage to indicators"],
    ["RIS", 0o445, 58, "Reset indicators from storage"],
    ["IIS", 0o440, 59, "Invert indicators from storage"],
    ["TIO", 0o042, 59, "Transfer when indicators on", { use: "transfer" }],
    ["TIF", 0o046, 59, "Transfer when indicators off", { use: "transfer" }],
    ["ONT", 0o446, 60, "On test for indicators", { skips: 1, cycles: 4 }],
    ["OFT", 0o444, 60, "Off test for indicators", { skips: 1, cycles: 4 }],
  ]),
  ...section("Sense indicators", "mask", "other", [
    ["SIL", -0o055, 57, "Set indicators of left half"],
    ["SIR", 0o055, 57, "Set indicators of right half"],
    ["RIL", -0o057, 58, "Reset indicators of left half"],
    ["RIR", 0o057, 58, "Reset indicators of right half"],
    ["IIL", -0o051, 59, "Invert indicators of left half"],
    ["IIR", 0o051, 59, "Invert indicators of right half"],
    ["LNT", -0o056, 60, "Left half indicators on test", { skips: 1, cycles: 4 }],
    ["RNT", 0o056, 60, "Right half indicators on test", { skips: 1, cycles: 4 }],
    ["LFT", -0o054, 61, "Left half indicators off test", { skips: 1, cycles: 4 }],
    ["RFT", 0o054, 61, "Right half indicators off test", { skips: 1, cycles: 4 }],
  ]),
  ...section("Convert", "convert", "other", [
    ["CVR", 0o114, 62, "Convert by replacement from the AC"],
    ["CRQ", -0o154, 62, "Convert by replacement from the MQ"],
    ["CAQ", -0o114, 63, "Convert by addition from the MQ"],
  ]),
  ...section("Input-output", "immediate", "other", [
    ["RDS", 0o762, 64, "Read select"],
    ["WRS", 0o766, 64, "Write select"],
    ["BSR", 0o764, 64, "Backspace record"],
    ["BSF", -0o764, 64, "Backspace file"],
    ["WEF", 0o770, 65, "Write end of file"],
    ["REW", 0o772, 65, "Rewind"],
  ]),
  ...section("Input-output", "storage", "other", [
    ["LDA", 0o460, 65, "Locate drum address", { cycles: 3 }],
    ["CPY", 0o700, 65, "Copy", { form: "immediate", cycles: 3 }],
    ["CAD", -0o700, 65, "Copy and add logical", { form: "immediate" }],
    ["ENB", 0o564, 69, "Enable channel traps from Y", { use: "read" }],
    ["RCT", 0o760, 70, "Restore channel traps", { form: "none", address: 0o14 }],
    ...perChannel("RCH", paired(0o540, 1), 70, "Reset and load channel #").map(threeCycles),
    ...perChannel("LCH", paired(0o544, 1), 71, "Load channel #").map(threeCycles),
  ]),
  ...section("Input-output", "storage", "write", perChannel("SCH", paired(0o640, 1), 70, "Store channel #")),
  ...section("704 compatibility", "none", "other", [
    ["ESNT", -0o021, 71, "Enter storage nullification and transfer", { form: "storage", use: "transfer" }],
    ["LSNM", -0o760, 71, "Leave storage nullification mode", { address: 0o10 }],
    ["ESTM", -0o760, 71, "Enter select trap mode", { address: 0o5 }],
    ["ECTM", -0o760, 72, "Enter copy trap mode", { address: 0o6 }],
    ["EFTM", -0o760, 72, "Enter floating trap mode", { address: 0o2 }],
    ["LFTM", -0o760, 72, "Leave floating trap mode", { address: 0o4 }],
  ]),
];

/** Unit and sense addresses on channel A's scale; a channel adds 0o1000 times its number, counted from 1. */
export const UNIT = {
  crt: 0o030,
  lights: 0o140,
  switches: 0o160,
  bcdTape: 0o200,
  binaryTape: 0o220,
  drum: 0o300,
  reader: 0o321,
  punchHubs: 0o340,
  punch: 0o341,
  printerHubs: 0o360,
  printer: 0o361,
  binaryPrinter: 0o362,
} as const;

/** A SCAT name for an instruction with a ready-made address, to which the operand is added. */
export interface ExtendedMnemonic {
  readonly mnemonic: string;
  /** The instruction that it stands for. */
  readonly base: string;
  readonly address: number;
  /** The largest operand that means something: the number of units, lights, switches or hubs. */
  readonly units: number;
  readonly skips: number;
  readonly summary: string;
}

function extended(
  channels: string,
  rows: readonly (readonly [stem: string, base: string, address: number, units: number, summary: string, skips?: 1])[],
): ExtendedMnemonic[] {
  return rows.flatMap(([stem, base, address, units, summary, skips]): ExtendedMnemonic[] =>
    (channels ? [...channels] : [""]).map(
      (letter: string): ExtendedMnemonic => ({
        mnemonic: stem + letter,
        base,
        address: address + (letter ? 0o1000 * (CHANNELS.indexOf(letter) + 1) : 0),
        units,
        skips: skips ?? 0,
        summary: letter ? `${summary}, channel ${letter}` : summary,
      }),
    ),
  );
}

export const EXTENDED_MNEMONICS: readonly ExtendedMnemonic[] = [
  ...extended("", [
    ["SLF", "PSE", UNIT.lights, 0, "Sense lights off"],
    ["SLN", "PSE", UNIT.lights, 4, "Sense light on"],
    ["SLT", "MSE", UNIT.lights, 4, "Sense light test", 1],
    ["SWT", "PSE", UNIT.switches, 6, "Sense switch test", 1],
    ["RDR", "RDS", UNIT.drum, 16, "Read drum"],
    ["WDR", "WRS", UNIT.drum, 16, "Write drum"],
    ["WTV", "WRS", UNIT.crt, 0, "Write cathode ray tube"],
    ["CFF", "PSE", UNIT.crt, 0, "Change film frame"],
  ]),
  ...extended(CHANNELS, [
    ["RTD", "RDS", UNIT.bcdTape, 10, "Read tape decimal"],
    ["RTB", "RDS", UNIT.binaryTape, 10, "Read tape binary"],
    ["WTD", "WRS", UNIT.bcdTape, 10, "Write tape decimal"],
    ["WTB", "WRS", UNIT.binaryTape, 10, "Write tape binary"],
    ["BSR", "BSR", UNIT.bcdTape, 10, "Backspace record"],
    ["BSF", "BSF", UNIT.bcdTape, 10, "Backspace file"],
    ["WEF", "WEF", UNIT.bcdTape, 10, "Write end of file"],
    ["REW", "REW", UNIT.bcdTape, 10, "Rewind"],
    ["BTT", "PSE", 0, 0, "Beginning of tape test", 1],
    ["ETT", "MSE", 0, 0, "End of tape test", 1],
  ]),
  ...extended("ACE", [
    ["RCD", "RDS", UNIT.reader, 0, "Read card reader"],
    ["WPU", "WRS", UNIT.punch, 0, "Write punch"],
    ["WPD", "WRS", UNIT.printer, 0, "Write printer decimal"],
    ["WPR", "WRS", UNIT.printer, 0, "Write printer"],
    ["WPB", "WRS", UNIT.binaryPrinter, 0, "Write printer binary"],
    ["RPR", "RDS", UNIT.printer, 0, "Read printer"],
    ["SPU", "PSE", UNIT.punchHubs, 2, "Sense punch"],
    ["SPT", "PSE", UNIT.printerHubs, 0, "Sense printer test", 1],
    ["SPR", "PSE", UNIT.printerHubs, 10, "Sense printer"],
  ]),
];

/**
 * The data channel commands, by prefix (positions S, 1 and 2). The decrement is a word count; position 18 makes the
 * address indirect, and position 19, written as a final N, stops a read from reaching storage.
 */
export const COMMANDS = { IOCD: 0, TCH: 1, IORP: 2, IORT: 3, IOCP: 4, IOCT: 5, IOSP: 6, IOST: 7 } as const;

/** SCAT's names for the bare prefixes. */
export const PREFIXES = {
  ...{ PZE: 0, PON: 1, PTW: 2, PTH: 3, MZE: 4, MON: 5, MTW: 6, MTH: 7 },
  ...{ FOR: 4, FVE: 5, SIX: 6, SVN: 7 },
} as const;

/** How many neighbouring codes belong to one instruction, because a decrement or count runs into positions 3-11. */
const CODES_IN_FORM: Partial<Record<Form, number>> = { decrement: 0o1000, convert: 4 };

/** The instruction for each value of positions S and 1-11. Codes +0760 and -0760 give PSE and MSE. */
export const BY_CODE: readonly (Instruction | undefined)[] = ((): (Instruction | undefined)[] => {
  const table = new Array<Instruction | undefined>(0o10000).fill(undefined);
  for (const instruction of INSTRUCTIONS) {
    const { code, form, address } = instruction;
    if (address === undefined) table.fill(instruction, code, code + (CODES_IN_FORM[form] ?? 1));
  }
  return table;
})();

/** An operation code as the manual writes it, such as -0760…0003. */
export function formatCode({ code, address }: Pick<Instruction, "code" | "address">): string {
  const digits = (value: number): string => value.toString(8).padStart(4, "0");
  return `${code & MINUS ? "-" : "+"}${digits(code & ~MINUS)}${address === undefined ? "" : `…${digits(address)}`}`;
}
