/** The set-up fields that have names: in STRAP with a $, and the chief ones on the console too. */

import { readBits, writeBits } from "@bigiron/memory";
import type { Field, Register, RegisterDeclaration, Storage } from "@bigiron/plugin";
import { FAST_WORDS, type FieldLayout, LEVELS, levelPlace, PLACES, SETUP, SETUP_WORDS, STIMULI } from "./layout.js";

/** Counted from the first set-up word. */
function within(place: number, field: FieldLayout): FieldLayout {
  return { ...field, from: place + field.from };
}

const SHOWN: Readonly<Record<string, readonly [FieldLayout, string]>> = {
  SACC: [within(PLACES.sacc, SETUP.sacc.value), "Statistical accumulator: 24 bits, then the sign"],
  SCTR: [within(PLACES.sctr, SETUP.sctr.value), "Statistical counter"],
  SIND: [within(PLACES.status, SETUP.status.indicators), "Stream indicators: the stimuli since the stream began"],
  SFLOP: [within(PLACES.status, SETUP.status.f), "The F flip-flop"],
  SGROUP: [within(PLACES.status, SETUP.status.g), "The G unit's state"],
  SEND: [
    within(PLACES.status, SETUP.status.ending),
    `Why the last stream ended: ${SETUP.status.ending.names?.join(", ")}`,
  ],
  PADDR: [within(PLACES.pattern.P, SETUP.pattern.address), "Source P's bit address"],
  QADDR: [within(PLACES.pattern.Q, SETUP.pattern.address), "Source Q's bit address"],
  RADDR: [within(PLACES.pattern.R, SETUP.pattern.address), "Sink R's bit address"],
  TADDR: [within(PLACES.pattern.T, SETUP.pattern.address), "The table address assembler's base"],
};

type Named = readonly [string, FieldLayout];

const levelFields = Object.entries(PLACES.pattern).flatMap(([unit, place]) =>
  Array.from({ length: LEVELS }, (_, level) =>
    (["step", "count", "done"] as const).map(
      (name): Named => [
        unit + name.toUpperCase() + (level ? level + 1 : ""),
        within(levelPlace(place, level), SETUP.level[name]),
      ],
    ),
  ).flat(),
);

const stimulusFields: readonly Field[] = STIMULI.slice(1).map((name, from) => ({ name, from, bits: 1 }));

export const namedFields: Readonly<Record<string, FieldLayout>> = Object.fromEntries([
  ...Object.entries(SHOWN).map(([name, [field]]): Named => [name, field]),
  ...levelFields,
  ...stimulusFields.map(({ name, from }): Named => [`S${name}`, within(SHOWN.SIND[0].from, { from, bits: 1 })]),
  ...Object.entries(PLACES.file).map(([unit, place]): Named => [`${unit}RECORDS`, within(place, SETUP.file.records)]),
  ...(["master", "detail", "output", "mark"] as const).map(
    (name): Named => [name.toUpperCase(), within(PLACES.work, SETUP.work[name])],
  ),
  ["UNMATCHED", within(PLACES.status, SETUP.status.unmatched)],
  ["LEFT", within(PLACES.status, SETUP.status.left)],
]);

export function setupWord(memoryWords: number): number {
  return memoryWords - SETUP_WORDS;
}

export function fastWord(memoryWords: number): number {
  return setupWord(memoryWords) - FAST_WORDS;
}

const GROUP = "Stream processor";

export const streamRegisters: readonly RegisterDeclaration[] = [
  { name: "SMODE", bits: 1, help: "On in the set-up (streaming) mode", role: "light", group: GROUP },
  ...Object.entries(SHOWN).map(([name, [{ bits }, help]]) => ({
    name,
    bits,
    help,
    group: GROUP,
    ...(name === "SIND" ? { fields: stimulusFields } : name !== "SACC" && { radix: 10 as const }),
  })),
];

export function bindRegisters(memory: Storage): Record<string, Register> {
  const base = 64 * setupWord(memory.words);
  const bind = ({ from, bits }: FieldLayout): Register => ({
    get: (): bigint => readBits(memory, 64, base + from, bits),
    set: (value: bigint): void => writeBits(memory, 64, base + from, bits, value),
  });
  return Object.fromEntries(Object.entries(SHOWN).map(([name, [field]]) => [name, bind(field)]));
}
