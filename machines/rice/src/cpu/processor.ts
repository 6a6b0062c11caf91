import type { Stop } from "@bigiron/plugin";
import { DoubleLength } from "../arithmetic/double-length.js";
import { arithmeticShift, divide, multiply } from "../arithmetic/fixed.js";
import { floatingAdd, floatingDivide, floatingMultiply } from "../arithmetic/floating.js";
import { addToU } from "../arithmetic/mantissa.js";
import type { Devices } from "../devices/devices.js";
import { Action, type OrderCode } from "../instructions.js";
import {
  AT_FIELD_2,
  AT_FIELD_4,
  CC,
  FETCH,
  IGNORE_ERRORS,
  IR,
  LIGHT_0,
  type Memory,
  ML,
  OBEY,
  PF,
  PF2,
  R,
  REPEAT,
  REPEAT_MODE,
  ROUND_MODE,
  S,
  type State,
  setFastRegister,
  setSpecial,
  TRAPPING_MODE,
  U,
  X,
} from "../state.js";
import * as Time from "../timing.js";
import {
  ADDRESS,
  addAddresses,
  FIRST_SPECIAL,
  FIRST_STORAGE,
  HALF,
  IMMEDIATE,
  INDIRECT,
  INFLECTION_SHIFT,
  MANTISSA,
  MODIFIER_SHIFT,
  octal,
  WORD_BITS,
} from "../word.js";
import { compare, conditionHolds, earlyTrap, lateTrap, operandTrap } from "./conditions.js";
import * as Op from "./decoder.js";
import { bitCount, bring, inflect, logic, logicalShift, prepare } from "./logic.js";

/** What field 4 reports, other than a trap's address. */
const READY = 0;
const UNFINISHED = -1;

/** A chain of indirect addresses may have no end, so one step follows only so many links. */
const LINKS_IN_A_STEP = 16;

/** IA, BM and M: the part of field 4 that an indirect word replaces. */
const REFERENCE = (1 << INFLECTION_SHIFT) - 1;
const MINUS_ONE = 0o77776;

function isStorage(address: number): boolean {
  return address >= FIRST_STORAGE && address < FIRST_SPECIAL;
}

/** The control unit. It fetches an order and obeys its fields in the sequence 1, 4, 2, 3 (1958 manual, section V). */
export class Processor {
  private readonly state: State;
  private readonly cells: Int32Array;
  private readonly b: Int32Array;
  private readonly wide = new DoubleLength();
  /** By field 2 code, filled as codes are met. Nothing is kept by address, so programs may rewrite themselves. */
  private readonly decoded = new Int32Array(1 << 15);
  private readonly ap1: boolean;

  constructor(
    private readonly memory: Memory,
    private readonly devices: Devices,
    private readonly orderCode: OrderCode,
  ) {
    this.state = memory.owner;
    this.cells = memory.cells;
    this.b = this.state.b;
    this.ap1 = orderCode === "ap1";
  }

  run(budget: number): Stop | null {
    const { state, cells, b } = this;
    for (let steps = budget; steps > 0; steps--) {
      const repeating = cells[ML] & REPEAT_MODE;
      const phase = state.phase;
      if (phase === FETCH || (phase === REPEAT && !repeating)) {
        const address = b[CC];
        state.address = address;
        state.left = cells[2 * address];
        state.right = cells[2 * address + 1];
        state.controlTag = isStorage(address) ? state.tags[address] : 0;
        state.microseconds += isStorage(address) ? Time.READ + Time.PULSE : 2 * Time.PULSE;
        b[CC] = addAddresses(address, 1);
      } else if (phase <= OBEY) {
        state.microseconds += Time.PULSE;
      }
      const left = state.left;
      let stop: Stop | null = null;
      if (phase <= OBEY && left >> 21 !== 1) this.field1(left >> 21);
      let trap = phase === AT_FIELD_2 ? READY : this.field4();
      if (trap === UNFINISHED) {
        state.phase = AT_FIELD_4;
        state.stalls++;
        continue;
      }
      if (trap === READY) {
        stop = this.field2((left >> 6) & 0o77777);
        if (stop !== null && stop.reason === "device") {
          state.phase = AT_FIELD_2;
          return stop;
        }
        if (left & 0o77) this.field3((left >> 3) & 7, left & 7);
        if (cells[ML] & TRAPPING_MODE) trap = lateTrap(state);
      }
      if (trap !== READY) {
        setSpecial(state, ML, cells[ML] & ~(TRAPPING_MODE | REPEAT_MODE));
        this.setB(CC, trap);
      }
      // The order that turns the repeat mode on is not repeated; the next one is.
      state.phase = repeating & cells[ML] ? REPEAT : FETCH;
      state.instructions++;
      if (stop !== null) return stop;
    }
    return null;
  }

  private stop(reason: Stop["reason"], what: string, advice: string = ""): Stop {
    const { address } = this.state;
    return { reason, location: address * WORD_BITS, message: `${what} at ${octal(address)}${advice}` };
  }

