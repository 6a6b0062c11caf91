import type { Manifest } from "@bigiron/plugin";

/** What the page knows of a machine before any of its code is loaded. */
export interface Exhibit extends Pick<Manifest, "id" | "name" | "year" | "summary" | "designStudy" | "wordBits"> {
  readonly words: number;
  /** For an outside machine, the path of its module from the root of the site. */
  readonly module?: string;
}

/** The site's list of exhibits. It is made with the site, and `serve --plugin` adds to it. */
export const CATALOGUE = "machines.json";

/** The module of the site that an outside machine gets when it imports "bigiron". */
export const HOST_MODULE = "worker/host.js";

export function exhibitOf({ id, name, year, summary, designStudy, wordBits, memory }: Manifest): Exhibit {
  return { id, name, year, summary, designStudy, wordBits, words: memory.words };
}
