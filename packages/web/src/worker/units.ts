import type { Computer } from "@bigiron/host";
import type { MediumItem, UnitDeclaration } from "@bigiron/plugin";
import type { MediumFrame, UnitFrame } from "../protocol.js";

const ITEMS = 9;
/** Of one item: a tape record may hold millions of frames. */
const MOST_HOLES = 160;
const MOST_CHARACTERS = 2000;

export function keyboardOf(computer: Computer): string | null {
  const ofKind = (wanted: string): UnitDeclaration | undefined =>
    computer.manifest.units?.find(({ name, kind }) => kind === wanted && computer.unit(name).append);
  return (ofKind("keyboard") ?? ofKind("typewriter"))?.name ?? null;
}

export function unitFrames({ machine }: Computer): Record<string, UnitFrame> {
  const frames = Object.entries(machine.units ?? {}).map(([name, unit]) => {
    const { length = 0, position = 0 } = unit.view?.(0, 0) ?? {};
    return [name, { mount: unit.mounted(), length, position }];
  });
  return Object.fromEntries(frames);
}

/** The items around one of a unit's; by default, around the next to be read or else the last. */
export function mediumFrame(computer: Computer, name: string, item: number | null): MediumFrame {
  const unit = computer.unit(name);
  const { length = 0, position = 0 } = unit.view?.(0, 0) ?? {};
  const shown = Math.max(0, Math.min(item ?? position, length - 1));
  const from = Math.max(0, Math.min(shown - (ITEMS >> 1), length - ITEMS));
  const items = (unit.view?.(from, ITEMS).items ?? []).map(
    ({ text, holes, mark }): MediumItem => ({
      text: text.slice(0, MOST_CHARACTERS),
      holes: holes?.slice(0, MOST_HOLES),
      mark,
    }),
  );
  return { unit: name, length, position, from, shown, items };
}
