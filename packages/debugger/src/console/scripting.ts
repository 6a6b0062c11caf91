import { parseCondition } from "../conditions.js";
import { ANY, type Arguments, type ConsoleCommand } from "./command.js";
import { AssertionFailure } from "./failure.js";
import type { Session } from "./session.js";

const PLACES = `A place is a register (AC, IND.ZD), a symbol (TOTAL, TABLE+3), an address, or for an instruction file:line.
place/18 is the 18 bits from there, and place/tag a word's tag. Counts are decimal; addresses and values are in the
machine's radix unless they begin 0x, 0o or 0d. A condition is like AC=5, X&7!=0 or TOTAL as real>1.5, joined by && and ||.
Commands may be cut short; help <command> says more.`;

function assert(session: Session, { words, text }: Arguments): void {
  if (words.length > 1 && words[0].toLowerCase() === "printed" && !/^[=<>!&]/.test(text.slice(7).trim())) {
    const wanted = words.slice(1).join(" ");
    if (session.printed.some((line: string): boolean => line.includes(wanted))) return;
    throw new AssertionFailure(`${session.where}assertion failed: "${wanted}" has not been printed`);
  }
  const condition = parseCondition(session.computer, text);
  if (!condition.holds())
    throw new AssertionFailure(`${session.where}assertion failed: ${text} (${condition.describe()})`);
}

function help(session: Session, { words: [word] }: Arguments): void {
  const chosen = word === undefined ? null : session.command(word);
  const all = session.commands.map(({ name, help }): string => `${name.padEnd(9)} ${help}`);
  session.world.print(chosen ? `${chosen.usage}\n  ${chosen.help}` : `${all.join("\n")}\n\n${PLACES}`);
}

export const SCRIPTING: readonly ConsoleCommand[] = [
  {
    name: "assert",
    usage: 'assert <condition> | assert printed "text"',
    help: "End a script with status 1 unless this holds",
    words: [1, ANY],
    completes: ["place"],
    run: assert,
  },
  {
    name: "expect",
    usage: 'expect "text"',
    help: "Pause when a line with this text is next printed; a script fails if none is",
    words: [1, ANY],
    run: (session, { words }) => void session.expected.push({ text: words.join(" "), where: session.where }),
  },
  {
    name: "do",
    usage: "do <file> [parameter...]",
    help: "Carry out a file of commands, in which %1 to %9 stand for the parameters",
    words: [1, 10],
    completes: ["file"],
    run: (session, { words: [file, ...parameters] }) => session.runScript(session.input(file), parameters),
  },
  {
    name: "echo",
    usage: "echo [text]",
    help: "Print the text",
    words: [0, ANY],
    run: ({ world }, { text }) => world.print(text.replace(/^"(.*)"$/, "$1")),
  },
  {
    name: "help",
    aliases: ["?"],
    usage: "help [command]",
    help: "List the commands, or explain one",
    words: [0, 1],
    completes: ["command"],
    run: help,
  },
  {
    name: "exit",
    aliases: ["q", "quit", "bye"],
    usage: "exit",
    help: "Write the attached files and leave",
    words: [0, 0],
    run(session: Session): void {
      session.ended = true;
    },
  },
];
