import type { Computer, RunOptions } from "@bigiron/host";
import { InputError } from "@bigiron/plugin";
import type { Debugger, Pause, TraceEntry } from "../debugger.js";
import type { Breakpoint } from "../points.js";
import { ANY, type Arguments, type ConsoleCommand, count } from "./command.js";
import { AssertionFailure } from "./failure.js";
import type { Session } from "./session.js";

export function describeEntry({ places }: Computer, { location, label, text, operand, span }: TraceEntry): string {
  const source = span ? `${span.file}:${span.line}` : "";
  return `${places.format(location)}  ${(label ?? "").padEnd(8)} ${(operand ? `${text} (${operand})` : text).padEnd(28)} ${source}`.trimEnd();
}

export function describeBreakpoint({ places }: Computer, { id, access, place, condition }: Breakpoint): string {
  const where = place.kind === "register" ? place.register.name : places.format(place.location);
  const what =
    access === "execute"
      ? `Breakpoint ${id} at`
      : `Watchpoint ${id} on ${access === "access" ? "use" : `${access}s`} of`;
  return `${what} ${where}${condition ? ` if ${condition}` : ""}`;
}

/** How a movement says that it went just as far as was asked, which needs no telling. */
const ARRIVED = /^(Paused|Back) /;

/** Makes one movement and says where it ended. */
export async function move(
  session: Session,
  go: (engine: Debugger, options: RunOptions) => Pause | Promise<Pause>,
): Promise<void> {
  const { debugger: engine, computer, world } = session;
  session.matched = null;
  engine.pauseWhen = session.expected.length ? (): boolean => session.matched !== null : null;
  const { stop } = await world.attend(
    async (options): Promise<Pause> => go(engine, { ...options, limit: session.limit }),
  );
  const advice = stop.reason === "device" && stop.unit ? `; attach ${stop.unit} <file>, then continue` : "";
  if (stop.reason === "breakpoint" && session.matched !== null)
    world.print(`Expected text "${session.matched}" was printed`);
  else if (stop.reason !== "limit" || !ARRIVED.test(stop.message)) world.print(stop.message + advice);
  world.print(describeEntry(computer, engine.next));
  if (stop.reason === "aborted" && session.where)
    throw new AssertionFailure(`${session.where}the script was interrupted`);
}

async function go(session: Session, { words: [where] }: Arguments): Promise<void> {
  if (where !== undefined) await session.debugger.change((computer: Computer): void => computer.jump(where));
  await move(session, (engine: Debugger, options: RunOptions) => engine.run(options));
}

function setPoint(session: Session, { switches, text }: Arguments, watching: boolean): void {
  const [, where, condition] = /^(.*?)(?:\s+if\s+(.*))?$/is.exec(text) ?? [];
  const [reads, writes] = [switches.includes("r"), switches.includes("w")];
  const { debugger: engine, computer } = session;
  const point =
    watching || reads || writes
      ? engine.watch(where, reads ? (writes ? "access" : "read") : "write", condition)
      : engine.break(where, condition);
  session.world.print(describeBreakpoint(computer, point));
}

function removePoints({ debugger: engine }: Session, { text }: Arguments): void {
  if (text.toLowerCase() === "all") {
    engine.remove();
    return;
  }
  const place = text.startsWith("#") ? null : engine.find(text);
  const start = ({ place: at }: Pick<Breakpoint, "place">): unknown =>
    at.kind === "register" ? at.register : at.location;
  const chosen = engine.breakpoints.filter((point): boolean =>
    place ? start(point) === start({ place }) : `#${point.id}` === text,
  );
  if (!chosen.length) throw new InputError(`there is no breakpoint or watchpoint at ${text}`);
  for (const { id } of chosen) engine.remove(id);
}

export const MOVING: readonly ConsoleCommand[] = [
  {
    name: "go",
    usage: "go [place]",
    help: "Run, from the place if one is given",
    words: [0, 1],
    completes: ["place"],
    run: go,
  },
  { name: "run", usage: "run [place]", help: "The same as go", words: [0, 1], completes: ["place"], run: go },
  { name: "continue", usage: "continue", help: "Carry on from where the machine stopped", words: [0, 0], run: go },
  {
    name: "step",
    usage: "step [n]",
    help: "Run n instructions",
    words: [0, 1],
    run: (session, { words }) => move(session, (engine, options) => engine.step(count(words[0], 1), options)),
  },
  {
    name: "next",
    aliases: ["n"],
    usage: "next",
    help: "Run one instruction, or a whole subroutine call",
    words: [0, 0],
    run: (session) => move(session, (engine, options) => engine.stepOver(options)),
  },
  {
    name: "tick",
    usage: "tick [n]",
    help: "Take n machine steps: single bytes of a stream, links of an indirect chain",
    words: [0, 1],
    run: (session, { words }) => move(session, (engine, options) => engine.tick(count(words[0], 1), options)),
  },
  {
    name: "until",
    usage: "until <place>",
    help: "Run to an address, a symbol or file:line",
    words: [1, 1],
    completes: ["place"],
    run: (session, { words }) => move(session, (engine, options) => engine.runTo(words[0], options)),
  },
  {
    name: "back",
    usage: "back [n]",
    help: "Undo n instructions",
    words: [0, 1],
    run: (session, { words }) => move(session, (engine) => engine.back(count(words[0], 1))),
  },
  {
    name: "reverse",
    aliases: ["rc"],
    usage: "reverse",
    help: "Run backwards to a breakpoint or watchpoint",
    words: [0, 0],
    run: (session) => move(session, (engine, options) => engine.runBack(options)),
  },
  {
    name: "break",
    usage: "break [-r] [-w] <place> [if <condition>]",
    help: "Stop before the instruction there; with -r or -w, when the place is read or written",
    switches: "erw",
    words: [1, ANY],
    completes: ["place"],
    run: (session, given) => setPoint(session, given, false),
  },
  {
    name: "watch",
    usage: "watch [-r] [-w] <place> [if <condition>]",
    help: "Stop when a place or register is written; with -r, when memory is read",
    switches: "rw",
    words: [1, ANY],
    completes: ["place"],
    run: (session, given) => setPoint(session, given, true),
  },
  {
    name: "nobreak",
    usage: "nobreak <place> | #<number> | all",
    help: "Remove breakpoints and watchpoints",
    words: [1, 1],
    completes: ["place"],
    run: removePoints,
  },
];
