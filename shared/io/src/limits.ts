import { InputError, type Medium } from "@bigiron/plugin";

/** The largest media. Each is beyond anything of the period: a full reel holds about 23 million frames. */
export const LIMITS = Object.freeze({
  fileBytes: 80 * 2 ** 20,
  cards: 250_000,
  /** Tape marks included. */
  records: 250_000,
  recordFrames: 2 ** 24 - 1,
  /** On one magnetic tape. */
  frames: 24 * 2 ** 20,
  paperFrames: 2 * 2 ** 20,
  /** In one attached listing. */
  listingCharacters: 24 * 2 ** 20,
  /** Waiting at a keyboard. */
  keys: 2 ** 20,
});

export function tooLarge(name: string, limit: number, what: string): InputError {
  return new InputError(`${name}: more than the limit of ${limit.toLocaleString("en-US")} ${what}`);
}

export function checkSize({ name, bytes }: Medium): void {
  if (bytes.length > LIMITS.fileBytes) throw tooLarge(name, LIMITS.fileBytes, "bytes");
}
