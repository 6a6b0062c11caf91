import { schedule, type Transfer } from "./device.js";

/** In microseconds (Frizzell, "Punched Card Reader", "Printer" and "Card Recorder"). */
export interface CycleTimes {
  readonly cycle: number;
  /** From the select order to the first row. */
  readonly lead: number;
  readonly betweenRows: number;
}

const LEFT_TO_RIGHT = 540;

/** The timing that the reader, punch and printer share: one card or line to a cycle, in rows of two words. */
export class CardCycle {
  /** When the present cycle ends. */
  readonly state = { free: 0 };

  constructor(private readonly times: CycleTimes) {}

  /** The select order waits for the last cycle to end. */
  start(transfer: Transfer, now: number): number {
    const begins = Math.max(now, this.state.free);
    this.state.free = begins + this.times.cycle;
    schedule(transfer, begins, this.times.lead);
    return begins;
  }

  advance(transfer: Transfer, now: number): void {
    schedule(transfer, now, transfer.count % 2 ? LEFT_TO_RIGHT : this.times.betweenRows);
  }
}
