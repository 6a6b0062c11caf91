import type { Place } from "@bigiron/host";
import { unitDeclaration } from "@bigiron/host/internal";
import { InputError } from "@bigiron/plugin";
import { formatReadable } from "@bigiron/word";
import { forms, statementAt } from "../values.js";
import { ANY, type Arguments, type ConsoleCommand, count, expand } from "./command.js";
import { describeBreakpoint, describeEntry } from "./moving.js";
import type { Session } from "./session.js";

const FORMS: Readonly<Record<string, string>> = {
  m: "instruction",
  c: "text",
  a: "text",
  f: "real",
  i: "integer",
  b: "binary",
  o: "octal",
  d: "decimal",
  h: "hex",
};
const SWITCHES = Object.keys(FORMS).join("");

/** The places that `first-last` or `first:count` covers, or the one place that the text names. */
function range({ debugger: engine, computer }: Session, text: string, form: string): Place[] {
  const { wordBits } = computer.manifest;
  const [, counted, many] = /^((?!.*\.\w*[a-z]\w*:).+):(\d+)$/i.exec(text) ?? [];
  const [, from, to] = /^(.+?)-(.+)$/.exec(text) ?? [];
  const ends =
    from === undefined || counted !== undefined ? [] : [from, to].map((end: string) => computer.places.locate(end));
  const isRange = ends.length > 0 && ends[1] >= ends[0];
  const first = engine.find(counted ?? (isRange ? from : text));
  if (first.kind !== "memory" || (counted === undefined && !isRange)) return [first];
  const last = Math.min(ends[1] ?? Number.POSITIVE_INFINITY, computer.machine.memory.words * wordBits - 1);
  const places: Place[] = [];
  for (let location = first.location; location <= last && places.length < count(many, ANY); ) {
    const sized = /\/\d+$/.test(counted ?? from) ? first.bits : wordBits - (location % wordBits);
    const bits = form === "instruction" ? statementAt(computer, location).bits : sized;
    places.push({
      kind: "memory",
      location,
      bits: Math.min(bits, computer.machine.memory.words * wordBits - location),
    });
    location += bits;
  }
  return places;
}

/** The form that a switch or a closing `as <form>` asks for, and the text without it. */
function formOf({ switches, text }: Arguments): [form: string, rest: string] {
  const [, rest = text, form = FORMS[switches[0]] ?? "number"] = /^(.*\S)\s+as\s+([\w-]+)$/is.exec(text) ?? [];
  return [form.toLowerCase(), rest];
}

function examine(session: Session, given: Arguments): void {
  const [form, text] = formOf(given);
  const { debugger: engine, computer, world } = session;
  const state = computer.manifest.registers.map(({ name }): string => name);
  for (const item of text.toLowerCase() === "state" ? state : text.split(/[\s,]+/)) {
    const places = range(session, item, form);
    for (const place of places) {
      const name = places.length === 1 || place.kind === "register" ? item : computer.places.format(place.location);
      world.print(`${name}:\t${engine.examine(place, form)}`);
    }
  }
}

async function deposit(session: Session, given: Arguments): Promise<void> {
  const [form, text] = formOf(given);
  const [, where, value] = /^([^\s=]+)\s*[\s=]\s*(.+)$/s.exec(text) ?? [];
  if (where === undefined) throw new InputError("write deposit <place> <value>");
  await session.debugger.deposit(range(session, where, form), value.replace(/^"(.*)"$/, "$1"), form);
}

async function who({ debugger: engine, computer, world }: Session, { words: [where] }: Arguments): Promise<void> {
  const write = await world.attend((options) => engine.lastWrite(where, options));
  if (!write) return world.print(`No instruction in the history wrote ${where}`);
  const { radix, wordRadix = radix } = computer.manifest;
  const [before, after] = [write.before, write.after].map((value) =>
    formatReadable(value, wordRadix, engine.find(where).bits, radix),
  );
  const agent = `${write.by ? `${write.by}, during` : "the"} instruction ${computer.machine.instructions - write.instructions} back`;
  world.print(`${where} went from ${before} to ${after}, written by ${agent}:\n${describeEntry(computer, write)}`);
}

