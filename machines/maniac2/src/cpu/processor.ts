import type { WordMemory } from "@bigiron/memory";
import type { Stop } from "@bigiron/plugin";
import { fixedAdd, floatingAdd } from "../arithmetic/add.js";
import { fixedDivide, floatingDivide, squareRoot } from "../arithmetic/divide.js";
import { multiply, multiplyAndNormalize, normalize, round } from "../arithmetic/multiply.js";
import { shiftLeft, shiftLogicalLeft, shiftLongLeft, shiftLongRight, shiftRight } from "../arithmetic/shift.js";
import { type Operand, orderOf } from "../instructions.js";
import { type ManiacState, OFF, TRANSFER } from "../state.js";
import * as timing from "../timing.js";
import * as layout from "../word.js";
import * as outcomes from "./outcome.js";

// V8 folds a module's own constants into compiled code, but reloads imported ones at each use.
const {
  ADDRESS,
  FULL_MEMORY,
  HALF_BITS,
  HALF_MASK,
  HALF_MEMORY,
  MAGNITUDE,
  placeName,
  RIGHT_BIT,
  SIGN,
  tetrads,
  UNTAGGED,
} = layout;
const { INSTRUCTION, SHIFT } = timing;
const { DONE, FAULTS, ILLEGAL_ADDRESS, STOP_ORDER } = outcomes;

/** Why an input-output order could not be done. After "device" nothing has changed, and the order is tried again. */
export type Refusal = Omit<Stop, "location">;

export interface InputOutput {
  perform(order: number, x: number): Refusal | null;
}

const NO_ACCESS = 0;
const FROM_R = 1;
const FETCHES = 2;
const READS = 3;
const WRITES = 4;
const ACCESS_OF: Partial<Record<Operand, number>> = {
  R: FROM_R,
  fetch: FETCHES,
  read: READS,
  substitute: FETCHES,
  write: WRITES,
};
const ACCESS = Uint8Array.from(
  { length: 256 },
  (_, code: number): number => ACCESS_OF[orderOf(code)?.operand ?? "none"] ?? NO_ACCESS,
);
const TIME = Float64Array.from(
  { length: 256 },
  (_, code: number): number => orderOf(code)?.microseconds ?? INSTRUCTION,
);

const COUNTER = 0x7fff;
const SUBSTITUTED = RIGHT_BIT | ADDRESS;

export function memorySize(s: ManiacState): number {
  return s.halfMemory ? HALF_MEMORY : FULL_MEMORY;
}

export function illegalAddress(s: ManiacState, word: number): string {
  return `${FAULTS[ILLEGAL_ADDRESS]}: there is no word ${tetrads(word, 4)}${s.halfMemory ? " in half memory" : ""}`;
}

export function stopAt(half: number, reason: Stop["reason"], what: string): Stop {
  return { reason, location: half * HALF_BITS, message: `${what}, at ${placeName(half)}` };
}

/** Whether a breakpoint switch at Transfer acts as at Stop on this instruction (report, "Control"). */
function cannotDivert(order: number, at: number, x: number): boolean {
  if (order === 0xc5 || order === 0xc7) return at === 2 * x;
  return (order >= 0xc8 && order <= 0xcf) || (order >= 0xb9 && order <= 0xbb) || order === 0x9e || order === 0x9f;
}

/** The control and arithmetic units. */
export class Processor {
  readonly #state: ManiacState;
  readonly #memory: WordMemory;
  readonly #inputOutput: InputOutput;

  constructor(state: ManiacState, memory: WordMemory, inputOutput: InputOutput) {
    this.#state = state;
    this.#memory = memory;
    this.#inputOutput = inputOutput;
  }

