/** Pino's calling form, so a pino logger fits as it is. */
export interface Logger {
  debug(details: object, message: string): void;
  info(details: object, message: string): void;
}

/** Where named files live. */
export interface MediaStore {
  /** Undefined if there is no such file. */
  read(name: string): Uint8Array | undefined;
  /** Replaces the file whole, or leaves it as it was. */
  write(name: string, bytes: Uint8Array): void;
  /** Throws InputError if `write` would be refused. */
  checkWritable?(name: string): void;
  /** One name for all the spellings of a file, taken beside the file `from` if that is given. */
  resolve?(name: string, from?: string): string;
}

/** Wall time. It only decides when a long run lets other work happen; no result depends on it. */
export interface Clock {
  /** In milliseconds. */
  now(): number;
  pause(): Promise<void>;
}

/** All that a host takes from the world around it. */
export interface Surroundings {
  readonly logger: Logger;
  readonly store: MediaStore;
  readonly clock: Clock;
  /** Imports a plugin that was named by path, package or URL. */
  readonly importModule: (specifier: string) => Promise<unknown>;
}

/** What works anywhere: no log, and files kept in memory. */
export function portableSurroundings(): Surroundings {
  const files = new Map<string, Uint8Array>();
  return {
    logger: { debug(): void {}, info(): void {} },
    store: {
      read: (name: string): Uint8Array | undefined => files.get(name),
      write: (name: string, bytes: Uint8Array): void => void files.set(name, bytes),
    },
    clock: {
      now: (): number => performance.now(),
      pause: (): Promise<void> => new Promise((resolve): void => void setTimeout(resolve)),
    },
    importModule: (specifier: string): Promise<unknown> => import(/* @vite-ignore */ specifier),
  };
}
