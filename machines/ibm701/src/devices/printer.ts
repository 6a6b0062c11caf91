import { LinePrinter, punchRowWord, ROW_WORDS, rowWord } from "@bigiron/io";
import type { Environment } from "@bigiron/plugin";
import { CardCycle } from "./card-cycle.js";
import type { Device, Mode, Transfer } from "./device.js";
import { type ControlPanel, controlPanels } from "./panels.js";

/** A row of the image to take from storage, counted from row 9, or the digit punches whose echo to send back. */
type Turn = { readonly row: number } | { readonly echo: number };

const DIGIT_ROWS = 0x1ff;
const digit = (value: number): number => 0x200 >> value;

/** The papers do not give the order of the echoes under READ. This is the 704's, which had the same 716 printer. */
const CHECKED_LINE: readonly Turn[] = [
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((row) => ({ row })),
  { echo: digit(8) | digit(4) },
  { row: 9 },
  { echo: digit(8) | digit(3) },
  { row: 10 },
  { echo: digit(9) },
  { row: 11 },
  ...[8, 7, 6, 5, 4, 3, 2, 1].map((value) => ({ echo: digit(value) })),
];

function turnOf({ mode, count }: Transfer): Turn {
  return mode === "write" ? { row: count >> 1 } : CHECKED_LINE[count >> 1];
}

/** The 716 printer. */
export class Printer implements Device {
  readonly name = "printer";
  readonly unit: LinePrinter;
  readonly modes: readonly Mode[] = ["write", "read"];
  readonly #cycle = new CardCycle({ cycle: 400_000, lead: 58_000, betweenRows: 13_000 });
  readonly state = { cycle: this.#cycle.state, image: new Uint16Array(72), exits: 0, panel: 0 };

  constructor(environment: Environment) {
    this.unit = new LinePrinter(this.name, environment);
  }

  get #panel(): ControlPanel {
    return controlPanels[this.state.panel] ?? controlPanels[0];
  }

  check(): null {
    return null;
  }

  select(transfer: Transfer, now: number): number {
    this.state.image.fill(0);
    this.state.exits = 0;
    return this.#cycle.start(transfer, now);
  }

  takes(transfer: Transfer): boolean {
    return "row" in turnOf(transfer);
  }

  read(transfer: Transfer): number {
    const turn = turnOf(transfer);
    const echoes = this.state.image.map((holes) => Number("echo" in turn && (holes & DIGIT_ROWS) === turn.echo));
    return rowWord(echoes, transfer.count % 2);
  }

  write(transfer: Transfer, word: number): null {
    const turn = turnOf(transfer);
    if ("row" in turn) punchRowWord(this.state.image, 2 * turn.row + (transfer.count % 2), word);
    return null;
  }

  advance(transfer: Transfer, now: number): boolean {
    this.#cycle.advance(transfer, now);
    return transfer.count < (transfer.mode === "write" ? ROW_WORDS : 2 * CHECKED_LINE.length);
  }

  finish(): void {
    const { image, exits } = this.state;
    this.unit.print(this.#panel.line(image, (exit) => ((exits >> exit) & 1) === 1));
  }

  /** Pulses a sense exit, counted from 1. */
  pulse(exit: number): void {
    const motion = this.#panel.carriage[exit];
    this.state.exits |= 1 << exit;
    if (motion === "page") this.unit.newPage();
    else if (motion) this.unit.space(motion);
  }
}
