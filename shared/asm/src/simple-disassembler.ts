import type { Configuration, Disassembler, Location, Radix, Statement, StatementBlock, Storage } from "@bigiron/plugin";
import { formatReadable } from "@bigiron/word";

/** What `simpleDisassembler` must be told of a machine. */
export interface SimpleCode {
  readonly wordBits: number;
  /** The assembler's radix. Default: 10. */
  readonly radix?: Radix;
  /** Of words shown as DATA. Default: `radix`. */
  readonly wordRadix?: Radix;
  /** The instruction that assembles to exactly this word; undefined if none does, and the word is shown as DATA. */
  decode(word: bigint, address: number, configuration: Configuration): Omit<Statement, "bits"> | undefined;
}

/** The companion of `simpleAssembler`, whose DATA must take any whole bit pattern, as it does by default. */
export function simpleDisassembler({ wordBits, radix = 10, wordRadix = radix, decode }: SimpleCode): Disassembler {
  // A leading zero keeps hexadecimal FF from being read as a name.
  const number = (value: bigint | number, shown: Radix = radix): string =>
    formatReadable(value, shown, 1, radix).replace(/^[A-F]/, "0x$&");
  return {
    alignment: wordBits,
    disassemble(memory: Pick<Storage, "words" | "read">, location: Location, configuration: Configuration): Statement {
      const address = Math.floor(location / wordBits);
      const word = memory.read(address);
      return {
        ...(decode(word, address, configuration) ?? { text: `DATA ${number(word, wordRadix)}` }),
        bits: wordBits,
      };
    },
    source(blocks: readonly StatementBlock[], start: Location | null): string {
      const body = blocks.flatMap(({ location, lines }): string[] => [`ORG ${number(location / wordBits)}`, ...lines]);
      return [...body, start === null ? "END" : `END ${number(start / wordBits)}`]
        .map((line) => `        ${line}\n`)
        .join("");
    },
  };
}
