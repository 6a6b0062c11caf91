// npm also runs this when a project links to an installed bigiron, which has no source and is built already.
import { existsSync } from "node:fs";

if (existsSync(new URL("build.mjs", import.meta.url))) await import("./build.mjs");
