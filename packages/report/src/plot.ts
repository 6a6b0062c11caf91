import type * as Plot from "@observablehq/plot";

export type PlotLibrary = typeof Plot;

/** A plot's options. Plot's own titles and legends are HTML, so these two take their place inside the SVG. */
export interface Drawing extends Omit<Plot.PlotOptions, "title" | "subtitle" | "caption" | "figure" | "document"> {
  readonly title?: string;
  /** Shows a key to the colour scale, which must be categorical. */
  readonly key?: boolean;
}

const SVG = "http://www.w3.org/2000/svg";
const LINE = 20;
const MARGIN = 12;
/** A generous width for a character of the key: there is no way to measure text outside a browser. */
const CHARACTER = 6.6;

type Add = (name: string, attributes: Readonly<Record<string, string | number>>, text?: string) => void;

async function anyDocument(): Promise<Document> {
  return globalThis.document ?? (await import("linkedom")).parseHTML("<html><body></body></html>").document;
}

/** Returns the height of the key's last line. */
function drawKey(add: Add, scale: Plot.Scale, top: number, width: number): number {
  let [x, y] = [MARGIN, top + LINE];
  for (const value of scale.domain ?? []) {
    const room = 28 + CHARACTER * String(value).length;
    if (x > MARGIN && x + room > width) [x, y] = [MARGIN, y + LINE];
    add("rect", { x, y: y - 10, width: 11, height: 11, fill: scale.apply(value) });
    add("text", { x: x + 16, y, "font-size": 12 }, String(value));
    x += room;
  }
  return y;
}

/** Draws with Observable Plot, in Node, a page or a worker, and returns a whole SVG file. */
export async function plotSvg(describe: (plot: PlotLibrary) => Drawing): Promise<string> {
  const [library, document] = await Promise.all([import("@observablehq/plot"), anyDocument()]);
  const { title, key, ...options } = describe(library);
  const plot = library.plot({ ...options, document, figure: false });
  const [width, height] = ["width", "height"].map((name: string): number => Number(plot.getAttribute(name)));

  const svg = document.createElementNS(SVG, "svg");
  const add: Add = (name, attributes, text): void => {
    const element = svg.appendChild(document.createElementNS(SVG, name));
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, String(value));
    if (text !== undefined) element.textContent = text;
  };
  if (title) add("title", {}, title);
  add("rect", { width: "100%", height: "100%", fill: "white" });
  if (title) add("text", { x: MARGIN, y: LINE, "font-size": 14, "font-weight": 600 }, title);
  const colours = key ? plot.scale("color") : undefined;
  const heading = title ? LINE : 0;
  const top = (colours ? drawKey(add, colours, heading, width) : heading) + MARGIN;
  plot.setAttribute("y", String(top));
  svg.appendChild(plot);

  const size = `width="${width}" height="${height + top}" viewBox="0 0 ${width} ${height + top}"`;
  const style = 'font-family="system-ui, sans-serif" color="#1b1e23" fill="currentColor"';
  return `<svg xmlns="${SVG}" role="img" ${size} ${style}>${xml(svg.childNodes)}</svg>\n`;
}

export function escapeXml(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]/gu, " ")
    .replace(/[&<>"]/g, (character: string): string => `&#${character.charCodeAt(0)};`);
}

/** The documents at hand write HTML, which leaves "<" and "&" in attributes and is not always well-formed XML. */
function xml(nodes: NodeListOf<ChildNode>): string {
  return Array.from(nodes, (node: ChildNode): string => {
    if (node.nodeType !== node.ELEMENT_NODE) return escapeXml(node.textContent ?? "");
    const { localName, attributes, childNodes } = node as Element;
    const pairs = Array.from(attributes, ({ name, value }: Attr): string => ` ${name}="${escapeXml(String(value))}"`);
    return `<${localName}${pairs.join("")}>${xml(childNodes)}</${localName}>`;
  }).join("");
}
