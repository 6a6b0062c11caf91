import { CATALOGUE, type Exhibit } from "../index.js";

/** The machines of the site at `site`, oldest first, with outside modules' paths made whole. */
export async function readCatalogue(site: URL): Promise<Exhibit[]> {
  const response = await fetch(new URL(CATALOGUE, site));
  if (!response.ok) throw new Error(`${response.url} could not be loaded (status ${response.status})`);
  const exhibits: Exhibit[] = await response.json();
  return exhibits
    .map((exhibit: Exhibit): Exhibit => ({ ...exhibit, module: exhibit.module && new URL(exhibit.module, site).href }))
    .sort((a: Exhibit, b: Exhibit): number => a.year - b.year);
}

export function findExhibit(exhibits: readonly Exhibit[], id: string): Exhibit {
  const found = exhibits.find((exhibit: Exhibit): boolean => exhibit.id === id);
  if (found) return found;
  throw new Error(`There is no machine "${id}" here; there are ${exhibits.map((one) => one.id).join(", ")}.`);
}