  /** Runs from the control counter. With `held`, it performs what is already in I and leaves the counter alone. */
  run(budget: number, held: boolean = false): Stop | null {
    const s = this.#state;
    const { cells, watcher } = this.#memory;
    const { b } = s;
    const size = memorySize(s);
    const breakpoints = s.red !== OFF || s.purple !== OFF;
    let { cc, i: instruction } = s;
    let stop: Stop | null = null;
    let count = 0;
    let time = 0;

    while (count < budget) {
      let at = cc;
      if (held) {
        at = Math.max(cc - 1, 0);
      } else if (cc >= 2 * size) {
        stop = stopAt(cc, "fault", illegalAddress(s, cc >> 1));
        break;
      } else {
        instruction = cells[cc++];
      }
      const order = (instruction >> 16) | 0x80;
      const x = (instruction + b[(instruction >> 14) & 3]) & ADDRESS;
      const left = 2 * x;
      const access = ACCESS[order];
      count++;
      time += TIME[order];

      if (access >= FETCHES) {
        if (x >= size) {
          stop = stopAt(at, "fault", illegalAddress(s, x));
          break;
        }
        if (watcher !== null) {
          if (access !== WRITES) watcher.read(x);
          if (access === WRITES || (order & 0xfc) === 0xc4) watcher.write(x);
        }
        if (access === FETCHES) {
          s.sh = cells[left];
          s.sl = cells[left + 1];
        }
      } else if (access === FROM_R) {
        s.sh = s.rh;
        s.sl = s.rl;
      }

      let outcome = DONE;
      let transfer = false;
      switch (order) {
        case 0x9c:
          s.senseLights &= ~x;
          break;
        case 0x9d:
          s.senseLights |= x;
          break;
        case 0x9e:
        case 0x9f:
          if ((s.senseLights & x) !== x) cc = (cc + 1) & COUNTER;
          break;

        case 0xa0:
        case 0xa1:
          s.uh = s.sh & ~SIGN;
          s.ul = s.sl;
          break;
        case 0xa2:
        case 0xa3:
          s.uh = s.sh | SIGN;
          s.ul = s.sl;
          break;
        case 0xa4:
        case 0xa5:
        case 0xbd:
          s.uh = s.sh;
          s.ul = s.sl;
          break;
        case 0xa6:
        case 0xa7:
          s.uh = s.sh ^ SIGN;
          s.ul = s.sl;
          break;

        case 0xa8:
        case 0xa9:
        case 0xaa:
        case 0xab:
          fixedAdd(s, order & 2 ? SIGN : 0);
          break;
        case 0xac:
        case 0xad:
        case 0xae:
        case 0xaf:
          outcome = floatingAdd(s, order & 2 ? SIGN : 0);
          break;

        case 0xb1:
        case 0xb2:
        case 0xb3:
          b[order & 3] = cells[left] & ADDRESS;
          break;
        case 0xb5:
        case 0xb6:
        case 0xb7:
          s.sh = s.sl = b[order & 3] = (b[order & 3] + cells[left]) & ADDRESS;
          break;
        case 0xb9:
        case 0xba:
        case 0xbb:
          b[order & 3] = (b[order & 3] + cells[left]) & ADDRESS;
          if (b[order & 3] !== (cells[left + 1] & ADDRESS)) cc = (cc + 1) & COUNTER;
          break;

        case 0xbc:
          cells[left] = s.sh;
          cells[left + 1] = s.sl;
          break;
        case 0xbe:
          cells[left] = s.sh = s.uh;
          cells[left + 1] = s.sl = s.ul;
          break;
        case 0xbf:
          s.rh = s.uh;
          s.rl = s.ul;
          break;
        case 0xc0:
        case 0xc1:
          s.rh = cells[left];
          s.rl = cells[left + 1];
          break;
        case 0xc2:
          cells[left] = s.sh = s.rh;
          cells[left + 1] = s.sl = s.rl;
          break;
        case 0xc3:
          s.uh = (s.uh & ~s.rh) | (s.sh & s.rh);
          s.ul = (s.ul & ~s.rl) | (s.sl & s.rl);
          break;
        case 0xc4:
          cells[left] = s.sh = (s.sh & ~SUBSTITUTED) | ((s.pf & 1) << 16) | (s.pf >> 1);
          break;
        case 0xc5:
          cells[left + 1] = s.sl = (s.sl & ~SUBSTITUTED) | ((s.pf & 1) << 16) | (s.pf >> 1);
          break;
        case 0xc6:
          cells[left] = s.sh = (s.sh & ~SUBSTITUTED) | (s.uh & SUBSTITUTED);
          break;
        case 0xc7:
          cells[left + 1] = s.sl = (s.sl & ~SUBSTITUTED) | (s.ul & SUBSTITUTED);
          break;

        case 0xc8:
        case 0xc9:
          transfer = true;
          break;
        case 0xca:
        case 0xcb:
          transfer = s.overflow;
          s.overflow = false;
          break;
        case 0xcc:
        case 0xcd:
          transfer = (s.uh & SIGN) === 0;
          break;
        case 0xce:
        case 0xcf:
          transfer = ((s.uh & MAGNITUDE) | s.ul) === 0;
          break;

        case 0xd1:
          outcome = normalize(s);
          break;
        case 0xd2:
          round(s);
          break;
        case 0xd4:
        case 0xd5:
        case 0xd6:
        case 0xd7:
          outcome = order & 1 ? multiplyAndNormalize(s) : multiply(s);
          if (order & 2 && outcome === DONE) round(s);
          break;
        case 0xd8:
          outcome = fixedDivide(s);
          break;
        case 0xd9:
          outcome = floatingDivide(s);
          break;
        case 0xda:
          outcome = squareRoot(s);
          break;

        case 0xe0:
          s.uh ^= SIGN;
          break;
        case 0xe1:
          s.rh ^= SIGN;
          break;
        case 0xe2:
          s.uh &= ~SIGN;
          break;
        case 0xe3:
          s.rh &= ~SIGN;
          break;
        case 0xe8:
        case 0xe9:
        case 0xea:
        case 0xec:
        case 0xed:
        case 0xee:
          shift(s, order, x & 127);
          break;

        case 0x90:
        case 0x91:
        case 0x92:
        case 0x93:
        case 0x94:
        case 0x95:
        case 0x96:
        case 0x97:
        case 0xf0:
        case 0xf2:
        case 0xf4:
        case 0xf6:
        case 0xf8: {
          s.cc = cc;
          const refusal = this.#inputOutput.perform(order, x);
          if (refusal === null) break;
          stop = { ...refusal, ...stopAt(at, refusal.reason, refusal.message) };
          if (refusal.reason === "device") {
            if (!held) cc = at;
            count--;
            time -= TIME[order];
          }
          outcome = STOP_ORDER;
          break;
        }

        default:
          stop = stopAt(at, "halt", `stop order ${tetrads(instruction >> 16, 2)}`);
          outcome = STOP_ORDER;
      }

      if (outcome !== DONE) {
        stop ??= stopAt(at, "fault", FAULTS[outcome]);
        break;
      }
      if (transfer) {
        s.pf = cc;
        cc = left | (order & 1);
      }
      if (breakpoints && !held) {
        const red = instruction & UNTAGGED ? OFF : s.red;
        const purple = at === s.purpleAddress ? s.purple : OFF;
        if (red === OFF && purple === OFF) continue;
        if ((red | purple) !== TRANSFER || cannotDivert(order, at, x)) {
          stop = stopAt(at, "halt", `${red === OFF ? "purple" : "red"} breakpoint`);
          break;
        }
        s.pf = cc;
        cc = s.ccSwitches;
      }
    }

    s.cc = cc;
    s.i = instruction;
    s.instructions += count;
    s.microseconds += time;
    return stop;
  }
}

function shift(s: ManiacState, order: number, places: number): void {
  s.microseconds += SHIFT * places;
  if (order === 0xe8) shiftLeft(s, places);
  else if (order === 0xe9) shiftLongLeft(s, places);
  else if (order === 0xea) shiftLogicalLeft(s, places);
  else if (order === 0xed) shiftLongRight(s, places);
  else shiftRight(s, places, order === 0xec ? MAGNITUDE : HALF_MASK);
}
