// The list of programs, and the editor with its file commands.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Editor } from "../editor/editor.js";
import { type LanguageKind, languageOf } from "../editor/languages.js";
import { Button, download, FileButton, useDrop } from "../views/parts.js";
import type { Visit } from "./visit.js";

interface VisitProps {
  readonly visit: Visit;
}

const LONGEST_HEADING = 12;

function languagesOf({ bench }: Visit): { kind: LanguageKind; name: string }[] {
  const { assembler, compiles } = bench.description;
  const compiled = [
    { kind: "fortran", name: "FORTRAN" },
    { kind: "madcap", name: "Madcap" },
  ] as const;
  return [{ kind: "assembly", name: assembler?.name ?? "Memory image" }, ...(compiles ? compiled : [])];
}

export function Programs({ visit }: VisitProps): JSX.Element {
  const { bench, shelf } = visit;
  const kept = shelf.names.value;
  const own = kept.filter((name: string): boolean => !shelf.example(name));
  const entry = (name: string, title: string, help?: string): JSX.Element => (
    <Button
      key={name}
      class="program"
      title={help}
      pressed={bench.work.value.name === name}
      onClick={async () => (await visit.choose(name)) && bench.run()}
    >
      {title}
    </Button>
  );
  return (
    <nav class="programs" aria-label="Programs">
      {languagesOf(visit).map(({ kind, name: language }) => (
        <section key={kind}>
          <h2 title={language}>{language.length > LONGEST_HEADING ? "Assembly" : language}</h2>
          {bench.description.examples
            .filter(({ name }): boolean => languageOf(name) === kind)
            .map(({ name, title, description }) => entry(name, title, description))}
          {own.filter((name): boolean => languageOf(name) === kind).map((name) => entry(name, name))}
          <Button class="program new" label={`New ${language} program`} onClick={() => visit.create(kind)}>
            + New
          </Button>
        </section>
      ))}
    </nav>
  );
}

function Link({ visit, link }: VisitProps & { link: string }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  useEffect((): void => field.current?.select(), [link]);
  const close = (): void => {
    visit.link.value = null;
  };
  // A page served without TLS has no clipboard, and the field is then copied by hand.
  const copy = (): Promise<void> => navigator.clipboard.writeText(link).then(close, () => field.current?.select());
  return (
    <div class="bar head">
      <input ref={field} class="grow" aria-label="Link to this program" readOnly value={link} />
      {navigator.clipboard && (
        <Button class="button primary" onClick={copy}>
          Copy
        </Button>
      )}
      <Button onClick={close}>Close</Button>
    </div>
  );
}

export function Source({ visit }: VisitProps): JSX.Element {
  const { bench, shelf } = visit;
  const { name, source } = bench.work.value;
  const example = shelf.example(name);
  const link = visit.link.value;
  const discard = (): unknown => {
    const question = example ? `Undo all your changes to ${name}?` : `Delete ${name}?`;
    return ((example?.source ?? "") === source || confirm(question)) && visit.discard();
  };
  return (
    <div class="pane source" {...useDrop((file) => visit.open(file))}>
      <div class="bar title">
        <h2 class="grow">{name}</h2>
        {shelf.names.value.includes(name) && (
          <Button class="link" onClick={discard}>
            {example ? "Revert" : "Delete"}
          </Button>
        )}
        {bench.description.manifest.configuration && (
          <Button
            class="link"
            title="The machine's settings for this program"
            onClick={() => bench.setLook({ view: "settings" })}
          >
            Settings
          </Button>
        )}
        <Button
          class="link"
          title="What the program was translated to"
          onClick={() => bench.setLook({ view: "listing" })}
        >
          Listing
        </Button>
        <Button class="link" onClick={() => download(name, source)}>
          Download
        </Button>
        <Button class="link" title="Make a link that holds this program" onClick={() => visit.share()}>
          Share
        </Button>
      </div>
      {link && <Link visit={visit} link={link} />}
      {example && <p class="blurb">{example.description}</p>}
      <Editor bench={bench} />
    </div>
  );
}

export function Files({ visit }: VisitProps): JSX.Element {
  const save = async (): Promise<void> => download(`${visit.machine}.snapshot.json`, await visit.bench.snapshot());
  return (
    <div class="files" title="A file to open may be a program or a snapshot">
      <FileButton take={(file) => visit.open(file)}>Open a file…</FileButton>
      <Button title="Download the whole state of the machine" onClick={save}>
        Save a snapshot
      </Button>
    </div>
  );
}
