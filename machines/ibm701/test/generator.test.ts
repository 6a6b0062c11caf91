import { expect, it } from "vitest";
import { checkGenerator, runFortran } from "../../../packages/compiler/test/suite.js";
import plugin from "../src/index.js";

checkGenerator(plugin);

const fortran = (...statements: string[]) => [...statements, "END"].map((statement) => `      ${statement}\n`).join("");

it.each([
  [["I=3", "J=I*I"], []],
  [["X=3.", "Y=X*X"], ["arithmetic"]],
  [
    ["X=3.", "I=COSF(X)"],
    ["arithmetic", "sin", "scale", "integers"],
  ],
])("%j carries only the parts of Dual that it uses", async (statements, parts) => {
  const { computer } = await runFortran("ibm701", fortran(...statements));
  const marks = {
    arithmetic: "DUAL",
    sin: "DUAL.SIN",
    scale: "DUAL.SCALE",
    integers: "DUAL.REAL",
    exp: "DUAL.EXP",
    print: "DUAL.PRINT",
  };
  expect(Object.entries(marks).flatMap(([part, symbol]) => (computer.names.symbols[symbol] ? [part] : []))).toEqual(
    parts,
  );
});

it.each([
  [["X=1.E30", "Y=X*X"], "a real is too large"],
  [["X=1.E30", "Y=SINF(X)"], "an angle is too large"],
  [["X=0.", "Y=1./X"], "division by zero"],
  [["I=0", "J=1/I"], "division by zero"],
])("%j stops with its cause", async (statements, cause) => {
  const { stop } = await runFortran("ibm701", fortran(...statements));
  expect(stop).toMatchObject({ reason: "fault", message: expect.stringContaining(cause) });
});

it("compares a variable as it was stored, not as the AMQ held it", async () => {
  const text = `${fortran("A=1.", "B=3.", "Y=A/B", "X=A/B", "D=X-Y", "PRINT 1,D").replace("      END", "    1 FORMAT(E12.3)\n      END")}`;
  expect(Number((await runFortran("ibm701", text)).printed.replace(/E.*|\s/g, ""))).toBe(0);
});
