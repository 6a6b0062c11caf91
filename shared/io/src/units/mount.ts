import { InputError, type Medium, type MediumItem, type MediumView, type Mount } from "@bigiron/plugin";

export function mountOf(medium: Medium, format: string): Mount {
  return Object.freeze({ name: medium.name, format, readOnly: medium.readOnly ?? false, changed: false });
}

/** For a unit that can only write. */
export function refuseReadOnly(medium: Medium, unit: string): void {
  if (medium.readOnly) throw new InputError(`${medium.name}: a ${unit} only writes, so it cannot be mounted read-only`);
}

/** The mount once the machine has written on it. */
export function written(mount: Mount): Mount {
  return mount.changed ? mount : Object.freeze({ ...mount, changed: true });
}

export function viewOf<Item>(
  items: readonly Item[],
  position: number,
  from: number,
  count: number,
  show: (item: Item) => MediumItem,
): MediumView {
  const first = Math.max(0, from);
  return { length: items.length, position, items: items.slice(first, first + Math.max(0, count)).map(show) };
}
