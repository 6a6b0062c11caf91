// Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

const PNPM = "pnpm@10.34";

const installed = join(root, "node_modules/.pnpm/lock.yaml");
if (!existsSync(installed) || readFileSync(installed, "utf8") !== readFileSync(join(root, "pnpm-lock.yaml"), "utf8")) {
  const flags = "--frozen-lockfile --ignore-scripts --prod=false --config.confirmModulesPurge=false";
  const { status } = spawnSync(`npx --yes ${PNPM} install ${flags}`, {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}
await import("./build.mjs");
