import { expect, it } from "vitest";
import { host } from "./support.js";

it("runs FORTRAN through the 7030's generator", async () => {
  const computer = await host.create("harvest");
  const lines = [];
  computer.onOutput(({ line }) => lines.push(line.trim()));
  const text = ["I = 6*7", "PRINT 1, I", "STOP"].map((line) => `      ${line}\n`).join("");
  computer.load(await computer.translate({ name: "answer.f", text: `${text}    1 FORMAT (I5)\n      END\n` }));
  await computer.run();
  expect(lines).toEqual(["42"]);
});
