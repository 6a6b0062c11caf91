// <bigiron-machine>: one machine inside someone else's page.
import { type JSX, render } from "preact";
import { Bench } from "./bench/bench.js";
import { findExhibit, readCatalogue } from "./bench/catalogue.js";
import { Editor } from "./editor/editor.js";
import type { Description } from "./protocol.js";
import { Controls, Notice, shortcut } from "./views/controls.js";
import { Instruments } from "./views/instruments.js";
import { Panel } from "./views/panel.js";
import type { BenchProps } from "./views/parts.js";
import { type Work, workOf } from "./work.js";

function Embedded({ bench }: BenchProps): JSX.Element {
  const { name, year } = bench.description.manifest;
  return (
    <section class="room embedded" aria-label={name} onKeyDown={(event) => shortcut(bench, event)}>
      <header class="masthead">
        <span class="nameplate">
          {name} <span>{year}</span>
        </span>
      </header>
      <Panel bench={bench} />
      <Controls bench={bench} />
      <div class="floor">
        <div class="pane source">
          <Editor bench={bench} />
        </div>
        <Instruments bench={bench} />
      </div>
      <Notice bench={bench} />
    </section>
  );
}

/** The element's own text if it has any, and otherwise an example. */
function workFor(element: HTMLElement, { manifest, examples, assembler }: Description): Work {
  const text = element.textContent ?? "";
  if (text.trim()) {
    const name = element.getAttribute("file") ?? `program${assembler?.extensions[0] ?? ".words"}`;
    return workOf(manifest.id, { name, source: `${text.replace(/^[ \t]*\n/, "").trimEnd()}\n` });
  }
  const wanted = element.getAttribute("example");
  const example = examples.find(({ name }) => wanted === null || [name, name.replace(/\.[^.]*$/, "")].includes(wanted));
  if (example) return workOf(manifest.id, example);
  throw new Error(
    `${manifest.id} has no example "${wanted ?? ""}"; it has ${examples.map(({ name }) => name).join(", ") || "none"}.`,
  );
}

/** `site` is the folder that holds the machine room's files. */
export function defineElement(site: URL, styles: string): void {
  class MachineElement extends HTMLElement {
    static readonly observedAttributes = ["machine", "example", "file"];
    readonly #frame = document.createElement("div");
    #bench: Bench | null = null;
    #turn = 0;

    constructor() {
      super();
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(styles);
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = [sheet];
      shadow.append(this.#frame);
    }

    connectedCallback(): void {
      void this.#restart();
    }

    disconnectedCallback(): void {
      void this.#restart();
    }

    attributeChangedCallback(): void {
      void this.#restart();
    }

    async #restart(): Promise<void> {
      const turn = ++this.#turn;
      const wanted = (): boolean => turn === this.#turn && this.isConnected;
      this.#bench?.close();
      this.#bench = null;
      render(null, this.#frame);
      // Several attributes may change at once.
      await Promise.resolve();
      if (!wanted()) return;
      try {
        const bench = await Bench.open(
          site,
          findExhibit(await readCatalogue(site), this.getAttribute("machine") ?? ""),
        );
        if (!wanted()) return bench.close();
        this.#bench = bench;
        const speed = this.getAttribute("speed");
        if (speed === "slow" || speed === "full") bench.setSpeed(speed);
        const loaded = await bench.show(workFor(this, bench.description));
        render(<Embedded bench={bench} />, this.#frame);
        if (loaded && this.hasAttribute("autorun")) await bench.run();
      } catch (error) {
        if (!wanted()) return;
        const complaint = (
          <p class="empty" role="alert">
            bigiron-machine: {(error as Error).message}
          </p>
        );
        render(complaint, this.#frame);
      }
    }
  }
  if (!customElements.get("bigiron-machine")) customElements.define("bigiron-machine", MachineElement);
}
