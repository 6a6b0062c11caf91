import type { Debugger, Pause } from "@bigiron/debugger";
import type { Speed } from "../protocol.js";
import type { Lamps } from "./lamps.js";

/** In milliseconds: the longest that a run keeps the worker from its messages. */
const SLICE = 15;
const SLOW_STEP = 200;
/** A host that falls further behind the real machine than this does not try to catch up. */
const MOST_LAG = 250;
const SAMPLES_IN_A_SLICE = 32;
const LONGEST_BURST = 2 ** 20;

/** Runs a machine in slices, at the speed of the real one or any other, and samples its lamps. */
export class Pacer {
  #speed: Speed = "real";
  #burst = 1;
  /** The wall time, in milliseconds, at which the machine's clock would have read 0. */
  #epoch = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #slice: (() => void) | null = null;
  // A timer of no delay waits 4 ms; a message does not.
  readonly #channel = new MessageChannel();
  #posted = false;

  constructor() {
    this.#channel.port1.onmessage = (): void => {
      this.#posted = false;
      this.#slice?.();
    };
  }

  get running(): boolean {
    return this.#slice !== null;
  }

  setSpeed(speed: Speed): void {
    this.#speed = speed;
    this.#burst = 1;
    this.#epoch = Number.NaN;
    if (this.running) this.#schedule(0);
  }

  /** `ended` is given the pause, or whatever a faulty machine threw. */
  start(debug: Debugger, lamps: Lamps, ended: (outcome: Pause | Error) => void): void {
    this.#slice = (): void => {
      let outcome: Pause | Error | null;
      try {
        outcome = this.#speed === "slow" ? debug.burst(1) : this.#run(debug, lamps);
      } catch (error) {
        outcome = new Error(String(error));
      }
      if (outcome) {
        this.stop();
        ended(outcome);
      } else {
        this.#schedule(this.#rest(debug));
      }
    };
    this.setSpeed(this.#speed);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#slice = null;
  }

  /** How far the machine is ahead of the wall clock, in milliseconds. */
  #lead({ computer }: Debugger, now: number): number {
    return computer.machine.microseconds / 1000 - (now - this.#epoch);
  }

  #rest(debug: Debugger): number {
    if (this.#speed === "slow") return SLOW_STEP;
    return this.#speed === "real" && this.#lead(debug, performance.now()) > 0 ? SLICE : 0;
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    if (delay > 0) {
      this.#timer = setTimeout((): void => this.#slice?.(), delay);
    } else if (!this.#posted) {
      this.#posted = true;
      this.#channel.port2.postMessage(null);
    }
  }

  #run(debug: Debugger, lamps: Lamps): Pause | null {
    const { machine } = debug.computer;
    const began = performance.now();
    if (!(this.#lead(debug, began) > -MOST_LAG)) this.#epoch = began - machine.microseconds / 1000;
    for (let now = began; now - began < SLICE; ) {
      if (this.#speed === "real" && this.#lead(debug, began) > 0) break;
      const [then, { microseconds }] = [now, machine];
      // Bursts of uneven length keep the samples from falling in step with a loop.
      const pause = debug.burst(1 + Math.floor(Math.random() * 2 * this.#burst));
      if (pause) return pause;
      now = performance.now();
      const emulated = machine.microseconds - microseconds;
      lamps.sample(emulated || 1);
      const took = Math.max(now - then, this.#speed === "real" ? emulated / 1000 : 0);
      const change = Math.min(1.5, SLICE / SAMPLES_IN_A_SLICE / took);
      this.#burst = Math.max(1, Math.min(LONGEST_BURST, this.#burst * change));
    }
    return null;
  }
}
