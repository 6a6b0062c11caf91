import type { OperatorStep } from "@bigiron/plugin";

/** Presses START, expecting a halt at this address. */
export function haltAt(address: number): OperatorStep {
  return { run: { at: [address] } };
}

/** Mounts an empty medium on each unit. */
export function blank(...units: string[]): OperatorStep[] {
  return units.map((unit: string): OperatorStep => ({ attach: unit, from: [] }));
}
