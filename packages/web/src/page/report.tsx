import type { Block, MarkedLine } from "@bigiron/compare";
import type { JSX } from "preact";
import { Chart, DataTable } from "../views/parts.js";

function Printed({ line: { label, text, differs } }: { line: MarkedLine }): JSX.Element {
  const marked = new Set(differs);
  return (
    <div>
      <span class="quiet">{label}</span>
      <span>
        {marked.size
          ? text.split("").map((character, at) => (marked.has(at) ? <mark key={at}>{character}</mark> : character))
          : text}
      </span>
    </div>
  );
}

function Listings({ title, items }: Extract<Block, { kind: "listings" }>): JSX.Element {
  const listings = (
    <div class="listings">
      {items.map(({ title, text }) => (
        <figure key={title}>
          <figcaption>{title}</figcaption>
          <pre>{text}</pre>
        </figure>
      ))}
    </div>
  );
  if (!title) return listings;
  return (
    <details>
      <summary>{title}</summary>
      {listings}
    </details>
  );
}

function Part({ block }: { block: Block }): JSX.Element {
  switch (block.kind) {
    case "heading":
      return block.level === 1 ? <h2>{block.text}</h2> : <h3>{block.text}</h3>;
    case "paragraph":
      return <p>{block.text}</p>;
    case "picture":
      return <Chart svg={block.svg} label={block.title} />;
    case "listings":
      return <Listings {...block} />;
    case "table":
      return (
        <div class="wide">
          <DataTable table={block.table} />
        </div>
      );
    case "output":
      return (
        <div class="wide printout">
          {block.lines.map((line, at) => (
            <Printed key={at} line={line} />
          ))}
        </div>
      );
  }
}

export function Report({ blocks }: { blocks: readonly Block[] }): JSX.Element {
  return (
    <div class="report">
      {blocks.map((block, at) => (
        <Part key={at} block={block} />
      ))}
    </div>
  );
}
