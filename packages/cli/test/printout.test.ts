import { expect, it } from "vitest";
import { Printout } from "../src/printout.js";

it("holds printed lines for --json, and ends the run once they pass 64 MiB", () => {
  const events = [];
  const attendant = { print: (line) => events.push(line), abort: () => events.push("abort") };
  new Printout().add("shown", attendant);
  const held = new Printout(true);
  held.add("x".repeat(2 ** 26 - 1), attendant);
  expect([held.full, events]).toEqual([false, ["shown"]]);
  held.add("", attendant);
  expect([held.full, events]).toEqual([true, ["shown", "abort"]]);
});