  private field1(field: number): void {
    const { state, cells } = this;
    const register = field & 7;
    if (field & 0o40) {
      const value = this.b[register];
      const negative = value & 0o40000;
      cells[U] = negative ? MANTISSA : 0;
      cells[U + 1] = negative ? value | (HALF ^ ADDRESS) : value;
    } else {
      cells[U] = cells[2 * register];
      cells[U + 1] = cells[2 * register + 1];
      // |Z| and -|Z| stand for +1 and -1 (AP1-AP2 Programming, section I.3).
      if ((field & 0o27) === 0o20 && this.ap1) cells[U + 1] = 1;
    }
    if ((field & 0o47) !== 1) state.mantissaSpill = state.exponentSpill = 0;
    if (field & 0o30) inflect(cells, U, (field >> 3) & 3);
  }

  /** Leaves the final address in I and the operand in S. */
  private field4(): number {
    const { state, cells, b } = this;
    const trapping = cells[ML] & TRAPPING_MODE;
    let field = state.right;
    let m = 0;
    for (let depth = 1; ; depth++) {
      if (trapping && earlyTrap(state) !== READY) return earlyTrap(state);
      m = field & ADDRESS;
      for (let chosen = (field >> MODIFIER_SHIFT) & 0xff; chosen !== 0; chosen &= chosen - 1) {
        m = addAddresses(m, b[31 - Math.clz32(chosen & -chosen)]);
        state.microseconds += Time.PULSE;
      }
      state.right = (field & ~ADDRESS) | m;
      if ((field & INDIRECT) === 0) break;
      state.controlTag = this.touch(m);
      field = (field & ~REFERENCE) | (cells[2 * m + 1] & REFERENCE);
      state.right = field;
      if (depth === LINKS_IN_A_STEP) return UNFINISHED;
    }
    if (field & IMMEDIATE) {
      cells[S] = 0;
      cells[S + 1] = m;
    } else {
      const tag = this.touch(m);
      if (isStorage(m)) state.arithmeticTag = tag;
      if (tag !== 0) cells[IR] |= LIGHT_0 >> tag;
      cells[S] = cells[2 * m];
      cells[S + 1] = cells[2 * m + 1];
    }
    if ((field >> INFLECTION_SHIFT) & 3) inflect(cells, S, (field >> INFLECTION_SHIFT) & 3);
    return trapping ? operandTrap(state) : READY;
  }

  /** Accounts for reading a word, and returns its tag. */
  private touch(address: number): number {
    if (!isStorage(address)) {
      this.state.microseconds += Time.PULSE;
      return 0;
    }
    this.state.microseconds += Time.READ;
    this.memory.watcher?.read(address);
    return this.state.tags[address];
  }

  private store(address: number, register: number, tag: number): void {
    const { state, cells } = this;
    if (isStorage(address)) {
      this.memory.watcher?.write(address);
      cells[2 * address] = cells[register];
      cells[2 * address + 1] = cells[register + 1];
      state.tags[address] = tag;
      state.microseconds += Time.WRITE;
    } else {
      setFastRegister(state, address, cells[register], cells[register + 1]);
      state.microseconds += Time.PULSE;
    }
  }

  private setB(register: number, value: number): void {
    if (register === CC) this.cells[PF2] = this.b[CC];
    this.b[register] = value;
  }

  private field2(code: number): Stop | null {
    const { state, cells, wide } = this;
    if (this.decoded[code] === 0) this.decoded[code] = Op.decode(code, this.orderCode);
    const op = this.decoded[code];
    const argument = op >> Op.ARGUMENT_SHIFT;
    const m = state.right & ADDRESS;
    if (op & Op.PREPARE) prepare(state, op);
    switch (op & Op.ACTION) {
      case Action.control:
        return this.control(op, code, m);
      case Action.add:
        addToU(state, cells[S], cells[S + 1]);
        state.microseconds += Time.ADD;
        break;
      case Action.subtract:
        addToU(state, cells[S] ^ MANTISSA, cells[S + 1] ^ HALF);
        state.microseconds += Time.ADD;
        break;
      case Action.multiply:
        multiply(state, wide, (this.rounding(op) & Op.ROUND) !== 0);
        break;
      case Action.divide:
        if (!divide(state, wide)) return this.improperDivision();
        break;
      case Action.floatingAdd:
      case Action.floatingSubtract:
        floatingAdd(state, wide, (op & Op.ACTION) === Action.floatingSubtract, this.rounding(op));
        break;
      case Action.floatingMultiply:
        floatingMultiply(state, wide, this.rounding(op));
        break;
      case Action.floatingDivide:
        if (!floatingDivide(state, wide, op)) return this.improperDivision();
        break;
      case Action.bring:
        if (argument >> 3) bring(state, argument >> 3);
        if ((argument & 7) !== 4) state.arithmeticTag = argument & 3;
        state.microseconds += Time.PULSE;
        break;
      case Action.setB:
      case Action.addB:
        if (op & Op.LINK) this.b[PF] = this.b[CC];
        if (op & Op.ENTER_REPEAT) setSpecial(state, ML, cells[ML] | REPEAT_MODE);
        this.setB(argument, (op & Op.ACTION) === Action.addB ? addAddresses(this.b[argument], m) : m);
        state.microseconds += Time.PULSE;
        break;
      case Action.arithmeticShift:
        arithmeticShift(state, wide, argument, m & 127);
        break;
      case Action.logicalShift:
        logicalShift(state, argument, m & 127);
        break;
      case Action.logic:
        logic(state, argument, (op & Op.INVERT) !== 0);
        state.microseconds += Time.PULSE;
        break;
      default: {
        const stop = this.rarerOrder(op & Op.ACTION, argument, code, m);
        if (stop !== null) return stop;
      }
    }
    if (op & Op.STORE) this.store(op & Op.STORE_PLUS_B6 ? addAddresses(m, this.b[6]) : m, U, state.arithmeticTag);
    return null;
  }

