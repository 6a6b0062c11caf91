// Lays out a front panel for any manifest.
import type { Manifest, RegisterDeclaration } from "@bigiron/plugin";

type Registers = readonly RegisterDeclaration[];

export interface Bay {
  readonly id: string;
  readonly name: string;
  readonly registers: Registers;
}

export const KEYS = "keys";

/** All sizes are in lamps. */
const LONGEST_ROW = 64;
const LEGEND_AND_READING = 11;
const SINGLE = 7;
const MAIN_LINES = 9;
const LARGE_GROUP_LINES = 4;
/** How many registers of a large group are repeated in the main bay. */
const SAMPLE = 2;

/** The most bits that stand in one line. */
export function widest(registers: Registers): number {
  return Math.min(LONGEST_ROW, Math.max(1, ...registers.map(({ bits }): number => bits)));
}

/** About how many lines these take, with short rows side by side and single lamps last. */
function linesOf(registers: Registers): number {
  const room = Math.max(widest(registers), 40) + LEGEND_AND_READING;
  let [lines, free] = [0, 0];
  for (const { bits } of registers.toSorted((a, b): number => Number(a.bits === 1) - Number(b.bits === 1))) {
    const size = bits === 1 ? SINGLE : bits + LEGEND_AND_READING;
    if (size > free) [lines, free] = [lines + Math.ceil(bits / LONGEST_ROW), room];
    free -= size;
  }
  return lines;
}

/** The main bay, always in sight, has the registers in no group and as much more as fits. The other bays take turns. */
export function arrange({ registers, keys = [], units = [] }: Manifest): { main: Registers; bays: Bay[] } {
  const switches = registers.filter(({ role }): boolean => role === "switch");
  const lamps = registers.filter(({ role }): boolean => role !== "switch");
  const main = lamps.filter(({ group }): boolean => !group);
  const bays: Bay[] = [];
  if (switches.length) bays.push({ id: "switches", name: "Switches", registers: switches });
  if (keys.length || units.some(({ boot }) => boot)) bays.push({ id: KEYS, name: "Keys", registers: [] });
  const fits = (more: Registers): boolean => linesOf([...main, ...more]) <= MAIN_LINES;
  let full = false;
  for (const name of new Set(lamps.flatMap(({ group }) => group || []))) {
    const members = lamps.filter(({ group }): boolean => group === name);
    const large = linesOf(members) > LARGE_GROUP_LINES;
    const shown = large ? members.slice(0, SAMPLE) : members;
    full ||= !fits(shown);
    if (!full) main.push(...shown);
    if (full || large) bays.push({ id: `group ${name}`, name, registers: members });
  }
  return { main, bays };
}
