import { Debugger } from "@bigiron/debugger";
import { createHost } from "@bigiron/host";
import { expect, it } from "vitest";

it.each([
  ["ibm7030", "ACC", "real", "-2.5", " L(N), X\nX DD(N), -2.5"],
  ["ibm709", "AC", "real", "-2.5", "       CLA X\nX      DEC -2.5\n       END"],
  ["ibm701", "AC", "integer", "-25", " -RADD X\nX: FULL -25"],
])("shows and tests the wide accumulator of %s as a number", async (id, register, form, value, source) => {
  const computer = await createHost().create(id);
  computer.load(computer.assemble(source));
  const engine = new Debugger(computer);
  if (id === "ibm709") expect(engine.next.operand).toBe("X");
  await engine.step();
  expect(engine.examine(register, form)).toBe(value);
  expect(engine.holds(`${register} as ${form} < -2`)).toBe(true);
  await expect(engine.deposit(register, "1", form)).rejects.toThrow(/takes a whole word/);
});
