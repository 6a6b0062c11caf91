// Memory as a list, and one word or register in every form that the machine has.
import type { Debugger } from "@bigiron/debugger";
import { forms, type SourceIndex, statementAt } from "@bigiron/debugger/internal";
import type { Computer, Place } from "@bigiron/host";
import type { Location, RegisterDeclaration, Statement } from "@bigiron/plugin";
import { type Inspection, type Layout, MEMORY_ROWS, type MemoryRow, type Reading } from "../protocol.js";

type Located = Statement & { readonly location: Location };

const RADIX_NAMES = { 2: "Binary", 8: "Octal", 10: "Decimal", 16: "Hexadecimal" };

function wordPlace({ manifest: { wordBits } }: Computer, word: number): Place {
  return { kind: "memory", location: word * wordBits, bits: wordBits };
}

/** The instructions that begin in a word. The source tells where one that began in the word before ends. */
function statementsIn(computer: Computer, source: SourceIndex, word: number): Located[] {
  const { wordBits } = computer.manifest;
  const start = word * wordBits;
  const span = source.span(start);
  const found: Located[] = [];
  let location = span?.kind === "code" && span.location > start - wordBits ? span.location : start;
  while (computer.plugin.disassembler && location < start + wordBits) {
    const statement = statementAt(computer, location);
    if (location >= start) found.push({ ...statement, location });
    location += Math.max(statement.bits, 1);
  }
  return found;
}

function looksLikeCode(computer: Computer, source: SourceIndex, { location, bits }: Located): boolean {
  const { memory, location: next } = computer.machine;
  const span = source.span(location);
  if (span || location === next) return location === next || span?.kind === "code";
  const inside = location + bits <= memory.words * computer.manifest.wordBits;
  return inside && computer.examine({ kind: "memory", location, bits }) !== 0n;
}

export function memoryRows(debug: Debugger, source: SourceIndex, from: number | null, form: string): MemoryRow[] {
  const { computer } = debug;
  const { machine, manifest, places } = computer;
  const current = Math.floor(machine.location / manifest.wordBits);
  // Following by eights lets the list stand still through a short loop.
  const first = Math.max(0, Math.min(from ?? current - (current % 8) - 1, machine.memory.words - MEMORY_ROWS));
  return Array.from({ length: Math.min(MEMORY_ROWS, machine.memory.words) }, (_: unknown, row: number): MemoryRow => {
    const word = first + row;
    const [location, place] = [word * manifest.wordBits, wordPlace(computer, word)];
    const statements = statementsIn(computer, source, word);
    const shown = statements.filter((one) => form === "instruction" || looksLikeCode(computer, source, one));
    const labels = [location, ...statements.map((one) => one.location)].map((at) => source.label(at) ?? []);
    const tag = machine.memory.readTag?.(word);
    return {
      word,
      address: places.format(location),
      label: [...new Set(labels.flat())].join(", "),
      value: debug.examine(place) + (tag ? ` tag ${tag}` : ""),
      meaning: ["", "instruction"].includes(form)
        ? shown.map(({ text }) => text).join("; ")
        : debug.examine(place, form),
      next: word === current,
    };
  });
}

function bitsAt(computer: Computer, place: Place): string {
  return computer.examine(place).toString(2).padStart(place.bits, "0");
}

/** As numbers and text, if the place is a whole word. */
function readings(debug: Debugger, place: Place, writable: boolean): Reading[] {
  const { manifest, plugin } = debug.computer;
  const radix = (place.kind === "register" && place.register.radix) || (manifest.wordRadix ?? manifest.radix);
  const whole = place.bits === manifest.wordBits;
  const named = [
    { id: "number", name: RADIX_NAMES[radix] },
    ...(whole ? (plugin.numbers ?? []) : radix === 10 ? [] : [{ id: "decimal", name: "Decimal" }]),
    ...(whole && forms(debug.computer).includes("text") ? [{ id: "text", name: "Text" }] : []),
  ];
  return named.map(({ id: form, name }): Reading => {
    const text = debug.examine(place, form);
    return { name, text: form === "text" ? JSON.parse(text) : text, target: writable ? { place, form } : undefined };
  });
}

/** The machine's formats other than its instructions', each repeated to fill the place if it is shorter. */
function dataLayouts({ manifest }: Computer, bits: string): Layout[] {
  const fitting = (manifest.formats ?? []).filter((format) => format.kind !== "instruction");
  return fitting
    .filter((format): boolean => bits.length % format.bits === 0)
    .map(({ name, fields, bits: width }): Layout => {
      const starts = Array.from({ length: bits.length / width }, (_: unknown, part: number): number => part * width);
      return { name, bits, fields: starts.flatMap((at) => fields.map((one) => ({ ...one, from: one.from + at }))) };
    });
}

function inspectRegister(debug: Debugger, register: RegisterDeclaration): Inspection {
  const { computer } = debug;
  const place: Place = { kind: "register", register, from: 0, bits: register.bits };
  const bits = bitsAt(computer, place);
  const formats = register.bits === computer.manifest.wordBits ? dataLayouts(computer, bits) : [];
  return {
    place: register.name,
    title: register.help,
    layouts: [{ name: "Register", bits, fields: register.fields ?? [] }, ...formats],
    readings: readings(debug, place, !register.readOnly),
  };
}

export function inspect(debug: Debugger, source: SourceIndex, selected: Place): Inspection | undefined {
  if (selected.kind === "register") return inspectRegister(debug, selected.register);
  const { computer } = debug;
  const { manifest, machine, places, plugin } = computer;
  const word = Math.floor(selected.location / manifest.wordBits);
  if (word >= machine.memory.words) return undefined;
  const [location, place] = [word * manifest.wordBits, wordPlace(computer, word)];
  const statements = statementsIn(computer, source, word)
    .filter((one): boolean => one.location + one.bits <= machine.memory.words * manifest.wordBits)
    .map((one) => ({
      ...one,
      name: `Instruction at ${places.format(one.location)}`,
      place: { kind: "memory", location: one.location, bits: one.bits } as const,
    }));
  const code = statements.map((one) => ({
    name: one.name,
    bits: bitsAt(computer, one.place),
    fields: one.fields ?? [],
  }));
  const bits = bitsAt(computer, place);
  const data = [...dataLayouts(computer, bits), { name: "Bits", bits, fields: [] }];
  const tag: Place = { kind: "tag", location, bits: manifest.memory.tagBits ?? 0 };
  const span = source.span(location);
  return {
    place: places.format(location),
    title: [source.label(location), span && `${span.file}, line ${span.line}`].filter(Boolean).join(" · "),
    layouts: statements.some((one) => looksLikeCode(computer, source, one)) ? [...code, ...data] : [...data, ...code],
    readings: [
      ...readings(debug, place, true),
      ...statements.map(({ name, text, place }) => ({
        name,
        text,
        target: plugin.assembler && { place, form: "instruction" },
      })),
      ...(tag.bits ? [{ name: "Tag", text: debug.examine(tag), target: { place: tag, form: "number" } }] : []),
    ],
  };
}
