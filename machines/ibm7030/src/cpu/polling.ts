import { operationOf } from "../instructions.js";
import { bitAddress, conditionalAddress, halfAddress } from "./addressing.js";
import { CODES, decode, planAt } from "./decode.js";
import { interruptWanted } from "./indicators.js";
import type { Processor } from "./processor.js";
import { EXTRA } from "./timing.js";

const COPY_CONTROL_WORD = operationOf("inputOutput", 0b1000);
const BRANCH_ON_BIT = operationOf("bitBranch", 0);

/**
 * Called when the exchange has just accepted an order. If that was a CCW, and a BB that changes nothing is about to
 * branch back to it, each turn of the loop will leave all as it is now until something else happens. This passes over
 * the turns that end before `until`, counting their instructions and time, and returns how many steps they came to.
 */
export function skipPolling(cpu: Processor, until: number, mostSteps: number): number {
  const { cells, state } = cpu;
  const { current: at, counter } = state;
  if (counter !== at + 2 || at < cpu.codeFrom || at + 4 >= cpu.codeTo) return 0;
  if (state.interruptOwed || (state.enabled && (interruptWanted(cells) || cpu.exchange.pending))) return 0;

  const copy = cells[at + 1];
  const branch = cells[at + 3];
  if (decode(cells[at], copy) !== COPY_CONTROL_WORD || decode(cells[at + 2], branch) !== BRANCH_ON_BIT) return 0;
  const bit = bitAddress(cells, cells[at + 2]);
  const word = halfAddress(cells, copy) >> 1;
  const inLoop = word >= at >> 1 && word <= (at + 3) >> 1;
  if (inLoop || word !== state.order.word || word !== bit >>> 6 || word < cpu.dataFrom || word >= cpu.dataTo) return 0;
  const taken = cells[bit >>> 5] << bit < 0 === ((branch & 2) !== 0);
  if (!taken || branch & 12 || conditionalAddress(cells, branch) !== at) return 0;

  const timeOf = (second: number): number => planAt(cpu, CODES + (second & (CODES - 1))) >> 13;
  const turn = timeOf(copy) + timeOf(branch) + EXTRA.wrongGuess;
  const turns = Math.max(0, Math.min(mostSteps >> 1, Math.ceil((until - state.nanoseconds) / turn) - 1));
  state.instructions += 2 * turns;
  state.nanoseconds += turns * turn;
  return 2 * turns;
}
