/**
 * The 112 operations of the IBM 7030: the one table behind the decoder, the assembler, the disassembler and the
 * reference page. Codes are from the Reference Manual (A22-6530-2), pp. 168-169; `page` is where it defines each one.
 */

/** The class of an operation fixes its format. Each comment says which instruction bits `code` fills. */
export type OperationClass =
  | "integer" // 54-58
  | "convert" // 54-58
  | "connective" // 55-56
  | "floating" // 21-25
  | "directIndex" // 23-26
  | "immediateIndex" // 28-31
  | "branch" // 19-21
  | "miscellaneous" // 19-21
  | "indicatorBranch" // none
  | "countBranch" // 29
  | "bitBranch" // none
  | "storeCounter" // none
  | "transmit" // 57
  | "inputOutput"; // 51-54, with bit 52 (suppress end of operation) clear

export interface Operation {
  readonly mnemonic: string;
  readonly class: OperationClass;
  readonly code: number;
  /** The manual's name. */
  readonly name: string;
  readonly summary: string;
  readonly evidence: "documented";
  /** Printed page of the Reference Manual. */
  readonly page: number;
}

type Row = readonly [code: number, name: string, page: number, summary: string];

const integer = {
  "+": [0b00000, "Add", 60, "Adds the field to the accumulator at the offset"],
  "+MG": [0b10000, "Add to Magnitude", 60, "Adds to the accumulator's magnitude, stopping at zero"],
  L: [0b00010, "Load", 61, "Clears the accumulator and its flags, then loads the field at the offset"],
  LWF: [0b10010, "Load with Flag", 61, "Loads the field together with its data flags"],
  "M+": [0b00100, "Add to Memory", 61, "Adds the accumulator to the field in storage"],
  "M+MG": [0b10100, "Add Magnitude to Memory", 62, "Adds the accumulator's magnitude to the field, stopping at zero"],
  "M+1": [0b10101, "Add One to Memory", 62, "Counts the field up or down by one"],
  ST: [0b00110, "Store", 63, "Replaces the field with the accumulator from the offset leftward"],
  SRD: [0b10110, "Store Rounded", 64, "Stores after rounding on the digit below the offset"],
  K: [0b01000, "Compare", 65, "Compares the accumulator left of the offset with the field"],
  KF: [0b11000, "Compare Field", 65, "Compares an unsigned accumulator field of equal length with the field"],
  KE: [0b01001, "Compare if Equal", 65, "Continues a comparison that is equal so far"],
  KFE: [0b11001, "Compare Field if Equal", 66, "Continues a field comparison that is equal so far"],
  KR: [0b01010, "Compare for Range", 66, "Turns high into equal if the accumulator is below this upper bound"],
  KFR: [0b11010, "Compare Field for Range", 67, "The range test on a field of equal length"],
  "*": [0b01100, "Multiply", 68, "Leaves the binary product at offset 20; in decimal, calls a routine through DTR"],
  "*+": [0b11100, "Multiply and Add", 69, "Adds factor times field at the offset; in decimal, calls through DTR"],
  LFT: [0b00101, "Load Factor", 69, "Loads the factor register"],
  "/": [0b01110, "Divide", 70, "Leaves quotient and remainder; in decimal, calls a routine through DTR"],
  LTRS: [0b11110, "Load Transit and Set", 67, "Loads the transit register and raises BTR or DTR"],
} as const;

const convert = {
  LCV: [0b00001, "Load Converted", 72, "Loads the field in the other radix"],
  LTRCV: [0b10001, "Load Transit Converted", 73, "Loads the transit register with the field in the other radix"],
  CV: [0b01101, "Convert", 73, "Changes the accumulator's radix; the binary side is 48 bits at offset 68"],
  DCV: [0b11101, "Convert Double", 74, "Changes the accumulator's radix; the binary side is 96 bits at offset 20"],
} as const;

const connective = {
  C: [0b00, "Connect", 76, "Combines field and accumulator by a truth table, into the accumulator"],
  CM: [0b01, "Connect to Memory", 77, "Combines field and accumulator by a truth table, into storage"],
  CT: [0b10, "Connect for Test", 77, "Combines them only for the bit counts and indicators"],
} as const;

