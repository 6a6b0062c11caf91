import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createHost } from "@bigiron/host/node";
import { InputError } from "@bigiron/plugin";
import { checkNewFolder } from "../new-folder.js";
import { writeFile } from "../options.js";
import { packageRoot } from "../version.js";

const PLACEHOLDER = "my-machine";

function projectFiles(id: string, root: string): Record<string, string> {
  const { typescript, vite, vitest } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).devDependencies;
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const template = join(root, "packages/cli/template");
  const names = readdirSync(template, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(template, name)).isFile(),
  );
  return {
    ...Object.fromEntries(
      names.map((name) => [name, readFileSync(join(template, name), "utf8").replaceAll(PLACEHOLDER, id)]),
    ),
    ".gitignore": "node_modules/\ndist/\n",
    "package.json": json({
      name: `bigiron-${id}`,
      version: "0.1.0",
      type: "module",
      exports: { types: "./dist/index.d.ts", default: "./dist/index.js" },
      files: ["dist"],
      scripts: { build: "tsc", prepare: "tsc", test: "tsc && vitest run" },
      dependencies: { bigiron: `file:${root}` },
      devDependencies: { typescript, vite, vitest },
    }),
    "tsconfig.json": json({
      compilerOptions: {
        strict: true,
        target: "es2023",
        module: "nodenext",
        declaration: true,
        rootDir: "src",
        outDir: "dist",
      },
      include: ["src"],
    }),
  };
}

export function scaffold(folder: string): void {
  const id = basename(resolve(folder)).toLowerCase();
  if (!/^[a-z][a-z0-9-]*$/.test(id))
    throw new InputError(`"${id}" cannot be an id: use letters, digits and hyphens, a letter first`);
  if (createHost().ids.includes(id)) throw new InputError(`"${id}" is the id of a built-in machine; choose another`);
  checkNewFolder(folder);
  for (const [name, text] of Object.entries(projectFiles(id, resolve(fileURLToPath(packageRoot()))))) {
    try {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
    } catch (error) {
      throw new InputError(`${folder}: it cannot be made: ${(error as Error).message}`);
    }
    writeFile(join(folder, name), text);
  }
  console.log(`Wrote ${folder}. In that folder:
  npm install
  npm test
  npx bigiron run ${id} --plugin . --example sum`);
}
