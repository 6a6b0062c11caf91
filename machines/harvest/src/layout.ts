/**
 * A RECONSTRUCTION. Our sources describe HARVEST's units and instructions but give no bit layout, so every position,
 * code and name in this file is ours, except where a comment cites the memorandum. The machine, the assembler, the
 * disassembler and the reference all take their bits from here and from nowhere else.
 */

/** Raise it whenever a position or code changes. It is also the version of a snapshot's state. */
export const LAYOUT_VERSION = 1;

export interface FieldLayout {
  /** Counted from the left of its group. */
  readonly from: number;
  readonly bits: number;
  /** The last bit is a sign, as in the 7030's own fields. */
  readonly signed?: boolean;
  /** The 7951 changes it as it works. */
  readonly live?: boolean;
  /** The name of each code. */
  readonly names?: readonly string[];
  /** What the assembler puts there if nothing is said. Default: 0. */
  readonly initial?: number;
  /** All zeros stand for the one value too large for the field, as in the 7030's byte size. */
  readonly wraps?: boolean;
  /** In STRAP it is written as this many times its value. */
  readonly scale?: number;
}

export type Group = Readonly<Record<string, FieldLayout>>;

function field(from: number, bits: number, more: Partial<FieldLayout> = {}): FieldLayout {
  return { from, bits, ...more };
}

function live(from: number, bits: number, more: Partial<FieldLayout> = {}): FieldLayout {
  return { from, bits, live: true, ...more };
}

function choice(from: number, names: readonly string[]): FieldLayout {
  return { from, bits: Math.ceil(Math.log2(names.length)), names };
}

/** Each name's position in a list. */
export function codesOf<const Name extends string>(names: readonly Name[]): Readonly<Record<Name, number>> {
  return Object.freeze(Object.fromEntries(names.map((name, code) => [name, code])) as Record<Name, number>);
}

// biome-ignore format: in rows by unit
export const STIMULI = [
  "NEVER", "BYTE", "W", "X", "Y", "Z", "K", "L", "M", "U", "F", "GROUP", "G1", "G2", "G3",
  "P1", "P2", "P3", "PEND", "Q1", "Q2", "Q3", "QEND", "R1", "R2", "R3", "REND",
  "LOOKUP", "EXISTS", "OVERFLOW", "THRESHOLD", "LIMIT", "T1",
] as const;

/** Codes 1 and 2 are the memorandum's (paragraphs 10 and 11). */
// biome-ignore format: in rows by unit
export const REACTIONS = [
  "NONE", "BOTH", "RUN", "STOP", "LEAVE", "DROP", "INSERT",
  "HOLDP", "HOLDQ", "SKIPP", "SKIPQ", "SKIPR", "ENDP", "ENDQ", "ENDR",
  "STEPSACC", "STEPSCTR", "READSACC", "READSCTR", "RESETSACC", "RESETSCTR", "SETF", "RESETF", "RESETG",
] as const;

const RELATIONS = ["GT", "GE", "EQ", "LE", "LT", "NE"] as const;
const TRUTH_TABLES = Array.from({ length: 16 }, (_, code) => code.toString(2).padStart(4, "0"));

/** The four families and their ranges are the memorandum's (paragraphs 2, 7 and 9). The order within each is ours. */
export const FUNCTIONS: readonly string[] = [
  ...TRUTH_TABLES.map((table) => `C${table}`),
  ...TRUTH_TABLES.map((table) => `PARITY${table}`),
  ...["P", "Q", "MAX", "MIN"],
  ...["P", "Q"].flatMap((source) => RELATIONS.map((relation) => `${source}IF${relation}`)),
  ...["ADD", "ADDBYTE", "SUB", "RSUB"],
];
const LOGIC_OFF = 63;

export const PATHS = ["NONE", "P", "Q", "LU", "TEU", "U", "F", "G"] as const;
const MATCH_ACTIONS = ["NONE", "DROP", "END", "DROPEND"] as const;
export const F_MODES = ["FOLLOW", "HOLD", "TOGGLE", "OFF"] as const;
export const TABLE_ACTIONS = ["NONE", "OR", "COUNT"] as const;
export const PHASES = ["IDLE", "RUNNING", "FINISHED"] as const;
export const REQUESTS = ["NONE", "RUN", "LEAVE"] as const;
export const ENDINGS = ["NORMAL", "STOPPED", "NOENTRY", "FULL", "PROTECTED", "ADDRESS", "MAINCOUNT"] as const;
export const RECORD_ACTIONS = ["TAKE", "REPLACE", "INSERT", "INTERRUPT"] as const;
export const BIT_CHANGES = ["KEEP", "SET", "RESET", "INVERT"] as const;
export const INDIRECTIONS = ["PRIMARY", "LEFT", "RIGHT"] as const;

