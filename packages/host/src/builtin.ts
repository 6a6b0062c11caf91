import type { MachinePlugin } from "@bigiron/plugin";

/** The machines that come with bigiron, each loaded when it is first wanted. */
export const BUILT_IN: Readonly<Record<string, () => Promise<{ default: MachinePlugin }>>> = {
  ibm7030: () => import("@bigiron/ibm7030"),
  harvest: () => import("@bigiron/harvest"),
  ibm709: () => import("@bigiron/ibm709"),
  ibm701: () => import("@bigiron/ibm701"),
  maniac2: () => import("@bigiron/maniac2"),
  rice: () => import("@bigiron/rice"),
  stretch1957: () => import("@bigiron/stretch1957"),
};
