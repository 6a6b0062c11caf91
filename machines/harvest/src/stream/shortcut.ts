/**
 * BYTE-BY-BYTE for the bytes in which nothing unusual arises. It does exactly what the general path would, and stops
 * short of any byte that needs more, having changed nothing for it. A run's last byte always takes the general path,
 * so single steps never come here, and the tests hold the one to the other.
 */
import type { Values } from "../fields.js";
import { codesOf, F_MODES, FUNCTIONS, type ORDERS, TABLE_ACTIONS } from "../layout.js";
import { BYTE_TIME, MAIN_CYCLE } from "./bus.js";
import { type Cursor, type Loop, Run, type UnitWiring, type Wiring, writeLoop } from "./loop-writer.js";
import { ADDRESS_MASK, type Pattern } from "./pattern.js";
import { PATH } from "./signals.js";
import type { Units } from "./units.js";

const { FOLLOW } = codesOf(F_MODES);
const { OR, COUNT } = codesOf(TABLE_ACTIONS);
const MOST_LOOPS = 64;

function unitWiring({ unit: { size, mask } }: Pattern): UnitWiring {
  return { size, mask };
}

export class Shortcut {
  readonly #units: Units;
  readonly #order: Values<typeof ORDERS.SBBB>;
  readonly #loops = new Map<string, Loop | null>();
  readonly #run: Run = new Run();
  #wiring: Wiring | null = null;
  /** Undefined until it is first wanted. */
  #loop: Loop | null | undefined;

  constructor(units: Units, order: Values<typeof ORDERS.SBBB>) {
    this.#units = units;
    this.#order = order;
  }

  /** To be called when the set-up and instruction have been loaded. */
  prepare(readsP: boolean, readsQ: boolean, ones: number): void {
    this.#wiring = this.#suits() ? this.#wire(readsP, readsQ, ones) : null;
    this.#loop = undefined;
  }

