// Draws an instruction or number format to scale, in characters or as SVG.
import type { Field, Format } from "@bigiron/plugin";
import { escapeXml } from "@bigiron/report";

interface Box extends Field {
  /** Its name if that fits, or else a letter that the key explains. Empty for bits that no field takes. */
  readonly label: string;
}

const BIT = 14;
const CHARACTER = 6.7;
const LINE = 16;
const LEAST_WIDTH = 64 * BIT;

function boxesOf({ bits, fields }: Format, charactersPerBit: number): { boxes: Box[]; key: string[] } {
  const boxes: Box[] = [];
  const key: string[] = [];
  let next = 0;
  const fillTo = (end: number): void => {
    if (end > next) boxes.push({ name: "", label: "", from: next, bits: end - next });
  };
  for (const field of [...fields].sort((a, b): number => a.from - b.from)) {
    const overlaps = field.from < next;
    const fits = !overlaps && field.name.length <= field.bits * charactersPerBit;
    const letter = String.fromCharCode(97 + (key.length % 26));
    const place = field.bits === 1 ? `bit ${field.from}` : `bits ${field.from}-${field.from + field.bits - 1}`;
    if (!fits) key.push(`${overlaps ? "also" : letter}: ${field.name}, ${place}`);
    if (overlaps) continue;
    fillTo(field.from);
    boxes.push({ ...field, label: fits ? field.name : letter });
    next = field.from + field.bits;
  }
  fillTo(bits);
  return { boxes, key };
}

/** Packs items into lines of about so many characters. */
export function wrap(items: readonly string[], width: number, separator: string = " "): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last === undefined || last.length + separator.length + item.length > width) lines.push(item);
    else lines[lines.length - 1] = last + separator + item;
  }
  return lines;
}

/** A character to a bit, under the number of each field's first bit. */
export function layoutText(format: Format): string[] {
  const { boxes, key } = boxesOf(format, 1);
  let numbers = "";
  let strip = "|";
  for (const { from, bits, label } of boxes) {
    if (numbers.length < strip.length) numbers = numbers.padEnd(strip.length) + from;
    strip += `${label.padEnd(bits, label ? " " : ".")}|`;
  }
  return [numbers, strip, ...wrap(key, 78, "   ")];
}

export function layoutSvg(title: string, format: Format): string {
  const { boxes, key } = boxesOf(format, (BIT - 1) / CHARACTER);
  const width = Math.max(format.bits * BIT, LEAST_WIDTH) + 2;
  const text = (x: number, y: number, words: string, more: string): string =>
    `<text x="${x}" y="${y}" ${more}>${escapeXml(words)}</text>`;
  const fills = format.kind === "instruction" ? ["#dbe7f6", "#c3d6ee"] : ["#f8ebcf", "#f0dcae"];
  const drawn = boxes.flatMap(({ from, bits, label }, at): string[] => [
    `<rect x="${from * BIT + 1}" y="32" width="${bits * BIT}" height="24" fill="${label ? fills[at % 2] : "white"}" stroke="#556"/>`,
    text(from * BIT + 2, 29, String(from), 'font-size="9" fill="#556"'),
    text((from + bits / 2) * BIT + 1, 48, label, 'text-anchor="middle"'),
  ]);
  const lines = wrap(key, width / CHARACTER, ";  ");
  const height = 62 + LINE * lines.length;
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} font-family="system-ui, sans-serif" font-size="11" fill="#1b1e23">`,
    `<title>${escapeXml(title)}</title><rect width="100%" height="100%" fill="white"/>`,
    text(1, 14, title, 'font-size="12" font-weight="600"'),
    ...drawn,
    ...lines.map((line: string, at: number): string => text(1, 72 + LINE * at, line, 'fill="#556"')),
    "</svg>",
  ].join("");
}
