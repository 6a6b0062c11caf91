import { createHost } from "@bigiron/host";
import { ecsCode } from "@bigiron/ibm7030/internal";
import { readBits, writeBits } from "@bigiron/memory";

export const host = createHost();
export const SMALL = { memoryWords: 16384 };

/** Statements without names are indented for you; a name is followed by a colon. */
export function strap(text) {
  return `${text
    .split("\n")
    .map((line) => line.trim().replace(/^(?:(\w+): *)?/, (_, name = "") => `${name}\t`))
    .join("\n")}\n`;
}

/** A program that loads one set-up, runs some stream instructions and halts. */
export function program(instructions, setup, data = "") {
  return strap(`START: LSU, SET
    BES, GO
    GO: ${instructions}
    DONE: BEW, $
    SET: SETUP
    ${setup}
    A: SYN, 4000.0
    B: SYN, 5000.0
    C: SYN, 6000.0
    ${data}
    END, START`);
}

export async function loaded(source, configuration = SMALL) {
  const computer = await host.create("harvest", configuration);
  const assembled = computer.assemble(source);
  const { memory } = computer.machine;
  computer.load(assembled);
  const at = (name) => (typeof name === "number" ? name : assembled.symbols[name].location);
  return {
    computer,
    machine: computer.machine,
    at,
    put(name, bytes, size = 8) {
      for (const [n, byte] of bytes.entries()) writeBits(memory, 64, at(name) + n * size, size, BigInt(byte));
    },
    get: (name, count, size = 8) =>
      Array.from({ length: count }, (_, n) => Number(readBits(memory, 64, at(name) + n * size, size))),
    value: (name) => Number(computer.examine(name)),
    finish(steps = 1e7) {
      const stop = computer.advance(steps);
      if (stop?.reason !== "halt") throw new Error(stop?.message ?? "it did not halt");
    },
    /** Single steps until the next instruction is this one, and returns the emulated time. */
    reach(name) {
      while (computer.machine.location !== at(name))
        if (computer.advance(1)) throw new Error(`it stopped before ${name}`);
      return computer.machine.microseconds;
    },
  };
}

/** Runs a program on bytes at A and B. */
export async function streamed(instructions, setup, a = [], b = [], data = "") {
  const bench = await loaded(program(instructions, setup, data));
  bench.put("A", a);
  bench.put("B", b);
  bench.finish();
  return bench;
}

export const encode = (text) => [...text].map((character) => ecsCode.encode(character));
export const decode = (bytes) => bytes.map((byte) => ecsCode.decode(byte)).join("");
