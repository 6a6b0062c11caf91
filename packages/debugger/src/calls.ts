import type { Computer } from "@bigiron/host";
import type { Location } from "@bigiron/plugin";
import type { SourceIndex } from "./source-index.js";
import { statementAt } from "./values.js";

/** How far beyond a call and its data a return may land, to allow for parameters and error returns. */
const REACH_WORDS = 8;

/** Where the data that follows a call in the source ends, such as a text to print. */
function pastData(source: SourceIndex, after: Location, wordBits: number): Location {
  let end = after;
  for (let span = source.from(end); span?.kind === "data" && span.location < end + wordBits; span = source.from(end)) {
    end = span.location + span.bits;
  }
  return end;
}

/**
 * If the next instruction is a call, a test to make after each step, which says when that call has returned.
 * These machines have no stack, so a return is known only by where it lands.
 */
export function awaitReturn(computer: Computer, source: SourceIndex): (() => boolean) | null {
  const { machine, manifest } = computer;
  const site = machine.location;
  const { call, bits } = statementAt(computer, site);
  if (!call) return null;
  const after = site + bits;
  const next = pastData(source, after, manifest.wordBits);
  let reach = next + REACH_WORDS * manifest.wordBits;
  let [previous, counted] = [site, machine.instructions];
  /** Calls from this site that have not returned. */
  let depth = 0;

  return (): boolean => {
    if (machine.instructions === counted) return false;
    const [from, to] = [previous, machine.location];
    [previous, counted] = [to, machine.instructions];
    // What follows a recursive call is the subroutine's own code, to which it may also branch.
    if (from === site && ++depth > 1) reach = Math.min(reach, next);
    if (to < after || to > reach) return false;
    // A subroutine that begins within reach is not the return, and nor is anything beyond its start.
    if (to > after && (from === site || statementAt(computer, from).call)) {
      reach = to - 1;
      return false;
    }
    return --depth === 0;
  };
}
