// A machine may not read files, so each package's program texts become a module: src/texts.generated.ts.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesBelow, root, workspacePackages } from "./workspace.mjs";

for (const { folder } of workspacePackages()) {
  const files = ["examples", "library", "workloads"].flatMap((kind) => filesBelow(`${folder}/${kind}`));
  if (files.length === 0) continue;
  const texts = files.map((file) => [
    file.slice(folder.length + 1),
    readFileSync(join(root, file), "utf8").replaceAll("\r\n", "\n"),
  ]);
  const json = JSON.stringify(Object.fromEntries(texts), null, 2);
  const module = `export const texts: Readonly<Record<string, string>> = ${json};\n`;
  const target = join(root, folder, "src/texts.generated.ts");
  if (existsSync(target) && readFileSync(target, "utf8") === module) continue;
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(`${target}.${process.pid}`, module);
  renameSync(`${target}.${process.pid}`, target);
}

/** Vitest imports this file as its global set-up; the work is done by then. */
export function setup() {}
