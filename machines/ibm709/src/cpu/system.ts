/** The instructions that reach beyond registers and storage: halts, modes, the console and input-output. */
import type { WordMemory } from "@bigiron/memory";
import type { Stop } from "@bigiron/plugin";
import { addAndCarry } from "../arithmetic/fixed.js";
import type { Refusal } from "../devices/channel.js";
import { CRT, DRUMS } from "../devices/drums.js";
import type { InputOutput } from "../devices/input-output.js";
import { BUSY, type Synchronizer } from "../devices/synchronizer.js";
import type { Motion } from "../devices/tapes.js";
import { BY_CODE, CHANNELS, formatCode, INSTRUCTIONS, MINUS, UNIT } from "../instructions.js";
import { BITS, type Cpu, NOWHERE, octal, skipIf, WORD_BITS } from "../state.js";
import { BY_SENSE_KEY, senseKey } from "./decode.js";
import { compatibilityTrap, storeTrapWord, TRANSFER_TRAP } from "./traps.js";

const { ADDRESS } = BITS;

/** The 704's end-of-tape and redundancy tests, which are addresses of MSE. On a 709 they can only be trapped. */
const TAPE_TESTS_704 = [0o11, 0o12];

/**
 * Two tape instructions of the 7090, which IBSYS gives. What a 709 did with them is not documented. Having one density
 * and no way to unload, ours ignores the first and takes the second as a rewind.
 */
const SET_DENSITY = 0o776;
const REWIND_AND_UNLOAD = MINUS | 0o772;

const CHANNEL_INSTRUCTIONS = new Map(
  INSTRUCTIONS.filter(({ mnemonic }): boolean => /^(RCH|LCH|SCH|TRC|TEF)/.test(mnemonic)).map(({ code, mnemonic }) => [
    code,
    { stem: mnemonic.slice(0, 3), channel: CHANNELS.indexOf(mnemonic[3]) },
  ]),
);

/** Null when the instruction is done. Otherwise it has changed nothing, and is to be given again. */
export type Outcome = Refusal | typeof BUSY | null;

/** One instruction, decoded. */
export interface Order {
  readonly code: number;
  /** The effective address, and the address as written. */
  readonly y: number;
  readonly address: number;
  /** The place of the instruction, or of the XEC that reached it. */
  readonly origin: number;
}

export class System {
  readonly #cpu: Cpu;
  readonly #memory: WordMemory;
  readonly #io: InputOutput;

  constructor(cpu: Cpu, memory: WordMemory, io: InputOutput) {
    this.#cpu = cpu;
    this.#memory = memory;
    this.#io = io;
  }

  /** Performs an instruction, apart from counting it and its fixed cycles. */
  perform(order: Order): Outcome {
    const cpu = this.#cpu;
    const { code, y } = order;
    const instruction = BY_CODE[code];
    if (instruction === undefined) return this.#unassigned(order);
    const { mnemonic, cycles } = instruction;
    const onChannel = CHANNEL_INSTRUCTIONS.get(code);
    if (onChannel) return this.#channelInstruction(onChannel.stem, this.#io.synchronizers[onChannel.channel], y);
    switch (mnemonic) {
      case "HTR":
        if (cpu.trapping) storeTrapWord(this.#memory, 0, cpu.ic - 1);
        // The counter holds the place of the HTR, so a channel trap comes back to it.
        cpu.ic = (cpu.ic - 1) & cpu.addressMask;
        return this.#halt(order, "halt", mnemonic, cpu.trapping ? TRANSFER_TRAP : y);
      case "HPR":
        return this.#halt(order, "halt", mnemonic);
      case "DVH":
      case "VDH":
      case "FDH":
        cpu.cycles += 3 - cycles;
        return this.#halt(order, "fault", `divide check: ${mnemonic}`);
      case "ESNT":
        cpu.addressMask = ADDRESS >> 1;
        cpu.ic = y & cpu.addressMask;
        return null;
      case "PSE":
      case "MSE":
        this.#sense(order);
        return null;
      case "ENB":
        this.#io.enable(this.#memory.cells[2 * y + 1], this.#memory.cells[2 * y]);
        this.#restoreTraps();
        return null;
      case "RDS":
      case "WRS":
      case "BSR":
      case "BSF":
      case "WEF":
      case "REW":
        return cpu.selectTrap ? this.#trap("select") : this.#select(mnemonic, order);
      default:
        // LDA, CPY and CAD.
        if (cpu.copyTrap) return this.#trap("copy");
        if (mnemonic === "LDA") this.#io.drums.locate(y);
        else if (this.#io.drums.copy(y, cycles) && mnemonic === "CAD") addAndCarry(cpu, cpu.mqHigh, cpu.mqLow);
        return null;
    }
  }

  /** LCH: waits until the channel asks for a command or leaves operation. */
  loadChannel({ channel: { state } }: Synchronizer, y: number): typeof BUSY | null {
    if (!state.loadTaken && state.phase !== "idle") {
      state.loadWaiting = y;
      return BUSY;
    }
    if (!state.loadTaken) this.#cpu.ioCheck = true;
    state.loadTaken = false;
    state.loadWaiting = NOWHERE;
    return null;
  }

  #unassigned(order: Order): Outcome {
    const { code } = order;
    if (code === SET_DENSITY) return null;
    if (code === REWIND_AND_UNLOAD) return this.#cpu.selectTrap ? this.#trap("select") : this.#select("REW", order);
    return this.#halt(order, "fault", `${formatCode({ code })} is not a 709 operation,`);
  }

  #halt({ origin }: Order, reason: Stop["reason"], what: string, resume: number = this.#cpu.ic): null {
    const stop = Object.freeze({ reason, location: origin * WORD_BITS, message: `${what} at ${octal(origin)}` });
    this.#cpu.halt = Object.freeze({ stop, resume });
    return null;
  }

