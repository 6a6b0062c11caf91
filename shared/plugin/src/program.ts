import type { Diagnostic } from "./errors.js";
import type { Location, State, Storage } from "./machine.js";
import type { Configuration, Field } from "./manifest.js";
import type { Medium } from "./unit.js";

export interface SourceText {
  readonly name: string;
  /** Already decoded, with no byte-order mark; lines end in "\n". */
  readonly text: string;
}

export interface ProgramWord {
  /** The word's number in memory. */
  readonly word: number;
  readonly value: bigint;
  readonly tag?: number;
}

export interface ProgramSymbol {
  /** As the listing shows it. */
  readonly text: string;
  /** Absent if the symbol names no place. */
  readonly location?: Location;
  /** The size of what it names, if that is known. */
  readonly bits?: number;
}

/** The part of memory that one statement filled or reserved. */
export interface SourceSpan {
  readonly location: Location;
  readonly bits: number;
  readonly kind: "code" | "data";
  readonly file: string;
  readonly line: number;
}

/** Work that the host does for a compiled program when it halts, such as FORMAT conversion. */
export interface ServiceRequest {
  readonly name: string;
  /** Plain data. Each load gets its own copy, which the service changes and snapshots hold. */
  readonly state: State;
}

/** What an assembler or a compiler makes, and a computer loads. */
export interface Program {
  /** In rising order. Bits that the source leaves unset are zero. */
  readonly words: readonly ProgramWord[];
  readonly start: Location | null;
  /** By name, in capitals unless the language tells cases apart. */
  readonly symbols: Readonly<Record<string, ProgramSymbol>>;
  readonly sourceMap: readonly SourceSpan[];
  readonly listing: string;
  /** Console switches that the operator sets on loading it, by register name. */
  readonly switches?: Readonly<Record<string, bigint>>;
  readonly service?: ServiceRequest;
}

/** The program is null if any diagnostic is an error. */
export interface Assembly {
  readonly program: Program | null;
  readonly diagnostics: readonly Diagnostic[];
}

export interface AssemblyOptions {
  readonly configuration: Configuration;
  /** Finds a user's file that the file `from` asks to include. */
  include?(name: string, from: string): SourceText | undefined;
}

export interface Assembler {
  /** The language's name, such as "STRAP". */
  readonly name: string;
  /** With the point; the usual one first. */
  readonly extensions: readonly string[];
  /** For highlighting: a regular expression that matches a comment in one line, and the pseudo-operations. */
  readonly syntax?: { readonly comment: string; readonly directives: readonly string[] };
  /** Reports every fault as a diagnostic; never throws. */
  assemble(source: SourceText, options: AssemblyOptions): Assembly;
  /** A deck or tape that loads and starts the program when booted from `unit`. May throw InputError. */
  punch?(program: Program, configuration: Configuration): { readonly unit: string; readonly medium: Medium };
}

/** One disassembled instruction or datum. */
export interface Statement {
  /** Assembles to the same bits; a data statement if they are no instruction. */
  readonly text: string;
  readonly bits: number;
  /** A subroutine call, which a debugger can step over. */
  readonly call?: boolean;
  /** The place that its address names before indexing, for a debugger to show by its symbol. */
  readonly operand?: Location;
  /** The instruction's fields, counted from its own first bit. */
  readonly fields?: readonly Field[];
}

/** The disassembled statements of consecutive words. */
export interface StatementBlock {
  readonly location: Location;
  readonly lines: readonly string[];
}

export interface Disassembler {
  /** Instructions begin at multiples of this many bits. */
  readonly alignment: number;
  disassemble(memory: Pick<Storage, "words" | "read">, location: Location, configuration: Configuration): Statement;
  /** A whole source file that puts each block's statements at its location, which is the start of a word. */
  source(blocks: readonly StatementBlock[], start: Location | null): string;
}

/** A program that comes with a machine, and what it needs to run. */
export interface Example {
  /** A file name, such as "primes.strap". */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly source: string;
  readonly configuration?: Configuration;
  /** Plain text to mount before it runs, by unit; an empty text is a blank medium. */
  readonly media?: Readonly<Record<string, string>>;
}
