import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "./command.js";

/** Runs a program as a user's shell would, without the settings that `npm test` hands down. */
export function shell(cwd, program, ...words) {
  const inherited = /^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD|NODE_PATH|VITEST|GIT_)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const { status, stdout, stderr, error } = spawnSync(program, words, { cwd, env, encoding: "utf8", input: "" });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")} failed:\n${stdout}${stderr}`, { cause: error });
  return stdout;
}

/** The path of a fresh `npm pack` of this checkout. */
export function tarball() {
  const folder = scratchFolder();
  return join(folder, shell(ROOT, "npm", "pack", "--silent", "--pack-destination", folder).trim());
}

/** An empty project outside the checkout, with these packages installed. */
export function projectWith(...packages) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "name": "user", "private": true, "type": "module" }');
  shell(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  return folder;
}
