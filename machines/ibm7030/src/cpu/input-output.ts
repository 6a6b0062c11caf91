/** The processor's part in the six input-output instructions: it forms an order for the exchange. */
import type { Codes } from "../instructions.js";
import { MAIN_STORAGE } from "../state.js";
import { bitAddress, halfAddress } from "./addressing.js";
import { AD } from "./indicators.js";
import type { Handler, Handlers, Processor } from "./processor.js";

function ordering(namesControlWord: boolean): Handler {
  return (cpu: Processor, half: number, prefix: number): void => {
    const { cells } = cpu;
    const channel = (bitAddress(cells, prefix) >>> 5) & 127;
    const word = halfAddress(cells, half) >> 1;
    if (namesControlWord && (word < MAIN_STORAGE || word >= cpu.memory.words)) {
      cpu.alarm(AD);
      return;
    }
    const { order } = cpu.state;
    order.code = (half >>> 9) & 15;
    order.channel = channel;
    order.word = word;
    cpu.attend();
  };
}

export const inputOutput: Handlers<Codes["inputOutput"]> = {
  RD: ordering(true),
  W: ordering(true),
  CTL: ordering(false),
  LOC: ordering(false),
  CCW: ordering(true),
  REL: ordering(false),
};
