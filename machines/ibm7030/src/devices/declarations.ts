import type { Evidence, KeyDeclaration, Manifest, RegisterDeclaration, UnitDeclaration } from "@bigiron/plugin";
import { CHANNELS, TAPES } from "./channels.js";
import { CHAINS } from "./printer.js";

function manual(pages: string): Evidence {
  return { grade: "documented", source: `IBM 7030 Reference Manual, pp. ${pages}` };
}

export const unitDeclarations: readonly UnitDeclaration[] = [
  {
    name: "reader",
    kind: "card-reader",
    help: `7503 card reader, channel ${CHANNELS.reader}`,
    evidence: manual("138-142"),
    boot: true,
  },
  {
    name: "punch",
    kind: "card-punch",
    help: `7553 card punch, channel ${CHANNELS.punch}`,
    evidence: manual("142-145"),
  },
  { name: "printer", kind: "printer", help: `1403 printer, channel ${CHANNELS.printer}`, evidence: manual("145-149") },
  {
    name: "console",
    kind: "typewriter",
    help: `7152 console typewriter, channel ${CHANNELS.console}`,
    evidence: manual("149-156"),
  },
  {
    name: "keyboard",
    kind: "keyboard",
    help: "The console's keyboard: a line of text is a message",
    evidence: manual("153-154"),
  },
  ...Array.from(
    { length: TAPES },
    (_, unit): UnitDeclaration => ({
      name: `tape${unit}`,
      kind: "tape",
      help: `729 IV tape, unit ${unit} of channel ${CHANNELS.tapes}`,
      evidence: manual("130-138"),
      ...(unit === 0 && { boot: true }),
    }),
  ),
  {
    name: "disk0",
    kind: "disk",
    help: `High-speed disk of 2,097,152 words, channel ${CHANNELS.disk}`,
    evidence: manual("157-162"),
  },
];

/** The channel on which each key gives a channel signal. */
export const SIGNAL_KEYS: Readonly<Record<string, number>> = Object.freeze({
  SIGNAL: CHANNELS.console,
  "READER-SIGNAL": CHANNELS.reader,
  "PUNCH-SIGNAL": CHANNELS.punch,
  "PRINTER-START": CHANNELS.printer,
  "TAPE-START": CHANNELS.tapes,
});

export const deviceKeys: readonly KeyDeclaration[] = Object.entries(SIGNAL_KEYS).map(([name, channel]) => ({
  name,
  help: `Gives a channel signal on channel ${channel}`,
}));

const group = "Operator's console";
const fields = ["READER", "PUNCH", "PRINTER", "CONSOLE"].map((name, from) => ({ name, from, bits: 1 }));

export const deviceRegisters: readonly RegisterDeclaration[] = [
  {
    name: "KEYS",
    bits: 64,
    help: "Binary key-lights: the first word read or written",
    role: "switch",
    radix: 16,
    group,
  },
  { name: "DIGITS", bits: 64, help: "Numerical switches, four bits a column", role: "switch", radix: 16, group },
  { name: "SWITCHES", bits: 32, help: "Binary switches", role: "switch", radix: 16, group },
  {
    name: "POTS",
    bits: 24,
    help: "Three digital potentiometers, seven bits of a byte each",
    role: "switch",
    radix: 16,
    group,
  },
  {
    name: "DISPLAY",
    bits: 64,
    help: "Numerical display: A is a point, B a minus, C to F blank",
    role: "light",
    radix: 16,
    group,
  },
  { name: "LIGHTS", bits: 32, help: "Binary lights", role: "light", radix: 16, group },
  { name: "RESERVED", bits: 4, help: "The units' reserved lights", role: "light", radix: 2, group: "Exchange", fields },
  { name: "CHECK", bits: 4, help: "The units' check lights", role: "light", radix: 2, group: "Exchange", fields },
  ...Object.entries(CHANNELS).map(
    ([unit, channel]): RegisterDeclaration => ({
      name: `CW${channel}`,
      bits: 64,
      help: `Control word of the ${unit}, as COPY CONTROL WORD gives it`,
      readOnly: true,
      group: "Exchange",
    }),
  ),
];

export const deviceSettings: NonNullable<Manifest["configuration"]> = {
  notReady: {
    description: "When a unit needs the operator: stop the run and name it, or turn on UNRJ as the machine did",
    enum: ["stop", "reject"],
    default: "stop",
  },
  printerChain: {
    description: "The printer's type chain and code: 120 characters at 275 lines a minute, or 48 at 600",
    enum: [...CHAINS],
    default: "120-ecs",
  },
};
