/** An order is a half word: a sign, five bits of operation and twelve of address. */
export const HALF_BITS = 18;
export const WORD_BITS = 36;
export const HALF_WORDS = 4096;
export const SIGN = 0x20000;

export interface Operation {
  /** As in Buchholz's Table I. The assembler also takes it without its blank. */
  readonly mnemonic: string;
  readonly code: number;
  /** Only STORE A and EXTR are told apart by their sign. */
  readonly sign?: "+" | "-";
  readonly group: string;
  /** What it does with the word that it addresses. COPY reads or writes, by the unit selected. */
  readonly access?: "read" | "write" | "both";
  /** In cycles of 12 microseconds: usually, and among the twelve orders after a multiply or divide. */
  readonly cycles: readonly [usual: number, short: number];
  readonly summary: string;
}

type Row = readonly [code: number, mnemonic: string, summary: string, more?: Partial<Operation>];

function group(name: string, common: Pick<Operation, "cycles" | "access">, rows: readonly Row[]): Operation[] {
  return rows.map(([code, mnemonic, summary, more]) => ({ code, mnemonic, summary, group: name, ...common, ...more }));
}

export const operations: readonly Operation[] = [
  ...group("Control", { cycles: [4, 2] }, [
    [0, "STOP", "Halt; START goes on at x"],
    [1, "TR", "Go to x"],
    [2, "TR OV", "Go to x if the overflow indicator is on, and turn it off"],
    [3, "TR +", "Go to x if the accumulator's sign is plus"],
    [4, "TR 0", "Go to x if the accumulator is zero, of either sign"],
    [8, "NO OP", "Do nothing"],
    [30, "SENSE", "Skip an order if input x is on, or pulse output x"],
  ]),
  ...group("Arithmetic", { cycles: [5, 3], access: "read" }, [
    [5, "SUB", "Subtract x"],
    [6, "R SUB", "Load the accumulator with minus x"],
    [7, "SUB AB", "Subtract the magnitude of x"],
    [9, "ADD", "Add x"],
    [10, "R ADD", "Load the accumulator with x"],
    [11, "ADD AB", "Add the magnitude of x"],
    [16, "MPY", "Multiply MQ by x, into the accumulator and MQ", { cycles: [38, 38] }],
    [17, "MPY R", "Multiply, then round", { cycles: [38, 38] }],
    [18, "DIV", "Divide the accumulator and MQ by x: quotient to MQ, remainder to accumulator", { cycles: [38, 38] }],
    [19, "ROUND", "Add MQ bit 1 to the accumulator's magnitude", { cycles: [4, 2], access: undefined }],
  ]),
  ...group("Moves", { cycles: [5, 2], access: "write" }, [
    [12, "STORE", "Store the accumulator, without Q and P"],
    [13, "STORE A", "Store accumulator bits 6-17 in the address of half word x", { sign: "+" }],
    [13, "EXTR", "AND the accumulator, sign included, into full word x", { sign: "-", access: "both" }],
    [14, "STORE MQ", "Store MQ"],
    [15, "LOAD MQ", "Load MQ with x", { access: "read" }],
  ]),
  ...group("Shifts", { cycles: [4, 2] }, [
    [20, "L LEFT", "Shift the accumulator and MQ left x places; the accumulator takes MQ's sign"],
    [21, "L RIGHT", "Shift the accumulator and MQ right x places; MQ takes the accumulator's sign"],
    [22, "A LEFT", "Shift the accumulator left x places"],
    [23, "A RIGHT", "Shift the accumulator right x places"],
  ]),
  ...group("Input and output", { cycles: [4, 2] }, [
    [24, "READ", "Select unit x to read one record"],
    [25, "READ B", "Select tape x to read one record backward"],
    [26, "WRITE", "Select unit x to write one record"],
    [27, "WRITE EF", "End the file on tape x"],
    [28, "REWIND", "Rewind tape x"],
    [29, "SET DR", "Make x the selected drum's next address"],
    [
      31,
      "COPY",
      "Move a word between x and the unit; a file's end skips one order, and a record's two",
      { cycles: [5, 2] },
    ],
  ]),
].sort((a, b) => a.code - b.code);

/** By an order's sign and operation, its first six bits. */
const DECODED: readonly Operation[] = Array.from({ length: 64 }, (_, bits) => {
  const matches = operations.filter(({ code }) => code === (bits & 31));
  return matches.find(({ sign }) => sign === (bits & 32 ? "-" : "+")) ?? matches[0];
});

export function operationOf(order: number): Operation {
  return DECODED[(order >> 12) & 63];
}

/** Operation codes by mnemonic, without its blank. */
export const codes: Readonly<Record<string, number>> = Object.fromEntries(
  operations.map(({ mnemonic, code }) => [mnemonic.replace(" ", ""), code]),
);

export function orderOf(code: number, address: number, minus: boolean = false): number {
  return (minus ? SIGN : 0) | (code << 12) | address;
}

/** An order as the assembler takes it. */
export function formatOrder(order: number): string {
  const { mnemonic, sign } = operationOf(order);
  return `${order & SIGN && !sign ? "-" : ""}${mnemonic} ${order & 0xfff}`;
}
