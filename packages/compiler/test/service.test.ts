import { createHost } from "@bigiron/host";
import { expect, it } from "vitest";
import { programs } from "./printed.js";

it("carries on from a snapshot taken anywhere, even inside a list", async () => {
  const { text, cards, printed } = programs.find(({ name }) => name === "input.f") ?? programs[0];
  const host = createHost();
  let computer = await host.create("ibm7030", { memoryWords: 16384 });
  computer.load(await computer.translate({ name: "input.f", text }));
  computer.attach("reader", cards);
  let output = "";
  for (let reason = "limit"; reason === "limit"; computer = await host.restore(await computer.save())) {
    computer.onOutput(({ line }) => {
      output += `${line}\n`;
    });
    reason = (await computer.run({ limit: 7 })).stop.reason;
  }
  expect(output).toBe(printed);
});

it("maps generated code back to the user's lines", async () => {
  const computer = await createHost().create("ibm7030");
  const { program, generated } = await computer.translate({ name: "a.f", text: "C\n      X=Y+1.\n      STOP\n" });
  expect(generated).toContain("X=Y+1.");
  expect([...new Set(program?.sourceMap.map(({ file, line }) => `${file}:${line}`))]).toEqual(["a.f:2", "a.f:3"]);
});
