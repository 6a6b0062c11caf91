// What there is to read about a machine: its introduction and its instruction reference.
import type { Evidence, Format, InstructionDeclaration, Manifest } from "@bigiron/plugin";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, counted, GRADES, Mark } from "../views/parts.js";
import { roomAddress } from "./route.js";

interface ManifestProps {
  readonly manifest: Manifest;
}

const KEYS = [
  ["Ctrl+Enter", "Run from the start"],
  ["F8", "Stop or continue"],
  ["F7", "Step"],
  ["F10", "Step over"],
  ["Shift+F7", "Step back"],
  ["Shift+F8", "Run back"],
  ["F9", "Breakpoint on this line"],
  ["Esc, Tab", "Leave the editor"],
];

function FormatDiagram({ name, bits, fields }: Format): JSX.Element {
  return (
    <figure class="format">
      <figcaption>
        {name} <span class="quiet">{counted(bits, "bit")}</span>
      </figcaption>
      <dl class="fields">
        {fields
          .toSorted((a, b) => a.from - b.from)
          .map((field) => (
            <div key={`${field.from} ${field.name}`} style={{ flexGrow: field.bits }}>
              <dt>{field.name}</dt>
              <dd>{field.bits > 1 ? `${field.from}–${field.from + field.bits - 1}` : field.from}</dd>
            </div>
          ))}
      </dl>
    </figure>
  );
}

export function About({ manifest }: ManifestProps): JSX.Element {
  const {
    id,
    name,
    year,
    summary,
    introduction = "",
    designStudy,
    wordBits,
    memory,
    formats = [],
    sources = [],
  } = manifest;
  return (
    <article class="reading-room about">
      <div>
        <p class="year">{designStudy ? `${year} · a design that was never built` : year}</p>
        <h1>{name}</h1>
        <p class="lead">{summary}</p>
        {introduction.split(/\n\s*\n/).map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
        <p>
          <a class="button primary" href={roomAddress(id)}>
            Go to the console
          </a>
        </p>
        {formats.length > 0 && <h2>Formats</h2>}
        {formats.map((format) => (
          <FormatDiagram key={format.name} {...format} />
        ))}
      </div>
      <aside>
        <dl class="facts">
          <dt>Word</dt>
          <dd>
            {counted(wordBits, "bit")}
            {memory.tagBits ? ` and ${counted(memory.tagBits, "tag bit")}` : ""}
          </dd>
          <dt>Memory</dt>
          <dd>{counted(memory.words, "word")}</dd>
          {memory.addressing && <dt>Addressing</dt>}
          {memory.addressing && <dd>{memory.addressing}</dd>}
        </dl>
        {sources.length > 0 && <h2>Sources</h2>}
        <ul>
          {sources.map((source) => (
            <li key={source}>{source}</li>
          ))}
        </ul>
        <h2>The console here</h2>
        <p>
          Its lamps and switches show this machine's registers, but their arrangement is ours, and so are the editor and
          the keys for running backwards.
        </p>
        <dl class="facts">{KEYS.flatMap(([key, does]) => [<dt key={key}>{key}</dt>, <dd key={does}>{does}</dd>])}</dl>
      </aside>
    </article>
  );
}

function Group({ name, rows }: { name?: string; rows: readonly InstructionDeclaration[] }): JSX.Element {
  return (
    <tbody>
      {name && (
        <tr class="heading">
          <th colSpan={4}>{name}</th>
        </tr>
      )}
      {rows.map(({ mnemonic, code, summary, evidence }) => (
        <tr key={`${mnemonic} ${code}`}>
          <th scope="row">{mnemonic}</th>
          <td class="code">{code}</td>
          <td>{summary}</td>
          <td class="evidence">
            <Mark grade={evidence.grade} /> {evidence.source}
          </td>
        </tr>
      ))}
    </tbody>
  );
}

export function Reference({ manifest: { name, instructions = [] } }: ManifestProps): JSX.Element {
  const [sought, seek] = useState("");
  const [grade, setGrade] = useState<string | null>(null);
  const rows = instructions.filter(
    ({ mnemonic, code, summary, group = "", evidence }) =>
      (grade ?? evidence.grade) === evidence.grade &&
      `${mnemonic} ${code} ${summary} ${group}`.toLowerCase().includes(sought.trim().toLowerCase()),
  );
  return (
    <article class="reading-room">
      <h1>{name}: instructions</h1>
      <div class="bar grades">
        {Object.entries(GRADES).map(([one, meaning]) => (
          <Button key={one} pressed={grade === one} onClick={() => setGrade(grade === one ? null : one)}>
            <Mark grade={one as Evidence["grade"]} /> {meaning}{" "}
            <b>{instructions.filter(({ evidence }) => evidence.grade === one).length}</b>
          </Button>
        ))}
      </div>
      <input
        type="search"
        aria-label="Find an instruction"
        placeholder="Find an instruction"
        onInput={(event) => seek(event.currentTarget.value)}
      />
      <table class="list reference">
        <thead>
          <tr>
            <th>Mnemonic</th>
            <th>Code</th>
            <th>What it does</th>
            <th>Evidence</th>
          </tr>
        </thead>
        {[...new Set(rows.map(({ group }) => group))].map((group) => (
          <Group key={group} name={group} rows={rows.filter((row) => row.group === group)} />
        ))}
      </table>
      {rows.length === 0 && (
        <p class="empty">{instructions.length ? "No instruction matches." : "This machine lists no instructions."}</p>
      )}
    </article>
  );
}