const floating = {
  "+": [0b00000, "Add", 86, "Adds to the accumulator in single precision"],
  "+MG": [0b01000, "Add to Magnitude", 88, "Adds to the accumulator's magnitude, stopping at zero"],
  L: [0b00001, "Load", 88, "Loads the high half of the accumulator and clears its flags"],
  LWF: [0b01001, "Load with Flag", 88, "Loads the number together with its data flags"],
  "M+": [0b00010, "Add to Memory", 88, "Adds the accumulator to the word in storage"],
  "M+MG": [0b01010, "Add Magnitude to Memory", 89, "Adds the accumulator's magnitude to the word, stopping at zero"],
  ST: [0b00011, "Store", 90, "Stores the high half of the accumulator"],
  K: [0b00100, "Compare", 90, "Compares the accumulator with the word"],
  KMG: [0b01100, "Compare Magnitude", 91, "Compares the accumulator's magnitude with the word"],
  KR: [0b00101, "Compare for Range", 91, "Turns high into equal if the accumulator is below this upper bound"],
  KMGR: [0b01101, "Compare Magnitude for Range", 92, "The range test on the accumulator's magnitude"],
  "*": [0b00110, "Multiply", 92, "Multiplies, keeping 48 bits"],
  "/": [0b00111, "Divide", 93, "Divides the accumulator by the word"],
  "R/": [0b01111, "Reciprocal Divide", 94, "Divides the word by the accumulator"],
  SRT: [0b11011, "Store Root", 94, "Stores the square root of the accumulator"],
  "D+": [0b10000, "Add Double", 95, "Adds to the accumulator's 96-bit fraction"],
  "D+MG": [0b11000, "Add Double to Magnitude", 96, "Adds to the 96-bit magnitude, stopping at zero"],
  DL: [0b10001, "Load Double", 96, "Loads the number and clears the low half of the fraction"],
  DLWF: [0b11001, "Load Double with Flag", 96, "Loads double together with the data flags"],
  LFT: [0b10010, "Load Factor", 98, "Loads the factor register"],
  SLO: [0b10011, "Store Low Order", 97, "Stores the low half of the fraction with an exponent 48 less"],
  SRD: [0b01011, "Store Rounded", 96, "Stores the 96-bit fraction rounded to 48 bits"],
  "D*": [0b10110, "Multiply Double", 97, "Multiplies, keeping all 96 bits"],
  "*+": [0b01110, "Multiply and Add", 98, "Adds factor times word to the accumulator in double precision"],
  "D/": [0b10111, "Divide Double", 99, "Divides 96 bits by 48, leaving a 49-bit quotient and a remainder"],
  "F+": [0b10100, "Add to Fraction", 101, "Adds fractions as if the exponents were equal"],
  SHF: [0b11100, "Shift Fraction", 102, "Shifts the 96-bit fraction by the effective address"],
  "E+": [0b10101, "Add to Exponent", 102, "Adds the word's exponent to the accumulator's"],
  "E+I": [0b11101, "Add Immediate to Exponent", 102, "Adds the effective address to the accumulator's exponent"],
} as const;

const directIndex = {
  LX: [0b0000, "Load Index", 23, "Loads a whole index word"],
  LV: [0b0001, "Load Value", 23, "Loads the value field from a half-word"],
  LC: [0b0010, "Load Count", 24, "Loads the count field from bits 0-17 of a half-word"],
  LR: [0b0011, "Load Refill", 24, "Loads the refill field from bits 0-17 of a half-word"],
  KV: [0b0100, "Compare Value", 24, "Compares the value field with a half-word"],
  "V+": [0b0101, "Add to Value", 24, "Adds a half-word to the value field"],
  "V+C": [0b0110, "Add to Value and Count", 24, "Adds to the value and counts down"],
  "V+CR": [0b0111, "Add to Value, Count and Refill", 24, "Adds, counts down, and refills at zero"],
  SX: [0b1000, "Store Index", 24, "Stores a whole index word"],
  SV: [0b1001, "Store Value", 24, "Stores the value field in a half-word"],
  SC: [0b1010, "Store Count", 24, "Stores the count as the word address of a half-word"],
  SR: [0b1011, "Store Refill", 24, "Stores the refill field as the word address of a half-word"],
  KC: [0b1100, "Compare Count", 24, "Compares the count field with bits 0-17 of a half-word"],
  LVE: [0b1101, "Load Value Effective", 28, "Loads another instruction's effective address, following further LVEs"],
  SVA: [0b1110, "Store Value in Address", 29, "Replaces another instruction's address, whatever its width"],
  RNX: [0b1111, "Rename", 27, "Puts an index back where it came from and loads another"],
} as const;

const immediateIndex = {
  "C+I": [0b0000, "Add Immediate to Count", 25, "Adds to the count field"],
  LVI: [0b0001, "Load Value Immediate", 25, "Sets the value field"],
  LCI: [0b0010, "Load Count Immediate", 25, "Sets the count field"],
  LRI: [0b0011, "Load Refill Immediate", 25, "Sets the refill field"],
  KVI: [0b0100, "Compare Value Immediate", 25, "Compares the value field with the operand"],
  "V+I": [0b0101, "Add Immediate to Value", 25, "Adds to the value field"],
  "V+IC": [0b0110, "Add Immediate to Value and Count", 25, "Adds to the value and counts down"],
  "V+ICR": [0b0111, "Add Immediate to Value, Count and Refill", 25, "Adds, counts down, and refills at zero"],
  "C-I": [0b1000, "Subtract Immediate from Count", 25, "Subtracts from the count field"],
  LVNI: [0b1001, "Load Value Negative Immediate", 25, "Sets the value field to minus the operand"],
  KCI: [0b1010, "Compare Count Immediate", 25, "Compares the count field with the operand"],
  LVS: [0b1011, "Load Value with Sum", 28, "Sets the value field to the sum of the chosen registers' values"],
  KVNI: [0b1100, "Compare Value Negative Immediate", 25, "Compares the value field with minus the operand"],
  "V-I": [0b1101, "Subtract Immediate from Value", 25, "Subtracts from the value field"],
  "V-IC": [0b1110, "Subtract Immediate from Value and Count", 25, "Subtracts from the value and counts down"],
  "V-ICR": [0b1111, "Subtract Immediate from Value, Count and Refill", 25, "Subtracts, counts down, refills at zero"],
} as const;

