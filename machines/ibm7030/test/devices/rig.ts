import { WordMemory } from "@bigiron/memory";
import { CHANNELS } from "../../src/devices/channels.js";
import { ecsCode } from "../../src/devices/code.js";
import { Exchange } from "../../src/devices/index.js";

export const { disk: DISK, tapes: TAPES, reader: READER, punch: PUNCH, printer: PRINTER, console: CONSOLE } = CHANNELS;
export const WORDS = 16384;

const CODES = { RD: 0, W: 1, CTL: 2, LOC: 3, CCW: 8, REL: 9 };
const REJECTS = { "-1": "accepted", 6: "EKJ", 7: "UNRJ", 8: "CBJ" };
const statusText = (bits) => ["EPGK", "UK", "EE", "EOP", "CS"].filter((_, at) => bits & (16 >> at)).join(" ");

/** `flags` holds any of the letters C (chain), M (multiple) and S (skip). */
export function controlWord(address, count, flags = "", refill = 0) {
  const bits = [..."CMS"].reduce((sum, flag) => 2 * sum + Number(flags.includes(flag)), 0);
  return (BigInt(address) << 46n) | (BigInt(bits) << 36n) | (BigInt(count) << 18n) | BigInt(refill);
}

/** Numbers and text as words of eight bytes. */
export function packed(...parts) {
  const bytes = parts.flatMap((part) => (typeof part === "string" ? [...part].map(ecsCode.encode) : part));
  const buffer = Buffer.alloc(8 * Math.ceil(bytes.length / 8));
  buffer.set(bytes);
  return Array.from({ length: buffer.length / 8 }, (_, at) => buffer.readBigUInt64BE(8 * at));
}

export const counting = (first, length) => Array.from({ length }, (_, at) => BigInt(first + at));

/** A text deck whose cards hold these words, 15 to a card. */
export function deckOf(words) {
  const bits = words.map((word) => word.toString(2).padStart(64, "0")).join("");
  const raw = (card) =>
    `~raw${BigInt(`0b${card.padEnd(960, "0")}`)
      .toString(8)
      .padStart(320, "0")}\n`;
  return bits
    .match(/.{1,960}/g)
    .map(raw)
    .join("");
}

/** An exchange with memory and a clock, but no processor. */
export class Rig {
  memory = new WordMemory({ words: WORDS, wordBits: 64 });
  now = 0;
  printed = "";

  constructor(configuration = {}) {
    const environment = { print: (_, text) => (this.printed += text) };
    this.exchange = new Exchange({ memory: this.memory, now: () => this.now }, environment, configuration);
  }

  attach(unit, contents = "", options = {}) {
    this.exchange.units[unit].attach({ name: unit, bytes: Buffer.from(contents), ...options });
    return this;
  }

  text(unit) {
    return Buffer.from(this.exchange.units[unit].contents("text")).toString();
  }

  put(address, words) {
    for (const [at, word] of words.entries()) this.memory.write(address + at, word);
  }

  get(address, length) {
    return Array.from({ length }, (_, at) => this.memory.read(address + at));
  }

  /** Gives an instruction such as "RD" or "RD SEOP". A list of control words is put at 40. */
  give(name, channel, operand = 0) {
    if (Array.isArray(operand)) this.put(40, operand);
    const code = CODES[name.split(" ")[0]] + (name.endsWith("SEOP") ? 4 : 0);
    const result = this.exchange.execute(code, channel, Array.isArray(operand) ? 40 : operand);
    return typeof result === "number" ? REJECTS[result] : result;
  }

  pass(microseconds) {
    this.now += microseconds;
    this.exchange.advance(this.now);
  }

  /** Runs to the next status report, and names its bits. */
  status() {
    while (this.exchange.busy && !this.exchange.pending) {
      this.now = this.exchange.nextEvent;
      this.exchange.advance(this.now);
    }
    return this.exchange.pending ? statusText(this.exchange.report().status) : "";
  }

  /** Gives an instruction and returns its rejection, or else its status. */
  run(name, channel, operand) {
    const result = this.give(name, channel, operand);
    return result === "accepted" ? this.status() : result;
  }

  write(channel, words, flags = "") {
    this.put(1000, words);
    return this.run("W", channel, [controlWord(1000, words.length, flags)]);
  }

  copy(channel) {
    this.give("CCW", channel, 39);
    const field = (from, bits) => Number((this.memory.read(39) >> BigInt(64 - from - bits)) % 2n ** BigInt(bits));
    const status = statusText(field(19, 5));
    return { address: field(0, 18), ready: field(18, 1), status, seop: field(24, 1), count: field(28, 18) };
  }
}
