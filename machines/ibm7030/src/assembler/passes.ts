import { type Fragment, Image, quote } from "@bigiron/asm";
import type { Program, ProgramSymbol } from "@bigiron/plugin";
import type { Card } from "./cards.js";
import { type Job, type Piece, type Plan, type Settings, Statement, type StatementKind } from "./context.js";
import { type ListingEntry, makeListing, showValue } from "./listing.js";
import { parseSyntax } from "./syntax.js";
import { inBits, WORD } from "./value.js";

interface Item {
  readonly card: Card;
  readonly printing: Settings["printing"];
  readonly statement?: Statement;
  readonly kind?: StatementKind;
  /** Its name, with tails. */
  readonly key?: Fragment;
  plan?: Plan;
  /** It fills no memory, though it has a place. */
  unloaded?: boolean;
  /** Where the location counter stood after it. */
  next?: number;
}

function unknownOperation(job: Job, body: Fragment, mnemonic: Fragment, afterComment: boolean): never {
  const [{ text: word }, rest] = body.upper().firstWord();
  let hint = "";
  if (afterComment) hint = "; a semicolon ends a comment and begins another statement";
  else if (word.startsWith("*") && !body.text.includes(",")) hint = "; a comment begins with '";
  else if (job.kinds.has(word) && rest.text !== "") hint = `; a comma must follow ${word}`;
  return mnemonic.fail(
    `there is no operation ${quote(body.before(",").before("(").text.trim() || mnemonic.text)}${hint}`,
  );
}

function readStatement(job: Job, card: Card, body: Fragment, afterComment: boolean): [Statement, StatementKind] {
  const syntax = parseSyntax(body);
  const { mnemonic, modifiers, entryMode } = syntax;
  const kind = job.kinds.get(mnemonic.text) ?? unknownOperation(job, body, mnemonic, afterComment);
  if (!kind.modifiers) modifiers[0]?.fail(`${mnemonic.text} takes nothing in parentheses`);
  if (entryMode && !kind.entryModes && !/^\d+$/.test(entryMode.text))
    entryMode.fail("this entry mode is for DD and DDI");
  if (kind.value && !card.name) mnemonic.fail(`${mnemonic.text} needs a name`);
  const statement = new Statement(job, card, syntax);
  kind.read?.(statement);
  return [statement, kind];
}

/** The first pass learns every name, so that any statement can ask how a later one is described. */
function readAll(job: Job, cards: readonly Card[]): Item[] {
  const items: Item[] = [];
  const files: { file: string; settings: Settings }[] = [];
  for (const [index, card] of cards.entries()) {
    if (job.ended) {
      const ignored = cards.slice(index).find(({ body, line }) => body ?? line.includes);
      if (ignored)
        job.diagnostics.warning(
          (ignored.body ?? ignored.line.content.trim()).place(),
          "all that follows END is ignored",
        );
      break;
    }
    // What an included file sets, such as a tail, ends with that file.
    const outer = files.findLastIndex(({ file }) => file === card.line.file);
    if (outer < 0) files.push({ file: card.line.file, settings: job.settings });
    else if (outer < files.length - 1) job.settings = files.splice(outer + 1)[0].settings;

    const { body, name } = card;
    const afterComment = cards[index - 1]?.line === card.line && cards[index - 1].shown.includes("'");
    const read = body && job.diagnostics.attempt(() => readStatement(job, card, body, afterComment));
    // A statement that cannot be read still defines its name, which spares a second error at each use.
    const [statement, kind] = read ?? (name ? [new Statement(job, card, parseSyntax(name)), {}] : []);
    const key = name && statement?.tailed(name);
    if (key && statement && job.values.defer(key, () => kind?.value?.(statement) ?? statement.here(key))) {
      job.descriptions.defer(key, () => kind?.describe?.(statement));
    }
    items.push({ card, printing: job.settings.printing, statement, kind, key });
  }
  return items;
}

function placeAll(job: Job, items: readonly Item[]): void {
  for (const item of items) {
    const { statement, kind } = item;
    if (!statement) continue;
    item.plan = job.diagnostics.attempt(() => kind?.plan?.(statement));
    statement.align(1);
    job.counter += item.plan?.bits ?? 0;
    item.next = job.counter;
    item.unloaded = job.relative || !statement.settings.punching;
  }
  job.end = Math.ceil(job.counter / WORD) * WORD;
  job.placed();
}

function emit(
  job: Job,
  image: Image,
  { card, printing, statement, kind, key, plan, next, unloaded }: Item,
): ListingEntry {
  if (!statement) return { card, printing, pieces: [] };
  const { mnemonic } = statement.syntax;
  const pieces: readonly Piece[] = job.diagnostics.attempt(() => plan?.emit()) ?? [];
  job.diagnostics.attempt(() => {
    let at = statement.location ?? 0;
    for (const { bits, value } of unloaded ? [] : pieces) {
      if (value === undefined) image.reserve(at, bits, "data", mnemonic);
      else image.put(at, bits, value, plan?.kind ?? "data", mnemonic);
      at += bits;
    }
  });
  const value = kind?.value && key ? job.diagnostics.attempt(() => job.values.value(key)) : undefined;
  const moved = next !== statement.location ? next : undefined;
  const location = pieces.length > 0 ? statement.location : mnemonic.text === "END" ? job.start : moved;
  return { card, printing, mnemonic: mnemonic.text, location, value, pieces };
}

function programSymbols(job: Job, items: readonly Item[]): Record<string, ProgramSymbol> {
  const sizes = new Map(items.map(({ key, plan }) => [key?.text, plan?.bits]));
  const symbols: Record<string, ProgramSymbol> = {};
  job.descriptions.resolveAll();
  for (const [name, value] of job.values.resolveAll()) {
    const [text, location, bits] = [showValue(value), Number(inBits(value)), sizes.get(name)];
    const isPlace = value.pointed && location >= 0 && location < 2 ** 24;
    symbols[name] = isPlace ? { text, location, ...(bits ? { bits } : {}) } : { text };
  }
  return symbols;
}

export function assembleCards(job: Job, cards: readonly Card[], words: number): Program {
  const items = readAll(job, cards);
  placeAll(job, items);
  const image = new Image(WORD, words, job.diagnostics);
  const entries = items.map((item) => emit(job, image, item));
  const symbols = programSymbols(job, items);
  const first = items.find(
    ({ card, plan, unloaded }) => plan?.kind === "code" && !unloaded && card.line.file === cards[0].line.file,
  );
  return image.program({
    start: job.start ?? first?.statement?.location ?? image.firstCode,
    symbols,
    listing: makeListing(entries, symbols),
  });
}
