import type { State } from "./machine.js";

/** A deck, tape or other file, as bytes. No bytes at all make a blank one. */
export interface Medium {
  /** For messages; its ending also chooses the format of a blank medium. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Default: recognised from the content. */
  readonly format?: string;
  readonly readOnly?: boolean;
}

/** What is known of the medium on a unit. */
export interface Mount {
  readonly name: string;
  readonly format: string;
  readonly readOnly: boolean;
  /** The machine has written on it since it was attached. */
  readonly changed: boolean;
}

/** A card, record, line or block, for people to look at. */
export interface MediumItem {
  readonly text: string;
  /** A card's columns (row 12 is 0x800) or a tape's frames. */
  readonly holes?: readonly number[];
  /** An end of file or tape mark. */
  readonly mark?: boolean;
}

/** A part of a mounted medium, for display. */
export interface MediumView {
  /** How many items there are, and how many have passed the head. */
  readonly length: number;
  readonly position: number;
  readonly items: readonly MediumItem[];
}

/** An input-output unit, as the host sees it. */
export interface Unit {
  /** The medium included. */
  readonly state: State;
  /** Replaces whatever was mounted. Throws InputError, changing nothing, if the medium is damaged. */
  attach(medium: Medium): void;
  /** Adds to what a reader has still to read. */
  append?(medium: Medium): void;
  /** A reader has something left to give. */
  readonly ready?: boolean;
  /** Feeds a reader's next card or line to a service: null is an end of file, and undefined means not ready. */
  readLine?(): string | null | undefined;
  /** Prints a line for a service, just as it is given. */
  printLine?(line: string): void;
  detach(): void;
  mounted(): Mount | null;
  /** The medium as a file: in the format that it was mounted in, or in another, such as "text". */
  contents(format?: string): Uint8Array;
  /** Up to `count` items, starting at `from`. */
  view?(from: number, count: number): MediumView;
}
