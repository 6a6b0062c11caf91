import type { Stop } from "@bigiron/plugin";
import { DoubleLength } from "../arithmetic/double-length.js";
import { arithmeticShift, divide, multiply } from "../arithmetic/fixed.js";
import { floatingAdd, floatingDivide, floatingMultiply } from "../arithmetic/floating.js";
import { addToU } from "../arithmetic/mantissa.js";
import type { Devices } from "../devices/devices.js";
import { Action, type OrderCode } from "../instructions.js";
import type { Memory, State } from "../state.js";
import * as Registers from "../state.js";
import * as Time from "../timing.js";
import * as Word from "../word.js";
import { compare, conditionHolds, lateTrap, operandTrap } from "./conditions.js";
import * as Op from "./decoder.js";
import * as Fields from "./fields.js";
import { bitCount, bring, logic, logicalShift, prepare } from "./logic.js";

// V8 folds a module's own constants into machine code, but reloads an imported one at every use.
const { U, S, X, ML, IR, CC, PF, LIGHT_0, REPEAT_MODE, TRAPPING_MODE, ROUND_MODE, IGNORE_ERRORS } = Registers;
const { FETCH, REPEAT, OBEY, AT_FIELD_4, AT_FIELD_2, setSpecial } = Registers;
const { ADDRESS, HALF, MANTISSA, IMMEDIATE, INDIRECT, INFLECTION_SHIFT, MODIFIERS } = Word;
const { FIRST_SPECIAL, WORD_BITS, addAddresses, isStorage, octal } = Word;
const { ACTION, ARGUMENT_SHIFT, ENTER_REPEAT, INVERT, LINK, PREPARE, ROUND, STORE, STORE_PLUS_B6, decode } = Op;
const { READY, UNFINISHED, field1, field3, followChain, inflect, modify, setB, store, toMemory } = Fields;
const { ADD, PULSE, READ } = Time;

/** V8 folds no constants in a function that it had to compile in the middle of a long loop. */
const BATCH = 64;

/** Cases are written as numbers, checked by this type, so that the switch becomes a jump table. */
type Case<Name extends keyof typeof Action> = (typeof Action)[Name];

/** The control unit. It fetches an order and obeys its fields in the sequence 1, 4, 2, 3 (1958 manual, section V). */
export class Processor {
  private readonly wide = new DoubleLength();
  /** By field 2 code, filled as codes are met. Nothing is kept by address, so programs may rewrite themselves. */
  private readonly decoded = new Int32Array(1 << 15);
  private readonly batch: (budget: number) => Stop | null;

  constructor(
    private readonly memory: Memory,
    private readonly devices: Devices,
    private readonly orderCode: OrderCode,
  ) {
    this.batch = this.createBatch();
  }

  run(budget: number): Stop | null {
    let stop: Stop | null = null;
    for (let rest = budget; rest > 0 && stop === null; rest -= BATCH) stop = this.batch(Math.min(rest, BATCH));
    return stop;
  }

