/** BYTE-BY-BYTE (Planning a Computer System, section 17.7). The order of events within a byte time is ours. */
import { Unpacked, type Values } from "../fields.js";
import { codesOf, F_MODES, FUNCTIONS, ORDERS } from "../layout.js";
import { G_BYTES, matrixOf, nextG, outcome, result } from "./logic.js";
import type { Pattern } from "./pattern.js";
import { Shortcut } from "./shortcut.js";
import { NOTHING, PATH, REACTION, reactionBit, STIMULUS, stimulusBit } from "./signals.js";
import type { Stream, Units } from "./units.js";

const { FOLLOW, HOLD, TOGGLE } = codesOf(F_MODES);
const { P, Q, LU, TEU, U, F, G } = PATH;
const { BYTE, W, K, U: U_ON, F: F_ON, GROUP, G1, P1, Q1, LOOKUP } = STIMULUS;
const { DROP, HOLDP, HOLDQ, SKIPP, SKIPQ, ENDP, ENDQ, ENDR } = REACTION;
const ON_P = HOLDP | SKIPP | ENDP;
const ON_Q = HOLDQ | SKIPQ | ENDQ;

export class ByteByByte implements Stream {
  readonly #units: Units;
  readonly #instruction: Unpacked<typeof ORDERS.SBBB>;
  readonly #order: Values<typeof ORDERS.SBBB>;
  /** The byte on each path in this byte time, or NOTHING. */
  readonly #paths: Int32Array = new Int32Array(8);
  readonly #shortcut: Shortcut;
  #readsP: boolean = false;
  #readsQ: boolean = false;
  #usesLogic: boolean = false;
  /** Something depends on U, F or G. */
  #usesFlags: boolean = false;
  #ones: number = 0;
  #groupEnd: number = 0;
  #matrix: number = 0;
  /** The reactions that match units have asked for directly. */
  #direct: number = 0;

  constructor(units: Units, instruction: Int32Array) {
    this.#units = units;
    this.#instruction = new Unpacked(instruction, 0, ORDERS.SBBB);
    this.#order = this.#instruction.values;
    this.#shortcut = new Shortcut(units, this.#order);
  }

  load(): void {
    const { p, q, adjuster } = this.#units;
    const order = this.#instruction.load();
    const named = (1 << order.t1) | (1 << order.t2) | (1 << order.r) | (1 << order.sacc);
    this.#readsP = order.p === 1 || (named & (1 << P)) !== 0;
    this.#readsQ = order.q === 1 || (named & (1 << Q)) !== 0;
    this.#usesLogic = order.lu < FUNCTIONS.length;
    this.#usesFlags = this.#usesLogic || order.fromw === 1 || order.group !== 0 || named >> U !== 0;
    this.#ones = (1 << (Math.max(this.#readsP ? p.unit.size : 0, this.#readsQ ? q.unit.size : 0) || 8)) - 1;
    this.#groupEnd = stimulusBit(order.group);
    this.#matrix = matrixOf(order.lu);
    this.#paths.fill(NOTHING);
    adjuster.add(order.when, reactionBit(order.do));
    this.#shortcut.prepare(this.#readsP, this.#readsQ, this.#ones);
  }

  hurry(most: number, room: number): number {
    return this.#shortcut.run(most, room);
  }