  #trap(kind: "select" | "copy"): null {
    compatibilityTrap(this.#cpu, this.#memory, kind);
    return null;
  }

  /** Write-up of 9IOT, item h: when traps were inhibited, one more instruction comes before the next. */
  #restoreTraps(): void {
    this.#cpu.holdTraps = this.#io.traps.inhibited;
    this.#io.traps.inhibited = false;
  }

  #select(mnemonic: "RDS" | "WRS" | Motion, { y, address }: Order): Outcome {
    const io = this.#io;
    // Indexing reaches only positions 27-35, so it cannot change the channel.
    const number = (address >> 9) & 0o17;
    const unit = y & 0o777;
    const synchronizer: Synchronizer | undefined = io.synchronizers[number - 1];
    const data = mnemonic === "RDS" || mnemonic === "WRS";
    let outcome: Outcome;
    if (synchronizer)
      outcome = data
        ? synchronizer.select(unit, mnemonic === "WRS", io.now)
        : synchronizer.move(mnemonic, unit, io.now);
    else if (number === 0 && data && unit > UNIT.drum && unit <= UNIT.drum + DRUMS)
      outcome = this.#cpu.busyChannels ? BUSY : io.drums.select(unit - UNIT.drum, mnemonic === "WRS");
    else if (number === 0 && unit === UNIT.crt && mnemonic === "WRS") outcome = io.drums.select(CRT, true);
    else {
      const cause = number === 0 ? "names no channel, as in a 704 program" : "is on a channel that the 709 lacks";
      outcome = { message: `${mnemonic} ${octal((number << 9) | unit)} ${cause}` };
    }
    // Diagnostic 9SY1, section 5: a drum waits for the channels, and a channel select disconnects a drum.
    if (synchronizer && outcome === null) io.drums.yieldToChannel();
    // Write-up of 9IOT, item p.
    this.#cpu.holdTraps = outcome === null;
    return outcome;
  }

  #channelInstruction(stem: string, synchronizer: Synchronizer, y: number): Outcome {
    const { channel } = synchronizer;
    const { state } = channel;
    if (stem === "LCH") return this.loadChannel(synchronizer, y);
    if (stem === "RCH") channel.resetAndLoad(y);
    else if (stem === "SCH") this.#memory.write(y, BigInt(channel.registers));
    else if (stem === "TRC" && this.#cpu.selectTrap) this.#trap("select");
    else {
      // An indicator that is enabled to trap cannot be tested (write-up of 9IOT, item q).
      const indicator = stem === "TRC" ? "tapeCheck" : "endOfFile";
      const on = state[indicator] && !(stem === "TRC" ? state.checkEnabled : state.commandEnabled);
      const cpu = this.#cpu;
      if (cpu.trapping) storeTrapWord(this.#memory, 0, cpu.ic - 1);
      if (on) {
        state[indicator] = false;
        cpu.ic = cpu.trapping ? TRANSFER_TRAP : y;
      }
    }
    return null;
  }

  /** An address of PSE or MSE that means nothing does nothing. */
  #sense({ code, y }: Order): void {
    const cpu = this.#cpu;
    const minus = (code & MINUS) !== 0;
    const named = BY_SENSE_KEY.get(senseKey(code, y))?.mnemonic;
    const number = (y >> 9) & 7;
    const unit = y & 0o777;
    const hub = unit & 15;
    const cardHub = !minus && (unit - hub === UNIT.punchHubs || unit - hub === UNIT.printerHubs);
    const tapeTest = number > 0 ? unit === 0 : minus && TAPE_TESTS_704.includes(unit);

    if (named === "ETM" || named === "LTM") cpu.trapping = named === "ETM";
    else if (named === "LSNM") cpu.addressMask = ADDRESS;
    else if (named === "RCT") this.#restoreTraps();
    else if (cpu.selectTrap && (cardHub || tapeTest)) this.#trap("select");
    else if (number > 0) this.#senseChannel(this.#io.synchronizers[number - 1], minus, unit);
    else if (unit - hub === UNIT.lights && hub <= 4) {
      const light = hub === 0 ? 0 : 1 << (hub - 1);
      if (minus) skipIf(cpu, (cpu.lights & light) !== 0);
      cpu.lights = minus ? cpu.lights & ~light : light && cpu.lights | light;
    } else if (!minus && unit - hub === UNIT.switches && hub > 0) skipIf(cpu, ((cpu.switches >> (hub - 1)) & 1) !== 0);
  }

  #senseChannel(synchronizer: Synchronizer | undefined, minus: boolean, unit: number): void {
    if (!synchronizer) return;
    const { channel, carriage } = synchronizer;
    if (unit === 0) {
      const indicator = minus ? "endOfTape" : "beginningOfTape";
      skipIf(this.#cpu, !channel.state[indicator]);
      channel.state[indicator] = false;
    } else if (!minus && unit === UNIT.printerHubs) skipIf(this.#cpu, carriage?.overflow ?? false);
    else if (!minus && (unit & ~15) === UNIT.printerHubs) carriage?.pulse(unit & 15);
  }
}
