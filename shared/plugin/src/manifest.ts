/** The version of the contract between machines and hosts. */
export const CONTRACT = 1;

export type Radix = 2 | 8 | 10 | 16;

/** How far history supports a thing: stated in a source, worked out from one, or our own. */
export interface Evidence {
  readonly grade: "documented" | "derived" | "reconstructed";
  /** The document by title and page, or the reasoning. */
  readonly source: string;
}

/** A run of bits in a word or instruction. Bits count from the left, from 0. */
export interface Field {
  readonly name: string;
  readonly from: number;
  readonly bits: number;
}

/** A layout that can be drawn. */
export interface Format {
  readonly name: string;
  readonly kind: "instruction" | "number" | "other";
  readonly bits: number;
  readonly fields: readonly Field[];
}

/** Anything with a name that can be examined: a register, a switch or row of switches, a light or row of lights. */
export interface RegisterDeclaration {
  /** In capitals. */
  readonly name: string;
  readonly bits: number;
  readonly help: string;
  /** Default: "register". An operator sets a switch; "counter" marks the instruction counter. */
  readonly role?: "register" | "counter" | "switch" | "light";
  /** For display. Default: the machine's `wordRadix`. */
  readonly radix?: Radix;
  readonly readOnly?: boolean;
  /** A heading under which the panel gathers it, such as "Index registers". */
  readonly group?: string;
  /** Names for parts of it, such as single indicators or the positions of a switch's bits. */
  readonly fields?: readonly Field[];
}

export type UnitKind =
  | "card-reader"
  | "card-punch"
  | "printer"
  | "typewriter"
  | "keyboard"
  | "tape"
  | "paper-reader"
  | "paper-punch"
  | "drum"
  | "disk";

export interface UnitDeclaration {
  readonly name: string;
  readonly kind: UnitKind;
  readonly help: string;
  readonly evidence: Evidence;
  /** The console has a load key for it. */
  readonly boot?: boolean;
  /** Other names that it answers to, such as SIMH's. */
  readonly aliases?: readonly string[];
}

/** A console key other than start, stop and the load keys. */
export interface KeyDeclaration {
  readonly name: string;
  readonly help: string;
}

/** One row of the instruction reference. */
export interface InstructionDeclaration {
  readonly mnemonic: string;
  /** The operation code as the manual writes it. */
  readonly code: string;
  readonly summary: string;
  readonly group?: string;
  readonly evidence: Evidence;
}

/** Plain data, as JSON can hold it. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** One run's settings: checked against the manifest's schema, with its top-level defaults filled in. */
export type Configuration = { readonly [key: string]: Json };

/** What a machine is, as plain JSON. Examine, deposit, the panel and the reference all come from it. */
export interface Manifest {
  readonly contract: number;
  /** Lower-case letters, digits and hyphens. */
  readonly id: string;
  readonly name: string;
  readonly year: number;
  /** One line. */
  readonly summary: string;
  /** A few paragraphs of plain text for a visitor, separated by blank lines. */
  readonly introduction?: string;
  /** The machine was never built. */
  readonly designStudy?: boolean;
  readonly wordBits: number;
  /** How many bits one address counts, where that is not a word: 18 on the 701. */
  readonly addressBits?: number;
  /** The customary radix: of addresses, and of any number that is typed without a prefix. */
  readonly radix: Radix;
  /** For displaying words and registers. Default: `radix`. */
  readonly wordRadix?: Radix;
  readonly memory: {
    /** In the default configuration. */
    readonly words: number;
    readonly tagBits?: number;
    /** How many of the lowest words are registers, which may change without the watcher being told. */
    readonly registerWords?: number;
    /** The same, for the highest words. */
    readonly topRegisterWords?: number;
    /** One line on how instructions address it. */
    readonly addressing?: string;
  };
  readonly registers: readonly RegisterDeclaration[];
  readonly keys?: readonly KeyDeclaration[];
  readonly units?: readonly UnitDeclaration[];
  readonly instructions?: readonly InstructionDeclaration[];
  readonly formats?: readonly Format[];
  /** The settings, each a JSON Schema (draft 7) with a `description` and usually a `default`. */
  readonly configuration?: { readonly [setting: string]: { readonly [keyword: string]: Json } };
  /** The historical documents, by title. */
  readonly sources?: readonly string[];
  /** Raise it, and write `migrate`, whenever the shape of the machine's state changes. Default: 1. */
  readonly stateVersion?: number;
}
