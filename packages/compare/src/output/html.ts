// One page with no script, and nothing fetched from elsewhere.
import { escapeXml, layOut, type Table } from "@bigiron/report";
import type { Block, MarkedLine } from "../presentation/blocks.js";
import { labelWidth, linesOf, runsOf } from "./text.js";

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1b1e23; background: white; max-width: 940px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.9rem; margin-bottom: .3rem; }
h2 { font-size: 1.4rem; margin-top: 2.6rem; border-bottom: 2px solid #1b1e23; }
h3 { font-size: 1.1rem; margin: 2rem 0 .5rem; }
h1, h2, h3, p, figcaption { overflow-wrap: anywhere; }
nav a { margin-right: 1.2rem; color: #2456a6; }
p { margin: .6rem 0; }
.table { overflow-x: auto; margin: .8rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .7rem; text-align: left; vertical-align: top; border-bottom: 1px solid #dfe2e7; }
th { border-bottom-color: #1b1e23; white-space: nowrap; }
th:first-child, td:first-child { padding-left: 0; }
.number { text-align: right; }
pre { font: 12.5px/1.45 ui-monospace, monospace; background: #f5f6f8; padding: .6rem .8rem; margin: 0; overflow: auto; }
pre b { color: #556; font-weight: normal; }
mark { background: #ffd2c8; color: #8f1500; font-weight: bold; }
body > svg { max-width: 100%; height: auto; vertical-align: top; margin-top: .6rem; }
.listings { display: flex; flex-wrap: wrap; gap: .8rem; margin: .8rem 0; }
figure { margin: 0; flex: 1 1 auto; min-width: 0; max-width: 100%; }
figcaption { font-size: .85rem; font-weight: 600; }
summary { cursor: pointer; color: #2456a6; }
details { margin: .5rem 0; }
details pre { max-height: 36rem; }
`;

function tableHtml(table: Table): string {
  const { lines, numeric } = layOut(table);
  const [head, ...body] = lines.map((cells: string[], row: number): string => {
    const tag = row === 0 ? "th" : "td";
    const cell = (text: string, at: number): string =>
      `<${tag}${numeric[at] ? ' class="number"' : ""}>${escapeXml(text)}</${tag}>`;
    return `<tr>${cells.map(cell).join("")}</tr>`;
  });
  return `<div class="table"><table><thead>${head}</thead><tbody>${body.join("\n")}</tbody></table></div>`;
}

function outputHtml(lines: readonly MarkedLine[]): string {
  const width = labelWidth(lines);
  const mark = (run: string, at: number): string => (at % 2 ? `<mark>${escapeXml(run)}</mark>` : escapeXml(run));
  const rows = lines.map((line) => `<b>${escapeXml(line.label.padEnd(width))}</b>${runsOf(line).map(mark).join("")}`);
  return `<pre>${rows.join("\n")}</pre>`;
}

function blockHtml(block: Block, index: number): string {
  switch (block.kind) {
    case "heading":
      return `<h${block.level + 1} id="part${index}">${escapeXml(block.text)}</h${block.level + 1}>`;
    case "paragraph":
      return `<p>${escapeXml(block.text)}</p>`;
    case "table":
      return tableHtml(block.table);
    case "picture":
      return block.svg;
    case "output":
      return outputHtml(block.lines);
    case "listings": {
      const figures = block.items.map(({ title, text }): string => {
        return `<figure><figcaption>${escapeXml(title)}</figcaption><pre>${escapeXml(linesOf(text).join("\n"))}</pre></figure>`;
      });
      const all = `<div class="listings">${figures.join("\n")}</div>`;
      return block.title ? `<details><summary>${escapeXml(block.title)}</summary>${all}</details>` : all;
    }
  }
}

export function htmlReport(blocks: readonly Block[]): string {
  const links = blocks.flatMap((block: Block, index: number): string[] =>
    block.kind === "heading" && block.level === 1 ? [`<a href="#part${index}">${escapeXml(block.text)}</a>`] : [],
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Machines compared by bigiron</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Machines compared by bigiron</h1>
${links.length > 1 ? `<nav>${links.join(" ")}</nav>` : ""}
${blocks.map(blockHtml).join("\n")}
</body>
</html>
`;
}
