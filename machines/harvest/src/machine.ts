import { Stretch } from "@bigiron/ibm7030/internal";
import { type Configuration, type Environment, fieldRegister } from "@bigiron/plugin";
import { bindRegisters } from "./registers.js";
import { StreamProcessor } from "./stream/processor.js";

/** The IBM 7950: a whole 7030, and the 7951 that shares its memory. */
export class Harvest extends Stretch {
  readonly streams: StreamProcessor;

  constructor(configuration: Configuration, environment: Environment) {
    const streams = new StreamProcessor();
    super(configuration, environment, { extension: streams });
    this.streams = streams;
    Object.assign(this.registers, bindRegisters(this.memory), {
      SMODE: fieldRegister<"streaming">(streams, "streaming"),
    });
  }
}