  #suits(): boolean {
    const { tableSetup: table, t, e, r } = this.#units;
    const order = this.#order;
    const looksUp = (order.t1 | order.t2) !== 0;
    const named = (1 << order.t1) | (1 << order.t2) | (1 << order.r) | (1 << order.sacc);
    if (named >> PATH.U || order.group || order.f !== FOLLOW || order.fromw || r.unit.replace) return false;
    if (named & (1 << PATH.LU) && order.lu >= FUNCTIONS.length) return false;
    if (named & (1 << PATH.TEU) && !(looksUp && table.length)) return false;
    const fits = table.length <= (order.r === PATH.TEU ? r.unit.size : 24);
    return !looksUp || (fits && !table.long && !table.argument && !table.md && t.isStill() && e.isStill());
  }

  #wire(readsP: boolean, readsQ: boolean, ones: number): Wiring {
    const { p, q, r, tableSetup: table, adjuster, statistics } = this.#units;
    const { lu: code, modulus, constant, u, t1, t2, r: path, sacc } = this.#order;
    const { length, displacement, action, counter } = table;
    const sources = [[t1, table.shift1] as const, [t2, table.shift2] as const].filter(([source]) => source !== 0);
    const altered = action === OR ? 1 : action === COUNT ? 8 * Math.min(counter + 1, 3) : 0;
    const usualDrops = adjuster.watching(PATH.TEU) | (readsQ ? 0 : adjuster.watching(PATH.P));
    return {
      p: readsP ? unitWiring(p) : null,
      q: readsQ ? unitWiring(q) : null,
      r: path ? { ...unitWiring(r), path } : null,
      logic: code < FUNCTIONS.length ? { code, modulus, constant, ones, u } : null,
      table:
        sources.length > 0 ? { sources, length, signed: length > 1 ? table.signed : 0, altered, displacement } : null,
      saccPath: sacc,
      watched: [PATH.P, PATH.Q, PATH.LU, PATH.TEU].reduce(
        (all, at) => (adjuster.watching(at) ? all | (1 << at) : all),
        0,
      ),
      dropping: adjuster.dropping & usualDrops,
      attention: adjuster.triggers | adjuster.ending | statistics.resets | (adjuster.dropping & ~usualDrops),
      stepSacc: statistics.stepSacc,
      stepSctr: statistics.stepSctr,
    };
  }

  #loopFor(wiring: Wiring): Loop | null {
    const { bus, adjuster } = this.#units;
    const key = JSON.stringify(wiring);
    if (!this.#loops.has(key)) {
      if (this.#loops.size >= MOST_LOOPS) this.#loops.clear();
      this.#loops.set(key, writeLoop(wiring, bus.cells, adjuster.matches, bus.free));
    }
    return this.#loops.get(key) ?? null;
  }

  /** Runs up to `most` bytes, all ending before `room` nanoseconds have elapsed, and returns how many. */
  run(most: number, room: number): number {
    const wiring = this.#wiring;
    const units = this.#units;
    const { p, q, r, t, e, bus, statistics, status } = units;
    const run = this.#run;
    if (!wiring || (status.f && !wiring.logic)) return 0;
    const noticed = wiring.attention | wiring.stepSacc | wiring.stepSctr;
    run.most = most;
    if (wiring.p) this.#aim(run.p, p, noticed);
    if (wiring.q) this.#aim(run.q, q, noticed);
    if (wiring.r) this.#aim(run.r, r, noticed);
    if (run.most <= 0) return 0;
    if (this.#loop === undefined) this.#loop = this.#loopFor(wiring);
    if (!this.#loop) return 0;

    const { threshold } = statistics.sacc;
    run.latest = room - MAIN_CYCLE - BYTE_TIME;
    run.base = t.unit.address;
    run.offset = e.unit.address;
    run.lowest = bus.firstPlain();
    run.highest = bus.lastPlain();
    run.fast = bus.firstFast();
    run.leastSum = threshold < 0 ? threshold + 1 : -ADDRESS_MASK;
    run.mostSum = threshold > 0 ? threshold - 1 : ADDRESS_MASK;
    run.limit = statistics.sctr.limit;
    run.sacc = statistics.sacc.value;
    run.sctr = statistics.sctr.value;
    run.elapsed = bus.elapsed;
    run.g = status.g;
    run.f = status.f;
    this.#loop(run);
    if (run.bytes === 0) return 0;

    units.indicate(
      run.seen | (wiring.p ? p.pass(run.bytes) : 0) | (wiring.q ? q.pass(run.bytes) : 0) | r.pass(run.stored),
    );
    t.pass(run.lookUps);
    e.pass(wiring.table?.length ? run.lookUps : 0);
    statistics.sacc.value = run.sacc;
    statistics.sctr.value = run.sctr;
    status.g = run.g;
    status.f = run.f;
    bus.elapsed = run.elapsed;
    return run.bytes;
  }

  /**
   * Points a cursor at a pattern's place. Unless the pattern is a ring whose end nothing notices, the run is kept short
   * of the level's last byte. It is also kept among the addresses that need no checks.
   */
  #aim(cursor: Cursor, pattern: Pattern, noticed: number): void {
    const run = this.#run;
    const lowest = this.#units.bus.firstPlain();
    const highest = this.#units.bus.lastPlain();
    const at = pattern.unit.address;
    const step = pattern.stride();
    cursor.at = at;
    cursor.step = step;
    cursor.left = pattern.left();
    cursor.ring = pattern.ring(noticed);
    if (cursor.ring > 0) {
      const first = at - step * (cursor.ring - cursor.left);
      const last = at + step * (cursor.left - 1);
      cursor.start = first | 0;
      if (Math.min(first, last) >= lowest && Math.max(first, last) <= highest) return;
    }
    const reach =
      at < lowest || at > highest ? 0 : step === 0 ? run.most : (step < 0 ? lowest - at : highest - at) / step;
    run.most = Math.min(run.most, cursor.left - 1, reach) | 0;
  }
}
