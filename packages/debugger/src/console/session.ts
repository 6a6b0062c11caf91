import type { Computer, MediaStore, RunOptions } from "@bigiron/host";
import { plainLine, readFile, sourceText } from "@bigiron/host/internal";
import { type Configuration, InputError, type Json } from "@bigiron/plugin";
import { Debugger } from "../debugger.js";
import { type ConsoleCommand, expand, parseArguments } from "./command.js";
import { AssertionFailure } from "./failure.js";
import { INSPECTING } from "./inspecting.js";
import { MOVING } from "./moving.js";
import { OPERATING } from "./operating.js";
import { SCRIPTING } from "./scripting.js";

/** What a console needs from the program that it runs in. */
export interface ConsoleWorld {
  readonly store: MediaStore;
  print(line: string): void;
  /** Does long work under the user's eye, so that they can see progress and interrupt it. */
  attend<T>(work: (options: Omit<RunOptions, "limit">) => Promise<T>): Promise<T>;
  /** Another computer of the same kind. */
  create(configuration: Configuration): Promise<Computer>;
  /** The value of a setting as it is typed. */
  setting(name: string, text: string): Json;
}

const MOST_NESTING = 10;
const MOST_COMMANDS = 1_000_000;
const TOO_MANY_LINES = `a script is limited to ${MOST_COMMANDS} lines in all`;
const LONGEST_LINE = 4096;
const KEPT_LINES = 10_000;

/** SIMH settles a short abbreviation by the order of its table, and these come first in the same way. */
const FIRST =
  "reset examine deposit run go step continue boot break attach detach save restore load exit set show".split(" ");
const rank = ({ name }: ConsoleCommand): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);

/** One user's conversation with one machine. */
export class Session {
  readonly commands: readonly ConsoleCommand[] = [...OPERATING, ...MOVING, ...INSPECTING, ...SCRIPTING];
  /** Texts whose printing will pause a run, with the script line that asked for each. */
  expected: { readonly text: string; readonly where: string }[] = [];
  /** The expected text that has just been printed. */
  matched: string | null = null;
  /** The most instructions that one `go` may take. */
  limit: number | undefined;
  ended = false;
  #debugger: Debugger;
  #printed = new Map<number, string>();
  #script: { readonly file: string; readonly line: number; readonly depth: number } | null = null;
  #commandsRun = 0;

  constructor(
    computer: Computer,
    readonly world: ConsoleWorld,
  ) {
    this.#debugger = this.#adopt(computer);
  }

  get debugger(): Debugger {
    return this.#debugger;
  }

  get computer(): Computer {
    return this.#debugger.computer;
  }

