import type { Computer, Place } from "@bigiron/host";
import { readBits } from "@bigiron/memory";
import { InputError, type Location, type NumberSystem, type Radix, type Statement } from "@bigiron/plugin";
import { formatDecimal, formatReadable, parseDecimal } from "@bigiron/word";
import { parseNumber } from "@bigiron/word/internal";

const RADIXES: Readonly<Record<string, Radix>> = { binary: 2, octal: 8, decimal: 10, hex: 16 };
const SHOWN_DIGITS = 17;

/** The ways in which this machine's bits can be shown and typed. "number" is the plain bit pattern. */
export function forms({ plugin: { disassembler, characters, numbers = [] } }: Computer): string[] {
  const own = [...(disassembler ? ["instruction"] : []), ...(characters ? ["text"] : [])];
  return [...new Set(["number", ...Object.keys(RADIXES), ...own, ...numbers.flatMap(({ id, kind }) => [kind, id])])];
}

function checkForm(computer: Computer, form: string): void {
  if (forms(computer).includes(form)) return;
  throw new InputError(`${computer.manifest.id} has no form "${form}"; it has ${forms(computer).join(", ")}`);
}

export function numberSystem({ plugin: { numbers = [] } }: Computer, form: string): NumberSystem | undefined {
  return numbers.find(({ id }): boolean => id === form) ?? numbers.find(({ kind }): boolean => kind === form);
}

export function takesWord(form: string): boolean {
  return form !== "number" && form !== "instruction" && !(form in RADIXES);
}

function checkWholeWord({ manifest: { wordBits } }: Computer, { bits }: Place, form: string): void {
  if (bits !== wordBits) throw new InputError(`the form ${form} takes a whole word of ${wordBits} bits, not ${bits}`);
}

/** The word that a place holds or, if it is a wide accumulator, would store. */
export function wordIn(computer: Computer, place: Place, form: string): bigint {
  const whole = place.kind === "register" && place.bits === place.register.bits;
  const stored = whole ? computer.machine.registers[place.register.name].word?.() : undefined;
  if (stored !== undefined) return stored;
  checkWholeWord(computer, place, form);
  return computer.examine(place);
}

/** The instruction at a location; without a disassembler, its word as a number. */
export function statementAt(computer: Computer, location: Location): Statement {
  const { plugin, machine, manifest, configuration } = computer;
  if (location >= machine.memory.words * manifest.wordBits)
    return { text: "(outside memory)", bits: manifest.wordBits };
  if (plugin.disassembler) return plugin.disassembler.disassemble(machine.memory, location, configuration);
  const bits = manifest.wordBits - (location % manifest.wordBits);
  return { text: formatValue(computer, { kind: "memory", location, bits }, "number"), bits };
}

function instructionLocation({ plugin, places }: Computer, place: Place): Location {
  if (place.kind !== "memory") throw new InputError("only memory holds instructions");
  if (place.location % (plugin.disassembler?.alignment ?? 1) === 0) return place.location;
  throw new InputError(`no instruction can begin at ${places.format(place.location)}`);
}

/** What a place holds, in one of the machine's `forms`. */
export function formatValue(computer: Computer, place: Place, form: string): string {
  checkForm(computer, form);
  const { radix, wordRadix = radix } = computer.manifest;
  const value = computer.examine(place);
  if (form === "instruction") return statementAt(computer, instructionLocation(computer, place)).text;
  if (form === "number" || form in RADIXES) {
    const shown = RADIXES[form] ?? (place.kind === "register" ? place.register.radix : undefined) ?? wordRadix;
    return place.bits === 1 ? String(value) : formatReadable(value, shown, place.bits, radix);
  }
  const word = wordIn(computer, place, form);
  if (form === "text") return JSON.stringify(computer.plugin.characters?.decode(word));
  const number = numberSystem(computer, form)?.decode(word);
  return number ? formatDecimal(number, SHOWN_DIGITS) : "not a number";
}

function depositInstruction(computer: Computer, location: Location, text: string): void {
  const { wordBits } = computer.manifest;
  const first = location - (location % wordBits);
  // It is assembled at the start of its word, and then moved to its own half.
  const source = computer.plugin.disassembler?.source([{ location: first, lines: [text] }], null) ?? "";
  const { words, sourceMap } = computer.assemble({ name: "instruction", text: source });
  const image = new Map(words.map(({ word, value }) => [word, value]));
  const memory = { words: computer.machine.memory.words, read: (word: number): bigint => image.get(word) ?? 0n };
  const bits = sourceMap.find((span): boolean => span.location === first)?.bits;
  if (!bits) throw new InputError(`"${text}" assembles to nothing`);
  computer.deposit({ kind: "memory", location, bits }, readBits(memory, wordBits, first, bits));
}

/** The bit pattern that a text means in a form other than "instruction". */
export function parseValue(computer: Computer, text: string, form: string): bigint {
  checkForm(computer, form);
  if (form === "number") return computer.places.value(text);
  const { characters } = computer.plugin;
  const decimal = parseDecimal(text.trim());
  let value: bigint | null | undefined;
  if (form in RADIXES) value = parseNumber(text.trim(), RADIXES[form]);
  else if (form === "text") value = characters && text.length <= characters.perWord ? characters.encode(text) : null;
  else value = decimal && numberSystem(computer, form)?.encode(decimal);
  if (typeof value === "bigint") return value;
  throw new InputError(`"${text}" cannot be held as ${form}${form === "text" ? ` in one word` : ""}`);
}

export function depositValue(computer: Computer, place: Place, text: string, form: string): void {
  checkForm(computer, form);
  if (takesWord(form)) checkWholeWord(computer, place, form);
  if (form === "instruction") depositInstruction(computer, instructionLocation(computer, place), text);
  else computer.deposit(place, parseValue(computer, text, form));
}
