import { createHost } from "@bigiron/host";
import { expect, it } from "vitest";
import { checkGenerator, runFortran } from "../../../packages/compiler/test/suite.js";
import plugin from "../src/index.js";

checkGenerator(plugin);

const fortran = (...lines) => `${lines.map((line) => `      ${line}\n`).join("")}    1 FORMAT(E16.8)\n      END\n`;

it.each([
  ["X=A/B", "divided by zero"],
  ["X=A*A*A*A*A*A*A*A*A*A*A", "too large"],
])("stops before printing %s", async (statement, cause) => {
  const { printed, stop } = await runFortran("stretch1957", fortran("A=1.E30", "B=0.", statement, "PRINT 1,X"));
  expect([printed, stop.reason]).toEqual(["", "fault"]);
  expect(stop.message).toContain(cause);
});

it("compiles for the 1958 rules, where a zero must not swamp a small number", async () => {
  const computer = await createHost().create("stretch1957", { floatingPoint: "march-1958" });
  const lines = [];
  computer.onOutput(({ line }) => lines.push(line));
  computer.load(await computer.translate({ name: "a.f", text: fortran("X=0.", "Y=1.25E-20", "X=X+Y", "PRINT 1,X") }));
  await computer.run({ limit: 1000 });
  expect(Number(lines[0]) / 1.25e-20).toBeCloseTo(1, 6);
});

it("refuses to compile for the 1956 index words", async () => {
  const computer = await createHost().create("stretch1957", { indexWords: "november-1956" });
  await expect(computer.translate({ name: "a.f", text: fortran("X=1.") })).rejects.toThrow("indexWords=july-1957");
});
