import type { Reply, Request } from "../protocol.js";
import type { Operator } from "../worker/operator.js";

type Methods<Target> = {
  [Name in keyof Target]: Target[Name] extends (...args: never[]) => unknown ? Target[Name] : never;
};

interface Waiting {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** A worker must be of the page's own origin, so one from another is started by a line that imports it. */
function startWorker(url: URL): Worker {
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  const starter = new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(starter), { type: "module" });
}

/** Calls the methods of an object that lives in a worker. */
export class Connection<Target = Operator> {
  readonly #worker: Worker;
  readonly #waiting = new Map<number, Waiting>();
  #lastId = 0;

  constructor(url: URL) {
    this.#worker = startWorker(url);
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      const waiting = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      if ("error" in data) waiting?.reject(new Error(data.error));
      else waiting?.resolve(data.result);
    };
    this.#worker.onerror = ({ message }: ErrorEvent): void => {
      for (const { reject } of this.#waiting.values()) reject(new Error(message ?? `${url} could not be loaded`));
      this.#waiting.clear();
    };
  }

  call<Name extends keyof Target & string>(
    method: Name,
    ...args: Parameters<Methods<Target>[Name]>
  ): Promise<Awaited<ReturnType<Methods<Target>[Name]>>> {
    const request: Request = { id: ++this.#lastId, method, args };
    return new Promise((resolve, reject): void => {
      this.#waiting.set(request.id, { resolve: resolve as Waiting["resolve"], reject });
      this.#worker.postMessage(request);
    });
  }

  /** Calls that are still out are never answered. */
  close(): void {
    this.#worker.terminate();
  }
}
