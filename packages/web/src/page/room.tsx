import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Controls, Notice, shortcut } from "../views/controls.js";
import { Instruments } from "../views/instruments.js";
import { Panel } from "../views/panel.js";
import { Files, Programs, Source } from "./programs.js";
import { About, Reference } from "./reading.js";
import { roomAddress, type Section } from "./route.js";
import type { Visit } from "./visit.js";

function Console({ visit }: { visit: Visit }): JSX.Element {
  const { bench } = visit;
  useEffect(() => {
    const pressed = (event: KeyboardEvent): void => shortcut(bench, event);
    addEventListener("keydown", pressed);
    return (): void => removeEventListener("keydown", pressed);
  }, [bench]);
  return (
    <div class="room">
      <Panel bench={bench} />
      <Controls bench={bench} />
      <div class="floor">
        <div class="shelf">
          <Programs visit={visit} />
          <Files visit={visit} />
        </div>
        <Source visit={visit} />
        <Instruments bench={bench} />
      </div>
      <Notice bench={bench} />
    </div>
  );
}

export function Room({ visit, section }: { visit: Visit; section: Section }): JSX.Element {
  const { bench, machine } = visit;
  const { manifest } = bench.description;
  // The address names the program, so that a reload comes back to it.
  const remember = (name: string): void => {
    const address = roomAddress(machine, section, name);
    if (name && location.hash !== address) history.replaceState(null, "", address);
  };
  useSignalEffect((): void => remember(bench.work.value.name));
  useEffect((): void => remember(bench.work.peek().name));
  if (section === "console") return <Console visit={visit} />;
  return section === "about" ? <About manifest={manifest} /> : <Reference manifest={manifest} />;
}
