/** The 7951's data flow, after figures 17.2 to 17.6 of Planning a Computer System as the text describes them. */
import { ecsCode, notation } from "@bigiron/ibm7030/internal";
import type { Flow, FlowUnit, FlowValues, Machine } from "@bigiron/plugin";
import { get, mnemonicAt } from "./fields.js";
import { type FieldLayout, FUNCTIONS, ORDERS, PLACES, REACTIONS, SETUP, STIMULI } from "./layout.js";
import type { Harvest } from "./machine.js";
import { setupWord } from "./registers.js";
import { NOTHING, PATH, reactionBit, stimulusBit } from "./stream/signals.js";

const units: readonly FlowUnit[] = [
  { id: "P", label: "Source P", help: "Takes bytes from memory, at the addresses of its pattern", column: 0, row: 0 },
  { id: "Q", label: "Source Q", help: "The second source, with a pattern of its own", column: 0, row: 2 },
  { id: "LU", label: "Logic unit", help: "Combines or compares two bytes", column: 1, row: 1 },
  { id: "TAA", label: "Table address", help: "Adds bytes to a base, to find an entry", column: 2, row: 2 },
  { id: "TEU", label: "Table extract", help: "Takes a field from the entry", column: 3, row: 2 },
  { id: "R", label: "Sink R", help: "Puts bytes into memory, at the addresses of its pattern", column: 4, row: 0 },
  { id: "SACC", label: "SACC", help: "The statistical accumulator sums bytes or weights", column: 4, row: 3 },
  { id: "MATCH", label: "Match units", help: "W, X, Y and Z each watch for one byte", column: 0, row: 4 },
  { id: "ADJUST", label: "Adjuster", help: "Pairs stimuli with reactions", column: 2, row: 4 },
  { id: "SCTR", label: "SCTR", help: "The statistical counter counts a stimulus", column: 4, row: 4 },
];

// biome-ignore format: in rows by origin
const LINKS = [
  "P>LU", "P>TAA", "P>R", "P>SACC", "Q>LU", "Q>TAA", "Q>R", "Q>SACC", "LU>TAA", "LU>R", "LU>SACC", "LU>ADJUST",
  "TAA>TEU", "TEU>R", "TEU>SACC", "MATCH>ADJUST", "ADJUST>SCTR",
] as const;

type Link = (typeof LINKS)[number];

/** In decimal, with its character if it is a whole byte that has one. */
function showByte(byte: number, size: number): string | null {
  const character = size === 8 && byte > 0x1f ? ecsCode.decode(byte) : undefined;
  return byte === NOTHING ? null : character ? `${byte} ${character}` : String(byte);
}

function namesIn(set: number, names: readonly string[], bit: (code: number) => number): string {
  return names.filter((_, code) => set & bit(code)).join(" ");
}

function read(machine: Machine): FlowValues {
  const { memory, streams } = machine as Harvest;
  const { instruction, trace, inHand } = streams.state;
  const setup = (place: number, field: FieldLayout): number =>
    get(memory.cells, 64 * setupWord(memory.words) + place, field);
  const place = (unit: "P" | "Q" | "R"): string => notation.format(setup(PLACES.pattern[unit], SETUP.pattern.address));
  const [p, q, r] = (["P", "Q", "R"] as const).map((unit) =>
    showByte(trace[unit.toLowerCase() as "p" | "q" | "r"], setup(PLACES.pattern[unit], SETUP.pattern.size)),
  );
  const mnemonic = mnemonicAt(instruction, 0);
  const order = (name: keyof typeof ORDERS.SBBB): number => get(instruction, 0, ORDERS.SBBB[name]);
  const stimuli = (among: RegExp): string =>
    namesIn(trace.stimuli, STIMULI, (code) => (among.test(STIMULI[code]) ? stimulusBit(code) : 0));
  const [flag, matches] = [stimuli(/^[KLM]$/), stimuli(/^[WXYZ]$/)];
  const lu = showByte(trace.lu, 0);
  const entry = showByte(trace.entry, 0);
  const address = trace.address === NOTHING ? null : notation.format(trace.address);
  const counted = trace.stimuli & stimulusBit(setup(PLACES.sctr, SETUP.sctr.step));

  const links: Partial<Record<Link, string | null>> = {
    "P>LU": flag && p,
    "Q>LU": flag && q,
    "LU>ADJUST": flag,
    "TAA>TEU": entry && address,
    "MATCH>ADJUST": matches,
    "ADJUST>SCTR": counted ? "+1" : null,
  };
  if (mnemonic === "SBBB") {
    const flagged = [PATH.U, PATH.F, PATH.G].includes(order("r"));
    for (const [from, value] of [
      ["P", p],
      ["Q", q],
      ["LU", lu],
      ["TEU", entry],
    ] as const) {
      if (from !== "TEU" && [order("t1"), order("t2")].includes(PATH[from])) links[`${from}>TAA`] = value;
      if (order("r") === PATH[from] || (flagged && from === "LU")) links[`${from}>R`] = r;
      if (order("sacc") === PATH[from]) links[`${from}>SACC`] = value;
    }
  } else if (mnemonic === "SSTL") Object.assign(links, { "P>TAA": p, "TEU>R": r });
  else if (mnemonic === "SILS") Object.assign(links, { "P>TAA": p, "Q>R": r });
  else links["P>R"] = r;

  const shown = {
    P: `next ${place("P")}`,
    Q: `next ${place("Q")}`,
    R: `next ${place("R")}`,
    LU: mnemonic === "SBBB" ? [FUNCTIONS[order("lu")], lu].filter(Boolean).join(": ") : flag,
    TAA: address,
    TEU: entry,
    SACC: String(setup(PLACES.sacc, SETUP.sacc.value)),
    SCTR: String(setup(PLACES.sctr, SETUP.sctr.value)),
    MATCH: matches,
    ADJUST: namesIn(trace.reactions, REACTIONS, reactionBit),
  };
  const doing =
    inHand < 0 ? "Set-up mode" : `${mnemonic} at ${notation.format(32 * inHand)}: ${stimuli(/./) || "one byte"}`;
  return {
    active: streams.streaming,
    caption: streams.streaming ? doing : "Arithmetic mode: the 7951 is idle",
    units: Object.fromEntries(Object.entries(shown).flatMap(([id, text]) => (text ? [[id, text]] : []))),
    links: LINKS.map((link) => links[link] || null),
  };
}

export const flow: Flow = {
  title: "The 7951's data flow",
  units,
  links: LINKS.map((link) => ({ from: link.split(">")[0], to: link.split(">")[1] })),
  read,
};
