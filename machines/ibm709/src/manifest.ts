import {
  CONTRACT,
  type Evidence,
  type Field,
  type Format,
  type InstructionDeclaration,
  type Manifest,
  type RegisterDeclaration,
  type UnitDeclaration,
} from "@bigiron/plugin";
import { DRUMS } from "./devices/drums.js";
import { cardUnitSuffix } from "./devices/synchronizer.js";
import { DRIVES } from "./devices/tapes.js";
import { CHANNELS, formatCode, INSTRUCTIONS } from "./instructions.js";
import { REGISTERS } from "./registers.js";
import { MEMORY_WORDS, WORD_BITS } from "./state.js";

const MANUAL = "IBM 709 Data Processing System Reference Manual";

function derived(diagnostics: string): Evidence {
  return { grade: "derived", source: `${MANUAL}, pp. 63-71, and IBM's ${diagnostics}` };
}

function cardUnits(letter: string, channel: number): UnitDeclaration[] {
  const suffix = cardUnitSuffix(channel);
  if (suffix === null) return [];
  const simh = (...names: string[]): string[] => [`${names[0]}${channel / 2}`, ...(channel === 0 ? names : [])];
  return [
    {
      name: `reader${suffix}`,
      kind: "card-reader",
      help: `711 card reader on channel ${letter}: columns 1-72 by rows, 250 cards a minute`,
      evidence: derived("diagnostics 9C01 and 9B01"),
      boot: true,
      aliases: simh("cdr"),
    },
    {
      name: `punch${suffix}`,
      kind: "card-punch",
      help: `721 card punch on channel ${letter}: columns 1-72 by rows, 100 cards a minute`,
      evidence: derived("diagnostics 9R01 and 9B01"),
      aliases: simh("cdp"),
    },
    {
      name: `printer${suffix}`,
      kind: "printer",
      help: `716 printer on channel ${letter}: 120 columns with echo checking, 150 lines a minute`,
      evidence: derived("diagnostic 9P01"),
      aliases: simh("lp", "lpt"),
    },
  ];
}

function tapes(letter: string): UnitDeclaration[] {
  return Array.from(
    { length: DRIVES },
    (_, at): UnitDeclaration => ({
      name: `tape${letter}${at + 1}`,
      kind: "tape",
      help: `729 tape drive ${at + 1} on channel ${letter}: binary or BCD, 15,000 characters a second`,
      evidence: derived("diagnostics 9T01 and 9T02"),
      boot: true,
      aliases: (at + 1 < DRIVES ? [at + 1] : [0, DRIVES]).map((number): string => `mt${letter.toLowerCase()}${number}`),
    }),
  );
}

const drums = Array.from(
  { length: DRUMS },
  (_, at): UnitDeclaration => ({
    name: `drum${at + 1}`,
    kind: "drum",
    help: `Logical drum ${at + 1} of the 733: 2,048 words`,
    evidence: derived("diagnostic 9D01"),
    boot: at === 0,
  }),
);

/** Fields side by side from the left; one with no name is unused. */
function format(name: string, kind: Format["kind"], widths: readonly (readonly [string, number])[]): Format {
  let from = 0;
  const fields = widths.map(([field, bits]): Field => {
    from += bits;
    return { name: field, from: from - bits, bits };
  });
  return { name, kind, bits: WORD_BITS, fields: fields.filter((field): boolean => field.name !== "") };
}

export const manifest: Manifest = {
  contract: CONTRACT,
  id: "ibm709",
  name: "IBM 709",
  year: 1958,
  summary: "IBM's last large vacuum-tube scientific computer, with data channels that work while it computes",
  introduction: [
    "The 709 kept the 704's 36-bit word, floating point and three index registers, and added indirect addressing, a " +
      "register of sense indicators and table look-up instructions.",
    "Its larger change was in input and output. On the 704 the program copied every word to or from a tape itself. " +
      "On the 709 up to six data channels follow lists of commands in storage while the program carries on, and can " +
      "trap it when they finish. The transistorized 7090 ran the same programs.",
  ].join("\n\n"),
  wordBits: WORD_BITS,
  radix: 8,
  memory: {
    words: MEMORY_WORDS,
    addressing: "15-bit word addresses, less the OR of up to three index registers, with one level of indirection",
  },
  registers: REGISTERS.map(({ reach: _, ...declaration }): RegisterDeclaration => declaration),
  keys: [
    { name: "reset", help: "Clears the channels and every register and indicator except the sense indicators" },
    { name: "clear", help: "Resets, and sets all storage to zero" },
    { name: "enter-mq", help: "Copies the entry keys to the MQ" },
    { name: "enter-instruction", help: "Executes the word in the entry keys" },
  ],
  units: [...[...CHANNELS].flatMap(cardUnits), ...[...CHANNELS].flatMap(tapes), ...drums],
  instructions: INSTRUCTIONS.map(
    (instruction): InstructionDeclaration => ({
      mnemonic: instruction.mnemonic,
      code: formatCode(instruction),
      summary: instruction.summary,
      group: instruction.group,
      evidence: { grade: "documented", source: `${MANUAL}, p. ${instruction.page}` },
    }),
  ),
  // biome-ignore format: a line for each format
  formats: [
    format("Instruction", "instruction", [["Operation", 12], ["Flag", 2], ["", 4], ["Tag", 3], ["Address", 15]]),
    format("Instruction with a decrement", "instruction", [["Prefix", 3], ["Decrement", 15], ["Tag", 3], ["Address", 15]]),
    format("Fixed point", "number", [["Sign", 1], ["Magnitude", 35]]),
    format("Floating point", "number", [["Sign", 1], ["Characteristic", 8], ["Fraction", 27]]),
    format("Channel command", "other", [["Operation", 3], ["Word count", 15], ["Indirect", 1], ["No transmission", 1], ["", 1], ["Address", 15]]),
  ],
  sources: [MANUAL, "IBM 709 customer engineering diagnostics: write-ups and listings, 1958-59"],
};
