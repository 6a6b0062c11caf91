/**
 * Pending events in emulated time, at most one for each numbered source such as a channel. It holds times and no
 * callbacks, so it survives a snapshot: put `state` in the machine's state.
 */
export class EventQueue {
  /** A time for each source, then the earliest of them. */
  readonly state: { readonly times: Float64Array };
  readonly #times: Float64Array;
  readonly #sources: number;

  constructor(sources: number) {
    this.#sources = sources;
    this.#times = new Float64Array(sources + 1).fill(Infinity);
    this.state = { times: this.#times };
  }

  /** The time of the earliest event, or Infinity. */
  get next(): number {
    return this.#times[this.#sources];
  }

  /** When this source's event is due, or Infinity. */
  due(source: number): number {
    return this.#times[source];
  }

  /** Replaces the source's pending event. */
  schedule(source: number, time: number): void {
    this.#times[source] = time;
    let next = Infinity;
    for (let each = 0; each < this.#sources; each++) next = Math.min(next, this.#times[each]);
    this.#times[this.#sources] = next;
  }

  cancel(source: number): void {
    this.schedule(source, Infinity);
  }

  clear(): void {
    this.#times.fill(Infinity);
  }

  /** Removes the earliest event due by `now` and returns its source, the lowest on a tie; -1 if none is due. */
  take(now: number): number {
    const next = this.next;
    if (next > now || next === Infinity) return -1;
    const source = this.#times.indexOf(next);
    this.cancel(source);
    return source;
  }
}
