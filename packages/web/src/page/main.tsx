import { signal } from "@preact/signals";
import { type JSX, render } from "preact";
import { findExhibit, readCatalogue } from "../bench/catalogue.js";
import type { Exhibit } from "../index.js";
import { readLink } from "../work.js";
import { Comparison } from "./comparison.js";
import { Hall } from "./hall.js";
import { Room } from "./room.js";
import { readRoute, roomAddress, type Section } from "./route.js";
import { Visit } from "./visit.js";

type Scene =
  | { readonly kind: "hall" | "compare" | "waiting" }
  | { readonly kind: "fault"; readonly message: string }
  | { readonly kind: "room"; readonly visit: Visit; readonly section: Section };

const SECTIONS: Readonly<Record<Section, string>> = {
  console: "Console",
  about: "Introduction",
  instructions: "Instructions",
};

/** Turns the page's address into what is on show. One machine is switched on at a time. */
class Guide {
  readonly scene = signal<Scene>({ kind: "waiting" });
  exhibits: readonly Exhibit[] = [];
  #visit: Visit | null = null;
  #turn = 0;

  constructor(readonly site: URL) {}

  async follow(hash: string): Promise<void> {
    const turn = ++this.#turn;
    const scene = await this.#prepare(hash, (): boolean => turn === this.#turn).catch(
      ({ message }: Error): Scene => ({ kind: "fault", message }),
    );
    if (turn !== this.#turn) return;
    if (scene.kind !== "room") this.#leave();
    this.scene.value = scene;
    document.title = `${scene.kind === "room" ? scene.visit.bench.description.manifest.name : "The machine room"} · bigiron`;
    scrollTo(0, 0);
  }

  #leave(): void {
    this.#visit?.end();
    this.#visit = null;
  }

  async #prepare(hash: string, wanted: () => boolean): Promise<Scene> {
    if (!this.exhibits.length) this.exhibits = await readCatalogue(this.site);
    const route = readRoute(hash);
    if (route.kind === "hall" || route.kind === "compare") return route;
    const shared = route.kind === "link" ? readLink(route.link) : null;
    const { machine = shared?.machine ?? "", section = "console", program } = route.kind === "room" ? route : {};
    if (this.#visit?.machine !== machine) {
      this.#leave();
      this.scene.value = { kind: "waiting" };
      const begun = await Visit.begin(this.site, findExhibit(this.exhibits, machine));
      if (!wanted()) {
        begun.end();
        return { kind: "waiting" };
      }
      this.#visit = begun;
    }
    const visit = this.#visit;
    const { name } = visit.bench.work.value;
    if (shared) await visit.receive(shared);
    else if (!name || (program ?? name) !== name) await visit.choose(program);
    return { kind: "room", visit, section };
  }
}

function Masthead({ scene, exhibits }: { scene: Scene; exhibits: readonly Exhibit[] }): JSX.Element {
  const room = scene.kind === "room" ? scene : null;
  const exhibit = exhibits.find(({ id }): boolean => id === room?.visit.machine);
  const here = (current: boolean): "page" | undefined => (current ? "page" : undefined);
  return (
    <header class="masthead">
      <a class="brand" href="#/">
        bigiron
      </a>
      {room && exhibit && (
        <>
          <span class="nameplate" title={exhibit.summary}>
            {exhibit.name} <span>{exhibit.designStudy ? `${exhibit.year}, never built` : exhibit.year}</span>
          </span>
          <nav aria-label="This machine">
            {Object.entries(SECTIONS).map(([section, name]) => (
              <a
                key={section}
                href={roomAddress(exhibit.id, section as Section)}
                aria-current={here(section === room.section)}
              >
                {name}
              </a>
            ))}
          </nav>
        </>
      )}
      <nav class="site" aria-label="The machine room">
        <a href="#/" aria-current={here(scene.kind === "hall")}>
          Machines
        </a>
        <a href="#/compare" aria-current={here(scene.kind === "compare")}>
          Compare
        </a>
      </nav>
    </header>
  );
}

function Page({ guide }: { guide: Guide }): JSX.Element {
  const scene = guide.scene.value;
  return (
    <>
      <Masthead scene={scene} exhibits={guide.exhibits} />
      <main data-scene={scene.kind}>
        {scene.kind === "hall" && <Hall exhibits={guide.exhibits} />}
        {scene.kind === "compare" && <Comparison site={guide.site} exhibits={guide.exhibits} />}
        {scene.kind === "room" && <Room key={scene.visit.machine} visit={scene.visit} section={scene.section} />}
        {scene.kind === "waiting" && <p class="empty">Switching on…</p>}
        {scene.kind === "fault" && (
          <p class="empty" role="alert">
            {scene.message} <a href="#/">See all the machines</a>
          </p>
        )}
      </main>
    </>
  );
}

export function openMachineRoom(parent: HTMLElement): void {
  const guide = new Guide(new URL(".", document.baseURI));
  const follow = (): Promise<void> => guide.follow(location.hash);
  addEventListener("hashchange", follow);
  // A file that misses its unit would otherwise take the page's place.
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event: DragEvent) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  }
  render(<Page guide={guide} />, parent);
  void follow();
}
