import { expect, it } from "vitest";
import { checkGenerator, runFortran } from "../../../packages/compiler/test/suite.js";
import plugin from "../src/index.js";

checkGenerator(plugin);

it.each([
  ["A-B+C", "a zero with a high exponent does not swamp a sum"],
  ["(A-B)*A+C", "nor does its product"],
  ["C*(D*.4)", "a product just under one does not round to zero"],
])("%s is 1.5: %s", async (expression) => {
  const lines = ["A=1.E14", "B=A", "C=1.5", "D=2.5", `X=${expression}`, "PRINT 1,X"].map((line) => `      ${line}\n`);
  const { printed } = await runFortran("maniac2", `${lines.join("")}    1 FORMAT(F9.6)\n      END\n`);
  expect(printed).toBe(" 1.500000\n");
});
