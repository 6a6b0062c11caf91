import type { Table } from "@bigiron/report/table";
import type { Specification, SpecificationEntry } from "../results.js";
import { details, heading, type Piece, paragraph, problems, table } from "./blocks.js";

/** Such as "IC (19), X0 to X15 (16 of 64)": a run of numbered registers is named by its ends. */
function listRegisters(registers: Specification["registers"]): string {
  const runs: { stem: string; bits: number; names: string[] }[] = [];
  for (const { name, bits } of registers) {
    const [stem, last] = [name.replace(/\d+$/, "#"), runs.at(-1)];
    if (last?.stem === stem && last.bits === bits) last.names.push(name);
    else runs.push({ stem, bits, names: [name] });
  }
  const list = ({ names, bits }: (typeof runs)[number]): string =>
    names.length === 1 ? `${names[0]} (${bits})` : `${names[0]} to ${names.at(-1)} (${names.length} of ${bits})`;
  return runs.map(list).join(", ");
}

function known(entries: readonly SpecificationEntry[]): (Specification & { machine: string })[] {
  return entries.flatMap(({ machine, specification }) => {
    if (!specification) return [];
    const { name, designStudy } = specification;
    return {
      ...specification,
      machine,
      name: designStudy && !/design study/i.test(name) ? `${name} (design study)` : name,
    };
  });
}

export function specificationPieces(entries: readonly SpecificationEntry[]): Piece[] {
  const machines = known(entries);
  const drawn = new Map<string, string>();
  const described = machines.flatMap(({ machine, name, addressing, registers, reals, formats }): Piece[] => {
    // A machine that extends another has that one's formats too.
    const others = new Set(formats.flatMap((format) => drawn.get(JSON.stringify(format)) ?? []));
    const fresh = formats.filter((format): boolean => !drawn.has(JSON.stringify(format)));
    for (const format of fresh) drawn.set(JSON.stringify(format), machine);
    const shared = formats.filter((format) => !fresh.includes(format)).map((format): string => format.name);
    return [
      heading(2, `${machine}: ${name}`),
      ...(addressing ? [paragraph(`Addressing: ${addressing}.`)] : []),
      paragraph(`Registers, with their bits: ${listRegisters(registers) || "none"}.`),
      ...(reals ? [paragraph(`Reals: ${reals.name}, from ${reals.range.join(" to ")}.`)] : []),
      ...(shared.length ? [paragraph(`Formats as on ${[...others].join(" and ")}: ${shared.join("; ")}.`)] : []),
      ...fresh.map((format): Piece => ({ kind: "layout", title: `${format.name}, ${format.bits} bits`, format })),
    ];
  });
  return [
    heading(1, "Specifications"),
    table(
      ["Machine", "Name", "Year", "Word", "Words", "Operations", { title: "Digits", decimals: 1 }, "Largest real"],
      machines.map(({ machine, name, year, wordBits, memoryWords, operations, reals }) => [
        ...[machine, name, year, wordBits, memoryWords, operations],
        ...[reals?.digits ?? null, reals?.range[1] ?? null],
      ]),
    ),
    paragraph("Word is in bits, Words is the default storage, and Digits is what a real holds, in decimal, at worst."),
    ...problems(entries.map(({ machine, problem }) => ({ who: machine, problem }))),
    ...details(described),
  ];
}

export function specificationRecords(entries: readonly SpecificationEntry[]): Table {
  return {
    columns: [
      ...["machine", "name", "year", "designStudy", "wordBits", "memoryWords", "operations", "digits"],
      ...["leastReal", "greatestReal", "addressing", "registers", "formats", "problem"],
    ],
    rows: entries.map(({ machine, problem, specification: one }) => {
      if (!one) return [machine, ...Array(12).fill(null), problem];
      const formats = one.formats.map(({ name, fields }): string => {
        return `${name}: ${fields.map((field) => `${field.name} (${field.bits} at ${field.from})`).join(", ")}`;
      });
      return [
        ...[machine, one.name, one.year, String(one.designStudy), one.wordBits, one.memoryWords, one.operations],
        ...[one.reals?.digits ?? null, ...(one.reals?.range ?? [null, null]), one.addressing],
        ...[listRegisters(one.registers), formats.join("; "), problem],
      ];
    }),
  };
}
