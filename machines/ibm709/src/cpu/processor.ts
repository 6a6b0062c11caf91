/** The sequence of events between instructions: fetching, XEC, waiting for units, traps, halts and the load keys. */
import type { WordMemory } from "@bigiron/memory";
import type { Stop } from "@bigiron/plugin";
import type { Refusal } from "../devices/channel.js";
import type { InputOutput } from "../devices/input-output.js";
import { BUSY } from "../devices/synchronizer.js";
import { BY_CODE, type Instruction, UNIT } from "../instructions.js";
import { BITS, type Cpu, ENTRY_KEYS, effectiveAddress, NOWHERE, octal, WORD_BITS } from "../state.js";
import { takesFlag } from "./decode.js";
import { createLoop, type Loop, WINDOW_SPENT } from "./loop.js";
import { type Order, type Outcome, System } from "./system.js";
import { storeTrapWord, TRANSFER_TRAP } from "./traps.js";

const { ADDRESS, FLAG } = BITS;

/** In cycles. */
const LONGEST_WINDOW = 8192;
/**
 * V8 may compile the instruction loop in mid-call, into code of half the speed, and then compiles it properly only
 * after many calls that return without looping. So now and then a spell of instructions is taken one at a time.
 */
const SPELL = 1 << 16;
const SPELL_PERIOD = 1 << 24;
/** The most events, or links of an XEC chain, in one step. */
const PATIENCE = 4;
const FIRST_CHANNEL_TRAP = 0o12;
/** Put on the counter during a trapped transfer. A transfer that is made removes it, even one to the next word. */
const NOT_TRANSFERRED = ADDRESS + 1;
/** TTR and ESNT are never trapped. */
const UNTRAPPED = ["TTR", "ESNT"];

export class Processor {
  readonly #cpu: Cpu;
  readonly #memory: WordMemory;
  readonly #io: InputOutput;
  readonly #system: System;
  readonly #execute: Loop;

  constructor(cpu: Cpu, memory: WordMemory, io: InputOutput) {
    this.#cpu = cpu;
    this.#memory = memory;
    this.#io = io;
    this.#system = new System(cpu, memory, io);
    this.#execute = createLoop(cpu, memory);
  }

  /** The address of the next instruction. */
  get next(): number {
    const { halt, pending, origin, ic } = this.#cpu;
    return halt ? halt.stop.location / WORD_BITS : pending === NOWHERE ? ic : origin;
  }

  jump(address: number): void {
    const cpu = this.#cpu;
    cpu.ic = address & cpu.addressMask;
    cpu.halt = null;
    cpu.loadKey = 0;
    this.#hold(NOWHERE, 0);
    for (const { channel } of this.#io.synchronizers) {
      channel.state.loadWaiting = NOWHERE;
      channel.state.loadTaken = false;
    }
  }

  run(budget: number): Stop | null {
    const cpu = this.#cpu;
    const end = cpu.instructions + cpu.stalls + budget;
    // A unit that stopped the last run has its event still due.
    let stop = cpu.halt ? null : this.#notReady(this.#io.catchUp());
    for (let left = budget; left > 0 && !stop; left = end - cpu.instructions - cpu.stalls) {
      if (cpu.halt) cpu.stalls++;
      else if (cpu.loadKey) stop = this.#load();
      else stop = this.#proceed((cpu.instructions & (SPELL_PERIOD - 1)) >= SPELL_PERIOD - SPELL ? 1 : left);
      stop ??= cpu.halt ? this.#comeToRest(cpu.halt) : this.#betweenInstructions();
    }
    if (stop) this.#io.showPaper();
    return stop;
  }

  /** Takes at least one step, and at most `budget`. */
  #proceed(budget: number): Stop | null {
    const cpu = this.#cpu;
    const memory = this.#memory;
    for (let links = 0; links < PATIENCE; links++) {
      const inSequence = cpu.pending === NOWHERE;
      let at = inSequence ? cpu.ic : cpu.pending;
      let origin = inSequence ? at : cpu.origin;
      if (inSequence) cpu.ic = (at + 1) & cpu.addressMask;
      this.#hold(NOWHERE, 0);
      const high = at === ENTRY_KEYS ? cpu.keysHigh : memory.cells[2 * at];
      const low = this.#lowHalf(at);

      const before = cpu.instructions;
      const singly = !inSequence || memory.watcher !== null || this.#io.trappingChannel >= 0;
      const window = singly ? 1 : Math.min(2 * budget - 1, this.#io.nextEventCycle - cpu.cycles, LONGEST_WINDOW);
      if (memory.watcher) this.#report(BY_CODE[high >> 6], high, low);
      const result = cpu.trapping ? this.#executeTrapping(high, low) : this.#execute(high, low, window);
      if (result === WINDOW_SPENT) return null;

      if (cpu.instructions > before) origin = at = (cpu.ic - 1) & cpu.addressMask;
      const order = { code: result >> 15, y: result & ADDRESS, address: this.#lowHalf(at) & ADDRESS, origin };
      if (BY_CODE[order.code]?.mnemonic !== "XEC") return this.#perform(order, at);
      cpu.cycles++;
      this.#hold(order.y, origin);
    }
    cpu.stalls++;
    return null;
  }

  #executeTrapping(high: number, low: number): number {
    const cpu = this.#cpu;
    const instruction = BY_CODE[high >> 6];
    if (instruction?.use !== "transfer" || UNTRAPPED.includes(instruction.mnemonic)) return this.#execute(high, low, 1);
    const next = cpu.ic;
    cpu.ic |= NOT_TRANSFERRED;
    const result = this.#execute(high, low, 1);
    cpu.ic = cpu.ic & NOT_TRANSFERRED ? next : TRANSFER_TRAP;
    if (result === WINDOW_SPENT) storeTrapWord(this.#memory, 0, (next - 1) & cpu.addressMask);
    return result;
  }

  /** Performs the instruction fetched from `at`, or leaves it to be fetched again. */
  #perform(order: Order, at: number): Stop | null {
    const cpu = this.#cpu;
    const outcome = this.#persist((): Outcome => this.#system.perform(order));
    if (outcome === null) {
      cpu.instructions++;
      cpu.cycles += BY_CODE[order.code]?.cycles ?? 2;
      return null;
    }
    this.#hold(at, order.origin);
    if (outcome === BUSY) cpu.stalls++;
    return outcome === BUSY ? null : this.#notReady(outcome);
  }

