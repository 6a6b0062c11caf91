#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { loadBundle } = require("./bundle.js");

const folder = join(__dirname, "../dist/cli");
if (existsSync(join(folder, "main.cjs"))) {
  loadBundle(folder, "./main.cjs");
} else {
  console.error("bigiron is not built yet: run `npm run build` in its folder.");
  process.exitCode = 2;
}
