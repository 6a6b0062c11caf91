import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { AssertionFailure, type ConsoleWorld, Session } from "@bigiron/debugger/internal";
import { fileStore } from "@bigiron/host/node";
import { InputError } from "@bigiron/plugin";
import { openHost, settingValue } from "./options.js";
import { type SetupOptions, setUp } from "./setup.js";
import { Attendant, BAD_INPUT, printable } from "./terminal.js";

interface Options extends SetupOptions {
  readonly load?: string;
  readonly limit?: number;
}

const HISTORY_LINES = 500;

/** History and completion are conveniences: a file that cannot be read or written is no reason to stop. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function filesBeginning(start: string): string[] {
  const folder = start.slice(0, start.lastIndexOf("/") + 1);
  const entries = quietly(() => readdirSync(folder || ".", { withFileTypes: true })) ?? [];
  return entries
    .map((entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""))
    .filter((name) => name.startsWith(start));
}

/** Reads commands from the terminal, or from a pipe, where a failure also sets the exit status. */
async function converse(session: Session, interrupt: () => boolean): Promise<void> {
  const terminal = process.stdin.isTTY && process.stdout.isTTY;
  const historyFile = process.env.BIGIRON_HISTORY ?? join(homedir(), ".bigiron_history");
  const reader = createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    prompt: `${session.computer.manifest.id}> `,
    history: terminal ? quietly(() => readFileSync(historyFile, "utf8").split("\n").filter(Boolean).reverse()) : [],
    historySize: HISTORY_LINES,
    completer: (line: string): [string[], string] => session.complete(line, filesBeginning),
  });
  let open = true;
  reader.on("close", (): void => {
    open = false;
  });
  reader.on("history", (lines: string[]) =>
    quietly(() => writeFileSync(historyFile, `${lines.toReversed().join("\n")}\n`)),
  );
  reader.on("SIGINT", (): void => {
    if (interrupt()) return;
    reader.write(null, { ctrl: true, name: "e" });
    reader.write(null, { ctrl: true, name: "u" });
    process.stdout.write("(exit or Ctrl-D leaves)\n");
    reader.prompt();
  });
  if (terminal) console.log(`${session.computer.manifest.name}. Type help for the commands; Tab completes.`);
  reader.prompt();
  for await (const line of reader) {
    try {
      await session.execute(line);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof AssertionFailure)) throw error;
      console.error(printable(error.message));
      if (!terminal) process.exitCode = error instanceof InputError ? BAD_INPUT : 1;
    }
    if (session.ended) break;
    if (open) reader.prompt();
  }
  reader.close();
}

export async function runConsole(id: string, script: string | undefined, options: Options): Promise<void> {
  const host = await openHost(options);
  const computer = await setUp(host, id, options.load, options);
  let attending: Attendant | null = null;
  const world: ConsoleWorld = {
    store: fileStore,
    print: (line: string): void => (attending ? attending.print(printable(line)) : console.log(printable(line))),
    attend: (work) =>
      Attendant.during((attendant: Attendant) => {
        attending = attendant;
        return work(attendant.options).finally((): void => {
          attending = null;
        });
      }),
    create: (configuration) => host.create(id, configuration),
    setting: (name: string, text: string) => settingValue(computer.plugin, name, text),
  };
  const session = new Session(computer, world);
  session.limit = options.limit;
  const interrupt = (): boolean => {
    attending?.abort();
    return attending !== null;
  };
  try {
    await (script === undefined ? converse(session, interrupt) : session.runScript(script));
    session.checkExpectations();
  } catch (error) {
    // Bad input before anything has run changes no file; after that, what the machine wrote is kept.
    if (error instanceof AssertionFailure || session.debugger.time.end > 0) session.computer.flush();
    if (!(error instanceof AssertionFailure)) throw error;
    console.error(printable(error.message));
    process.exitCode = 1;
    return;
  }
  session.computer.endLines();
  session.computer.flush();
}
