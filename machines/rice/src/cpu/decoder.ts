import { Action, familyOf, type OrderCode } from "../instructions.js";
import { SPECIAL } from "../word.js";

/**
 * Field 2 of either order code becomes one integer: an action in the low five bits, then these options, then an
 * argument whose meaning depends on the action.
 */
export const ACTION = 0x1f;
export const STORE = 1 << 5;
export const STORE_PLUS_B6 = 1 << 6;
export const EXCHANGE_U_S = 1 << 7;
export const U_TO_R = 1 << 8;
export const FILL_R = 1 << 9;
export const FILL_U = 1 << 10;
export const FILL_STRAY_R = 1 << 11;
export const ROUND = 1 << 12;
export const UNNORMALIZED = 1 << 13;
export const INVERT = 1 << 14;
export const ENTER_REPEAT = 1 << 15;
export const LINK = 1 << 16;
export const PREPARE = EXCHANGE_U_S | U_TO_R | FILL_R | FILL_U | FILL_STRAY_R;
export const ARGUMENT_SHIFT = 17;

/** The argument of a read or a punch. */
export const TRIADS = 1;
export const SEVENTH_HOLE = 2;

/** A print's argument is the count of characters scanned, times 8, plus the 1958 manual's spacing code. */
const ONE_LINE = 2;

/** A logic order's argument is AP1's Op1, Op2 and Op3; this Op3, which AP1 lacks, is an exclusive or that spares R. */
export const EXCLUSIVE_OR = 3;

function argument(value: number): number {
  return value << ARGUMENT_SHIFT;
}

function ap1Options(action: number, op1: number, op2: number, op3: number, op4: number): number {
  const store = (op4 & 1 ? STORE : 0) | (op4 & 2 ? STORE_PLUS_B6 : 0);
  switch (action) {
    case Action.bring:
      return store | argument((op1 << 6) | (op2 << 3) | op3);
    case Action.setB:
    case Action.addB:
      return argument(op4) | (op3 ? ENTER_REPEAT : 0) | (op1 === 0 && op4 === 0 ? LINK : 0);
    case Action.lightsOn:
    case Action.lightsOff:
      return argument([SPECIAL.SL, SPECIAL.IR, SPECIAL.ML, SPECIAL.TR][op4 & 3] & 7);
    case Action.arithmeticShift:
      return argument(op3 ? 0o62 : 0o15);
    case Action.logicalShift:
      return argument((op3 << 3) | op4);
    case Action.logic:
      return store | (op4 & 4 ? INVERT : 0) | argument((op1 << 6) | (op2 << 3) | op3);
    case Action.read:
      return store | argument(op2 === 0 ? TRIADS : 0);
    case Action.punch:
      return argument([0, SEVENTH_HOLE, TRIADS][op2 - 4]);
    case Action.print:
      return argument(([32, 64, 8][op2 - 1] << 3) | (op3 ? ONE_LINE : 0));
    case Action.setX:
    case Action.bitCount:
    case Action.type:
      return 0;
    default: {
      // AP1 describes FDV as dividing U alone, although its code leaves R in the dividend.
      const plain = action === Action.floatingDivide ? FILL_STRAY_R : 0;
      const dividend = [plain, 0, FILL_R, U_TO_R | FILL_U][op1 & 3];
      return store | dividend | (op1 & 4 ? EXCHANGE_U_S : 0) | (op3 & 1 ? ROUND : 0) | (op3 & 6 ? UNNORMALIZED : 0);
    }
  }
}

function earlyOptions(action: number, op1: number, op2: number, op3: number, op4: number): number {
  switch (action) {
    case Action.divide:
    case Action.floatingDivide:
      return op3 === 1 ? FILL_R : op3 === 2 ? FILL_U : 0;
    case Action.toMemory:
      return argument((op1 << 6) | (op3 << 3) | op4);
    case Action.setB:
    case Action.addB:
      return argument(op2);
    case Action.lightsOn:
    case Action.lightsOff:
      return argument([SPECIAL.SL, SPECIAL.ML, SPECIAL.TR][op2] & 7);
    case Action.arithmeticShift:
    case Action.logicalShift:
      return argument((op3 << 3) | op4);
    case Action.logic: {
      const inverted = op1 & 4 ? INVERT : 0;
      // An "and" is an inverted "or" of the inverted operands.
      if ((op1 & 3) === 0) return argument(0o031) | (inverted ^ INVERT);
      return argument([0, 1, EXCLUSIVE_OR, 2][op1 & 3]) | inverted;
    }
    case Action.read:
      return STORE | argument(op2 & TRIADS);
    case Action.punch:
      return argument(op2 & (TRIADS | SEVENTH_HOLE));
    case Action.print:
      return argument((64 << 3) | op3);
    default:
      return 0;
  }
}

/** The action, options and argument of a field 2 code. It is never zero. */
export function decode(code: number, orderCode: OrderCode): number {
  const action = familyOf(code, orderCode)?.action ?? Action.undefined;
  if (action === Action.undefined) return action;
  if (action === Action.control) {
    const unconditional = (code & 0o377) === 0;
    return action | argument(code) | (orderCode === "1958" && unconditional ? LINK : 0);
  }
  const options = orderCode === "ap1" ? ap1Options : earlyOptions;
  return action | options(action, (code >> 9) & 7, (code >> 6) & 7, (code >> 3) & 7, code & 7);
}
