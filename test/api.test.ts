// What this records is kept in every later version. After adding to it on purpose: npx vitest run test/api --update
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { bigiron, ROOT } from "./support/command.js";

/** The body of a declaration, without comments, up to the next one. */
function declaration(file, name) {
  const text = readFileSync(file, "utf8").replace(/\/\*\*.*?\*\//gs, "");
  const start = new RegExp(`^export (?:declare )?(?:abstract )?\\w+ ${name}\\b`);
  const found = text.split(/^(?=\S)(?![}\])>])/m).filter((part) => start.test(part));
  return found
    .join("")
    .replace(/^export (declare )?/gm, "")
    .split("\n")
    .filter((line) => /\S/.test(line) && !/^ *(#private|private )/.test(line));
}

/** Each export of a declaration file, by name, following re-exports. */
function exportsOf(file) {
  const text = readFileSync(file, "utf8");
  const from = (path) => exportsOf(join(dirname(file), path.replace(/\.js$/, ".d.ts")));
  const found = new Map(
    [...text.matchAll(/^export (?:type )?\* from "(.*)"/gm)].flatMap(([, path]) => [...from(path)]),
  );
  for (const [, list, path] of text.matchAll(/^export (?:type )?\{([^}]*)\}(?: from "(.*)")?/gm)) {
    for (const [, name, alias = name] of list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)) {
      const source = path ?? new RegExp(`^import [^;]*\\b${name}\\b[^;]* from "(.*)"`, "m").exec(text)[1];
      found.set(alias, from(source).get(name));
    }
  }
  for (const [, name] of text.matchAll(
    /^export (?:declare )?(?:abstract )?(?:class|function|const|interface|type) (\w+)/gm,
  )) {
    found.set(name, declaration(file, name));
  }
  return found;
}

it("exports what it has promised, and no more", async () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const sections = Object.entries(exports).flatMap(([key, entry]) => {
    const types = entry.node?.types ?? entry.types;
    const lines = types
      ? [...exportsOf(join(ROOT, types))].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, text]) => text)
      : [];
    return [`# ${key.replace(".", "bigiron")}`, ...lines, ""];
  });
  await expect(sections.join("\n")).toMatchFileSnapshot("samples/library-api.txt");
});

/** A command's usage and options, then those of its subcommands. */
function commandLine(words) {
  const [, options = "", commands = ""] = bigiron([...words, "--help"]).stdout.match(
    /Options:\n(.*?)(?:\n\n|$)(?:Commands:\n(.*?)(?:\n\n|$))?/s,
  );
  const names = [...commands.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name).filter((name) => name !== "help");
  const flags = [...options.matchAll(/^ {2}(-\S+(?: \S+)*?)(?: {2}|$)/gm)].map(([, flag]) => `  ${flag}`);
  return [["bigiron", ...words].join(" "), ...flags, ...names.flatMap((name) => commandLine([...words, name]))];
}

it("has the commands and options that it has promised", async () => {
  await expect(`${commandLine([]).join("\n")}\n`).toMatchFileSnapshot("samples/command-line.txt");
});
