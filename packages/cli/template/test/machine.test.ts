import { createHost } from "bigiron";
import { conformanceChecks } from "bigiron/conformance";
import { describe, expect, it } from "vitest";
import { examples } from "../src/examples.js";
import plugin from "../src/index.js";

describe("conformance", () => {
  for (const { name, run } of conformanceChecks(plugin)) it(name, run, 120_000);
});

it("adds the numbers from 1 to 10", async () => {
  const host = createHost();
  const computer = await host.create((await host.use(plugin)).id);
  computer.load(computer.assemble(examples[0].source));
  expect((await computer.run({ limit: 1000 })).stop.reason).toBe("halt");
  expect(computer.examine("TOTAL")).toBe(55n);
});