function describeUnit({ computer }: Session, name: string): string {
  const unit = computer.unit(name);
  const [mount, view] = [unit.mounted(), unit.view?.(0, 0)];
  const notes = mount && [
    mount.format,
    mount.readOnly && "read-only",
    mount.changed && "written",
    view && `at ${view.position} of ${view.length}`,
  ];
  return `${unitDeclaration(computer.manifest, name).name}:\t${mount ? `${mount.name} (${notes?.filter(Boolean).join(", ")})` : "not attached"}`;
}

const SHOWN: Readonly<Record<string, (session: Session, argument: string | undefined) => string[]>> = {
  break: ({ debugger: engine, computer }) => engine.breakpoints.map((point) => describeBreakpoint(computer, point)),
  configuration: ({ computer }) =>
    Object.entries(computer.configuration).map(([name, value]) => `${name}=${JSON.stringify(value)}`),
  registers: ({ debugger: engine, computer }) =>
    computer.manifest.registers.map(({ name, help }) => `${name}:\t${engine.examine(name)}\t${help}`),
  units: (session) => (session.computer.manifest.units ?? []).map(({ name }) => describeUnit(session, name)),
  symbols: ({ computer }) => Object.entries(computer.names.symbols).map(([name, { text }]) => `${name}:\t${text}`),
  history: ({ debugger: engine, computer }, many) =>
    engine.history(count(many, 20)).map((entry) => describeEntry(computer, entry)),
  profile({ debugger: engine, computer }: Session, many: string | undefined): string[] {
    const rows = engine.profile();
    const total = rows.reduce((sum: number, { microseconds }): number => sum + microseconds, 0) || 1;
    const lines = rows.slice(0, count(many, 20)).map(({ location, file, line, instructions, microseconds }): string => {
      const cells = [`${((100 * microseconds) / total).toFixed(1)}%`, microseconds.toFixed(1), String(instructions)];
      return `${cells.map((cell) => cell.padStart(14)).join("")}  ${computer.places.format(location)}  ${file ? `${file}:${line}` : ""}`;
    });
    return rows.length
      ? [["time", "microseconds", "instructions"].map((cell) => cell.padStart(14)).join(""), ...lines]
      : ["Use set profile before running"];
  },
  time: ({ debugger: { time }, computer: { machine } }) => [
    `${machine.instructions} instructions, ${+machine.microseconds.toFixed(1)} microseconds; step ${time.now} of a history from ${time.start} to ${time.end}`,
  ],
  forms: ({ computer }) => [forms(computer).join(", ")],
  next: ({ debugger: engine, computer }) => [describeEntry(computer, engine.next)],
};
const SIMH_TOPICS: Readonly<Record<string, string>> = { cpu: "configuration", dev: "units", devices: "units" };

function show(session: Session, { text }: Arguments): void {
  const [word, argument] = text.replace(/^cpu\s+/i, "").split(/[\s=]+/);
  const topic = expand(word, Object.keys(SHOWN)) ?? SIMH_TOPICS[expand(word, Object.keys(SIMH_TOPICS)) ?? ""];
  const lines = topic ? SHOWN[topic](session, argument) : [describeUnit(session, word)];
  session.world.print(lines.join("\n") || "None");
}

export const INSPECTING: readonly ConsoleCommand[] = [
  {
    name: "examine",
    aliases: ["ex"],
    usage: "examine [-m|-c|-f|-i|-b|-o|-d|-h] <place> | <first>-<last> | <place>:<n> | state",
    help: "Show as a number, or as -m instruction, -c text, -f floating, -i integer, or in another radix",
    switches: SWITCHES,
    words: [1, ANY],
    completes: ["place"],
    run: examine,
  },
  {
    name: "deposit",
    usage: "deposit [-m|-c|-f|-i|-b|-o|-d|-h] <place or range> <value>",
    help: "Change a place; the switches are those of examine",
    switches: SWITCHES,
    words: [1, ANY],
    completes: ["place"],
    run: deposit,
  },
  {
    name: "who",
    usage: "who <place>",
    help: "Find the instruction that last wrote there",
    words: [1, 1],
    completes: ["place"],
    run: who,
  },
  {
    name: "show",
    usage: `show ${Object.keys(SHOWN).join(" | ")} | <unit>`,
    help: "Report on the machine; history and profile take a number of lines",
    words: [1, 3],
    completes: [Object.keys(SHOWN)],
    run: show,
  },
];
