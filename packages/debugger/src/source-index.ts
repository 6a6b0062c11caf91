import type { Names } from "@bigiron/host";
import type { Location, SourceSpan } from "@bigiron/plugin";

/** The index of the last item at or before a location, in a list sorted by location; -1 if none is. */
function lastAtOrBefore(items: readonly { readonly location: Location }[], location: Location): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].location <= location) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Finds the source line and symbol of a location, and the location of a line. */
export class SourceIndex {
  readonly #spans: readonly SourceSpan[];
  readonly #labels = new Map<Location, string>();

  constructor(readonly names: Names) {
    this.#spans = names.sourceMap
      .filter(({ bits }): boolean => bits > 0)
      .sort((a, b): number => a.location - b.location);
    for (const [name, { location }] of Object.entries(names.symbols)) {
      if (location !== undefined && !this.#labels.has(location)) this.#labels.set(location, name);
    }
  }

  span(location: Location): SourceSpan | undefined {
    const span = this.#spans[lastAtOrBefore(this.#spans, location)];
    return span && location < span.location + span.bits ? span : undefined;
  }

  /** The span that holds a location, or else the next one. */
  from(location: Location): SourceSpan | undefined {
    return this.span(location) ?? this.#spans[lastAtOrBefore(this.#spans, location) + 1];
  }

  label(location: Location): string | undefined {
    return this.#labels.get(location);
  }

  /** The first instruction on that line of a file, or on the next line that has one. */
  line(file: string, line: number): SourceSpan | undefined {
    const inFile = (span: SourceSpan): boolean => span.file === file || span.file.endsWith(`/${file}`);
    const later = this.#spans.filter((span): boolean => span.kind === "code" && span.line >= line && inFile(span));
    return later.reduce<SourceSpan | undefined>(
      (best, span) => (best && best.line <= span.line ? best : span),
      undefined,
    );
  }
}
