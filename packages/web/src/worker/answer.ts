import { InputError } from "@bigiron/plugin";
import type { Reply, Request } from "../protocol.js";

type Methods = Record<string, (...args: readonly unknown[]) => unknown>;

/** Makes this worker answer the page's requests with an object's methods. */
export function answerWith(target: object): void {
  const reply = (message: Reply): void => postMessage(message);
  addEventListener("message", async ({ data: { id, method, args } }: MessageEvent<Request>): Promise<void> => {
    try {
      reply({ id, result: await (target as Methods)[method](...args) });
    } catch (error) {
      if (!(error instanceof InputError)) console.error(error);
      reply({ id, error: error instanceof InputError ? error.message : `The emulator failed: ${error}` });
    }
  });
}