  /** Tries something at each event. A unit that is not ready is reported only once the channels have finished. */
  #persist(attempt: () => Outcome): Outcome {
    for (let events = 0; events < PATIENCE; events++) {
      const outcome = attempt();
      if (outcome === null || this.#cpu.busyChannels === 0) return outcome;
      const refusal = this.#io.waitForEvent();
      if (refusal) return refusal;
    }
    return BUSY;
  }

  #betweenInstructions(): Stop | null {
    const cpu = this.#cpu;
    const refusal = this.#io.catchUp();
    if (!cpu.holdTraps && cpu.pending === NOWHERE) this.#takeChannelTrap();
    cpu.holdTraps = false;
    return this.#notReady(refusal);
  }

  /** Stores the counter, and has the instruction in the next location executed without changing it. */
  #takeChannelTrap(): boolean {
    const channel = this.#io.trappingChannel;
    if (channel < 0) return false;
    const location = FIRST_CHANNEL_TRAP + 2 * channel;
    storeTrapWord(this.#memory, location, this.#cpu.ic, this.#io.takeTrap(channel));
    this.#cpu.cycles++;
    this.#hold(location + 1, location + 1);
    return true;
  }

  /** The channels run on after a halt, and a channel trap starts the computer again (write-up of 9IOT, item a). */
  #comeToRest({ stop, resume }: NonNullable<Cpu["halt"]>): Stop | null {
    const cpu = this.#cpu;
    for (let events = 0; events < PATIENCE; events++) {
      if (this.#takeChannelTrap()) {
        cpu.halt = null;
        return this.#notReady(this.#io.catchUp());
      }
      if (cpu.busyChannels === 0 || this.#io.waitForEvent()) {
        cpu.halt = null;
        cpu.ic = resume;
        return stop;
      }
    }
    return null;
  }

  /** One step of a load key's sequence (Reference Manual, console keys, item 26). It counts no instruction. */
  #load(): Stop | null {
    const cpu = this.#cpu;
    const io = this.#io;
    const unit = cpu.loadKey & 0o777;
    cpu.stalls++;
    if (cpu.loadKey === UNIT.drum + 1) {
      io.drums.select(1, false);
      for (const word of [0, 1]) {
        io.drums.copy(word, 3);
        cpu.cycles += 3;
      }
      this.jump(0);
      return null;
    }
    const synchronizer = io.synchronizers[(cpu.loadKey >> 9) - 1];
    if (!cpu.loadStarted) {
      const refusal = synchronizer.select(unit, false, io.now);
      if (refusal && refusal !== BUSY) return this.#notReady(refusal);
      synchronizer.channel.loadFirstWords();
      cpu.loadStarted = true;
    }
    const outcome = this.#persist((): Outcome => this.#system.loadChannel(synchronizer, 0));
    if (outcome) return outcome === BUSY ? null : this.#notReady(outcome);
    cpu.loadStarted = false;
    if (cpu.ioCheck) {
      cpu.ioCheck = synchronizer.channel.state.endOfFile = false;
      const name = synchronizer.nameOf(unit);
      return this.#notReady({ unit: name, message: `${name} gave an end of file in place of a program` });
    }
    this.jump(1);
    return null;
  }

  #hold(pending: number, origin: number): void {
    this.#cpu.pending = pending;
    this.#cpu.origin = origin;
  }

  #lowHalf(at: number): number {
    return at === ENTRY_KEYS ? this.#cpu.keysLow : this.#memory.cells[2 * at + 1];
  }

  #notReady(refusal: Refusal | null): Stop | null {
    if (refusal === null) return null;
    const where = this.#cpu.loadKey ? "on loading" : `at ${octal(this.next)}`;
    return { ...refusal, reason: "device", location: this.next * WORD_BITS, message: `${refusal.message}, ${where}` };
  }

  /** Tells the watcher what an instruction is about to use, so that the instruction loop need not. */
  #report(instruction: Instruction | undefined, high: number, low: number): void {
    const cpu = this.#cpu;
    const { watcher, cells } = this.#memory;
    if (!instruction || !watcher) return;
    let y = instruction.form === "index" ? low & cpu.addressMask : effectiveAddress(cpu, low);
    if (takesFlag(instruction) && (high & FLAG) === FLAG) {
      watcher.read(y);
      y = effectiveAddress(cpu, cells[2 * y + 1]);
    }
    const { use, mnemonic } = instruction;
    if ((use === "read" && mnemonic !== "XEC") || use === "update") watcher.read(y);
    if (use === "write" || use === "update") watcher.write(y);
  }
}