  byte(): void {
    const units = this.#units;
    const { p, q, adjuster, statistics, trace } = units;
    const order = this.#order;
    const paths = this.#paths;
    let fromP = NOTHING;
    let fromQ = NOTHING;
    let atP = 0;
    let atQ = 0;
    trace.clear();
    this.#direct = 0;
    if (this.#readsP) {
      fromP = units.fetch(p);
      atP = adjuster.match(P, fromP);
      atP |= atP & adjuster.ending ? this.#endLevel(p, ENDP) : p.ends();
    }
    if (this.#readsQ) {
      fromQ = units.fetch(q);
      atQ = adjuster.match(Q, fromQ);
      atQ |= atQ & adjuster.ending ? this.#endLevel(q, ENDQ) : q.ends();
    }
    paths[P] = fromP;
    paths[Q] = fromQ;
    trace.p = fromP;
    trace.q = fromQ;

    let stimuli = atP | atQ;
    const dropped = (stimuli & adjuster.dropping) !== 0;
    if (dropped) stimuli = this.#swallow(atP, atQ);
    else {
      stimuli |= BYTE;
      if (this.#usesLogic) stimuli |= this.#logic(fromP, fromQ);
      if (order.t1 | order.t2) stimuli |= this.#lookUp(stimuli);
      if (this.#usesFlags) stimuli |= this.#flags(stimuli);
      else if (units.status.f) stimuli |= F_ON;
      if (paths[order.sacc] !== NOTHING) stimuli |= statistics.add(this.#weight());
    }
    stimuli |= statistics.step(stimuli);

    let reactions = adjuster.reactions(stimuli);
    if (!dropped && paths[order.r] !== NOTHING && !(reactions & DROP)) {
      const atR = order.r === TEU ? this.#storeField() : units.store(paths[order.r]);
      if (atR !== 0) {
        stimuli |= atR | statistics.step(atR);
        reactions = adjuster.reactions(stimuli);
      }
    }
    reactions |= this.#direct;
    units.conclude(stimuli, reactions);

    if (fromP !== NOTHING) {
      if (reactions & ON_P) p.move(reactions & ENDP, reactions & SKIPP, reactions & HOLDP);
      else p.advance();
    }
    if (fromQ !== NOTHING) {
      if (reactions & ON_Q) q.move(reactions & ENDQ, reactions & SKIPQ, reactions & HOLDQ);
      else q.advance();
    }
    units.finishIfExhausted();
  }

  #endLevel(source: Pattern, reaction: number): number {
    this.#direct |= reaction;
    return source.endsIfCut();
  }

  /** A byte dropped at its source goes no further, and the other source's byte waits, unnoticed, for a partner. */
  #swallow(atP: number, atQ: number): number {
    const { dropping } = this.#units.adjuster;
    if (!(atP & dropping)) this.#direct = (this.#direct & ~ENDP) | HOLDP;
    if (!(atQ & dropping)) this.#direct = (this.#direct & ~ENDQ) | HOLDQ;
    return (atP & dropping ? atP : 0) | (atQ & dropping ? atQ : 0);
  }

  /** Puts a result on its path, past the match units that watch there. */
  #offer(path: number, byte: number): number {
    const { adjuster } = this.#units;
    const matched = byte === NOTHING ? 0 : adjuster.match(path, byte);
    this.#paths[path] = matched & adjuster.dropping ? NOTHING : byte;
    if (matched & adjuster.ending) this.#direct |= ENDR;
    return matched;
  }

  /** The instruction's constant stands in for a source that is not read. */
  #logic(fromP: number, fromQ: number): number {
    const { lu, constant, modulus, u } = this.#order;
    const { status, trace } = this.#units;
    const p = fromP === NOTHING ? constant : fromP;
    const q = fromQ === NOTHING ? constant : fromQ;
    const byte = result(lu, p, q, modulus, this.#ones);
    const flag = outcome(lu, p, q, byte, this.#ones);
    status.g = nextG(this.#matrix, status.g, flag);
    trace.lu = byte;
    return (K >> (flag - 1)) | (u & (8 >> flag) ? U_ON : 0) | this.#offer(LU, byte);
  }

  #lookUp(stimuli: number): number {
    const { table, tableSetup, bus, t, r, trace } = this.#units;
    const { t1, t2 } = this.#order;
    const first = t1 === 0 ? 0 : this.#paths[t1];
    const second = t2 === 0 ? 0 : this.#paths[t2];
    this.#paths[TEU] = NOTHING;
    if (first === NOTHING || second === NOTHING) return 0;
    table.accept(first, second);
    if (tableSetup.long && !(stimuli & (this.#readsP ? P1 : Q1))) return 0;
    let caused = LOOKUP | t.ends();
    const address = table.assemble();
    trace.address = address;
    bus.cycle(address);
    if (tableSetup.length !== 0) {
      table.extract(address, r.unit.size);
      trace.entry = table.magnitude;
      caused |= this.#offer(TEU, table.magnitude & 255);
    }
    return tableSetup.action === 0 ? caused : caused | table.alter(address);
  }

  /** U, F and G. The last two are cleared once their group has ended. */
  #flags(stimuli: number): number {
    const { status, r } = this.#units;
    const { f: mode, fromw } = this.#order;
    const paths = this.#paths;
    const input = stimuli & (fromw ? W : U_ON) ? 1 : 0;
    const f =
      mode === FOLLOW ? input : mode === HOLD ? status.f | input : mode === TOGGLE ? status.f ^ input : status.f;
    const caused = f ? F_ON : 0;
    paths[U] = stimuli & U_ON ? 1 : 0;
    paths[F] = f;
    if (this.#groupEnd === 0 || !((stimuli | caused | r.ends()) & this.#groupEnd)) {
      paths[G] = NOTHING;
      status.f = f;
      return caused;
    }
    const { g } = status;
    paths[G] = G_BYTES[g];
    status.f = 0;
    status.g = 0;
    return caused | GROUP | (g === 0 ? 0 : G1 >> (g - 1));
  }

  #weight(): number {
    const { magnitude, negative } = this.#units.table;
    return this.#order.sacc !== TEU ? this.#paths[this.#order.sacc] : negative ? 0 - magnitude : magnitude;
  }

  #storeField(): number {
    const units = this.#units;
    const { bytes, byteCount } = units.table;
    let stimuli = byteCount === 0 ? 0 : units.store(bytes[0]);
    for (let at = 1; at < byteCount; at++) stimuli |= units.storeAnother(bytes[at]);
    return stimuli;
  }
}
