import type { CompareRequest } from "@bigiron/compare";
import type { Example } from "@bigiron/plugin";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Connection } from "../bench/connection.js";
import type { Exhibit } from "../index.js";
import { Button, download, Form, Tabs } from "../views/parts.js";
import { workOf } from "../work.js";
import type { Comparer } from "../worker/comparer.js";
import { Report } from "./report.js";
import { Shelf } from "./shelf.js";

type Result = Awaited<ReturnType<Comparer["compare"]>>;

/** The last is a finished comparison. */
type Outcome = { readonly doing: string } | { readonly fault: string } | Result;

const QUESTIONS = [
  { id: "workloads", name: "Speed" },
  { id: "numbers", name: "One number" },
  { id: "program", name: "One program" },
  { id: "specifications", name: "Specifications" },
];
const PROGRESS_MILLISECONDS = 200;
/** The shelf for programs that belong to no one machine. No machine's id has a star. */
const EVERY_MACHINE = "*";

/** Each comparison gets a new worker, so asking another question ends the last at once. */
function useComparison(
  site: URL,
  request: CompareRequest | null,
  machines: readonly Exhibit[],
): { outcome: Outcome; examples: readonly Example[]; save(format: "html" | "csv"): Promise<void> } {
  const [outcome, setOutcome] = useState<Outcome>({ doing: "" });
  const [examples, setExamples] = useState<readonly Example[]>([]);
  const current = useRef<Connection<Comparer> | null>(null);
  useEffect(() => {
    const connection = new Connection<Comparer>(new URL("worker/compare.js", site));
    const failed = ({ message }: Error): void => setOutcome({ fault: message });
    current.current = connection;
    setOutcome({ doing: "" });
    if (!examples.length) connection.call("examples").then(setExamples, failed);
    const showProgress = (doing: string): void => setOutcome((now) => ("doing" in now ? { doing } : now));
    const timer = setInterval(() => connection.call("doing").then(showProgress), PROGRESS_MILLISECONDS);
    if (request) {
      const finished = connection.call("compare", request, machines).then(setOutcome, failed);
      void finished.then((): void => clearInterval(timer));
    }
    return (): void => {
      clearInterval(timer);
      connection.close();
    };
  }, [JSON.stringify(request), machines]);
  const save = async (format: "html" | "csv"): Promise<void> => {
    if ("comparison" in outcome)
      download(`comparison.${format}`, await current.current?.call("render", outcome.comparison, format));
  };
  return { outcome, examples, save };
}

interface ProgramProps {
  readonly examples: readonly Example[];
  ask(program: CompareRequest["program"]): void;
}

interface Draft {
  readonly name: string;
  readonly text: string;
  readonly cards: string;
}

/** The example as the visitor left it or, if that cannot be read, as it came. */
function draftOf(shelf: Shelf, name: string): Draft {
  try {
    const { source = "", media = {} } = shelf.find(name) ?? {};
    return { name, text: source, cards: new TextDecoder().decode(media.reader?.bytes) };
  } catch {
    return { name, text: shelf.example(name)?.source ?? "", cards: shelf.example(name)?.media?.reader ?? "" };
  }
}

function ProgramForm({ examples, ask }: ProgramProps): JSX.Element {
  const [shelf] = useState(() => new Shelf(EVERY_MACHINE, examples));
  const find = (name: string): Draft => draftOf(shelf, name);
  const [program, setProgram] = useState(() => find(examples[0].name));
  const { name, text, cards } = program;
  const submit = (): void => ask({ name, text, ...(cards && { cards: { name: "data cards", text: cards } }) });
  const edit = (change: Partial<Draft>): void => {
    const { text: source, cards: reader } = { ...program, ...change };
    shelf.keep(workOf(EVERY_MACHINE, { name, source, media: reader ? { reader } : {} }));
    setProgram({ ...program, ...change });
  };
  const revert = (): void => {
    if (!confirm(`Undo all your changes to ${name}?`)) return;
    shelf.discard(name);
    setProgram(find(name));
  };
  useEffect(submit, [name]);
  return (
    <Form class="question" submit={submit}>
      <div class="texts">
        <label>
          Program: change it, or paste your own
          <textarea rows={9} wrap="off" value={text} onInput={(event) => edit({ text: event.currentTarget.value })} />
        </label>
        <label>
          Data cards
          <textarea rows={9} wrap="off" value={cards} onInput={(event) => edit({ cards: event.currentTarget.value })} />
        </label>
      </div>
      <select aria-label="Example" value={name} onChange={(event) => setProgram(find(event.currentTarget.value))}>
        {examples.map((example) => (
          <option key={example.name} value={example.name}>
            {example.title} ({example.name})
          </option>
        ))}
      </select>
      <button type="submit" class="button primary">
        Compare
      </button>
      {shelf.names.value.includes(name) && <Button onClick={revert}>Revert</Button>}
    </Form>
  );
}

export function Comparison({ site, exhibits }: { site: URL; exhibits: readonly Exhibit[] }): JSX.Element {
  const [question, setQuestion] = useState("workloads");
  const [machines, setMachines] = useState(() => exhibits.filter(({ designStudy }): boolean => !designStudy));
  const [numbers, setNumbers] = useState("1/3");
  const [program, setProgram] = useState<CompareRequest["program"]>(undefined);
  const requests: Record<string, CompareRequest | null> = {
    workloads: { workloads: {} },
    numbers: { numbers },
    program: program ? { program } : null,
    specifications: { specifications: true },
  };
  const { outcome, examples, save } = useComparison(site, requests[question], machines);
  const toggle = (exhibit: Exhibit): void =>
    setMachines(exhibits.filter((one): boolean => machines.includes(one) !== (one === exhibit)));
  return (
    <article class="reading-room comparison">
      <h1>Side by side</h1>
      <fieldset class="bar" aria-label="Machines to compare">
        {exhibits.map((exhibit) => (
          <label key={exhibit.id} class="button">
            <input type="checkbox" checked={machines.includes(exhibit)} onChange={() => toggle(exhibit)} />{" "}
            {exhibit.name}
          </label>
        ))}
      </fieldset>
      <Tabs label="What to compare" tabs={QUESTIONS} chosen={question} choose={setQuestion} />
      {question === "numbers" && (
        <Form class="question" submit={({ value }) => setNumbers(value)}>
          <input name="value" aria-label="A number, or two joined by an operator" defaultValue={numbers} required />
          <button type="submit" class="button primary">
            Compare
          </button>
          <span class="quiet">A number such as 0.1, or two joined by + - * or /</span>
        </Form>
      )}
      {question === "program" && examples.length > 0 && <ProgramForm examples={examples} ask={setProgram} />}
      {"doing" in outcome && (
        <p class="empty" role="status">
          Running the machines… {outcome.doing}
        </p>
      )}
      {"fault" in outcome && (
        <pre class="complaint" role="alert">
          {outcome.fault}
        </pre>
      )}
      {"blocks" in outcome && (
        <>
          <Report blocks={outcome.blocks} />
          <div class="bar">
            <Button onClick={() => save("html")}>Download as a page</Button>
            <Button onClick={() => save("csv")}>Download as CSV</Button>
          </div>
        </>
      )}
    </article>
  );
}
