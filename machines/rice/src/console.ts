import { fieldRegister, type KeyDeclaration, type Register, type RegisterDeclaration } from "@bigiron/plugin";
import {
  CC,
  FETCH,
  LIGHT_0,
  type Locks,
  type Memory,
  ML,
  OBEY,
  REPEAT_MODE,
  SL,
  type State,
  setSpecial,
} from "./state.js";
import { A_NAMES, B_NAMES, HALF, HALF_BITS, SPECIAL, WORD_BITS } from "./word.js";

const SWITCH_POSITIONS = "0 leaves it to the program, 1 (down) locks it on, 2 locks it off";
const MODES = ["ignore error stops", "repeat", "trapping", "significance", "round"];

function numbered(count: number): number[] {
  return Array.from({ length: count }, (_: unknown, index: number): number => index + 1);
}

function lights(name: string, help: string, names: readonly string[]): RegisterDeclaration {
  const fields = names.map((light: string, from: number) => ({ name: light, from, bits: 1 }));
  return { name, bits: 15, help, role: "light", group: "Lights", fields };
}

const A_HELP = [
  "Universal register: the first operand and the result",
  "Remainder register: the low half of a product or dividend",
  "Storage register: the second operand",
];

export const REGISTERS: readonly RegisterDeclaration[] = [
  { name: "CC", bits: 15, help: "Control counter: the address of the next order", role: "counter" },
  { name: "I", bits: WORD_BITS, help: "Instruction register, with its address as last modified" },
  ...A_NAMES.slice(1).map((name: string, index: number) => ({
    name,
    bits: WORD_BITS,
    help: `${A_HELP[index] ?? "Temporary store"}; address ${index + 1}`,
    group: "A series",
  })),
  { name: "UMO", bits: 1, help: "1 while the overflow bit of U's mantissa differs from its sign", group: "A series" },
  { name: "UEO", bits: 1, help: "1 while the overflow bit of U's exponent differs from its sign", group: "A series" },
  ...numbered(6).map((n: number) => ({ name: `B${n}`, bits: 15, help: `Index register ${n}`, group: "B series" })),
  { name: "PF", bits: 15, help: "Pathfinder: the return address of a subroutine", group: "B series" },
  { name: "PF2", bits: 15, help: "Pathfinder 2: CC before the last transfer, skip or trap", group: "Special" },
  { name: "X", bits: 15, help: "Increment register, for JMP and Bi+X", group: "Special" },
  { name: "ATR", bits: 2, help: "Arithmetic tag register: the tag of the last word read into S", group: "Special" },
  { name: "CTR", bits: 2, help: "Control tag register: the tag of the last word read into I", group: "Special" },
  lights(
    "SL",
    "Sense lights; light 1 is 40000",
    numbered(15).map((n: number): string => `SL${n}`),
  ),
  lights("IR", "Indicators: tags 1 to 3, mantissa overflow, exponent overflow", ["TG1", "TG2", "TG3", "MOV", "EOV"]),
  lights(
    "ML",
    `Mode lights: ${MODES.join(", ")}`,
    numbered(5).map((n: number): string => `ML${n}`),
  ),
  lights(
    "TR",
    "Trapping register: the conditions that trap",
    numbered(13).map((n: number): string => `TR${n}`),
  ),
  ...numbered(15).map(
    (n: number): RegisterDeclaration => ({
      name: `SW${n}`,
      bits: 2,
      help: `Switch under sense light ${n}: ${SWITCH_POSITIONS}`,
      role: "switch",
      group: "Sense switches",
    }),
  ),
  ...MODES.map(
    (mode: string, index: number): RegisterDeclaration => ({
      name: `MS${index + 1}`,
      bits: 2,
      help: `Switch under the "${mode}" mode light: ${SWITCH_POSITIONS}`,
      role: "switch",
      group: "Mode switches",
    }),
  ),
];

export const TYPE_KEY = "TYPE-";

/** The console typewriter had a key for each fast register (1958 manual, section V.3). */
export const KEYS: readonly KeyDeclaration[] = [
  { name: "OBEY", help: "Make the order in I the next, without a fetch" },
  ...[...A_NAMES.slice(1), ...B_NAMES].map((name: string) => ({
    name: TYPE_KEY + name,
    help: `Type ${name} in octal`,
  })),
];

/** Makes an address the next order, giving up one that is repeating or unfinished. */
export function goTo(state: State, address: number): void {
  if (state.phase !== FETCH) setSpecial(state, ML, state.cells[ML] & ~REPEAT_MODE);
  state.phase = FETCH;
  state.b[CC] = address;
}

/** The load button (1958 manual, section V.3): repeats `40 read 00 0001 00007` until the tape's stop code. */
export function pressLoad(state: State, read: number): void {
  state.b[CC] = state.address = 1;
  state.left = (0o40 << 21) | (read << 6);
  state.right = 0o0001_00007;
  state.controlTag = 0;
  state.phase = OBEY;
  setSpecial(state, ML, state.cells[ML] | REPEAT_MODE);
}

/** A light stays as it is when its switch goes back to neutral. */
function lightSwitch(state: State, cell: number, locks: Locks, number: number): Register {
  const bit = LIGHT_0 >> number;
  return {
    get: (): bigint => (locks.on & bit ? 1n : locks.off & bit ? 2n : 0n),
    set(position: bigint): void {
      locks.on = position === 1n ? locks.on | bit : locks.on & ~bit;
      locks.off = position > 1n ? locks.off | bit : locks.off & ~bit;
      setSpecial(state, cell, state.cells[cell]);
    },
  };
}

export function createRegisters(memory: Memory): Record<string, Register> {
  const state = memory.owner;
  const addressed = (address: number): Register => ({
    get: (): bigint => memory.read(address),
    set: (value: bigint): void => memory.write(address, value),
  });
  return {
    ...Object.fromEntries([
      ...numbered(7).map((n: number) => [A_NAMES[n], addressed(n)]),
      ...numbered(7).map((n: number) => [B_NAMES[n], fieldRegister<number>(state.b, n)]),
      ...Object.entries(SPECIAL).map(([name, address]: [string, number]) => [name, addressed(address)]),
      ...numbered(15).map((n: number) => [`SW${n}`, lightSwitch(state, SL, state.senseLocks, n)]),
      ...numbered(5).map((n: number) => [`MS${n}`, lightSwitch(state, ML, state.modeLocks, n)]),
    ]),
    CC: { get: (): bigint => BigInt(state.b[CC]), set: (value: bigint): void => goTo(state, Number(value)) },
    I: {
      get: (): bigint => (BigInt(state.left) << BigInt(HALF_BITS)) | BigInt(state.right),
      set(value: bigint): void {
        state.left = Number(value >> BigInt(HALF_BITS));
        state.right = Number(value & BigInt(HALF));
      },
    },
    UMO: fieldRegister(state, "mantissaSpill"),
    UEO: fieldRegister(state, "exponentSpill"),
    ATR: fieldRegister(state, "arithmeticTag"),
    CTR: fieldRegister(state, "controlTag"),
  };
}