const stimulus = (from: number): FieldLayout => field(from, 6, { names: STIMULI });
const reaction = (from: number): FieldLayout => field(from, 6, { names: REACTIONS });

/** The set-up words are the last of storage, and the fast memories lie just below them. */
export const SETUP_WORDS = 64;
export const FAST_WORDS = 2048;

/** The kinds of group in the set-up words. */
export const SETUP = {
  status: {
    /** Bit n - 1 is stimulus n. */
    indicators: live(0, 32),
    origin: live(32, 19),
    phase: live(51, 2, { names: PHASES }),
    request: live(53, 2, { names: REQUESTS }),
    ending: live(55, 3, { names: ENDINGS }),
    left: live(58, 1),
    f: live(59, 1),
    g: live(60, 2),
    unmatched: live(62, 1),
  },
  /** The two widths are the memorandum's (paragraph 4). */
  sacc: {
    value: live(0, 25, { signed: true }),
    threshold: field(64, 25, { signed: true }),
    step: stimulus(96),
    reset: stimulus(102),
  },
  sctr: { value: live(48, 16), limit: field(112, 16), step: stimulus(128), reset: stimulus(134) },
  adjuster: { wx: { ...reaction(12), initial: 1 }, yz: { ...reaction(18), initial: 1 }, insert: field(24, 8) },
  match: {
    byte: field(0, 8),
    at: choice(8, PATHS.slice(0, 5)),
    action: choice(11, MATCH_ACTIONS),
    do: reaction(13),
  },
  adjustment: { when: stimulus(0), and: stimulus(6), unless: stimulus(12), do: reaction(18), also: reaction(24) },
  table: {
    shift1: field(0, 5),
    shift2: field(5, 5),
    long: field(10, 1),
    roll: field(11, 5),
    md: field(16, 3),
    action: choice(19, TABLE_ACTIONS),
    counter: field(21, 2, { names: ["8", "16", "24"] }),
    displacement: field(23, 6),
    length: field(32, 7),
    signed: field(39, 1),
    argument: live(40, 24),
  },
  pattern: {
    address: live(0, 24),
    size: field(24, 3, { wraps: true, initial: 8 }),
    cycle: field(28, 1),
    replace: field(29, 1),
    floor: live(30, 2),
    mask: field(32, 8, { initial: 255 }),
    word: live(40, 18),
  },
  /** The memorandum's I, M, V, E, N and P (paragraph 6) are step, reset, top, indicate, count and sum. */
  level: {
    step: field(0, 25, { signed: true }),
    reset: field(25, 1),
    top: field(26, 1),
    indicate: field(27, 1),
    stay: field(28, 1),
    count: field(32, 24),
    change: field(56, 8, { signed: true }),
    sum: live(64, 24),
    done: live(96, 24),
  },
  file: {
    records: field(0, 24),
    length: field(32, 16),
    key: field(48, 16),
    width: field(64, 16),
    control: field(80, 16),
  },
  /** Where the instructions that sequence themselves keep their place. */
  work: {
    from: live(0, 24),
    action: live(24, 2),
    flip: live(26, 1),
    to: live(32, 24),
    master: live(64, 24),
    detail: live(96, 24),
    output: live(128, 24),
    run: live(160, 24),
    mark: live(192, 24),
    left: live(224, 16),
  },
} as const satisfies Record<string, Group>;

/** Where each group begins, in bits from the first set-up word. A pattern's levels follow it. */
export const PLACES = {
  status: 0,
  sacc: 64,
  sctr: 64,
  adjuster: 192,
  match: { W: 256, X: 288, Y: 320, Z: 352 },
  adjustments: Array.from({ length: 8 }, (_, slot) => 384 + 32 * slot),
  table: 640,
  pattern: { P: 12 * 64, Q: 21 * 64, R: 30 * 64, T: 39 * 64, E: 48 * 64 },
  file: { P: 57 * 64, Q: 57 * 64 + 96, R: 11 * 64 },
  work: 60 * 64,
} as const;