const branch = {
  BE: [0b000, "Branch Enabled", 40, "Enables interrupts and protection, and branches"],
  BD: [0b001, "Branch Disabled", 40, "Disables interrupts and protection, and branches"],
  B: [0b010, "Branch", 39, "Branches"],
  BR: [0b011, "Branch Relative", 40, "Branches forward from the next instruction"],
  BEW: [0b100, "Branch Enabled and Wait", 40, "Enables, branches, and waits for an interrupt"],
  NOP: [0b110, "No Operation", 40, "Does nothing"],
} as const;

const miscellaneous = {
  R: [0b000, "Refill", 26, "Replaces any word with the one that its refill field names"],
  RCZ: [0b001, "Refill on Count Zero", 26, "Refills the word if its count is zero"],
  EX: [0b010, "Execute", 50, "Runs one instruction from elsewhere"],
  EXIC: [0b011, "Execute Indirect and Count", 50, "Runs the instruction that a pseudo counter names, and steps it"],
  Z: [0b100, "Store Zero", 31, "Clears a word"],
} as const;

const indicatorBranch = {
  BI: [0, "Branch on Indicator", 40, "Branches on any of the 64 indicators, and may clear it"],
} as const;

const countBranch = {
  CB: [0, "Count and Branch", 40, "Counts an index down, may advance its value, and branches on the count"],
  CBR: [1, "Count, Branch and Refill", 41, "Counts and branches, and refills at zero"],
} as const;

const bitBranch = {
  BB: [0, "Branch on Bit", 41, "Branches on any bit in storage, and may clear, invert or set it"],
} as const;

const storeCounter = {
  SIC: [0, "Store Instruction Counter If", 41, "Saves the return address if the branch in its second half is taken"],
} as const;

const transmit = {
  T: [0, "Transmit", 30, "Copies a block of words"],
  SWAP: [1, "Swap", 30, "Exchanges two blocks of words"],
} as const;

const inputOutput = {
  RD: [0b0000, "Read", 168, "Starts a channel reading under a control word"],
  W: [0b0001, "Write", 168, "Starts a channel writing under a control word"],
  CTL: [0b0010, "Control", 168, "Sends a unit an order that moves no data"],
  LOC: [0b0011, "Locate", 168, "Selects a tape unit or a disk arc"],
  CCW: [0b1000, "Copy Control Word", 168, "Stores a channel's present control word and status"],
  REL: [0b1001, "Release", 168, "Ends a channel's operation and clears its status"],
} as const;

const tables = {
  integer,
  convert,
  connective,
  floating,
  directIndex,
  immediateIndex,
  branch,
  miscellaneous,
  indicatorBranch,
  countBranch,
  bitBranch,
  storeCounter,
  transmit,
  inputOutput,
} as const satisfies Record<OperationClass, Record<string, Row>>;

type Tables = typeof tables;

/** The code of each mnemonic, by class: `codes.floating["*+"]`. */
export type Codes = {
  readonly [C in keyof Tables]: { readonly [M in keyof Tables[C]]: Tables[C][M] extends Row ? Tables[C][M][0] : never };
};

export const operations: readonly Operation[] = Object.entries(tables).flatMap(([operationClass, table]) =>
  Object.entries<Row>(table).map(([mnemonic, [code, name, page, summary]]): Operation => {
    return { mnemonic, class: operationClass as OperationClass, code, name, summary, evidence: "documented", page };
  }),
);

export const codes = Object.fromEntries(
  Object.entries(tables).map(([operationClass, table]) => [
    operationClass,
    Object.fromEntries(Object.entries<Row>(table).map(([mnemonic, [code]]) => [mnemonic, code])),
  ]),
) as Codes;

/** The operation with this class and code, if the code is assigned. */
export function operationOf(operationClass: OperationClass, code: number): Operation | undefined {
  return operations.find((operation) => operation.class === operationClass && operation.code === code);
}

/** The indicators' mnemonics by bit number (Reference Manual, p. 43). Number 14 is reserved and has none. */
export const indicatorNames: readonly string[] = [
  "MK IK IJ EK TS CPUS EKJ UNRJ CBJ EPGK UK EE EOP CS  OP AD USA EXE DS DF IF LC PF ZD IR LS PSH XPFP XPO XPH XPL",
  "XPU ZM RU TF UF VF XF BTR DTR PG0 PG1 PG2 PG3 PG4 PG5 PG6 XCZ XVLZ XVZ XVGZ XL XE XH MOP RLZ RZ RGZ RN AL AE AH NM",
].flatMap((half) => half.split(" "));
