import { conformanceChecks, type Scenario } from "@bigiron/conformance";
import { it } from "vitest";
import plugin from "../src/index.js";

const scenarios: Scenario[] = [
  {
    name: "a self-loading deck",
    prepare(computer) {
      const deck = plugin.assembler?.punch?.(computer.assemble(plugin.examples?.[0].source ?? ""), {});
      computer.attach("reader", deck?.medium.bytes);
      computer.boot("reader");
    },
  },
  {
    name: "a card and a line left unfinished",
    prepare(computer) {
      computer.load(computer.assemble("WRITE 1024\n-COPY 0\nWRITE 512\n-COPY 0\nTR *"));
      computer.attach("punch");
    },
  },
];

for (const { name, run } of conformanceChecks(plugin, { scenarios })) it(name, run);
