import { printedLine } from "@bigiron/io";

/**
 * A printer control panel: the wiring that takes 72 columns to 120 print positions, and gives the ten sense exits their
 * meanings. No wiring diagram survives, so all three are reconstructions.
 */
export interface ControlPanel {
  readonly name: string;
  /** The exits, counted from 1, that move the paper at once: so many blank lines, or to a new page. */
  readonly carriage: Readonly<Record<number, number | "page">>;
  /** `pulsed` tells whether an exit has been pulsed during this line's cycle. */
  line(image: Uint16Array, pulsed: (exit: number) => boolean): string;
}

const ROW_11 = 0x400;
const FIELD_STARTS = [0, 12, 24, 36, 48, 60];

const standard: ControlPanel = {
  name: "standard",
  carriage: { 1: "page", 2: 1 },
  line(image: Uint16Array, pulsed: (exit: number) => boolean): string {
    const text = printedLine(image);
    return pulsed(3) ? FIELD_STARTS.map((from) => text.slice(from, from + 12)).join("  ") : text;
  },
};

/** Parts the fields of the assembler's listing, and supplies each order's sign. */
const speedEx: ControlPanel = {
  name: "SpeedEx",
  carriage: {},
  line(image: Uint16Array, pulsed: (exit: number) => boolean): string {
    const text = printedLine(image);
    if (text.trim() === "") return "";
    const address = pulsed(9) && text[10] === "-" ? "/   /" : text.slice(10, 15);
    const order = `${pulsed(7) ? "-" : "+"}${text.slice(21, 23)} ${text.slice(23, 30)}`;
    return (
      [text.slice(0, 6), text.slice(6, 8), text.slice(8, 10), address, text.slice(15, 21), order].join(" ") +
      text.slice(37)
    );
  },
};

/** Six numbers to a line, each followed by a minus if its last column has an 11 punch. */
const pact: ControlPanel = {
  name: "PACT",
  carriage: { 8: 1, 9: 2, 10: "page" },
  line(image: Uint16Array): string {
    const field = (from: number): string => {
      const last = image[from + 11];
      return printedLine([...image.subarray(from, from + 11), last & (ROW_11 - 1)]) + (last & ROW_11 ? "-" : " ");
    };
    return FIELD_STARTS.map(field).join(" ");
  },
};

/** In the order of the PANEL register's values. */
export const controlPanels: readonly ControlPanel[] = [standard, speedEx, pact];
