import type { Machine } from "./machine.js";

/** A box in a diagram. Columns and rows count from 0, and no two boxes share a place. */
export interface FlowUnit {
  readonly id: string;
  readonly label: string;
  readonly help: string;
  readonly column: number;
  readonly row: number;
}

/** An arrow from one unit to another, by their ids. */
export interface FlowLink {
  readonly from: string;
  readonly to: string;
}

/** What the last step left in the diagram, as plain JSON. */
export interface FlowValues {
  /** False while the units stand idle; the values are then those of their last step. */
  readonly active: boolean;
  /** One line on what is going on. */
  readonly caption: string;
  /** A few characters for each unit that has something to show, by id. */
  readonly units: Readonly<Record<string, string>>;
  /** What passed along each link, in the order declared; null if nothing did. */
  readonly links: readonly (string | null)[];
}

/** A diagram of the paths that data takes through a machine, to be drawn step by step. */
export interface Flow {
  readonly title: string;
  readonly units: readonly FlowUnit[];
  readonly links: readonly FlowLink[];
  /** Depends only on the state of a machine that this plugin made, so it is right after a restore. No side effects. */
  read(machine: Machine): FlowValues;
}
