/** The stream instructions that take one step (Planning a Computer System, 17.9; memorandum, paragraphs 3 and 11). */
import type { Processor } from "@bigiron/ibm7030/internal";
import { get, peek, poke, put } from "../fields.js";
import { BIT_CHANGES, CLEAR_BLOCK_WORDS, codesOf, type Mnemonic, ORDERS, PLACES, SEQUENCE, SETUP } from "../layout.js";
import { ENDING, PHASE, REACTION, REQUEST, reactionBit } from "./signals.js";
import type { Units } from "./units.js";

/** In nanoseconds: one cycle of main memory. With the fetch, it keeps CLEAR MEMORY under the published 3.5 µs. */
const REFERENCE_TIME = 2100;
const { KEEP, SET, RESET } = codesOf(BIT_CHANGES);

/** Go on as the instruction's skip says. */
export const ONWARD = -1;
/** An address was refused, and the reason is in the status word. */
export const REFUSED = -2;

/** Returns the half-word to branch to, ONWARD or REFUSED. */
type Chore = (cpu: Processor, units: Units, instruction: Int32Array, address: number) => number;

function refuse({ base, bus }: Units, cpu: Processor, word: number): number {
  put(
    bus.cells,
    base + PLACES.status,
    SETUP.status.ending,
    word < cpu.memory.words ? ENDING.PROTECTED : ENDING.ADDRESS,
  );
  return REFUSED;
}

const clear: Chore = (cpu, units, instruction, address) => {
  const { bus, status } = units;
  const first = address >>> 6;
  const end = first + CLEAR_BLOCK_WORDS * get(instruction, 0, ORDERS.SCLEAR.words);
  units.load();
  const { phase } = status;
  for (let word = first; word < end && bus.allows(64 * word, 64, true); word++)
    cpu.cells.fill(0, 2 * word, 2 * word + 2);
  status.phase = phase;
  bus.elapsed = REFERENCE_TIME;
  units.save();
  return bus.failed ? REFUSED : ONWARD;
};

/** The word that it stores has the layout of the set-up word that holds the two. */
const storeAndClear: Chore = (cpu, units, instruction, address) => {
  const { cells } = cpu;
  const at = (units.base + PLACES.sacc) >> 5;
  cpu.state.nanoseconds += REFERENCE_TIME;
  if (!cpu.mayStore(address >>> 6)) return refuse(units, cpu, address >>> 6);
  cpu.store(address >>> 6, cells[at], cells[at + 1]);
  if (get(instruction, 0, ORDERS.SSC.clearsacc)) put(cells, units.base + PLACES.sacc, SETUP.sacc.value, 0);
  if (get(instruction, 0, ORDERS.SSC.clearsctr)) put(cells, units.base + PLACES.sctr, SETUP.sctr.value, 0);
  return ONWARD;
};

const branch: Chore = (cpu, units, instruction, address) => {
  if (get(instruction, 0, SEQUENCE.exit) && get(instruction, 0, ORDERS.SBR.remember)) {
    put(cpu.cells, units.base + PLACES.status, SETUP.status.left, 1);
  }
  return address >>> 5;
};

const conditionalBranch: Chore = (cpu, units, instruction, address) => {
  const change = get(instruction, 0, ORDERS.SBB.change);
  const word = address >>> 6;
  cpu.state.nanoseconds += REFERENCE_TIME;
  if (!(change === KEEP ? cpu.mayFetch(word) : cpu.mayUpdate(word))) return refuse(units, cpu, word);
  const bit = peek(cpu.cells, address, 1);
  if (change !== KEEP) {
    const changed = cpu.cells.slice(2 * word, 2 * word + 2);
    poke(changed, address & 63, 1, change === SET ? 1 : change === RESET ? 0 : bit ^ 1, 1);
    cpu.store(word, changed[0], changed[1]);
  }
  return bit === get(instruction, 0, ORDERS.SBB.off) ? ONWARD : get(instruction, 0, ORDERS.SBB.to) >>> 5;
};

/** No byte is in hand, so a source moves only if it is told to, and then by one place. */
const conditionalAdjust: Chore = (cpu, units, instruction, address) => {
  const { p, q, status, bus } = units;
  cpu.state.nanoseconds += REFERENCE_TIME;
  if (!cpu.mayFetch(address >>> 6)) return refuse(units, cpu, address >>> 6);
  if (peek(cpu.cells, address, 1) === get(instruction, 0, ORDERS.SCA.off)) return ONWARD;
  const wanted = reactionBit(get(instruction, 0, ORDERS.SCA.do)) | reactionBit(get(instruction, 0, ORDERS.SCA.also));
  units.load();
  const idle = status.phase === PHASE.IDLE;
  units.react(wanted);
  if (wanted & REACTION.SKIPP) p.advance();
  if (wanted & REACTION.SKIPQ) q.advance();
  if (wanted & REACTION.ENDP) p.cut();
  if (wanted & REACTION.ENDQ) q.cut();
  units.finishIfExhausted();
  status.request = REQUEST.NONE;
  if (idle) status.phase = PHASE.IDLE;
  units.save();
  return bus.failed ? REFUSED : ONWARD;
};

export const chores: Readonly<Partial<Record<Mnemonic, Chore>>> = {
  SCLEAR: clear,
  SSC: storeAndClear,
  SBR: branch,
  SBB: conditionalBranch,
  SCA: conditionalAdjust,
};
