import plugin from "../src/index.js";
import { COMMANDS, EXTENDED_MNEMONICS, INSTRUCTIONS } from "../src/instructions.js";

export const ORIGIN = 0o100;
/** Where the tests keep an operand, and a buffer. */
export const Y = 0o500;
export const BUFFER = 0o1000;

/** Bits of the 38-bit AC register, and the sign of a word. */
export const [AC_MINUS, Q, P] = [2 ** 37, 2 ** 36, 2 ** 35];
export const MINUS = 2 ** 35;
export const ONES = 2 ** 36 - 1;

/**
 * One word from "OP[*] address,tag,decrement", all in octal, or from a number. An address may be Y, BUFFER or *, with
 * an offset. A command's tag is 4 for indirect and 2 for no transmission.
 */
export function word(line, here = ORIGIN) {
  if (typeof line !== "string") return BigInt(line);
  const [, name, flag, operands] = /^(\w+)(\*?) ?(.*)$/.exec(line);
  const term = (text) => ({ Y, BUFFER, "*": here })[text] ?? Number.parseInt(text || "0", 8);
  const sum = (text) => text.split(/(?=[+-])/).reduce((total, part) => total + term(part), 0);
  const [address = 0, tag = 0, decrement = 0] = operands.split(",").map(sum);
  const extended = EXTENDED_MNEMONICS.find(({ mnemonic }) => mnemonic === name);
  const instruction = INSTRUCTIONS.find(({ mnemonic }) => mnemonic === (extended?.base ?? name));
  const high = (name in COMMANDS ? COMMANDS[name] << 15 : instruction.code << 6) | (flag ? 0o60 : 0) | decrement;
  const low = (tag << 15) + address + (extended?.address ?? instruction?.address ?? 0);
  return (BigInt(high) << 18n) | BigInt(low);
}

/** Puts lines at ORIGIN, and `data` at its addresses. A string holds several lines divided by ";". */
export function load(machine, program, data = {}) {
  for (const [start, contents] of Object.entries({ [ORIGIN]: program, ...data })) {
    const lines = [contents].flat().flatMap((line) => (typeof line === "string" ? line.trim().split(/\s*;\s*/) : line));
    for (const [at, line] of lines.entries()) machine.memory.write(+start + at, word(line, +start + at));
  }
  machine.jump(ORIGIN * 36);
}

/** A machine with a program in it. Its helpers take and give numbers. */
export function rig(program = "HPR", data = {}, media = {}) {
  let printed = "";
  const machine = plugin.create({}, { print: (_, text) => (printed += text) });
  load(machine, program, data);
  const medium = (name, contents, options = {}) => {
    return { name, bytes: typeof contents === "string" ? new TextEncoder().encode(contents) : contents, ...options };
  };
  const attach = (unit, contents = "", options = {}) => machine.units[unit].attach(medium(unit, contents, options));
  for (const [unit, contents] of Object.entries(media)) attach(unit, contents);
  const get = (place) => {
    if (place === "IC") return machine.location / 36;
    return Number(machine.registers[place]?.get() ?? machine.memory.read(place === "Y" ? Y : +place));
  };
  return {
    machine,
    attach,
    append: (unit, contents) => machine.units[unit].append(medium(unit, contents)),
    get,
    set(values) {
      for (const [place, value] of Object.entries(values)) {
        if (place in machine.registers) machine.registers[place].set(BigInt(value));
        else machine.memory.write(place === "Y" ? Y : +place, word(value));
      }
    },
    words: (from, count) => Array.from({ length: count }, (_, at) => get(from + at)),
    text: (unit) => new TextDecoder().decode(machine.units[unit].contents("text")),
    printed: () => printed,
    run: (budget = 1_000_000) => machine.run(budget),
    /** Runs to a halt, and returns how many words past ORIGIN it is. */
    halt() {
      const stop = machine.run(20_000_000);
      if (stop?.reason !== "halt") throw new Error(stop?.message ?? "no stop");
      return stop.location / 36 - ORIGIN;
    },
  };
}
