import { conformanceChecks } from "@bigiron/conformance";
import { it } from "vitest";
import plugin from "../src/index.js";

for (const { name, run } of conformanceChecks(plugin)) it(name, run);
