import type { Register } from "@bigiron/plugin";
import type { Channel } from "./channel.js";
import type { Console } from "./console.js";
import type { Standard } from "./device.js";

function bytesRegister(bytes: Uint8Array, from: number, count: number): Register {
  return {
    get: () => bytes.subarray(from, from + count).reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
    set: (value) => {
      for (let at = 0; at < count; at++) bytes[from + at] = Number((value >> BigInt(8 * (count - 1 - at))) & 0xffn);
    },
  };
}

function lightsRegister(units: readonly Standard[], light: "reserved" | "check"): Register {
  return {
    get: () => units.reduce((value, unit) => (value << 1n) | BigInt(unit[light]), 0n),
    set: (value) => {
      for (const [at, unit] of units.entries()) unit[light] = ((Number(value) >> (units.length - 1 - at)) & 1) === 1;
    },
  };
}

/** The registers that `deviceRegisters` declares. `units` are the reader, punch, printer and console. */
export function panelRegisters(
  { switches, lights }: Console["state"],
  units: readonly Standard[],
  channels: readonly Channel[],
): Record<string, Register> {
  const registers: Record<string, Register> = {
    KEYS: bytesRegister(switches, 0, 8),
    DIGITS: bytesRegister(switches, 8, 8),
    SWITCHES: bytesRegister(switches, 16, 4),
    POTS: bytesRegister(switches, 20, 3),
    DISPLAY: bytesRegister(lights, 0, 8),
    LIGHTS: bytesRegister(lights, 8, 4),
    RESERVED: lightsRegister(units, "reserved"),
    CHECK: lightsRegister(units, "check"),
  };
  for (const channel of channels) {
    registers[`CW${channel.number}`] = {
      get: () => (BigInt(channel.left >>> 0) << 32n) | BigInt(channel.right >>> 0),
      set: () => {},
    };
  }
  return registers;
}