  private rarerOrder(action: number, argument: number, code: number, m: number): Stop | null {
    const { state, cells } = this;
    switch (action) {
      case Action.toMemory:
        this.toMemory(argument >> 6, (argument >> 3) & 7, argument & 7, m);
        return null;
      case Action.lightsOn:
      case Action.lightsOff: {
        const cell = 2 * (FIRST_SPECIAL + argument) + 1;
        setSpecial(state, cell, action === Action.lightsOn ? cells[cell] | m : cells[cell] & ~m);
        state.microseconds += Time.PULSE;
        return null;
      }
      case Action.setX:
        cells[X] = m;
        state.microseconds += Time.PULSE;
        return null;
      case Action.bitCount:
        bitCount(state, m & 127);
        return null;
      case Action.undefined:
        return this.stop("fault", `order ${octal(code)}`, ` is not in the ${this.ap1 ? "AP1" : "1958"} order code`);
      default: {
        const trouble = this.devices.obey(action, argument, m);
        if (trouble === null) return null;
        const { cause, unit } = trouble;
        return unit
          ? { ...this.stop("device", "the order", ` ${cause}`), unit }
          : this.stop("fault", "the order", ` ${cause}`);
      }
    }
  }

  /** Mode light 5 rounds additions and multiplications that do not ask for it themselves. */
  private rounding(op: number): number {
    return this.cells[ML] & ROUND_MODE ? op | Op.ROUND : op;
  }

  private improperDivision(): Stop | null {
    if (this.cells[ML] & IGNORE_ERRORS) return null;
    return this.stop("fault", "improper division", ": the divisor is zero or too small");
  }

  private control(op: number, code: number, m: number): Stop | null {
    const { state, cells, b } = this;
    const kind = (code >> 9) & 3;
    if (kind >= 2) compare(state, this.wide, code);
    else cells[S] = cells[S + 1] = 0;
    state.microseconds += Time.PULSE;
    if (!conditionHolds(state, code, m)) return null;
    if (op & Op.LINK) b[PF] = b[CC];
    if (cells[ML] & REPEAT_MODE) setSpecial(state, ML, cells[ML] & ~REPEAT_MODE);
    this.setB(CC, kind < 2 ? m : addAddresses(b[CC], kind === 2 ? 1 : cells[X]));
    return kind === 0 ? this.stop("halt", "HTR") : null;
  }

  /** Class 2 of the 1958 code: store, substitute, add to memory or only set the tag. */
  private toMemory(op1: number, part: number, tagging: number, m: number): void {
    const { state, cells } = this;
    const tag = tagging < 4 ? tagging : tagging === 4 ? state.arithmeticTag : state.tags[m];
    if (op1 === 1) {
      if (part === 2) cells[S] = cells[U];
      else cells[S + 1] ^= (cells[S + 1] ^ cells[U + 1]) & (part === 1 ? HALF : ADDRESS);
    }
    if (op1 === 2) floatingAdd(state, this.wide, false, this.rounding(0));
    this.store(m, op1 >= 4 ? 2 * m : op1 === 1 ? S : U, tag);
  }

  private field3(action: number, register: number): void {
    const { cells, b } = this;
    if (action < 2) {
      const from = action === 0 ? U : R;
      if (register === 0 && this.ap1) cells[R] = cells[R + 1] = 0;
      else if (2 * register !== from) setFastRegister(this.state, register, cells[from], cells[from + 1]);
    } else if (action === 4 || action === 5) {
      this.setB(register, cells[(action === 4 ? U : R) + 1] & ADDRESS);
    } else if (action === 7) {
      this.setB(register, this.state.right & ADDRESS);
    } else {
      this.setB(register, addAddresses(b[register], action === 2 ? 1 : action === 3 ? cells[X] : MINUS_ONE));
    }
  }
}
