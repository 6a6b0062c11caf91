import type { Disassembler, Location, Radix, Statement } from "@bigiron/plugin";
import { formatReadable } from "@bigiron/word";

export interface SimpleCode {
  readonly wordBits: number;
  /** The assembler's radix. Default: 10. */
  readonly radix?: Radix;
  /** The instruction that assembles to exactly this word; undefined if none does, and the word is shown as DATA. */
  decode(word: bigint, address: number): Omit<Statement, "bits"> | undefined;
}

/** The companion of `simpleAssembler`, whose DATA must take any whole bit pattern, as it does by default. */
export function simpleDisassembler({ wordBits, radix = 10, decode }: SimpleCode): Disassembler {
  // A leading zero keeps hexadecimal FF from being read as a name.
  const number = (value: bigint | number): string => formatReadable(value, radix, 1, radix).replace(/^[A-F]/, "0x$&");
  return {
    alignment: wordBits,
    disassemble(memory, location: Location): Statement {
      const address = Math.floor(location / wordBits);
      const word = memory.read(address);
      return { ...(decode(word, address) ?? { text: `DATA ${number(word)}` }), bits: wordBits };
    },
    source(blocks, start: Location | null): string {
      const body = blocks.flatMap(({ location, lines }): string[] => [`ORG ${number(location / wordBits)}`, ...lines]);
      return [...body, start === null ? "END" : `END ${number(start / wordBits)}`]
        .map((line) => `        ${line}\n`)
        .join("");
    },
  };
}
