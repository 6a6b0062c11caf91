import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Description } from "../protocol.js";
import { DebugView, ProfileView } from "./debug.js";
import { FlowView } from "./flow.js";
import { MemoryView, RegistersView } from "./memory.js";
import { PaperView } from "./paper.js";
import { type BenchProps, Button, Tabs } from "./parts.js";
import { SettingsView } from "./settings.js";
import { TimingView } from "./timing.js";
import { hasMedia, UnitsView } from "./units.js";

interface Instrument {
  readonly id: string;
  readonly name: string;
  readonly View: (props: BenchProps) => JSX.Element | null;
  /** One that is not offered has a tab only while something else has opened it. */
  offered?(description: Description): unknown;
}

function ListingView({ bench }: BenchProps): JSX.Element {
  return <pre class="scroll padded listing">{bench.listing.value || "There is no listing."}</pre>;
}

const INSTRUMENTS: readonly Instrument[] = [
  { id: "paper", name: "Printer", View: PaperView },
  { id: "units", name: "Cards & tapes", View: UnitsView, offered: ({ manifest }) => hasMedia(manifest.units) },
  { id: "flow", name: "Data flow", View: FlowView, offered: ({ flow }) => flow },
  { id: "timing", name: "Pipeline", View: TimingView, offered: ({ timingSettings }) => timingSettings },
  { id: "registers", name: "Registers", View: RegistersView },
  { id: "memory", name: "Memory", View: MemoryView },
  { id: "debug", name: "Debug", View: DebugView },
  { id: "profile", name: "Profile", View: ProfileView },
  { id: "listing", name: "Listing", View: ListingView, offered: () => false },
  { id: "settings", name: "Settings", View: SettingsView, offered: () => false },
];

/** The ways of looking at a machine, one at a time. */
export function Instruments({ bench }: BenchProps): JSX.Element {
  const tabs = INSTRUMENTS.filter(
    ({ id, offered }) => !offered || offered(bench.description) || id === bench.look.value.view,
  );
  const [wide, setWide] = useState(false);
  const { id, name, View } = INSTRUMENTS.find((one): boolean => one.id === bench.look.value.view) ?? tabs[0];
  return (
    <section class={wide ? "pane instruments widened" : "pane instruments"}>
      <Tabs label="Views of the machine" tabs={tabs} chosen={id} choose={(view) => bench.setLook({ view })} />
      <Button
        class="widen"
        label="Widen"
        title={wide ? "Show the program again" : "Widen over the program"}
        pressed={wide}
        onClick={() => setWide(!wide)}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d={wide ? "M14 2v12M2 8h9M8 4l4 4-4 4" : "M2 2v12M14 8H5M8 4L4 8l4 4"} />
        </svg>
      </Button>
      <div class="view" role="tabpanel" aria-label={name}>
        <View bench={bench} />
      </div>
    </section>
  );
}