  /** The latest printed lines, up to the present step. */
  get printed(): string[] {
    return [...this.#printed].filter(([index]): boolean => index < this.#debugger.linesPrinted).map(([, line]) => line);
  }

  /** "file:line: " in a script, and nothing at the prompt. */
  get where(): string {
    return this.#script ? `${this.#script.file}:${this.#script.line}: ` : "";
  }

  /** Switches on a new machine in place of this one. */
  async replace(configuration: Configuration): Promise<void> {
    const computer = await this.world.create(configuration);
    this.computer.flush();
    this.#debugger.close();
    this.#debugger = this.#adopt(computer);
  }

  /** A file to read: in a script, the one beside the script if there is one. */
  input(name: string): string {
    const beside = this.#script && this.world.store.resolve?.(name, this.#script.file);
    return beside && this.world.store.read(beside) ? beside : name;
  }

  command(word: string): ConsoleCommand {
    const ranked = [...this.commands].sort((a, b): number => rank(a) - rank(b));
    const name = expand(
      word,
      ranked.map((command): string => command.name),
    );
    const found =
      ranked.find(({ aliases }) => aliases?.includes(word.toLowerCase())) ?? ranked.find((one) => one.name === name);
    if (!found) throw new InputError(`there is no command "${word.slice(0, 40)}"; help lists them`);
    return found;
  }

  /** Carries out one line. Throws InputError or AssertionFailure. */
  async execute(line: string): Promise<void> {
    if (line.length > LONGEST_LINE) throw new InputError(`a command is limited to ${LONGEST_LINE} characters`);
    const [, word, rest] = /^([^\s;#]+)\s*((?:"[^"]*"|[^;])*)/.exec(plainLine(line).trim()) ?? [];
    if (word === undefined) return;
    const command = this.command(word);
    await command.run(this, parseArguments(command, rest.trim()));
  }

  /** Carries out a file of commands, with `%1`... standing for the parameters, and stops at its first fault. */
  async runScript(file: string, parameters: readonly string[] = []): Promise<void> {
    const outer = this.#script;
    const depth = (outer?.depth ?? 0) + 1;
    if (depth > MOST_NESTING) throw new InputError(`scripts may be nested only ${MOST_NESTING} deep`);
    if (!outer) this.#commandsRun = 0;
    const { text } = sourceText({ name: file, text: readFile(this.world.store, file) });
    const lines = text
      .split("\n", MOST_COMMANDS + 1)
      .map((line: string): string =>
        line.length > LONGEST_LINE
          ? line
          : line.replace(/%([1-9])/g, (_, digit): string => parameters[Number(digit) - 1] ?? ""),
      );
    try {
      const checked = new Set<string>();
      for (const [index, line] of lines.entries()) {
        this.#script = { file, line: index + 1, depth };
        if (index === MOST_COMMANDS) throw new InputError(TOO_MANY_LINES);
        this.#checkOutput(line, checked);
      }
      for (const [index, line] of lines.entries()) {
        if (this.ended) break;
        this.#script = { file, line: index + 1, depth };
        if (++this.#commandsRun > MOST_COMMANDS) throw new InputError(TOO_MANY_LINES);
        await this.execute(line);
      }
    } catch (error) {
      if (!(error instanceof InputError) || error.diagnostics.length) throw error;
      throw new InputError([
        { severity: "error", file, line: this.#script?.line ?? 1, column: 1, message: error.message },
      ]);
    } finally {
      this.#script = outer;
    }
  }

  /** Fails if a script expected a text that never came. */
  checkExpectations(): void {
    const unmet = this.expected.find(({ where }): boolean => where !== "");
    if (unmet) throw new AssertionFailure(`${unmet.where}"${unmet.text}" was expected, and was not printed after that`);
  }

  /** The ways to finish the last word of a line, and that word. `files` lists the names that begin so. */
  complete(line: string, files: (start: string) => string[]): [string[], string] {
    const words = line
      .trimStart()
      .split(/\s+/)
      .filter((word: string, at: number): boolean => at === 0 || !word.startsWith("-"));
    const last = words[words.length - 1];
    const { manifest, names } = this.computer;
    const sources = {
      command: this.commands,
      place: [...manifest.registers, ...Object.keys(names.symbols).map((name: string) => ({ name }))],
      unit: manifest.units ?? [],
      key: manifest.keys ?? [],
    };
    let kinds: ConsoleCommand["completes"] = ["command"];
    try {
      if (words.length > 1) kinds = this.command(words[0]).completes ?? [[]];
    } catch {
      return [[], last];
    }
    const kind = kinds[Math.max(0, Math.min(words.length - 2, kinds.length - 1))];
    if (kind === "file") return [files(last), last];
    const choices = typeof kind === "string" ? sources[kind].map(({ name }): string => name) : kind;
    return [choices.filter((name: string): boolean => name.toLowerCase().startsWith(last.toLowerCase())), last];
  }

  /** Finds, before a script's first command, a snapshot that it could not write. */
  #checkOutput(line: string, checked: Set<string>): void {
    const [, quoted, file = quoted] = /^\s*sa(?:ve?)?\s+(?:"([^"]+)"|([^\s;]+))\s*(?:;|$)/i.exec(plainLine(line)) ?? [];
    if (file === undefined || checked.has(file)) return;
    this.world.store.checkWritable?.(file);
    checked.add(file);
  }

  #adopt(computer: Computer): Debugger {
    const engine = new Debugger(computer);
    this.#printed = new Map();
    engine.onOutput(({ line }, index: number): void => {
      this.world.print(line);
      this.#printed.set(index, line).delete(index - KEPT_LINES);
      const met = this.expected.filter(({ text }): boolean => line.includes(text));
      this.expected = this.expected.filter((expectation): boolean => !met.includes(expectation));
      this.matched = met[0]?.text ?? this.matched;
    });
    return engine;
  }
}
