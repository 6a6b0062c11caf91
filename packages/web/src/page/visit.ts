import { decodeText } from "@bigiron/io/internal";
import { effect, signal } from "@preact/signals";
import { Bench } from "../bench/bench.js";
import type { LanguageKind } from "../editor/languages.js";
import type { Exhibit } from "../index.js";
import { bytesOf } from "../views/parts.js";
import { type Work, workOf, writeLink } from "../work.js";
import { Shelf } from "./shelf.js";

const MOST_SOURCE_BYTES = 2 ** 22;
const STARTERS = {
  fortran: {
    name: "mine.f",
    source:
      "C     STATEMENTS BEGIN IN COLUMN 7\n      X=SQRTF(2.0)\n      PRINT 10,X\n   10 FORMAT(F10.6)\n      CALL EXIT\n      END\n",
  },
  madcap: { name: "mine.mad", source: "r = sqrt(2.0)\nprint (r)\nend\n" },
};

/** A stay in one machine's room: its bench, with the programs that the browser keeps for it. */
export class Visit {
  readonly shelf: Shelf;
  /** The link to the program, while it is on show. */
  readonly link = signal<string | null>(null);
  readonly #stopKeeping: () => void;
  #warned = false;

  private constructor(readonly bench: Bench) {
    const { manifest, examples } = bench.description;
    this.shelf = new Shelf(manifest.id, examples);
    this.#stopKeeping = effect((): void => {
      const work = bench.work.value;
      this.link.value = null;
      if (!work.name || this.shelf.keep(work) || this.#warned) return;
      this.#warned = true;
      setTimeout((): void =>
        bench.complain("This browser would not store your program. Download it before you leave."),
      );
    });
  }

  static async begin(site: URL, exhibit: Exhibit): Promise<Visit> {
    return new Visit(await Bench.open(site, exhibit));
  }

  get machine(): string {
    return this.bench.description.manifest.id;
  }

  end(): void {
    this.#stopKeeping();
    this.bench.close();
  }

  /** Loads a program of the shelf; by default the first example. True if it loaded. */
  async choose(name?: string): Promise<boolean> {
    const { bench, shelf } = this;
    const [example] = bench.description.examples;
    try {
      const work = shelf.find(name ?? example?.name ?? shelf.names.value[0] ?? "");
      if (!work && name !== undefined) throw new Error(`This browser has no program named ${name}.`);
      return await (work ? bench.show(work) : this.create("assembly"));
    } catch (error) {
      // What could not be read stays stored, so the example is opened as a copy if it has the same name.
      if (!bench.work.value.name)
        await (example ? this.receive(workOf(this.machine, example)) : this.create("assembly"));
      bench.complain((error as Error).message);
      return false;
    }
  }

  /** Opens a program from elsewhere, under a name that replaces nothing. */
  receive(work: Work): Promise<boolean> {
    return this.bench.show({ ...work, name: this.shelf.nameFor(work) });
  }

  create(language: LanguageKind): Promise<boolean> {
    const ending = this.bench.description.assembler?.extensions[0] ?? ".words";
    return this.receive(
      workOf(this.machine, language === "assembly" ? { name: `mine${ending}`, source: "" } : STARTERS[language]),
    );
  }

  /** Puts an example back as it came, or deletes one of the visitor's own. */
  async discard(): Promise<void> {
    const { name } = this.bench.work.value;
    this.shelf.discard(name);
    await this.choose(this.shelf.example(name)?.name);
  }

  /** A source file or a snapshot, told apart by content. */
  async open(file: File): Promise<void> {
    const { bench, shelf } = this;
    const read = await bench.attempt(async () => {
      const bytes = await bytesOf(file);
      const source = decodeText(file.name, bytes);
      const snapshot = /^\s*\{/.test(source) && source.includes('"bigiron-snapshot"');
      if (!snapshot && bytes.length > MOST_SOURCE_BYTES) throw new Error(`${file.name}: the editor takes up to 4 MiB`);
      return { bytes, source, snapshot };
    });
    if (read?.snapshot) await bench.restore(file.name, read.bytes, (work: Work): string => shelf.nameFor(work));
    else if (read) await this.receive(workOf(this.machine, { name: file.name, source: read.source }));
  }

  async share(): Promise<void> {
    const link = await this.bench.attempt(
      async () => new URL(`#/link/${writeLink(this.bench.work.value)}`, location.href).href,
    );
    this.link.value = link ?? null;
  }
}