  /** A closure, so that V8 can treat the arrays of a process's only machine as constants. */
  private createBatch(): (budget: number) => Stop | null {
    const { memory, decoded, wide } = this;
    const { owner: state } = memory;
    const { cells, tags, b } = state;
    const ap1 = this.orderCode === "ap1";
    return (budget) => {
      const { watcher } = memory;
      let stop: Stop | null = null;
      let time = 0;
      let obeyed = 0;
      for (let steps = budget | 0; steps > 0 && stop === null; steps--) {
        const modes = cells[ML];
        const phase = state.phase;
        let trap: number = READY;
        if (phase === FETCH || (phase === REPEAT && (modes & REPEAT_MODE) === 0)) {
          const address = b[CC];
          const stored = isStorage(address);
          state.address = address;
          state.left = cells[address << 1];
          state.right = cells[(address << 1) | 1];
          state.controlTag = stored ? tags[address] : 0;
          time += stored ? READ : PULSE;
          b[CC] = address < ADDRESS ? address + 1 : 1;
        }
        const left = state.left;
        if (phase <= OBEY) {
          if (left >> 21 !== 1) field1(state, left >> 21, ap1);
          time += PULSE;
        }

        // Field 4 leaves the final address in I and the operand in S.
        if (phase !== AT_FIELD_2) {
          if (state.right & INDIRECT || modes & TRAPPING_MODE) trap = followChain(memory);
          else if (state.right & MODIFIERS) time += modify(state);
          if (trap === UNFINISHED) {
            state.phase = AT_FIELD_4;
            state.stalls++;
            continue;
          }
        }
        const right = state.right;
        const m = right & ADDRESS;
        if (phase !== AT_FIELD_2 && trap === READY) {
          if (right & IMMEDIATE) {
            cells[S] = 0;
            cells[S + 1] = m;
          } else {
            if (isStorage(m)) {
              const tag = tags[m];
              if (watcher !== null) watcher.read(m);
              if (tag !== 0) cells[IR] |= LIGHT_0 >> tag;
              state.arithmeticTag = tag;
              time += READ;
            } else {
              time += PULSE;
            }
            cells[S] = cells[m << 1];
            cells[S + 1] = cells[(m << 1) | 1];
          }
          if ((right >> INFLECTION_SHIFT) & 3) inflect(cells, S, (right >> INFLECTION_SHIFT) & 3);
          if (modes & TRAPPING_MODE) trap = operandTrap(state);
        }

        if (trap === READY) {
          const code = (left >> 6) & 0o77777;
          let op = decoded[code];
          if (op === 0) op = decoded[code] = decode(code, this.orderCode);
          const action = op & ACTION;
          const argument = op >> ARGUMENT_SHIFT;
          // Mode light 5 rounds additions and multiplications that do not ask for it themselves.
          const options = modes & ROUND_MODE ? op | ROUND : op;
          let completed = true;
          if (op & PREPARE) prepare(state, op);
          switch (action) {
            case 2 satisfies Case<"control">: {
              const kind = (code >> 9) & 3;
              if (kind >= 2) compare(state, wide, code);
              else cells[S] = cells[S + 1] = 0;
              time += PULSE;
              if ((code & 0o377) !== 0 && !conditionHolds(state, code, m)) break;
              if (op & LINK) b[PF] = b[CC];
              if (modes & REPEAT_MODE) setSpecial(state, ML, modes & ~REPEAT_MODE);
              setB(state, CC, kind < 2 ? m : addAddresses(b[CC], kind === 2 ? 1 : cells[X]));
              if (kind === 0) stop = this.stop("halt", "HTR");
              break;
            }
            case 3 satisfies Case<"add">:
            case 4 satisfies Case<"subtract">: {
              const flip = action === Action.subtract ? -1 : 0;
              addToU(state, cells[S] ^ (MANTISSA & flip), cells[S + 1] ^ (HALF & flip));
              time += ADD;
              break;
            }
            case 5 satisfies Case<"multiply">:
              multiply(state, wide, (options & ROUND) !== 0);
              break;
            case 6 satisfies Case<"divide">:
              completed = divide(state, wide);
              break;
            case 7 satisfies Case<"floatingAdd">:
            case 8 satisfies Case<"floatingSubtract">:
              floatingAdd(state, wide, action === Action.floatingSubtract, options);
              break;
            case 9 satisfies Case<"floatingMultiply">:
              floatingMultiply(state, wide, options);
              break;
            case 10 satisfies Case<"floatingDivide">:
              completed = floatingDivide(state, wide, op);
              break;
            case 11 satisfies Case<"bring">:
              if (argument >> 3) bring(state, argument >> 3);
              if ((argument & 7) !== 4) state.arithmeticTag = argument & 3;
              time += PULSE;
              break;
            case 12 satisfies Case<"toMemory">:
              toMemory(memory, wide, argument, options & ROUND);
              break;
            case 13 satisfies Case<"setB">:
            case 14 satisfies Case<"addB">:
              if (op & LINK) b[PF] = b[CC];
              if (op & ENTER_REPEAT) setSpecial(state, ML, modes | REPEAT_MODE);
              setB(state, argument, action === Action.setB ? m : addAddresses(b[argument], m));
              time += PULSE;
              break;
            case 18 satisfies Case<"arithmeticShift">:
              arithmeticShift(state, wide, argument, m & 127);
              break;
            case 19 satisfies Case<"logicalShift">:
              logicalShift(state, argument, m & 127);
              break;
            case 21 satisfies Case<"logic">:
              logic(state, argument, (op & INVERT) !== 0);
              time += PULSE;
              break;
            default:
              // The printer needs to know the time.
              state.microseconds += time;
              time = 0;
              stop = this.rarerOrder(state, action, argument, code, m);
              if (stop?.reason === "device") {
                state.phase = AT_FIELD_2;
                state.instructions += obeyed;
                return stop;
              }
          }
          if (!completed) {
            if ((modes & IGNORE_ERRORS) === 0)
              stop = this.stop("fault", "improper division", ": the divisor is too small");
          } else if (op & STORE) {
            store(memory, op & STORE_PLUS_B6 ? addAddresses(m, b[6]) : m, U, state.arithmeticTag);
          }
          if (left & 0o77) field3(state, (left >> 3) & 7, left & 7, ap1);
          if (cells[ML] & TRAPPING_MODE) trap = lateTrap(state);
        }

        if (trap !== READY) {
          setSpecial(state, ML, cells[ML] & ~(TRAPPING_MODE | REPEAT_MODE));
          setB(state, CC, trap);
        }
        // The order that turns the repeat mode on is not repeated; the next one is.
        state.phase = modes & REPEAT_MODE && cells[ML] & REPEAT_MODE ? REPEAT : FETCH;
        obeyed++;
      }
      state.microseconds += time;
      state.instructions += obeyed;
      return stop;
    };
  }

  private stop(reason: Stop["reason"], what: string, advice: string = ""): Stop {
    const { address } = this.memory.owner;
    return { reason, location: address * WORD_BITS, message: `${what} at ${octal(address)}${advice}` };
  }

  private rarerOrder(state: State, action: number, argument: number, code: number, m: number): Stop | null {
    const { cells } = state;
    switch (action) {
      case Action.lightsOn:
      case Action.lightsOff: {
        const cell = 2 * (FIRST_SPECIAL + argument) + 1;
        setSpecial(state, cell, action === Action.lightsOn ? cells[cell] | m : cells[cell] & ~m);
        state.microseconds += PULSE;
        return null;
      }
      case Action.setX:
        cells[X] = m;
        state.microseconds += PULSE;
        return null;
      case Action.bitCount:
        bitCount(state, m & 127);
        return null;
      case Action.undefined:
        return this.stop("fault", `order ${octal(code)}`, ` is not in the ${this.orderCode.toUpperCase()} order code`);
      default: {
        const trouble = this.devices.obey(action, argument, m);
        if (trouble === null) return null;
        const { cause, unit } = trouble;
        return { ...this.stop(unit ? "device" : "fault", "the order", ` ${cause}`), ...(unit && { unit }) };
      }
    }
  }
}
