// The keys that move the machine, the time slider, and the line that says where it stands.
import type { RunStop } from "@bigiron/host";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Bench } from "../bench/bench.js";
import { languageOf } from "../editor/languages.js";
import type { Movement, Speed } from "../protocol.js";
import { type BenchProps, Button, counted, duration } from "./parts.js";

const SPEEDS: readonly { speed: Speed; name: string; help: string }[] = [
  { speed: "slow", name: "Slow", help: "Five steps a second" },
  { speed: "real", name: "Real", help: "As fast as the real machine" },
  { speed: "full", name: "Full", help: "As fast as this computer can go" },
];

const STATES: Readonly<Record<RunStop["reason"], string>> = {
  halt: "Halted",
  device: "Waiting",
  fault: "Fault",
  limit: "Paused",
  breakpoint: "Break",
  aborted: "Stopped",
};

function startOrStop(bench: Bench): Promise<void> {
  return bench.running.value ? bench.stop() : bench.move("continue");
}

/** Acts on a function key, and keeps it from the browser. */
export function shortcut(bench: Bench, event: KeyboardEvent): void {
  const actions: Record<string, () => unknown> = {
    "Ctrl+Enter": () => bench.run(),
    F7: () => bench.move("step"),
    "Shift+F7": () => bench.move("back"),
    F8: () => startOrStop(bench),
    "Shift+F8": () => bench.move("reverse"),
    F10: () => bench.move("over"),
  };
  const action =
    actions[`${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key}`];
  if (!action || event.altKey) return;
  event.preventDefault();
  action();
}

function Slider({ bench }: BenchProps): JSX.Element {
  // While the worker catches up, the knob stays where the hand put it.
  const [held, hold] = useState<number | null>(null);
  const { time = { start: 0, now: 0, end: 0 }, instructions = 0, microseconds = 0 } = bench.frame.value ?? {};
  const moved = async (step: number): Promise<void> => {
    hold(step);
    if (await bench.seek(step)) hold(null);
  };
  return (
    <div class="time">
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={counted(instructions, "instruction")}
        title="Drag to any moment of the run"
        min={time.start}
        max={time.end}
        value={held ?? time.now}
        disabled={time.end === time.start}
        onInput={({ currentTarget }) => moved(Number(currentTarget.value))}
      />
      <span class="clock" title="On the machine's own clock">
        {duration(microseconds)}
      </span>
      <span class="count">{counted(instructions, "instruction")}</span>
    </div>
  );
}

function stateOf({ loading, searching, frame }: Bench): string {
  if (loading.value > 0) return "Loading";
  if (searching.value) return "Searching";
  const { running, stop } = frame.value ?? {};
  return running ? "Running" : stop ? STATES[stop.reason] : "Ready";
}

function Status({ bench }: BenchProps): JSX.Element {
  const { stop, next } = bench.frame.value ?? {};
  const running = bench.running.value || bench.loading.value > 0;
  const state = stateOf(bench);
  const telling = !running && stop && !/^(Paused|Stopped|Back|Moved|Interrupted)\b/.test(stop.message);
  const unit = !running && stop?.unit;
  const origin = next?.line && !bench.edited.value ? `line ${next.line}` : next?.elsewhere;
  return (
    <div class="status" data-state={state}>
      <span role="status">
        <b class="state">{state}</b>
        {telling && <span class="why">{stop.message}</span>}
        {!running && bench.edited.value && <span class="why">Run loads the edited program.</span>}
      </span>
      {unit && (
        <Button
          class="link"
          onClick={() =>
            bench.setLook(unit === bench.description.keyboard ? { view: "paper" } : { view: "units", unit, item: null })
          }
        >
          Go to {unit}
        </Button>
      )}
      {next && (
        <span class="next">
          <span class="legend">Next</span> {next.address} <b>{next.text}</b> {origin}
        </span>
      )}
    </div>
  );
}

function Keys({ bench }: BenchProps): JSX.Element {
  const running = bench.running.value;
  const compiled = languageOf(bench.work.value.name) !== "assembly";
  const key = (movement: Movement, name: string, title: string): JSX.Element => (
    <Button class="key" title={title} onClick={() => bench.move(movement)}>
      {name}
    </Button>
  );
  return (
    <>
      <div class="cluster">
        <Button
          class="key run"
          title="Load the program and run it from the start (Ctrl+Enter)"
          onClick={() => bench.run()}
        >
          Run
        </Button>
        <Button
          class={running ? "key wide stop" : "key wide"}
          title="Stop, or go on from where the machine stands (F8)"
          onClick={() => startOrStop(bench)}
        >
          {running ? "Stop" : "Continue"}
        </Button>
        <Button class="key" title="Load the program afresh, without starting it" onClick={() => bench.load()}>
          Reload
        </Button>
      </div>
      <div class="cluster">
        {key("reverse", "Run back", "Run backwards to a breakpoint or watchpoint (Shift+F8)")}
        {key("back", "Step back", "Undo one instruction (Shift+F7)")}
        {key("step", "Step", "Carry out one instruction (F7)")}
        {key("over", "Step over", `Carry out ${compiled ? "one line" : "one instruction, or a whole call"} (F10)`)}
      </div>
      <fieldset class="speed" aria-label="Speed">
        <span class="legend">Speed</span>
        {SPEEDS.map(({ speed, name, help }) => (
          <Button
            key={speed}
            class=""
            title={help}
            pressed={bench.speed.value === speed}
            onClick={() => bench.setSpeed(speed)}
          >
            {name}
          </Button>
        ))}
      </fieldset>
    </>
  );
}

export function Notice({ bench }: BenchProps): JSX.Element | null {
  const notice = bench.notice.value;
  if (!notice) return null;
  const dismiss = (): void => {
    bench.notice.value = null;
  };
  return (
    <div class={`notice ${notice.kind}`} role="alert">
      <p>{notice.text}</p>
      <Button class="link" onClick={dismiss}>
        Dismiss
      </Button>
    </div>
  );
}

export function Controls({ bench }: BenchProps): JSX.Element {
  return (
    <section class="desk" aria-label="Controls">
      <div class="controls">
        <Keys bench={bench} />
        <Slider bench={bench} />
      </div>
      <Status bench={bench} />
    </section>
  );
}
