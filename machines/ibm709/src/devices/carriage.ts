/**
 * The printer's control panel and paper. The sense exits and the carriage tape are those of the board that the write-up
 * of diagnostic 9P01 describes (pp. 3-4), which it says is compatible with the SHARE 2 board.
 */
import { type LinePrinter, printedLine } from "@bigiron/io";

const FORM_LINES = 66;
const OVERFLOW_LINE = 61;
const LEFT_COLUMNS = 72;
const RIGHT_COLUMNS = 48;
/** The lines punched in channel 11 of the carriage tape. */
const SELECTIVE_STOPS = [8, 10, 13, 17, 22, 28, 35, 59];

function exits(...hubs: number[]): number {
  return hubs.reduce((set: number, hub: number): number => set | (1 << hub), 0);
}

const SKIP_TO_TOP = exits(1);
const COMBINE = exits(2);
const DOUBLE_SPACE = exits(3);
const NON_PRINT = exits(5, 10);
const RIGHT_SIDE = exits(9);
const COMBINING = exits(6, 7, 8, 10);

/** A line to skip to, the usual spacing, or the next selective stop. */
type Move = number | "space" | "selective" | "none";

/** What exit 2 does before and after printing, given which of exits 6, 7, 8 and 10 came with it. */
const COMBINATIONS: ReadonlyMap<number, readonly [before: Move, after: Move]> = new Map([
  [exits(7), ["space", "space"]],
  [exits(6), [7, "none"]],
  [exits(6, 7), [13, "none"]],
  [exits(6, 8), [19, "none"]],
  [exits(6, 8, 10), [25, "none"]],
  [exits(10), [31, "none"]],
  [exits(7, 10), [37, "none"]],
  [exits(8, 10), [43, "none"]],
  [exits(7, 8, 10), [49, "none"]],
  [exits(6, 10), [55, "none"]],
  [exits(6, 7, 10), ["selective", "none"]],
  [exits(6, 7, 8), ["none", "none"]],
  [exits(7, 8), ["none", "space"]],
  [exits(6, 7, 8, 10), ["none", "selective"]],
  // The write-up has a second selective space here, but the lines that the test prints name the very next stops.
  [exits(8), ["selective", "space"]],
]);

interface CarriageState {
  /** The exits pulsed for the next line, and for the one being printed. */
  pulsed: number;
  exits: number;
  /** The line of the form under the type wheels; 0 before anything is printed. */
  line: number;
  overflow: boolean;
  /** What stands on that line, which another cycle may yet add to; null if the paper is not to show the line. */
  text: string | null;
}

export class Carriage {
  readonly state: CarriageState = { pulsed: 0, exits: 0, line: 0, overflow: false, text: null };
  readonly #paper: LinePrinter;

  constructor(paper: LinePrinter) {
    this.#paper = paper;
  }

  /** The sense entry: the last line was printed near the foot of the form. */
  get overflow(): boolean {
    return this.state.overflow;
  }

  pulse(hub: number): void {
    this.state.pulsed |= exits(hub);
  }

  beginLine(): void {
    this.state.exits = this.state.pulsed;
    this.state.pulsed = 0;
  }

  print(image: Uint16Array): void {
    const { state } = this;
    const given = state.exits;
    if ((given & NON_PRINT) === NON_PRINT) return;
    const [before, after] = (given & COMBINE && COMBINATIONS.get(given & COMBINING)) || ["space", "none"];
    const right = (given & RIGHT_SIDE) !== 0;
    if (given & SKIP_TO_TOP) {
      this.flush();
      this.#paper.newPage();
      state.line = 1;
    } else if (!right) this.#move(before);

    const printed = printedLine(image.subarray(0, right ? RIGHT_COLUMNS : LEFT_COLUMNS));
    const addition = right ? " ".repeat(LEFT_COLUMNS) + printed : printed;
    const under = (state.text ?? "").padEnd(LEFT_COLUMNS + RIGHT_COLUMNS);
    const columns = [...under].map((old: string, at: number): string => (addition[at] ?? " ").trim() || old);
    // Text cannot show one character over another, so such a line is given twice.
    if (columns.some((now: string, at: number): boolean => under[at] !== " " && under[at] !== now)) {
      this.flush();
      state.text = addition;
    } else state.text = columns.join("");
    state.overflow = state.line > OVERFLOW_LINE;
    this.#move(after);
  }

  /** Lets the line under the wheels be seen. */
  flush(): void {
    if (this.state.text !== null) this.#paper.print(this.state.text);
    this.state.text = null;
  }

  #move(move: Move): void {
    const { state } = this;
    if (move === "none") return;
    const spaced = state.line + (state.exits & DOUBLE_SPACE ? 2 : 1);
    const selective = SELECTIVE_STOPS.find((stop: number): boolean => stop > state.line) ?? SELECTIVE_STOPS[0];
    const target = move === "space" ? spaced : move === "selective" ? selective : move;
    this.flush();
    this.#paper.space((target - state.line - 1 + FORM_LINES) % FORM_LINES);
    state.line = ((target - 1) % FORM_LINES) + 1;
    state.text = "";
  }
}