/** Of R's file, only the count of records exists. */
export const OUTPUT_FILE = { records: SETUP.file.records } as const;
export const LEVELS = 4;

export function levelPlace(pattern: number, level: number): number {
  return pattern + 64 + 128 * level;
}

/** One word of a table for SEQUENTIAL TABLE LOOK-UP. An advance of 3 goes back a byte. */
export const ENTRY = {
  next: field(0, 18, { scale: 64 }),
  stop: field(18, 1),
  advance: field(19, 2, { names: ["0", "1", "2", "BACK"], initial: 1 }),
  length: field(21, 3),
} as const;
export const ENTRY_BYTES = { from: 24, most: 5 } as const;
/** The two lengths beyond five read out nothing, and move the sink a place instead. */
export const ENTRY_MOVES = { skipr: 6, backr: 7 } as const;

/**
 * Both BES and the first word of a stream instruction look to the 7030 like full-word instructions with unassigned
 * codes. The length of 192 bits is documented (Planning a Computer System, section 17.9), and so is bit 38.
 */
export const INSTRUCTION_BITS = 192;
export const FULL_WORD = { field: field(24, 4), value: 0b1000 } as const;
export const ENTER_MARK = { field: field(32, 32), value: (7951 << 13) | 0x200 } as const;
export const STREAM_MARK = { field: field(51, 13), value: 0x1e0f } as const;
export const OPERAND = { address: field(0, 24), index: field(28, 4) } as const;
export const OPERATION = field(32, 6);
export const SEQUENCE = { exit: field(38, 1), skip: field(39, 7, { signed: true }) } as const;

export const CLEAR_BLOCK_WORDS = 64;
const OWN_ADJUSTMENT = { when: stimulus(128), do: reaction(134) } as const;
const COLLATING = { down: field(64, 1), leading: field(65, 1), ...OWN_ADJUSTMENT } as const;

/** Each stream instruction's own fields. Its operation code is its position here, from 1. */
export const ORDERS = {
  SBBB: {
    p: field(64, 1),
    q: field(65, 1),
    lu: field(66, 6, { names: FUNCTIONS, initial: LOGIC_OFF }),
    modulus: field(72, 8, { wraps: true, initial: 256 }),
    constant: field(80, 8),
    u: choice(88, ["NONE", "M", "L", "LM", "K", "KM", "KL", "KLM"]),
    f: choice(91, F_MODES),
    fromw: field(93, 1),
    group: stimulus(96),
    t1: choice(102, PATHS.slice(0, 4)),
    t2: choice(104, PATHS.slice(0, 4)),
    r: choice(106, PATHS),
    sacc: choice(109, PATHS),
    ...OWN_ADJUSTMENT,
  },
  SMERGE: { ...COLLATING, sort: field(66, 1), norunout: field(67, 1) },
  SSEARCH: {
    leading: COLLATING.leading,
    relation: field(66, 3, { names: RELATIONS, initial: 2 }),
    addresses: field(69, 1),
    ...OWN_ADJUSTMENT,
  },
  SSELECT: { greatest: field(64, 1), leading: COLLATING.leading, addresses: field(69, 1), ...OWN_ADJUSTMENT },
  STIR: { ...COLLATING, replace: field(66, 1), data: field(67, 1) },
  SILS: { store: field(64, 1), use: choice(65, INDIRECTIONS), ...OWN_ADJUSTMENT },
  SSTL: OWN_ADJUSTMENT,
  SCLEAR: { words: field(64, 5, { wraps: true, initial: 1, scale: CLEAR_BLOCK_WORDS }) },
  SSC: { clearsacc: field(64, 1), clearsctr: field(65, 1) },
  SBR: { remember: field(64, 1) },
  SBB: { to: field(64, 24), off: field(88, 1), change: choice(89, BIT_CHANGES) },
  SCA: { off: field(88, 1), do: reaction(134), also: reaction(140) },
} as const satisfies Record<string, Group>;

export type Mnemonic = keyof typeof ORDERS;
export const MNEMONICS = Object.keys(ORDERS) as readonly Mnemonic[];
