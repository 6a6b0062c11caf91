import { type Table, textTable } from "@bigiron/report/table";
import { formatDecimal, ratio } from "@bigiron/word";
import type { HeldNumber, NumberComparison, NumberEntry } from "../results.js";
import { details, errorText, heading, listings, type Piece, paragraph, problems, table } from "./blocks.js";

/** An exact value, cut short for a table. */
function shorten(text: string): string {
  const [, above, below] = /^(-?\d+)\/(\d+)$/.exec(text) ?? [];
  const decimal = above ? formatDecimal(ratio(BigInt(above), BigInt(below)), 1000) : text;
  return decimal.replace(/^(-?(?:0\.0*\d{20}|(?=\d+\.)[1-9][\d.]{20}))\d+(?=e|$)/, "$1…");
}

function who({ machine, system }: NumberEntry): string {
  return system ? `${machine} ${system.id}` : machine;
}

function bitsOf({ operands, result }: NumberEntry): string {
  const words = [...operands, result as HeldNumber];
  const names = operands.length ? ["A", "B", "Result"] : [""];
  const parts = ({ bits, fields }: HeldNumber): HeldNumber["fields"] =>
    fields.length ? fields : [{ name: "word", bits }];
  const columns = ["", ...parts(words[0]).map(({ name }): string => name)];
  const rows = words.map((word, at): string[] => [names[at], ...parts(word).map(({ bits }): string => bits)]);
  const values = words.map(({ value }, at): string => `${names[at].padEnd(names.at(-1)?.length ?? 0)}  = ${value}`);
  return `${textTable({ columns, rows })}\n${values.join("\n")}`;
}

export function numberPieces({ expression, exact, entries }: NumberComparison): Piece[] {
  const held = entries.filter(({ result }): boolean => result !== null);
  const computed = held.some(({ cost }): boolean => cost !== null);
  const points = held.flatMap((entry) => {
    const { machine, relativeError: value, problem } = entry;
    return value && !problem ? [{ machine, label: who(entry), value, text: errorText(value) ?? "" }] : [];
  });
  const words = held.map((entry) => ({
    machine: who(entry),
    text: `${entry.system?.name}, from ${entry.system?.range.join(" to ")}\n${bitsOf(entry)}`,
  }));
  return [
    heading(1, `Numbers: ${expression}`),
    table(
      ["Machine", "System", computed ? "Computes" : "Holds", "Error", "Relative"],
      [
        ["", "true value", shorten(exact), null, null],
        ...held.map(({ machine, system, result, error, relativeError }) => [
          ...[machine, system?.id ?? null, shorten(result?.value ?? ""), error, errorText(relativeError)],
        ]),
      ],
    ),
    ...problems(entries.map((entry) => ({ who: who(entry), problem: entry.problem }))),
    paragraph(
      computed
        ? "Each operand is rounded to the nearest word, and the machine then runs its own instructions on them."
        : "Each machine holds the nearest value that it has.",
    ),
    { kind: "chart", title: "Relative error, where there is any", scale: "log", points },
    ...details([heading(2, "Bits, exact values and ranges"), listings(words)]),
  ];
}

export function numberRecords({ expression, exact, entries }: NumberComparison): Table {
  return {
    columns: [
      ...["machine", "system", "expression", "exact", "value", "error", "relativeError", "bits", "fields"],
      ...["least", "greatest", "problem"],
    ],
    rows: entries.map(({ machine, system, result, error, relativeError, problem }) => [
      ...[machine, system?.id ?? null, expression, exact, result?.value ?? null, error, relativeError],
      // A spreadsheet would round bare binary digits as a decimal number.
      result && `0b${result.bits}`,
      result?.fields.map(({ name, bits }): string => `${name} ${bits}`).join(", ") ?? null,
      ...(system?.range ?? [null, null]),
      problem,
    ]),
  };
}
