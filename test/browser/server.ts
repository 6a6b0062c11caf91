import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BIN, ROOT } from "../support/command.js";

/** Runs `bigiron serve` on a free port, in a user's project that holds the guest machines and has bigiron installed. */
export async function startServer(...options) {
  const folder = mkdtempSync(join(tmpdir(), "bigiron-"));
  cpSync(join(ROOT, "test/browser/guests"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "tally/secret.js"), "export default 'private';");
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/bigiron"), "junction");
  const child = spawn(process.execPath, [BIN, "serve", "--port", "0", ...options], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [said] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(said)) ?? [];
  if (!url) throw new Error(`bigiron serve gave no address, but ${said}`);
  const stop = () => {
    child.kill();
    rmSync(folder, { recursive: true, force: true });
  };
  return { url, folder, stop };
}

export const GUESTS = ["--plugin", "./tally", "--plugin", "./bare.mjs"];
