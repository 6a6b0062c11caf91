/** The control sequences of MERGE, SEARCH, SELECT and TAKE-INSERT-REPLACE (Planning a Computer System, 17.10). */
import { codesOf, type ORDERS, RECORD_ACTIONS } from "../layout.js";
import { BYTE_TIME } from "./bus.js";
import { Collator } from "./collator.js";
import { holds, K, L, M } from "./logic.js";
import { REQUEST } from "./signals.js";

const { TAKE, REPLACE, INSERT } = codesOf(RECORD_ACTIONS);

/** Whether the second key belongs strictly before the first. */
function secondLeads(outcome: number, down: number): boolean {
  return outcome === (down ? M : K);
}

/**
 * Merges files P and Q into R. To sort instead, it merges runs of 1, 2, 4… records to and fro between P and R, until
 * one run lies in R. Records with equal keys keep their order.
 */
export class Merge extends Collator<typeof ORDERS.SMERGE> {
  protected next(): void {
    const { work, masters, details, order } = this;
    if (order.sort) {
      this.#nextInSort();
      return;
    }
    const hasMaster = work.master < masters.records;
    const hasDetail = work.detail < details.records;
    if (hasMaster && hasDetail) this.compareMasterWithDetail();
    else if (order.norunout || !(hasMaster || hasDetail)) this.finish();
    else this.#take(hasDetail);
  }

  protected compared(outcome: number): void {
    this.#take(secondLeads(outcome, this.order.down));
  }

  #take(second: boolean): void {
    const { work, units } = this;
    const record = second ? work.detail++ : work.master++;
    if (this.order.sort) this.output(this.#unsorted(record), 0, (work.flip ? units.p : units.r).unit.address);
    else this.output(second ? this.detail(record) : this.master(record));
  }

  #unsorted(record: number, byte: number = 0): number {
    return this.place((this.work.flip ? this.units.r : this.units.p).unit.address, this.masters, record, byte);
  }

  /** The two runs in hand begin at record `mark`. */
  #nextInSort(): void {
    const { work } = this;
    const { records, key } = this.masters;
    if (work.output >= records) {
      if (!work.flip && 2 * work.run >= records) {
        this.finish();
        return;
      }
      work.flip ^= 1;
      work.run = Math.min(2 * work.run, records);
      work.output = 0;
    }
    if (work.output === 0 || work.output >= work.mark + 2 * work.run) {
      work.mark = work.output;
      work.master = work.mark;
      work.detail = Math.min(work.mark + work.run, records);
    }
    const hasFirst = work.master < Math.min(work.mark + work.run, records);
    const hasSecond = work.detail < Math.min(work.mark + 2 * work.run, records);
    if (hasFirst && hasSecond) this.compareKeys(this.#unsorted(work.master, key), this.#unsorted(work.detail, key));
    else this.#take(hasSecond);
  }
}

/** For each detail in turn, every master whose key has the relation to the detail's. Neither file need be in order. */
export class Search extends Collator<typeof ORDERS.SSEARCH> {
  protected next(): void {
    const { work, masters } = this;
    if (work.master >= masters.records) {
      work.master = 0;
      work.detail++;
    }
    if (masters.records > 0 && work.detail < this.details.records) this.compareMasterWithDetail();
    else this.finish();
  }

  protected compared(outcome: number): void {
    const record = this.master(this.work.master++);
    if (holds(this.order.relation, outcome)) this.output(record, this.order.addresses);
    else this.next();
  }
}

/** The first record with the least or greatest key. `mark` is the best so far, and `master` the last one tried. */
export class Select extends Collator<typeof ORDERS.SSELECT> {
  protected next(): void {
    const { work } = this;
    const { records, key } = this.masters;
    if (records === 0 || work.output > 0) this.finish();
    else if (work.master + 1 < records) this.compareKeys(this.master(work.mark, key), this.master(++work.master, key));
    else this.output(this.master(work.mark), this.order.addresses);
  }

  protected compared(outcome: number): void {
    if (secondLeads(outcome, this.order.greatest)) this.work.mark = this.work.master;
    this.next();
  }
}

/** Copies an ordered master file to R, changed by an ordered file of details. Each detail is used once. */
export class TakeInsertReplace extends Collator<typeof ORDERS.STIR> {
  protected next(): void {
    const { work, masters } = this;
    const hasMaster = work.master < masters.records;
    if (work.detail < this.details.records) {
      // A detail beyond the last master is passed over in a byte time of its own, by comparing its key with itself.
      const key = this.detail(work.detail, this.details.key);
      if (hasMaster) this.compareMasterWithDetail();
      else this.compareKeys(key, key);
    } else if (hasMaster) this.output(this.master(work.master++));
    else this.finish();
  }

  protected compared(outcome: number): void {
    const { work } = this;
    const { status } = this.units;
    const unmatched = work.master >= this.masters.records || secondLeads(outcome, this.order.down);
    if (!unmatched && outcome !== L) {
      this.output(this.master(work.master++));
      return;
    }
    const action = this.#action();
    const detail = this.detail(work.detail++);
    if (action !== INSERT && unmatched) status.unmatched = 1;
    else if (action === TAKE || action === REPLACE) work.master++;
    else if (action !== INSERT) {
      work.mark = this.master(work.master);
      status.request = REQUEST.LEAVE;
    }
    if (action === INSERT || (action === REPLACE && !unmatched)) this.output(detail);
    else this.next();
  }

  #action(): number {
    const { bus, p } = this.units;
    if (!this.order.data) return this.order.replace ? REPLACE : TAKE;
    bus.elapsed += BYTE_TIME;
    return bus.read(this.detail(this.work.detail, this.details.control), p.unit.size) & 3;
  }
}
