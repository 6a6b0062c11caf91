import type { Computer } from "@bigiron/host";
import { readFile } from "@bigiron/host/internal";
import { formatDiagnostic, InputError } from "@bigiron/plugin";
import { ANY, type Arguments, type ConsoleCommand, count } from "./command.js";
import { describeEntry, move } from "./moving.js";
import type { Session } from "./session.js";

async function attach(session: Session, { switches, words }: Arguments): Promise<void> {
  const { store } = session.world;
  const formatted = switches.includes("f");
  if (words.length !== (formatted ? 3 : 2))
    throw new InputError("write attach <unit> <file>, or attach -f <unit> <format> <file>");
  const [unit, file] = [
    words[0],
    switches.includes("n") ? words[words.length - 1] : session.input(words[words.length - 1]),
  ];
  const format = formatted ? words[1].toLowerCase() : undefined;
  await session.debugger.change((computer: Computer): void => {
    computer.unit(unit);
    if (switches.includes("e")) readFile(store, file);
    if (switches.includes("s")) computer.append(unit, readFile(store, file), { name: file, format });
    else computer.mount(unit, file, { format, readOnly: switches.includes("r"), blank: switches.includes("n") });
  });
}

async function set(session: Session, { text }: Arguments): Promise<void> {
  const { debugger: engine, computer, world } = session;
  // SIMH users write `set cpu x=y`.
  const [, word = "", value = ""] = /^(?:cpu\s+)?([^\s=]+)\s*=?\s*(.*)$/is.exec(text) ?? [];
  const name = word.toLowerCase();
  const settings = Object.keys(computer.manifest.configuration ?? {});
  const setting = settings.find((key: string): boolean => key.toLowerCase() === name);
  const on = !name.startsWith("no") && value.toLowerCase() !== "off";
  if (/^(no)?trace$/.test(name))
    engine.trace = on ? (entry): void => world.print(describeEntry(computer, entry)) : null;
  else if (/^(no)?profile$/.test(name)) engine.profiling(on);
  else if (/^(no)?limit$/.test(name)) session.limit = on ? count(value, 0) : undefined;
  else if (setting) {
    const mounted = Object.values(computer.machine.units ?? {}).some((unit): boolean => unit.mounted() !== null);
    if (mounted || engine.time.end > 0 || computer.names.sourceMap.length) {
      throw new InputError(`changing ${setting} makes a new machine; set it first, or after reset`);
    }
    await session.replace({ ...computer.configuration, [setting]: world.setting(setting, value) });
  } else if (computer.manifest.registers.some((register): boolean => register.name === word.toUpperCase())) {
    await engine.deposit(word, value);
  } else {
    throw new InputError(
      `"${word}" cannot be set; there are ${["trace", "profile", "limit", ...settings].join(", ")} and the switches`,
    );
  }
}

async function load(session: Session, { words: [file] }: Arguments): Promise<void> {
  const translation = await session.computer.translateFile(session.input(file));
  await session.debugger.change((computer: Computer): void => computer.load(translation));
  for (const warning of translation.diagnostics) session.world.print(formatDiagnostic(warning));
}

export const OPERATING: readonly ConsoleCommand[] = [
  {
    name: "load",
    usage: "load <file>",
    help: "Assemble, compile or read a program into memory, ready to go",
    words: [1, 1],
    completes: ["file"],
    run: load,
  },
  {
    name: "attach",
    usage: "attach [-r] [-n] [-e] [-s] [-f] <unit> [format] <file>",
    help: "Mount a file: -r read-only, -n as a new blank, -e only if it exists, -s behind a reader's cards, -f in a named format",
    switches: "rnesfq",
    words: [2, 3],
    completes: ["unit", "file"],
    run: attach,
  },
  {
    name: "detach",
    usage: "detach <unit> | all",
    help: "Unmount, writing the file if the machine changed it",
    words: [1, 1],
    completes: ["unit"],
    run: (session, { words: [unit] }) =>
      session.debugger.change((computer: Computer): void => {
        const all = (computer.manifest.units ?? []).map(({ name }): string => name);
        for (const name of unit.toLowerCase() === "all" ? all : [unit]) computer.detach(name);
      }),
  },
  {
    name: "boot",
    usage: "boot [-n] <unit>",
    help: "Press a unit's load key and run; with -n, do not run yet",
    switches: "n",
    words: [1, 1],
    completes: ["unit"],
    async run(session: Session, { switches, words: [unit] }: Arguments): Promise<void> {
      await session.debugger.change((computer: Computer): void => computer.boot(unit));
      if (!switches) await move(session, (engine, options) => engine.run(options));
    },
  },
  {
    name: "press",
    usage: "press <key>",
    help: "Press a console key",
    words: [1, ANY],
    completes: ["key"],
    run: (session, { words }) =>
      session.debugger.change((computer: Computer): void => {
        const stop = computer.press(words.join(" "));
        if (stop) session.world.print(stop.message);
      }),
  },
  {
    name: "send",
    usage: 'send <unit> "text"',
    help: "Type a line on a typewriter, or add it as a card to a reader",
    words: [2, ANY],
    completes: ["unit"],
    run: (session, { words: [unit, ...words] }) =>
      session.debugger.change((computer: Computer): void => computer.append(unit, `${words.join(" ")}\n`)),
  },
  {
    name: "set",
    usage: "set [no]trace | [no]profile | limit <n> | nolimit | <setting>=<value> | <switch>=<value>",
    help: "Trace or profile runs, limit each to n instructions, or set up the machine",
    words: [1, ANY],
    completes: [["trace", "notrace", "profile", "noprofile", "limit", "nolimit"]],
    run: set,
  },
  {
    name: "reset",
    usage: "reset",
    help: "Switch off and on: memory, media, breakpoints and history all go",
    words: [0, 0],
    run: (session) => session.replace(session.computer.configuration),
  },
  {
    name: "save",
    usage: "save <file>",
    help: "Write a snapshot",
    words: [1, 1],
    completes: ["file"],
    run: async ({ world, computer }, { words: [file] }) =>
      world.store.write(file, new TextEncoder().encode(await computer.save())),
  },
  {
    name: "restore",
    aliases: ["get"],
    usage: "restore <file>",
    help: "Go to the state in a snapshot",
    words: [1, 1],
    completes: ["file"],
    run(session: Session, { words: [name] }: Arguments): Promise<void> {
      // `save` writes in the working folder, so that is where to look first.
      const file = session.world.store.read(name) ? name : session.input(name);
      return session.debugger.change((computer: Computer) =>
        computer.restore(readFile(session.world.store, file), file),
      );
    },
  },
];
